//! Messages are written for people: their numbers, their plurals and their names for things.

use crate::support::{file, json, refused, text, warnings};

#[test]
fn a_number_has_neither_an_exponent_nor_the_noise_of_arithmetic() {
    refused(
        "run japan --set tests.FIT.cost=-5",
        "from 0 to 1,000 trillion",
    );
    refused("run japan --set tests.FIT.uptake=-0.14%", "is -0.0014, but");
    let results = file("vast.csv", "strategy,cost,effect\nA,1e16,1\nB,1,2");
    refused(
        &format!("cea {results}"),
        "from -1,000 trillion to 1,000 trillion",
    );

    let sheet = file(
        "noisy.csv",
        "key,value,low,se\ntests.FIT.uptake,0.14%,0.14%,0.14%",
    );
    let said = warnings(&format!("params japan --import {sheet}"));
    for words in ["to 0.0014\n", "range 0.0014 to", "SE 0.0014"] {
        assert!(said.contains(words) && !said.contains("0000"), "{said}");
    }
}

#[test]
fn one_of_anything_is_singular() {
    let psa = text("psa japan --draws 1 --population 1");
    assert!(
        psa.contains("the 1 person whom") && psa.contains("of 1 draw:"),
        "{psa}"
    );

    let parameter = file("one-change.csv", "key,value\ntests.FIT.cost,1");
    let target = file("one-target.csv", "measure,value\ncases,0.05");
    let said = warnings(&format!(
        "params japan --import {parameter} --import {target}"
    ));
    assert!(
        said.contains("1 change.") && said.contains("1 calibration target,"),
        "{said}"
    );
}

#[test]
fn a_calibration_names_its_inputs_by_label_for_people_and_by_key_for_programs() {
    let target = file("unreachable.csv", "measure,value\ncases,0.9");
    let bounds = "--parameter tests.FIT.uptake=0.1:0.2 --parameter natural_history.onset=0:0.001";
    let line = format!("calibrate japan --import {target} {bounds}");
    let report = text(&line);
    assert!(
        report.contains("the 1 target can pin down only 1 combination of"),
        "{report}"
    );
    assert!(report.contains("set the value: “"), "{report}");
    assert!(
        !report.contains("natural_history.") && !report.contains("e-"),
        "{report}"
    );
    assert!(
        json(&line)["warnings"]
            .to_string()
            .contains("natural_history.onset")
    );
}
