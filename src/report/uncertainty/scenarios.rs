//! Scenarios side by side.

use crate::analysis::uncertainty::scenarios::ScenarioResults;
use crate::model::{Effect, Outcome};
use crate::numeric::statistics::extent;
use crate::report::decision::trade_off_cell;
use crate::report::table::{Cell, Table};
use crate::report::{Framing, format, inputs};

/// The best strategy of each, and how every strategy fares against no screening.
pub fn side_by_side(played: &[ScenarioResults], effect: Effect) -> Table {
    let Some(first) = played.first() else {
        return Table::default();
    };
    let framing = Framing::new(&first.results.study, effect, 0);
    let shared: Vec<usize> = (0..framing.names.len())
        .filter(|&strategy| strategy != first.results.reference())
        .take(8)
        .collect();
    let columns = [
        "Scenario",
        "What it changes",
        "Best strategy",
        "Its net benefit",
    ]
    .into_iter()
    .chain(
        shared
            .iter()
            .map(|&strategy| framing.names[strategy].as_str()),
    );
    let row = |ScenarioResults { scenario, results }: &ScenarioResults| {
        let (study, frontier) = (&results.study, results.frontier(effect));
        let increment =
            |strategy: usize| frontier.points[strategy].minus(frontier.points[results.reference()]);
        let best = frontier.best(framing.threshold);
        let changes = [
            inputs::listed(study, &scenario.set),
            if scenario.strategies.is_empty() {
                String::new()
            } else {
                "Its own strategies".into()
            },
        ];
        let changes: Vec<String> = changes
            .into_iter()
            .filter(|text| !text.is_empty())
            .collect();
        let mut cells = vec![
            Cell::text(&scenario.name),
            Cell::text(if changes.is_empty() {
                "Nothing".into()
            } else {
                changes.join("; ")
            }),
            Cell::text(&study.strategies[best]),
            framing.money_cell(increment(best).net_benefit(framing.threshold)),
        ];
        let place = |&strategy: &usize| results.position(&first.results.study.strategies[strategy]);
        cells.extend(shared.iter().map(place).map(|place| {
            place.map_or(Cell::blank(), |strategy| {
                trade_off_cell(&framing, increment(strategy))
            })
        }));
        cells
    };
    Table::new("Scenarios", columns).with_rows(played.iter().map(row)).with_note(format!(
        "The best strategy is at {}. Its net benefit, and each strategy's cost per {}, are against “{}”.",
        framing.at_threshold(),
        framing.unit.singular,
        framing.labels[first.results.reference()]
    ))
}

/// The present results, with their range over some alternatives that have the same strategies.
pub fn range(framing: &Framing, title: &str, played: &[ScenarioResults]) -> Table {
    let outcomes = [
        (
            "Life-years gained per 1,000",
            Outcome::UndiscountedLifeYears,
            1e3,
        ),
        ("Cancers prevented per 1,000", Outcome::Cases, -1e3),
        ("Deaths prevented per 1,000", Outcome::Deaths, -1e3),
        ("Extra colonoscopies per 1,000", Outcome::Colonoscopies, 1e3),
        ("QALYs gained, discounted", Outcome::Qalys, 1.0),
        ("Extra cost, discounted", Outcome::Cost, 1.0),
    ];
    let row = |strategy: usize| {
        let cell = |(_, outcome, scale): (&str, Outcome, f64)| {
            let values = played.iter().map(|played| {
                scale
                    * played
                        .results
                        .difference(outcome, strategy, framing.comparator)
            });
            let show = |value| {
                if outcome == Outcome::Cost {
                    framing.money(value)
                } else {
                    format::significant(value, 3)
                }
            };
            let present = values.clone().next().unwrap_or(0.0);
            Cell::number(show(present), present).with_interval(Some(extent(values)), show)
        };
        [framing.strategy_cell(strategy)]
            .into_iter()
            .chain(outcomes.map(cell))
            .collect()
    };
    Table::new(
        title,
        ["Strategy"]
            .into_iter()
            .chain(outcomes.map(|(label, ..)| label)),
    )
    .with_rows(framing.others().map(row))
    .with_note(format!(
        "Against “{}”: the chosen profile, and the range over all {}.",
        framing.labels[framing.comparator],
        played.len()
    ))
}
