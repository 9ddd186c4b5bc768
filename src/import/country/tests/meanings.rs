//! What figures are, where their heading leaves that open.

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
