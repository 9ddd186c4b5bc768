//! One result, printed in any of the three formats.

use indexmap::{IndexMap, IndexSet};
use serde_json::Value;

use crate::error::{Error, Result};
use crate::report::table::{Datum, Table};
use crate::report::{Block, export};

#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub enum Format {
    #[default]
    Table,
    Csv,
    Json,
}

pub struct Output {
    pub blocks: Vec<Block>,
    pub json: Value,
    pub csv: Csv,
}

pub enum Csv {
    /// A row for each member of this array of the JSON, with dots in the names of nested fields.
    Field(&'static str),
    Table(Table),
}

impl Output {
    pub fn render(self, format: Format) -> Result<String> {
        match (format, self.csv) {
            (Format::Json, _) => serde_json::to_string_pretty(&self.json)
                .map(|text| text + "\n")
                .map_err(Error::new),
            (Format::Csv, Csv::Table(table)) => table.to_csv(),
            (Format::Csv, Csv::Field(field)) => {
                flat_csv(self.json[field].as_array().map_or(&[], Vec::as_slice))
            }
            (Format::Table, _) => Ok(self.blocks.iter().map(text).collect::<Vec<_>>().join("\n")),
        }
    }
}

fn text(block: &Block) -> String {
    match block {
        Block::Finding(text) => format!("{text}\n"),
        Block::Caution(text) => format!("Caution: {text}\n"),
        Block::Table(table) => table.to_text(),
        Block::Chart(chart) => chart.table.to_text(),
    }
}

fn flatten(path: String, value: &Value, fields: &mut IndexMap<String, Datum>) {
    let within = |name: &dyn std::fmt::Display| {
        if path.is_empty() {
            name.to_string()
        } else {
            format!("{path}.{name}")
        }
    };
    let datum = match value {
        Value::Object(members) => {
            return members
                .iter()
                .for_each(|(name, member)| flatten(within(name), member, fields));
        }
        Value::Array(members) => {
            return (1..)
                .zip(members)
                .for_each(|(place, member)| flatten(within(&place), member, fields));
        }
        Value::String(text) => Datum::Text(text.clone()),
        Value::Null => Datum::Text(String::new()),
        other => other
            .as_f64()
            .map_or_else(|| Datum::Text(other.to_string()), Datum::Number),
    };
    fields.insert(path, datum);
}

fn flat_csv(members: &[Value]) -> Result<String> {
    let mut rows = vec![IndexMap::new(); members.len()];
    rows.iter_mut()
        .zip(members)
        .for_each(|(fields, member)| flatten(String::new(), member, fields));
    let columns: IndexSet<&String> = rows.iter().flat_map(IndexMap::keys).collect();
    let record = |row: &IndexMap<String, Datum>| {
        columns
            .iter()
            .map(|&column| {
                row.get(column)
                    .cloned()
                    .unwrap_or(Datum::Text(String::new()))
            })
            .collect()
    };
    export::csv(
        [columns
            .iter()
            .map(|column| Datum::Text(column.to_string()))
            .collect()]
        .into_iter()
        .chain(rows.iter().map(record)),
    )
}
