//! How many years a count is of.

use super::*;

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
