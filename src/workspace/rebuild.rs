//! Makes a study again from a JSON tree, once a patch has been applied to it.

use std::fmt::Display;

use serde_json::Value;

use crate::error::{Error, Result, excerpt};
use crate::model;
use crate::study::Study;

/// The study that a JSON tree describes, checked with its model.
pub fn from_json(json: &Value) -> Result<Study> {
    // By way of text, for the reason that `to_json` gives.
    let mut study: Study = serde_json::from_str(&json.to_string()).map_err(damaged)?;
    put_anchors_first(&mut study);
    study.migrate();
    model::check(&study)?;
    Ok(study)
}

/// A link with no order of keys has its new parameters last, where one may follow a parameter that
/// is anchored to it.
fn put_anchors_first(study: &mut Study) {
    let count = study.parameters.len();
    for slot in 0..count {
        // An anchor may have one of its own. The bound ends a circle of them, which the check then
        // refuses.
        for _ in 0..count {
            let Some(later) = later_anchor(study, slot) else {
                break;
            };
            study.parameters.move_index(later, slot);
        }
    }
}

/// The slot of a parameter's anchor, if that comes after it.
fn later_anchor(study: &Study, slot: usize) -> Option<usize> {
    let anchor = study.parameters[slot].anchor.as_ref()?;
    let anchor_slot = study.parameters.get_index_of(anchor)?;
    (anchor_slot > slot).then_some(anchor_slot)
}

pub fn damaged(cause: impl Display) -> Error {
    let cause = excerpt(&cause.to_string());
    let problem = format!("the saved scenario is damaged or cut short ({cause})");
    Error::new(problem)
}
