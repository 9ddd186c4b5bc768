//! Every form of curve, fitted to every group of patients.

use serde::{Deserialize, Serialize};

use super::estimate::Estimate;
use super::observed::{Group, Observed, Point};
use crate::error::{Error, Result};
use crate::limits;
use crate::study::is_default;
use crate::study::survival::Law;

/// Behind each published curve, unless the user says otherwise.
pub const ASSUMED_PATIENTS: usize = 1000;
/// With fewer deaths than this, standard errors from the likelihood are rough.
const FEW_DEATHS: usize = 20;

/// The fitted curves. Links hold these fields and those within, so none can be renamed.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Comparison {
    /// Where the figures come from.
    pub source: String,
    pub groups: Vec<GroupFit>,
    /// The forms that every group's figures settle. There is at least one.
    pub laws: Vec<Law>,
    /// Behind each published curve.
    pub patients: usize,
    pub cautions: Vec<String>,
    /// Whether the file says that the deaths are of every cause.
    #[serde(default, skip_serializing_if = "is_default")]
    pub all_causes: bool,
}

/// One group's figures and curves.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct GroupFit {
    pub name: String,
    pub observed: Observed,
    pub estimates: Vec<Estimate>,
}

impl GroupFit {
    /// Its curve of this form, if its figures settle one. With no deaths it has one curve for all.
    pub fn estimate(&self, law: Law) -> Option<&Estimate> {
        let of_law = self.estimates.iter().find(|each| each.curve.law == law);
        of_law.or_else(|| {
            self.estimates
                .first()
                .filter(|_| !self.observed.has_deaths())
        })
    }
}

impl Comparison {
    /// `patients` is the number behind each published curve, if it is known.
    pub fn new(source: &str, groups: &[Group], patients: Option<usize>) -> Result<Self> {
        let mut comparison = Self {
            source: source.to_string(),
            groups: Vec::new(),
            laws: Law::ALL.to_vec(),
            patients: patients.unwrap_or(ASSUMED_PATIENTS),
            cautions: Vec::new(),
            all_causes: false,
        };
        limits::check(
            "the number of patients",
            comparison.patients,
            1,
            limits::PEOPLE,
        )?;
        for group in groups {
            comparison.add(group);
        }
        let has_deaths = comparison.groups.iter().any(|it| it.observed.has_deaths());
        if !has_deaths || comparison.laws.is_empty() {
            let problem =
                "no curve can be fitted: there must be some deaths, and some time survived";
            return Err(Error::new(problem).in_file(source));
        }
        match (comparison.has_records(), patients) {
            (true, Some(_)) => {
                let problem =
                    "a number of patients is for published survival, and these are records";
                return Err(Error::new(problem).in_file(source));
            }
            (false, None) => comparison.cautions.push(format!(
                "The curves' uncertainty is assumed: that of {ASSUMED_PATIENTS} patients in each \
                 group. Give the number if you know it."
            )),
            _ => {}
        }
        Ok(comparison)
    }

    fn add(&mut self, Group { name, observed }: &Group) {
        let patients = self.patients as f64;
        let has_deaths = observed.has_deaths();
        let estimates = if has_deaths {
            let estimate = |law| Estimate::new(law, observed, patients);
            Law::ALL.into_iter().filter_map(estimate).collect()
        } else {
            Vec::from_iter(Estimate::without_deaths(observed, patients))
        };
        let fit = GroupFit {
            name: name.clone(),
            observed: observed.clone(),
            estimates,
        };
        if fit.estimates.is_empty() {
            self.cautions
                .push(format!("“{name}” has no curve, since nobody survives."));
            return;
        }
        if !has_deaths {
            self.cautions.push(format!(
                "Nobody in “{name}” dies, so its curve is exponential, with half a death in all \
                 the time that it was followed."
            ));
        }
        let unsettled = Law::ALL
            .into_iter()
            .filter(|&law| fit.estimate(law).is_none());
        let unsettled: Vec<&str> = unsettled.map(Law::label).collect();
        if !unsettled.is_empty() {
            let forms = unsettled.join(", ");
            self.cautions.push(format!(
                "“{name}” has too few figures for these curves: {forms}."
            ));
        }
        if let Some((_, deaths)) = observed.counts()
            && (1..FEW_DEATHS).contains(&deaths)
        {
            self.cautions.push(format!(
                "“{name}” has fewer than {FEW_DEATHS} deaths, so its curves are rough."
            ));
        }
        self.laws.retain(|&law| fit.estimate(law).is_some());
        self.groups.push(fit);
    }

    /// The same curves, in a form that can be stored and shared.
    pub fn without_records(mut self) -> Self {
        for group in &mut self.groups {
            group.observed = group.observed.without_records();
        }
        self
    }

    /// Refuses stored curves that no fit would give.
    pub fn check(&self) -> Result<()> {
        let is_point = |it: &Point| {
            it.years.is_finite() && it.years >= 0.0 && (0.0..=1.0).contains(&it.survival)
        };
        let is_whole = |group: &GroupFit| {
            self.laws.iter().all(|&law| group.estimate(law).is_some())
                && group.estimates.iter().all(Estimate::is_sound)
                && group.observed.points().iter().all(is_point)
        };
        if self.laws.is_empty() || self.groups.is_empty() || !self.groups.iter().all(is_whole) {
            return Err(Error::new("the survival curves are incomplete"));
        }
        Ok(())
    }

    /// Whether it is of single patients, and not of published survival.
    pub fn has_records(&self) -> bool {
        self.groups
            .iter()
            .any(|group| group.observed.counts().is_some())
    }

    /// The sum of some figure of this form's curves, over the groups.
    pub fn total(&self, law: Law, figure: fn(&Estimate) -> f64) -> f64 {
        let estimates = self.groups.iter().filter_map(|group| group.estimate(law));
        estimates.map(figure).sum()
    }

    /// The form with the lowest AIC over all groups.
    pub fn best(&self) -> Law {
        let aic = |law: &Law| self.total(*law, Estimate::aic);
        let best = self
            .laws
            .iter()
            .min_by(|one, other| aic(one).total_cmp(&aic(other)));
        best.copied().unwrap_or(Law::Exponential)
    }

    /// The form that the user asks for, or else the best.
    pub fn choose(&self, asked: Option<Law>) -> Result<Law> {
        match asked {
            Some(law) if !self.laws.contains(&law) => Err(Error::new(format!(
                "there are too few figures for a {} curve in every group",
                law.label()
            ))),
            Some(law) => Ok(law),
            None => Ok(self.best()),
        }
    }
}
