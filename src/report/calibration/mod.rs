//! What a calibration found.

use crate::analysis::calibration::problem::Problem;
use crate::analysis::calibration::solution::Solution;
use crate::report::table::{Cell, Table};
use crate::report::{Block, format, inputs};
use crate::study::figures::Target;
use crate::study::{Study, id_of};

/// "Cases, ages 40 to 85, FIT 40-75, 1".
pub fn describe(study: &Study, target: &Target) -> String {
    let measure = &target.measure;
    let parts = [
        Some(
            format::capitalised(&id_of(&measure.of))
                + &measure.per.map_or(String::new(), |per| {
                    format!(" per {}", format::brief(per, 6))
                }),
        ),
        measure
            .lesion
            .map(|lesion| id_of(&lesion).replace('_', " ")),
        measure.stage.as_ref().map(|stage| format!("stage {stage}")),
        Some(measure.sites.join(" + ")),
        measure
            .ages
            .map(|[from, to]| format!("ages {from} to {to}")),
        Some(target.strategy.to_string()),
        Some(inputs::listed(study, &target.set)),
    ];
    parts
        .into_iter()
        .flatten()
        .filter(|part| !part.is_empty())
        .collect::<Vec<_>>()
        .join(" · ")
}

pub fn report(study: &Study, problem: &Problem, solution: &Solution) -> Vec<Block> {
    let calibration = &problem.calibration;
    let parameter = |((key, bounds), &value): ((&String, &[f64; 2]), &f64)| {
        let slot = study.slot(key).ok()?;
        let numbers = [study.parameters[slot].number(), value, bounds[0], bounds[1]];
        Some(
            [Cell::text(&study.parameters[slot].label)]
                .into_iter()
                .chain(numbers.map(|number| Cell::significant(number, 4)))
                .collect(),
        )
    };
    let target = |(target, &modelled): (&Target, &f64)| {
        let gap = modelled - target.value;
        let shown = if target.value == 0.0 {
            format::significant(gap, 3)
        } else {
            format::percent(gap / target.value.abs(), 1)
        };
        vec![
            Cell::text(describe(study, target)),
            Cell::significant(target.value, 4),
            Cell::significant(modelled, 4),
            Cell::number(format::signed(shown), gap),
        ]
    };
    let kept = if solution.kept.is_empty() {
        String::new()
    } else {
        format!(", as the mean of the best {} sets", solution.kept.len())
    };
    let summary = format!(
        "Squared error {:.3e} after {} evaluations{kept}.",
        solution.squared_error,
        format::fixed(solution.evaluations as f64, 0)
    );
    let mut blocks = vec![Block::Finding(summary)];
    blocks.extend(solution.warnings(problem).into_iter().map(Block::Caution));
    let columns = ["Parameter", "Now", "Fitted", "Lower bound", "Upper bound"];
    blocks.push(
        Table::new("Fitted parameters", columns)
            .with_rows(
                calibration
                    .bounds
                    .iter()
                    .zip(&solution.values)
                    .filter_map(parameter),
            )
            .into(),
    );
    let columns = ["Target", "Value", "Model", "Difference"];
    blocks.push(
        Table::new("Target against model", columns)
            .with_rows(
                calibration
                    .targets
                    .iter()
                    .zip(&solution.modelled)
                    .map(target),
            )
            .into(),
    );
    blocks
}
