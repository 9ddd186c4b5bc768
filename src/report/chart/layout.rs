//! Where a chart's parts go at a given width. Lengths are in CSS pixels.

use super::axis::Tick;
use super::content::LegendEntry;
use super::line_labels::{Area, Pixel, Room, traced};
use super::text::text_width;
use super::{Chart, Hotspot, Mark, Position, Ticks};
use crate::numeric::statistics::extent;

const LEAST_WIDTH: f64 = 240.0;
/// A plot's height is this share of the chart's width, within the two bounds.
const HEIGHT_PER_WIDTH: f64 = 0.52;
const LEAST_PLOT_HEIGHT: f64 = 190.0;
const MOST_PLOT_HEIGHT: f64 = 330.0;
/// A very narrow chart is lower still, which leaves a brief's page room for a long answer.
const MOST_HEIGHT_PER_WIDTH: f64 = 0.66;
const BAR_ROW_HEIGHT: f64 = 36.0;
/// The same where some name takes two lines.
const TALL_BAR_ROW_HEIGHT: f64 = 58.0;
const DIAGRAM_ROW_HEIGHT: f64 = 54.0;

/// At a side of the plot where nothing is written.
const MARGIN: f64 = 4.0;
/// Above the plot, for the label of the y axis.
const Y_LABEL_ROOM: f64 = 28.0;
/// Below the plot, for the numbers and the label of the x axis.
const X_AXIS_ROOM: f64 = 50.0;
/// Beside the numbers of the y axis.
const LEFT_MARGIN: f64 = 10.0;
const RIGHT_MARGIN: f64 = 18.0;
const BOTTOM_MARGIN: f64 = 2.0;
const LEAST_X_TICK_GAP: f64 = 62.0;
const LEAST_YEAR_TICK_GAP: f64 = 40.0;
const LEAST_Y_TICK_GAP: f64 = 38.0;

/// From the start of a legend's entry to its label.
pub const SWATCH_WIDTH: f64 = 26.0;
const LEGEND_ROW_HEIGHT: f64 = 19.0;
const LEGEND_COLUMN_GAP: f64 = 12.0;
/// A legend longer than this would dwarf its chart; the table names every series.
const MOST_LEGEND_ENTRIES: usize = 24;

/// How near to a hotspot the pointer must be.
const POINTER_REACH: f64 = 28.0;
/// In a chart of rows, distance along a row counts for only this share.
const WEIGHT_ALONG_ROW: f64 = 0.02;

/// A chart's measurements at one width.
pub struct Layout {
    /// The width and height of the whole chart, with its legend.
    pub size: [f64; 2],
    /// The area within the axes.
    pub(super) plot: Area,
    /// The values at the plot's left and right edges.
    x_range: [f64; 2],
    /// The values at its bottom and top edges.
    y_range: [f64; 2],
    pub(super) x_ticks: Vec<Tick>,
    pub(super) y_ticks: Vec<Tick>,
    /// Where each of the chart's legend entries begins. Empty where it has too many to be shown.
    pub(super) legend: Vec<LegendPlace>,
    /// The middle of the left edge of each point's name. None where it has no room.
    pub(super) point_names: Vec<Option<Pixel>>,
}

/// The middle of the left edge of a legend's entry.
#[derive(Clone, Copy)]
pub(super) enum LegendPlace {
    BesideItsLine(Pixel),
    UnderTheChart(Pixel),
}

impl Layout {
    /// The height follows from the width and from what the chart holds.
    pub fn new(chart: &Chart, width: f64) -> Self {
        let width = width.max(LEAST_WIDTH);
        let x_range = chart.x.span(data_extent(chart, |[x, _]| x));
        let y_range = chart.y.span(data_extent(chart, |[_, y]| y));

        let top = match chart.y.ticks {
            Ticks::Rows(_) | Ticks::Hidden(_) => MARGIN,
            _ => Y_LABEL_ROOM,
        };
        let height = plot_height(chart, width);
        // A very low chart would otherwise be left with two ticks.
        let most_ticks = height.max(LEAST_PLOT_HEIGHT) / LEAST_Y_TICK_GAP;
        let y_ticks = chart.y.ticks(y_range, most_ticks as usize);
        let tick_widths = y_ticks.iter().map(|tick| text_width(&tick.label));
        let plot = Area {
            left: LEFT_MARGIN + tick_widths.fold(MARGIN, f64::max),
            right: width - RIGHT_MARGIN,
            top,
            bottom: top + height,
        };
        let tick_gap = match chart.x.ticks {
            Ticks::Years => LEAST_YEAR_TICK_GAP,
            _ => LEAST_X_TICK_GAP,
        };
        let most_x_ticks = ((plot.right - plot.left) / tick_gap) as usize;
        let x_ticks = chart.x.ticks(x_range, most_x_ticks);

        let legend_top = if x_ticks.is_empty() {
            plot.bottom + MARGIN
        } else {
            plot.bottom + X_AXIS_ROOM
        };
        let mut layout = Self {
            size: [width, (legend_top + BOTTOM_MARGIN).ceil()],
            plot,
            x_range,
            y_range,
            x_ticks,
            y_ticks,
            legend: Vec::new(),
            point_names: Vec::new(),
        };
        let mut room = layout.room(chart);
        if chart.legend.len() <= MOST_LEGEND_ENTRIES {
            layout.add_legend(chart, &mut room, legend_top);
        }
        for (at, name) in &chart.point_names {
            let start = room.take_beside(layout.place(*at), text_width(name));
            layout.point_names.push(start);
        }
        layout
    }

    /// Names each line beside itself where it can. The other entries begin at the height `top`.
    fn add_legend(&mut self, chart: &Chart, room: &mut Room, top: f64) {
        let mut beside_lines = Vec::new();
        let mut others = Vec::new();
        for entry in &chart.legend {
            let place = room.take(&self.trace(&entry.line), text_width(&entry.label));
            beside_lines.push(place);
            if place.is_none() {
                others.push(entry);
            }
        }

        let grid = LegendGrid::new(&others, self.width());
        self.size[1] += grid.height();
        let mut in_grid = grid.starts(top).into_iter();
        for place in beside_lines {
            self.legend.extend(match place {
                Some(start) => Some(LegendPlace::BesideItsLine(start)),
                None => in_grid.next().map(LegendPlace::UnderTheChart),
            });
        }
    }

    /// The plot, with what a name must keep clear of.
    fn room(&self, chart: &Chart) -> Room {
        let mut room = Room {
            plot: self.plot,
            lines: Vec::new(),
            symbols: Vec::new(),
            names: Vec::new(),
        };
        for mark in &chart.marks {
            match mark {
                Mark::Line(_, points) | Mark::Stroke { points, .. } => {
                    room.lines.push(self.trace(points));
                }
                Mark::Symbol(_, at, _) => room.symbols.push(self.place(*at)),
                Mark::Guide {
                    through, direction, ..
                } => {
                    if let Some(ends) = self.clip_line(*through, *direction) {
                        room.symbols.extend(traced(&ends));
                    }
                }
                _ => {}
            }
        }
        room
    }

    fn trace(&self, line: &[Position]) -> Vec<Pixel> {
        traced(&Vec::from_iter(line.iter().map(|&at| self.place(at))))
    }

    /// Of the whole chart.
    pub(super) fn width(&self) -> f64 {
        let [width, _] = self.size;
        width
    }

    /// Where a point of the data is drawn.
    pub fn place(&self, [x, y]: Position) -> Pixel {
        [self.place_x(x), self.place_y(y)]
    }

    /// How far across a value of the x axis is.
    pub(super) fn place_x(&self, x: f64) -> f64 {
        rescale(x, self.x_range, [self.plot.left, self.plot.right])
    }

    /// How far down a value of the y axis is.
    pub(super) fn place_y(&self, y: f64) -> f64 {
        rescale(y, self.y_range, [self.plot.bottom, self.plot.top])
    }

    /// The hotspot nearest to the pointer, if any is near. In a chart of rows, the whole row is
    /// near.
    pub fn hotspot<'a>(&self, chart: &'a Chart, pointer: Pixel) -> Option<&'a Hotspot> {
        let [pointer_x, pointer_y] = pointer;
        let x_weight = match chart.y.ticks {
            Ticks::Rows(_) => WEIGHT_ALONG_ROW,
            _ => 1.0,
        };
        let distance = |hotspot: &Hotspot| {
            let [x, y] = self.place(hotspot.at);
            (x_weight * (x - pointer_x)).hypot(y - pointer_y)
        };
        chart
            .hotspots
            .iter()
            .filter(|hotspot| distance(hotspot) < POINTER_REACH)
            .min_by(|first, second| distance(first).total_cmp(&distance(second)))
    }

    /// Where an endless straight line enters the plot and leaves it. None if it misses the plot.
    pub(super) fn clip_line(&self, through: Position, direction: [f64; 2]) -> Option<[Pixel; 2]> {
        // In steps of `direction` from `through`. Each axis in turn narrows them.
        let mut enters = f64::NEG_INFINITY;
        let mut leaves = f64::INFINITY;
        for (axis, range) in [self.x_range, self.y_range].into_iter().enumerate() {
            let [low, high] = extent(range);
            if direction[axis] != 0.0 {
                let steps_to = |edge: f64| (edge - through[axis]) / direction[axis];
                let [near, far] = extent([steps_to(low), steps_to(high)]);
                enters = enters.max(near);
                leaves = leaves.min(far);
            } else if !(low..=high).contains(&through[axis]) {
                return None;
            }
        }
        let [x, y] = through;
        let [dx, dy] = direction;
        let after = |steps: f64| self.place([x + steps * dx, y + steps * dy]);
        (enters < leaves).then(|| [after(enters), after(leaves)])
    }
}

/// The point that is as far from `start` to `end` as `value` is from `from` to `to`.
fn rescale(value: f64, [from, to]: [f64; 2], [start, end]: [f64; 2]) -> f64 {
    start + (value - from) / (to - from) * (end - start)
}

/// The lowest and highest that one coordinate is, over all the chart's marks.
fn data_extent(chart: &Chart, coordinate: fn(Position) -> f64) -> [f64; 2] {
    let points = chart.marks.iter().flat_map(Mark::points);
    let values = points.map(|&point| coordinate(point));
    extent(values.filter(|value| value.is_finite()))
}

fn plot_height(chart: &Chart, width: f64) -> f64 {
    match &chart.y.ticks {
        Ticks::Rows(names) => {
            let room = width - LEFT_MARGIN - MARGIN - RIGHT_MARGIN;
            let row_height = if names.iter().any(|name| text_width(name) > room) {
                TALL_BAR_ROW_HEIGHT
            } else {
                BAR_ROW_HEIGHT
            };
            row_height * names.len().max(1) as f64
        }
        Ticks::Hidden(rows) => DIAGRAM_ROW_HEIGHT * *rows as f64,
        _ => (HEIGHT_PER_WIDTH * width)
            .clamp(LEAST_PLOT_HEIGHT, MOST_PLOT_HEIGHT)
            .min(MOST_HEIGHT_PER_WIDTH * width)
            .round(),
    }
}

/// A legend's entries, row by row, in as many equal columns as fit.
struct LegendGrid {
    entries: usize,
    columns: usize,
    column_width: f64,
}

impl LegendGrid {
    fn new(shown: &[&LegendEntry], width: f64) -> Self {
        let label_widths = shown.iter().map(|entry| text_width(&entry.label));
        let column_width = SWATCH_WIDTH + LEGEND_COLUMN_GAP + label_widths.fold(0.0, f64::max);
        Self {
            entries: shown.len(),
            columns: ((width / column_width) as usize).max(1),
            column_width,
        }
    }

    fn height(&self) -> f64 {
        self.entries.div_ceil(self.columns) as f64 * LEGEND_ROW_HEIGHT
    }

    /// The middle of each entry's left edge.
    fn starts(&self, top: f64) -> Vec<Pixel> {
        let mut starts = Vec::new();
        for entry in 0..self.entries {
            let column = (entry % self.columns) as f64;
            let row = (entry / self.columns) as f64;
            let x = MARGIN + column * self.column_width;
            let y = top + (row + 0.5) * LEGEND_ROW_HEIGHT;
            starts.push([x, y]);
        }
        starts
    }
}
