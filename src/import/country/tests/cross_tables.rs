//! Tables with headers of several rows, sections, and labels that say several things.

use super::*;

const BANDS: [&str; 4] = ["0-39", "40-59", "60-79", "80+"];
const OF_MEN: [(usize, f64); 4] = [(0, 900.0), (40, 700.0), (60, 300.0), (80, 50.0)];

/// A line for each band, where `{age}` is its label and `{n}` the figure in [`OF_MEN`].
fn rows(pattern: &str) -> String {
    let line = |(band, (_, n)): (&str, (usize, f64))| {
        pattern
            .replace("{age}", band)
            .replace("{n}", &n.to_string())
    };
    Vec::from_iter(BANDS.into_iter().zip(OF_MEN).map(line)).join("\n")
}

#[test]
fn mens_figures_are_found_however_the_table_is_set_out() {
    let [men, women] = ["{age},{n}", "{age},1{n}"].map(rows);
    let across = |sex: &str| BANDS.map(|band| format!("{band} {sex}")).join(",");
    for text in [
        format!("Sex and age,2022\nWomen,5050\n{women}\nMen,1950\n{men}"),
        format!("Men\nAge,Population\n{men}\n\nWomen\nAge,Population\n{women}"),
        format!("Element,Population\nSex,Men\nAge,2024\n{men}"),
        format!(
            "Women,Age\n{}\nMen,Age\n{}",
            rows("1{n},{age}"),
            rows("{n},{age}")
        ),
        format!("Age,Women\n{women}\nAge,Men\n{men}"),
        format!("Population\n,Women\n{women}\n\n,Men\n{men}"),
        format!("Age,2022\n,MEN\n{men}\n,WOMEN\n{women}"),
        format!(
            "Sex,Age,People\nWomen\n{}\nMen\n{}",
            rows(",{age},1{n}"),
            rows(",{age},{n}")
        ),
        format!(
            "Age,Population,,\n,Men,Women,Total\n{}",
            rows("{age},{n},1,")
        ),
        format!(
            "Age,Men,,Women,\n,Number,Percent,Number,Percent\n{}",
            rows("{age},{n},25,1{n},25")
        ),
        format!(
            "Series,2022\n{}\n{}",
            rows("Women aged {age},1{n}"),
            rows("Men aged {age},{n}")
        ),
        format!(
            "{},{}\n90,70,30,5,900,700,300,50",
            across("women"),
            across("men")
        ),
        format!(
            "Year,Sex,Age,,,\n,,{}\n,,n,,,\n2022,1,900,700,300,50",
            BANDS.join(",")
        ),
        format!(
            "Place,Age,Men\nWorld,,\nAsia,,\n{}",
            rows("Utopia,{age},{n}")
        ),
        format!(
            "Item,{}\nPopulation,9,9,9,9\nMale,900,700,300,50\nFemale,1,1,1,1",
            BANDS.join(",")
        ),
        format!("Group,Age,People\n{}", rows("Men,{age},{n}")),
        "Age,Men,Age,Men\n0-39,900,80+,50\n40-59,700,,\n60-79,300,,".to_string(),
    ] {
        let figures = read_with(&text, &[]).unwrap_or_else(|error| panic!("{error} for\n{text}"));
        assert_series(&figures, Quantity::People, MEN, &OF_MEN);
    }
}

#[test]
fn the_rows_of_a_header_together_say_what_a_column_is() {
    let header =
        ",Incidence,,,,Mortality,,,\n,Men,,Women,,Men,,Women,\nAge,N,Rate,N,Rate,N,Rate,N,Rate";
    let figures = read_with(
        &format!("{header}\n{}", rows("{age},1,2,3,4,{n},6,7,{n}")),
        &[],
    )
    .unwrap();
    assert_series(
        &figures,
        Quantity::Cases,
        WOMEN,
        &OF_MEN.map(|(age, _)| (age, 3.0)),
    );
    assert_series(&figures, Quantity::Deaths, MEN, &OF_MEN);
    assert_series(
        &figures,
        Quantity::Mortality,
        WOMEN,
        &OF_MEN.map(|(age, it)| (age, it / 1e5)),
    );
}

#[test]
fn sites_across_are_chosen_like_rows_and_added_up() {
    let text = format!(
        "Age,Cases (colon),Cases (rectum),Cases (lung),Population\n{}",
        rows("{age},{n},{n},9,{n}00")
    );
    let asked = read_with(&text, &[]).unwrap_err().to_string();
    assert!(asked.contains("--where \"Heading=rectum\""), "{asked}");
    let figures = read_with(&text, &["where site=colon", "where site=rectum"]).unwrap();
    assert_series(
        &figures,
        Quantity::Cases,
        None,
        &OF_MEN.map(|(age, it)| (age, 2.0 * it)),
    );
    assert_series(
        &figures,
        Quantity::PeopleCovered,
        None,
        &OF_MEN.map(|(age, it)| (age, 100.0 * it)),
    );
}

#[test]
fn a_heading_or_a_remark_is_taken_for_no_more_than_it_says() {
    let of_colon = format!("New cases\nAge,Colon\n{}", rows("{age},{n}"));
    let asked = read_with(&of_colon, &[]).unwrap_err().to_string();
    assert!(asked.contains("both the colon and the rectum"), "{asked}");

    let remarked = format!(
        "Issued 2005-09-24\nAge,Cases,Note\n{}",
        rows("{age},{n},Includes men in prison")
    );
    assert_series(
        &read_with(&remarked, &[]).unwrap(),
        Quantity::Cases,
        None,
        &OF_MEN,
    );
}

#[test]
fn a_sections_heading_gives_its_unit_and_its_period() {
    let men = rows("{age},{n}");
    let text = format!("Age,People\nIn thousands\n{men}\nPersons of one region\n{men}");
    let figures = read_with(&text, &["where Section=In thousands"]).unwrap();
    assert_series(
        &figures,
        Quantity::People,
        None,
        &OF_MEN.map(|(age, it)| (age, 1e3 * it)),
    );

    let asked = read_with(&format!("Age,Cases\n2016-20\n{men}"), &[]).unwrap_err();
    assert!(
        asked.to_string().contains("--value total=2016-2020"),
        "{asked}"
    );
}

#[test]
fn a_unit_that_is_written_once_holds_for_every_column() {
    let expected = OF_MEN.map(|(age, it)| (age, 1e3 * it));
    for unit in ["Thousands,,", ",Thousands,"] {
        let text = format!("Age,Women,Men\n{unit}\n{}", rows("{age},1{n},{n}"));
        assert_series(
            &read_with(&text, &[]).unwrap(),
            Quantity::People,
            MEN,
            &expected,
        );
    }
}

#[test]
fn the_oldest_of_one_sex_are_not_lost() {
    let bands = BANDS.join(",");
    for (text, cause) in [
        (
            format!("Men,,,,Women,,,\n{bands},{bands}\n9,7,3,1,9,7,3,"),
            "is missing, and no other",
        ),
        (
            format!("Men,,,,Women,,\n{bands},0-39,40-59,60-79\n9,7,3,1,9,7,3"),
            "a band seems to be missing",
        ),
    ] {
        let asked = read_with(&text, &[]).unwrap_err().to_string();
        assert!(asked.contains(cause), "{asked}");
    }
}

#[test]
fn figures_under_a_merged_heading_are_not_passed_over() {
    let text = format!("Age;Cases;;Deaths;\n{}", rows("{age};{n};8;5;4"));
    let asked = read_with(&text, &[]).unwrap_err().to_string();
    assert!(
        asked.contains("column C has figures but no heading"),
        "{asked}"
    );
    let choices = ["cases=B", "cases=C", "male=B", "female=C"].map(|it| format!("column {it}"));
    let figures = read_with(&text, &choices.each_ref().map(String::as_str)).unwrap();
    assert_series(&figures, Quantity::Cases, MEN, &OF_MEN);
}

#[test]
fn tables_one_under_another_are_each_read_by_their_own_headings() {
    let text = format!(
        "Utopia, 2016-2020\nNew cases\nAge,Men,Women\n{}\nSource: the registry\n\n\
         Population (thousands)\nAge,Women,Total,Men\n0-49,4,9,5\n50+,3,5,2",
        rows("{age},{n},1")
    );
    let figures = read_with(&text, &["value total=2016-2020"]).unwrap();
    assert_series(
        &figures,
        Quantity::Cases,
        MEN,
        &OF_MEN.map(|(age, it)| (age, it / 5.0)),
    );
    assert_series(
        &figures,
        Quantity::People,
        MEN,
        &[(0, 5000.0), (50, 2000.0)],
    );

    let [cases, deaths] = ["{age},{n}", "{age},1"].map(rows);
    let of_sex = |sex: &str| format!("{sex}\nAge,Deaths\n{deaths}\nAge,Cases\n{cases}\n");
    let figures = read_with(&(of_sex("Women") + &of_sex("Men")), &[]).unwrap();
    assert_series(&figures, Quantity::Cases, MEN, &OF_MEN);
    assert_eq!(figures.series.len(), 4);

    let half_known = format!("Age,Men\n{cases}\nAge,Nők\n{deaths}");
    let asked = read_with(&half_known, &[]).unwrap_err().to_string();
    assert!(asked.contains("Nők"), "{asked}");
    let figures = read_with(&half_known, &["column female=Nők", "value cases=a.csv"]).unwrap();
    assert_series(&figures, Quantity::Cases, MEN, &OF_MEN);
    assert_series(
        &figures,
        Quantity::Cases,
        WOMEN,
        &OF_MEN.map(|(age, _)| (age, 1.0)),
    );

    let rivals = format!(
        "Age,Cases (towns)\n{}\nAge,Cases (all)\n{}",
        rows("{age},1"),
        rows("{age},{n}")
    );
    let asked = read_with(&rivals, &[]).unwrap_err().to_string();
    assert!(asked.contains("--where \"Table=Table 1\""), "{asked}");
    let figures = read_with(&rivals, &["where Table=Table 2"]).unwrap();
    assert_series(&figures, Quantity::Cases, None, &OF_MEN);
}
