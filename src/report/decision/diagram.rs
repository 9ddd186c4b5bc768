//! The states of a study's model.

use crate::report::chart::{At, Axis, Chart, Colour, Mark, Ticks};
use crate::report::table::{Cell, Table};
use crate::study::Study;

pub fn states(study: &Study) -> Chart {
    let adenomas: &[&str] = match study.model.lesion {
        Some(_) => &[
            "Adenoma\n1-5 mm",
            "Adenoma\n6-9 mm",
            "Adenoma\n10 mm or more",
        ],
        None => &["Low-risk\nadenoma", "High-risk\nadenoma"],
    };
    let stages = &study.model.stages;
    let rows = 1 + adenomas.len() + stages.len();
    let axis = |range| Axis::new("", Ticks::Hidden(rows)).between(range);
    let mut chart = Chart::new(
        Table::new("The model's states", ["From", "To", "By"]),
        axis([-0.45, 2.45]),
        axis([rows as f64 - 0.5, -0.5]),
    );
    type State = (At, String);
    let mut state = |colour: Colour, at: At, label: String| {
        chart
            .marks
            .push(Mark::Box(colour.faded(0.2), at, label.clone()));
        (at, label.replace('\n', " "))
    };
    let mut chain: Vec<State> = vec![state(Colour::MUTED, [0.0, 0.0], "No lesion".into())];
    chain.extend(
        (1..)
            .zip(adenomas)
            .map(|(row, label)| state(Colour::ORANGE, [0.0, f64::from(row)], label.to_string())),
    );
    let removed = state(Colour::BLUE, [1.0, 1.0], "Adenoma\nremoved".into());
    let first_stage = chain.len() as f64;
    let dead = state(
        Colour::MUTED,
        [2.0, first_stage + (stages.len() - 1) as f64 / 2.0],
        "Death from\nthe cancer".into(),
    );
    let mut links: Vec<(State, State, &str)> = chain[1..]
        .iter()
        .map(|adenoma| (adenoma.clone(), removed.clone(), "Polypectomy"))
        .collect();
    links.push((removed, chain[0].clone(), "Return, with any surveillance"));
    for (row, stage) in (0..).zip(stages) {
        let hidden = state(
            Colour::RED,
            [0.0, first_stage + f64::from(row)],
            format!("Undiagnosed\nstage {stage}"),
        );
        let found = state(
            Colour::BLUE,
            [1.0, first_stage + f64::from(row)],
            format!("In care\nstage {stage}"),
        );
        links.extend([
            (hidden.clone(), found.clone(), "Symptoms or a test"),
            (found, dead.clone(), "Cancer mortality"),
        ]);
        chain.push(hidden);
    }
    links.extend(
        chain
            .windows(2)
            .map(|pair| (pair[0].clone(), pair[1].clone(), "Progression")),
    );
    for (from, to, by) in links {
        chart.marks.push(Mark::Arrow {
            from: from.0,
            to: to.0,
        });
        chart
            .table
            .rows
            .push([&from.1, &to.1, by].map(Cell::text).to_vec());
    }
    chart.with_note(match study.model.lesion {
        Some(_) => "Each of a person's adenomas takes this path by itself, and some turn to cancer before they are large. Anyone can die of other causes.",
        None => "A person is in the state of their most advanced lesion, and moves once a year. Anyone can die of other causes.",
    })
}
