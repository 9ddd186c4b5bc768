//! The JSON of `fit`: that of `calibrate`, with more to each target.

use indexmap::IndexMap;
use serde::Serialize;

use crate::analysis::country::draft::{Draft, EXPECTANCY_AGE};
use crate::analysis::country::fit::{Fit, MOST_TIMES};
use crate::analysis::country::modelled::Agreement;
use crate::analysis::country::population::People;
use crate::model;
use crate::report::calibration::json::ParameterJson;
use crate::study::figures::{Endpoint, Observation};
use crate::study::{Sex, id_of};

/// The fitted values, and how well they do.
#[derive(Serialize)]
pub struct FitJson {
    method: &'static str,
    /// Of the targets, each over its standard deviation.
    squared_error: f64,
    evaluations: usize,
    /// Whether no age pattern of risk or survival had to be assumed.
    identifiable: bool,
    warnings: Vec<String>,
    parameters: Vec<ParameterJson>,
    targets: Vec<TargetJson>,
    /// A fit keeps none.
    kept_sets: [(); 0],
    totals: Vec<TotalJson>,
    understood: UnderstoodJson,
}

/// One of the registry's rates, per 100,000.
#[derive(Serialize)]
pub struct TargetJson {
    label: String,
    measure: Endpoint,
    /// Null for both.
    sex: Option<Sex>,
    from_age: usize,
    /// The age after its last.
    to_age: usize,
    standardised: bool,
    person_years: f64,
    target: f64,
    /// Under the plan's own natural history.
    model: f64,
    /// Under each, by its id.
    by_profile: IndexMap<String, f64>,
    /// Every one is "fitted".
    fit: &'static str,
}

/// Cases or deaths at all ages, in the registry's person-years.
#[derive(Serialize)]
struct TotalJson {
    measure: Endpoint,
    target: f64,
    model: f64,
}

#[derive(Serialize)]
struct UnderstoodJson {
    life_expectancy_at_60: f64,
    population: Option<f64>,
    share_over_65: Option<f64>,
    cases: Option<f64>,
    deaths: Option<f64>,
}

impl FitJson {
    /// `fit` is that of `draft`.
    pub fn new(draft: &Draft, fit: &Fit) -> Self {
        let agreement = &fit.agreement;
        let parameter = |key: &String| ParameterJson {
            key: key.clone(),
            value: fit.plan.parameters[key].number(),
            low: 1.0 / MOST_TIMES,
            high: MOST_TIMES,
        };
        let total = |measure: Endpoint| {
            agreement.total(0, measure).map(|total| TotalJson {
                measure,
                target: total.observed,
                model: total.modelled,
            })
        };
        let totals: Vec<TotalJson> = Endpoint::BOTH.into_iter().filter_map(total).collect();
        let people = draft.plan.population.as_ref().map(People::of);
        let events = |endpoint| draft.registry[endpoint].as_ref()?.events_a_year;
        Self {
            method: "least_squares",
            squared_error: fit.squared_error,
            evaluations: fit.evaluations,
            identifiable: totals.len() == Endpoint::BOTH.len(),
            warnings: model::plan_cautions(&fit.plan),
            parameters: fit.keys.iter().map(parameter).collect(),
            targets: TargetJson::all(agreement),
            kept_sets: [],
            totals,
            understood: UnderstoodJson {
                life_expectancy_at_60: draft.life_table.expectancy(EXPECTANCY_AGE),
                population: people.as_ref().map(People::size),
                share_over_65: people.as_ref().map(People::share_old),
                cases: events(Endpoint::Incidence),
                deaths: events(Endpoint::Mortality),
            },
        }
    }
}

impl TargetJson {
    /// One for each observation.
    pub fn all(agreement: &Agreement) -> Vec<Self> {
        let observations = agreement.fitted_to.observations.iter();
        observations
            .map(|observation| Self::new(agreement, observation))
            .collect()
    }

    fn new(agreement: &Agreement, observation: &Observation) -> Self {
        let mut by_profile = IndexMap::new();
        for (place, each) in agreement.profiles.iter().enumerate() {
            by_profile.insert(each.profile.id.clone(), agreement.rate(place, observation));
        }
        let standardised = if observation.standardised {
            ", standardised"
        } else {
            ""
        };
        Self {
            label: format!(
                "{} per 100,000, {}{standardised}",
                id_of(&observation.of),
                observation.group()
            ),
            measure: observation.of,
            sex: observation.sex,
            from_age: observation.ages[0],
            to_age: observation.ages[1],
            standardised: observation.standardised,
            person_years: observation.person_years,
            target: observation.rate,
            model: agreement.rate(0, observation),
            by_profile,
            fit: "fitted",
        }
    }
}
