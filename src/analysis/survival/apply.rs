//! Puts fitted curves into a study, in place of its own survival after a diagnosis.

use std::sync::Arc;

use indexmap::IndexMap;

use super::comparison::{Comparison, GroupFit};
use super::estimate::Estimate;
use super::stages::group_for;
use crate::error::{Error, Result};
use crate::model;
use crate::numeric::rounded;
use crate::study::survival::Law;
use crate::study::{
    CurveSpec, Evidence, Family, Formula, Input, Parameter, Resolver, Study, Unit, find,
};

/// Begins the keys of the curves' parameters.
const KEYS: &str = "cancer.survival_curve";
/// Begins the study's note on them.
const NOTE: &str = "Survival after a diagnosis follows";
/// Ends that note, in a study that had recurrences of its own.
const WITHOUT_RECURRENCE: &str = "The curves include deaths after a recurrence, so they replace \
                                  the study's own recurrences, whose treatment is no longer \
                                  costed.";
const DIGITS: usize = 6;
/// How many years are told apart in a study whose last year of care repeats for life.
const YEARS_IF_LIFELONG: usize = 10;

/// What the user says of the curves.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Application {
    /// The best, if none is given.
    pub law: Option<Law>,
    /// Whether the deaths are of every cause, and not only of the cancer.
    pub all_causes: bool,
    /// A study's stage, and the group that stands for it, where their names do not show that.
    pub stages: Vec<(String, String)>,
}

/// A study with the curves in it.
#[derive(Debug, Clone, PartialEq)]
pub struct Applied {
    pub study: Study,
    /// What was done.
    pub note: String,
    pub cautions: Vec<String>,
}

/// Each of the study's stages must have a group. The inputs that are replaced stay, unread.
pub fn apply(study: &Study, comparison: &Comparison, how: &Application) -> Result<Applied> {
    let law = comparison.choose(how.law)?;
    let how = &Application {
        all_causes: how.all_causes || comparison.all_causes,
        ..how.clone()
    };
    let groups = groups_by_stage(study, comparison, &how.stages)?;
    let mut changed = study.clone();
    changed.parameters.retain(|key, _| !key.starts_with(KEYS));
    let mut curves = IndexMap::new();
    for (stage, group) in &groups {
        if let Some(estimate) = group.estimate(law) {
            let curve = add_parameters(&mut changed, stage, estimate, &comparison.source);
            curves.insert(stage.clone(), Box::new(curve));
        }
    }

    let mut cautions = match study.model.lesion {
        Some(_) => put_in_lesion_model(&mut changed, curves, how)?,
        None => put_in_transition_model(&mut changed, curves, how)?,
    };
    let mut unused = Vec::from_iter(comparison.groups.iter().map(|group| group.name.as_str()));
    unused.retain(|name| groups.values().all(|used| used.name != *name));
    if !unused.is_empty() {
        cautions.push(format!(
            "No stage has the curve of “{}”.",
            unused.join("”, “")
        ));
    }
    if study.fit.is_some() || !study.calibrations.is_empty() {
        let caution = "The study was calibrated with its own survival, so its deaths may no longer \
                       match their targets.";
        cautions.push(caution.to_string());
    }

    let mut note = note(law, comparison, how, &groups);
    if has_had_recurrence(study) {
        note = format!("{note} {WITHOUT_RECURRENCE}");
    }
    let notes = Arc::make_mut(&mut changed.notes);
    notes.retain(|earlier| !earlier.starts_with(NOTE));
    notes.push(note.clone());
    model::check(&changed)?;
    Ok(Applied {
        study: changed,
        note,
        cautions,
    })
}

/// Whether it has recurrences, or had them until earlier curves were applied.
fn has_had_recurrence(study: &Study) -> bool {
    let transition = study.model.transition.as_ref();
    let is_noted = |note: &String| note.ends_with(WITHOUT_RECURRENCE);
    transition.is_some_and(|spec| spec.care.recurrence != Input::default())
        || study.notes.iter().any(is_noted)
}

fn groups_by_stage<'a>(
    study: &Study,
    comparison: &'a Comparison,
    stated: &[(String, String)],
) -> Result<IndexMap<String, &'a GroupFit>> {
    let stages = &study.model.stages;
    let names = comparison.groups.iter().map(|group| &group.name);
    let listed: Vec<&str> = names.clone().map(String::as_str).collect();
    let mut places: Vec<_> = stages
        .iter()
        .map(|stage| group_for(stage, &listed))
        .collect();
    for (stage, group) in stated {
        places[find("stage", stage, stages.iter())?] = Some(find("group", group, names.clone())?);
    }
    let mut groups = IndexMap::new();
    for (stage, place) in stages.iter().zip(places) {
        let Some(place) = place else {
            return Err(Error::new(format!(
                "the study's stage \"{stage}\" has no curve: say which of these groups stands for \
                 it: {}",
                listed.join(", ")
            )));
        };
        groups.insert(stage.clone(), &comparison.groups[place]);
    }
    Ok(groups)
}

/// Enters a curve's level and shape in the table, and gives the curve that points to them.
fn add_parameters(study: &mut Study, stage: &str, estimate: &Estimate, source: &str) -> CurveSpec {
    let curve = estimate.curve;
    let mut add = |what: &str, value: f64, se: f64| {
        let key = format!("{KEYS}.{stage}.{what}");
        let label = format!(
            "Survival at stage {stage}: {what} of its {} curve",
            curve.law.label()
        );
        let source = format!("Fitted in Polypath to {source}");
        let value = rounded(value, DIGITS);
        let parameter = Parameter {
            distribution: Family::Normal,
            se: Some(rounded(se, DIGITS)),
            evidence: Evidence::Calibrated,
            ..Parameter::assumed(&key, label, value, Unit::Coefficient, &source)
        };
        study.parameters.insert(key.clone(), parameter);
        Input::Name(key)
    };
    CurveSpec {
        curve: curve.law,
        at: rounded(curve.at, DIGITS),
        level: add("level", curve.level, estimate.level_se),
        shape: match curve.law.has_shape() {
            true => add("shape", curve.shape, estimate.shape_se),
            false => Input::default(),
        },
    }
}

type Curves = IndexMap<String, Box<CurveSpec>>;

fn by_stage(curves: Curves, formula: fn(Box<CurveSpec>) -> Formula) -> Input {
    let case = |(stage, curve)| (stage, Input::Formula(formula(curve)));
    Input::Cases {
        by: "stage".into(),
        cases: curves.into_iter().map(case).collect(),
    }
}

/// Gives back its cautions, as does the next.
fn put_in_lesion_model(
    study: &mut Study,
    curves: Curves,
    how: &Application,
) -> Result<Vec<String>> {
    if how.all_causes {
        return Err(Error::new(
            "these deaths are of every cause, and the lesion model adds other causes itself, so it \
             needs cause-specific, net or relative survival",
        ));
    }
    if let Some(lesion) = &mut Arc::make_mut(&mut study.model).lesion {
        lesion.survival = by_stage(curves, Formula::Survival);
        lesion.hazard_ratio = Input::Number(1.0);
        lesion.hazard_by_age.clear();
    }
    let caution = "Survival now differs only by stage, and no longer by age, sex or subgroup. A \
                   fit to a registry, starting from this study, gives it a slope with age again.";
    Ok(vec![caution.to_string()])
}

fn put_in_transition_model(
    study: &mut Study,
    curves: Curves,
    how: &Application,
) -> Result<Vec<String>> {
    let Some(mut spec) = study.model.transition.clone() else {
        return Ok(Vec::new());
    };
    let care = &mut spec.care;
    let values = study.values();
    let resolver = Resolver::new(study, &values);
    let field = "model.transition.care";
    let years = resolver.whole_number(field, &care.years, Unit::Years, &[])?;

    let mut cautions = Vec::new();
    if resolver.switch(field, &care.lifelong, &[])? {
        let years = years.max(YEARS_IF_LIFELONG);
        care.years = Input::Number(years as f64);
        cautions.push(format!(
            "The chance of death in year {years} then holds for life."
        ));
    } else {
        cautions.push(format!(
            "The study takes those who live {years} years to be cured."
        ));
    }
    care.mortality = by_stage(curves, Formula::Dying);
    care.mortality_from = match how.all_causes {
        true => "all_causes_with_floor".into(),
        false => "cancer".into(),
    };
    Arc::make_mut(&mut study.model).transition = Some(spec);
    remove_recurrence(study)?;
    Ok(cautions)
}

/// Survival from diagnosis includes the deaths that follow a recurrence, and one that started the
/// curve again would count them twice. Its inputs then have nothing to be calibrated or varied for.
fn remove_recurrence(study: &mut Study) -> Result<()> {
    let before = model::usage(study)?;
    if let Some(spec) = &mut Arc::make_mut(&mut study.model).transition {
        spec.care.recurrence = Input::default();
        spec.care.recurrence_to = None;
    }
    let after = model::usage(study)?;
    let is_removed = |key: &String| {
        let slot = study.parameters.get_index_of(key);
        slot.is_some_and(|slot| before.in_use(slot) && !after.in_use(slot))
    };

    Arc::make_mut(&mut study.calibrations).retain(|_, calibration| {
        let had_inputs = !calibration.bounds.is_empty();
        calibration.bounds.retain(|key, _| !is_removed(key));
        !had_inputs || !calibration.bounds.is_empty()
    });
    Arc::make_mut(&mut study.scenarios).retain(|scenario| {
        let is_idle = !scenario.set.is_empty() && scenario.set.keys().all(is_removed);
        !is_idle || !scenario.strategies.is_empty()
    });
    Ok(())
}

fn note(
    law: Law,
    comparison: &Comparison,
    how: &Application,
    groups: &IndexMap<String, &GroupFit>,
) -> String {
    let pair = |(stage, group): (&String, &&GroupFit)| format!("{stage} from “{}”", group.name);
    let pairs: Vec<String> = groups.iter().map(pair).collect();
    let causes = if how.all_causes {
        "every cause"
    } else {
        "the cancer alone"
    };
    let mut note = format!(
        "{NOTE} {} curves fitted to {}: stage {}. The deaths are taken to be from {causes}. The \
         PSA draws each curve's level and shape",
        law.label(),
        comparison.source,
        pairs.join(", ")
    );
    if !comparison.has_records() {
        note += &format!(", as if from {} patients", comparison.patients);
    }
    note + "."
}
