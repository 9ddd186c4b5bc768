//! The map of a two-way analysis.

use crate::analysis::uncertainty::dsa::TwoWay;
use crate::report::Framing;
use crate::report::chart::{Axis, Chart, Emphasis, Mark, Position, Swatch, Ticks};
use crate::report::style::SeriesStyle;
use crate::report::table::Table;
use crate::study::{Study, Unit};

const TILE_OPACITY: f64 = 0.3;
/// One tile in this many carries its strategy's symbol, so that colour is not the only cue.
const TILES_PER_SYMBOL: usize = 3;

/// A tile for each pair of values of the two inputs, in the colour of the strategy that is best.
pub fn map(framing: &Framing, study: &Study, analysis: &TwoWay) -> Chart {
    let TwoWay { across, up, cells } = analysis;
    let x_axis = input_axis(study, across.slot, &across.values);
    let y_axis = input_axis(study, up.slot, &up.values);
    let columns = [&x_axis.label, &y_axis.label, "Best strategy"];
    let mut chart = Chart::new(Table::new("Two-way analysis", columns), x_axis, y_axis);

    let half_tile = [half_step(&across.values), half_step(&up.values)];
    let mut is_ever_best = vec![false; framing.labels.len()];
    for (place, cell) in cells.iter().enumerate() {
        let at = [cell.across, cell.up];
        let best = cell.best(framing.threshold);
        add_tile(&mut chart, framing, at, half_tile, best);
        if place.is_multiple_of(TILES_PER_SYMBOL) {
            let symbol = Mark::Symbol(SeriesStyle(best), at, Emphasis::Small);
            chart.marks.push(symbol);
        }
        is_ever_best[best] = true;
    }
    for (strategy, label) in framing.labels.iter().enumerate() {
        if is_ever_best[strategy] {
            chart.add_to_legend(Swatch::Symbol(SeriesStyle(strategy)), label);
        }
    }

    let present = [across.slot, up.slot].map(|slot| study.parameters[slot].number());
    chart.marks.push(Mark::vertical_guide(present));
    chart.marks.push(Mark::horizontal_guide(present));
    chart.with_note(format!(
        "The best strategy at {}. The dashed lines cross at the present values.",
        framing.at_threshold()
    ))
}

/// Half the gap between one of these evenly spaced values and the next.
fn half_step(values: &[f64]) -> f64 {
    let span = values[values.len() - 1] - values[0];
    let steps = values.len().max(2) - 1;
    span / (2 * steps) as f64
}

/// It reaches to the outer edges of the first and last tiles.
fn input_axis(study: &Study, slot: usize, values: &[f64]) -> Axis {
    let parameter = &study.parameters[slot];
    let ticks = match parameter.unit {
        Unit::Money => Ticks::Money(study.currency.clone()),
        Unit::Probability => Ticks::Percent,
        _ => Ticks::Plain,
    };
    let low = values[0] - half_step(values);
    let high = values[values.len() - 1] + half_step(values);
    Axis::new(&parameter.label, ticks).between([low, high])
}

/// With its tooltip, and its row of the table.
fn add_tile(
    chart: &mut Chart,
    framing: &Framing,
    [x, y]: Position,
    [half_width, half_height]: [f64; 2],
    best: usize,
) {
    let colour = SeriesStyle(best).colour().faded(TILE_OPACITY);
    let bottom_left = [x - half_width, y - half_height];
    let top_right = [x + half_width, y + half_height];
    let tile = Mark::Bar(colour, [bottom_left, top_right]);
    chart.marks.push(tile);

    let across = chart.x.cell(x);
    let up = chart.y.cell(y);
    let strategy = framing.strategy_cell(best);
    let tooltip = format!("{}\nat {} and {}", strategy.text, across.text, up.text);
    chart.add_tooltip([x, y], tooltip);
    chart.table.rows.push(vec![across, up, strategy]);
}
