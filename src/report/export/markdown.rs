//! A table as plain text.

use crate::report::table::{Cell, Datum, Table};

/// In characters, so that there are three dashes under every heading.
const LEAST_WIDTH: usize = 3;
/// A longer cell overruns its column, so that the others are not all padded to its length.
const MOST_WIDTH: usize = 200;

impl Table {
    /// A Markdown table that also lines up in a terminal. Strategies are in the notation.
    pub fn to_text(&self) -> String {
        let headings: Vec<String> = self.columns.iter().map(|text| escaped(text)).collect();
        let mut rows: Vec<Vec<String>> = Vec::new();
        for row in &self.rows {
            rows.push(row.iter().map(cell_text).collect());
        }

        let mut columns = Vec::new();
        for (place, heading) in headings.iter().enumerate() {
            let cells = rows.iter().filter_map(|row| row.get(place));
            let lengths = cells.chain([heading]).map(|text| text.chars().count());
            columns.push(Column {
                width: lengths.max().unwrap_or(0).clamp(LEAST_WIDTH, MOST_WIDTH),
                is_numeric: self.is_numeric(place),
            });
        }
        let rules: Vec<String> = columns.iter().map(Column::rule).collect();

        let mut text = format!("{}\n\n", self.title);
        text += &line(&headings, &columns);
        text += &line(&rules, &columns);
        for row in &rows {
            text += &line(row, &columns);
        }
        for note in &self.notes {
            text += &format!("\n{note}\n");
        }
        text
    }
}

struct Column {
    /// In characters.
    width: usize,
    /// Numbers line up on the right.
    is_numeric: bool,
}

impl Column {
    fn padded(&self, text: &str) -> String {
        let width = self.width;
        if self.is_numeric {
            format!("{text:>width$}")
        } else {
            format!("{text:<width$}")
        }
    }

    /// The dashes under its heading. A colon at their end tells Markdown to align it on the right.
    fn rule(&self) -> String {
        let end = if self.is_numeric { ":" } else { "-" };
        "-".repeat(self.width - 1) + end
    }
}

fn line(cells: &[String], columns: &[Column]) -> String {
    let mut padded = Vec::new();
    for (text, column) in cells.iter().zip(columns) {
        padded.push(column.padded(text));
    }
    format!("| {} |\n", padded.join(" | "))
}

/// The value, and then its small print in brackets.
fn cell_text(cell: &Cell) -> String {
    let mut text = match &cell.datum {
        Datum::Text(exported) => exported.clone(),
        Datum::Number(_) => cell.text.clone(),
    };
    if let Some((_, standard_error)) = &cell.standard_error {
        text += &format!(" ({standard_error})");
    }
    if let Some((_, interval)) = &cell.interval {
        text += &format!(" ({interval})");
    }
    escaped(&text)
}

/// With nothing in it that would end a cell or a row.
fn escaped(text: &str) -> String {
    text.replace(char::is_control, " ").replace('|', "\\|")
}
