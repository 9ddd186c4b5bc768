//! Draws a whole chart with plotters. Lengths are in CSS pixels.

use plotters::prelude::DrawingBackend;
use plotters::style::text_anchor::HPos;

use super::content::LegendEntry;
use super::draw_marks::{LINE_WIDTH, THIN, draw_mark};
use super::layout::{LegendPlace, SWATCH_WIDTH};
use super::line_labels::{HALF_HEIGHT, Pixel};
use super::mark::BAR_TOP;
use super::painter::Painter;
use super::text::{LINE_HEIGHT, on_two_lines, shortened, text_width};
use super::{Chart, Layout, Swatch, Ticks};
use crate::error::Result;
use crate::report::style::Colour;

/// Between the plot and the numbers of the y axis.
const Y_NUMBER_GAP: f64 = 6.0;
/// How far the label of the y axis is from the chart's left edge, and how far above the plot.
const Y_LABEL_INDENT: f64 = 2.0;
const Y_LABEL_RISE: f64 = 18.0;
/// How far below the plot the x axis has the ends of its ticks, its numbers and its label.
const X_TICK_DROP: f64 = 4.0;
const X_NUMBER_DROP: f64 = 14.0;
const X_LABEL_DROP: f64 = 33.0;

/// From a bar up to the middle of the last line of its name.
const ROW_NAME_RISE: f64 = 8.0;

/// The swatches of a legend. Lengths across are from the start of the entry.
const SWATCH_LINE_LENGTH: f64 = 20.0;
const SWATCH_RADIUS: f64 = 4.0;
const PATCH_LEFT: f64 = 4.0;
const PATCH_RIGHT: f64 = 18.0;
const PATCH_HALF_HEIGHT: f64 = 6.0;

impl Chart {
    /// Everything but its title and notes.
    pub(super) fn draw(
        &self,
        painter: &Painter<impl DrawingBackend>,
        layout: &Layout,
    ) -> Result<()> {
        draw_grid(painter, layout)?;
        draw_x_axis(painter, layout, &self.x.label)?;
        draw_y_label(painter, layout, &self.y.label)?;
        for mark in &self.marks {
            draw_mark(painter, layout, mark)?;
        }
        if let Ticks::Rows(names) = &self.y.ticks {
            draw_row_names(painter, layout, names)?;
        }
        for ((_, name), &start) in self.point_names.iter().zip(&layout.point_names) {
            if let Some(start) = start {
                painter.text(Colour::MUTED, start, HPos::Left, name)?;
            }
        }
        for (entry, &place) in self.legend.iter().zip(&layout.legend) {
            match place {
                LegendPlace::BesideItsLine(start) => draw_line_name(painter, entry, start)?,
                LegendPlace::UnderTheChart(start) => {
                    draw_legend_entry(painter, layout, entry, start)?;
                }
            }
        }
        Ok(())
    }
}

/// The numbers of the y axis, with a line across the plot at each.
fn draw_grid(painter: &Painter<impl DrawingBackend>, layout: &Layout) -> Result<()> {
    let plot = layout.plot;
    for tick in &layout.y_ticks {
        let y = layout.place_y(tick.value);
        painter.line(Colour::RULE, THIN, [[plot.left, y], [plot.right, y]])?;
        let end = [plot.left - Y_NUMBER_GAP, y];
        painter.text(Colour::MUTED, end, HPos::Right, &tick.label)?;
    }
    Ok(())
}

fn draw_x_axis(painter: &Painter<impl DrawingBackend>, layout: &Layout, label: &str) -> Result<()> {
    if layout.x_ticks.is_empty() {
        return Ok(());
    }
    let plot = layout.plot;
    let width = layout.width();
    let y = plot.bottom;
    for tick in &layout.x_ticks {
        let x = layout.place_x(tick.value);
        painter.line(Colour::MUTED, THIN, [[x, y], [x, y + X_TICK_DROP]])?;

        // A number at either end moves in, so that none of it is cut off.
        let half_width = text_width(&tick.label) / 2.0;
        let centre = [x.min(width - half_width).max(half_width), y + X_NUMBER_DROP];
        painter.text(Colour::MUTED, centre, HPos::Center, &tick.label)?;
    }
    painter.line(Colour::MUTED, THIN, [[plot.left, y], [plot.right, y]])?;
    let centre = [width / 2.0, y + X_LABEL_DROP];
    painter.text(Colour::INK, centre, HPos::Center, &shortened(label, width))
}

fn draw_y_label(
    painter: &Painter<impl DrawingBackend>,
    layout: &Layout,
    label: &str,
) -> Result<()> {
    let start = [Y_LABEL_INDENT, layout.plot.top - Y_LABEL_RISE];
    let label = shortened(label, layout.width());
    painter.text(Colour::INK, start, HPos::Left, &label)
}

/// Names stand above their bars, where they have the whole width even on a phone.
fn draw_row_names(
    painter: &Painter<impl DrawingBackend>,
    layout: &Layout,
    names: &[String],
) -> Result<()> {
    let plot = layout.plot;
    for (row, name) in names.iter().enumerate() {
        let mut y = layout.place_y(row as f64 + BAR_TOP) - ROW_NAME_RISE;
        for line in on_two_lines(name, plot.right - plot.left).iter().rev() {
            // On white, so that no guide runs through it.
            let top_left = [plot.left, y - HALF_HEIGHT];
            let bottom_right = [plot.left + text_width(line), y + HALF_HEIGHT];
            painter.rectangle(Colour::PAPER, [top_left, bottom_right])?;
            painter.text(Colour::INK, [plot.left, y], HPos::Left, line)?;
            y -= LINE_HEIGHT;
        }
    }
    Ok(())
}

/// In its line's colour. A symbol beside it would pass for a point of the data.
fn draw_line_name(
    painter: &Painter<impl DrawingBackend>,
    entry: &LegendEntry,
    start: Pixel,
) -> Result<()> {
    let colour = match entry.swatch {
        Swatch::Symbol(style) | Swatch::Line(style) => style.colour(),
        Swatch::Rule(colour) | Swatch::Patch(colour) => colour,
    };
    painter.text(colour.for_text(), start, HPos::Left, &entry.label)
}

fn draw_legend_entry(
    painter: &Painter<impl DrawingBackend>,
    layout: &Layout,
    entry: &LegendEntry,
    [x, y]: Pixel,
) -> Result<()> {
    let centre = [x + SWATCH_LINE_LENGTH / 2.0, y];
    match entry.swatch {
        Swatch::Symbol(style) => painter.symbol(style, centre, SWATCH_RADIUS)?,
        Swatch::Line(style) => {
            let ends = [[x, y], [x + SWATCH_LINE_LENGTH, y]];
            painter.line(style.colour(), LINE_WIDTH, ends)?;
            painter.symbol(style, centre, SWATCH_RADIUS)?;
        }
        Swatch::Rule(colour) => {
            painter.line(colour, LINE_WIDTH, [[x, y], [x + SWATCH_LINE_LENGTH, y]])?;
        }
        Swatch::Patch(colour) => {
            let top_left = [x + PATCH_LEFT, y - PATCH_HALF_HEIGHT];
            let bottom_right = [x + PATCH_RIGHT, y + PATCH_HALF_HEIGHT];
            painter.rectangle(colour, [top_left, bottom_right])?;
        }
    }
    let label = shortened(&entry.label, layout.width() - x - SWATCH_WIDTH);
    painter.text(Colour::INK, [x + SWATCH_WIDTH, y], HPos::Left, &label)
}
