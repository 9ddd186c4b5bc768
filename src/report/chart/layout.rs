//! Where a chart's parts go at a given width. Lengths are in CSS pixels.

use super::text::text_width;
use super::{At, Chart, Hotspot, Mark, Ticks};
use crate::numeric::statistics::extent;

const LEGEND_ROW: f64 = 19.0;
pub const KEY_WIDTH: f64 = 26.0;
/// A legend longer than this would dwarf its chart; the table names every series.
const MOST_KEYS: usize = 24;

pub struct Layout {
    pub size: [f64; 2],
    /// Left and right, then bottom and top.
    pub(super) plot: [[f64; 2]; 2],
    pub(super) ranges: [[f64; 2]; 2],
    pub(super) ticks: [Vec<(f64, String)>; 2],
    /// Where each key of the legend begins.
    pub(super) legend: Vec<At>,
}

/// `[x, y]` in CSS pixels.
pub type Pixel = [f64; 2];

impl Layout {
    pub fn new(chart: &Chart, width: f64) -> Self {
        let width = width.max(240.0);
        let data = |axis: usize| {
            extent(
                chart
                    .marks
                    .iter()
                    .flat_map(Mark::points)
                    .map(|at| at[axis])
                    .filter(|value| value.is_finite()),
            )
        };
        let ranges = [chart.x.span(data(0)), chart.y.span(data(1))];
        let (top, height) = match &chart.y.ticks {
            Ticks::Rows(rows) => (4.0, 36.0 * rows.len().max(1) as f64),
            Ticks::Hidden(rows) => (4.0, 54.0 * *rows as f64),
            _ => (28.0, (0.52 * width).clamp(190.0, 330.0).round()),
        };
        let y_ticks = chart.y.ticks(ranges[1], (height / 38.0) as usize);
        let left = 10.0
            + y_ticks
                .iter()
                .map(|(_, label)| text_width(label))
                .fold(4.0, f64::max);
        let right = width - 18.0;
        let x_ticks = chart.x.ticks(ranges[0], ((right - left) / 62.0) as usize);
        let below = top + height + if x_ticks.is_empty() { 4.0 } else { 50.0 };
        let keys = if chart.legend.len() > MOST_KEYS {
            &[]
        } else {
            &chart.legend[..]
        };
        let column = KEY_WIDTH
            + 12.0
            + keys
                .iter()
                .map(|(_, label)| text_width(label))
                .fold(0.0, f64::max);
        let columns = ((width / column) as usize).max(1);
        let key = |place: usize| {
            [
                4.0 + (place % columns) as f64 * column,
                below + ((place / columns) as f64 + 0.5) * LEGEND_ROW,
            ]
        };
        Self {
            size: [
                width,
                (below + keys.len().div_ceil(columns) as f64 * LEGEND_ROW + 2.0).ceil(),
            ],
            plot: [[left, right], [top + height, top]],
            ranges,
            ticks: [x_ticks, y_ticks],
            legend: (0..keys.len()).map(key).collect(),
        }
    }

    pub fn place(&self, at: At) -> At {
        std::array::from_fn(|axis| {
            let ([from, to], [start, end]) = (self.ranges[axis], self.plot[axis]);
            start + (at[axis] - from) / (to - from) * (end - start)
        })
    }

    /// The hotspot nearest to the pointer, if any is near. In a chart of rows, the whole row is near.
    pub fn hotspot<'a>(&self, chart: &'a Chart, pointer: At) -> Option<&'a Hotspot> {
        let across = if matches!(chart.y.ticks, Ticks::Rows(_)) {
            0.02
        } else {
            1.0
        };
        let distance = |hotspot: &Hotspot| {
            let [x, y] = self.place(hotspot.at);
            (across * (x - pointer[0])).hypot(y - pointer[1])
        };
        chart
            .hotspots
            .iter()
            .filter(|hotspot| distance(hotspot) < 28.0)
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    /// The part of the line through `at`, in the direction `along`, that lies within the plot.
    pub(super) fn across(&self, at: At, along: At) -> Option<[At; 2]> {
        let (mut enters, mut leaves) = (f64::NEG_INFINITY, f64::INFINITY);
        for axis in 0..2 {
            let [low, high] = extent(self.ranges[axis]);
            if along[axis] != 0.0 {
                let [near, far] = extent([low, high].map(|edge| (edge - at[axis]) / along[axis]));
                (enters, leaves) = (enters.max(near), leaves.min(far));
            } else if !(low..=high).contains(&at[axis]) {
                return None;
            }
        }
        (enters < leaves).then(|| {
            [enters, leaves]
                .map(|step| self.place([at[0] + step * along[0], at[1] + step * along[1]]))
        })
    }
}
