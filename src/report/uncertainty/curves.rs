//! What a PSA says at each threshold, from zero up.

use crate::analysis::uncertainty::draws::{Decision, Draws};
use crate::report::chart::{Axis, Chart, Mark, Series, Swatch};
use crate::report::style::SeriesStyle;
use crate::report::table::Cell;
use crate::report::{Framing, format};

/// A pairwise curve goes through every draw at each threshold, so beyond this many draws it takes
/// only one threshold in [`COARSE_STEP`].
const MANY_DRAWS: usize = 10_000;
const COARSE_STEP: usize = 4;

/// The cost-effectiveness acceptability curves: each strategy's chance of being the best of all.
pub fn acceptability(framing: &Framing, draws: &Draws) -> Chart {
    let curve = draws.curve();
    let mut lines = Vec::new();
    for strategy in 0..draws.names.len() {
        let chances = curve.iter().map(|at| at.probability_best[strategy]);
        lines.push(line(framing, strategy, chances.collect()));
    }
    let title = "Acceptability curves (multi-way)";
    let y = Axis::shares("Chance of being the best of all");
    by_threshold(framing, title, y, &curve, lines).with_note(
        "The share of draws in which each strategy has the most net benefit; together they make \
         100%. The dashed line is your threshold.",
    )
}

/// Each strategy's chance of having more net benefit than the comparator.
pub fn pairwise_acceptability(framing: &Framing, draws: &Draws) -> Chart {
    let mut curve = draws.curve();
    if draws.len() > MANY_DRAWS {
        curve = curve.into_iter().step_by(COARSE_STEP).collect();
    }
    let comparator = framing.comparator;
    let mut lines = Vec::new();
    for strategy in framing.others() {
        let chance = |at: &Decision| draws.probability_better(strategy, comparator, at.threshold);
        lines.push(line(framing, strategy, curve.iter().map(chance).collect()));
    }
    let title = "Acceptability curves (pairwise)";
    let y = Axis::shares("Chance of beating the comparator");
    by_threshold(framing, title, y, &curve, lines).with_note(format!(
        "Each strategy against “{}” alone, so these do not add up to 100%.",
        framing.comparator_label()
    ))
}

/// The part of each acceptability curve where its strategy has the highest mean net benefit.
pub fn acceptability_frontier(framing: &Framing, draws: &Draws) -> Chart {
    let curve = draws.curve();
    let y = Axis::shares("Chance that the optimal strategy is best");
    let mut chart = by_threshold(framing, "Acceptability frontier", y, &curve, Vec::new());

    chart.table.columns.push("Optimal strategy".into());
    chart.table.columns.push("Chance best".into());
    for (row, decision) in chart.table.rows.iter_mut().zip(&curve) {
        let optimal = decision.optimal;
        row.push(framing.strategy_cell(optimal));
        row.push(Cell::percent(decision.probability_best[optimal], 1));
    }
    for stretch in curve.chunk_by(|first, second| first.optimal == second.optimal) {
        add_stretch(&mut chart, framing, stretch);
    }
    chart.with_note(
        "The optimal strategy has the highest mean net benefit. It need not be the one that is \
         most often best.",
    )
}

/// Draws the frontier over a run of thresholds at which the same strategy is optimal.
fn add_stretch(chart: &mut Chart, framing: &Framing, stretch: &[Decision]) {
    let optimal = stretch[0].optimal;
    let label = &framing.labels[optimal];
    let mut points = Vec::new();
    for decision in stretch {
        let chance = decision.probability_best[optimal];
        let at = [decision.threshold, chance];
        let percent = format::percent(chance, 0);
        let threshold = framing.money(decision.threshold);
        chart.add_tooltip(at, format!("{label}\n{percent} at {threshold}"));
        points.push(at);
    }
    chart
        .marks
        .push(Mark::Line(SeriesStyle(optimal), points.clone()));
    chart.name_line(Swatch::Line(SeriesStyle(optimal)), label, points);
}

/// The mean net benefit per person that is lost by choosing each strategy, and not a draw's best.
pub fn expected_loss(framing: &Framing, draws: &Draws) -> Chart {
    let curve = draws.curve();
    let mut lines = Vec::new();
    for strategy in 0..draws.names.len() {
        let losses = curve.iter().map(|at| at.expected_loss[strategy]);
        lines.push(line(framing, strategy, losses.collect()));
    }
    let y = framing.money_axis("Expected loss per person");
    by_threshold(framing, "Expected loss", y.including_zero(), &curve, lines).with_note(
        "The net benefit that is lost, on average, by choosing each strategy. The lowest line is \
         the value of perfect information.",
    )
}

fn line(framing: &Framing, strategy: usize, values: Vec<f64>) -> Series {
    Series {
        style: SeriesStyle(strategy),
        label: framing.labels[strategy].clone(),
        values,
    }
}

/// A chart of `lines` over the thresholds of the curve, with the chosen threshold marked.
fn by_threshold(
    framing: &Framing,
    title: &str,
    y: Axis,
    curve: &[Decision],
    lines: Vec<Series>,
) -> Chart {
    let thresholds: Vec<f64> = curve.iter().map(|decision| decision.threshold).collect();
    let highest = thresholds.last().copied().unwrap_or(1.0);
    let label = format!("Willingness to pay per {}", framing.unit.singular);
    let x = framing.money_axis(&label).between([0.0, highest]);
    let mut chart = Chart::lines(title, x, y, &thresholds, lines);
    chart.add_behind(Mark::vertical_guide([framing.threshold, 0.0]));
    chart.with_context(framing.threshold_context())
}
