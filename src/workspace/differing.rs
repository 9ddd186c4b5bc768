//! Two studies without the bulk that they share. The patch between them is the same, and takes a
//! small part of the time to find, which matters because work is saved after each move of a slider.

use std::sync::Arc;

use serde_json::Value;

use crate::error::Result;
use crate::study::{Study, to_json};

/// As JSON.
pub fn differing_parts(studies: [&Study; 2]) -> Result<[Value; 2]> {
    let [mut one, mut other] = studies.map(Study::clone);
    empty_if_shared(&mut one.tables, &mut other.tables);
    empty_if_shared(&mut one.refits, &mut other.refits);
    empty_if_shared(&mut one.notes, &mut other.notes);
    empty_if_shared(&mut one.published, &mut other.published);
    empty_if_shared(&mut one.registry, &mut other.registry);
    empty_if_shared(&mut one.trials, &mut other.trials);
    empty_if_shared(&mut one.programmes, &mut other.programmes);
    empty_if_shared(&mut one.calibrations, &mut other.calibrations);
    if one.parameters.keys().eq(other.parameters.keys()) {
        one.parameters
            .retain(|key, parameter| *parameter != other.parameters[key]);
        other
            .parameters
            .retain(|key, _| one.parameters.contains_key(key));
    }
    Ok([to_json(&one)?, to_json(&other)?])
}

/// Being equal is not enough: two equal parts may have their keys in another order.
fn empty_if_shared<T: Default>(one: &mut Arc<T>, other: &mut Arc<T>) {
    if Arc::ptr_eq(one, other) {
        *one = Arc::default();
        *other = Arc::default();
    }
}
