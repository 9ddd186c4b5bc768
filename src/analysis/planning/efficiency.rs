//! Judges many strategies by their benefit for their burden, as in the USPSTF report.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use crate::analysis::decision::compare::Results;
use crate::analysis::decision::frontier::{Frontier, Point, Standing, Status};
use crate::model::Outcome;
use crate::study::planning::Grid;
use crate::study::{Offer, Strategy, Study};

/// How far below the frontier a near-efficient strategy may be, per person: 3 days of life.
const NEAR_YEARS: f64 = 3.0 / 365.25;
/// The same, where the benefit is deaths averted.
const NEAR_DEATHS: f64 = 0.75 / 1000.0;

/// What is taken as the burden, and what as the benefit.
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
    /// The nearest that suit `study`: with no price level, its burden is colonoscopies.
    pub fn suited_to(self, study: &Study) -> Self {
        match (self, study.missing_prices()) {
            (Self::CostQalys, Some(_)) => Self::ColonoscopiesQalys,
            _ => self,
        }
    }

    /// The outcome whose change is the benefit.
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
        let change = |outcome| results.difference(outcome, strategy, results.reference());
        let burden = match self {
            Self::CostQalys => change(Outcome::Cost),
            _ => results.totals[strategy][Outcome::Colonoscopies],
        };
        let benefit = match self {
            // A plain minus sign would turn no change into −0.
            Self::ColonoscopiesDeaths => 0.0 - change(Outcome::Deaths),
            _ => change(self.benefit()),
        };
        Point {
            cost: burden,
            effect: benefit,
        }
    }

    /// The most benefit per person by which a near-efficient strategy may miss the frontier.
    fn near_margin(self) -> f64 {
        match self {
            Self::ColonoscopiesDeaths => NEAR_DEATHS,
            _ => NEAR_YEARS,
        }
    }
}

/// The name that is shared by the strategies which use the same tests in the same order, such as
/// "SIG+FIT" or "FIT then COL". No screening is a class by itself.
pub fn class(grid: &Grid, strategy: &Strategy) -> String {
    if strategy.is_no_screening() {
        return strategy.to_string();
    }
    let mut phases = Vec::new();
    for phase in strategy.phases() {
        let mut tests = Vec::new();
        for Offer { test, .. } in &phase.offers {
            let judged_as = grid.class.get(test).unwrap_or(test);
            tests.push(judged_as.as_str());
        }
        phases.push(tests.join("+"));
    }
    phases.join(" then ")
}

/// How one strategy is judged.
#[derive(Debug, Clone, PartialEq)]
pub struct Efficiency {
    /// Its [`class`].
    pub class: String,
    /// Per person: its burden as the cost, and its benefit as the effect.
    pub point: Point,
    /// Its ICER is the efficiency ratio: extra burden for each extra unit of benefit.
    pub standing: Standing,
    /// Off the frontier, but within 3 days of life a person or 0.75 deaths per 1,000 of it.
    pub near_efficient: bool,
}

/// For each strategy of `results`: against all the others, or against those of its class.
pub fn efficiency(results: &Results, axes: Axes, within_class: bool) -> Vec<Efficiency> {
    let study = &results.study;
    let mut entries = Vec::new();
    // The strategies that share each frontier: that of a class, or the one for all.
    let mut groups: IndexMap<Option<String>, Vec<usize>> = IndexMap::new();
    for (place, strategy) in study.strategies.iter().enumerate() {
        let class = class(&study.grid, strategy);
        let group = within_class.then(|| class.clone());
        groups.entry(group).or_default().push(place);
        entries.push(Efficiency {
            class,
            point: axes.point(results, place),
            // Until it has been set against the others of its group.
            standing: Standing {
                status: Status::Efficient,
                icer: None,
            },
            near_efficient: false,
        });
    }

    for members in groups.values() {
        let points = members.iter().map(|&member| entries[member].point);
        let frontier = Frontier::new(points.collect());
        for (place, &member) in members.iter().enumerate() {
            let entry = &mut entries[member];
            entry.standing = frontier.standings[place];
            entry.near_efficient = entry.standing.status != Status::Efficient
                && frontier.shortfall(place) <= axes.near_margin();
        }
    }
    entries
}

/// The places of the strategies of one `class`, or of all, from the least burden to the most.
pub fn by_burden(judged: &[Efficiency], class: Option<&str>) -> Vec<usize> {
    let mut places: Vec<usize> = (0..judged.len()).collect();
    places.retain(|&place| class.is_none_or(|only| only == judged[place].class));
    let burden = |place: usize| judged[place].point.cost;
    places.sort_by(|&first, &second| burden(first).total_cmp(&burden(second)));
    places
}

/// The most that can be afforded, per person. None is no limit.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Limits {
    /// In a lifetime.
    pub colonoscopies: Option<f64>,
    /// Discounted, and over that of no screening.
    pub cost: Option<f64>,
}

impl Limits {
    /// Whether the strategy at this place stays within both.
    pub fn allow(self, results: &Results, strategy: usize) -> bool {
        let colonoscopies = results.totals[strategy][Outcome::Colonoscopies];
        let cost = results.difference(Outcome::Cost, strategy, results.reference());
        self.colonoscopies.is_none_or(|most| colonoscopies <= most)
            && self.cost.is_none_or(|most| cost <= most)
    }
}

/// Of `candidates`, the strategy with the most benefit that stays within the limits.
pub fn best_within(
    results: &Results,
    axes: Axes,
    limits: Limits,
    candidates: impl Iterator<Item = usize>,
) -> Option<usize> {
    let benefit = |strategy: usize| axes.point(results, strategy).effect;
    candidates
        .filter(|&strategy| limits.allow(results, strategy))
        .max_by(|&first, &second| benefit(first).total_cmp(&benefit(second)))
}
