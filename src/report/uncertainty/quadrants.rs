//! Where on the cost-effectiveness plane a PSA's draws fall.

use crate::analysis::uncertainty::draws::Draws;
use crate::report::Framing;
use crate::report::table::{Cell, Table};

/// For each strategy against the comparator: the share of draws in each quadrant, and the share in
/// which it has more net benefit.
pub fn quadrants(framing: &Framing, draws: &Draws) -> Table {
    let comparator = framing.comparator_label();
    let title = format!("Where the draws fall, against “{comparator}”");
    let columns = [
        "Strategy",
        "Better, cheaper",
        "Better, dearer",
        "Worse, cheaper",
        "Worse, dearer",
        "Worth its cost",
    ];
    let mut table = Table::new(title, columns);
    for strategy in framing.others() {
        let shares = draws.quadrants(strategy, framing.comparator);
        let worth_it = draws.probability_better(strategy, framing.comparator, framing.threshold);
        table.rows.push(vec![
            framing.strategy_cell(strategy),
            Cell::percent(shares.better_cheaper, 1),
            Cell::percent(shares.better_dearer, 1),
            Cell::percent(shares.worse_cheaper, 1),
            Cell::percent(shares.worse_dearer, 1),
            Cell::percent(worth_it, 1),
        ]);
    }
    table.with_context(framing.threshold_context())
}
