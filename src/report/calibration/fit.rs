//! What a calibration found.

use super::target::describe;
use crate::analysis::calibration::problem::Problem;
use crate::analysis::calibration::solution::Solution;
use crate::error::counted;
use crate::report::inputs::labels::Labels;
use crate::report::table::{Cell, Table};
use crate::report::{Block, format};
use crate::study::Study;
use crate::study::figures::Calibration;

/// The significant digits of a parameter's or a target's value.
const DIGITS: i32 = 4;

/// How good the fit is and any cautions about it, then a table of the parameters and one of the
/// targets.
pub fn report(study: &Study, problem: &Problem, solution: &Solution) -> Vec<Block> {
    let mut blocks = vec![Block::Finding(summary(solution))];
    for warning in solution.warnings(problem) {
        blocks.push(Block::Caution(warning.worded(&Labels(study))));
    }
    blocks.push(parameters(study, &problem.calibration, solution).into());
    blocks.push(targets(study, &problem.calibration, solution).into());
    blocks
}

fn summary(solution: &Solution) -> String {
    let mut text = format!(
        "Squared error {} after {}",
        format::brief(solution.squared_error, DIGITS),
        counted(
            format::count(solution.evaluations),
            "evaluation",
            "evaluations"
        )
    );
    if !solution.kept.is_empty() {
        let sets = counted(solution.kept.len(), "set", "sets");
        text += &format!(", as the mean of the best {sets}");
    }
    text + "."
}

fn parameters(study: &Study, calibration: &Calibration, solution: &Solution) -> Table {
    let columns = ["Parameter", "Now", "Fitted", "Lower bound", "Upper bound"];
    let mut table = Table::new("Fitted parameters", columns);
    for ((key, &[low, high]), &fitted) in calibration.bounds.iter().zip(&solution.values) {
        let Ok(slot) = study.slot(key) else {
            continue;
        };
        let parameter = &study.parameters[slot];
        table.rows.push(vec![
            Cell::text(&parameter.label),
            Cell::significant(parameter.number(), DIGITS),
            Cell::significant(fitted, DIGITS),
            Cell::significant(low, DIGITS),
            Cell::significant(high, DIGITS),
        ]);
    }
    table
}

fn targets(study: &Study, calibration: &Calibration, solution: &Solution) -> Table {
    let columns = ["Target", "Value", "Model", "Difference"];
    let mut table = Table::new("Target against model", columns);
    for (target, &modelled) in calibration.targets.iter().zip(&solution.modelled) {
        table.rows.push(vec![
            Cell::text(describe(study, target)),
            Cell::significant(target.value, DIGITS),
            Cell::significant(modelled, DIGITS),
            gap_cell(modelled, target.value),
        ]);
    }
    table
}

/// Shown as a percentage of the target, unless that is zero. Exported in the target's own units.
fn gap_cell(modelled: f64, target: f64) -> Cell {
    let gap = modelled - target;
    let text = if target == 0.0 {
        format::significant(gap, 3)
    } else {
        format::percent(gap / target.abs(), 1)
    };
    Cell::number(format::signed(text), gap)
}
