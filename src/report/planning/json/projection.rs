//! The JSON of `project`.

use indexmap::IndexMap;
use serde::Serialize;

use super::intervals::{IntervalsJson, YearIntervals};
use crate::analysis::planning::projection::{Projection, Year};
use crate::model::Engine;
use crate::model::ledger::Reason;
use crate::report::planning::projection::cautions;
use crate::study::Study;

/// The whole population by calendar year, under each strategy.
#[derive(Serialize)]
pub struct ProjectionJson {
    /// In the study's order.
    strategies: Vec<StrategyJson>,
    /// The programme so far, if it carries on.
    current: CurrentJson,
    /// Its name.
    population: String,
    first_year: usize,
    /// The years over which a strategy reaches everyone.
    phase_in: usize,
    /// What to know before trusting the counts.
    warnings: Vec<String>,
    engine: Engine,
    /// How many were simulated. Null for the cohort engine, as is the seed.
    people: Option<usize>,
    seed: Option<u64>,
}

#[derive(Serialize)]
struct StrategyJson {
    name: String,
    /// Over all the years, against the programme so far.
    deaths_prevented: f64,
    /// The year from which deaths stay below those of the programme so far, if there is one.
    deaths_fall_from: Option<usize>,
    /// The year from which the net costs so far stay below nothing, if there is one.
    paid_back_in: Option<usize>,
    /// Of the programme, in its busiest year.
    peak_colonoscopies: f64,
    by_year: Vec<YearJson>,
    /// Only where draws were asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    intervals: Option<IntervalsJson>,
}

#[derive(Serialize)]
struct CurrentJson {
    name: String,
    /// Null if it has always run, or is no screening.
    since: Option<usize>,
    by_year: Vec<YearJson>,
}

/// Counts for the whole population, undiscounted.
#[derive(Serialize)]
struct YearJson {
    year: usize,
    #[serde(flatten)]
    figures: FiguresJson,
    /// The cost of the programme and of care, less the same under the programme so far.
    net_cost: f64,
    /// Each figure, less that of the programme so far.
    against_current: FiguresJson,
}

/// [`Year`] says what each is.
#[derive(Serialize)]
struct FiguresJson {
    people: f64,
    invitations: f64,
    tests: IndexMap<String, f64>,
    positives: f64,
    colonoscopies: f64,
    colonoscopies_by_reason: IndexMap<&'static str, f64>,
    cases: f64,
    cases_by_stage: IndexMap<String, f64>,
    deaths: f64,
    life_years: f64,
    #[serde(flatten)]
    staff: StaffJson,
    programme_cost: f64,
    care_cost: f64,
}

/// Whole-time people, and units.
#[derive(Serialize)]
pub(super) struct StaffJson {
    nurse_endoscopists: f64,
    consultants: f64,
    endoscopy_units: f64,
}

/// One line of the CSV.
#[derive(Serialize)]
pub struct ProjectionRow<'a> {
    strategy: &'a str,
    #[serde(flatten)]
    year: &'a YearJson,
    #[serde(skip_serializing_if = "Option::is_none")]
    interval: Option<&'a YearIntervals>,
}

impl ProjectionJson {
    /// Staff and units follow from the study's workload.
    pub fn new(projection: &Projection) -> Self {
        let study = &projection.study;
        let spec = &study.projection;
        let mut strategies = Vec::new();
        for (place, strategy) in study.strategies.iter().enumerate() {
            strategies.push(StrategyJson {
                name: strategy.to_string(),
                deaths_prevented: projection.deaths_prevented(place),
                deaths_fall_from: projection.deaths_fall_from(place),
                paid_back_in: projection.paid_back_in(place),
                peak_colonoscopies: projection.peak(place, Year::programme_colonoscopies),
                by_year: by_year(projection, &projection.strategies[place]),
                intervals: IntervalsJson::new(projection, place),
            });
        }
        let sampling = projection.sampling;
        let is_sampled = sampling.engine != Engine::Cohort;
        Self {
            strategies,
            current: CurrentJson {
                name: spec.current_strategy().to_string(),
                since: spec.current.as_ref().and_then(|current| current.since),
                by_year: by_year(projection, &projection.current),
            },
            population: projection.population.label.clone(),
            first_year: spec.first_year,
            phase_in: spec.phase_in.max(1),
            warnings: cautions(study, projection),
            engine: sampling.engine,
            people: is_sampled.then_some(sampling.people),
            seed: is_sampled.then_some(sampling.seed),
        }
    }

    /// Every year of the first strategy, then of the second, and so on.
    pub fn rows(&self) -> Vec<ProjectionRow<'_>> {
        let mut rows = Vec::new();
        for strategy in &self.strategies {
            for (place, year) in strategy.by_year.iter().enumerate() {
                rows.push(ProjectionRow {
                    strategy: &strategy.name,
                    year,
                    interval: strategy.intervals.as_ref().map(|all| &all.by_year[place]),
                });
            }
        }
        rows
    }
}

fn by_year(projection: &Projection, years: &[Year]) -> Vec<YearJson> {
    let study = &projection.study;
    let mut entries = Vec::new();
    for (place, year) in projection.calendar().enumerate() {
        let difference = years[place].minus(&projection.current[place]);
        entries.push(YearJson {
            year,
            figures: FiguresJson::new(study, &years[place]),
            net_cost: difference.cost(),
            against_current: FiguresJson::new(study, &difference),
        });
    }
    entries
}

impl FiguresJson {
    fn new(study: &Study, year: &Year) -> Self {
        let stages = study.model.stages.iter().cloned();
        let by_reason = Reason::ALL.map(|reason| (reason.id(), year.colonoscopies_for(reason)));
        Self {
            people: year.people,
            invitations: year.invitations,
            tests: tests_by_id(study, year),
            positives: year.positives,
            colonoscopies: year.colonoscopies(),
            colonoscopies_by_reason: by_reason.into(),
            cases: year.cases(),
            cases_by_stage: stages.zip(year.cases_by_stage.iter().copied()).collect(),
            deaths: year.deaths,
            life_years: year.life_years,
            staff: StaffJson::new(study, year),
            programme_cost: year.programme_cost,
            care_cost: year.care_cost,
        }
    }
}

impl StaffJson {
    /// At the study's workload.
    pub(super) fn new(study: &Study, year: &Year) -> Self {
        Self {
            nurse_endoscopists: year.nurses(&study.workload),
            consultants: year.consultants(&study.workload),
            endoscopy_units: year.units(&study.workload),
        }
    }
}

/// A year's screens with each of the study's tests.
pub(super) fn tests_by_id(study: &Study, year: &Year) -> IndexMap<String, f64> {
    let ids = study.tests.keys().cloned();
    ids.zip(year.tests.iter().copied()).collect()
}
