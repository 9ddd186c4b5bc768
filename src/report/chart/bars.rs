//! Bar charts. Their bars lie on their sides, one in each named row.

use super::{Axis, Chart, Hotspot, Mark, Swatch};
use crate::report::style::Colour;
use crate::report::table::{Cell, Table};

/// Where a bar's hotspot lies within its row, as a share of the way down.
const HOTSPOT_DEPTH: f64 = 0.7;

/// One part of each bar of a stacked chart.
pub struct BarPart {
    pub colour: Colour,
    pub label: String,
    /// Its length in each bar.
    pub values: Vec<f64>,
}

impl Chart {
    /// A bar for each of `strategies`, made of its parts end to end.
    pub fn stacked(title: &str, x: Axis, strategies: &[Cell], parts: &[BarPart]) -> Self {
        let mut table = Table::new(title, ["Strategy"]);
        table.quantity = Some(x.label.clone());
        for part in parts {
            table.columns.push(part.label.clone());
        }
        let names = strategies.iter().map(|name| name.text.clone()).collect();
        let mut chart = Self::new(table, x.including_zero(), Axis::rows(names));

        for (row, strategy) in strategies.iter().enumerate() {
            let mut cells = vec![strategy.clone()];
            let mut from = 0.0;
            for part in parts {
                cells.push(chart.x.cell(part.values[row]));
                let to = from + part.values[row];
                let length = chart.x.text(to - from);
                let tooltip = format!("{}\n{}: {length}", strategy.text, part.label);
                chart.add_bar(part.colour, row, [from, to], tooltip, None);
                from = to;
            }
            chart.table.rows.push(cells);
        }
        if parts.len() > 1 {
            for part in parts {
                chart.add_to_legend(Swatch::Patch(part.colour), &part.label);
            }
        }
        chart
    }

    /// Adds a bar in one of the rows of [`Axis::rows`], with a hotspot of this `text` and `key`.
    pub fn add_bar(
        &mut self,
        colour: Colour,
        row: usize,
        [from, to]: [f64; 2],
        text: String,
        key: Option<String>,
    ) {
        self.marks.push(Mark::bar_in_row(colour, row, [from, to]));
        let at = [(from + to) / 2.0, row as f64 + HOTSPOT_DEPTH];
        self.hotspots.push(Hotspot { at, text, key });
    }
}
