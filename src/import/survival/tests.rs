//! Each layout gives the right figures, and a doubtful one is refused.

use super::SurvivalReading;
use crate::analysis::survival::observed::{Exits, Observed};
use crate::error::Result;
use crate::import::{NamedFile, Pair, ReadOptions};

fn read(name: &str, text: &str, unit: Option<&str>) -> Result<SurvivalReading> {
    let options = ReadOptions {
        units: Vec::from_iter(unit.map(|unit| Pair::parse(unit, "").unwrap())),
        ..ReadOptions::default()
    };
    SurvivalReading::new(&NamedFile::new(name, text), &options)
}

#[track_caller]
fn assert_refused(text: &str, cause: &str) {
    let message = read("file.csv", text, None).unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn records_are_the_same_in_every_unit_and_code() {
    let expected = Observed::from_records(vec![
        Exits::new(2.0, true, 1.0),
        Exits::new(4.0, false, 1.0),
    ]);
    for (text, unit) in [
        ("time,status\n2,1\n4,0", None),
        (
            "id,Survival months,Vital status\n7,48,Alive\n8,24,Dead",
            None,
        ),
        ("Follow-up (days);event\n730,5;TRUE\n1461;FALSE", None),
        ("\"\",time,status\n1,24,2\n2,48,1", Some("time=months")),
        ("year,years,censored\n2011,2,0\n2012,4,1", None),
        ("OS_MONTHS\tOS_STATUS\n24\t1:DECEASED\n48\t0:LIVING", None),
    ] {
        let groups = read("file.csv", text, unit).unwrap().groups;
        assert_eq!(groups[0].observed, expected, "{text}");
    }
}

#[test]
fn a_time_of_zero_and_an_unstated_unit_are_pointed_out() {
    let reading = read("file.csv", "time,status,stage\n0,1,IV\n1,1,I\n3,0,", None).unwrap();
    let names: Vec<&str> = reading
        .groups
        .iter()
        .map(|group| group.name.as_str())
        .collect();
    assert_eq!(names, ["I", "IV", "No stage"]);
    assert_eq!(reading.groups[1].observed.points()[0].years, 0.5);
    assert_eq!(reading.account.cautions.len(), 2);
}

#[test]
fn published_survival_is_the_same_in_every_layout() {
    for (name, text) in [
        (
            "a.csv",
            "stage,year,survival\nI,1,0.9\nI,2,0.72\nIV,2,0.2\nIV,1,0.4",
        ),
        (
            "a.csv",
            "Stage,Months since diagnosis,Net survival (%),Lower CI\nI,12,90,1\nI,24,72,1\n\
             IV,12,40,1\nIV,24,20,1",
        ),
        (
            "a.csv",
            "Survival in 2020\n\nyear,I,IV,N at risk\n0,100%,100%,50\n1,90%,40%,30\n2,72%,20%,9",
        ),
        ("a.csv", "stage,y1,y2\nI,0.9,0.72\nIV,0.4,0.2"),
        (
            "a.csv",
            "Stage,Patients,1-year survival,24 months\nI,300,90,72\nIV,200,40,20",
        ),
        ("mortality.csv", "year,I,IV\n1,0.1,0.6\n2,0.2,0.5"),
    ] {
        let groups = read(name, text, None).unwrap().groups;
        let points = groups.iter().flat_map(|group| group.observed.points());
        let found: Vec<String> = points
            .map(|at| format!("{} {:.3}", at.years, at.survival))
            .collect();
        assert_eq!(
            found,
            ["1 0.900", "2 0.720", "1 0.400", "2 0.200"],
            "{text}"
        );
        assert_eq!(groups[1].name, "IV");
    }
}

#[test]
fn survival_that_rises_is_held_level_with_a_caution() {
    let reading = read("a.csv", "year,survival\n1,1.01\n2,0.9\n3,0.92", None).unwrap();
    let points = reading.groups[0].observed.points();
    assert_eq!(
        Vec::from_iter(points.iter().map(|at| at.survival)),
        [1.0, 0.9, 0.9]
    );
    assert!(
        reading.account.cautions[0]
            .to_string()
            .contains("held level")
    );
}

#[test]
fn what_is_in_doubt_is_refused_with_its_cause() {
    assert_refused("time,status\n400,1\n900,0", "have no unit");
    assert_refused(
        "time,status\n1,0\n2,1\n3,2",
        "row 4, column B: the status is",
    );
    assert_refused(
        "time,status\n-1,1\n2,0",
        "row 2, column A: the time since diagnosis is -1",
    );
    assert_refused("time,status\nNA,1\n2,0", "row 2, column A: the time is");
    assert_refused(
        "year,I,IV\n1,0.02,0.4\n2,0.01,0.3",
        "yearly chances of death: state which",
    );
    assert_refused(
        "sex,stage,y1\nM,I,0.9\nF,I,0.8\nM,II,0.7",
        "The rows differ in \"sex\"",
    );
    assert_refused("year,survival\n1,140", "must be a share or a percentage");
    assert_refused("age,people\n1,2", "records need time and status");
}

#[test]
fn a_stage_has_one_curve_however_it_is_spelled_and_a_gap_is_pointed_out() {
    let text = "stage,year,survival\nIV,1,0.5\niv.,2,0.3\nＩＶ,3,0.2\nI-V,1,0.9\nI-V,2,";
    let reading = read("a.csv", text, None).unwrap();
    let figures = reading
        .groups
        .iter()
        .map(|group| group.observed.points().len());
    assert_eq!(Vec::from_iter(figures), [3, 1]);
    assert!(
        reading.account.cautions[0]
            .to_string()
            .starts_with("Row 6 not used")
    );
}
