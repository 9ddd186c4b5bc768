//! The natural histories that a study offers, each of which is fitted by itself.

use crate::error::Result;
use crate::study::{Study, Value};

/// One account of how lesions grow.
#[derive(Debug, Clone, PartialEq)]
pub struct Profile {
    /// As the study's choice spells it. Empty where the study has no choice.
    pub id: String,
    pub label: String,
}

impl Profile {
    /// The study's own first, and then the others in their order.
    pub fn all(study: &Study) -> Vec<Self> {
        let Some(key) = choice_key(study) else {
            return vec![Self {
                id: String::new(),
                label: "Model".into(),
            }];
        };
        let choice = &study.parameters[key];
        let mut profiles = Vec::new();
        for (id, label) in &choice.options {
            profiles.push(Self {
                id: id.clone(),
                label: label.clone(),
            });
        }
        profiles.sort_by_key(|profile| profile.id != choice.value.to_string());
        profiles
    }

    /// The study with this natural history.
    pub fn chosen_in(&self, study: &Study) -> Result<Study> {
        let mut chosen = study.clone();
        if let Some(key) = choice_key(study) {
            chosen.set(key, Value::Choice(self.id.clone()))?;
        }
        Ok(chosen)
    }
}

/// The key of the parameter that chooses the natural history, if one does.
pub fn choice_key(study: &Study) -> Option<&str> {
    let key = &study.model.lesion.as_ref()?.growth_model;
    let choice = study.parameters.get(key)?;
    (!choice.options.is_empty()).then_some(key)
}
