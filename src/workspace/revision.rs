//! Carries a user's changes over to the present revision of the built-in study that they were made on.

use super::link::from_json;
use super::{Workspace, patch};
use crate::error::Result;
use crate::study::{Study, to_json};

impl Workspace {
    /// The same changes, made to the present revision. Where both changed a thing, the user's change stands.
    pub fn on_latest_revision(&self) -> Result<Self> {
        let baseline = self.baseline.as_ref().map(on_latest_revision).transpose()?;
        let study = on_latest_revision(&self.study)?;
        let workspace = Self {
            study,
            baseline,
            settings: self.settings.clone(),
        };
        workspace.check()?;
        Ok(workspace)
    }
}

fn on_latest_revision(study: &Study) -> Result<Study> {
    if study.news().is_none() {
        return Ok(study.clone());
    }
    let original = to_json(&study.original()?)?;
    let own = to_json(&study.without_changes())?;
    let mut merged = to_json(&Study::built_in(&study.id)?)?;
    patch::apply(&mut merged, patch::difference(&original, &own));
    patch::reorder(&mut merged, &patch::key_order(&original, &own));
    let mut revised = from_json(&merged)?;
    if revised.published.is_empty() {
        // An author who dropped the paper's results has no use for its conclusions either.
        revised.conclusions = Default::default();
    }
    // What-if values go on last, so that Reset leads to the new revision's own.
    revised.with(&study.changes())
}

#[cfg(test)]
mod tests;
