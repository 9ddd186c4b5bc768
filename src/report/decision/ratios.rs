//! Cost-effectiveness ratios as cells of a table, with words where a ratio would mislead.

use crate::analysis::decision::frontier::{Point, Standing, Status, TradeOff};
use crate::report::Framing;
use crate::report::table::{Cell, Tone};

/// A strategy's ICER on the frontier, or why it has none. `show` gives the text of an ICER.
pub fn standing_cell(standing: Standing, show: impl Fn(f64) -> String) -> Cell {
    match standing.status {
        Status::Efficient => match standing.icer {
            Some(icer) => Cell::number(show(icer), icer),
            None => Cell::text("Least costly"),
        },
        Status::Dominated => Cell::text("Dominated").with_tone(Tone::Quiet),
        Status::ExtendedlyDominated => Cell::text("Extendedly dominated").with_tone(Tone::Quiet),
        Status::NotJudged => Cell::text("Not judged").with_tone(Tone::Quiet),
    }
}

/// The cost of each unit of effect that a strategy gains over one other, or what it does instead.
/// "Dominated" is kept for the frontier, where it is about all the others.
pub fn trade_off_cell(framing: &Framing, increment: Point) -> Cell {
    match increment.trade_off() {
        TradeOff::Same => Cell::text("The same"),
        TradeOff::Dominant => Cell::text("Better and cheaper"),
        TradeOff::Dominated => Cell::text("Worse and dearer").with_tone(Tone::Quiet),
        TradeOff::CostsPerGain(ratio) => framing.money_cell(ratio),
        TradeOff::SavesPerLoss(ratio) => {
            let saving = framing.money(ratio);
            Cell::text(format!("Saves {saving} per {} lost", framing.unit.singular))
        }
    }
}
