//! What the draws of a PSA say.

pub mod information;
pub mod scenarios;
pub mod sensitivity;

use crate::analysis::uncertainty::draws::{Decision, Draws};
use crate::analysis::uncertainty::voi::Inputs;
use crate::error::Result;
use crate::report::chart::{Axis, Chart, Colour, Key, Look, Mark, Series, Ticks};
use crate::report::table::{Cell, Datum, Table};
use crate::report::{Framing, export, format};

/// A line for each of `strategies` over the thresholds of the curve, with the chosen threshold marked.
fn by_threshold(
    framing: &Framing,
    title: &str,
    y: Axis,
    curve: &[Decision],
    strategies: impl Iterator<Item = usize>,
    value: impl Fn(&Decision, usize) -> f64,
) -> Chart {
    let thresholds: Vec<f64> = curve.iter().map(|decision| decision.threshold).collect();
    let line = |strategy: usize| Series {
        style: Look(strategy),
        label: framing.labels[strategy].clone(),
        values: curve
            .iter()
            .map(|decision| value(decision, strategy))
            .collect(),
    };
    let x = framing
        .threshold_axis()
        .between([0.0, thresholds.last().copied().unwrap_or(1.0)]);
    let mut chart = Chart::lines(title, x, y, &thresholds, strategies.map(line).collect());
    chart.marks.insert(
        0,
        Mark::Guide {
            through: [framing.threshold, 0.0],
            direction: [0.0, 1.0],
            label: String::new(),
        },
    );
    chart
}

fn chance_axis(label: &str) -> Axis {
    Axis::new(label, Ticks::Percent).between([0.0, 1.0])
}

pub fn acceptability(framing: &Framing, draws: &Draws) -> Chart {
    let (title, y) = (
        "Acceptability curves (multi-way)",
        chance_axis("Chance of being the best of all"),
    );
    by_threshold(framing, title, y, &draws.curve(), 0..draws.names.len(), |decision, strategy| decision.probability_best[strategy])
        .with_note("The share of draws in which each strategy has the most net benefit; together they make 100%. The dashed line is your threshold.")
}

pub fn pairwise_acceptability(framing: &Framing, draws: &Draws) -> Chart {
    let (title, y) = (
        "Acceptability curves (pairwise)",
        chance_axis("Chance of beating the comparator"),
    );
    let better = |decision: &Decision, strategy| {
        draws.probability_better(strategy, framing.comparator, decision.threshold)
    };
    let coarse: Vec<Decision> = draws
        .curve()
        .into_iter()
        .step_by(if draws.len() > 10_000 { 4 } else { 1 })
        .collect();
    by_threshold(framing, title, y, &coarse, framing.others(), better).with_note(format!(
        "Each strategy against “{}” alone, so these do not add up to 100%.",
        framing.labels[framing.comparator]
    ))
}

pub fn acceptability_frontier(framing: &Framing, draws: &Draws) -> Chart {
    let curve = draws.curve();
    let mut chart = by_threshold(
        framing,
        "Acceptability frontier",
        chance_axis("Chance that the optimal strategy is best"),
        &curve,
        0..0,
        |_, _| 0.0,
    );
    chart
        .table
        .columns
        .extend(["Optimal strategy", "Chance best"].map(String::from));
    for (decision, row) in curve.iter().zip(&mut chart.table.rows) {
        row.extend([
            framing.strategy_cell(decision.optimal),
            Cell::percent(decision.probability_best[decision.optimal], 1),
        ]);
    }
    for stretch in curve.chunk_by(|a, b| a.optimal == b.optimal) {
        let (optimal, label) = (stretch[0].optimal, &framing.labels[stretch[0].optimal]);
        let points: Vec<_> = stretch
            .iter()
            .map(|decision| [decision.threshold, decision.probability_best[optimal]])
            .collect();
        for &at in &points {
            chart.hover(
                at,
                format!(
                    "{label}\n{} at {}",
                    format::percent(at[1], 0),
                    framing.money(at[0])
                ),
                None,
            );
        }
        chart.marks.push(Mark::Line(Look(optimal), points));
        chart.legend.push((Key::Line(Look(optimal)), label.clone()));
    }
    chart.with_note("The optimal strategy has the highest mean net benefit. It need not be the one that is most often best.")
}

pub fn expected_loss(framing: &Framing, draws: &Draws) -> Chart {
    let y = framing
        .money_axis("Expected loss per person")
        .including_zero();
    by_threshold(framing, "Expected loss", y, &draws.curve(), 0..draws.names.len(), |decision, strategy| decision.expected_loss[strategy])
        .with_note("The net benefit that is lost, on average, by choosing each strategy. The lowest line is the value of perfect information.")
}

pub fn quadrants(framing: &Framing, draws: &Draws) -> Table {
    let columns = [
        "Strategy",
        "Better, cheaper",
        "Better, dearer",
        "Worse, cheaper",
        "Worse, dearer",
        "Worth its cost",
    ];
    let row = |strategy: usize| {
        let quadrants = draws.quadrants(strategy, framing.comparator);
        let shares = [
            quadrants.better_cheaper,
            quadrants.better_dearer,
            quadrants.worse_cheaper,
            quadrants.worse_dearer,
            draws.probability_better(strategy, framing.comparator, framing.threshold),
        ];
        [framing.strategy_cell(strategy)]
            .into_iter()
            .chain(shares.map(|share| Cell::percent(share, 1)))
            .collect()
    };
    Table::new(
        format!(
            "Where the draws fall, against “{}”",
            framing.labels[framing.comparator]
        ),
        columns,
    )
    .with_rows(framing.others().map(row))
}

pub fn convergence(framing: &Framing, draws: &Draws, [strategy, against]: [usize; 2]) -> Chart {
    let running = draws.convergence(strategy, against, framing.threshold);
    let counts: Vec<f64> = running.iter().map(|point| point.draws as f64).collect();
    let line = Series {
        style: Look(strategy),
        label: "Running mean".into(),
        values: running.iter().map(|point| point.mean).collect(),
    };
    let mut chart = Chart::lines(
        "Convergence",
        Axis::plain("Draws"),
        framing.money_axis("Incremental net benefit per person"),
        &counts,
        vec![line],
    );
    for (row, point) in chart.table.rows.iter_mut().zip(&running) {
        row[1] = row[1]
            .clone()
            .with_interval(Some(point.interval), |end| framing.money(end));
    }
    let edge = |side: usize| {
        running
            .iter()
            .map(move |point| [point.draws as f64, point.interval[side]])
    };
    let band = Look(strategy).colour().faded(0.2);
    chart
        .marks
        .insert(0, Mark::Area(band, edge(0).chain(edge(1).rev()).collect()));
    chart.marks.push(Mark::Stroke {
        colour: Colour::INK,
        width: 1.0,
        points: vec![[0.0, 0.0], [draws.len() as f64, 0.0]],
    });
    chart
        .legend
        .push((Key::Patch(band), "95% interval of the mean".into()));
    chart.with_note(format!(
        "“{}” against “{}”, at {}.",
        framing.labels[strategy],
        framing.labels[against],
        framing.at_threshold()
    ))
}

/// Long rows, as `polypath cea` reads them: the header, then one for each draw and strategy.
fn draw_records<'a>(
    draws: &'a Draws,
    inputs: &Inputs,
) -> Result<impl Iterator<Item = Vec<Datum>> + use<'a>> {
    let header = ["draw", "strategy", "cost", "effect"]
        .map(String::from)
        .into_iter()
        .chain(inputs.keys()?)
        .map(Datum::Text)
        .collect();
    let columns = inputs.columns(draws.len())?;
    let record = move |row: usize| {
        let (draw, strategy) = (row / draws.names.len(), row % draws.names.len());
        let numbers = [draws.costs[strategy][draw], draws.effects[strategy][draw]]
            .into_iter()
            .chain(columns.iter().map(|column| column[draw]));
        [
            Datum::Number(draw as f64 + 1.0),
            Datum::Text(draws.names[strategy].clone()),
        ]
        .into_iter()
        .chain(numbers.map(Datum::Number))
        .collect()
    };
    Ok([header]
        .into_iter()
        .chain((0..draws.len() * draws.names.len()).map(record)))
}

pub fn draws_csv(draws: &Draws, inputs: &Inputs) -> Result<String> {
    export::csv(draw_records(draws, inputs)?)
}
