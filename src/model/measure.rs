//! Reads from a ledger the figure that a paper or a registry reports.

use super::ledger::{AdenomaSize, Care, Cause, Finding, Ledger, Multiplicity, Reason, Tally};
use super::outcomes::is_exam_of;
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
    use Quantity::{Dwell, Prevalence, SizeShare, Sojourn};
    matches!(measure.of, Prevalence | SizeShare | Dwell | Sojourn)
}

/// Refuses a measure that is narrowed in a way which its quantity does not count.
pub fn check(measure: &Measure) -> Result<()> {
    use Quantity::*;
    let of = measure.of;
    let counts_cases = matches!(of, Cases | Incidence | StageShare | SiteShare);
    let is_lifetime = !matches!(
        of,
        ProbabilityBetter | FirstYearColonoscopies | FirstYearSigmoidoscopies
    );
    let is_paired = matches!(of, ProbabilityBetter | CostPerQaly);
    // For each field: whether it is given, and whether it would have an effect.
    let fields = [
        ("ages", measure.ages.is_some(), is_lifetime),
        (
            "stage",
            measure.stage.is_some(),
            counts_cases || matches!(of, ScreenDetectedCases | SymptomaticCases),
        ),
        ("sites", !measure.sites.is_empty(), counts_cases),
        (
            "lesion",
            measure.lesion.is_some(),
            matches!(of, Prevalence | SizeShare),
        ),
        ("test", measure.test.is_some(), of == Tests),
        ("contrast", measure.contrast.is_some(), !is_paired),
        (
            "against",
            !measure.against.is_no_screening(),
            measure.contrast.is_some() || is_paired,
        ),
        (
            "threshold",
            measure.threshold.is_some(),
            of == ProbabilityBetter,
        ),
    ];
    for (field, is_given, has_effect) in fields {
        if is_given && !has_effect {
            return Err(Error::new(format!(
                "this measure of {} cannot take \"{field}\"",
                id_of(&of)
            )));
        }
    }
    Ok(())
}

/// The measure before its contrast and scale.
pub fn read<S: Scalar>(
    study: &Study,
    weights: &Weights<S>,
    ledger: &Ledger<S>,
    measure: &Measure,
) -> Result<S> {
    check(measure)?;
    let ages = measure
        .ages
        .map_or(ledger.ages.clone(), |[from, to]| from..to);
    if ages.start.max(ledger.ages.start) >= ages.end.min(ledger.ages.end) {
        let allowed = format!(
            "within the modelled ages, {} to {}",
            ledger.ages.start, ledger.ages.end
        );
        return Err(Error::not_allowed(
            "the age band",
            format!("{} to {}", ages.start, ages.end),
            allowed,
        ));
    }
    let count = |wanted: &dyn Fn(Tally) -> bool| ledger.count_at(&ages, wanted);
    let only = |tally: Tally| count(&|other| other == tally);
    let worth = |valued, discounted| {
        let years = ledger
            .ages
            .clone()
            .zip(weights.yearly(ledger, valued, discounted, |_| true));
        total(
            years
                .filter(|(age, _)| ages.contains(age))
                .map(|(_, worth)| worth),
        )
    };
    let stage = measure
        .stage
        .as_ref()
        .map(|stage| find("stage", stage, study.model.stages.iter()))
        .transpose()?;
    let sites = measure
        .sites
        .iter()
        .map(|site| find("site", site, study.model.sites.iter()));
    let sites: Vec<usize> = sites.collect::<Result<_>>()?;
    let at_stage = |tally| matches!(tally, Tally::Case(_, at) if stage.is_none_or(|stage| stage == usize::from(at)));
    let cases = || match sites[..] {
        [] => count(&at_stage),
        _ => count(&|tally| matches!(tally, Tally::CaseAt(site) if sites.contains(&site.into()))),
    };
    let lacks =
        |what: &str| Error::new(format!("a measure of {} needs {what}", id_of(&measure.of)));
    if stage.is_some() && !sites.is_empty() {
        return Err(lacks("a stage or sites, not both"));
    }
    let lesion_model = || {
        study
            .model
            .lesion
            .as_ref()
            .ok_or_else(|| lacks("a study that follows each lesion"))
    };
    Ok(match measure.of {
        Quantity::Cost => worth(Valued::Cost, true),
        Quantity::Qalys => worth(Valued::Qalys, true),
        Quantity::LifeYears => worth(Valued::LifeYears, true),
        Quantity::UndiscountedQalys => worth(Valued::Qalys, false),
        Quantity::UndiscountedLifeYears => worth(Valued::LifeYears, false),
        Quantity::Cases => cases(),
        Quantity::ScreenDetectedCases => {
            count(&|tally| at_stage(tally) && tally.is_screen_detected())
        }
        Quantity::SymptomaticCases => {
            count(&|tally| at_stage(tally) && !tally.is_screen_detected())
        }
        Quantity::IntervalCancers => only(Tally::IntervalCancer),
        Quantity::Deaths => count(&Tally::is_death),
        Quantity::DeathsInCare => {
            count(&|tally| matches!(tally, Tally::Death(Cause::Cancer | Cause::OtherInCare)))
        }
        Quantity::Colonoscopies => count(&is_exam_of(study, TestKind::Colonoscopy)),
        Quantity::Complications => count(&Tally::is_complication),
        Quantity::Tests => {
            let test = study.test_index(measure.test.as_ref().ok_or_else(|| lacks("a test"))?)?;
            count(&|tally| tally.is_screening_with(test))
        }
        Quantity::FalsePositives => only(Tally::FalsePositive),
        Quantity::LowRiskFound => count(&|tally| found(tally, Finding::Low)),
        Quantity::HighRiskFound => count(&|tally| found(tally, Finding::High)),
        Quantity::Incidence => cases().share_of(only(Tally::Alive)),
        Quantity::Mortality => only(Tally::Death(Cause::Cancer)).share_of(only(Tally::Alive)),
        Quantity::CaseFatality => count(&Tally::is_death).share_of(count(&Tally::is_case)),
        Quantity::StageShare if stage.is_none() => return Err(lacks("a stage")),
        Quantity::SiteShare if sites.is_empty() => return Err(lacks("sites")),
        Quantity::StageShare | Quantity::SiteShare => cases().share_of(count(&Tally::is_case)),
        Quantity::Prevalence => {
            let harbouring = match (measure.lesion, study.model.lesion.is_some()) {
                (None, false) => count(&|tally| matches!(tally, Tally::Harbouring(_))),
                (None, true) => count(&|tally| matches!(tally, Tally::Carrying(_))),
                (Some(LesionClass::Cancer), _) => only(Tally::Harbouring(Finding::Cancer)),
                (Some(LesionClass::Low), false) => only(Tally::Harbouring(Finding::Low)),
                (Some(LesionClass::High), false) => only(Tally::Harbouring(Finding::High)),
                (Some(LesionClass::One), true) => only(Tally::Carrying(Multiplicity::One)),
                (Some(LesionClass::Two), true) => only(Tally::Carrying(Multiplicity::Two)),
                (Some(LesionClass::ThreeOrMore), true) => {
                    only(Tally::Carrying(Multiplicity::ThreeOrMore))
                }
                (_, false) => return Err(lacks("the lesion low, high or cancer, or none")),
                (_, true) => {
                    return Err(lacks(
                        "the lesion one, two, three_or_more or cancer, or none",
                    ));
                }
            };
            let in_care = count(
                &|tally| matches!(tally, Tally::Care(phase, _) if phase != Care::Undiagnosed),
            );
            harbouring.share_of(only(Tally::Alive) - in_care)
        }
        Quantity::SizeShare => {
            lesion_model()?;
            let sizes = [LesionClass::Small, LesionClass::Medium, LesionClass::Large];
            let size = [AdenomaSize::Small, AdenomaSize::Medium, AdenomaSize::Large]
                .into_iter()
                .zip(sizes)
                .find(|(_, size)| measure.lesion == Some(*size));
            let (size, _) = size.ok_or_else(|| lacks("the lesion small, medium or large"))?;
            only(Tally::Adenomas(size))
                .share_of(count(&|tally| matches!(tally, Tally::Adenomas(_))))
        }
        Quantity::Dwell | Quantity::Sojourn => {
            lesion_model()?;
            let years = if measure.of == Quantity::Dwell {
                Tally::DwellYears
            } else {
                Tally::SojournYears
            };
            only(years).share_of(count(&Tally::is_case))
        }
        Quantity::CostPerQaly
        | Quantity::ProbabilityBetter
        | Quantity::FirstYearColonoscopies
        | Quantity::FirstYearSigmoidoscopies => {
            return Err(Error::new(format!(
                "{} cannot be a calibration target",
                id_of(&measure.of)
            )));
        }
    })
}

fn found(tally: Tally, finding: Finding) -> bool {
    matches!(tally, Tally::Removal(reason, found) if found == finding && reason != Reason::Symptoms)
}
