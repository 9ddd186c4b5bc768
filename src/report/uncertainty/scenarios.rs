//! Scenarios side by side.

use crate::analysis::uncertainty::scenarios::ScenarioResults;
use crate::model::Effect;
use crate::report::decision::trade_off_cell;
use crate::report::table::{Cell, Table};
use crate::report::{Framing, inputs};
use crate::study::planning::Scenario;
use crate::study::{Strategy, Study};

/// How many of the first scenario's strategies get a column of their own.
const MOST_STRATEGIES: usize = 8;
/// How many of its changes a scenario shows on the page.
const MOST_CHANGES: usize = 3;
const CHANGES_COLUMN: usize = 1;
const FIRST_STRATEGY_COLUMN: usize = 6;

/// The best strategy of each scenario, and how every strategy fares against no screening.
pub fn side_by_side(scenarios: &[ScenarioResults], effect: Effect) -> Table {
    let Some(first) = scenarios.first() else {
        return Table::default();
    };
    let study = &first.results.study;
    let framing = Framing::new(study, effect, first.results.reference());
    let shown = framing.others().take(MOST_STRATEGIES);
    let strategies: Vec<&Strategy> = shown.map(|place| &study.strategies[place]).collect();
    let comparator = shared_comparator(study, scenarios);

    let columns = [
        "Scenario",
        "What it changes",
        "Best strategy",
        &format!("Its net benefit over “{}”", study.describe(&comparator)),
        "Runner-up",
        "Behind by",
    ];
    let mut table = Table::new("Scenarios", columns);
    for strategy in &strategies {
        table.columns.push(study.describe(strategy));
    }
    for scenario in scenarios {
        let row = scenario_row(&framing, scenario, effect, &comparator, &strategies);
        table.rows.push(row);
    }
    let threshold = format!(
        "The best strategy is at {}, and amounts are per person. Where the runner-up is close, a \
         small change in any input can turn the two about.",
        framing.at_threshold()
    );
    table.with_note(threshold).with_note(format!(
        "Under each strategy's name is its cost per {}, against “{}”.",
        framing.unit.singular,
        framing.comparator_label()
    ))
}

/// The same in two tables, each of which fits on a page: the best strategies, and then all of them.
pub fn in_two_tables(scenarios: &[ScenarioResults], effect: Effect) -> [Table; 2] {
    let mut best = side_by_side(scenarios, effect);
    let mut each = Table::new("", ["Scenario"]);
    each.columns
        .extend(best.columns.iter().skip(FIRST_STRATEGY_COLUMN).cloned());
    best.columns.truncate(FIRST_STRATEGY_COLUMN);
    for (row, ScenarioResults { scenario, results }) in best.rows.iter_mut().zip(scenarios) {
        row[CHANGES_COLUMN].text = shortened(&what_it_changes(&results.study, scenario));
        let mut cells = vec![row[0].clone()];
        cells.extend(row.drain(FIRST_STRATEGY_COLUMN..));
        // A scenario with strategies of its own may have none of these.
        if cells[1..].iter().any(|cell| !cell.text.is_empty()) {
            each.rows.push(cells);
        }
    }
    best.notes.pop();
    if let Some(first) = scenarios.first() {
        let framing = Framing::new(&first.results.study, effect, first.results.reference());
        let against = framing.comparator_label();
        each.title = format!("Cost per {}, against “{against}”", framing.unit.singular);
    }
    [best, each]
}

/// The first few of a list of changes. A saved table has them all.
fn shortened(changes: &[String]) -> String {
    if changes.len() <= MOST_CHANGES {
        return changes.join("; ");
    }
    let (named, others) = changes.split_at(MOST_CHANGES - 1);
    format!(
        "{}; and {} more, in the CSV",
        named.join("; "),
        others.len()
    )
}

/// The comparator of the main results, so that the base case has the same net benefit as there.
/// Where some scenario lacks it, the reference serves.
fn shared_comparator(study: &Study, scenarios: &[ScenarioResults]) -> Strategy {
    let chosen = &study.strategies[study.comparator()];
    let has_it = |scenario: &ScenarioResults| scenario.results.position(chosen).is_some();
    if scenarios.iter().all(has_it) {
        chosen.clone()
    } else {
        study.strategies[study.reference()].clone()
    }
}

fn scenario_row(
    framing: &Framing,
    ScenarioResults { scenario, results }: &ScenarioResults,
    effect: Effect,
    comparator: &Strategy,
    strategies: &[&Strategy],
) -> Vec<Cell> {
    let frontier = results.frontier(effect);
    let reference = frontier.points[results.reference()];
    let increment = |strategy: usize| frontier.points[strategy].minus(reference);
    let best = frontier.best(framing.threshold);
    let name = |place: usize| {
        let strategy = &results.study.strategies[place];
        Cell::strategy(&results.study.describe(strategy), &strategy.to_string())
    };
    let comparator = results.position(comparator).unwrap_or(results.reference());
    let lead = frontier.points[best].minus(frontier.points[comparator]);
    let mut row = vec![
        Cell::text(&scenario.name),
        Cell::text(what_it_changes(&results.study, scenario).join("; ")),
        name(best),
        framing.money_cell(lead.net_benefit(framing.threshold)),
    ];
    let benefit = |strategy: usize| frontier.points[strategy].net_benefit(framing.threshold);
    let others = (0..frontier.points.len()).filter(|&other| other != best);
    row.extend(
        match others.max_by(|&one, &other| benefit(one).total_cmp(&benefit(other))) {
            Some(second) => [
                name(second),
                framing.money_cell(benefit(best) - benefit(second)),
            ],
            None => [Cell::blank(), Cell::blank()],
        },
    );
    for strategy in strategies {
        row.push(match results.position(strategy) {
            Some(place) => trade_off_cell(framing, increment(place)),
            None => Cell::blank(),
        });
    }
    row
}

fn what_it_changes(study: &Study, scenario: &Scenario) -> Vec<String> {
    let mut changes = inputs::each_labelled(study, &scenario.set);
    if !scenario.strategies.is_empty() {
        changes.push("Its own strategies".into());
    }
    if changes.is_empty() {
        changes.push("Nothing".into());
    }
    changes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_list_of_changes_counts_those_that_it_leaves_out() {
        let changes = ["a", "b; c", "d", "e"].map(String::from);
        assert_eq!(shortened(&changes[..3]), "a; b; c; d");
        assert_eq!(shortened(&changes), "a; b; c; and 2 more, in the CSV");
    }
}
