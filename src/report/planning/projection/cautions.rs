//! What a reader must know before taking a projection for a forecast.

use crate::analysis::planning::projection::{AgainstRegistry, Projection, has_entrants};
use crate::model;
use crate::report::format;
use crate::study::figures::Quantity;
use crate::study::{Strategy, Study};

/// A model that has up to this many times a registry's cases or deaths, or as few, is near enough.
const NEAR_REGISTRY: f64 = 1.25;
/// Leaving out less than this share of a population is not worth a caution.
const NEGLIGIBLE_SHARE: f64 = 0.005;

/// Each as a sentence or two, the gravest first. `study` is the one that was projected, with the
/// labels and warnings that a projection need not hold.
pub fn cautions(study: &Study, projection: &Projection) -> Vec<String> {
    let mut cautions = model::plan_cautions(study);
    cautions.extend(unlike_reality(projection));
    cautions.extend(fitted_under_another_programme(study));
    cautions.extend(missing_ages(projection));
    cautions.extend(too_old(projection));
    for (subject, warning) in &study.warnings {
        let mut tests = projection.study.strategies.iter().flat_map(Strategy::tests);
        if let Some(test) = study.tests.get(subject)
            && tests.any(|id| id == subject)
        {
            cautions.push(format!("{}: {warning}", test.label));
        }
    }
    cautions.extend(changes_to_the_past(study));
    cautions
}

/// How far the first year is from the study's registry, and whatever the study itself warns of.
fn unlike_reality(projection: &Projection) -> Option<String> {
    let mut sentences = Vec::new();
    let mut comparisons = projection.against_registries();
    let is_near = |ratio: f64| (1.0 / NEAR_REGISTRY..=NEAR_REGISTRY).contains(&ratio);
    comparisons.retain(|comparison| comparison.expected > 0.0 && !is_near(comparison.ratio()));
    if !comparisons.is_empty() {
        let gaps: Vec<String> = comparisons.iter().map(gap).collect();
        sentences.push(format!(
            "These figures are no forecast. In {} this model has {}.",
            projection.calendar().start,
            gaps.join(", and ")
        ));
    }
    let spec = &projection.study.projection;
    sentences.extend(spec.warning_about.get(&spec.current_strategy()).cloned());
    if !spec.warning.is_empty() {
        sentences.push(spec.warning.clone());
    }
    (!sentences.is_empty()).then(|| sentences.join(" "))
}

fn gap(comparison: &AgainstRegistry) -> String {
    let registry = comparison.registry;
    let (rate, events) = match registry.of {
        Quantity::Incidence => ("cancer rate", "cases"),
        _ => ("death rate", "deaths"),
    };
    let end_age = registry.ages_of(registry.rates.len()).start;
    format!(
        "{} times the real {rate} ({} {events} at ages {} to {}, against {} at recorded rates)",
        format::roughly(comparison.ratio()),
        format::roughly(comparison.modelled),
        registry.first_age,
        end_age - 1,
        format::roughly(comparison.expected),
    )
}

/// A registry's rates include the effect of its programme, so a fit holds only with that past.
fn fitted_under_another_programme(study: &Study) -> Option<String> {
    let fitted_under = &study.fit.as_ref()?.programme;
    (*fitted_under != study.projection.current).then(|| {
        "The plan was fitted under another programme so far, so its first year no longer matches \
         the registry. To change the past, fit it again."
            .to_string()
    })
}

/// Where a strategy would invite people whom the model or the population lacks.
fn missing_ages(projection: &Projection) -> Vec<String> {
    let study = &projection.study;
    let first_ages = study.strategies.iter().filter_map(Strategy::first_age);
    let (Some(first_age), Ok(entry_age)) = (first_ages.min(), model::entry_age(study)) else {
        return Vec::new();
    };
    let mut cautions = Vec::new();
    if first_age < entry_age {
        cautions.push(format!(
            "Screens before {entry_age} are not counted, because the model begins at {entry_age}."
        ));
    }
    // These reach their first screen in the last year.
    let youngest_needed = (first_age.max(entry_age) + 1).saturating_sub(study.projection.years);
    let youngest = usize::from(projection.population.first_age);
    if youngest > youngest_needed && !has_entrants(&projection.population) {
        cautions.push(format!(
            "The population has nobody under {youngest}, so some who would be invited are missing. \
             Give it from age {youngest_needed}."
        ));
    }
    cautions
}

/// Where the model ends before many of the population do.
fn too_old(projection: &Projection) -> Option<String> {
    let everyone = projection.population.size();
    let left_out = everyone - projection.current.first()?.people;
    (left_out > NEGLIGIBLE_SHARE * everyone).then(|| {
        let people = format::roughly(left_out);
        format!("About {people} people are left out, being older than anyone in the model.")
    })
}

/// Names the what-ifs that change what happens to people, and yet are no policy.
fn changes_to_the_past(study: &Study) -> Option<String> {
    let labels: Vec<&str> = model::changes_to_disease(study)
        .ok()?
        .into_iter()
        .map(|slot| study.parameters[slot].label.as_str())
        .collect();
    (!labels.is_empty()).then(|| {
        format!(
            "Only changes to screening begin in the first year. These describe the world, and so \
             hold in the past too: “{}”.",
            labels.join("”, “")
        )
    })
}
