//! The parameters that stand beside PSA results.

use std::collections::HashSet;

use super::amounts::read_cell;
use super::draws::{holds_row_names, names_groups};
use crate::error::{Error, Result};
use crate::import::file::sheet::Row;
use crate::import::listing::quoted;
use crate::import::table::Table;
use crate::import::table::units::Numbers;
use crate::import::text::number::is_number;
use crate::import::text::scale::Scale;
use crate::import::text::vocabulary::Meaning;

pub const PARAMETER: &str = "parameter";

/// The free columns that have a heading and numbers, and are not worked out from the results.
pub fn candidates(table: &Table) -> Vec<usize> {
    let mut columns = table.free_columns();
    columns.retain(|&column| {
        let heading = &table.header.headings[column];
        let names_outcome = heading.has(Meaning::Cost) || heading.names_effect();
        let is_result = heading.mentions("icer nmb inmb nhb inhb inb")
            || (!heading.has(Meaning::Unknown) && heading.is_derived())
            || (names_outcome && heading.is_increment() && heading.remainder().is_empty());
        let has_numbers = table
            .rows
            .iter()
            .take(50)
            .any(|row| is_number(row.cell(column)));
        let is_label =
            heading.text.is_empty() || names_groups(heading) || holds_row_names(table, column);
        has_numbers && !is_result && !is_label
    });
    columns
}

/// Reads `columns`, and any that the user chose, from one of `rows` for each draw. The decision does not rest on a
/// parameter, so one with a faulty cell is left out with a caution, unless the user asked for it.
pub fn read(
    table: &mut Table,
    mut columns: Vec<usize>,
    rows: &[Row],
) -> Result<Vec<(String, Vec<f64>)>> {
    let chosen = table.header.chosen(PARAMETER);
    columns.extend(&chosen);
    columns.sort_unstable();
    columns.dedup();
    let mut parameters = Vec::new();
    let mut names = HashSet::new();
    for column in columns {
        let name = table.header.cells[column];
        let name = if name.is_empty() {
            table.header.headings[column].text.as_str()
        } else {
            name
        }
        .to_string();
        if !names.insert(name.clone()) {
            let place = table.header.describe(column);
            return Err(Error::new(format!(
                "the heading {} stands twice: rename {place}",
                quoted(&name)
            )));
        }
        // The value of knowing a parameter does not depend on its unit.
        let numbers = Numbers {
            column,
            scale: Scale::ONE,
        };
        match rows
            .iter()
            .map(|&row| read_cell(numbers, row, &quoted(&name)))
            .collect()
        {
            Ok(values) => {
                table.assign(column, PARAMETER);
                table.named_in_brackets.push(column);
                parameters.push((name, values));
            }
            Err(error) if chosen.contains(&column) => return Err(error),
            Err(error) => table
                .account
                .caution(format!("A column was not taken as a parameter: {error}.")),
        }
    }
    Ok(parameters)
}
