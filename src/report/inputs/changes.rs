//! Which inputs have been changed, and to what.

use super::values::shown_value;
use crate::model;
use crate::report::table::{Cell, Table};
use crate::study::{Changes, Strategy, Study, Value};

/// "FIT participation: 70%".
fn labelled(study: &Study, slot: usize, value: &Value) -> String {
    let label = &study.parameters[slot].label;
    format!("{label}: {}", shown_value(study, slot, value))
}

/// "FIT participation: 70%; Perspective: Health care".
pub fn listed(study: &Study, changes: &Changes) -> String {
    each_labelled(study, changes).join("; ")
}

/// The same, one by one.
pub fn each_labelled(study: &Study, changes: &Changes) -> Vec<String> {
    let mut parts = Vec::new();
    for (key, value) in changes {
        if let Ok(slot) = study.slot(key) {
            parts.push(labelled(study, slot, value));
        }
    }
    parts
}

/// Whether any what-if value bears on these strategies.
pub fn any_changed(study: &Study, strategies: &[Strategy]) -> bool {
    // Finding what bears on them reads the whole model.
    if study.changes().is_empty() {
        return false;
    }
    match model::slots_bearing_on(study, strategies) {
        Ok(slots) => slots
            .iter()
            .any(|&slot| study.parameters[slot].is_changed()),
        Err(_) => true,
    }
}

/// The inputs whose values differ between two studies, with a column for each study.
pub fn differences(
    title: &str,
    [before_heading, after_heading]: [&str; 2],
    before: &Study,
    after: &Study,
) -> Table {
    let mut table = Table::new(title, ["Input", before_heading, after_heading]);
    for (slot, (key, parameter)) in after.parameters.iter().enumerate() {
        if let Some(earlier) = before.parameters.get(key)
            && earlier.value != parameter.value
        {
            table.rows.push(vec![
                Cell::text(&parameter.label),
                Cell::text(shown_value(after, slot, &earlier.value)),
                Cell::text(shown_value(after, slot, &parameter.value)),
            ]);
        }
    }
    table
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::study;

    #[test]
    fn a_price_bears_only_on_strategies_with_its_test() {
        let plan = study("us-plan", &[("tests.BLOOD.cost", 100.0)]);
        let bears_on = |name: &str| any_changed(&plan, &[name.parse().unwrap()]);
        assert_eq!(
            ["BLOOD 45-75, 3", "FIT 45-75, 1"].map(bears_on),
            [true, false]
        );
    }
}
