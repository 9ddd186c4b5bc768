//! What a fitted plan says of itself: its sources, its assumptions, and where it misses.

use std::sync::Arc;

use crate::analysis::country::curves::{Curve, FITTED, Multiplies};
use crate::analysis::country::draft::Draft;
use crate::analysis::country::modelled::Agreement;
use crate::model::lesion::Rates;
use crate::study::Study;
use crate::study::figures::{Endpoint, Observation};
use crate::study::planning::ProjectionSpec;

/// A total that is further off than this share is worth a caution.
const NEAR_IN_TOTAL: f64 = 0.05;
/// A gap of fewer standard errors than this may be chance.
const BEYOND_CHANCE: f64 = 2.0;

/// The share by which the model may miss a band at screening ages without a caution.
fn near(endpoint: Endpoint) -> f64 {
    match endpoint {
        Endpoint::Incidence => 0.1,
        Endpoint::Mortality => 0.2,
    }
}

/// Takes the cancer's own deaths out of the life table, so that they are not counted twice.
pub fn life_table(plan: &mut Study, draft: &Draft, rates: &Rates) {
    let origin = &draft.life_table_origin;
    let source = format!(
        "{}, less the fitted deaths from colorectal cancer",
        origin.source
    );
    let other_causes = draft.life_table.clone().without_cancer(rates);
    other_causes.put_into(plan, origin.evidence, &source);
}

/// Lists the programme so far among the strategies, and sets the others against it.
pub fn programme(plan: &mut Study) {
    let Some(current) = &plan.projection.current else {
        return;
    };
    if !plan.strategies.contains(&current.strategy) {
        let after_no_screening = plan
            .strategies
            .iter()
            .position(|each| !each.is_no_screening());
        let place = after_no_screening.unwrap_or(plan.strategies.len());
        plan.strategies.insert(place, current.strategy.clone());
    }
    plan.comparator.get_or_insert(current.strategy.clone());
}

/// Gives the plan its citation, the source of its fitted values, its note and its cautions.
pub fn origin(plan: &mut Study, cautions: Vec<String>) {
    let Some(fitted_to) = &mut plan.fit else {
        return;
    };
    Arc::make_mut(fitted_to).cautions = cautions;
    let source = format!("Fitted in Polypath to {}", fitted_to.source);
    plan.sources.insert(FITTED.into(), source);
    if plan.citation.is_empty() {
        plan.citation = citation(plan);
    }
    let note = note(plan);
    Arc::make_mut(&mut plan.notes).push(note);
}

fn citation(plan: &Study) -> String {
    let source = plan.fit.as_ref().map_or("", |fitted_to| &fitted_to.source);
    format!("Polypath's model, fitted to {source}. It is no paper's.")
}

fn note(plan: &Study) -> String {
    let mut note = "Risk and survival are fitted. The growth of lesions, the stages at diagnosis, \
                    the accuracy of tests, quality of life and habits of attendance are those of \
                    the starting plan, whose limits apply."
        .to_string();
    if plan.price_level.is_some_and(|level| !level.borrowed) {
        note += " Prices that were not given, and any such threshold, are scaled from it by \
                 health spending.";
    }
    note
}

/// A fitted plan without its what-ifs, and with those parts put back that a fit writes afresh.
pub fn as_the_fit_left_it(plan: &Study) -> Study {
    Study {
        citation: citation(plan),
        notes: Arc::new(vec![note(plan)]),
        projection: ProjectionSpec {
            first_year: plan.projection.first_year,
            current: plan.fit.as_ref().and_then(|fit| fit.programme.clone()),
            ..ProjectionSpec::default()
        },
        ..plan.without_changes()
    }
}

/// The year of the figures matters only to a programme that began in some year.
pub fn assumed_year(draft: &Draft) -> Option<String> {
    let since = draft.plan.projection.current.as_ref()?.since?;
    let year = draft.plan.fit.as_ref()?.year;
    (!draft.has_year).then(|| {
        format!(
            "The year of the figures is not given, so they are taken to be of {year}. Give it: it \
             says how long the programme of {since} had been running."
        )
    })
}

/// `curves` are those of the plan's own natural history.
pub fn cautions(agreement: &Agreement, curves: &[Curve]) -> Vec<String> {
    let mut cautions = Vec::new();
    if agreement.fitted_to.programme.is_none() {
        let caution = "No present programme was given, so these rates are taken to be those of \
                       people who have never been screened.";
        cautions.push(caution.to_string());
    }
    let level_only = curves.iter().filter(|curve| !curve.has_ages());
    let name = |curve: &Curve| match curve.multiplies {
        Multiplies::Onset | Multiplies::Turning => "risk",
        Multiplies::Hazard => "survival",
    };
    let assumed: Vec<&str> = level_only.map(name).collect();
    if !assumed.is_empty() {
        cautions.push(format!(
            "The age pattern of {} is assumed: it is the starting plan's, and only its level is \
             fitted. No range allows for another pattern.",
            assumed.join(" and of ")
        ));
    }
    for endpoint in Endpoint::BOTH {
        cautions.extend(misses(agreement, endpoint));
    }
    cautions
}

/// Names each natural history that is further from the registry than chance explains.
fn misses(agreement: &Agreement, endpoint: Endpoint) -> Option<String> {
    let is_off = |observed: f64, gap: f64, near: f64| {
        gap.abs() > near && gap.abs() * observed.sqrt() > BEYOND_CHANCE
    };
    let mut misses = Vec::new();
    for (place, each) in agreement.profiles.iter().enumerate() {
        let mut gaps = Vec::new();
        if let Some((band, gap)) = agreement.worst_band(place, endpoint)
            && is_off(band.events(), gap, near(endpoint))
        {
            gaps.push(format!("{:+.0}% at {}", 100.0 * gap, band.group()));
        }
        let gap_of = |rate: &Observation| agreement.rate(place, rate) / rate.rate - 1.0;
        let summaries = agreement
            .fitted_to
            .of(endpoint)
            .filter(|each| each.standardised);
        let mut in_all: Vec<(f64, f64)> = summaries.map(|each| (f64::MAX, gap_of(each))).collect();
        let total = agreement.total(place, endpoint);
        in_all.extend(total.map(|total| (total.observed, total.modelled / total.observed - 1.0)));
        for (observed, gap) in in_all {
            if is_off(observed, gap, NEAR_IN_TOTAL) {
                gaps.push(format!("{:+.0}% in all", 100.0 * gap));
            }
        }
        if !gaps.is_empty() {
            misses.push(format!("{}: {}", each.profile.label, gaps.join(" and ")));
        }
    }
    (!misses.is_empty()).then(|| {
        let events = endpoint.events();
        format!(
            "The model cannot follow these {events} closely. {}.",
            misses.join("; ")
        )
    })
}
