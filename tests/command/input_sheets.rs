//! `--import` uses or lists every column, row and unit.

use crate::support::{file, json, list, refused, text, warnings};

/// The study after an import, with the file's name taken out.
fn imported(study: &str, name: &str, table: &str, flags: &str) -> String {
    text(format!("export {study} --import {} {flags}", file(name, table)).trim()).replace(name, "")
}

#[test]
fn a_parameters_spread_is_read_under_its_other_names() {
    file(
        "spread.csv",
        "Parameter,Base case,Dist,SD,Lower,Upper,Comment\ntests.FIT.cost,900,gamma,35,800,990,ask\n",
    );
    let parameters = json("params japan --import spread.csv");
    let cost = list(&parameters["parameters"])
        .iter()
        .find(|each| each["key"] == "tests.FIT.cost")
        .unwrap();
    assert_eq!(
        [&cost["se"], &cost["range"][0], &cost["range"][1]],
        [35.0, 800.0, 990.0]
    );
    assert!(
        warnings("params japan --import spread.csv").contains("Columns not used: \"Comment\" (G)")
    );
}

#[test]
fn parameters_are_read_in_the_unit_of_their_column_or_row() {
    let read = |table: &str, flags: &str| imported("japan", "in-units.csv", table, flags);
    let uptake = read("key,value,low,high\ntests.FIT.uptake,0.007,0.005,0.009", "");
    assert_eq!(
        read("key,value (%),low,high\ntests.FIT.uptake,0.7,0.5,0.9%", ""),
        uptake
    );
    assert_eq!(
        read(
            "key,value,unit,low,high\ntests.FIT.uptake,7,\"per 1,000\",5,9",
            ""
        ),
        uptake
    );
    let cost = read("key,value\ntests.COL.cost,21500", "");
    assert_eq!(read("key,value (¥000)\ntests.COL.cost,21.5", ""), cost);
    let years = "key,value (2019),value (2024)\ntests.COL.cost,1,21.5";
    assert_eq!(read(years, "--column value=C --unit value=thousands"), cost);
    refused(
        "params japan --import in-units.csv",
        "could each be the value",
    );
    file("in-units.csv", "key,value (%)\ntests.COL.cost,21500");
    refused(
        "params japan --import in-units.csv",
        "does not suit its unit",
    );
}

#[test]
fn a_life_table_is_read_by_its_unit_and_sexes() {
    let read = |table: &str, flags: &str| imported("japan", "risks.csv", table, flags);
    let everyone = read("age,qx\n40,0.0008\n41,0.0009", "");
    assert_eq!(
        read("Age,Mortality (per 1000)\n40,0.8\n41 and over,0.9", ""),
        everyone
    );
    assert_eq!(
        read(
            "\"Deaths per 100,000\"\nx,q(x),l(x)\n40,80,5\n41,90,4\nSource: us",
            ""
        ),
        everyone
    );
    let years = "year,age,qx\n2010,40,0.1\n2010,41,0.1\n2020,40,0.0008\n2020,41,0.0009";
    assert_eq!(read(years, "--where year=2020"), everyone);
    refused("run japan --import risks.csv", "--where \"year=2010\"");
    let sexes = read("age,male,female\n40,0.004,0.002\n41,0.006,0.003", "");
    assert_eq!(
        read(
            "age,qx (women),qx (men)\n40,0.002,0.004\n41,0.003,0.006",
            ""
        ),
        sexes
    );
    assert_eq!(
        read(
            "sex,age,qx\nF,40,0.002\nF,41,0.003\nM,40,0.004\nM,41,0.006",
            ""
        ),
        sexes
    );
    assert_eq!(
        read(
            "Men,,Women\nage,qx,age,qx\n40,0.004,40,0.002\n41,0.006,41,0.003",
            ""
        ),
        sexes
    );
    let chance = 1.0 - (-0.5f64).exp();
    assert!(read("age,mx\n40,0.5", "").contains(&chance.to_string()[..12]));
}

#[test]
fn a_population_is_read_in_thousands_and_without_its_total() {
    let with_sexes = |table: &str| imported("england", "heads.csv", table, "");
    let read = |table: &str| {
        let study = with_sexes(table);
        let lines = study.lines().filter(|line| !line.starts_with("men = "));
        lines.collect::<Vec<_>>().join("\n")
    };
    let by_sex = with_sexes("age,women,men\n50,1300,1200\n51,800,700");
    assert!(by_sex.contains("people = [2500.0, 1500.0]\nmen = [1200.0, 700.0]"));
    let expected = read("age,people\n50-54,2500\n55-59,1500");
    assert_eq!(
        read("Age group,Population (thousands)\n50 to 54,2.5\n55–59 years,1.5\nAll ages,4"),
        expected
    );
    assert_eq!(
        read("Residents ('000)\nage,men,women\nTotal,2,2\n50-54,1.25,1.25\n55-59,0.75,0.75"),
        expected
    );
    assert_eq!(
        read("age,Population (male),Population (female)\n50-54,1200,1300\n55-59,700,800"),
        expected
    );
    file("heads.csv", "age,population (%)\n50-54,60\n55-59,40");
    refused("run england --import heads.csv", "needs numbers of people");
    file("heads.csv", "age\tpeople\n50-54\t2.500\n55-59\t1.500");
    refused("run england --import heads.csv", "\"2.500\" is ambiguous");
}

#[test]
fn a_file_for_each_sex_gives_one_life_table() {
    let tables = |flags: &str| {
        let study = text(&format!("export us-plan {flags}"));
        let lines = study.lines().filter(|line| !line.contains("Imported from"));
        lines.collect::<Vec<_>>().join("\n")
    };
    file("his.csv", "Life table: males\nage,qx\n0,0.004\n1,0.006");
    file("hers.csv", "Life table: females\nage,qx\n0,0.002\n1,0.003");
    file(
        "coded.csv",
        "sex,age,qx\n1,0,0.004\n1,1,0.006\n2,0,0.002\n2,1,0.003",
    );
    file("unnamed.csv", "age,first,second\n0,4,2\n1,6,3");
    let expected = tables("--import coded.csv");
    assert!(expected.contains("[0.004, 0.006]") && expected.contains("[0.002, 0.003]"));
    assert_eq!(tables("--import hers.csv --import his.csv"), expected);
    let chosen = "--column male=first --column female=second --unit probability=‰";
    assert_eq!(tables(&format!("--import unnamed.csv {chosen}")), expected);
}

#[test]
fn an_abridged_life_table_keeps_the_chance_of_surviving_each_band() {
    let study = imported(
        "japan",
        "abridged.csv",
        "age,lx\n40,1000\n45,990\n50,970\n55,930",
        "",
    );
    let study: toml::Table = study.parse().unwrap();
    let chances = study["tables"]["life_table"]["values"].as_array().unwrap();
    for (band, expected) in chances.chunks(5).zip([0.99, 970.0 / 990.0, 930.0 / 970.0]) {
        let surviving: f64 = band.iter().map(|it| 1.0 - it.as_float().unwrap()).product();
        assert!((surviving - expected).abs() < 1e-12, "{surviving}");
    }
}

#[test]
fn figures_by_age_that_may_be_no_life_table_are_not_taken_for_one() {
    file("utilities.csv", "age,value\n40,0.9\n41,0.89");
    refused("run japan --import utilities.csv", "say which");
    file("cases-by-sex.csv", "age,male,female\n40,12,9\n41,15,11");
    refused("run japan --import cases-by-sex.csv", "only a fit reads");
}

#[test]
fn targets_keep_their_unit_and_ages() {
    let read = |table: &str| imported("japan", "aims.csv", table, "");
    let expected = read("measure,from_age,to_age,per,value\nincidence,50,60,100000,85");
    assert_eq!(
        read("Measure,Age from,Age to,\"Value (per 100,000)\"\nincidence,50,60,85"),
        expected
    );
    assert_eq!(
        read("measure,value (%)\ncases,6.5"),
        read("measure,value\ncases,0.065")
    );
    file("aims.csv", "measure,age,value\ncases,50-59,0.01");
    refused(
        "run japan --import aims.csv",
        "\"age\" (B) would change what the targets count",
    );
}
