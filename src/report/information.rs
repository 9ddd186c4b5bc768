//! The value of information.

use super::chart::{Axis, Chart, Colour};
use super::table::{Cell, Table};
use super::{Framing, format};
use crate::analysis::voi::Evppi;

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

pub fn evppi(framing: &Framing, answers: &[Evppi], people: f64) -> Chart {
    let row = |answer: &Evppi| {
        let for_all =
            Cell::number(format::compact(&framing.currency, answer.evppi * people), answer.evppi * people);
        vec![
            Cell::text(&answer.question.label),
            framing.money_cell(answer.evppi).with_error(Some(answer.standard_error)),
            for_all,
        ]
    };
    let table = Table::new("What is worth researching", ["Input", "EVPPI per person", "For the population"])
        .with_rows(answers.iter().map(row));
    let leading = &answers[..answers.iter().take(BARS).take_while(|answer| answer.evppi > 0.0).count()];
    let names = leading.iter().map(|answer| answer.question.label.clone()).collect();
    let mut chart = Chart::new(
        table,
        framing.money_axis("Value of knowing it exactly, per person").including_zero(),
        Axis::rows(names),
    );
    for (place, answer) in leading.iter().enumerate() {
        let text = format!(
            "{}\n{} (SE {})",
            answer.question.label,
            framing.money(answer.evppi),
            framing.money(answer.standard_error)
        );
        let (colour, key) = match &answer.question.keys[..] {
            [key] => (Colour::BLUE, Some(key.clone())),
            _ => (Colour::MUTED, None),
        };
        chart.bar(colour, place, [0.0, answer.evppi], text, key);
    }
    chart.with_note(match leading {
        [] => "At this threshold no single input or group would change the choice, even if it were known exactly.",
        _ => "The expected value of partial perfect information (EVPPI), estimated by regression. The table has every input, with standard errors.",
    })
}
