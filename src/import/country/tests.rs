//! Made-up figures in the layouts of several publishers.

use super::CountryReading;
use crate::import::{NamedFile, Pair, ReadOptions};
use crate::study::Sex;
use crate::study::figures::country::{Figure, Figures, Quantity};

const MEN: Option<Sex> = Some(Sex::Male);
const WOMEN: Option<Sex> = Some(Sex::Female);

fn reading(files: &[(&str, &str)], filters: &[&str]) -> CountryReading {
    let files = Vec::from_iter(files.iter().map(|&(name, text)| NamedFile::new(name, text)));
    let options = ReadOptions {
        filters: filters
            .iter()
            .map(|text| Pair::parse(text, "").unwrap())
            .collect(),
        ..ReadOptions::default()
    };
    CountryReading::new(&files, &options, None)
}

fn read(files: &[(&str, &str)], filters: &[&str]) -> Figures {
    reading(files, filters).figures.unwrap()
}

/// Each band's first age and value.
#[track_caller]
fn assert_series(
    figures: &Figures,
    quantity: Quantity,
    sex: Option<Sex>,
    expected: &[(usize, f64)],
) {
    let mut all = figures.series.iter();
    let series = all
        .find(|each| each.quantity == quantity && each.sex == sex)
        .unwrap();
    assert_eq!(series.bands.len(), expected.len(), "{series:?}");
    for (band, &(age, value)) in series.bands.iter().zip(expected) {
        assert_eq!(band.ages.start, age);
        assert!(
            (band.value - value).abs() <= 1e-9 * value,
            "{band:?}, not {value}"
        );
    }
}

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
    assert!(open.figures.unwrap_err().to_string().contains("holds 3 "));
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
fn one_choice_of_place_holds_for_every_file_and_none_is_guessed() {
    let people = "country,age,population\nAAA,0,1\nAAA,50,2\nBBB,0,3\nBBB,50,4";
    let rates = "country,age,incidence\nAAA,0,5\nAAA,50,6\nBBB,0,7\nBBB,50,8";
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
