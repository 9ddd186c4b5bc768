//! What users stored in format 1 must open in every later version. Never regenerate the fixtures in format-1/.
//! The link among them is opened by tests/browser/stored.test.js.

use crate::support::{file, json, list, refused, text};

const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/format-1");

#[test]
fn a_study_file_and_a_supplement_open_whole() {
    for name in ["study.toml", "supplement.html"] {
        let parameters = json(&format!("params | {FIXTURES}/{name}"));
        let uptake = list(&parameters["parameters"])
            .iter()
            .find(|parameter| parameter["key"] == "tests.FOBT.uptake")
            .unwrap();
        assert_eq!((&uptake["value"], &uptake["base"]), (&0.7.into(), &0.6.into()));
        let results = json(&format!("run | {FIXTURES}/{name}"));
        assert_eq!(
            (&results["strategies"][6]["name"], &results["threshold"]),
            (&"BLOOD 50-74, 2".into(), &30_000.0.into())
        );
        assert!(text(&format!("export | {FIXTURES}/{name}")).contains("title = \"A fixture <of> format 1\""));
    }
}

#[test]
fn a_lesion_level_study_file_opens() {
    let results = json(&format!("run | {FIXTURES}/lesion-study.toml | --people=2000"));
    assert_eq!((&results["engine"], list(&results["strategies"]).len()), (&"lesion".into(), 7));
}

#[test]
fn a_file_from_a_newer_version_says_so() {
    let study = text("export japan");
    for newer in
        [study.replace("format = 1", "format = 2"), study.replace("format = 1", "format = 2\nnovelty = true")]
    {
        refused(
            &format!("run {}", file("newer.toml", newer)),
            "saved by a newer version of Polypath (format 2",
        );
    }
    refused(
        &format!("run {}", file("typo.toml", study.replace("format = 1", "format = 1\ntitel = 1"))),
        "line 2: unknown field `titel`",
    );
}
