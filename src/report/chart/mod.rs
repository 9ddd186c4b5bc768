//! A chart as data. `draw` puts it on any of plotters' back ends.

mod axis;
mod draw;
mod layout;
mod painter;
mod text;

pub use super::style::{Colour, SeriesStyle as Look};
pub use axis::{Axis, Ticks};
pub use layout::Layout;

use super::table::{Cell, Table};

/// In the units of the axes.
pub type At = [f64; 2];

#[derive(Debug, Clone, PartialEq)]
pub enum Mark {
    /// A series, in its own colour, with its symbol here and there.
    Line(Look, Vec<At>),
    /// A line of a given width that belongs to no series.
    Stroke(Colour, f64, Vec<At>),
    Symbol(Look, At, Emphasis),
    /// Many faint points.
    Cloud(Colour, Vec<At>),
    Area(Colour, Vec<At>),
    Bar(Colour, [At; 2]),
    /// A dashed line right across the chart, through a point and in a direction. It does not widen the axes.
    Guide(At, At, String),
    /// A state of a diagram.
    Box(Colour, At, String),
    Arrow(At, At),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Emphasis {
    Full,
    Hollow,
    Small,
}

/// What the pointer finds.
#[derive(Debug, Clone, PartialEq)]
pub struct Hotspot {
    pub at: At,
    pub text: String,
    /// The parameter or strategy that a click leads to.
    pub key: Option<String>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Chart {
    pub x: Axis,
    pub y: Axis,
    pub marks: Vec<Mark>,
    pub legend: Vec<(Key, String)>,
    pub hotspots: Vec<Hotspot>,
    /// The same numbers. Its title and notes are the chart's.
    pub table: Table,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Key {
    Symbol(Look),
    Line(Look),
    Patch(Colour),
}

/// One line of a line chart, or one part of each bar of a bar chart.
pub struct Series {
    pub look: Look,
    pub label: String,
    pub values: Vec<f64>,
}

impl Chart {
    pub fn new(table: Table, x: Axis, y: Axis) -> Self {
        Self {
            x,
            y,
            marks: Vec::new(),
            legend: Vec::new(),
            hotspots: Vec::new(),
            table,
        }
    }

    pub fn with_note(mut self, note: impl ToString) -> Self {
        self.table.notes.push(note.to_string());
        self
    }

    pub fn hover(&mut self, at: At, text: String, key: Option<String>) {
        self.hotspots.push(Hotspot { at, text, key });
    }

    pub fn lines(title: &str, x: Axis, y: Axis, xs: &[f64], series: Vec<Series>) -> Self {
        let columns = [&x.label]
            .into_iter()
            .chain(series.iter().map(|line| &line.label));
        let row = |(place, &at): (usize, &f64)| {
            let cell = |line: &Series| {
                line.values
                    .get(place)
                    .map_or(Cell::blank(), |&value| y.cell(value))
            };
            [x.cell(at)]
                .into_iter()
                .chain(series.iter().map(cell))
                .collect()
        };
        let mut chart = Self::new(
            Table::new(title, columns).with_rows(xs.iter().enumerate().map(row)),
            x,
            y,
        );
        for Series {
            look,
            label,
            values,
        } in series
        {
            let points: Vec<At> = xs.iter().zip(values).map(|(&x, y)| [x, y]).collect();
            for (&at, row) in points.iter().zip(&chart.table.rows) {
                let text = format!("{label}\n{} at {}", chart.y.cell(at[1]).text, row[0].text);
                chart.hotspots.push(Hotspot {
                    at,
                    text,
                    key: None,
                });
            }
            chart.marks.push(Mark::Line(look, points));
            chart.legend.push((Key::Line(look), label));
        }
        chart
    }

    /// A bar for each strategy in `rows`, made of its parts end to end.
    pub fn stacked(
        title: &str,
        x: Axis,
        rows: Vec<Cell>,
        parts: Vec<Series>,
        colour: impl Fn(Look) -> Colour,
    ) -> Self {
        let columns = ["Strategy"]
            .into_iter()
            .chain(parts.iter().map(|part| part.label.as_str()));
        let row = |(place, name): (usize, &Cell)| {
            [name.clone()]
                .into_iter()
                .chain(parts.iter().map(|part| x.cell(part.values[place])))
                .collect()
        };
        let table = Table::new(title, columns).with_rows(rows.iter().enumerate().map(row));
        let mut chart = Self::new(
            table,
            x.including_zero(),
            Axis::rows(rows.iter().map(|name| name.text.clone()).collect()),
        );
        for (place, name) in rows.iter().enumerate() {
            let mut from = 0.0;
            for part in &parts {
                let to = from + part.values[place];
                chart.bar(
                    colour(part.look),
                    place,
                    [from, to],
                    format!(
                        "{}\n{}: {}",
                        name.text,
                        part.label,
                        chart.x.cell(to - from).text
                    ),
                    None,
                );
                from = to;
            }
        }
        if parts.len() > 1 {
            chart.legend = parts
                .into_iter()
                .map(|part| (Key::Patch(colour(part.look)), part.label))
                .collect();
        }
        chart
    }

    /// A bar in one of the rows of [`Axis::rows`].
    pub fn bar(
        &mut self,
        colour: Colour,
        row: usize,
        [from, to]: [f64; 2],
        text: String,
        key: Option<String>,
    ) {
        let row = row as f64;
        self.marks
            .push(Mark::Bar(colour, [[from, row + 0.52], [to, row + 0.9]]));
        self.hover([(from + to) / 2.0, row + 0.7], text, key);
    }
}
