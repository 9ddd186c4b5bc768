//! What a programme asks of a real population in each of its first years.
//!
//! Everyone is unscreened when it begins. Each year of age is run as a cohort that starts then, so people are
//! invited when they reach one of the strategy's ages, and the cohorts are added up by calendar year.

use serde::{Deserialize, Serialize};

use crate::analysis::decision::compare::{Sampling, simulate};
use crate::analysis::job::{Inline, Job, Runner, finish};
use crate::error::Result;
use crate::limits;
use crate::model::ledger::{Ledger, Reason, Tally};
use crate::model::{self, CostCategory, Engine, Valued, is_exam_of};
use crate::study::planning::{Population, Workload};
use crate::study::spec::TestKind;
use crate::study::{Evidence, Strategy, Study, Value, as_json};

/// Each year of age gets this fraction of the people of a whole simulation.
const THINNING: usize = 20;

/// The source of a population that Polypath made up. Saved work holds this text, so it must not change.
const STATIONARY: &str = "the age structure that the study's life table implies";

/// One calendar year. Costs are undiscounted.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Demand {
    /// Screening tests, in the order of the study's.
    pub tests: Vec<f64>,
    pub sigmoidoscopies: f64,
    /// For screening, follow-up and surveillance.
    pub colonoscopies: f64,
    /// Tests, colonoscopies, polypectomies and their complications.
    pub programme_cost: f64,
    /// With the change in cancer care.
    pub net_cost: f64,
}

impl Demand {
    pub fn nurses(&self, workload: &Workload) -> f64 {
        self.sigmoidoscopies / workload.sigmoidoscopies_per_nurse
    }

    pub fn consultants(&self, workload: &Workload) -> f64 {
        self.colonoscopies / workload.colonoscopies_per_consultant
    }

    pub fn units(&self, workload: &Workload) -> f64 {
        self.sigmoidoscopies / workload.sigmoidoscopies_per_unit
            + self.colonoscopies / workload.colonoscopies_per_unit
    }

    fn add(&mut self, each: &Self, people: f64) {
        self.tests
            .resize(each.tests.len().max(self.tests.len()), 0.0);
        self.tests
            .iter_mut()
            .zip(&each.tests)
            .for_each(|(sum, tests)| *sum += people * tests);
        self.sigmoidoscopies += people * each.sigmoidoscopies;
        self.colonoscopies += people * each.colonoscopies;
        self.programme_cost += people * each.programme_cost;
        self.net_cost += people * each.net_cost;
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Capacity {
    pub population: Population,
    /// Whether younger people, who are not in the population's count, were assumed to age into it.
    pub has_entrants: bool,
    /// Why the counts may be too low.
    pub cautions: Vec<String>,
    /// For each screening strategy of the study, by year.
    pub demand: Vec<(Strategy, Vec<Demand>)>,
}

#[derive(Serialize, Deserialize)]
pub struct RollOut {
    /// No screening first.
    #[serde(with = "as_json")]
    study: Study,
    sampling: Sampling,
    years: usize,
    /// Ages when the programme begins.
    ages: Vec<usize>,
}

impl Job for RollOut {
    type Prepared = usize;
    /// Per person, by screening strategy and year.
    type Part = Vec<Vec<Demand>>;

    fn chunks(&self) -> usize {
        self.ages.len()
    }

    fn prepare(&self) -> Result<usize> {
        model::entry_age(&self.study)
    }

    fn work(&self, &entry_age: &usize, chunk: usize) -> Result<Self::Part> {
        let age = self.ages[chunk];
        let (start, end) = (age.max(entry_age), (age + self.years).min(limits::AGE));
        if start >= end {
            return Ok(Vec::new());
        }
        let mut study = self.study.clone();
        study.set("cohort.start_age", Value::Number(start as f64))?;
        study.set("cohort.end_age", Value::Number(end as f64))?;
        let seed = self.sampling.seed.wrapping_add(age as u64);
        let sampling = Sampling {
            people: self.sampling.people.div_ceil(THINNING).max(2),
            seed,
            ..self.sampling
        };
        let ledgers = finish(simulate(&Inline, &study, sampling, |_| {}))?.ledgers;
        let weights = model::weights(&study)?;
        let extra_cost = |ledger: &Ledger, wanted: &dyn Fn(Tally) -> bool| {
            let [with, without] = [ledger, &ledgers[0]]
                .map(|ledger| weights.yearly(ledger, Valued::Cost, false, wanted));
            with.iter()
                .zip(without)
                .map(|(with, without)| with - without)
                .collect::<Vec<f64>>()
        };
        let demand = |ledger: &Ledger| {
            let in_programme = |tally| {
                !matches!(
                    CostCategory::of(tally),
                    CostCategory::CancerCare | CostCategory::EndOfLife
                )
            };
            let (programme, net) = (
                extra_cost(ledger, &in_programme),
                extra_cost(ledger, &|_| true),
            );
            let year = |at: usize| {
                let exams = |kind| {
                    let planned = |tally: Tally| {
                        tally
                            .exam()
                            .is_some_and(|(_, reason)| reason != Reason::Symptoms)
                    };
                    ledger.count_at(&(at..at + 1), |tally| {
                        is_exam_of(&study, kind)(tally) && planned(tally)
                    })
                };
                let cost = |costs: &[f64]| at.checked_sub(start).map_or(0.0, |year| costs[year]);
                Demand {
                    tests: (0..study.tests.len())
                        .map(|test| {
                            ledger.count_at(&(at..at + 1), |tally| tally.is_screening_with(test))
                        })
                        .collect(),
                    sigmoidoscopies: exams(TestKind::Sigmoidoscopy),
                    colonoscopies: exams(TestKind::Colonoscopy),
                    programme_cost: cost(&programme),
                    net_cost: cost(&net),
                }
            };
            (age..end).map(year).collect()
        };
        Ok(ledgers[1..].iter().map(demand).collect())
    }
}

pub async fn capacity(
    runner: &impl Runner,
    study: &Study,
    sampling: Sampling,
    years: usize,
) -> Result<Capacity> {
    limits::check("the number of years", years, 1, 30)?;
    let population = match &study.population {
        Some(population) => population.clone(),
        None => stationary(runner, study, sampling).await?,
    };
    let screening: Vec<Strategy> = study
        .strategies
        .iter()
        .filter(|strategy| !strategy.is_no_screening())
        .cloned()
        .collect();
    let invited = |age: usize| {
        screening
            .iter()
            .flat_map(Strategy::phases)
            .any(|phase| age <= phase.last_age && age + years > phase.first_age)
    };
    let first_age = usize::from(population.first_age);
    let has_entrants = population.source == STATIONARY;
    let mut cohorts: Vec<(usize, f64)> = (first_age..)
        .zip(population.people.iter().copied())
        .collect();
    if has_entrants {
        // A stationary population gains as many people at its first age every year.
        cohorts.extend((0..first_age).map(|age| (age, population.people[0])));
    }
    let youngest = if has_entrants { 0 } else { first_age };
    let cautions = cautions(&screening, model::entry_age(study)?, youngest, years);
    let (ages, people): (Vec<usize>, Vec<f64>) =
        cohorts.into_iter().filter(|&(age, _)| invited(age)).unzip();
    let strategies = [Strategy::default()]
        .into_iter()
        .chain(screening.iter().cloned())
        .collect();
    let sampling = Sampling {
        engine: Engine::usual(study),
        ..sampling
    };
    let cohorts = runner
        .collect(RollOut {
            study: study.with_strategies(strategies).lean(),
            sampling,
            years,
            ages,
        })
        .await?;
    let nothing = Demand {
        tests: vec![0.0; study.tests.len()],
        ..Demand::default()
    };
    let mut demand: Vec<_> = screening
        .into_iter()
        .map(|strategy| (strategy, vec![nothing.clone(); years]))
        .collect();
    for (cohort, people) in cohorts.iter().zip(people) {
        for ((_, sums), each) in demand.iter_mut().zip(cohort) {
            sums.iter_mut()
                .zip(each)
                .for_each(|(sum, each)| sum.add(each, people));
        }
    }
    Ok(Capacity {
        population,
        has_entrants,
        cautions,
        demand,
    })
}

/// Names the strategies that invite people whom the model or the population lacks.
fn cautions(
    strategies: &[Strategy],
    entry_age: usize,
    youngest: usize,
    years: usize,
) -> Vec<String> {
    let mut cautions = Vec::new();
    for strategy in strategies {
        let Some(first_age) = strategy.first_age() else {
            continue;
        };
        if first_age < entry_age {
            cautions.push(format!(
                "{strategy}: the model begins at {entry_age}, so earlier screens are not counted."
            ));
        }
        let youngest_needed = (first_age.max(entry_age) + 1).saturating_sub(years);
        if youngest > youngest_needed {
            cautions.push(format!(
                "{strategy}: the population has nobody under {youngest}, so some who would be invited are missing. \
                 Give it from age {youngest_needed}."
            ));
        }
    }
    cautions
}

/// For a study that names no population: a million people, spread over the ages as its unscreened cohort is.
async fn stationary(runner: &impl Runner, study: &Study, sampling: Sampling) -> Result<Population> {
    let sampling = Sampling {
        engine: Engine::usual(study),
        people: 20_000,
        ..sampling
    };
    let ledger = simulate(
        runner,
        &study.with_strategies(vec![Strategy::default()]),
        sampling,
        |_| {},
    )
    .await?
    .ledgers[0]
        .clone();
    let alive = ledger.row(Tally::Alive).unwrap_or_default();
    let everyone = alive.iter().sum::<f64>().max(f64::MIN_POSITIVE);
    Ok(Population {
        label: format!("An assumed population, aged {} and over", ledger.ages.start),
        evidence: Evidence::Assumed,
        source: STATIONARY.into(),
        first_age: ledger.ages.start as u8,
        people: alive.iter().map(|alive| alive / everyone * 1e6).collect(),
    })
}
