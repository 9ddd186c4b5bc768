//! One group's fitted curves, against Kaplan and Meier's or the published figures.

use crate::analysis::survival::comparison::GroupFit;
use crate::analysis::survival::estimate::Estimate;
use crate::analysis::survival::observed::{Point, step_at};
use crate::numeric::statistics::evenly;
use crate::report::chart::{Axis, Chart, Mark, Position, Series};
use crate::report::format;
use crate::report::style::SeriesStyle;
use crate::study::survival::Law;

/// How many points make a curve look smooth.
const CURVE_POINTS: usize = 81;
/// More steps than this are finer than a screen.
const MOST_STEPS: usize = 500;
const STEPS_WIDTH: f64 = 1.5;
/// The years between the table's rows: the first of these that gives few enough.
const ROW_YEARS: [f64; 6] = [0.1, 0.25, 0.5, 1.0, 2.0, 10.0];
const MOST_ROWS: f64 = 12.0;

/// The table has the published times, or else round ones.
pub fn chart(group: &GroupFit) -> Chart {
    let points = group.observed.points();
    let last = points.last().map_or(0.0, |point| point.years);
    let counts = group.observed.counts();
    let times: Vec<f64> = match counts {
        Some(_) => round_times(last),
        None => points.iter().map(|point| point.years).collect(),
    };
    let series = |estimate: &Estimate| Series {
        style: style(estimate),
        label: format::capitalised(estimate.curve.law.label()),
        values: times
            .iter()
            .map(|&years| estimate.curve.survival(years))
            .collect(),
    };
    let title = format!("Survival: {}", group.name);
    let x = Axis::plain("Years since diagnosis");
    let lines = group.estimates.iter().map(series).collect();
    let mut chart = Chart::lines(&title, x, Axis::shares("Alive"), &times, lines);
    chart.marks = group
        .estimates
        .iter()
        .map(|estimate| smooth(estimate, last))
        .collect();

    let observed = times.iter().map(|&years| step_at(&points, years)).collect();
    let Some((patients, deaths)) = counts else {
        chart.add_observed("Published", &times, observed);
        return chart;
    };
    chart.add_observed("Kaplan-Meier", &times, observed);
    chart.marks.push(Mark::Stroke {
        colour: SeriesStyle::BLACK.colour(),
        width: STEPS_WIDTH,
        points: steps(&points),
    });
    let [patients, deaths] = [patients, deaths].map(format::count);
    chart.with_note(format!("Patients: {patients}. Deaths: {deaths}."))
}

fn style(estimate: &Estimate) -> SeriesStyle {
    let place = Law::ALL.iter().position(|&law| law == estimate.curve.law);
    SeriesStyle(place.unwrap_or(0) + 1)
}

fn round_times(last: f64) -> Vec<f64> {
    let gives_few_rows = |gap: &f64| last / gap <= MOST_ROWS;
    let gap = ROW_YEARS.into_iter().find(gives_few_rows).unwrap_or(last);
    (0..=(last / gap) as usize)
        .map(|row| row as f64 * gap)
        .collect()
}

fn smooth(estimate: &Estimate, last: f64) -> Mark {
    let point = |years: f64| [years, estimate.curve.survival(years)];
    Mark::Line(
        style(estimate),
        evenly([0.0, last], CURVE_POINTS).map(point).collect(),
    )
}

fn steps(points: &[Point]) -> Vec<Position> {
    let mut corners = vec![[0.0, 1.0]];
    let mut alive = 1.0;
    let together = points.len().div_ceil(MOST_STEPS).max(1);
    for point in points.chunks(together).filter_map(<[Point]>::last) {
        corners.extend([[point.years, alive], [point.years, point.survival]]);
        alive = point.survival;
    }
    corners
}
