//! The natural histories that a study offers.

use super::{Study, Value};
use crate::error::Result;

/// One account of how lesions grow.
#[derive(Debug, Clone, PartialEq)]
pub struct Profile {
    /// As the study's choice spells it. Empty where the study has no choice.
    pub id: String,
    pub label: String,
}

impl Profile {
    /// In the order of the study's choice.
    pub fn listed(study: &Study) -> Vec<Self> {
        let Some(key) = study.profile_key() else {
            return vec![Self {
                id: String::new(),
                label: "Model".into(),
            }];
        };
        let mut profiles = Vec::new();
        for (id, label) in &study.parameters[key].options {
            profiles.push(Self {
                id: id.clone(),
                label: label.clone(),
            });
        }
        profiles
    }

    /// The study's own first, and then the others in their order.
    pub fn all(study: &Study) -> Vec<Self> {
        let mut profiles = Self::listed(study);
        profiles.sort_by_key(|profile| !profile.is_chosen_in(study));
        profiles
    }

    /// Whether it is the one that the study runs on.
    pub fn is_chosen_in(&self, study: &Study) -> bool {
        let is_chosen = |key: &str| study.parameters[key].value.to_string() == self.id;
        study.profile_key().is_none_or(is_chosen)
    }

    /// The study with this natural history.
    pub fn chosen_in(&self, study: &Study) -> Result<Study> {
        let mut chosen = study.clone();
        if let Some(key) = study.profile_key() {
            chosen.set(key, Value::Choice(self.id.clone()))?;
        }
        Ok(chosen)
    }
}

impl Study {
    /// The key of the parameter that chooses the natural history, if one does.
    pub fn profile_key(&self) -> Option<&str> {
        let key = &self.model.lesion.as_ref()?.growth_model;
        let choice = self.parameters.get(key)?;
        (!choice.options.is_empty()).then_some(key)
    }

    /// The slot of that parameter, if the PSA draws it. In a plan it does, unless told otherwise.
    pub fn pooled_slot(&self) -> Option<usize> {
        let is_pooled = self.pool_profiles.unwrap_or(self.plan);
        let key = self.profile_key().filter(|_| is_pooled)?;
        self.parameters.get_index_of(key)
    }

    /// The study under each natural history that its PSA draws, in the order of the choice.
    pub fn drawn_profiles(&self) -> Result<Vec<Self>> {
        if self.pooled_slot().is_none() {
            return Ok(vec![self.clone()]);
        }
        let profiles = Profile::listed(self);
        profiles.iter().map(|each| each.chosen_in(self)).collect()
    }
}
