//! The parameters that stand beside PSA results.

use std::collections::HashSet;

use super::amounts::read_column;
use super::draws::{holds_row_names, names_groups};
use super::figures::Series;
use crate::error::{Phrase, Result};
use crate::import::file::Row;
use crate::import::listing::quoted;
use crate::import::table::{Numbers, Table};
use crate::import::text::{Heading, Meaning, Scale, is_number};

/// The role of a parameter's column.
pub const PARAMETER: &str = "parameter";

/// A parameter's column, read as it stands: the value of knowing a parameter does not depend on its
/// unit.
pub fn unscaled(column: usize) -> Numbers {
    Numbers {
        column,
        scale: Scale::ONE,
    }
}

/// The free columns that have a heading and numbers, and are not worked out from the results.
pub fn candidates(table: &Table) -> Vec<usize> {
    let mut columns = table.free_columns();
    columns.retain(|&column| is_candidate(table, column));
    columns
}

fn is_candidate(table: &Table, column: usize) -> bool {
    let heading = table.heading(column);
    let has_numbers = table.sample().iter().any(|row| is_number(row.cell(column)));
    let is_label =
        heading.text.is_empty() || names_groups(heading) || holds_row_names(table, column);
    has_numbers && !is_label && !is_worked_out(heading)
}

/// Such as "ICER", "Cost per QALY" or "Incremental cost".
fn is_worked_out(heading: &Heading) -> bool {
    let is_only_ratio = heading.is_derived() && !heading.has(Meaning::Unknown);
    let is_only_increment =
        heading.names_outcome() && heading.is_increment() && heading.remainder().is_empty();
    heading.mentions("icer nmb inmb nhb inhb inb") || is_only_ratio || is_only_increment
}

/// Reads `columns`, and any that the user chose, from one of `rows` for each draw.
///
/// The decision does not rest on a parameter, so one with a faulty cell is left out with a caution,
/// unless the user asked for it.
pub fn read(table: &mut Table, mut columns: Vec<usize>, rows: &[Row]) -> Result<Vec<Series>> {
    let chosen = table.header.chosen(PARAMETER);
    columns.extend(&chosen);
    columns.sort_unstable();
    columns.dedup();
    let mut parameters = Vec::new();
    let mut names = HashSet::new();
    for column in columns {
        let name = match table.header.cells[column] {
            "" => table.header.text(column).to_string(),
            cell => cell.to_string(),
        };
        if !names.insert(name.clone()) {
            return Err(table.header.repeated_name(&name, column));
        }
        let what = quoted(&name);
        match read_column(unscaled(column), rows, &what) {
            Ok(values) => {
                table.assign(column, PARAMETER);
                table.named_in_brackets.push(column);
                parameters.push(Series { name, values });
            }
            Err(error) if chosen.contains(&column) => return Err(error),
            Err(error) => {
                let line = Phrase::from("A column was not taken as a parameter: ")
                    .then(error)
                    .then(".");
                table.account.caution(line);
            }
        }
    }
    Ok(parameters)
}
