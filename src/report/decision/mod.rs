//! The decision: the verdict, the ICER table and the cost-effectiveness plane.

pub mod diagram;
pub mod outcomes;
pub mod timeline;

use crate::analysis::decision::compare::Results;
use crate::analysis::decision::frontier::{Frontier, Point, Standing, Status, TradeOff};
use crate::analysis::uncertainty::draws::Draws;
use crate::model::{Effect, Outcome};
use crate::numeric::statistics::interval_95;
use crate::report::chart::{Axis, Chart, Colour, Emphasis, Key, Look, Mark};
use crate::report::table::{Cell, Table, Tone};
use crate::report::{Framing, format};

/// Points of the PSA's cloud, over all strategies. More would slow the page and add only ink.
const CLOUD: usize = 1_000;

pub fn verdict(framing: &Framing, frontier: &Frontier) -> String {
    let best = frontier.best(framing.threshold);
    let opening = format!(
        "At {}, the best value is: {}.",
        framing.at_threshold(),
        framing.labels[best]
    );
    if best == framing.comparator {
        return opening
            + if framing.names.len() > 1 {
                " No other strategy gains enough to be worth its cost."
            } else {
                ""
            };
    }
    let Point { cost, effect } = frontier.points[best].minus(frontier.points[framing.comparator]);
    format!(
        "{opening} Against “{}” it {} {} {} and {} {} a person.",
        framing.labels[framing.comparator],
        if effect < 0.0 { "loses" } else { "gains" },
        format::significant(effect.abs(), 3),
        framing.unit.plural,
        if cost < 0.0 { "saves" } else { "costs" },
        framing.money(cost.abs()),
    )
}

pub fn standing_cell(standing: Standing, show: impl Fn(f64) -> String) -> Cell {
    match (standing.status, standing.icer) {
        (Status::Efficient, Some(icer)) => Cell::number(show(icer), icer),
        (Status::Efficient, None) => Cell::text("Least costly"),
        (Status::Dominated, _) => Cell::text("Dominated").with_tone(Tone::Quiet),
        (Status::ExtendedlyDominated, _) => {
            Cell::text("Extendedly dominated").with_tone(Tone::Quiet)
        }
    }
}

pub fn trade_cell(framing: &Framing, increment: Point) -> Cell {
    match increment.trade_off() {
        TradeOff::Same => Cell::text("The same"),
        TradeOff::Dominant => Cell::text("Dominant"),
        TradeOff::Dominated => Cell::text("Dominated").with_tone(Tone::Quiet),
        TradeOff::CostsPerGain(ratio) => framing.money_cell(ratio),
        TradeOff::SavesPerLoss(ratio) => Cell::text(format!(
            "Saves {} per {} lost",
            framing.money(ratio),
            framing.unit.singular
        )),
    }
}

/// With standard errors if `sampled` has them, and with 95% intervals and chances if there are `draws`.
pub fn icer_table(
    framing: &Framing,
    frontier: &Frontier,
    sampled: Option<(&Results, Effect)>,
    draws: Option<&Draws>,
) -> Table {
    let Framing {
        comparator,
        threshold,
        ..
    } = *framing;
    let unit = framing.unit.singular;
    let units = format::capitalised(framing.unit.plural);
    let mut columns = [
        "Strategy",
        "Cost",
        &units,
        "ICER",
        "Extra cost",
        &format!("{units} gained"),
        &format!("Cost per {unit}"),
        "Net benefit",
    ]
    .map(String::from)
    .to_vec();
    columns.extend(draws.map(|_| "Chance best".to_string()));
    let decision = draws.map(|draws| draws.decision(threshold));
    let gains = frontier
        .points
        .iter()
        .map(|point| (point.effect - frontier.points[comparator].effect).abs());
    let decimals = format::decimals_for(gains.fold(0.0, f64::max), 3).clamp(3, 6);
    let (money, effect) = (
        |amount| format::compact(&framing.currency, round(amount)),
        |amount| format::fixed(amount, decimals),
    );
    let row = |strategy: usize| {
        let (point, increment) = (
            frontier.points[strategy],
            frontier.points[strategy].minus(frontier.points[comparator]),
        );
        let errors = |against| {
            [
                Some(Outcome::Cost),
                sampled.map(|(_, effect)| effect.outcome()),
            ]
            .map(|outcome| sampled?.0.standard_error(outcome?, strategy, against))
        };
        let ([cost_error, effect_error], [extra_error, gain_error]) =
            (errors(None), errors(Some(comparator)));
        let interval = |of: &dyn Fn(Point) -> f64| {
            draws.map(|draws| interval_95(draws.increments(strategy, comparator).map(of).collect()))
        };
        let effects = draws.map(|draws| interval_95(draws.effects[strategy].clone()));
        let interval_decimals = effects.map_or(0, |[low, high]| {
            format::decimals_for(high - low, 2).clamp(1, decimals.max(1))
        });
        let tone = if strategy == frontier.best(threshold) {
            Tone::Strong
        } else {
            Tone::Plain
        };
        let mut cells = vec![
            framing.strategy_cell(strategy).with_tone(tone),
            framing
                .money_cell(point.cost)
                .with_error(cost_error)
                .with_interval(
                    draws.map(|draws| interval_95(draws.costs[strategy].clone())),
                    money,
                ),
            Cell::fixed(point.effect, decimals)
                .with_error(effect_error)
                .with_interval(effects, |end| format::fixed(end, interval_decimals)),
            standing_cell(frontier.standings[strategy], |icer| framing.money(icer)),
        ];
        if strategy == comparator {
            cells.extend([
                Cell::blank(),
                Cell::blank(),
                Cell::text("Comparator").with_tone(Tone::Quiet),
                Cell::blank(),
            ]);
        } else {
            cells.extend([
                framing
                    .money_cell(increment.cost)
                    .with_error(extra_error)
                    .with_interval(interval(&|point| point.cost), money),
                Cell::fixed(increment.effect, decimals)
                    .with_error(gain_error)
                    .with_interval(interval(&|point| point.effect), effect),
                trade_cell(framing, increment),
                framing
                    .money_cell(increment.net_benefit(threshold))
                    .with_interval(interval(&|point| point.net_benefit(threshold)), money),
            ]);
        }
        cells.extend(
            decision
                .as_ref()
                .map(|decision| Cell::percent(decision.probability_best[strategy], 0)),
        );
        cells
    };
    let ranges = draws.map_or(String::new(), |draws| {
        format!(
            " Ranges hold 95% of {} draws.",
            format::fixed(draws.len() as f64, 0)
        )
    });
    Table::new("Cost-effectiveness, per person", columns).with_rows(frontier.cheapest_first().into_iter().map(row)).with_note(format!(
        "Cheapest first. The ICER is against the next cheaper efficient strategy. Extra cost, gain, cost per {unit} and net benefit are against “{}”.{ranges}",
        framing.labels[comparator]
    ))
}

/// To three significant digits, for the ends of an interval.
fn round(amount: f64) -> f64 {
    format!("{amount:.2e}").parse().unwrap_or(amount)
}

pub fn plane(
    framing: &Framing,
    frontier: &Frontier,
    draws: Option<&Draws>,
    ellipses: bool,
) -> Chart {
    let comparator = framing.comparator;
    let (x, y) = (
        Axis::plain(format!(
            "{} gained per person",
            format::capitalised(framing.unit.plural)
        )),
        framing.money_axis("Extra cost per person"),
    );
    let at = |point: Point| [point.effect, point.cost];
    let increment =
        |strategy: usize| at(frontier.points[strategy].minus(frontier.points[comparator]));
    let row = |strategy: usize| {
        vec![
            framing.strategy_cell(strategy),
            x.cell(increment(strategy)[0]),
            y.cell(increment(strategy)[1]),
        ]
    };
    let table = Table::new("Cost-effectiveness plane", ["Strategy", &x.label, &y.label])
        .with_rows((0..framing.names.len()).map(row));
    let mut chart = Chart::new(table, x, y).with_note(format!(
        "Against “{}”. The solid line is the efficient frontier, and hollow symbols lie off it. Below the dashed line a strategy is worth its cost.{}",
        framing.labels[comparator],
        match (draws, ellipses) {
            (None, _) => "",
            (_, false) => " Dots are draws of the uncertain inputs.",
            (_, true) => " Ellipses hold about 95% of the draws.",
        }
    ));
    for (strategy, draws) in framing
        .others()
        .filter_map(|strategy| Some((strategy, draws?)))
    {
        let cloud = draws
            .increments(strategy, comparator)
            .take(CLOUD / framing.others().count());
        chart.marks.push(Mark::Cloud(
            Look(strategy).colour().faded(0.28),
            cloud.map(at).collect(),
        ));
        if ellipses {
            chart.marks.push(Mark::Stroke {
                colour: Look(strategy).colour(),
                width: 1.2,
                points: draws
                    .ellipse(strategy, comparator)
                    .into_iter()
                    .map(at)
                    .collect(),
            });
        }
    }
    chart.marks.push(Mark::Guide {
        through: [0.0, 0.0],
        direction: [1.0, framing.threshold],
        label: format!(
            "{} per {}",
            format::compact(&framing.currency, framing.threshold),
            framing.unit.singular
        ),
    });
    chart.marks.push(Mark::Stroke {
        colour: Colour::INK,
        width: 1.5,
        points: frontier
            .corners
            .iter()
            .map(|&corner| increment(corner))
            .collect(),
    });
    // The cheapest is drawn last, on top.
    for strategy in frontier.cheapest_first().into_iter().rev() {
        let emphasis = if frontier.standings[strategy].status == Status::Efficient {
            Emphasis::Full
        } else {
            Emphasis::Hollow
        };
        chart
            .marks
            .push(Mark::Symbol(Look(strategy), increment(strategy), emphasis));
        let [name, gain, cost] = [0, 1, 2].map(|column| &chart.table.rows[strategy][column].text);
        chart.hover(
            increment(strategy),
            format!("{name}\n{gain} {}, {cost}", framing.unit.plural),
            None,
        );
    }
    chart.legend = framing
        .labels
        .iter()
        .enumerate()
        .map(|(strategy, label)| (Key::Symbol(Look(strategy)), label.clone()))
        .collect();
    chart
}
