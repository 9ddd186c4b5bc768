//! Every strategy of a grid, judged by efficiency as in the USPSTF report.

use indexmap::{IndexMap, IndexSet};
use serde::{Deserialize, Serialize};

use crate::analysis::decision::compare::Results;
use crate::analysis::decision::frontier::{Frontier, Point, Standing, Status};
use crate::error::Result;
use crate::model::{Outcome, resume_interval};
use crate::study::planning::Grid;
use crate::study::spec::TestKind;
use crate::study::{Phase, Strategy, Study};

const NEAR_YEARS: f64 = 3.0 / 365.25;
const NEAR_DEATHS: f64 = 0.75 / 1000.0;

/// The distinct strategies of a grid, no screening first, each with the others that amount to the same.
pub fn distinct(study: &Study, grid: &Grid) -> Result<IndexMap<Strategy, Vec<Strategy>>> {
    let resume = resume_interval(study)?;
    let mut groups: IndexMap<Vec<Phase>, IndexSet<Strategy>> = IndexMap::new();
    for strategy in grid.strategies()? {
        let strategy = study.recognise(&strategy)?;
        let mut phases = strategy.phases().to_vec();
        // The years after the last invitation are idle, unless someone can come back off the calendar.
        if let [phase] = &mut phases[..]
            && let [(test, interval)] = &mut phase.tests[..]
        {
            let never_back =
                study.model.lesion.is_some() && study.tests[&*test].kind == TestKind::Colonoscopy;
            if resume == 0
                || never_back
                || (study.model.lesion.is_some() && resume.is_multiple_of(*interval))
            {
                phase.last_age -= (phase.last_age - phase.first_age) % *interval;
            }
        }
        groups
            .entry(Strategy::new(phases)?.phases().to_vec())
            .or_default()
            .insert(strategy);
    }
    let split = |group: IndexSet<Strategy>| {
        let mut members = group.into_iter();
        Some((members.next()?, members.collect()))
    };
    Ok(groups.into_values().filter_map(split).collect())
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Axes {
    /// Both discounted.
    #[default]
    CostQalys,
    /// Undiscounted, like the next two.
    ColonoscopiesLifeYears,
    ColonoscopiesQalys,
    ColonoscopiesDeaths,
}

impl Axes {
    pub fn benefit(self) -> Outcome {
        match self {
            Self::CostQalys => Outcome::Qalys,
            Self::ColonoscopiesLifeYears => Outcome::UndiscountedLifeYears,
            Self::ColonoscopiesQalys => Outcome::UndiscountedQalys,
            Self::ColonoscopiesDeaths => Outcome::Deaths,
        }
    }

    /// Burden and benefit per person. Colonoscopies are in all; the rest are against no screening.
    fn point(self, results: &Results, strategy: usize) -> Point {
        let gain = |outcome| results.difference(outcome, strategy, results.reference());
        let cost = if self == Self::CostQalys {
            gain(Outcome::Cost)
        } else {
            results.totals[strategy][Outcome::Colonoscopies]
        };
        Point {
            cost,
            effect: if self == Self::ColonoscopiesDeaths {
                0.0 - gain(Outcome::Deaths)
            } else {
                gain(self.benefit())
            },
        }
    }
}

/// Strategies that use the same tests in the same way.
pub fn class(grid: &Grid, strategy: &Strategy) -> String {
    let phase = |phase: &Phase| {
        phase
            .tests
            .iter()
            .map(|(test, _)| grid.class.get(test).unwrap_or(test).as_str())
            .collect::<Vec<_>>()
            .join("+")
    };
    match strategy.phases() {
        [] => strategy.to_string(),
        phases => phases.iter().map(phase).collect::<Vec<_>>().join(" then "),
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Efficiency {
    pub class: String,
    pub point: Point,
    /// Its ICER is the efficiency ratio: extra burden for each extra unit of benefit.
    pub standing: Standing,
    /// Off the frontier, but within 3 days of life a person or 0.75 deaths per 1,000 of it.
    pub near_efficient: bool,
}

/// For each strategy of `results`: against all the others, or against those of its class.
pub fn efficiency(results: &Results, axes: Axes, within_class: bool) -> Vec<Efficiency> {
    let standing = Standing {
        status: Status::Efficient,
        icer: None,
    };
    let entry = |(index, strategy)| Efficiency {
        class: class(&results.study.grid, strategy),
        point: axes.point(results, index),
        standing,
        near_efficient: false,
    };
    let mut entries: Vec<Efficiency> = results
        .study
        .strategies
        .iter()
        .enumerate()
        .map(entry)
        .collect();
    let mut contests: IndexMap<String, Vec<usize>> = IndexMap::new();
    for (index, entry) in entries.iter().enumerate() {
        contests
            .entry(if within_class {
                entry.class.clone()
            } else {
                String::new()
            })
            .or_default()
            .push(index);
    }
    let near = if axes == Axes::ColonoscopiesDeaths {
        NEAR_DEATHS
    } else {
        NEAR_YEARS
    };
    for members in contests.values() {
        let frontier = Frontier::new(
            members
                .iter()
                .map(|&member| entries[member].point)
                .collect(),
        );
        for (place, (&member, &standing)) in members.iter().zip(&frontier.standings).enumerate() {
            entries[member].standing = standing;
            entries[member].near_efficient =
                standing.status != Status::Efficient && frontier.shortfall(place) <= near;
        }
    }
    entries
}

/// What can be afforded, per person: colonoscopies in a lifetime, and discounted cost over no screening.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Limits {
    pub colonoscopies: Option<f64>,
    pub cost: Option<f64>,
}

/// Of `candidates`, the strategy with the most benefit that stays within the limits.
pub fn best_within(
    results: &Results,
    axes: Axes,
    limits: Limits,
    candidates: impl Iterator<Item = usize>,
) -> Option<usize> {
    let affordable = |&strategy: &usize| {
        limits
            .colonoscopies
            .is_none_or(|most| results.totals[strategy][Outcome::Colonoscopies] <= most)
            && limits.cost.is_none_or(|most| {
                results.difference(Outcome::Cost, strategy, results.reference()) <= most
            })
    };
    candidates.filter(affordable).max_by(|&a, &b| {
        axes.point(results, a)
            .effect
            .total_cmp(&axes.point(results, b).effect)
    })
}
