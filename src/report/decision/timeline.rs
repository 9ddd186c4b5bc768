//! One simulated person's life, with and without screening.

use crate::error::Result;
use crate::model::ledger::{Care, Cause, Finding, Reason, Tally};
use crate::model::transition::{Episode, Microsimulation};
use crate::report::chart::{Axis, Chart, Colour, Emphasis, Key, Look, Mark};
use crate::report::table::{Cell, Table};
use crate::study::spec::TestKind;
use crate::study::{Strategy, Study};

/// How many people are looked through for one who gets cancer.
const SEARCH: usize = 20_000;
const STATES: [(&str, Colour); 4] = [
    ("No lesion", Colour::RULE),
    ("Adenoma", Colour::ORANGE),
    ("Undiagnosed cancer", Colour::RED),
    ("In cancer care", Colour::BLUE),
];
const EVENTS: [(&str, Look); 4] = [
    ("Screening test", Look(1)),
    ("Colonoscopy", Look(3)),
    ("Diagnosis", Look(2)),
    ("Death", Look(7)),
];

fn state(tally: Tally) -> Option<usize> {
    match tally {
        Tally::Alive => Some(0),
        Tally::Harbouring(Finding::Low | Finding::High) => Some(1),
        Tally::Care(Care::Undiagnosed, _) => Some(2),
        Tally::Care(..) => Some(3),
        _ => None,
    }
}

/// The event in words, and its place in [`EVENTS`] if it has a symbol.
fn event(study: &Study, tally: Tally) -> Option<(String, Option<usize>)> {
    Some(match tally {
        Tally::Exam(test, reason) => {
            let test = &study.tests[usize::from(test)];
            (
                format!("{} ({})", test.label, reason.id().replace('_', "-")),
                Some(usize::from(test.kind == TestKind::Colonoscopy)),
            )
        }
        Tally::Removal(_, finding @ (Finding::Low | Finding::High)) => {
            (format!("A {}-risk adenoma is removed", finding.id()), None)
        }
        Tally::Case(route, stage) => {
            let route = if route == Reason::Symptoms {
                "from symptoms"
            } else {
                "by a test"
            };
            (
                format!(
                    "Stage {} cancer is diagnosed {route}",
                    study.model.stages[usize::from(stage)]
                ),
                Some(2),
            )
        }
        Tally::Recurrence => ("The cancer recurs".into(), None),
        Tally::Death(Cause::Cancer) => ("Dies of the cancer".into(), Some(3)),
        Tally::Death(Cause::Screening) => ("Dies of a complication".into(), Some(3)),
        Tally::Death(_) => ("Dies of another cause".into(), Some(3)),
        _ => return None,
    })
}

/// The first person from number `from` on who would get cancer without screening, and their two lives.
pub fn life(study: &Study, strategy: &Strategy, seed: u64, from: usize) -> Result<(usize, Chart)> {
    let strategies = [Strategy::default(), strategy.clone()];
    let simulation = Microsimulation::new(study, &strategies)?;
    let gets_cancer = |&person: &usize| {
        simulation
            .life(0, seed, person)
            .iter()
            .any(|episode| episode.tally.is_case())
    };
    let person = (from..from.saturating_add(SEARCH))
        .find(gets_cancer)
        .unwrap_or(from);
    let labels = strategies
        .each_ref()
        .map(|strategy| study.describe(strategy));
    let table = Table::new(
        format!("One life: person {}", person + 1),
        ["Strategy", "Age", "Event"],
    );
    let mut chart = Chart::new(table, Axis::plain("Age"), Axis::rows(labels.to_vec()));
    for (row, label) in labels.iter().enumerate() {
        let (episodes, level) = (simulation.life(row, seed, person), row as f64);
        for year in episodes.chunk_by(|a, b| a.age == b.age) {
            let age = year[0].age as f64;
            if let Some(state) = year.iter().filter_map(|episode| state(episode.tally)).max() {
                chart.marks.insert(
                    0,
                    Mark::Bar(
                        STATES[state].1,
                        [[age, level + 0.52], [age + 1.0, level + 0.9]],
                    ),
                );
            }
            let events: Vec<_> = year
                .iter()
                .filter_map(|&Episode { tally, .. }| event(study, tally))
                .collect();
            if let Some(kind) = events.iter().filter_map(|(_, kind)| *kind).max() {
                let at = [age + if kind == 3 { 1.0 } else { 0.5 }, level + 0.71];
                chart.marks.push(Mark::Symbol(
                    EVENTS[kind].1,
                    at,
                    if kind == 0 {
                        Emphasis::Small
                    } else {
                        Emphasis::Full
                    },
                ));
                chart.hover(
                    at,
                    events
                        .iter()
                        .fold(format!("Age {age}"), |text, (words, _)| {
                            format!("{text}\n{words}")
                        }),
                    None,
                );
            }
            chart.table.rows.extend(
                events.into_iter().map(|(words, _)| {
                    vec![Cell::text(label), Cell::fixed(age, 0), Cell::text(words)]
                }),
            );
        }
    }
    chart
        .legend
        .extend(STATES.map(|(label, colour)| (Key::Patch(colour), label.to_string())));
    chart
        .legend
        .extend(EVENTS.map(|(label, look)| (Key::Symbol(look), label.to_string())));
    Ok((person, chart.with_note("The same simulated person, with the same luck, in both rows. They were picked for getting cancer without screening, which most people do not.")))
}
