//! The map of a two-way analysis.

use indexmap::IndexSet;

use crate::analysis::uncertainty::dsa::{MapCell, TwoWay};
use crate::numeric::statistics::extent;
use crate::report::chart::{Axis, Chart, Emphasis, Mark, Position, Swatch, Ticks};
use crate::report::style::{Colour, SeriesStyle};
use crate::report::table::Table;
use crate::report::{Framing, format};
use crate::study::{Study, Unit};

/// From the narrowest lead to the widest.
const TILE_OPACITIES: [f64; 5] = [0.08, 0.2, 0.34, 0.5, 0.68];
/// One tile in this many carries its strategy's symbol, so that colour is not the only cue.
const TILES_PER_SYMBOL: usize = 3;

/// A tile for each pair of values of the two inputs. Its colour is that of the strategy that is
/// best, and is deeper where its lead is wider: so the map says something even where one always is.
pub fn map(framing: &Framing, study: &Study, analysis: &TwoWay) -> Chart {
    let TwoWay { across, up, cells } = analysis;
    let x_axis = input_axis(study, across.slot, &across.values);
    let y_axis = input_axis(study, up.slot, &up.values);
    let columns = [&x_axis.label, &y_axis.label, "Best strategy", "Its lead"];
    let mut chart = Chart::new(Table::new("Two-way analysis", columns), x_axis, y_axis);

    let tiles = Vec::from_iter(cells.iter().map(|cell| Tile::new(framing, cell)));
    let winners: IndexSet<usize> = tiles.iter().map(|tile| tile.best).collect();
    let leads = extent(tiles.iter().map(|tile| tile.lead));
    let half_tile = [half_step(&across.values), half_step(&up.values)];
    for (place, tile) in tiles.iter().enumerate() {
        add_tile(
            &mut chart,
            framing,
            tile,
            half_tile,
            opacity(tile.lead, leads),
        );
        if winners.len() > 1 && place.is_multiple_of(TILES_PER_SYMBOL) {
            let symbol = Mark::Symbol(SeriesStyle(tile.best), tile.at, Emphasis::Small);
            chart.marks.push(symbol);
        }
    }
    add_legend(&mut chart, framing, &winners, leads);

    let present = [across.slot, up.slot].map(|slot| study.parameters[slot].number());
    chart.marks.push(Mark::vertical_guide(present));
    chart.marks.push(Mark::horizontal_guide(present));
    chart.with_context(framing.threshold_context()).with_note(
        "The colour is that of the best strategy. It is deeper where its net benefit a person is \
         further ahead of the runner-up's. The dashed lines cross at the present values.",
    )
}

/// Whether the best strategy changes anywhere on the map, in a sentence.
pub fn map_verdict(framing: &Framing, analysis: &TwoWay) -> String {
    let cells = analysis.cells.iter();
    let winners: IndexSet<usize> = cells.map(|cell| cell.best(framing.threshold)).collect();
    let names = Vec::from_iter(winners.iter().map(|&best| framing.labels[best].as_str()));
    let threshold = framing.at_threshold();
    match names[..] {
        [] => "No pair of these values makes a valid study.".to_string(),
        [only] => format!(
            "At {threshold}, “{only}” is the best value across both ranges. Only its lead changes."
        ),
        _ => format!(
            "At {threshold}, these two inputs decide between “{}”.",
            names.join("” and “")
        ),
    }
}

struct Tile {
    at: Position,
    best: usize,
    /// In net benefit per person, over the runner-up.
    lead: f64,
}

impl Tile {
    fn new(framing: &Framing, cell: &MapCell) -> Self {
        Self {
            at: [cell.across, cell.up],
            best: cell.best(framing.threshold),
            lead: cell.lead(framing.threshold),
        }
    }
}

/// The leads are cut into equal bands, each with an opacity.
fn opacity(lead: f64, [least, most]: [f64; 2]) -> f64 {
    let bands = TILE_OPACITIES.len();
    let band = ((lead - least) / (most - least) * bands as f64) as usize;
    TILE_OPACITIES[band.min(bands - 1)]
}

/// Each strategy that is ever best, and the two ends of the shading.
fn add_legend(chart: &mut Chart, framing: &Framing, winners: &IndexSet<usize>, leads: [f64; 2]) {
    let mut colour = Colour::MUTED;
    for &best in winners {
        if winners.len() == 1 {
            colour = SeriesStyle(best).colour();
        } else {
            chart.add_to_legend(Swatch::Symbol(SeriesStyle(best)), &framing.labels[best]);
        }
    }
    let [least, most] = leads;
    if least < most {
        for lead in leads {
            let swatch = Swatch::Patch(colour.faded(opacity(lead, leads)));
            let amount = format::rough_money(&framing.currency, lead);
            chart.add_to_legend(swatch, &format!("Ahead by {amount} a person"));
        }
    }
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
    tile: &Tile,
    [half_width, half_height]: [f64; 2],
    opacity: f64,
) {
    let [x, y] = tile.at;
    let colour = SeriesStyle(tile.best).colour().faded(opacity);
    let bottom_left = [x - half_width, y - half_height];
    let top_right = [x + half_width, y + half_height];
    chart
        .marks
        .push(Mark::Bar(colour, [bottom_left, top_right]));

    let across = chart.x.cell(x);
    let up = chart.y.cell(y);
    let strategy = framing.strategy_cell(tile.best);
    let lead = framing.money_cell(tile.lead);
    let tooltip = format!(
        "{}\nahead by {}, at {} and {}",
        strategy.text, lead.text, across.text, up.text
    );
    chart.add_tooltip(tile.at, tooltip);
    chart.table.rows.push(vec![across, up, strategy, lead]);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shading_runs_from_the_narrowest_lead_to_the_widest() {
        let shades = [10.0, 29.0, 31.0, 110.0].map(|lead| opacity(lead, [10.0, 110.0]));
        assert_eq!(shades, [0.08, 0.08, 0.2, 0.68]);
        assert_eq!(opacity(0.0, [0.0, 0.0]), 0.08);
    }
}
