//! Made-up figures in the layouts of several publishers.

use super::*;

#[test]
fn a_life_table_in_columns_of_spaces_takes_its_sex_from_its_title() {
    let table = |sex: &str, rate: f64| {
        format!(
            "Utopia, Life tables (period 1x1), {sex}\tLast modified: 1 May 2020\n\n  \
             Year   Age    mx    lx\n  2018     0   0.5   100\n  2018    1+   0.5    90\n  \
             2019     0   {rate}   100\n  2019    1+   0.25   90\n"
        )
    };
    let [women, men] = [table("Females", 0.01), table("Males", 0.02)];
    let figures = read(&[("f.txt", &women), ("m.txt", &men)], &["Year=2019"]);
    assert_series(
        &figures,
        Quantity::DeathRate,
        WOMEN,
        &[(0, 0.01), (1, 0.25)],
    );
    assert_series(&figures, Quantity::DeathRate, MEN, &[(0, 0.02), (1, 0.25)]);
}

#[test]
fn an_abridged_chance_of_death_is_for_its_whole_band() {
    let figures = read(
        &[("a.csv", "age,qx\n0,0.01\n1-4,0.02\n5-9,0.05\n10-14,0.1\n")],
        &[],
    );
    let rate = |chance: f64, years: f64| -(1.0 - chance).ln() / years;
    let expected = [
        (0, 0.01, 1.0),
        (1, 0.02, 4.0),
        (5, 0.05, 5.0),
        (10, 0.1, 5.0),
    ];
    let expected = expected.map(|(age, chance, years)| (age, rate(chance, years)));
    assert_series(&figures, Quantity::DeathRate, None, &expected);
}

#[test]
fn totals_and_overlapping_bands_among_the_rows_are_not_added_in() {
    let mut text = "sex,age,geo,TIME_PERIOD,OBS_VALUE,STRUCTURE_NAME\n".to_string();
    let rows = [
        ("TOTAL", 60),
        ("Y_LT5", 10),
        ("Y5-9", 20),
        ("Y_GE5", 50),
        ("Y_GE10", 30),
    ];
    for (sex, times) in [("T", 3), ("M", 1), ("F", 2)] {
        for (age, people) in rows {
            text += &format!("{sex},{age},UT,2023,{},Population by age\n", people * times);
        }
    }
    let figures = read(&[("data.csv", &text)], &[]);
    assert_series(
        &figures,
        Quantity::People,
        WOMEN,
        &[(0, 20.0), (5, 40.0), (10, 60.0)],
    );
}

#[test]
fn sexes_in_columns_thousands_and_a_footnote() {
    let text = "Age group;Males (thousands);Females (thousands)\n0-49;1,5;2,5\n50+;1;2\n\
                Total;2,5;4,5\n\nSource: the office";
    let figures = read(&[("population.csv", text)], &[]);
    assert_series(
        &figures,
        Quantity::People,
        MEN,
        &[(0, 1500.0), (50, 1000.0)],
    );
}

#[test]
fn a_registry_with_ages_across_has_its_sites_added_up() {
    let cases = "REGISTRY,YEAR,SEX,CANCER,TOTAL,N0_19,N20_39,N40_59,N60+,N_UNK\n\
                 7,2010,1,5,10,1,2,3,4,0\n7,2010,1,6,100,10,20,30,40,0\n7,2010,1,9,4,1,1,1,1,0";
    let people =
        "REGISTRY,YEAR,SEX,TOTAL,P0_19,P20_39,P40_59,P60+\n7,2010,1,4000,900,1100,800,1200";
    let names = "5,\"Colon (C18)\"\n6,\"Rectum and anus (C19-21)\"\n9,\"Lung (C33-34)\"";
    let files = [
        ("cases.csv", cases),
        ("pops.csv", people),
        ("cancer.csv", names),
    ];

    let open = reading(&files, &[]);
    let asked = open.figures.unwrap_err().to_string();
    for part in ["holds 3 ", "--where \"CANCER=5\"", "--where \"CANCER=6\""] {
        assert!(asked.contains(part), "{asked}");
    }
    let together = open.questions[0].offered().remove(0);
    assert_eq!(together.label, "Colon and rectum together");
    assert!(!together.is_chosen);

    let filters: Vec<String> = together.filters.iter().map(Pair::to_string).collect();
    let figures = read(&files, &[&filters[0], &filters[1]]);
    assert_series(
        &figures,
        Quantity::Cases,
        MEN,
        &[(0, 11.0), (20, 22.0), (40, 33.0), (60, 44.0)],
    );
    let covered = [(0, 900.0), (20, 1100.0), (40, 800.0), (60, 1200.0)];
    assert_series(&figures, Quantity::PeopleCovered, MEN, &covered);
}

#[test]
fn a_table_of_standardised_rates_gives_a_figure() {
    let text = "Label,Sex,Number,ASR (World),Crude rate\nUtopia,0,900,21.5,30\nErewhon,0,50,9,11";
    let figures = read(
        &[("dataset-mort-both-sexes-in-2022.csv", text)],
        &["Label=Utopia"],
    );
    let summary = figures.summary(Figure::Mortality).unwrap();
    assert_eq!(summary.origin.year, Some(2022));
    assert_eq!((summary.value, summary.events), (21.5, Some(900.0)));
}

#[test]
fn a_life_table_is_the_same_from_any_of_its_columns_and_must_give_its_own_expectancy() {
    let rate = |chance: f64| -(1.0 - chance).ln();
    let expected = [(60, rate(0.1)), (61, rate(0.2)), (62, rate(0.25))];
    for (text, sex) in [
        ("age,qx\n60-61,0.1\n61-62,0.2\n62-63,0.25", None),
        ("age,lx\n60,1000\n61,900\n62,720\n63,540", None),
        ("x,qx,qy\n60,0.5,0.1\n61,0.5,0.2\n62,0.5,0.25", WOMEN),
    ] {
        assert_series(
            &read_with(text, &[]).unwrap(),
            Quantity::DeathRate,
            sex,
            &expected,
        );
    }
    // At a steady rate of 0.7, life expectancy is about 1 ÷ 0.7.
    let with_expectancy =
        |years| read_with(&format!("age,mx,ex\n60,0.7,{years}\n61,0.7,{years}"), &[]);
    assert!(with_expectancy(1.4).is_ok());
    assert!(
        with_expectancy(22.0)
            .unwrap_err()
            .to_string()
            .contains("it says 22 itself")
    );
}

#[test]
fn a_last_bare_age_is_open_where_its_death_rate_leaps() {
    let is_open = |last: f64| {
        let figures = read_with(
            &format!("age,mx\n55,0.006\n60,0.01\n65,0.016\n70,{last}"),
            &[],
        );
        figures.unwrap().series[0].bands[3].is_open()
    };
    assert_eq!([0.026, 0.07].map(is_open), [false, true]);
}

#[test]
fn a_registrys_marks_codes_and_headings_are_read_for_what_they_are() {
    let marks = "age,cases\n0-9,-\n10-19,Suppressed\n20-49,<5\n50+,90";
    let expected = [(0, 0.0), (10, 0.0), (20, 2.5), (50, 90.0)];
    assert_series(
        &read_with(marks, &[]).unwrap(),
        Quantity::Cases,
        None,
        &expected,
    );
    assert!(read_with("age,cases\n0-49,9\n50-69,Suppressed\n70+,90", &[]).is_err());

    for people in ["0-49,NA\n50-69,9\n70+,5", "0-49,20\n50-69,9\n70+,"] {
        let message = read_with(&format!("age,people\n{people}"), &[])
            .unwrap_err()
            .to_string();
        assert!(
            message.contains("the number of people is missing"),
            "{message}"
        );
    }

    let counts = read_with("age,incidence\n0-49,300\n50-69,2100\n70+,2600", &[]).unwrap();
    assert_series(
        &counts,
        Quantity::Cases,
        None,
        &[(0, 300.0), (50, 2100.0), (70, 2600.0)],
    );

    let coded: String = (1..=19)
        .map(|code| format!("\n{code},{}", code % 19))
        .collect();
    let expected = Vec::from_iter((0..18).map(|band| (5 * band, band as f64 + 1.0)));
    assert_series(
        &read_with(&format!("age,cases{coded}"), &[]).unwrap(),
        Quantity::Cases,
        None,
        &expected,
    );
}

#[test]
fn publishers_that_say_less_than_they_mean() {
    let of_un = "AgeGrp,PopMale,PopFemale\n0-49,1.5,2.5\n50+,0.5,0.75";
    assert_series(
        &read_with(of_un, &[]).unwrap(),
        Quantity::People,
        WOMEN,
        &[(0, 2500.0), (50, 750.0)],
    );

    let of_eurostat =
        "sex,age,geo\\TIME_PERIOD\t2019 \t2020 \nT,Y_LT50,UT\t: \t80 p\nT,Y_GE50,UT\t1 \t20 ";
    let figures = read_with(of_eurostat, &["where year=2020"]).unwrap();
    assert_series(&figures, Quantity::People, None, &[(0, 80.0), (50, 20.0)]);

    let rates = (
        "dataset-inc-age-45-69-in-2022.csv",
        "Label,ASR (World)\nUtopia,90",
    );
    let message = reading(&[rates], &[]).figures.unwrap_err().to_string();
    assert!(message.contains("ages 45 to 69 only"), "{message}");
}

#[test]
fn columns_are_known_by_what_they_hold_and_a_title_is_no_header() {
    let by_age: String = (0..=80).map(|age| format!(",{age}")).collect();
    let across = format!("Name{by_age}\nUtopia{}", ",700".repeat(81));
    let expected = Vec::from_iter((0..=80).map(|age| (age, 700.0)));
    assert_series(
        &read_with(&across, &[]).unwrap(),
        Quantity::People,
        None,
        &expected,
    );

    let bands = ["0-19", "20-39", "40-59", "60+"];
    let rows = |row: fn(&str) -> String| bands.map(row).join("\n");
    let expected = [0, 20, 40, 60].map(|age| (age, 8.0));
    for (header, rows) in [
        (
            "Bowel cancer, Population, UK\nAge range,Male cases,Female cases",
            rows(|age| format!("{age},8,9")),
        ),
        (
            "Dim1,Dim2,Cases",
            rows(|age| format!("Male,{age},8\nFemale,{age},9")),
        ),
        (
            "Data type,Sex,Age,Value",
            rows(|age| format!("Number of cases,M,{age},8\nCases: upper limit,M,{age},9")),
        ),
    ] {
        assert_series(
            &read_with(&format!("{header}\n{rows}"), &[]).unwrap(),
            Quantity::Cases,
            MEN,
            &expected,
        );
    }
    let of_a_site = format!("Site,Age,Count\n{}", rows(|age| format!("Colon,{age},8")));
    assert!(
        read_with(&of_a_site, &[])
            .unwrap_err()
            .to_string()
            .contains("cases, deaths: say which")
    );
}

#[test]
fn persons_beside_cases_are_the_people_behind_them() {
    let figures = read_with("age,cases,persons\n0-49,4,90000\n50+,60,40000", &[]).unwrap();
    let expected = [(0, 90_000.0), (50, 40_000.0)];
    assert_series(&figures, Quantity::PeopleCovered, None, &expected);

    let text = "what,age,val,base\nDeaths,0-49,4,90000\nDeaths,50+,60,40000";
    let figures = read_with(text, &["column population=base"]).unwrap();
    assert_series(&figures, Quantity::PeopleCovered, None, &expected);
    assert_series(&figures, Quantity::Deaths, None, &[(0, 4.0), (50, 60.0)]);
}

#[test]
fn the_first_row_of_data_is_never_taken_for_the_header() {
    let expected = [(0, 30.0), (50, 20.0), (70, 10.0)];
    for text in [
        ",2019\n0-49,30\n50-69,20\n70+,10",
        "0-49,30\n50-69,20\n70+,10",
        "Our people\n0-49,30\n50-69,20\n70+,10",
    ] {
        let figures = read_with(text, &["column age=A", "column people=B"]).unwrap();
        assert_series(&figures, Quantity::People, None, &expected);
    }
}

#[test]
fn ages_may_have_any_languages_word_for_years() {
    let text = "ikä,väestö\n0-49 vuotta,30\n50-59 vuotta,20\n60-69 vuotta,15\n>69 vuotta,10";
    let figures = read_with(text, &["column age=A", "column people=B"]).unwrap();
    assert_series(
        &figures,
        Quantity::People,
        None,
        &[(0, 30.0), (50, 20.0), (60, 15.0), (70, 10.0)],
    );
    let months = reading(&[("a.csv", "age,people\n1 months,3\n2 months,2")], &[]);
    assert!(months.figures.is_err());
}

#[test]
fn a_place_is_found_under_any_heading_and_a_year_in_a_date() {
    let text = "Gebiet,Alter,31.12.2020,31.12.2021\nWelt,0-49,90,91\nWelt,50+,80,81\n\
                Utopia,0-49,30,31\nUtopia,50+,20,21";
    let figures = read(&[("a.csv", text)], &["country=Utopia", "year=2021"]);
    assert_series(&figures, Quantity::People, None, &[(0, 31.0), (50, 21.0)]);
}

#[test]
fn words_that_run_together_in_a_heading_are_read_apart() {
    let ages = ["Under5", "5To39", "40To59", "60To89", "90AndOver"];
    let headings = |measure| ages.map(|ages| format!("{measure}Age{ages}")).join(",");
    let [cases, rates] = ["Incidences", "IncidenceRate"].map(headings);
    let text = format!("Sex,{cases},IncidencesAllAges,{rates}\nMale,1,2,3,4,5,15,10,20,30,40,50");
    let figures = read_with(&text, &[]).unwrap();
    let cases = [(0, 1.0), (5, 2.0), (40, 3.0), (60, 4.0), (90, 5.0)];
    assert_series(&figures, Quantity::Cases, MEN, &cases);
    let rates = cases.map(|(age, cases)| (age, cases * 1e-4));
    assert_series(&figures, Quantity::Incidence, MEN, &rates);
}

#[test]
fn a_life_tables_mortality_is_a_chance_unless_it_can_be_the_rate_that_it_is_called() {
    let of_chances = [(98, -(0.7_f64.ln())), (99, -(0.6_f64.ln()))];
    for (text, expected) in [
        ("age,mortality rate\n98,0.3\n99,0.4\n100,1", of_chances),
        ("年齢,死亡率\n98,0.3\n99,0.4", of_chances),
        ("age,mortality rate\n98,0.3\n99,0.4", [(98, 0.3), (99, 0.4)]),
        (
            "Mortality\nage,total\n98,0.3\n99,0.4",
            [(98, 0.3), (99, 0.4)],
        ),
        (
            "age,mortality\n98,30000.0\n99,40000.1",
            [(98, 0.3), (99, 0.400001)],
        ),
    ] {
        let figures = read_with(text, &[]).unwrap();
        assert_series(&figures, Quantity::DeathRate, None, &expected);
    }
}

#[test]
fn mortality_that_adds_up_to_its_total_is_a_count() {
    let text = "age,mortality\n0-49,0\n50-69,50\n70+,150\nMedian age,74\nTotal,200";
    let expected = [(0, 0.0), (50, 50.0), (70, 150.0)];
    let figures = read_with(text, &[]).unwrap();
    assert_series(&figures, Quantity::Deaths, None, &expected);
}

#[test]
fn a_life_tables_columns_are_known_by_their_symbols() {
    let text =
        "Age (x),\"Probability of dying q(x,n)\",\"Number of deaths d(x,n)\"\n0,0.5,50\n1,0.75,37";
    let figures = read_with(text, &[]).unwrap();
    assert_eq!(figures.series.len(), 1);
    assert_series(
        &figures,
        Quantity::DeathRate,
        None,
        &[(0, 2f64.ln()), (1, 4f64.ln())],
    );
}

#[test]
fn single_ages_need_no_heading_unless_they_may_number_the_rows() {
    let table = |header: &str, row: fn(usize) -> String| {
        let text = format!("{header}\n{}", Vec::from_iter((0..75).map(row)).join("\n"));
        read_with(&text, &[]).unwrap()
    };
    let expected = Vec::from_iter((0..75).map(|age| (age, 0.01)));
    let figures = table(",mx", |age| format!("{age},0.01"));
    assert_series(&figures, Quantity::DeathRate, None, &expected);
    let numbered = table(",oed,mx", |row| format!("{row},{},0.01", row + 30));
    assert!(numbered.series.is_empty());
}

#[test]
fn numbered_footnotes_are_no_ages() {
    let text = "age,mx\n0,0.01\n1+,0.02\n\nFootnotes:\n\
                1,These rates come from the deaths of three years together.\n\
                2,They were smoothed at the oldest ages of each sex.";
    let expected = [(0, 0.01), (1, 0.02)];
    let figures = read_with(text, &[]).unwrap();
    assert_series(&figures, Quantity::DeathRate, None, &expected);
}
