//! The parameters behind a PSA's draws, and the subsets of them that could be researched.

use serde::{Deserialize, Serialize};

use crate::analysis::uncertainty::sampler::Sampler;
use crate::error::Result;
use crate::study::{Group, Study, as_json, find};

/// The values that the parameters had in each draw of a PSA.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Inputs {
    /// Drawn again from the seed when they are needed, instead of being stored.
    Study {
        #[serde(with = "as_json")]
        study: Box<Study>,
        seed: u64,
    },
    /// From a file.
    Columns(Vec<Series>),
}

/// One quantity over the draws of a PSA, such as a parameter or one strategy's cost.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Series {
    pub name: String,
    /// One for each draw.
    pub values: Vec<f64>,
}

/// One parameter, or several that would be researched together.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Subset {
    pub label: String,
    /// Some of [`Inputs::keys`].
    pub keys: Vec<String>,
}

impl Subset {
    fn single(key: &str, label: &str) -> Self {
        Self {
            label: label.to_string(),
            keys: vec![key.to_string()],
        }
    }
}

impl Inputs {
    /// The keys of a study's uncertain parameters, or the names of a file's columns.
    pub fn keys(&self) -> Result<Vec<String>> {
        match self {
            Self::Study { study, seed } => {
                let sampler = Sampler::new(study, *seed)?;
                let slots = sampler.parameters(study);
                let keys = slots.iter().map(|&slot| study.key(slot).to_string());
                Ok(keys.collect())
            }
            Self::Columns(columns) => {
                Ok(columns.iter().map(|column| column.name.clone()).collect())
            }
        }
    }

    /// For each of [`Inputs::keys`], its value in each draw. `draws` is how many the PSA made.
    pub fn columns(&self, draws: usize) -> Result<Vec<Vec<f64>>> {
        match self {
            Self::Study { study, seed } => Ok(Sampler::new(study, *seed)?.columns(study, draws)),
            Self::Columns(columns) => {
                Ok(columns.iter().map(|column| column.values.clone()).collect())
            }
        }
    }

    /// A study's groups of parameters, and then every parameter by itself.
    pub fn usual_subsets(&self) -> Result<Vec<Subset>> {
        let keys = self.keys()?;
        let Self::Study { study, .. } = self else {
            return Ok(keys.iter().map(|key| Subset::single(key, key)).collect());
        };

        let mut subsets = Vec::new();
        for group in Group::ALL {
            let mut members = keys.clone();
            members.retain(|key| study.parameters[key].role.group == group);
            if members.len() > 1 {
                subsets.push(Subset {
                    label: format!("{}, together", group.label()),
                    keys: members,
                });
            }
        }
        for key in &keys {
            subsets.push(Subset::single(key, &study.parameters[key].label));
        }
        Ok(subsets)
    }

    /// The subset whose keys the user typed. Refuses one that is not among [`Inputs::keys`].
    pub fn subset(&self, typed_keys: &[String]) -> Result<Subset> {
        let known = self.keys()?;
        let mut keys = Vec::new();
        for typed in typed_keys {
            let place = find("uncertain parameter", typed.trim(), known.iter())?;
            keys.push(known[place].clone());
        }
        let label = keys.join(" + ");
        Ok(Subset { label, keys })
    }

    /// The same for the page, which names a study's parameters by their labels. A key that these
    /// draws lack is left out, and with none left there is no group.
    pub fn own_group(&self, keys: &[String]) -> Result<Option<Subset>> {
        let mut known = self.keys()?;
        known.retain(|key| keys.contains(key));
        if known.is_empty() {
            return Ok(None);
        }
        let mut subset = self.subset(&known)?;
        if let Self::Study { study, .. } = self {
            let label = |key: &String| study.parameters[key].label.as_str();
            subset.label = Vec::from_iter(subset.keys.iter().map(label)).join(" + ");
        }
        subset.label.insert_str(0, "Your group: ");
        Ok(Some(subset))
    }

    /// For each subset, the places of its parameters among [`Inputs::columns`].
    pub(super) fn places(&self, subsets: &[Subset]) -> Result<Vec<Vec<usize>>> {
        let known = self.keys()?;
        let place = |key: &String| find("uncertain parameter", key, known.iter());
        let places = |subset: &Subset| subset.keys.iter().map(place).collect();
        subsets.iter().map(places).collect()
    }
}
