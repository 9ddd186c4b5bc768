//! Whatever a table holds, it is refused or fully accounted for, and never causes a panic.

use proptest::prelude::*;
use proptest::{collection, option, sample};

use super::country::CountryReading;
use super::file::letter;
use super::{Account, Import, Pair, ReadOptions, SurvivalReading, Upload};
use crate::analysis::job::{Inline, Runner, block_on};
use crate::analysis::survival::comparison::Comparison;
use crate::import::NamedFile;
use crate::testing::{seeded, study};

const HEADERS: [&str; 20] = [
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
    "country,age,population,cases,deaths",
    "year,age,mx male,mx female",
    "SEX,N0_4,N5_9,N10_14,N15+",
    "time,status,stage",
    "year,I,II",
    "stage,y1,y5",
    "entry,years,dead,count",
    "sex,age,lx,ex",
    ",Men,,Women,\nAge,2020,2021,2020,2021",
    "Cases\nSite,0-4,5-9,10-14,15+\nMen",
];
/// Parted by bars. The first is empty.
const ODD_CELLS: &str = "|Total|Mean|A|B|M|F|NA|-|é(|$000|%|1,5|\"|40|85+|\
    tests.FIT.uptake|cases|cost|total|9e18|-9223372036854775808";
const WIDEST_ROW: usize = 6;

fn odd_cell() -> impl Strategy<Value = String> {
    let cells: Vec<String> = ODD_CELLS.split('|').map(String::from).collect();
    sample::select(cells)
}

/// A known header with perhaps one more heading, above rows of small numbers among which some cells
/// are odd.
fn table() -> impl Strategy<Value = String> {
    let header = sample::select(&HEADERS[..]);
    let extra_heading = option::of(odd_cell());
    let cell = prop_oneof![12 => "[0-9]", 1 => odd_cell()];
    let rows = collection::vec(collection::vec(cell, WIDEST_ROW), 0..5);
    (header, extra_heading, rows).prop_map(|(header, extra, rows)| as_csv(header, extra, &rows))
}

fn as_csv(header: &str, extra_heading: Option<String>, rows: &[Vec<String>]) -> String {
    let mut text = header.to_string();
    if let Some(heading) = extra_heading {
        text += &format!(",{heading}");
    }
    let width = last_row(&text).len().min(WIDEST_ROW);
    for row in rows {
        text += &format!("\n{}", row[..width].join(","));
    }
    text
}

fn last_row(csv: &str) -> Vec<&str> {
    let line = csv.lines().last().unwrap_or_default();
    line.split(',').collect()
}

/// Perhaps a choice of column, and perhaps one of rows.
fn options() -> impl Strategy<Value = ReadOptions> {
    let column = option::weighted(0.3, "(cost|effect|draw|unused|strategy|value|male)=[A-E]");
    let filter = option::weighted(0.1, "[A-C]=[0-3]");
    (column, filter).prop_map(|(column, filter)| ReadOptions {
        columns: choices(column),
        filters: choices(filter),
        ..ReadOptions::default()
    })
}

fn choices(text: Option<String>) -> Vec<Pair> {
    match text {
        Some(text) => vec![Pair::parse(&text, "").unwrap()],
        None => Vec::new(),
    }
}

/// Checks that each cell in the last row of the file "first" is in a column of the account.
fn assert_columns_listed(csv: &str, account: &Account) {
    let lists_rows = |line: String| line.contains("Row") || line.contains("Titles");
    let left_out_rows = account
        .lines
        .iter()
        .map(ToString::to_string)
        .any(lists_rows);
    // The last line may then be no row of the table.
    if left_out_rows || csv.contains('"') {
        return;
    }
    for (column, cell) in last_row(csv).into_iter().enumerate() {
        let is_listed = account
            .columns
            .iter()
            .any(|listed| listed.file == "first" && listed.column == letter(column));
        assert!(cell.is_empty() || is_listed, "{column}");
    }
}

fn read_in_every_way(first: &str, second: &str, options: &ReadOptions) {
    let files = [
        NamedFile::new("first", first.as_bytes()),
        NamedFile::new("second", second.as_bytes()),
    ];
    // Either answer will do, so long as there is one.
    let _ = Import::read(&study("japan", &[]), &files[..1], options);
    let _ = CountryReading::new(&files, options, Default::default());
    if let Ok(survival) = SurvivalReading::new(&files[0], options) {
        assert_columns_listed(first, &survival.account);
        let _ = Comparison::new("first", &survival.groups, None);
    }
    for count in [1, 2] {
        let upload = Upload {
            files: files[..count].to_vec(),
            options: options.clone(),
            threshold_limit: 1.0,
        };
        let attempt = block_on(Inline.collect(upload)).unwrap().remove(0);
        if let Ok(results) = attempt.result {
            let outcomes = results.draws.costs.iter().chain(&results.draws.effects);
            assert!(outcomes.flatten().all(|number| number.is_finite()));
            assert_columns_listed(first, &results.account);
        }
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_table_is_refused_or_accounted_for(
        first in table(),
        second in table(),
        options in options(),
    ) {
        read_in_every_way(&first, &second, &options);
    }
}
