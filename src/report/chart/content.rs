//! What a chart shows, whatever its size and wherever it is drawn.

use super::{Axis, Mark, Position};
use crate::report::style::{Colour, SeriesStyle};
use crate::report::table::Table;

/// A picture of some numbers, and a table of them.
#[derive(Debug, Clone, PartialEq)]
pub struct Chart {
    pub x: Axis,
    pub y: Axis,
    /// Each is drawn over those before it.
    pub marks: Vec<Mark>,
    pub legend: Vec<LegendEntry>,
    /// Entries that only a download has, because the page names them somewhere else.
    pub legend_of_download: Vec<LegendEntry>,
    /// Each is written beside its point if there is room, the first first.
    pub point_names: Vec<(Position, String)>,
    /// In the order in which the keyboard visits them.
    pub hotspots: Vec<Hotspot>,
    /// The same numbers. Its title and notes are the chart's.
    pub table: Table,
}

/// What one colour or symbol stands for.
#[derive(Debug, Clone, PartialEq)]
pub struct LegendEntry {
    pub swatch: Swatch,
    pub label: String,
    /// The line that it names, if any. Where there is room, it stands beside that instead.
    pub line: Vec<Position>,
}

/// The sample of a mark that a legend shows.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Swatch {
    Symbol(SeriesStyle),
    /// With its symbol on it.
    Line(SeriesStyle),
    /// A plain line.
    Rule(Colour),
    Patch(Colour),
}

/// A place that shows some text when the pointer is near it.
#[derive(Debug, Clone, PartialEq)]
pub struct Hotspot {
    pub at: Position,
    pub text: String,
    /// The parameter or strategy that a click leads to.
    pub key: Option<String>,
}

impl Chart {
    /// With nothing drawn yet.
    pub fn new(table: Table, x: Axis, y: Axis) -> Self {
        Self {
            x,
            y,
            marks: Vec::new(),
            legend: Vec::new(),
            legend_of_download: Vec::new(),
            point_names: Vec::new(),
            hotspots: Vec::new(),
            table,
        }
    }

    /// With one more paragraph below it.
    pub fn with_note(mut self, note: impl ToString) -> Self {
        self.table.notes.push(note.to_string());
        self
    }

    /// With more paragraphs for a download.
    pub fn with_context(mut self, paragraphs: impl IntoIterator<Item = String>) -> Self {
        self.table.context.extend(paragraphs);
        self
    }

    /// Adds a mark behind all that are there.
    pub fn add_behind(&mut self, mark: Mark) {
        self.marks.insert(0, mark);
    }

    /// Adds an entry at the end of the legend.
    pub fn add_to_legend(&mut self, swatch: Swatch, label: &str) {
        self.name_line(swatch, label, Vec::new());
    }

    /// Names the line through these points: beside it, or else in the legend.
    pub fn name_line(&mut self, swatch: Swatch, label: &str, line: Vec<Position>) {
        let label = label.to_string();
        self.legend.push(LegendEntry {
            swatch,
            label,
            line,
        });
    }

    /// Adds a hotspot on which a click leads nowhere.
    pub fn add_tooltip(&mut self, at: Position, text: String) {
        self.hotspots.push(Hotspot {
            at,
            text,
            key: None,
        });
    }
}
