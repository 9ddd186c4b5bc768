//! Which form of curve fits best, and by how much.

use super::chart::chart;
use crate::analysis::survival::comparison::Comparison;
use crate::analysis::survival::estimate::Estimate;
use crate::report::table::{Cell, Table};
use crate::report::{Block, format};
use crate::study::survival::Law;

/// Forms whose AIC is within this of each other fit about as well.
const SIMILAR_AIC: f64 = 2.0;

/// The finding and any cautions, a chart for each group, and the table of curves.
pub fn report(comparison: &Comparison) -> Vec<Block> {
    let mut blocks = vec![Block::Finding(finding(comparison))];
    blocks.extend(comparison.cautions.iter().cloned().map(Block::Caution));
    blocks.extend(comparison.groups.iter().map(|group| chart(group).into()));
    blocks.push(curves(comparison).into());
    blocks
}

fn finding(comparison: &Comparison) -> String {
    let best = comparison.best();
    let estimates = comparison
        .groups
        .iter()
        .filter_map(|group| group.estimate(best));
    let gap = estimates.map(|each| each.largest_gap).fold(0.0, f64::max);
    let gap = format::fixed(100.0 * gap, 1);
    let name = best.label();
    if !comparison.has_records() {
        return format!(
            "The {name} curve fits best. It is within {gap} percentage points of every published \
             figure."
        );
    }
    let aic = |law: Law| comparison.total(law, Estimate::aic);
    let mut text = format!(
        "The {name} curve fits best, with an AIC of {} in all. It is within {gap} percentage \
         points of Kaplan-Meier.",
        format::fixed(aic(best), 1)
    );
    let others = comparison.laws.iter().filter(|&&law| law != best);
    let similar = others.filter(|&&law| aic(law) - aic(best) < SIMILAR_AIC);
    let similar: Vec<&str> = similar.map(|law| law.label()).collect();
    if !similar.is_empty() {
        text += &format!(" About as good: {}.", similar.join(", "));
    }
    text
}

/// A row for each group and form.
pub fn curves(comparison: &Comparison) -> Table {
    let mut table = Table::new("The fitted curves", ["Group", "Curve", "Parameters"]);
    if comparison.has_records() {
        table.columns.extend(["AIC".into(), "BIC".into()]);
    }
    table
        .columns
        .extend(["Largest gap".into(), "Alive at 10 years".into()]);
    for group in &comparison.groups {
        for estimate in &group.estimates {
            let mut row = vec![
                Cell::text(&group.name),
                Cell::text(format::capitalised(estimate.curve.law.label())),
                Cell::text(parameters(estimate)),
            ];
            if comparison.has_records() {
                row.extend([
                    Cell::fixed(estimate.aic(), 1),
                    Cell::fixed(estimate.bic(), 1),
                ]);
            }
            row.push(Cell::percent(estimate.largest_gap, 1));
            row.push(Cell::percent(estimate.curve.survival(10.0), 1));
            table.rows.push(row);
        }
    }
    table.with_note(
        "Fitted by maximum likelihood. Parameters are as R's flexsurv names them, with time in \
         years. Curves that fit alike can part after the last figure.",
    )
}

fn parameters(estimate: &Estimate) -> String {
    let written = |(name, value): (&str, f64)| format!("{name} {}", format::significant(value, 4));
    let parameters: Vec<String> = estimate
        .usual_parameters()
        .into_iter()
        .map(written)
        .collect();
    parameters.join(", ")
}
