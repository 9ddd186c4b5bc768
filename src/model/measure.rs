//! Reads from a ledger the figure that a paper or a registry reports.

use std::ops::Range;

use super::ledger::{AdenomaSize, Care, Cause, Finding, Ledger, Multiplicity, Reason, Tally};
use super::outcomes::is_exam_of;
use super::valuation::Discounting;
use super::valuation::{Valued, Weights};
use crate::error::{Error, Result};
use crate::numeric::{Scalar, total};
use crate::study::figures::{Contrast, LesionClass, Measure, Quantity};
use crate::study::spec::TestKind;
use crate::study::{Study, find, id_of};

/// Applies a measure's contrast and scale. `reference` is asked for only if there is a contrast.
pub fn contrasted<S: Scalar>(
    measure: &Measure,
    value: S,
    reference: impl FnOnce() -> Result<S>,
) -> Result<S> {
    let value = match measure.contrast {
        None => value,
        Some(Contrast::Difference) => value - reference()?,
        Some(Contrast::Ratio) => value.share_of(reference()?),
        Some(Contrast::Reduction) => value.share_of(reference()?).complement(),
    };
    Ok(value * measure.per.unwrap_or(1.0).into())
}

/// Whether only the lesion model's census counts this.
pub fn needs_census(measure: &Measure) -> bool {
    use Quantity::*;
    matches!(
        measure.of,
        Prevalence | SizeShare | Dwell | Sojourn | SerratedShare | SerratedSizeShare
    )
}

/// Refuses a measure that is narrowed in a way which its quantity does not count.
pub fn check(measure: &Measure) -> Result<()> {
    match idle_field(measure) {
        Some(field) => Err(Error::new(format!(
            "this measure of {} cannot take \"{field}\"",
            id_of(&measure.of)
        ))),
        None => Ok(()),
    }
}

/// The first field that is given although it would have no effect.
fn idle_field(measure: &Measure) -> Option<&'static str> {
    use Quantity::*;
    let of = measure.of;
    let takes_ages = !matches!(
        of,
        ProbabilityBetter
            | FirstYearColonoscopies
            | FirstYearSigmoidoscopies
            | Sensitivity
            | Specificity
    );
    let takes_sites = matches!(of, Cases | Incidence | StageShare | SiteShare);
    let takes_stage = takes_sites || matches!(of, ScreenDetectedCases | SymptomaticCases);
    let takes_lesion = matches!(of, Prevalence | SizeShare | SerratedSizeShare | Sensitivity);
    // These set two strategies against each other by themselves.
    let is_paired = matches!(of, ProbabilityBetter | CostPerQaly);
    let takes_against = is_paired || measure.contrast.is_some();

    if measure.ages.is_some() && !takes_ages {
        Some("ages")
    } else if measure.stage.is_some() && !takes_stage {
        Some("stage")
    } else if !measure.sites.is_empty() && !takes_sites {
        Some("sites")
    } else if measure.lesion.is_some() && !takes_lesion {
        Some("lesion")
    } else if measure.test.is_some() && of != Tests {
        Some("test")
    } else if measure.contrast.is_some() && is_paired {
        Some("contrast")
    } else if !measure.against.is_no_screening() && !takes_against {
        Some("against")
    } else if measure.threshold.is_some() && of != ProbabilityBetter {
        Some("threshold")
    } else {
        None
    }
}

/// The measure before its contrast and scale: per person, unless it is a rate, a share or a mean.
pub fn read<S: Scalar>(
    study: &Study,
    weights: &Weights<S>,
    ledger: &Ledger<S>,
    measure: &Measure,
) -> Result<S> {
    check(measure)?;
    let ages = age_band(measure, &ledger.ages)?;
    let stage = match &measure.stage {
        Some(stage) => Some(find("stage", stage, study.model.stages.iter())?),
        None => None,
    };
    let mut sites = Vec::new();
    for site in &measure.sites {
        sites.push(find("site", site, study.model.sites.iter())?);
    }
    if stage.is_some() && !sites.is_empty() {
        return Err(needs(measure, "a stage or sites, not both"));
    }
    let reader = Reader {
        study,
        weights,
        ledger,
        measure,
        ages,
        stage,
        sites,
    };
    reader.value()
}

/// The measure's ages, which must overlap those that are `modelled`.
fn age_band(measure: &Measure, modelled: &Range<usize>) -> Result<Range<usize>> {
    let [from, to] = measure.ages.unwrap_or([modelled.start, modelled.end]);
    let overlap = from.max(modelled.start)..to.min(modelled.end);
    if overlap.is_empty() {
        let found = format!("{from} to {to}");
        let allowed = format!(
            "within the modelled ages, {} to {}",
            modelled.start, modelled.end
        );
        return Err(Error::not_allowed("the age band", found, allowed));
    }
    Ok(from..to)
}

fn needs(measure: &Measure, what: &str) -> Error {
    Error::new(format!("a measure of {} needs {what}", id_of(&measure.of)))
}

/// A ledger, narrowed to one measure's ages, stage and sites.
struct Reader<'a, S> {
    study: &'a Study,
    weights: &'a Weights<S>,
    ledger: &'a Ledger<S>,
    measure: &'a Measure,
    ages: Range<usize>,
    /// None for every stage.
    stage: Option<usize>,
    /// Empty for every site.
    sites: Vec<usize>,
}

impl<S: Scalar> Reader<'_, S> {
    fn value(&self) -> Result<S> {
        use Quantity::*;
        let measure = self.measure;
        let person_years = || self.count_of(Tally::Alive);
        let all_cases = || self.count(&Tally::is_case);
        Ok(match measure.of {
            Cost => self.discounted(Valued::Cost),
            Qalys => self.discounted(Valued::Qalys),
            LifeYears => self.discounted(Valued::LifeYears),
            UndiscountedQalys => self.undiscounted(Valued::Qalys),
            UndiscountedLifeYears => self.undiscounted(Valued::LifeYears),
            Cases => self.cases(),
            ScreenDetectedCases => self.cases_where(&Tally::is_screen_detected),
            SymptomaticCases => self.cases_where(&|tally| !tally.is_screen_detected()),
            IntervalCancers => self.count_of(Tally::IntervalCancer),
            Deaths => self.count(&Tally::is_death),
            DeathsInCare => self.count(&is_death_in_care),
            Colonoscopies => self.count(&is_exam_of(self.study, TestKind::Colonoscopy)),
            Complications => self.count(&Tally::is_complication),
            Tests => self.screening_tests()?,
            FalsePositives => self.count_of(Tally::FalsePositive),
            LowRiskFound => self.count(&|tally| is_found_by_test(tally, Finding::Low)),
            HighRiskFound => self.count(&|tally| is_found_by_test(tally, Finding::High)),
            Incidence => self.cases().share_of(person_years()),
            Mortality => {
                let deaths = self.count_of(Tally::Death(Cause::Cancer));
                deaths.share_of(person_years())
            }
            CaseFatality => self.count(&Tally::is_death).share_of(all_cases()),
            StageShare if self.stage.is_none() => return Err(needs(measure, "a stage")),
            SiteShare if self.sites.is_empty() => return Err(needs(measure, "sites")),
            StageShare | SiteShare => self.cases().share_of(all_cases()),
            Prevalence => self.prevalence()?,
            SizeShare => self.size_share(Tally::Adenomas)?,
            SerratedSizeShare => self.size_share(Tally::Serrated)?,
            SerratedShare => self.mean_per_case(Tally::SerratedCase)?,
            Dwell => self.mean_per_case(Tally::DwellYears)?,
            Sojourn => self.mean_per_case(Tally::SojournYears)?,
            CostPerQaly
            | ProbabilityBetter
            | FirstYearColonoscopies
            | FirstYearSigmoidoscopies
            | Sensitivity
            | Specificity => {
                let problem = format!("{} cannot be a calibration target", id_of(&measure.of));
                return Err(Error::new(problem));
            }
        })
    }

    fn count(&self, wanted: &dyn Fn(Tally) -> bool) -> S {
        self.ledger.count_at(&self.ages, wanted)
    }

    fn count_of(&self, wanted: Tally) -> S {
        self.count(&|tally| tally == wanted)
    }

    fn discounted(&self, valued: Valued) -> S {
        self.worth(valued, Discounting::Discounted)
    }

    fn undiscounted(&self, valued: Valued) -> S {
        self.worth(valued, Discounting::Undiscounted)
    }

    fn worth(&self, valued: Valued, discounting: Discounting) -> S {
        let ledger = self.ledger;
        let yearly = self.weights.yearly(ledger, valued, discounting, |_| true);
        let by_age = ledger.ages.clone().zip(yearly);
        let in_band = by_age.filter(|(age, _)| self.ages.contains(age));
        total(in_band.map(|(_, amount)| amount))
    }

    /// Diagnoses at the measure's stage, or at its sites.
    fn cases(&self) -> S {
        if self.sites.is_empty() {
            return self.cases_where(&|_| true);
        }
        self.count(&|tally| match tally {
            Tally::CaseAtSite(site) => self.sites.contains(&site.into()),
            _ => false,
        })
    }

    /// Those of the diagnoses at the measure's stage that are `wanted`.
    fn cases_where(&self, wanted: &dyn Fn(Tally) -> bool) -> S {
        let is_at_stage = |stage: u8| self.stage.is_none_or(|own| own == usize::from(stage));
        self.count(&|tally| match tally {
            Tally::Case(_, stage) => is_at_stage(stage) && wanted(tally),
            _ => false,
        })
    }

    fn screening_tests(&self) -> Result<S> {
        let Some(id) = &self.measure.test else {
            return Err(needs(self.measure, "a test"));
        };
        let test = self.study.test_index(id)?;
        Ok(self.count(&|tally| tally.is_screening_with(test)))
    }

    /// The share with the measure's lesion, among those who are not in cancer care.
    fn prevalence(&self) -> Result<S> {
        let years_with_lesion = if self.study.model.lesion.is_some() {
            self.years_carrying()?
        } else {
            self.years_harbouring()?
        };
        let years_in_care = self.count(&is_time_in_care);
        Ok(years_with_lesion.share_of(self.count_of(Tally::Alive) - years_in_care))
    }

    /// The lesion model counts people by how many lesions they have.
    fn years_carrying(&self) -> Result<S> {
        let tally = match self.measure.lesion {
            None => return Ok(self.count(&|tally| matches!(tally, Tally::Carrying(_)))),
            Some(LesionClass::One) => Tally::Carrying(Multiplicity::One),
            Some(LesionClass::Two) => Tally::Carrying(Multiplicity::Two),
            Some(LesionClass::ThreeOrMore) => Tally::Carrying(Multiplicity::ThreeOrMore),
            Some(LesionClass::Cancer) => Tally::WorstLesion(Finding::Cancer),
            Some(LesionClass::Serrated) => Tally::CarryingSerrated,
            Some(_) => {
                let what = "the lesion one, two, three_or_more, serrated or cancer, or none";
                return Err(needs(self.measure, what));
            }
        };
        Ok(self.count_of(tally))
    }

    /// The state-transition model counts people by their worst lesion.
    fn years_harbouring(&self) -> Result<S> {
        let worst = match self.measure.lesion {
            None => return Ok(self.count(&|tally| matches!(tally, Tally::WorstLesion(_)))),
            Some(LesionClass::Low) => Finding::Low,
            Some(LesionClass::High) => Finding::High,
            Some(LesionClass::Cancer) => Finding::Cancer,
            Some(_) => {
                let what = "the lesion low, high or cancer, or none";
                return Err(needs(self.measure, what));
            }
        };
        Ok(self.count_of(Tally::WorstLesion(worst)))
    }

    /// Among the lesions that are counted by `tally_of` their size.
    fn size_share(&self, tally_of: fn(AdenomaSize) -> Tally) -> Result<S> {
        self.require_lesion_model()?;
        let size = match self.measure.lesion {
            Some(LesionClass::Small) => AdenomaSize::Small,
            Some(LesionClass::Medium) => AdenomaSize::Medium,
            Some(LesionClass::Large) => AdenomaSize::Large,
            _ => return Err(needs(self.measure, "the lesion small, medium or large")),
        };
        let of_this_size = self.count_of(tally_of(size));
        let sizes = [AdenomaSize::Small, AdenomaSize::Medium, AdenomaSize::Large].map(tally_of);
        let of_any_size = self.count(&|tally| sizes.contains(&tally));
        Ok(of_this_size.share_of(of_any_size))
    }

    /// The mean of `years`, which is summed over cases.
    fn mean_per_case(&self, years: Tally) -> Result<S> {
        self.require_lesion_model()?;
        Ok(self.count_of(years).share_of(self.count(&Tally::is_case)))
    }

    fn require_lesion_model(&self) -> Result<()> {
        if self.study.model.lesion.is_none() {
            return Err(needs(self.measure, "a study that follows each lesion"));
        }
        Ok(())
    }
}

fn is_time_in_care(tally: Tally) -> bool {
    matches!(tally, Tally::Care(phase, _) if phase != Care::Undiagnosed)
}

fn is_death_in_care(tally: Tally) -> bool {
    matches!(tally, Tally::Death(Cause::Cancer | Cause::OtherInCare))
}

fn is_found_by_test(tally: Tally, finding: Finding) -> bool {
    matches!(tally, Tally::Removal(reason, found) if found == finding && reason != Reason::Symptoms)
}
