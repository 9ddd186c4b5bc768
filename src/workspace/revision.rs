//! Carries a user's changes over to the present revision of the built-in study that they were made
//! on.

use std::sync::Arc;

use super::link::from_json;
use super::{Workspace, patch};
use crate::error::Result;
use crate::study::{Study, to_json};

impl Workspace {
    /// The same changes, made to the present revision. Where both changed a thing, the user's
    /// change stands.
    pub fn on_latest_revision(&self) -> Result<Self> {
        let baseline = match &self.baseline {
            Some(baseline) => Some(on_latest_revision(baseline)?),
            None => None,
        };
        let workspace = Self {
            study: on_latest_revision(&self.study)?,
            baseline,
            settings: self.settings.clone(),
        };
        workspace.check()?;
        Ok(workspace)
    }
}

/// Finds how `study` differs from the revision that it was made from, and patches the latest so.
fn on_latest_revision(study: &Study) -> Result<Study> {
    if study.news().is_none() {
        return Ok(study.clone());
    }
    let earlier = study.original()?;
    let original = to_json(&earlier)?;
    let edited = to_json(&study.without_changes())?;
    let mut latest = to_json(&Study::built_in(&study.id)?)?;
    if study.population != earlier.population {
        // A patch would mix the user's people with the new revision's men and first age.
        latest["population"] = to_json(&study.population)?;
    }
    patch::apply(&mut latest, patch::difference(&original, &edited));
    patch::reorder(&mut latest, &patch::key_order(&original, &edited));

    let mut revised = from_json(&latest)?;
    if revised.published.is_empty() {
        // An author who dropped the paper's results has no use for its conclusions either.
        revised.conclusions = Arc::default();
    }
    // What-if values go on last, so that Reset leads to the new revision's own.
    revised.in_scenario(&study.present_scenario(""))
}

#[cfg(test)]
mod tests;
