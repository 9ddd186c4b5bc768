//! Whether a PSA has enough draws.

use crate::analysis::uncertainty::draws::Draws;
use crate::report::Framing;
use crate::report::chart::{Axis, Chart, Mark, Series, Swatch};
use crate::report::style::{Colour, SeriesStyle};

const BAND_OPACITY: f64 = 0.2;

/// The running mean of one strategy's net benefit over another's, within its 95% interval.
pub fn convergence(framing: &Framing, draws: &Draws, [strategy, against]: [usize; 2]) -> Chart {
    let running = draws.convergence(strategy, against, framing.threshold);
    let counts: Vec<f64> = running.iter().map(|point| point.draws as f64).collect();
    let line = Series {
        style: SeriesStyle(strategy),
        label: "Running mean".into(),
        values: running.iter().map(|point| point.mean).collect(),
    };
    let x = Axis::plain("Draws");
    let y = framing.money_axis(&framing.net_benefit_over(against));
    let mut chart = Chart::lines("Convergence", x, y, &counts, vec![line]);

    let mut lower_edge = Vec::new();
    let mut upper_edge = Vec::new();
    for (row, point) in chart.table.rows.iter_mut().zip(&running) {
        if let Some(mean) = row.pop() {
            row.push(mean.with_interval(Some(point.interval), |end| framing.money(end)));
        }
        let [low, high] = point.interval;
        lower_edge.push([point.draws as f64, low]);
        upper_edge.push([point.draws as f64, high]);
    }
    // The band's outline goes out along one edge, and back along the other.
    upper_edge.reverse();
    let band = SeriesStyle(strategy).colour().faded(BAND_OPACITY);
    chart.add_behind(Mark::Area(band, [lower_edge, upper_edge].concat()));
    chart.add_to_legend(Swatch::Patch(band), "95% interval of the mean");

    chart.marks.push(zero_line(draws));
    chart.with_note(format!(
        "“{}” against “{}”, at {}.",
        framing.labels[strategy],
        framing.labels[against],
        framing.at_threshold()
    ))
}

/// Where the two strategies are as good as each other.
fn zero_line(draws: &Draws) -> Mark {
    Mark::Stroke {
        colour: Colour::INK,
        width: 1.0,
        points: vec![[0.0, 0.0], [draws.len() as f64, 0.0]],
    }
}
