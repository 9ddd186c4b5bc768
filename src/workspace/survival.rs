//! Survival curves that have been fitted, and are yet to be put into the study.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::given::Given;
use crate::analysis::survival::comparison::Comparison;
use crate::analysis::survival::observed::Group;
use crate::error::{Error, Result};
use crate::import::{Account, Mapping, SurvivalReading};

/// The curves, and how they would be used.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SurvivalForm {
    #[serde(default)]
    pub given: Given,
    /// How the file was read, or why it could not be.
    #[serde(skip)]
    pub reading: Option<Result<Account>>,
    /// What its columns and values were taken for.
    #[serde(skip)]
    pub mapping: Arc<Mapping>,
    /// They hold no patient's record.
    pub curves: Option<Arc<Comparison>>,
    /// Those among the curves' own that are about the reading of the file.
    cautions: Vec<String>,
    /// Behind each published curve, if that is known.
    pub patients: Option<usize>,
    /// Whether the deaths are of every cause.
    pub all_causes: bool,
    /// A study's stage, and the group that the user has chosen for it.
    pub stages: Vec<(String, String)>,
}

impl SurvivalForm {
    /// Fits the curves again, after a change to the file, its reading or the number of patients.
    pub fn refit(&mut self) -> Result<()> {
        if let Some(file) = self.given.files.first() {
            let attempt = SurvivalReading::attempt(file, &self.given.options);
            self.mapping = Arc::new(attempt.mapping);
            let fitted = attempt.result.and_then(|mut read| {
                let mut curves = read.fit(&file.name, self.patients)?.without_records();
                curves.check()?;
                // They bear on the curves, and so must outlast the file.
                let of_file = read.account.cautions.drain(..);
                self.cautions = of_file.map(|it| it.without_settings()).collect();
                curves.cautions.extend_from_slice(&self.cautions);
                Ok((Arc::new(curves), read.account))
            });
            self.curves = fitted.as_ref().ok().map(|(curves, _)| curves.clone());
            self.reading = Some(fitted.map(|(_, account)| account));
        } else if let Some(curves) = &self.curves {
            if curves.has_records() {
                return Err(Error::new(
                    "patients' records are not kept: choose the file again",
                ));
            }
            let groups = curves.groups.iter().map(|group| Group {
                name: group.name.clone(),
                observed: group.observed.clone(),
            });
            let groups = Vec::from_iter(groups);
            let mut curves = Comparison {
                all_causes: curves.all_causes,
                ..Comparison::new(&curves.source, &groups, self.patients)?
            };
            curves.check()?;
            curves.cautions.extend_from_slice(&self.cautions);
            self.curves = Some(Arc::new(curves));
        }
        Ok(())
    }

    pub(super) fn check(&self) -> Result<()> {
        self.curves.as_ref().map_or(Ok(()), |curves| curves.check())
    }
}
