//! The questions that a file raises, and what their answers give.

use super::*;

const SIX_AGES: [usize; 6] = [0, 40, 50, 60, 70, 80];

fn in_six_bands(heading: &str, figures: [f64; 6]) -> String {
    let rows = SIX_AGES
        .iter()
        .zip(figures)
        .map(|(age, it)| format!("\n{age},{it}"));
    format!("age,{heading}{}", String::from_iter(rows))
}

#[test]
fn one_choice_of_place_holds_for_every_file_and_none_is_guessed() {
    let people = "country,age,population\nAAA,0,1\nAAA,50,2\nBBB,0,3\nBBB,50,4";
    let rates = "country,age,incidence rate\nAAA,0,5\nAAA,50,6\nBBB,0,7\nBBB,50,8";
    let files = [("people.csv", people), ("rates.csv", rates)];
    let figures = read(&files, &["country=bbb"]);
    assert_series(&figures, Quantity::People, None, &[(0, 3.0), (50, 4.0)]);
    assert_series(
        &figures,
        Quantity::Incidence,
        None,
        &[(0, 7e-5), (50, 8e-5)],
    );

    for (filters, cause) in [
        (&[][..], "\"AAA\", \"BBB\""),
        (&["country=CCC"], "no row has \"CCC\""),
    ] {
        let message = reading(&files, filters).figures.unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_question_names_its_cause_and_the_answer_gives_the_right_figures() {
    let of_infants = "age,mortality rate\n0-4,1\n5-59,2\n60+,15";
    for (text, cause, answer, quantity, sex, expected) in [
        (
            "period,age,cases\n2011-2014,0-49,40\n2011-2014,50+,800",
            "total of those 4 years",
            &["value total=2011-2014"][..],
            Quantity::Cases,
            None,
            &[(0, 10.0), (50, 200.0)][..],
        ),
        (
            "New cases 2011 to 2014\nage,cases\n0-49,40\n50+,800",
            "or their yearly mean",
            &["value mean=2011-2014"],
            Quantity::Cases,
            None,
            &[(0, 40.0), (50, 800.0)],
        ),
        (
            "sex,age,people\n0,0-49,5\n0,50+,6\n1,0-49,7\n1,50+,8",
            "either may be women",
            &["value female=0"],
            Quantity::People,
            MEN,
            &[(0, 7.0), (50, 8.0)],
        ),
        (
            "age,people\n0-49,80.5\n50+,20.25",
            "fractions of people",
            &["unit people=thousands"],
            Quantity::People,
            None,
            &[(0, 80_500.0), (50, 20_250.0)],
        ),
        (
            "age,people\n0-49,8000\nold,2000",
            "the age is \"old\"",
            &["value 50+=old"],
            Quantity::People,
            None,
            &[(0, 8000.0), (50, 2000.0)],
        ),
        (
            "age,people\n0-49,8000\n50+,2000\nTotal,30000",
            "add up to 10,000",
            &["value unused=Total"],
            Quantity::People,
            None,
            &[(0, 8000.0), (50, 2000.0)],
        ),
        (
            "age,cases\n0-49,80\n50+,200\nUnknown,90",
            "90 of 370 have no age",
            &["value unknown=Unknown"],
            Quantity::Cases,
            None,
            &[(0, 80.0), (50, 200.0)],
        ),
        (
            "age,count\n0-64,80\n65+,200",
            "which no population is",
            &["column cases=count"],
            Quantity::Cases,
            None,
            &[(0, 80.0), (65, 200.0)],
        ),
        (
            of_infants,
            "infants die",
            &["column rate=B", "unit rate=per 1,000"],
            Quantity::DeathRate,
            None,
            &[(0, 0.001), (5, 0.002), (60, 0.015)],
        ),
        (
            "age,element,value\n0-49,Uudet tapaukset,80\n50+,Uudet tapaukset,200",
            "no life table",
            &["value cases=Uudet tapaukset"],
            Quantity::Cases,
            None,
            &[(0, 80.0), (50, 200.0)],
        ),
        (
            "age,Rate,Count,Population\n0-49,1,80,8000000\n50+,10,200,2000000",
            "\"Count\" (C) may be cases, deaths",
            &["column deaths=Count"],
            Quantity::Deaths,
            None,
            &[(0, 80.0), (50, 200.0)],
        ),
        (
            "cause,age,cases\nDarm,0-49,80\nDarm,50+,200",
            "does not seem to be cancer of both",
            &["where cause=Darm"],
            Quantity::Cases,
            None,
            &[(0, 80.0), (50, 200.0)],
        ),
        (
            "cause,age,mortality rate\nAll cancers,0-49,20\nAll cancers,50+,2500",
            "does not seem to be cancer of both",
            &["where cause=All cancers"],
            Quantity::Mortality,
            None,
            &[(0, 0.0002), (50, 0.025)],
        ),
        (
            "race,age,people\nA,0-49,5\nA,50+,1\nB,0-49,7\nB,50+,2",
            "2 sets of figures",
            &["where race=A", "where race=B"],
            Quantity::People,
            None,
            &[(0, 12.0), (50, 3.0)],
        ),
        (
            "Cases 0-4,Cases 5-39,Cases 40-59,Cases 60-79,Cases past 79\n1,2,3,4,5",
            "the age is \"Cases past 79\"",
            &["value 80+=Cases past 79"],
            Quantity::Cases,
            None,
            &[(0, 1.0), (5, 2.0), (40, 3.0), (60, 4.0), (80, 5.0)],
        ),
        (
            "Cases beneath 5,Cases 5-39,Cases 40-59,Cases 60-79,Cases 80+\n1,2,3,4,5",
            "the age is \"Cases beneath 5\"",
            &["value 0-4=Cases beneath 5"],
            Quantity::Cases,
            None,
            &[(0, 1.0), (5, 2.0), (40, 3.0), (60, 4.0), (80, 5.0)],
        ),
        (
            "code,name,age,people\n1,Here,0-49,5\n1,Here,50+,6\n2,There,0-49,7\n2,There,50+,8",
            "choose one",
            &["where name=There"],
            Quantity::People,
            None,
            &[(0, 7.0), (50, 8.0)],
        ),
    ] {
        let message = read_with(text, &[]).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
        assert_series(&read_with(text, answer).unwrap(), quantity, sex, expected);
    }
}

#[test]
fn a_period_in_a_footnote_is_asked_about_and_offered() {
    let text = "age,cases\n0-49,40\n50+,900\n\nNote: diagnoses of 2016-2020";
    let reading = reading(&[("a.csv", text)], &[]);
    let asked = reading.figures.unwrap_err().to_string();
    assert!(asked.contains("--value total=2016-2020"), "{asked}");
    let [_sex, code] = &reading.mapping.codes[..] else {
        panic!("{:?}", reading.mapping.codes);
    };
    assert_eq!((code.value.as_str(), &code.meaning), ("2016-2020", &None));
    assert_eq!(reading.mapping.roles()["cases"], "cases");
}

#[test]
fn people_with_a_point_between_their_thousands_are_asked_about() {
    let reading = reading(&[("a.csv", "age,people\n0-49,125.000\n50+,90.000")], &[]);
    let asked = reading.figures.unwrap_err().to_string();
    assert!(asked.contains("--decimal"), "{asked}");
}

#[test]
fn the_site_that_is_suggested_is_the_bowel() {
    let text = ",age,cases\nMagen (C16),0-49,1\nMagen (C16),50+,9\n\
                Darm (C18-C21),0-49,4\nDarm (C18-C21),50+,90";
    let asked = reading(&[("a.csv", text)], &[])
        .figures
        .unwrap_err()
        .to_string();
    assert!(asked.contains("--where \"A=Darm (C18-C21)\""), "{asked}");
}

#[test]
fn the_numbers_of_bands_are_not_taken_for_years() {
    for codes in [0..=19, 1..=16] {
        let rows: String = codes.map(|code| format!("\n{code},{code}")).collect();
        let asked = read_with(&format!("age,cases{rows}"), &[]).unwrap_err();
        assert!(asked.to_string().contains("seem to be codes"), "{asked}");
    }
}

#[test]
fn hundreds_of_named_places_are_a_question() {
    let place = |number| format!("\nTown {number},0-49,5\nTown {number},50+,{number}");
    let text = format!("name,age,people{}", String::from_iter((1..=400).map(place)));
    let asked = read_with(&text, &[]).unwrap_err().to_string();
    assert!(asked.contains("--where \"name=Town 1\""), "{asked}");
}

#[test]
fn whole_numbers_are_counts_or_rates_only_where_they_cannot_be_the_other() {
    let table = |figures| in_six_bands("mortality", figures);
    let expected = |figures: [f64; 6], times: f64| {
        Vec::from_iter(SIX_AGES.into_iter().zip(figures.map(|it| it * times)))
    };
    let either = [1.0, 15.0, 70.0, 180.0, 330.0, 340.0];
    let among = |people: usize| {
        let people = format!("age,people\n0-64,{}\n65+,{}", people / 5 * 4, people / 5);
        reading(&[("a.csv", &table(either)), ("b.csv", &people)], &[]).figures
    };
    for asked in [read_with(&table(either), &[]), among(5_000_000)] {
        let asked = asked.unwrap_err().to_string();
        assert!(asked.contains("--value counts=mortality"), "{asked}");
    }
    let counts = read_with(&table(either), &["value counts=mortality"]).unwrap();
    assert_series(&counts, Quantity::Deaths, None, &expected(either, 1.0));
    // 936 deaths would be too few for 60 million people.
    for rates in [
        read_with(&table(either), &["value rates=mortality"]),
        among(60_000_000),
    ] {
        assert_series(
            &rates.unwrap(),
            Quantity::Mortality,
            None,
            &expected(either, 1e-5),
        );
    }

    let steep = [1.0, 5.0, 16.0, 45.0, 110.0, 260.0];
    let rates = read_with(&table(steep), &[]).unwrap();
    assert_series(&rates, Quantity::Mortality, None, &expected(steep, 1e-5));
    let falling = [9.0, 40.0, 90.0, 120.0, 80.0, 30.0];
    let counts = read_with(&table(falling), &[]).unwrap();
    assert_series(&counts, Quantity::Deaths, None, &expected(falling, 1.0));
}

#[test]
fn the_user_can_say_which_sex_each_file_is_of() {
    let files = [
        ("a.csv", "age,mx\n0,0.01\n1+,0.02"),
        ("b.csv", "age,mx\n0,0.03\n1+,0.04"),
    ];
    let asked = reading(&files, &[]).figures.unwrap_err().to_string();
    assert!(asked.contains("--value female=FILE"), "{asked}");
    let figures = read_all_with(&files, &["value female=a.csv", "value male=b.csv"]).unwrap();
    assert_series(&figures, Quantity::DeathRate, MEN, &[(0, 0.03), (1, 0.04)]);
}

#[test]
fn to_say_what_one_file_holds_leaves_the_others_alone() {
    let files = [
        ("a.csv", "age,men,women\n0-49,9000,8000\n50+,500,600"),
        ("b.csv", "age,men,women\n0-49,1,2\n50+,3,4"),
    ];
    let figures = read_all_with(&files, &["value cases=b.csv"]).unwrap();
    assert_series(&figures, Quantity::People, MEN, &[(0, 9000.0), (50, 500.0)]);
    assert_series(&figures, Quantity::Cases, MEN, &[(0, 1.0), (50, 3.0)]);
}

#[test]
fn a_period_is_found_wherever_it_stands_and_however_it_is_written() {
    let plain = "age,cases\n0-49,40\n50+,800";
    let noted = format!("{plain}\n\nNote: diagnoses of 2016-2020");
    for (file, text, choice, period) in [
        (
            "a.csv",
            "New cases\nAge,88-92,93-97\n0-49,3,40\n50+,7,800",
            Some("where Heading=93-97"),
            "93-97",
        ),
        (
            "a.csv",
            "span,age,cases\n98-02,0-49,40\n98-02,50+,800",
            None,
            "98-02",
        ),
        (
            "a.csv",
            "age,cases 1998-02\n0-49,40\n50+,800",
            None,
            "1998-2002",
        ),
        ("cases 08-12.csv", plain, None, "08-12"),
        ("export 2024.csv", &noted, None, "2016-2020"),
        (
            "a.csv",
            &format!("Yearbook 2022\n{noted}"),
            None,
            "2016-2020",
        ),
    ] {
        let mut choices = Vec::from_iter(choice);
        let asked = read_all_with(&[(file, text)], &choices).unwrap_err();
        assert!(asked.to_string().contains("those 5 years"), "{asked}");
        let answer = format!("value total={period}");
        choices.push(&answer);
        let figures = read_all_with(&[(file, text)], &choices).unwrap();
        assert_series(&figures, Quantity::Cases, None, &[(0, 8.0), (50, 160.0)]);
    }
    for title in [
        "Cases, C18-20",
        "Cases, ICD 18-20",
        "Saved 16-09-20",
        "Cases, ages 50-54 corrected",
    ] {
        let figures = read_with(&format!("{title}\n{plain}"), &[]).unwrap();
        assert_series(&figures, Quantity::Cases, None, &[(0, 40.0), (50, 800.0)]);
    }
}

#[test]
fn the_means_of_counts_are_not_taken_for_rates() {
    let table = |figures| in_six_bands("incidence", figures);
    for of_some_years in [
        [20.2, 60.4, 160.2, 320.6, 440.2, 360.4],
        [20.3, 60.7, 160.0, 320.7, 440.3, 360.3],
        [20.25, 60.5, 160.75, 320.0, 440.25, 360.5],
        // No rates fall so far.
        [20.1, 60.4, 160.9, 320.6, 440.3, 160.7],
    ] {
        let asked = read_with(&table(of_some_years), &[]).unwrap_err();
        assert!(
            asked.to_string().contains("--value counts=incidence"),
            "{asked}"
        );
        let counts = read_with(&table(of_some_years), &["value counts=incidence"]).unwrap();
        let expected = Vec::from_iter(SIX_AGES.into_iter().zip(of_some_years));
        assert_series(&counts, Quantity::Cases, None, &expected);
    }
    let rates = [2.1, 20.4, 60.9, 150.6, 280.3, 260.7];
    let expected = Vec::from_iter(SIX_AGES.into_iter().zip(rates.map(|it| it / 1e5)));
    let figures = read_with(&table(rates), &[]).unwrap();
    assert_series(&figures, Quantity::Incidence, None, &expected);
}

#[test]
fn one_coded_band_settles_the_others() {
    let rows: String = (0..=18).map(|code| format!("\n{code},{code}")).collect();
    let text = format!("age,cases{rows}");
    // SEER gives infants a code of their own.
    let asked = read_with(&text, &["value 50-54=11"]).unwrap_err();
    assert!(asked.to_string().contains("the age is \"0\""), "{asked}");
    let of_seer = read_with(&text, &["value 50-54=11", "value 0-0=0", "value 1-4=1"]).unwrap();
    let bands = (2..=18).map(|code| (5 * (code - 1), code as f64));
    let expected = Vec::from_iter([(0, 0.0), (1, 1.0)].into_iter().chain(bands));
    assert_series(&of_seer, Quantity::Cases, None, &expected);

    let from_zero = read_with(&text, &["value 50-54=10"]).unwrap();
    let expected = Vec::from_iter((0..=18).map(|code| (5 * code, code as f64)));
    assert_series(&from_zero, Quantity::Cases, None, &expected);
    assert!(from_zero.series[0].bands[18].is_open());
}

#[test]
fn deaths_from_all_causes_and_their_people_are_a_life_table() {
    let text = "age,population,deaths\n0-59,80000,160\n60-79,16000,320\n80+,4000,400";
    let alone = read_with(text, &[]).unwrap();
    let rates = [(0, 0.002), (60, 0.02), (80, 0.1)];
    assert_series(&alone, Quantity::DeathRate, None, &rates);
    assert_series(
        &alone,
        Quantity::People,
        None,
        &[(0, 8e4), (60, 16e3), (80, 4e3)],
    );
    assert_eq!(alone.series.len(), 2);

    let both = read(
        &[("a.csv", text), ("b.csv", "age,people\n0-49,70\n50+,30")],
        &[],
    );
    assert_series(&both, Quantity::People, None, &[(0, 70.0), (50, 30.0)]);

    let of_cancer = "age,population,deaths\n0-59,80000,2\n60-79,16000,12\n80+,4000,9";
    let figures = read_with(of_cancer, &[]).unwrap();
    assert_series(
        &figures,
        Quantity::Deaths,
        None,
        &[(0, 2.0), (60, 12.0), (80, 9.0)],
    );
}

#[test]
fn the_ages_of_a_band_are_not_taken_for_a_period_or_for_figures() {
    for text in [
        "age,code,cases\n45-49 years,45-49,40\n50+,50+,800",
        "Cases\nAgeStart,AgeEnd,Ri\n45,49,40\n50,54,800",
    ] {
        let figures = read_with(text, &[]).unwrap();
        assert_series(&figures, Quantity::Cases, None, &[(45, 40.0), (50, 800.0)]);
    }
}

#[test]
fn the_oldest_band_is_known_in_any_language_by_where_it_begins() {
    let figures = read_with("age,people\n0-84,900\n85 і старше,7", &[]).unwrap();
    assert_series(&figures, Quantity::People, None, &[(0, 900.0), (85, 7.0)]);
    assert!(figures.series[0].bands[1].is_open());
    let asked = read_with("age,people\n0-84,900\n65 і старше,70", &[]).unwrap_err();
    assert!(asked.to_string().contains("Say which band"), "{asked}");
}

#[test]
fn deaths_from_all_causes_are_not_taken_for_the_cancers() {
    let text = "Age,Deaths\n0-4,500\n5-59,7500\n60-79,30000\n80+,62000";
    let refused = read_with(text, &[]).unwrap_err().to_string();
    assert!(refused.contains("infants die"), "{refused}");
}

#[test]
fn a_standardised_rate_is_read_only_if_it_is_of_the_world_standard() {
    let bare = "Mortality\nCountry,ASR\nUtopia,26";
    let european = "European standard\ncountry,asr_mortality\nUtopia,26";
    for (text, answer) in [
        (bare, "value world=ASR"),
        (european, "value world=asr_mortality"),
    ] {
        let asked = read_with(text, &[]).unwrap_err().to_string();
        assert!(asked.contains("Segi's World population"), "{asked}");
        assert_eq!(read_with(text, &[answer]).unwrap().summaries[0].value, 26.0);
    }
    let said = read_with(&format!("World standard\n{bare}"), &[]).unwrap();
    assert_eq!(said.summaries[0].value, 26.0);
}

#[test]
fn a_life_tables_figures_are_for_a_year_or_a_band_as_life_expectancy_shows() {
    // Rates that double every seven years. At these levels, people of 60 live 22 and 16 years.
    let rates = |level: f64| (0..20).map(move |band| (5 * band, level * (0.5 * band as f64).exp()));
    let table = |heading: &str, level: f64, figure: fn(f64) -> f64| {
        let row = |(age, rate)| format!("\n{age}-{},{}", age + 4, figure(rate));
        format!("age,{heading}{}", String::from_iter(rates(level).map(row)))
    };
    let in_a_year = |rate: f64| 1.0 - (-rate).exp();
    let in_five = |rate: f64| 1.0 - (-5.0 * rate).exp();
    let (usual, high) = (2.6e-5, 6e-5);
    for (text, level, answer) in [
        (table("mortality", usual, in_five), usual, None),
        (table("mortality", usual, |rate| rate), usual, None),
        (table("probability", high, in_five), high, None),
        (
            table("probability", usual, in_a_year),
            usual,
            Some("yearly=probability"),
        ),
        (
            table("mortality", high, |rate| rate),
            high,
            Some("yearly=mortality"),
        ),
    ] {
        let choice = answer.map(|it| format!("value {it}"));
        if let Some(choice) = &choice {
            let asked = read_with(&text, &[]).unwrap_err().to_string();
            assert!(asked.contains(choice), "{asked}");
        }
        let figures = read_with(&text, choice.as_deref().as_slice()).unwrap();
        assert_series(
            &figures,
            Quantity::DeathRate,
            None,
            &Vec::from_iter(rates(level)),
        );
    }
}

#[test]
fn years_make_a_period_whatever_words_join_them() {
    let cases = |title: &str, choices: &[&str]| {
        read_with(
            &format!("\"{title}\"\nage,cases\n0-49,30\n50+,900"),
            choices,
        )
    };
    for (title, period) in [
        ("Cases between 2017 and 2019", "2017-2019"),
        ("Casos, de 2017 a 2019", "2017-2019"),
        ("Cases in 2017, 2018, and 2019", "2017-2019"),
        ("January 1, 2017 to December 31, 2019", "2017-2019"),
        ("2017-01-01 - 2019-12-31", "2017-2019"),
        ("2017/18 to 2019/20", "2017-2019"),
        ("Annual report 2022: cases 2017-2019", "2017-2019"),
        ("Mean age 70; cases 2017-2019", "2017-2019"),
        ("Three-year total to 2019", "3-years"),
        ("Cases over 3 years", "3-years"),
    ] {
        let asked = cases(title, &[]).unwrap_err().to_string();
        assert!(asked.contains("those 3 years"), "{title}: {asked}");
        let figures = cases(title, &[&format!("value total={period}")]).unwrap();
        assert_series(&figures, Quantity::Cases, None, &[(0, 10.0), (50, 300.0)]);
    }
    for title in [
        "Cases 2019, published 2022",
        "Cases 2019 (2022 edition)",
        "Cases by 5-year age group",
        "Average annual bowel cancer cases, 2017-2019",
        "Cases (2017-2019 average)",
    ] {
        let figures = cases(title, &[]).unwrap_or_else(|error| panic!("{title}: {error}"));
        assert_series(&figures, Quantity::Cases, None, &[(0, 30.0), (50, 900.0)]);
    }
}

#[test]
fn each_count_is_divided_by_the_years_of_its_own_period() {
    let text = "age,cases 2019,deaths 2017-2019\n0-49,30,9\n50+,900,600";
    let figures = read_with(text, &["value total=2017-2019"]).unwrap();
    assert_series(&figures, Quantity::Cases, None, &[(0, 30.0), (50, 900.0)]);
    assert_series(&figures, Quantity::Deaths, None, &[(0, 3.0), (50, 200.0)]);

    let text = "from,to,age,cases\n2017,2019,0-49,30\n2017,2019,50+,900";
    let figures = read_with(text, &["value total=2017-2019"]).unwrap();
    assert_series(&figures, Quantity::Cases, None, &[(0, 10.0), (50, 300.0)]);

    let figures = read_with("age,person-years 2017-2019\n0-49,900\n50+,300", &[]).unwrap();
    assert_series(&figures, Quantity::People, None, &[(0, 300.0), (50, 100.0)]);
}

#[test]
fn a_title_that_names_other_figures_is_asked_about() {
    let titled = |title: &str| format!("{title}\nage,cases\n0-49,30\n50+,900");
    for title in [
        "Lung cancer 2020",
        "Colon cancer 2020",
        "Prevalence of bowel cancer",
    ] {
        let asked = read_with(&titled(title), &[]).unwrap_err().to_string();
        assert!(asked.contains("colorectal=a.csv"), "{asked}");
        assert!(read_with(&titled(title), &["value colorectal=a.csv"]).is_ok());
    }
    for title in ["Colon and rectum", "Colon (C18-C20)"] {
        assert!(read_with(&titled(title), &[]).is_ok(), "{title}");
    }
}

#[test]
fn the_colon_and_the_rectum_may_each_have_a_column() {
    let text = "age,colon cases,rectum cases\n0-49,20,10\n50+,600,300";
    let figures = read_with(text, &["where Heading=colon", "where Heading=rectum"]).unwrap();
    assert_series(&figures, Quantity::Cases, None, &[(0, 30.0), (50, 900.0)]);
}
