//! Scenarios side by side, and the range of results over them.

use crate::analysis::uncertainty::scenarios::ScenarioResults;
use crate::model::{Effect, Outcome};
use crate::numeric::statistics::extent;
use crate::report::decision::trade_off_cell;
use crate::report::table::{Cell, Table};
use crate::report::{Framing, format, inputs};
use crate::study::planning::Scenario;
use crate::study::{Strategy, Study};

/// How many of the first scenario's strategies get a column of their own.
const MOST_STRATEGIES: usize = 8;

/// The best strategy of each scenario, and how every strategy fares against no screening.
pub fn side_by_side(scenarios: &[ScenarioResults], effect: Effect) -> Table {
    let Some(first) = scenarios.first() else {
        return Table::default();
    };
    let study = &first.results.study;
    let framing = Framing::new(study, effect, first.results.reference());
    let shown = framing.others().take(MOST_STRATEGIES);
    let strategies: Vec<&Strategy> = shown.map(|place| &study.strategies[place]).collect();

    let columns = [
        "Scenario",
        "What it changes",
        "Best strategy",
        "Its net benefit",
    ];
    let mut table = Table::new("Scenarios", columns);
    for strategy in &strategies {
        table.columns.push(strategy.to_string());
    }
    for scenario in scenarios {
        let row = scenario_row(&framing, scenario, effect, &strategies);
        table.rows.push(row);
    }
    table.with_note(format!(
        "The best strategy is at {}. Its net benefit, and each strategy's cost per {}, are \
         against “{}”.",
        framing.at_threshold(),
        framing.unit.singular,
        framing.comparator_label()
    ))
}

fn scenario_row(
    framing: &Framing,
    ScenarioResults { scenario, results }: &ScenarioResults,
    effect: Effect,
    strategies: &[&Strategy],
) -> Vec<Cell> {
    let frontier = results.frontier(effect);
    let reference = frontier.points[results.reference()];
    let increment = |strategy: usize| frontier.points[strategy].minus(reference);
    let best = frontier.best(framing.threshold);
    let mut row = vec![
        Cell::text(&scenario.name),
        Cell::text(what_it_changes(&results.study, scenario)),
        Cell::text(&results.study.strategies[best]),
        framing.money_cell(increment(best).net_benefit(framing.threshold)),
    ];
    for strategy in strategies {
        row.push(match results.position(strategy) {
            Some(place) => trade_off_cell(framing, increment(place)),
            None => Cell::blank(),
        });
    }
    row
}

fn what_it_changes(study: &Study, scenario: &Scenario) -> String {
    let values = inputs::listed(study, &scenario.set);
    let mut changes = Vec::new();
    if !values.is_empty() {
        changes.push(values.as_str());
    }
    if !scenario.strategies.is_empty() {
        changes.push("Its own strategies");
    }
    if changes.is_empty() {
        return "Nothing".into();
    }
    changes.join("; ")
}

/// A column of [`range`].
struct RangeColumn {
    heading: &'static str,
    outcome: Outcome,
    /// What the increase per person is multiplied by. Negative where a decrease is shown.
    scale: f64,
}

const RANGE_COLUMNS: [RangeColumn; 6] = [
    RangeColumn {
        heading: "Life-years gained per 1,000",
        outcome: Outcome::UndiscountedLifeYears,
        scale: 1000.0,
    },
    RangeColumn {
        heading: "Cancers prevented per 1,000",
        outcome: Outcome::Cases,
        scale: -1000.0,
    },
    RangeColumn {
        heading: "Deaths prevented per 1,000",
        outcome: Outcome::Deaths,
        scale: -1000.0,
    },
    RangeColumn {
        heading: "Extra colonoscopies per 1,000",
        outcome: Outcome::Colonoscopies,
        scale: 1000.0,
    },
    RangeColumn {
        heading: "QALYs gained, discounted",
        outcome: Outcome::Qalys,
        scale: 1.0,
    },
    RangeColumn {
        heading: "Extra cost, discounted",
        outcome: Outcome::Cost,
        scale: 1.0,
    },
];

/// The first scenario's results, with their range over all of `scenarios`. These must have the
/// same strategies.
pub fn range(framing: &Framing, title: &str, scenarios: &[ScenarioResults]) -> Table {
    let mut table = Table::new(title, ["Strategy"]);
    for column in &RANGE_COLUMNS {
        table.columns.push(column.heading.into());
    }
    for strategy in framing.others() {
        let mut row = vec![framing.strategy_cell(strategy)];
        for column in &RANGE_COLUMNS {
            row.push(column.cell(framing, scenarios, strategy));
        }
        table.rows.push(row);
    }
    table.with_note(format!(
        "Against “{}”: the chosen profile, and the range over all {}.",
        framing.comparator_label(),
        scenarios.len()
    ))
}

impl RangeColumn {
    fn cell(&self, framing: &Framing, scenarios: &[ScenarioResults], strategy: usize) -> Cell {
        let mut values = Vec::new();
        for ScenarioResults { results, .. } in scenarios {
            let increase = results.difference(self.outcome, strategy, framing.comparator);
            values.push(self.scale * increase);
        }
        let show = |value| match self.outcome {
            Outcome::Cost => framing.money(value),
            _ => format::significant(value, 3),
        };
        let present = values.first().copied().unwrap_or(0.0);
        Cell::number(show(present), present).with_interval(Some(extent(values)), show)
    }
}
