//! A table, with each cell both as it is shown and as it is exported.

use super::format;
use super::style::SeriesStyle as Look;

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Table {
    pub title: String,
    pub columns: Vec<String>,
    /// The first cell of each row names it.
    pub rows: Vec<Vec<Cell>>,
    pub notes: Vec<String>,
}

/// What a spreadsheet gets.
#[derive(Debug, Clone, PartialEq)]
pub enum Datum {
    Text(String),
    Number(f64),
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Tone {
    #[default]
    Plain,
    Strong,
    Quiet,
    Warning,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Cell {
    pub text: String,
    pub datum: Datum,
    /// As a number, and as text.
    pub standard_error: Option<(f64, String)>,
    pub interval: Option<([f64; 2], String)>,
    pub look: Option<Look>,
    pub tone: Tone,
}

impl Cell {
    fn new(text: String, datum: Datum) -> Self {
        Self {
            text,
            datum,
            standard_error: None,
            interval: None,
            look: None,
            tone: Tone::Plain,
        }
    }

    pub fn text(text: impl ToString) -> Self {
        Self::new(text.to_string(), Datum::Text(text.to_string()))
    }

    /// Shown in words, and exported in the notation.
    pub fn strategy(label: &str, name: &str) -> Self {
        Self::new(label.to_string(), Datum::Text(name.to_string()))
    }

    pub fn number(text: String, value: f64) -> Self {
        Self::new(text, Datum::Number(value))
    }

    pub fn fixed(value: f64, decimals: usize) -> Self {
        Self::number(format::fixed(value, decimals), value)
    }

    pub fn significant(value: f64, digits: i32) -> Self {
        Self::number(format::significant(value, digits), value)
    }

    pub fn percent(share: f64, decimals: usize) -> Self {
        Self::number(format::percent(share, decimals), share)
    }

    pub fn blank() -> Self {
        Self::text("")
    }

    pub fn with_look(self, look: Look) -> Self {
        Self {
            look: Some(look),
            ..self
        }
    }

    pub fn with_tone(self, tone: Tone) -> Self {
        Self { tone, ..self }
    }

    pub fn with_error(self, error: Option<f64>) -> Self {
        Self {
            standard_error: error
                .filter(|&error| error > 0.0)
                .map(|error| (error, format!("SE {}", format::significant(error, 2)))),
            ..self
        }
    }

    pub fn with_interval(self, interval: Option<[f64; 2]>, show: impl Fn(f64) -> String) -> Self {
        Self {
            interval: interval
                .map(|[low, high]| ([low, high], format!("{} to {}", show(low), show(high)))),
            ..self
        }
    }

    /// The small print under the value.
    pub fn details(&self) -> impl Iterator<Item = &String> {
        self.standard_error
            .iter()
            .map(|(_, text)| text)
            .chain(self.interval.iter().map(|(_, text)| text))
    }
}

impl Table {
    pub fn new(title: impl ToString, columns: impl IntoIterator<Item = impl ToString>) -> Self {
        Self {
            title: title.to_string(),
            columns: columns
                .into_iter()
                .map(|column| column.to_string())
                .collect(),
            ..Self::default()
        }
    }

    pub fn with_rows(self, rows: impl IntoIterator<Item = Vec<Cell>>) -> Self {
        Self {
            rows: rows.into_iter().collect(),
            ..self
        }
    }

    pub fn with_note(mut self, note: impl ToString) -> Self {
        self.notes.push(note.to_string());
        self
    }

    /// Whether a column holds numbers, and so lines up on the right.
    pub fn is_numeric(&self, column: usize) -> bool {
        self.rows
            .iter()
            .filter_map(|row| row.get(column))
            .any(|cell| matches!(cell.datum, Datum::Number(_)))
    }
}
