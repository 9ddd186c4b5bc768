//! Carries a user's changes over to the present revision of the built-in study that they were made
//! on.

use std::sync::Arc;

use super::Workspace;
use super::carry::carry_over;
use crate::error::Result;
use crate::study::Study;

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
            ..self.clone()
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
    let mut revised = carry_over(&study.original()?, study, &Study::built_in(&study.id)?)?;
    if revised.published.is_empty() {
        // An author who dropped the paper's results has no use for its conclusions either.
        revised.conclusions = Arc::default();
    }
    Ok(revised)
}

#[cfg(test)]
mod tests;
