//! That nothing which is read can cause a panic.

use std::io::Write;

use base64::Engine as _;
use proptest::prelude::*;

use super::Workspace;
use crate::analysis::decision::compare::{Sampling, compare};
use crate::analysis::job::{Inline, Runner, finish};
use crate::analysis::uncertainty::psa::Psa;
use crate::import::{Import, ReadOptions, Upload, study_file, typed_number};
use crate::model::Effect;
use crate::report::inputs::sheet;
use crate::study::{BUILT_IN, Study};
use crate::testing::{seeded, shaken, study};

fn packed(json: &[u8]) -> String {
    let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(json).unwrap();
    base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(encoder.finish().unwrap())
}

/// Runs a study that has passed its checks, which may refuse but must not panic.
fn exercise(study: &Study) {
    let sampling = Sampling::new(study, None, Some(24), 1).unwrap();
    let _ = finish(compare(&Inline, study, sampling));
    let _ = finish(Psa::prepare(&Inline, study, Effect::Qalys, sampling, 1))
        .and_then(|psa| finish(psa.run(&Inline, 1.0, |_| {})));
}

proptest! {
    #![proptest_config(seeded(10))]

    #[test]
    fn the_parameter_sheet_carries_every_change(place in 0..BUILT_IN.len(), seed: u64) {
        let mut changed = shaken(BUILT_IN[place].id, seed);
        changed.parameters[0].label = "=SUM(A1), \"quoted\"".into();
        let table = sheet(&changed);
        for bytes in [table.to_csv().unwrap().into_bytes(), table.to_xlsx().unwrap()] {
            prop_assert!(Import::read(&study(BUILT_IN[place].id, &[]), &[("sheet".into(), bytes)], &ReadOptions::default()).unwrap().study == changed);
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn no_text_makes_a_reader_panic(
        header in prop::sample::select(&["key,value,low,se", "age;male;female", "measure,value,from_age,to_age", "draw,strategy,cost,effect,p", ",A,B", ""][..]),
        body in "((tests.FIT.cost|cases|FIT 40-75|40|41|1e999|0|1,080|85\\+|[-0-9.,%¥０-９e\"+_ ]{0,5}|\\PC)[,;\t\n]){0,24}",
    ) {
        let (japan, text) = (study("japan", &[]), format!("{header}\n{body}"));
        let file = ("file".to_string(), text.clone().into_bytes());
        let imported = Import::read(&japan, std::slice::from_ref(&file), &ReadOptions::default());
        prop_assert!(imported.ok().is_none_or(|import| crate::model::check(&import.study).is_ok()));
        for files in [vec![file.clone()], vec![file.clone(), file]] {
            let _ = finish(Inline.collect(Upload { files, options: ReadOptions::default(), threshold_limit: 1.0 }));
        }
        prop_assert!(typed_number("x", &body).ok().is_none_or(f64::is_finite));
        let _ = body.parse::<crate::study::Strategy>();
        prop_assert!(Workspace::unpack(&body).is_err() && Workspace::open(text.as_bytes()).is_err());
    }

    #[test]
    fn a_damaged_workbook_or_link_is_refused_or_read_right(at: prop::sample::Index, byte: u8) {
        let norway = study("norway", &[("tests.COL.cost", 1.0)]);
        let (mut workbook, mut link) = (sheet(&norway).to_xlsx().unwrap(), Workspace::new(norway.clone()).to_link().unwrap().into_bytes());
        *at.get_mut(&mut workbook) = byte;
        *at.get_mut(&mut link) = byte;
        prop_assert!(Import::read(&norway, &[("book".into(), workbook)], &ReadOptions::default()).ok().is_none_or(|import| import.study == norway));
        prop_assert!(Workspace::unpack(&String::from_utf8_lossy(&link)).ok().is_none_or(|workspace| workspace.study == norway));
    }

    #[test]
    fn a_study_with_any_value_replaced_is_refused_or_runs(
        place in 0..BUILT_IN.len(),
        at: prop::sample::Index,
        value in prop::sample::select(&["0", "1", "2", "-1", "110", "1e300", "1e-300", "nan", "\"x\"", "[]", "{}", "\"cohort.end_age\"", "\"tests.COL.cost\""][..]),
    ) {
        let mut lean = study(BUILT_IN[place].id, &[]).lean();
        lean.strategies.truncate(2);
        let text = lean.to_toml().unwrap();
        let mut lines: Vec<String> = text.lines().map(String::from).collect();
        let prose = ["label", "source", "evidence", "unit", "first", "by = "];
        let fields: Vec<usize> = (0..lines.len()).filter(|&line| lines[line].contains(" = ") && !prose.iter().any(|word| lines[line].starts_with(word))).collect();
        let line = &mut lines[*at.get(&fields)];
        *line = format!("{} = {value}", line.split(" = ").next().unwrap());
        match study_file(lines.join("\n").as_bytes()) {
            Ok(study) => exercise(&study),
            Err(error) => prop_assert!(error.to_string().len() > 15),
        }
    }
}

#[test]
fn a_link_is_short_and_one_from_the_future_or_that_expands_hugely_says_so() {
    assert!(
        Workspace::new(study("us", &[("risk.irr", 1.52)]))
            .to_link()
            .unwrap()
            .len()
            < 400
    );
    let refusal = |json: &[u8]| Workspace::unpack(&packed(json)).unwrap_err().to_string();
    assert!(refusal(br#"{"format": 2, "novelty": 1}"#).contains("newer version"));
    assert!(refusal(&vec![b' '; 50_000_000]).contains("unpacks to more than"));
}

#[test]
fn dropped_matrices_are_told_apart_by_name() {
    let sorted = |names: &[&str]| {
        let mut upload = Upload {
            files: names
                .iter()
                .map(|name| (name.to_string(), Vec::new()))
                .collect(),
            options: ReadOptions::default(),
            threshold_limit: 1.0,
        };
        upload.sort_by_name().map(|()| {
            upload
                .files
                .into_iter()
                .map(|(name, _)| name)
                .collect::<Vec<_>>()
        })
    };
    assert_eq!(
        sorted(&["Parameters.csv", "QALYs.csv", "costs.csv"]).unwrap(),
        ["costs.csv", "QALYs.csv", "Parameters.csv"]
    );
    assert!(sorted(&["a.csv", "b.csv"]).is_err());
}
