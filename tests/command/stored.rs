//! What users stored in format 1 must open in every later version. Never regenerate the fixtures in
//! format-1/ or 61f742e/.
//! The link among them is opened by tests/browser/stored.test.js.

use crate::support::{file, json, list, near, number, refused, strategies, text};

const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/format-1");

#[test]
fn a_study_file_and_a_supplement_open_whole() {
    for name in ["study.toml", "supplement.html"] {
        let parameters = json(&format!("params | {FIXTURES}/{name}"));
        let uptake = list(&parameters["parameters"])
            .iter()
            .find(|parameter| parameter["key"] == "tests.FOBT.uptake")
            .unwrap();
        assert_eq!(
            (&uptake["value"], &uptake["base"]),
            (&0.7.into(), &0.6.into())
        );
        let results = json(&format!("run | {FIXTURES}/{name}"));
        assert_eq!(
            (&results["strategies"][6]["name"], &results["threshold"]),
            (&"BLOOD 50-74, 2".into(), &30_000.0.into())
        );
        assert!(
            text(&format!("export | {FIXTURES}/{name}"))
                .contains("title = \"A fixture <of> format 1\"")
        );
    }
}

#[test]
fn a_lesion_level_study_file_opens() {
    let results = json(&format!(
        "run | {FIXTURES}/lesion-study.toml | --people=2000"
    ));
    assert_eq!(
        (&results["engine"], list(&results["strategies"]).len()),
        (&"lesion".into(), 7)
    );
}

#[test]
fn a_file_from_a_newer_version_says_so() {
    let study = text("export japan");
    for newer in [
        study.replace("format = 1", "format = 2"),
        study.replace("format = 1", "format = 2\nnovelty = true"),
    ] {
        refused(
            &format!("run {}", file("newer.toml", newer)),
            "saved by a newer version of Polypath (format 2",
        );
    }
    refused(
        &format!(
            "run {}",
            file(
                "typo.toml",
                study.replace("format = 1", "format = 1\ntitel = 1")
            )
        ),
        "line 2: unknown field `titel`",
    );
}

/// A saved page that holds the link of this name in the fixtures, and what it gave when it was
/// made.
fn saved_page(name: &str) -> (String, serde_json::Value) {
    let fixtures: serde_json::Value =
        serde_json::from_str(&std::fs::read_to_string(format!("{FIXTURES}/results.json")).unwrap())
            .unwrap();
    let fixture = list(&fixtures)
        .iter()
        .find(|fixture| fixture["name"] == name)
        .unwrap();
    let link = fixture["link"].as_str().unwrap();
    (
        format!("<script id=\"polypath-workspace\" type=\"text/plain\">{link}</script>"),
        fixture.clone(),
    )
}

#[test]
fn a_supplement_runs_with_its_own_settings_unless_a_flag_says_otherwise() {
    let (page, then) = saved_page("Japan, on the individual engine");
    // As Notepad saves it again.
    file("settings.html", format!("\u{feff}{page}"));
    let results = json("run settings.html");
    assert_eq!(
        (&results["engine"], &results["seed"]),
        (&"individual".into(), &7.into())
    );
    near(
        &results["strategies"][1]["cost"],
        number(&then["results"][1][0]),
    );
    near(&json("psa settings.html")["evpi"], number(&then["evpi"]));
    // The link is to the study's first revision.
    let first = "format = 1\nextends = { id = \"japan\", revision = 1 }";
    file("japan-1.toml", first);
    assert_eq!(
        json("psa settings.html --seed=1 --draws=50 --engine=cohort")["evpi"],
        json("psa japan-1.toml --set=tests.FIT.uptake=0.7 --draws=50")["evpi"]
    );
    assert_eq!(
        json(&format!("psa | {FIXTURES}/supplement.html | --draws=10"))["seed"],
        42
    );
}

/// What commit 61f742e stored. Its link and its storage are opened by tests/browser/stored.test.js.
const SECOND_RELEASE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/61f742e");

#[test]
fn plans_and_curves_of_the_second_release_give_the_numbers_that_they_gave_then() {
    let read = |name: &str| std::fs::read_to_string(format!("{SECOND_RELEASE}/{name}")).unwrap();
    let results: serde_json::Value = serde_json::from_str(&read("results.json")).unwrap();
    let link = read("link.txt");
    let (work, _) = link["#s=".len()..].split_once('&').unwrap();
    let page = format!("<script id=\"polypath-workspace\" type=\"text/plain\">{work}</script>");
    file("second-release.html", page);

    for (name, then) in results.as_object().unwrap() {
        let study = match name.as_str() {
            "link.txt" => "second-release.html".to_string(),
            "plan.toml" => format!("{SECOND_RELEASE}/{name} | --people=20000"),
            _ => format!("{SECOND_RELEASE}/{name}"),
        };
        let mut runs = vec![(format!("run | {study}"), &then["run"])];
        if let Some(strategy) = then["project"][0]["name"].as_str() {
            runs.push((
                format!("project | {study} | --strategy={strategy}"),
                &then["project"],
            ));
        }
        for (line, then) in runs {
            let found = strategies(&line);
            assert_eq!(found.len(), list(then).len(), "{line}");
            for (found, then) in found.iter().zip(list(then)) {
                assert_eq!(found["name"], then["name"], "{line}");
                let figures = then
                    .as_object()
                    .unwrap()
                    .iter()
                    .filter(|(_, it)| it.is_number());
                for (field, figure) in figures {
                    near(&found[field], number(figure));
                }
            }
        }
    }
}

#[test]
fn an_earlier_plan_without_health_spending_gets_its_cautions_and_no_verdict() {
    let results = json(&format!("run | {SECOND_RELEASE}/plan.toml | --people=2000"));
    let warnings = results["warnings"].to_string();
    assert!(results["optimal"].is_null());
    for caution in ["No health spending", "No present programme was given"] {
        assert_eq!(warnings.matches(caution).count(), 1, "{warnings}");
    }
    let with_prices = json(&format!(
        "run | {SECOND_RELEASE}/supplement.html | --people=2000"
    ));
    assert!(with_prices["optimal"].is_string());
}
