//! Each layout gives the right figures, and a doubtful one is refused.

use super::SurvivalReading;
use crate::analysis::survival::observed::{Exits, Group, Observed, step_at};
use crate::error::Result;
use crate::import::{NamedFile, Pair, ReadOptions};
use crate::study::survival::Law;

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
        ("time,status\n730.5,1\n1461,0", None),
        ("year,years,censored\n2011,2,0\n2012,4,1", None),
        ("OS_MONTHS\tOS_STATUS\n24\t1:DECEASED\n48\t0:LIVING", None),
    ] {
        let groups = read("file.csv", text, unit).unwrap().groups;
        assert_eq!(groups[0].observed, expected, "{text}");
    }
}

#[test]
fn a_column_of_stages_is_known_by_what_it_holds() {
    for text in [
        "T Stage,6th Stage,time,status\nT1,I,1,1\nT1,IV,2,1",
        "Grade,TNM,time,status\nII,I,1,1\nIII,IV,2,1",
    ] {
        let groups = read("file.csv", text, None).unwrap().groups;
        assert_eq!([&groups[0].name, &groups[1].name], ["I", "IV"]);
    }
}

#[test]
fn stages_in_columns_of_zeros_and_ones_are_the_same_as_in_one_column() {
    let plain = read(
        "file.csv",
        "time,status,stage\n1,1,I\n2,1,II\n3,0,III\n4,1,IV",
        None,
    );
    let coded = "time,status,stage2,Stage III,stage_4,A\n1,1,0,0,0,1\n\
                 2,1,1,0,0,0\n3,0,0,1,0,1\n4,1,0,0,1,0";
    assert_eq!(
        read("file.csv", coded, None).unwrap().groups,
        plain.unwrap().groups
    );
    assert_refused(
        "time,status,regional,distant\n1,1,0,0\n2,1,1,1",
        "in two stages",
    );
}

#[test]
fn records_whose_status_has_no_known_heading_are_not_read_as_published() {
    assert_refused("size,time,d\n3,1,1\n4,2,0\n2,3,1", "no column of status");
}

#[test]
fn a_registrys_code_for_an_unknown_time_is_no_time() {
    let known = "months,status\n12,1\n24,0\n36,1\n48,1\n60,0";
    let expected = read("file.csv", known, None).unwrap().groups;
    for code in [999, 9999] {
        let reading = read("file.csv", &format!("{known}\n{code},0"), None).unwrap();
        assert_eq!(reading.groups, expected);
    }
    let in_days = read("file.csv", "days,status\n600,1\n999,0", None).unwrap();
    assert_eq!(in_days.groups[0].observed.counts(), Some((2, 1)));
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
        (
            "a.csv",
            "stage,one_year_survival_pct,2 years\nI,90,72\nIV,40,20",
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
    assert_refused(
        "entry,years,status\n#N/A!x,1,1\n1,2,0",
        "follow-up must begin",
    );
    assert_refused("time,status\n400,1\n900,0", "have no unit");
    assert_refused(
        "time,status\n1,0\n2,1\n3,2",
        "it is not clear what \"0\", \"1\", \"2\"",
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

/// Each group's name, patients, deaths and person-years. `values` are as `--value` takes them.
fn totals(text: &str, values: &[&str]) -> Result<Vec<String>> {
    let options = ReadOptions {
        values: Vec::from_iter(values.iter().map(|pair| Pair::parse(pair, "").unwrap())),
        ..ReadOptions::default()
    };
    let groups = SurvivalReading::new(&NamedFile::new("a.csv", text), &options)?.groups;
    let total = |group: &Group| {
        let (patients, deaths) = group.observed.counts().unwrap();
        format!(
            "{} {patients} {deaths} {:.2}",
            group.name,
            group.observed.person_years(0.0)
        )
    };
    Ok(groups.iter().map(total).collect())
}

#[test]
fn the_same_five_patients_in_every_form_of_record() {
    for text in [
        "years,status\n1,1\n1,1\n4,0\n4,0\n4,0",
        "years,status,count\n1,1,2\n4,0,3\n9,1,0",
        "years,status\n1,1\n1,1\n4,0\n4,0\n4,0\nNA,1",
        "years,status\n1,Dead: cancer\n1,Died of disease\n4,Dead: other\n4,Alive\n4,Lost",
        "years,cnsr\n1,0\n1,0\n4,1\n4,2\n4,3",
        "years,dead\n0.9,1\n1.1,1\n3.9,2\n4,2\n4.1,2",
        "years,Vital status\n0.9,0\n1.1,0\n3.9,1\n4,1\n4.1,1",
        "years,Vital status\n0.9,1\n1.1,1\n3.9,0\n4,0\n4.1,0",
        "status,days_to_death,days_to_last_follow_up,freq\nDead,365.25,--,2\nAlive,--,1461,3",
        "date of diagnosis,last contact,status,count\n2011-03-01,2012-02-29,1,2\n\
         2010-01-01,2014-01-01,0,3",
        "dx date,end date,status,count\n01/03/2011,29/02/2012,1,2\n01/01/2010,01 Jan 2014,0,3",
        "dx date,end date,status,count\n40000,40365.25,1,2\n41000,42461,0,3",
        "entry,years,status,count\n0.5,1.5,1,2\n2,6,0,3",
    ] {
        assert_eq!(totals(text, &[]).unwrap(), ["All 5 2 14.00"], "{text}");
    }
}

#[test]
fn a_late_entrant_is_not_at_risk_before_entry() {
    let text = "entry,years,status\n0,1,1\n0,4,0\n2,3,1\n2,5,0\n2,5,0";
    let reading = read("a.csv", text, None).unwrap();
    // One of two dies at 1 year, and one of four at 3.
    let points = reading.groups[0].observed.points();
    assert_eq!(
        [1.0, 3.0].map(|years| step_at(&points, years)),
        [0.5, 0.375]
    );
    // Two deaths in 1 + 4 + 1 + 3 + 3 years.
    let comparison = reading.fit("a.csv", None).unwrap();
    let (_, rate) = comparison.groups[0]
        .estimate(Law::Exponential)
        .unwrap()
        .usual_parameters()[0];
    assert!((rate - 2.0 / 12.0).abs() < 1e-6, "{rate}");
}

#[test]
fn substages_are_pooled_and_a_stage_without_deaths_has_half_of_one() {
    let text = "stage,years,status\nIA,10,0\n1b,15,0\nStage II,2,1\nIIC,3,0\nIIIB,1,1";
    assert_eq!(
        totals(text, &[]).unwrap(),
        ["I 2 0 25.00", "II 2 1 5.00", "III 1 1 1.00"]
    );
    let comparison = read("a.csv", text, None)
        .unwrap()
        .fit("a.csv", None)
        .unwrap();
    let curve = comparison.groups[0].estimate(Law::Weibull).unwrap().curve;
    assert!((curve.survival(5.0) - (-5.0_f64 * 0.5 / 25.0).exp()).abs() < 1e-12);
}

#[test]
fn records_in_doubt_get_a_question_that_the_user_can_answer() {
    let backwards = "stage,years,status,count\nI,9,1,28\nI,2,0,2\nIV,5,1,3\nIV,1,0,27";
    for (text, cause, answer, expected) in [
        (
            "years,dead\n1,1\n5,1\n2,2\n4,2\n3,2",
            "it is not clear what",
            "dead=1",
            "All 5 2 15.00",
        ),
        ("years,status\n1,A\n2,D", "it is not clear what", "", ""),
        (
            backwards,
            "far more deaths than \"IV\"",
            "dead=0",
            "I 30 2 256.00",
        ),
        (
            "years,status,extent\n1,1,3\n2,0,3",
            "not its stage",
            "regional=3",
            "regional 2 1 3.00",
        ),
        (
            "years,status\n1,1\n2,0\nNA,0",
            "1 of 3 records",
            "missing=NA",
            "All 2 1 3.00",
        ),
        (
            "id,kind,years,status\n1,death,2,1\n1,relapse,1,1\n2,death,3,0",
            "\"kind\"",
            "",
            "",
        ),
        (
            "years,status,weight\n1,1,70\n2,0,82",
            "each row stands for",
            "",
            "",
        ),
        (
            "entry,years,status\n2011,1,1",
            "follow-up must begin",
            "",
            "",
        ),
        (
            "dx,end,status\n01/02/2010,03/04/2011,1",
            "the day or the month",
            "",
            "",
        ),
    ] {
        assert_refused(text, cause);
        if !answer.is_empty() {
            assert_eq!(totals(text, &[answer]).unwrap()[0], expected);
        }
    }
}

#[test]
fn a_file_can_say_that_its_deaths_are_of_every_cause() {
    for (text, all_causes) in [
        ("OS_MONTHS,OS_STATUS\n3,1:DECEASED", true),
        ("years,Vital status\n3,Dead", true),
        ("year,Overall survival\n3,0.8", true),
        ("years,Vital status\n3,Dead of cancer", false),
        ("year,Net survival\n3,0.8", false),
    ] {
        let comparison = read("a.csv", text, None)
            .unwrap()
            .fit("a.csv", None)
            .unwrap();
        assert_eq!(comparison.all_causes, all_causes, "{text}");
    }
}

#[test]
fn a_traced_curve_is_read_at_the_foot_of_each_step() {
    let reading = read(
        "a.csv",
        "x,Curve1\n-0.08,0.99\n1,1\n1,0.9\n2,0.9\n2,0.7",
        None,
    )
    .unwrap();
    let points = reading.groups[0].observed.points();
    assert_eq!(
        Vec::from_iter(points.iter().map(|at| at.survival)),
        [0.9, 0.7]
    );
}
