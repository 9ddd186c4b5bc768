//! The questions that a file raises, and what their answers give.

use super::*;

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
fn the_oldest_band_is_known_in_any_language_by_where_it_begins() {
    let figures = read_with("age,people\n0-84,900\n85 і старше,7", &[]).unwrap();
    assert_series(&figures, Quantity::People, None, &[(0, 900.0), (85, 7.0)]);
    assert!(figures.series[0].bands[1].is_open());
    let asked = read_with("age,people\n0-84,900\n65 і старше,70", &[]).unwrap_err();
    assert!(asked.to_string().contains("Say which band"), "{asked}");
}

#[test]
fn the_colon_and_the_rectum_may_each_have_a_column() {
    let text = "age,colon cases,rectum cases\n0-49,20,10\n50+,600,300";
    let figures = read_with(text, &["where Heading=colon", "where Heading=rectum"]).unwrap();
    assert_series(&figures, Quantity::Cases, None, &[(0, 30.0), (50, 900.0)]);
}
