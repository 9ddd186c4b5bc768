//! That nothing which is read can cause a panic.

use std::io::Write;

use base64::Engine as _;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::Compression;
use flate2::write::ZlibEncoder;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::Workspace;
use crate::analysis::decision::compare::{Sampling, compare};
use crate::analysis::job::{Inline, Runner, block_on};
use crate::analysis::uncertainty::psa::Psa;
use crate::error::Result;
use crate::import::{Import, NamedFile, ReadOptions, Upload, study_file, typed_number};
use crate::model::{self, Effect};
use crate::report::inputs::sheet;
use crate::study::{BUILT_IN, Study};
use crate::testing::{perturbed, seeded, study};

/// The first line of each kind of table that can be read.
const HEADERS: &[&str] = &[
    "key,value,low,se",
    "age;male;female",
    "measure,value,from_age,to_age",
    "draw,strategy,cost,effect,p",
    ",A,B",
    "",
];

/// A pattern for up to 24 cells, some with a meaning and some without, each with a separator.
const CELLS: &str = "((tests.FIT.cost|cases|FIT 40-75|40|41|1e999|0|1,080|85\\+|\
                     [-0-9.,%¥０-９e\"+_ ]{0,5}|\\PC)[,;\t\n]){0,24}";

/// Values in TOML that are extreme, or of the wrong kind, for most fields.
const AWKWARD_VALUES: &[&str] = &[
    "0",
    "1",
    "2",
    "-1",
    "110",
    "1e300",
    "1e-300",
    "nan",
    "\"x\"",
    "[]",
    "{}",
    "\"cohort.end_age\"",
    "\"tests.COL.cost\"",
];

/// A link that holds these bytes, whatever they are.
fn packed(json: &[u8]) -> String {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(json).unwrap();
    URL_SAFE_NO_PAD.encode(encoder.finish().unwrap())
}

/// The study after one file has been imported into it.
fn imported(study: &Study, name: &str, bytes: Vec<u8>) -> Result<Study> {
    let files = [NamedFile::new(name, bytes)];
    let import = Import::read(study, &files, &ReadOptions::default())?;
    Ok(import.study)
}

/// Files of another model's results, with these names and all the same content.
fn upload(names: &[&str], bytes: &[u8]) -> Upload {
    let file = |name: &&str| NamedFile::new(*name, bytes.to_vec());
    Upload {
        files: names.iter().map(file).collect(),
        options: ReadOptions::default(),
        threshold_limit: 1.0,
    }
}

/// Runs a study that has passed its checks, which may refuse but must not panic.
fn exercise(study: &Study) {
    let sampling = Sampling::new(study, None, Some(24), 1).unwrap();
    let _ = block_on(compare(&Inline, study, sampling));
    if let Ok(psa) = block_on(Psa::prepare(&Inline, study, Effect::Qalys, sampling, 1)) {
        let _ = block_on(psa.run(&Inline, 1.0, |_| {}));
    }
}

/// Whether a line of a study file sets a value that is worth replacing.
fn sets_a_value(line: &str) -> bool {
    let descriptive = ["label", "source", "evidence", "unit", "first", "by = "];
    line.contains(" = ") && !descriptive.iter().any(|field| line.starts_with(field))
}

/// A study file with `value` in place of the one that `at` picks.
fn with_value_replaced(text: &str, at: Index, value: &str) -> String {
    let mut lines: Vec<String> = text.lines().map(String::from).collect();
    let candidates: Vec<usize> = (0..lines.len())
        .filter(|&line| sets_a_value(&lines[line]))
        .collect();
    let line = *at.get(&candidates);
    let (field, _) = lines[line].split_once(" = ").unwrap();
    lines[line] = format!("{field} = {value}");
    lines.join("\n")
}

proptest! {
    #![proptest_config(seeded(10))]

    #[test]
    fn the_parameter_sheet_carries_every_change(place in 0..BUILT_IN.len(), seed: u64) {
        let id = BUILT_IN[place].id;
        let mut changed = perturbed(id, seed);
        changed.parameters[0].label = "=SUM(A1), \"quoted\"".into();
        let table = sheet(&changed);
        let csv = table.to_csv().unwrap().into_bytes();
        let xlsx = table.to_xlsx().unwrap();
        for bytes in [csv, xlsx] {
            let read_back = imported(&study(id, &[]), "sheet", bytes).unwrap();
            prop_assert!(read_back == changed);
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn no_text_makes_a_reader_panic(header in select(HEADERS), body in CELLS) {
        let text = format!("{header}\n{body}");
        if let Ok(study) = imported(&study("japan", &[]), "file", text.clone().into_bytes()) {
            prop_assert!(model::check(&study).is_ok());
        }
        let _ = block_on(Inline.collect(upload(&["file"], text.as_bytes())));
        let _ = block_on(Inline.collect(upload(&["file", "file"], text.as_bytes())));
        if let Ok(number) = typed_number("x", &body) {
            prop_assert!(number.is_finite());
        }
        let _ = body.parse::<crate::study::Strategy>();
        prop_assert!(Workspace::unpack(&body).is_err());
        prop_assert!(Workspace::open(text.as_bytes()).is_err());
    }

    #[test]
    fn a_damaged_workbook_or_link_is_refused_or_read_right(at: Index, byte: u8) {
        let norway = study("norway", &[("tests.COL.cost", 1.0)]);

        let mut workbook = sheet(&norway).to_xlsx().unwrap();
        *at.get_mut(&mut workbook) = byte;
        if let Ok(study) = imported(&norway, "book", workbook) {
            prop_assert!(study == norway);
        }

        let mut link = Workspace::new(norway.clone()).to_link().unwrap().into_bytes();
        *at.get_mut(&mut link) = byte;
        if let Ok(workspace) = Workspace::unpack(&String::from_utf8_lossy(&link)) {
            prop_assert!(workspace.study == norway);
        }
    }

    #[test]
    fn a_study_with_any_value_replaced_is_refused_or_runs(
        place in 0..BUILT_IN.len(),
        at: Index,
        value in select(AWKWARD_VALUES),
    ) {
        let mut lean = study(BUILT_IN[place].id, &[]).lean();
        lean.strategies.truncate(2);
        let text = with_value_replaced(&lean.to_toml().unwrap(), at, value);
        match study_file(text.as_bytes()) {
            Ok(study) => exercise(&study),
            Err(error) => prop_assert!(error.to_string().len() > 15),
        }
    }
}

#[test]
fn a_link_is_short_and_one_from_the_future_or_that_expands_hugely_says_so() {
    let workspace = Workspace::new(study("us", &[("risk.irr", 1.52)]));
    assert!(workspace.to_link().unwrap().len() < 400);

    let refusal = |json: &[u8]| Workspace::unpack(&packed(json)).unwrap_err().to_string();
    assert!(refusal(br#"{"format": 2, "novelty": 1}"#).contains("newer version"));
    assert!(refusal(&vec![b' '; 50_000_000]).contains("unpacks to more than"));
}

#[test]
fn dropped_matrices_are_told_apart_by_name() {
    let mut named = upload(&["Parameters.csv", "QALYs.csv", "costs.csv"], b"");
    named.sort_by_name().unwrap();
    let names: Vec<&str> = named.files.iter().map(|file| file.name.as_str()).collect();
    assert_eq!(names, ["costs.csv", "QALYs.csv", "Parameters.csv"]);

    assert!(upload(&["a.csv", "b.csv"], b"").sort_by_name().is_err());
}

#[test]
fn a_what_if_starts_from_the_same_people_at_the_studys_own_inputs() {
    let starting_changes = |changes: &[(&str, f64)]| {
        let start = Workspace::new(crate::testing::study("japan", changes)).starting_point()?;
        Some(start.changes().into_keys().collect::<Vec<_>>())
    };
    let older = ("cohort.start_age", 45.0);
    assert_eq!(starting_changes(&[older]), None);
    let both = starting_changes(&[older, ("tests.FIT.uptake", 0.7)]);
    assert_eq!(both.unwrap(), ["cohort.start_age"]);
}
