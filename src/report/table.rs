//! A table, with each cell both as it is shown and as it is exported.

use super::format;
use super::style::SeriesStyle;

/// The significant digits of a standard error.
const ERROR_DIGITS: i32 = 2;

/// Rows of cells under headings.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Table {
    pub title: String,
    /// The heading of each.
    pub columns: Vec<String>,
    /// The first cell of each row names it.
    pub rows: Vec<Vec<Cell>>,
    /// Paragraphs to go below it.
    pub notes: Vec<String>,
    /// Paragraphs that only a download gets, because the page says the same somewhere around it.
    pub context: Vec<String>,
    /// What its numbers are, where the headings name only series. It is the label of a chart's axis.
    pub quantity: Option<String>,
}

/// What a spreadsheet gets.
#[derive(Debug, Clone, PartialEq)]
pub enum Datum {
    Text(String),
    /// At full precision.
    Number(f64),
}

impl Datum {
    /// An empty cell.
    pub const BLANK: Self = Self::Text(String::new());
}

/// How much a cell stands out on the page.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Tone {
    #[default]
    Plain,
    Strong,
    Quiet,
    Warning,
}

/// One value, with any small print that goes under it.
#[derive(Debug, Clone, PartialEq)]
pub struct Cell {
    /// As it is shown: rounded, and with its unit.
    pub text: String,
    pub datum: Datum,
    /// As a number, and as text.
    pub standard_error: Option<(f64, String)>,
    /// As its low and high ends, and as text.
    pub interval: Option<([f64; 2], String)>,
    /// The series whose symbol stands beside the text.
    pub style: Option<SeriesStyle>,
    pub tone: Tone,
}

impl Cell {
    fn new(text: String, datum: Datum) -> Self {
        Self {
            text,
            datum,
            standard_error: None,
            interval: None,
            style: None,
            tone: Tone::Plain,
        }
    }

    /// Shown and exported alike.
    pub fn text(text: impl ToString) -> Self {
        Self::new(text.to_string(), Datum::Text(text.to_string()))
    }

    /// Shown in words, and exported in the notation.
    pub fn strategy(label: &str, name: &str) -> Self {
        Self::new(label.to_string(), Datum::Text(name.to_string()))
    }

    /// Shown as `text`, and exported as `value`.
    pub fn number(text: String, value: f64) -> Self {
        Self::new(text, Datum::Number(value))
    }

    /// A number shown with so many decimals.
    pub fn fixed(value: f64, decimals: usize) -> Self {
        Self::number(format::fixed(value, decimals), value)
    }

    /// A number shown to so many significant digits.
    pub fn significant(value: f64, digits: i32) -> Self {
        Self::number(format::significant(value, digits), value)
    }

    /// Shown as a percentage, and exported as a share from 0 to 1.
    pub fn percent(share: f64, decimals: usize) -> Self {
        Self::number(format::percent(share, decimals), share)
    }

    /// Where nothing applies.
    pub fn blank() -> Self {
        Self::text("")
    }

    /// With a series' symbol beside it.
    pub fn with_style(mut self, style: SeriesStyle) -> Self {
        self.style = Some(style);
        self
    }

    /// Made to stand out more, or less.
    pub fn with_tone(mut self, tone: Tone) -> Self {
        self.tone = tone;
        self
    }

    /// With a standard error, if there is one above zero.
    pub fn with_error(mut self, standard_error: Option<f64>) -> Self {
        if let Some(error) = standard_error
            && error > 0.0
        {
            let text = format!("SE {}", format::significant(error, ERROR_DIGITS));
            self.standard_error = Some((error, text));
        }
        self
    }

    /// With an interval, if there is one. `show` gives the text of each end.
    pub fn with_interval(
        mut self,
        interval: Option<[f64; 2]>,
        show: impl Fn(f64) -> String,
    ) -> Self {
        if let Some([low, high]) = interval {
            let text = format!("{} to {}", show(low), show(high));
            self.interval = Some(([low, high], text));
        }
        self
    }
}

impl Table {
    /// With no rows yet.
    pub fn new(title: impl ToString, columns: impl IntoIterator<Item = impl ToString>) -> Self {
        let headings = columns.into_iter().map(|heading| heading.to_string());
        Self {
            title: title.to_string(),
            columns: headings.collect(),
            ..Self::default()
        }
    }

    /// With one more paragraph below it.
    pub fn with_note(mut self, note: impl ToString) -> Self {
        self.notes.push(note.to_string());
        self
    }

    /// With more paragraphs for a download.
    pub fn with_context(mut self, paragraphs: impl IntoIterator<Item = String>) -> Self {
        self.context.extend(paragraphs);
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
