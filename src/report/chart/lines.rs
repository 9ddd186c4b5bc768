//! Line charts.

use std::collections::VecDeque;

use super::content::LegendEntry;
use super::{Axis, Chart, Emphasis, Mark, Position, Swatch};
use crate::report::style::SeriesStyle;
use crate::report::table::{Cell, Table};

/// Of a line that is only there for context.
const FAINT_OPACITY: f64 = 0.35;
const FAINT_WIDTH: f64 = 1.0;
const BAND_OPACITY: f64 = 0.16;

/// One line of a line chart.
pub struct Series {
    pub style: SeriesStyle,
    pub label: String,
    /// Its height at each of the chart's x values.
    pub values: Vec<f64>,
}

impl Chart {
    /// A line for each series. The table has a row for each x value, and a column for each series.
    pub fn lines(title: &str, x: Axis, y: Axis, x_values: &[f64], series: Vec<Series>) -> Self {
        let mut table = Table::new(title, [&x.label]);
        table.quantity = Some(y.label.clone());
        for &value in x_values {
            table.rows.push(vec![x.cell(value)]);
        }
        let mut chart = Self::new(table, x, y);
        for line in series {
            let points = chart.tabulate(x_values, &line);
            chart.marks.push(Mark::Line(line.style, points.clone()));
            chart.name_line(Swatch::Line(line.style), &line.label, points);
        }
        chart
    }

    /// Adds what was observed at the same x values, as points and not as a line.
    pub fn add_observed(&mut self, label: &str, x_values: &[f64], values: Vec<f64>) {
        let series = Series {
            style: SeriesStyle::BLACK,
            label: label.into(),
            values,
        };
        for point in self.tabulate(x_values, &series) {
            self.marks
                .push(Mark::Symbol(series.style, point, Emphasis::Hollow));
        }
        self.add_to_legend(Swatch::Symbol(series.style), &series.label);
    }

    /// Adds a line behind the others, at the same x values. Its tooltips and its column name it,
    /// and so does a download's legend, but not the page's.
    pub fn add_faint_line(&mut self, x_values: &[f64], series: &Series) {
        let points = self.tabulate(x_values, series);
        let colour = series.style.colour().faded(FAINT_OPACITY);
        self.legend_of_download.push(LegendEntry {
            swatch: Swatch::Rule(colour),
            label: series.label.clone(),
            line: Vec::new(),
        });
        self.add_behind(Mark::Stroke {
            colour,
            width: FAINT_WIDTH,
            points,
        });
    }

    /// Shades the range around a series, and says so in the legend.
    pub fn add_band(&mut self, style: SeriesStyle, x_values: &[f64], intervals: &[[f64; 2]]) {
        self.shade(style, "95% range", x_values, intervals);
        let colour = style.colour().faded(BAND_OPACITY);
        self.add_to_legend(Swatch::Patch(colour), "95% range after the switch");
    }

    /// Shades a range at the same x values, and gives each end a column under this `name`.
    pub fn shade(
        &mut self,
        style: SeriesStyle,
        name: &str,
        x_values: &[f64],
        intervals: &[[f64; 2]],
    ) {
        let mut outline = VecDeque::new();
        for ((row, &x), &[low, high]) in self.table.rows.iter_mut().zip(x_values).zip(intervals) {
            row.extend([self.y.cell(low), self.y.cell(high)]);
            outline.push_front([x, low]);
            outline.push_back([x, high]);
        }
        let ends = ["from", "to"].map(|end| format!("{name}, {end}"));
        self.table.columns.extend(ends);
        let colour = style.colour().faded(BAND_OPACITY);
        self.add_behind(Mark::Area(colour, outline.into()));
    }

    /// Gives a series its column and its tooltips, and gives back its points.
    fn tabulate(&mut self, x_values: &[f64], series: &Series) -> Vec<Position> {
        let label = &series.label;
        let mut points = Vec::new();
        for (row, &x) in x_values.iter().enumerate() {
            let cells = &mut self.table.rows[row];
            let Some(&y) = series.values.get(row) else {
                cells.push(Cell::blank());
                continue;
            };
            let cell = self.y.cell(y);
            let tooltip = format!("{label}\n{} at {}", cell.text, cells[0].text);
            cells.push(cell);
            self.add_tooltip([x, y], tooltip);
            points.push([x, y]);
        }
        self.table.columns.push(label.clone());
        points
    }
}
