//! The states of a study's model.
//!
//! The disease runs down the first column. What is found moves to the second, and death from the
//! cancer is in the third.

use crate::model::transition;
use crate::report::chart::{Axis, Chart, Mark, Position, Ticks};
use crate::report::style::Colour;
use crate::report::table::{Cell, Table};
use crate::study::Study;

/// The x value of each column.
const UNDETECTED: f64 = 0.0;
const FOUND: f64 = 1.0;
const DEAD: f64 = 2.0;
/// Beyond the centres of the outer boxes, in columns and in rows.
const SIDE_MARGIN: f64 = 0.45;
const END_MARGIN: f64 = 0.5;
const BOX_OPACITY: f64 = 0.2;

/// What differs between the two kinds of model.
struct ModelKind {
    /// The names of its adenoma states, from the first to the most advanced.
    adenomas: &'static [&'static str],
    note: &'static str,
}

const LESION_MODEL: ModelKind = ModelKind {
    adenomas: &[
        "Adenoma\n1-5 mm",
        "Adenoma\n6-9 mm",
        "Adenoma\n10 mm or more",
    ],
    note: "Each of a person's adenomas takes this path by itself, and some turn to cancer before \
           they are large. Anyone can die of other causes.",
};

const SERRATED_NOTE: &str = "Serrated lesions pass through the same states, at a pace of their \
                             own, and tests see them less well.";

const UNDIAGNOSED_NOTE: &str = "An undiagnosed cancer can kill from an earlier stage too.";

const TRANSITION_MODEL: ModelKind = ModelKind {
    adenomas: &["Low-risk\nadenoma", "High-risk\nadenoma"],
    note: "A person is in the state of their most advanced lesion, and moves once a year. \
           Anyone can die of other causes.",
};

/// A box for each state, and an arrow for each way to another. Its table lists the arrows.
pub fn states(study: &Study) -> Chart {
    let kind = match study.model.lesion {
        Some(_) => LESION_MODEL,
        None => TRANSITION_MODEL,
    };
    let stages = &study.model.stages;
    let kills_undiagnosed = transition::kills_undiagnosed(study);
    let rows = 1 + kind.adenomas.len() + stages.len() + usize::from(kills_undiagnosed);
    let mut diagram = Diagram::new(rows);

    // The states through which the disease advances unseen, one in each row.
    let mut course = vec![diagram.add_state(Colour::MUTED, [UNDETECTED, 0.0], "No lesion")];
    for label in kind.adenomas {
        let row = course.len() as f64;
        course.push(diagram.add_state(Colour::ORANGE, [UNDETECTED, row], label));
    }
    let removed = diagram.add_state(Colour::BLUE, [FOUND, 1.0], "Adenoma\nremoved");
    for adenoma in &course[1..] {
        diagram.add_arrow(adenoma, &removed, "Polypectomy");
    }
    diagram.add_arrow(&removed, &course[0], "Return, with any surveillance");

    let middle_row = course.len() as f64 + (stages.len() - 1) as f64 / 2.0;
    let dead = diagram.add_state(Colour::MUTED, [DEAD, middle_row], "Death from\nthe cancer");
    for stage in stages {
        let row = course.len() as f64;
        let label = format!("Undiagnosed\nstage {stage}");
        let undiagnosed = diagram.add_state(Colour::RED, [UNDETECTED, row], &label);
        let label = format!("In care\nstage {stage}");
        let in_care = diagram.add_state(Colour::BLUE, [FOUND, row], &label);
        diagram.add_arrow(&undiagnosed, &in_care, "Symptoms or a test");
        diagram.add_arrow(&in_care, &dead, "Cancer mortality");
        course.push(undiagnosed);
    }
    for [earlier, later] in course.array_windows() {
        diagram.add_arrow(earlier, later, "Progression");
    }
    if let Some(last) = course.last().filter(|_| kills_undiagnosed) {
        let centre = [UNDETECTED, course.len() as f64];
        let dead = diagram.add_state(Colour::MUTED, centre, "Death, never\ndiagnosed");
        diagram.add_arrow(last, &dead, "Cancer mortality, from any stage that has it");
    }
    let mut chart = diagram.finish().with_note(kind.note);
    if kills_undiagnosed {
        chart = chart.with_note(UNDIAGNOSED_NOTE);
    }
    match &study.model.lesion {
        Some(lesion) if lesion.serrated.is_some() => chart.with_note(SERRATED_NOTE),
        _ => chart,
    }
}

struct State {
    centre: Position,
    /// On one line.
    name: String,
}

struct Diagram {
    chart: Chart,
    /// Kept apart, to be drawn over all the boxes.
    arrows: Vec<Mark>,
}

impl Diagram {
    fn new(rows: usize) -> Self {
        let axis = Axis::new("", Ticks::Hidden(rows));
        let left_to_right = [UNDETECTED - SIDE_MARGIN, DEAD + SIDE_MARGIN];
        let last_row = (rows - 1) as f64;
        let x = axis.clone().between(left_to_right);
        let y = axis.between([last_row + END_MARGIN, -END_MARGIN]);
        let table = Table::new("The model's states", ["From", "To", "By"]);
        Self {
            chart: Chart::new(table, x, y),
            arrows: Vec::new(),
        }
    }

    fn add_state(&mut self, colour: Colour, centre: Position, label: &str) -> State {
        let mark = Mark::Box(colour.faded(BOX_OPACITY), centre, label.to_string());
        self.chart.marks.push(mark);
        let name = label.replace('\n', " ");
        State { centre, name }
    }

    fn add_arrow(&mut self, from: &State, to: &State, cause: &str) {
        self.arrows.push(Mark::Arrow {
            from: from.centre,
            to: to.centre,
        });
        let row = [&from.name, &to.name, cause].map(Cell::text);
        self.chart.table.rows.push(row.to_vec());
    }

    fn finish(mut self) -> Chart {
        self.chart.marks.extend(self.arrows);
        self.chart
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::study;

    #[test]
    fn death_before_diagnosis_is_drawn_only_where_it_happens() {
        let is_drawn = |id| {
            let arrows = states(&study(id, &[])).table.rows;
            arrows.iter().any(|row| row[1].text.contains("never"))
        };
        assert_eq!(
            ["england", "japan", "us"].map(is_drawn),
            [true, false, false]
        );
    }
}
