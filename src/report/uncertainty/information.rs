//! The value of information.

use crate::analysis::uncertainty::voi::Evppi;
use crate::report::chart::{Axis, Chart, Colour};
use crate::report::table::{Cell, Table, Tone};
use crate::report::{Framing, format};

const BARS: usize = 10;

pub fn evpi(framing: &Framing, per_person: f64, people: f64) -> String {
    format!(
        "At {}, removing all uncertainty (the expected value of perfect information, EVPI) is worth {} a person, or {} for {} people.",
        framing.at_threshold(),
        framing.money(per_person),
        format::compact(&framing.currency, per_person * people),
        format::fixed(people, 0)
    )
}

/// With a column of cautions, if any figure has one.
fn evppi_table(framing: &Framing, answers: &[Evppi], people: f64) -> Table {
    let has_cautions = answers.iter().any(|answer| answer.caution.is_some());
    let mut table = Table::new(
        "What is worth researching",
        ["Input", "EVPPI per person", "For the population"],
    );
    if has_cautions {
        table.columns.push("Caution".into());
    }
    for answer in answers {
        let for_all = answer.evppi * people;
        let mut row = vec![
            Cell::text(&answer.subset.label),
            framing
                .money_cell(answer.evppi)
                .with_error(Some(answer.standard_error)),
            Cell::number(format::compact(&framing.currency, for_all), for_all),
        ];
        if has_cautions {
            row.push(
                Cell::text(answer.caution.as_deref().unwrap_or_default()).with_tone(Tone::Warning),
            );
        }
        table.rows.push(row);
    }
    table
}

pub fn evppi(framing: &Framing, answers: &[Evppi], people: f64) -> Chart {
    let table = evppi_table(framing, answers, people);
    let leading = &answers[..answers
        .iter()
        .take(BARS)
        .take_while(|answer| answer.evppi > 0.0)
        .count()];
    let name = |answer: &Evppi| match answer.caution {
        Some(_) => format!("* {}", answer.subset.label),
        None => answer.subset.label.clone(),
    };
    let names = leading.iter().map(name).collect();
    let mut chart = Chart::new(
        table,
        framing
            .money_axis("Value of knowing it exactly, per person")
            .including_zero(),
        Axis::rows(names),
    );
    for (place, answer) in leading.iter().enumerate() {
        let mut text = format!(
            "{}\n{} (SE {})",
            answer.subset.label,
            framing.money(answer.evppi),
            framing.money(answer.standard_error)
        );
        if let Some(caution) = &answer.caution {
            text = format!("{text}\n{caution}");
        }
        let (colour, key) = match &answer.subset.keys[..] {
            [key] => (Colour::BLUE, Some(key.clone())),
            _ => (Colour::MUTED, None),
        };
        chart.add_bar(colour, place, [0.0, answer.evppi], text, key);
    }
    let has_cautions = answers.iter().any(|answer| answer.caution.is_some());
    chart = chart.with_note(match leading {
        [] if has_cautions => "At this threshold no single input or group was found to change the choice.",
        [] => "At this threshold no single input or group would change the choice, even if it were known exactly.",
        _ => "The expected value of partial perfect information (EVPPI), estimated by regression. The table has every input, with standard errors.",
    });
    if has_cautions {
        chart = chart.with_note(
            "A figure with a caution (* in the chart) is rough, because its regression could not have every term. \
             More draws, or a smaller group, give a surer one.",
        );
    }
    chart
}
