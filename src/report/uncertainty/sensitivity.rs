//! The tornado, the two-way map and the threshold search.

use crate::analysis::uncertainty::dsa::{OneWay, Swing, Switch, ThresholdSearch, TwoWay};
use crate::report::chart::{Axis, Chart, Colour, Emphasis, Key, Look, Mark, Ticks};
use crate::report::decision::trade_off_cell;
use crate::report::table::{Cell, Table};
use crate::report::{Framing, inputs};
use crate::study::{Study, Unit};

const BARS: usize = 12;

pub fn tornado(
    framing: &Framing,
    study: &Study,
    analysis: &OneWay,
    [strategy, against]: [usize; 2],
) -> Chart {
    let threshold = framing.threshold;
    let ranked = analysis.ranked(strategy, against, threshold);
    let base = analysis.base[strategy]
        .minus(analysis.base[against])
        .net_benefit(threshold);
    let shown = |swing: &Swing| {
        swing
            .ends()
            .map(|end| inputs::shown(study, swing.slot, end.value))
    };
    let per_unit = |end: &str| format!("Cost per {}, {end}", framing.unit.singular);
    let columns = [
        "Input",
        "Low",
        "High",
        "Net benefit, low",
        "Net benefit, high",
        &per_unit("low"),
        &per_unit("high"),
        "Best, low",
        "Best, high",
    ];
    let row = |swing: &&Swing| {
        let increments = swing.ends().map(|end| end.increment(strategy, against));
        let mut cells = vec![Cell::text(&study.parameters[swing.slot].label)];
        cells.extend(
            shown(swing)
                .into_iter()
                .zip(swing.ends())
                .map(|(text, end)| Cell::number(text, end.value)),
        );
        cells.extend(
            increments.map(|increment| framing.money_cell(increment.net_benefit(threshold))),
        );
        cells.extend(increments.map(|increment| trade_off_cell(framing, increment)));
        cells.extend(
            swing
                .ends()
                .map(|end| framing.strategy_cell(end.best(threshold))),
        );
        cells
    };
    let table = Table::new("One-way analysis", columns).with_rows(ranked.iter().map(row));
    let name = |swing: &&Swing| {
        format!(
            "{} ({})",
            study.parameters[swing.slot].label,
            shown(swing).join(" to ")
        )
    };
    let x = framing.money_axis("Incremental net benefit per person");
    let mut chart = Chart::new(
        table,
        x,
        Axis::rows(ranked.iter().take(BARS).map(name).collect()),
    );
    for (place, swing) in ranked.iter().take(BARS).enumerate() {
        for ((increment, value), colour) in swing
            .ends()
            .map(|end| end.increment(strategy, against))
            .iter()
            .zip(shown(swing))
            .zip([Colour::ORANGE, Colour::BLUE])
        {
            let benefit = increment.net_benefit(threshold);
            let text = format!(
                "{} at {value}\nNet benefit {}",
                study.parameters[swing.slot].label,
                framing.money(benefit)
            );
            chart.add_bar(
                colour,
                place,
                [base, benefit],
                text,
                Some(study.key(swing.slot).to_string()),
            );
        }
    }
    chart.marks.push(Mark::Guide {
        through: [0.0, 0.0],
        direction: [0.0, 1.0],
        label: String::new(),
    });
    chart.legend = vec![
        (Key::Patch(Colour::ORANGE), "Input at its low end".into()),
        (Key::Patch(Colour::BLUE), "At its high end".into()),
    ];
    chart.with_note(format!(
        "“{}” against “{}”, at {}; {} in the base case. Where a bar passes zero, the other is the better choice.",
        framing.labels[strategy],
        framing.labels[against],
        framing.at_threshold(),
        framing.money(base)
    ))
}

pub fn map(framing: &Framing, study: &Study, analysis: &TwoWay) -> Chart {
    let axes = [&analysis.across, &analysis.up];
    let half_step = axes.map(|input| {
        let values = &input.values;
        (values[values.len() - 1] - values[0]) / (2 * values.len().max(2) - 2) as f64
    });
    let [x, y] = [0, 1].map(|side| {
        let (parameter, values) = (&study.parameters[axes[side].slot], &axes[side].values);
        let ticks = match parameter.unit {
            Unit::Money => Ticks::Money(study.currency.clone()),
            Unit::Probability => Ticks::Percent,
            _ => Ticks::Plain,
        };
        Axis::new(&parameter.label, ticks).between([
            values[0] - half_step[side],
            values[values.len() - 1] + half_step[side],
        ])
    });
    let cells: Vec<_> = analysis
        .cells
        .iter()
        .map(|cell| ([cell.across, cell.up], cell.best(framing.threshold)))
        .collect();
    let row = |&(at, best): &([f64; 2], usize)| {
        vec![x.cell(at[0]), y.cell(at[1]), framing.strategy_cell(best)]
    };
    let table = Table::new("Two-way analysis", [&x.label, &y.label, "Best strategy"])
        .with_rows(cells.iter().map(row));
    let mut chart = Chart::new(table, x, y);
    for (place, &(at, best)) in cells.iter().enumerate() {
        let corner = |side: f64| [at[0] + side * half_step[0], at[1] + side * half_step[1]];
        chart.marks.push(Mark::Bar(
            Look(best).colour().faded(0.3),
            [corner(-1.0), corner(1.0)],
        ));
        if place % 3 == 0 {
            chart
                .marks
                .push(Mark::Symbol(Look(best), at, Emphasis::Small));
        }
        let [first, second, label] = [0, 1, 2].map(|column| &chart.table.rows[place][column].text);
        chart.hover(at, format!("{label}\nat {first} and {second}"), None);
    }
    let present = axes.map(|input| study.parameters[input.slot].number());
    chart
        .marks
        .extend([[0.0, 1.0], [1.0, 0.0]].map(|along| Mark::Guide {
            through: present,
            direction: along,
            label: String::new(),
        }));
    let winners =
        (0..framing.labels.len()).filter(|strategy| cells.iter().any(|(_, best)| best == strategy));
    chart.legend = winners
        .map(|strategy| {
            (
                Key::Symbol(Look(strategy)),
                framing.labels[strategy].clone(),
            )
        })
        .collect();
    chart.with_note(format!(
        "The best strategy at {}. The dashed lines cross at the present values.",
        framing.at_threshold()
    ))
}

pub fn threshold(framing: &Framing, study: &Study, search: &ThresholdSearch) -> String {
    let (best, input) = (
        &framing.labels[search.best],
        &study.parameters[search.slot].label,
    );
    let shown = |value| inputs::shown(study, search.slot, value);
    let stays = format!(
        "At {}, “{best}” stays the best choice while “{input}” is",
        framing.at_threshold()
    );
    let beyond = |word: &str, switch: Switch| {
        format!(
            "{word} that, “{}” is best.",
            framing.labels[switch.then_best]
        )
    };
    match [search.below, search.above] {
        [None, None] => format!(
            "At {}, no value of “{input}” from {} to {} changes the choice: “{best}” stays the best.",
            framing.at_threshold(),
            shown(search.range[0]),
            shown(search.range[1])
        ),
        [Some(down), None] => format!(
            "{stays} at least {}. {}",
            shown(down.value),
            beyond("Below", down)
        ),
        [None, Some(up)] => format!(
            "{stays} at most {}. {}",
            shown(up.value),
            beyond("Above", up)
        ),
        [Some(down), Some(up)] => format!(
            "{stays} from {} to {}. {} {}",
            shown(down.value),
            shown(up.value),
            beyond("Below", down),
            beyond("Above", up)
        ),
    }
}
