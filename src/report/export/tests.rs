//! A download explains itself, and can still be imported.

use std::io::Cursor;

use calamine::{Data, Reader, Xlsx};

use super::{Caption, Origin};
use crate::analysis::decision::compare::{Results, Sampling, compare};
use crate::analysis::job::{Inline, Runner, block_on};
use crate::analysis::planning::efficiency::{Axes, efficiency};
use crate::analysis::planning::projection::project;
use crate::analysis::uncertainty::draws::Draws;
use crate::analysis::uncertainty::dsa;
use crate::analysis::uncertainty::evaluator::Evaluator;
use crate::analysis::uncertainty::psa::PsaWithVerdicts;
use crate::import::{Import, NamedFile, ReadOptions, Upload};
use crate::model::Effect;
use crate::report::chart::{Axis, Chart, Picture, Series};
use crate::report::decision::{self, Spread, outcomes};
use crate::report::planning::answer::Answering;
use crate::report::planning::design::Design;
use crate::report::planning::projection::{self, Basis, Topic};
use crate::report::style::SeriesStyle;
use crate::report::table::Table;
use crate::report::uncertainty::{self, information, sensitivity};
use crate::report::{Block, Framing, inputs};
use crate::study::Study;
use crate::study::planning::Outlook;
use crate::testing::study;

fn japan() -> Study {
    study("japan", &[("tests.FIT.uptake", 0.7)])
}

fn sampling(study: &Study) -> Sampling {
    Sampling::new(study, None, None, 1).unwrap()
}

fn results(study: &Study) -> Results {
    block_on(compare(&Inline, study, sampling(study))).unwrap()
}

fn draws(study: &Study) -> Draws {
    let psa = PsaWithVerdicts::run(&Inline, study, Effect::Qalys, sampling(study), 16);
    block_on(psa).unwrap().draws
}

/// The text of each element, with the lines of a paragraph joined again.
fn text_of_svg(svg: &str) -> String {
    let texts = svg.split("<text").skip(1);
    let lines = texts.map(|text| text.split(['>', '<']).nth(1).unwrap().trim());
    Vec::from_iter(lines).join(" ").replace("&apos;", "'")
}

fn text_of_xlsx(bytes: Vec<u8>) -> String {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).unwrap();
    assert!(workbook.worksheet_formula("Sheet1").unwrap().is_empty());
    let sheet = workbook.worksheet_range("Sheet1").unwrap();
    Vec::from_iter(sheet.used_cells().map(|(_, _, cell)| Data::to_string(cell))).join("\n")
}

/// Every kind of download must have the title, the study, the footnotes and each of `expected`.
#[track_caller]
fn explains(block: impl Into<Block>, study: &Study, expected: &[&str]) {
    let block = block.into();
    let table = match &block {
        Block::Table(table) => table,
        Block::Chart(chart) => &chart.table,
        other => panic!("{other:?} has no download"),
    };
    let caption = Caption::new(table, Origin::Study, study);
    let mut downloads = vec![
        table
            .to_captioned_csv(&caption)
            .unwrap()
            .replace("\"\"", "\""),
        text_of_xlsx(table.to_captioned_xlsx(&caption).unwrap()),
    ];
    if let Block::Chart(chart) = &block {
        let svg = Picture::captioned(chart, &caption, 640.0).to_svg().unwrap();
        downloads.push(text_of_svg(&svg).replace("&quot;", "\""));
    }
    let mut wanted = vec![table.title.as_str(), &study.title];
    wanted.extend(table.notes.iter().map(String::as_str));
    wanted.extend(expected);
    for download in downloads {
        for words in &wanted {
            assert!(download.contains(words), "no {words} in {download}");
        }
    }
}

#[test]
fn whatever_depends_on_the_threshold_states_it() {
    let japan = japan();
    let framing = Framing::new(&japan, Effect::Qalys, 0);
    let draws = draws(&japan);
    let frontier = draws.frontier();
    let slots = ["tests.FIT.uptake", "tests.FIT.cost"].map(|key| japan.slot(key).unwrap());
    let evaluator = Evaluator::prepare(&Inline, &japan, Effect::Qalys, sampling(&japan), &slots);
    let evaluator = block_on(evaluator).unwrap();
    let two_way = block_on(dsa::two_way(&Inline, &evaluator, slots[0], slots[1])).unwrap();
    let blocks: [Block; 9] = [
        decision::icer_table(&framing, &frontier, None, Some(&draws)).into(),
        decision::plane(&framing, &frontier, Spread::Clouds(&draws)).into(),
        uncertainty::quadrants(&framing, &draws).into(),
        uncertainty::acceptability(&framing, &draws).into(),
        uncertainty::pairwise_acceptability(&framing, &draws).into(),
        uncertainty::acceptability_frontier(&framing, &draws).into(),
        uncertainty::expected_loss(&framing, &draws).into(),
        information::evppi(&framing, &[], 1e5).into(),
        sensitivity::map(&framing, &japan, &two_way).into(),
    ];
    for block in blocks {
        explains(
            block,
            &japan,
            &["¥5,000,000 per QALY", "FIT participation: 70%"],
        );
    }
}

#[test]
fn yearly_figures_name_both_programmes_and_every_line() {
    let mut japan = study("japan", &[]);
    japan
        .set_strategies(&["FIT 45-75, 1", "FIT 50-70, 2"])
        .unwrap();
    let outlook = Outlook {
        current: Some("FIT 40-75, 1".into()),
        years: Some(6),
        ..Outlook::default()
    };
    japan.change_projection(&outlook).unwrap();
    let projection = block_on(project(&Inline, &japan, sampling(&japan), |_| {})).unwrap();
    let [so_far, chosen, other] = ["ages 40 to 75", "ages 45 to 75", "ages 50 to 70"];

    for chart in projection::charts(&projection, 0) {
        explains(chart, &japan, &[so_far, chosen, other, "no forecast"]);
    }
    explains(projection::summary(&projection), &japan, &[so_far]);
    let table = projection::by_year(&projection, 0, Topic::Overview, Basis::Differences);
    explains(table, &japan, &[so_far, chosen]);

    let answering = Answering {
        study: &japan,
        framing: &Framing::new(&japan, Effect::Qalys, 0),
        projection: &projection,
    };
    let answer = answering.changes(|_| None);
    for block in answer.explained([answer.leading_charts(), answer.tables.clone()].concat()) {
        explains(block, &japan, &[so_far, other, &answer.notes[0]]);
    }
}

#[test]
fn a_spreadsheet_says_what_its_bare_numbers_are() {
    let japan = japan();
    let framing = Framing::new(&japan, Effect::Qalys, 0);
    let charts = outcomes::charts(&framing, &results(&japan)).unwrap();
    explains(charts[0].clone(), &japan, &["Cases per 100,000 a year"]);
    explains(
        charts[3].clone(),
        &japan,
        &["Discounted cost per person", "¥"],
    );
}

#[test]
fn a_grid_says_what_its_symbols_and_figures_mean() {
    let japan = japan();
    let results = results(&japan);
    let design = Design {
        framing: &Framing::new(&japan, Effect::Qalys, 0),
        results: &results,
        axes: Axes::CostQalys,
        within_class: false,
        efficiency: &efficiency(&results, Axes::CostQalys, false),
        class: None,
        own: &[],
    };
    explains(
        design.chart(),
        &japan,
        &["Discounted, against no screening"],
    );
}

#[test]
fn only_what_comes_from_the_open_study_is_credited_to_it() {
    let japan = japan();
    let origin = |origin| Caption::new(&Table::default(), origin, &japan).origin;
    assert!(origin(Origin::UnchangedStudy).contains(&japan.title));
    assert!(!origin(Origin::UnchangedStudy).contains("70%"));
    for own in [
        Origin::OwnResults,
        Origin::OwnSurvival,
        Origin::OwnPopulation,
    ] {
        assert!(!origin(own).contains("Japan"));
    }
}

#[test]
fn a_users_text_stays_text() {
    let text = "=1+1;=2,\"</text><script>a&b\u{1}\n@c";
    let series = Series {
        style: SeriesStyle(1),
        label: text.into(),
        values: vec![1.0, 1.0],
    };
    let [x, y] = [Axis::plain("x"), Axis::plain(text)];
    let chart = Chart::lines(text, x, y, &[0.0, 1.0], vec![series]).with_note(text);
    let mut japan = japan();
    japan.title = text.into();
    let caption = Caption::new(&chart.table, Origin::Study, &japan);

    let svg = Picture::captioned(&chart, &caption, 640.0)
        .to_svg()
        .unwrap();
    assert_eq!(svg.matches("&lt;/text&gt;&lt;script&gt;a&amp;b").count(), 5);
    assert!(!svg.contains("<script") && !svg.contains('\u{1}'));
    assert!(text_of_xlsx(chart.table.to_captioned_xlsx(&caption).unwrap()).starts_with("=1+1"));

    // In much of Europe a spreadsheet parts cells at semicolons.
    let csv = chart.table.to_captioned_csv(&caption).unwrap();
    let (_, below) = csv.split_once("\n\n").unwrap();
    for delimiter in [b',', b';'] {
        let mut reader = csv::ReaderBuilder::new();
        reader.has_headers(false).delimiter(delimiter);
        for record in reader.from_reader(below.as_bytes()).records() {
            let record = record.unwrap();
            assert!(
                record.len() == 1 && record[0].starts_with("# "),
                "{record:?}"
            );
        }
    }
}

/// As CSV and as xlsx.
fn files(table: &Table, study: &Study) -> [NamedFile; 2] {
    let caption = Caption::new(table, Origin::Study, study);
    let csv = table.to_captioned_csv(&caption).unwrap().into_bytes();
    let xlsx = table.to_captioned_xlsx(&caption).unwrap();
    [csv, xlsx].map(|bytes| NamedFile::new("download", bytes))
}

#[test]
fn the_parameters_can_be_imported_again() {
    let changed = japan();
    for file in files(&inputs::sheet(&changed), &changed) {
        let import = Import::read(&study("japan", &[]), &[file], &ReadOptions::default());
        assert!(import.unwrap().study == changed);
    }
}

#[test]
fn results_are_imported_as_they_are_without_a_caption() {
    let read = |file: NamedFile| {
        let upload = Upload {
            files: vec![file],
            options: ReadOptions::default(),
            threshold_limit: 1.0,
        };
        let attempt = block_on(Inline.collect(upload)).unwrap().remove(0);
        let results = attempt.result.unwrap();
        (results.draws, results.account.cautions.len())
    };
    let mut japan = japan();
    japan.title = "Japan, costs in millions, DALYs per 1,000 people".into();
    let framing = Framing::new(&japan, Effect::Qalys, 0);
    let draws = draws(&japan);
    let frontier = draws.frontier();
    for table in [
        decision::icer_table(&framing, &frontier, None, None),
        decision::icer_table(&framing, &frontier, None, Some(&draws)),
    ] {
        let bare = read(NamedFile::new("bare", table.to_csv().unwrap().into_bytes()));
        for file in files(&table, &japan) {
            assert_eq!(read(file), bare, "{}", table.title);
        }
    }
}
