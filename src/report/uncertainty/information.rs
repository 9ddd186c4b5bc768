//! The value of information.

use crate::analysis::uncertainty::voi::Evppi;
use crate::report::chart::{Axis, Chart};
use crate::report::style::Colour;
use crate::report::table::{Cell, Table, Tone};
use crate::report::{Framing, format};

/// The chart shows this many at most. Its table has them all.
const MOST_BARS: usize = 10;

/// The EVPI in a sentence: for one person, and for all the `people` whom the decision affects.
pub fn evpi(framing: &Framing, per_person: f64, people: f64) -> String {
    format!(
        "At {}, removing all uncertainty (the expected value of perfect information, EVPI) is \
         worth {} a person, or {} for the {} whom the decision affects.",
        framing.at_threshold(),
        framing.money(per_person),
        framing.compact_money(per_person * people),
        format::people(people)
    )
}

/// A bar for each of the inputs, or groups of them, that are most worth knowing exactly.
/// `estimates` has the most valuable first.
pub fn evppi(framing: &Framing, estimates: &[Evppi], people: f64) -> Chart {
    let leading: Vec<&Evppi> = estimates
        .iter()
        .take(MOST_BARS)
        .take_while(|estimate| estimate.evppi > 0.0)
        .collect();
    let x = framing.money_axis("Value of knowing it exactly, per person");
    let y = Axis::rows(leading.iter().copied().map(row_name).collect());
    let table = evppi_table(framing, estimates, people);
    let mut chart = Chart::new(table, x.including_zero(), y);
    for (row, estimate) in leading.iter().enumerate() {
        add_bar(&mut chart, framing, row, estimate);
    }

    let note = if !leading.is_empty() {
        "The expected value of partial perfect information (EVPPI), estimated by regression. \
         The table has every input, with standard errors. The parts need not add up to the \
         whole: it can take several inputs together to change the choice."
    } else if has_cautions(estimates) {
        "At this threshold no single input or group was found to change the choice."
    } else {
        "At this threshold no single input or group would change the choice, even if it were \
         known exactly."
    };
    chart = chart.with_note(note);
    if has_cautions(estimates) {
        chart = chart.with_note(
            "A figure with a caution (* in the chart) is rough, because its regression could not \
             have every term. More draws, or a smaller group, give a surer one.",
        );
    }
    chart
}

fn has_cautions(estimates: &[Evppi]) -> bool {
    estimates.iter().any(|estimate| estimate.caution.is_some())
}

fn row_name(estimate: &Evppi) -> String {
    match estimate.caution {
        Some(_) => format!("* {}", estimate.subset.label),
        None => estimate.subset.label.clone(),
    }
}

/// One input's bar is blue, and a click on it leads to that input. A group's is grey.
fn add_bar(chart: &mut Chart, framing: &Framing, row: usize, estimate: &Evppi) {
    let mut tooltip = format!(
        "{}\n{} (SE {})",
        estimate.subset.label,
        framing.money(estimate.evppi),
        framing.money(estimate.standard_error)
    );
    if let Some(caution) = &estimate.caution {
        tooltip += &format!("\n{caution}");
    }
    let ends = [0.0, estimate.evppi];
    match estimate.subset.keys.as_slice() {
        [key] => chart.add_bar(Colour::BLUE, row, ends, tooltip, Some(key.clone())),
        _ => chart.add_bar(Colour::MUTED, row, ends, tooltip, None),
    }
}

/// With a column of cautions, if any figure has one.
fn evppi_table(framing: &Framing, estimates: &[Evppi], people: f64) -> Table {
    let has_cautions = has_cautions(estimates);
    let columns = ["Input", "EVPPI per person", "For the population"];
    let mut table = Table::new("What is worth researching", columns);
    if has_cautions {
        table.columns.push("Caution".into());
    }
    for estimate in estimates {
        let per_person = framing.money_cell(estimate.evppi);
        let mut row = vec![
            Cell::text(&estimate.subset.label),
            per_person.with_error(Some(estimate.standard_error)),
            framing.compact_money_cell(estimate.evppi * people),
        ];
        if has_cautions {
            let caution = estimate.caution.as_deref().unwrap_or_default();
            row.push(Cell::text(caution).with_tone(Tone::Warning));
        }
        table.rows.push(row);
    }
    let population = format!("The population is {}.", format::people(people));
    table
        .with_context(framing.threshold_context())
        .with_context([population])
}
