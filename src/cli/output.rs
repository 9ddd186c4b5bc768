//! One result, printed in any of the three formats.

use std::iter;

use indexmap::{IndexMap, IndexSet};
use serde::Serialize;
use serde_json::Value;

use crate::error::{Error, Result};
use crate::report::table::{Datum, Table};
use crate::report::{self, Block, export};

/// What `--format` chooses.
#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    #[default]
    Table,
    Csv,
    Json,
}

/// A subcommand's results, ready for each format.
pub struct Output {
    blocks: Vec<Block>,
    json: Value,
    csv: Csv,
}

/// Where the rows of the CSV come from.
pub enum Csv {
    /// A row for each member of this array of the JSON, with dots in the names of nested fields.
    Field(&'static str),
    /// The same for an array that the JSON does not have.
    Rows(Value),
    Table(Table),
}

impl Output {
    /// `blocks` are what is printed by default, for people to read.
    pub fn new(blocks: Vec<Block>, json: impl Serialize, csv: Csv) -> Result<Self> {
        let json = report::json::tree(&json)?;
        Ok(Self { blocks, json, csv })
    }

    /// The text for stdout.
    pub fn render(self, format: Format) -> Result<String> {
        match format {
            Format::Table => {
                let texts: Vec<String> = self.blocks.iter().map(block_text).collect();
                Ok(texts.join("\n"))
            }
            Format::Csv => match self.csv {
                Csv::Field(field) => array_as_csv(&self.json[field]),
                Csv::Rows(rows) => array_as_csv(&rows),
                Csv::Table(table) => table.to_csv(),
            },
            Format::Json => {
                let text = serde_json::to_string_pretty(&self.json).map_err(Error::new)?;
                Ok(text + "\n")
            }
        }
    }
}

fn block_text(block: &Block) -> String {
    match block {
        Block::Finding(text) => format!("{text}\n"),
        Block::Caution(text) => format!("Caution: {text}\n"),
        Block::Table(table) => table.to_text(),
        Block::Chart(chart) => chart.table.to_text(),
    }
}

/// A row's values, by the heading of their column.
type Row = IndexMap<String, Datum>;

/// With a column for every field that any member has.
fn array_as_csv(array: &Value) -> Result<String> {
    let mut rows = Vec::new();
    if let Value::Array(members) = array {
        for member in members {
            let mut row = Row::new();
            flatten(String::new(), member, &mut row);
            rows.push(row);
        }
    }
    let columns: IndexSet<&String> = rows.iter().flat_map(Row::keys).collect();
    let header = columns.iter().map(|&name| Datum::Text(name.clone()));
    let records = rows.iter().map(|row| record(row, &columns));
    export::csv(iter::once(header.collect()).chain(records))
}

fn record(row: &Row, columns: &IndexSet<&String>) -> Vec<Datum> {
    let datum = |&column: &&String| row.get(column).cloned().unwrap_or(Datum::BLANK);
    columns.iter().map(datum).collect()
}

/// Puts each number or text within `value` into `row`, under a path such as `tests.FIT`. The
/// members of a list are numbered from 1.
fn flatten(path: String, value: &Value, row: &mut Row) {
    match value {
        Value::Object(fields) => {
            for (name, field) in fields {
                flatten(within(&path, name), field, row);
            }
        }
        Value::Array(members) => {
            for (place, member) in members.iter().enumerate() {
                let number = (place + 1).to_string();
                flatten(within(&path, &number), member, row);
            }
        }
        single => {
            row.insert(path, datum(single));
        }
    }
}

fn within(path: &str, name: &str) -> String {
    if path.is_empty() {
        name.to_string()
    } else {
        format!("{path}.{name}")
    }
}

fn datum(value: &Value) -> Datum {
    if let Some(number) = value.as_f64() {
        return Datum::Number(number);
    }
    match value {
        Value::Null => Datum::BLANK,
        Value::String(text) => Datum::Text(text.clone()),
        true_or_false => Datum::Text(true_or_false.to_string()),
    }
}
