//! Which inputs have been changed, and to what.

use super::values::shown_value;
use crate::report::table::{Cell, Table};
use crate::study::{Changes, Study, Value};

/// How many changes a summary names before it only counts the rest.
const MOST_NAMED: usize = 2;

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

/// The first few what-if values in one line: "FIT participation: 70%; and 2 more".
pub fn summary(study: &Study) -> String {
    let mut parts = Vec::new();
    for (slot, parameter) in study.parameters.values().enumerate() {
        if parameter.is_changed() {
            parts.push(labelled(study, slot, &parameter.value));
        }
    }
    if parts.len() > MOST_NAMED {
        let more = parts.len() - MOST_NAMED;
        parts.truncate(MOST_NAMED);
        parts.push(format!("and {more} more"));
    }
    if study.news().is_some() {
        parts.push("on an earlier revision of the study".into());
    }
    parts.join("; ")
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
