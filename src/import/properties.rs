//! Whatever a table holds, it is refused or fully accounted for, and never causes a panic.

use proptest::prelude::*;

use super::file::sheet::letter;
use super::{Import, Pair, ReadOptions, Upload};
use crate::analysis::job::{Inline, Runner, finish};
use crate::testing::{seeded, study};

const HEADERS: [&str; 10] = [
    "strategy,cost,effect",
    "sim,strategy,cost ($000),DALYs,grp",
    "Cost (A),QALYs (A),Cost (B),QALYs (B)",
    ",c.A,e.A,c.B,e.B",
    "run,A,,B\n,Cost,Effect,Cost,Effect",
    ",A,B",
    "0,1",
    "key,value (%),sd,unit",
    "age,sex,qx (per 1000)",
    "measure,value,per",
];
const ODD_CELLS: &str = "|Total|Mean|A|B|M|F|NA|-|é(|$000|%|1,5|\"|40|85+|\
    tests.FIT.uptake|cases|cost|total|9e18|-9223372036854775808";

/// A known header with perhaps one more heading, above rows of small numbers among which some cells are odd.
fn table() -> impl Strategy<Value = String> {
    let odd = || prop::sample::select(ODD_CELLS.split('|').map(String::from).collect::<Vec<_>>());
    let cell = prop_oneof![12 => "[0-9]", 1 => odd()];
    let rows = prop::collection::vec(prop::collection::vec(cell, 6), 0..5);
    (
        prop::sample::select(&HEADERS[..]),
        prop::option::of(odd()),
        rows,
    )
        .prop_map(|(header, extra, rows)| {
            let mut text = extra.map_or(header.to_string(), |extra| format!("{header},{extra}"));
            let width = text
                .lines()
                .last()
                .unwrap_or_default()
                .split(',')
                .count()
                .min(6);
            for row in rows {
                text += &format!("\n{}", row[..width].join(","));
            }
            text
        })
}

fn options() -> impl Strategy<Value = ReadOptions> {
    let column = prop::option::weighted(0.3, "(cost|effect|draw|unused|strategy|value|male)=[A-E]");
    let filter = prop::option::weighted(0.1, "[A-C]=[0-3]");
    let pairs =
        |text: Option<String>| Vec::from_iter(text.map(|text| Pair::parse(&text, "").unwrap()));
    (column, filter).prop_map(move |(column, filter)| ReadOptions {
        columns: pairs(column),
        filters: pairs(filter),
        ..ReadOptions::default()
    })
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_table_is_refused_or_accounted_for(first in table(), second in table(), options in options()) {
        let files = [("first".to_string(), first.clone().into_bytes()), ("second".into(), second.into_bytes())];
        let _ = Import::read(&study("japan", &[]), &files[..1], &options);
        for count in [1, 2] {
            let upload = Upload { files: files[..count].to_vec(), options: options.clone(), threshold_limit: 1.0 };
            let Ok(results) = finish(Inline.collect(upload)).unwrap().remove(0).results else { continue };
            prop_assert!(results.draws.costs.iter().chain(&results.draws.effects).flatten().all(|x| x.is_finite()));
            let lists_rows = |line: String| line.contains("Row") || line.contains("Titles");
let mut lines = results.account.lines.iter().map(ToString::to_string);
            if first.contains('"') || lines.any(lists_rows) {
                continue;
            }
            for (column, cell) in first.lines().last().unwrap_or_default().split(',').enumerate() {
                let mut listed = results.account.columns.iter().filter(|each| each.file == "first");
                prop_assert!(cell.is_empty() || listed.any(|each| each.column == letter(column)), "{column}");
            }
        }
    }
}
