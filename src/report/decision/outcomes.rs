//! Benefits, harms and money, for a number of people.

use crate::analysis::decision::compare::Results;
use crate::error::Result;
use crate::model::ledger::{Cause, Ledger, Tally};
use crate::model::{self, CostCategory, Outcome, Valued};
use crate::report::chart::{Axis, BarPart, Chart, Colour, Look, Series, Ticks};
use crate::report::table::{Cell, Table};
use crate::report::{Block, Framing, format};

fn count(value: f64) -> Cell {
    Cell::fixed(value, usize::from(value != 0.0 && value.abs() < 100.0))
}

fn large_sum(framing: &Framing, amount: f64) -> Cell {
    Cell::number(format::compact(&framing.currency, amount), amount)
}

pub fn benefits_and_harms(framing: &Framing, results: &Results, people: f64) -> Table {
    let columns = [
        "Strategy",
        "Cancers",
        "Deaths",
        "Cancers prevented",
        "Deaths prevented",
        "Life-years gained",
        "Screening tests",
        "False positives",
        "Colonoscopies",
        "Complications",
        "Deaths from screening",
    ];
    let row = |(strategy, ledger): (usize, &Ledger)| {
        let error = |outcome, against| {
            results
                .standard_error(outcome, strategy, against)
                .map(|error| error * people)
        };
        let level = |outcome| {
            count(results.totals[strategy][outcome] * people).with_error(error(outcome, None))
        };
        let gain = |outcome, sign: f64| match strategy == framing.comparator {
            true => Cell::blank(),
            false => {
                count(sign * results.difference(outcome, strategy, framing.comparator) * people)
                    .with_error(error(outcome, Some(framing.comparator)))
            }
        };
        let tally = |wanted: &dyn Fn(Tally) -> bool| count(ledger.count(wanted) * people);
        vec![
            framing.strategy_cell(strategy),
            level(Outcome::Cases),
            level(Outcome::Deaths),
            gain(Outcome::Cases, -1.0),
            gain(Outcome::Deaths, -1.0),
            gain(Outcome::UndiscountedLifeYears, 1.0),
            tally(&|tally| {
                (0..results.study.tests.len()).any(|test| tally.is_screening_with(test))
            }),
            tally(&|tally| tally == Tally::FalsePositive),
            level(Outcome::Colonoscopies),
            level(Outcome::Complications),
            tally(&|tally| tally == Tally::Death(Cause::Screening)),
        ]
    };
    Table::new(
        format!(
            "Benefits and harms, per {} people",
            format::fixed(people, 0)
        ),
        columns,
    )
    .with_rows(results.ledgers.iter().enumerate().map(row))
    .with_note(format!(
        "Over their lifetimes, undiscounted. Gains are against “{}”.",
        framing.labels[framing.comparator]
    ))
}

/// Incidence and mortality by age, stage at diagnosis, and where the money goes.
pub fn charts(framing: &Framing, results: &Results) -> Result<Vec<Block>> {
    let (study, ledgers) = (&results.study, &results.ledgers);
    let (ages, weights) = (model::ages(study)?, model::weights(study)?);
    let bands: Vec<_> = ages
        .clone()
        .step_by(5)
        .map(|from| from..ages.end.min(from + 5))
        .collect();
    let middles: Vec<f64> = bands
        .iter()
        .map(|band| (band.start + band.end) as f64 / 2.0)
        .collect();
    let rates = |title: &str, label: &str, wanted: &dyn Fn(Tally) -> bool| {
        let line = |(strategy, ledger): (usize, &Ledger)| {
            let rate = |band| {
                1e5 * ledger.count_at(band, wanted)
                    / ledger
                        .count_at(band, |tally| tally == Tally::Alive)
                        .max(f64::MIN_POSITIVE)
            };
            Series {
                style: Look(strategy),
                label: framing.labels[strategy].clone(),
                values: bands.iter().map(rate).collect(),
            }
        };
        Chart::lines(
            title,
            Axis::plain("Age"),
            Axis::plain(label).including_zero(),
            &middles,
            ledgers.iter().enumerate().map(line).collect(),
        )
        .with_note("In five-year bands.")
    };
    let strategies = || -> Vec<Cell> {
        (0..ledgers.len())
            .map(|strategy| framing.strategy_cell(strategy))
            .collect()
    };
    let stage = |(stage, name): (usize, &String)| {
        let at_stage = |tally| matches!(tally, Tally::Case(_, at) if usize::from(at) == stage);
        let share = |ledger: &Ledger| {
            ledger.count(at_stage) / ledger.count(Tally::is_case).max(f64::MIN_POSITIVE)
        };
        BarPart {
            colour: Colour::shade(stage, study.model.stages.len()),
            label: format!("Stage {name}"),
            values: ledgers.iter().map(share).collect(),
        }
    };
    let stages: Vec<_> = study.model.stages.iter().enumerate().map(stage).collect();
    let category = |category: CostCategory| {
        let cost = |ledger| {
            weights
                .yearly(ledger, Valued::Cost, true, |tally| {
                    CostCategory::of(tally) == category
                })
                .iter()
                .sum()
        };
        BarPart {
            colour: Look((category as usize + 1) % CostCategory::ALL.len()).colour(),
            label: format::capitalised(category.id()),
            values: ledgers.iter().map(cost).collect(),
        }
    };
    let categories: Vec<_> = CostCategory::ALL
        .into_iter()
        .map(category)
        .filter(|part| part.values.iter().any(|&cost| cost != 0.0))
        .collect();
    let shares = Axis::new("Share of cancers", Ticks::Percent).between([0.0, 1.0]);
    Ok(vec![
        rates(
            "Incidence by age",
            "Cases per 100,000 a year",
            &Tally::is_case,
        )
        .into(),
        rates(
            "Mortality by age",
            "Deaths per 100,000 a year",
            &Tally::is_death,
        )
        .into(),
        Chart::stacked("Stage at diagnosis", shares, &strategies(), &stages).into(),
        Chart::stacked(
            "Where the money goes",
            framing.money_axis("Discounted cost per person"),
            &strategies(),
            &categories,
        )
        .with_note("The parts of each bar are in the order of the legend.")
        .into(),
    ])
}

/// What has changed since the baseline was pinned. A strategy that the baseline lacks is set against its best.
pub fn against_baseline(
    framing: &Framing,
    now: &Results,
    baseline: &Results,
    best: [usize; 2],
    people: f64,
) -> Vec<Block> {
    let earlier = |strategy: usize| {
        baseline
            .position(&now.study.strategies[strategy])
            .unwrap_or(best[1])
    };
    let change = |strategy: usize, outcome| {
        (now.totals[strategy][outcome] - baseline.totals[earlier(strategy)][outcome]) * people
    };
    let row = |strategy: usize| {
        let signed = |cell: Cell| Cell {
            text: format::signed(cell.text),
            ..cell
        };
        let (fewer, more) = (
            |outcome| count(0.0 - change(strategy, outcome)),
            |outcome| signed(count(change(strategy, outcome))),
        );
        let cost = signed(large_sum(framing, change(strategy, Outcome::Cost)));
        vec![
            framing.strategy_cell(strategy),
            fewer(Outcome::Cases),
            fewer(Outcome::Deaths),
            more(Outcome::Qalys),
            more(Outcome::Colonoscopies),
            cost,
        ]
    };
    let columns = [
        "Strategy",
        "Cancers prevented",
        "Deaths prevented",
        "QALYs",
        "Colonoscopies",
        "Cost",
    ];
    let crowd = format::fixed(people, 0);
    let mut table = Table::new(
        format!("Change from the baseline, per {crowd} people"),
        columns,
    )
    .with_rows((0..now.totals.len()).map(row))
    .with_note("Over their lifetimes. QALYs and costs are discounted.");
    if now
        .study
        .strategies
        .iter()
        .any(|strategy| baseline.position(strategy).is_none())
    {
        table = table.with_note(format!(
            "A strategy that the baseline lacks is set against its best, “{}”.",
            baseline.study.describe(&baseline.study.strategies[best[1]])
        ));
    }
    let amount = |outcome, what: &str| {
        let change = change(best[0], outcome);
        format!(
            "{} {} {what}",
            count(change.abs()).text,
            if change > 0.0 { "more" } else { "fewer" }
        )
    };
    let cost = change(best[0], Outcome::Cost);
    let sentence = match [
        Outcome::Cases,
        Outcome::Deaths,
        Outcome::Colonoscopies,
        Outcome::Cost,
    ]
    .map(|outcome| change(best[0], outcome))
    {
        [0.0, 0.0, 0.0, 0.0] => format!(
            "Cancers, deaths, colonoscopies and cost with “{}” are as in the baseline. Move a slider to see what it does.",
            framing.labels[best[0]]
        ),
        _ => format!(
            "Against the baseline, for {crowd} people offered “{}”: {}, {} and {}. It {} {}.",
            framing.labels[best[0]],
            amount(Outcome::Cases, "cancers"),
            amount(Outcome::Deaths, "deaths"),
            amount(Outcome::Colonoscopies, "colonoscopies"),
            if cost < 0.0 { "saves" } else { "costs" },
            large_sum(framing, cost.abs()).text
        ),
    };
    vec![Block::Finding(sentence), table.into()]
}
