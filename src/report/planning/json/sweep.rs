//! The JSON of `sweep`.

use indexmap::IndexMap;
use serde::Serialize;

use crate::analysis::planning::efficiency::{Axes, Limits};
use crate::analysis::planning::search::Search;
use crate::analysis::planning::yearly_limits::{Peak, Risk};
use crate::error::Result;
use crate::model::{self, Effect};
use crate::report::decision::json::{RunJson, RunSummaryJson, StrategyJson};
use crate::report::planning::design::Design;
use crate::report::planning::projection::cautions;
use crate::study::Strategy;

/// That of `run` for a whole grid of strategies, with how each was judged.
#[derive(Serialize)]
pub struct SweepJson {
    strategies: Vec<JudgedStrategy>,
    #[serde(flatten)]
    summary: RunSummaryJson,
    /// What was taken as the burden, and what as the benefit.
    axes: Axes,
    /// Whether each strategy was judged only against those of its class.
    within_class: bool,
    /// What to know before trusting the plan, and under yearly limits its projection.
    warnings: Vec<String>,
    /// Only where limits were set.
    #[serde(flatten)]
    affordable: Option<Affordable>,
    /// Only where yearly limits were set.
    #[serde(flatten)]
    yearly: Option<Yearly>,
}

#[derive(Serialize)]
struct JudgedStrategy {
    /// Its status and ICER are on the sweep's axes, and so need not be about money.
    #[serde(flatten)]
    outcomes: StrategyJson,
    /// Off the frontier, but within 3 days of life a person or 0.75 deaths per 1,000 of it.
    near_efficient: bool,
    /// The tests that it uses, such as "SIG+FIT".
    class: String,
    /// The other strategies of the grid that come to the same.
    duplicates: Vec<Strategy>,
    /// Only where yearly limits were set.
    #[serde(flatten)]
    needs: Option<Needs>,
}

/// The most that a strategy takes in any year of the projection.
#[derive(Serialize)]
struct Needs {
    /// For screening, follow-up and surveillance.
    peak_colonoscopies: f64,
    /// Of the programme.
    peak_cost: f64,
    /// Of every limit that was set.
    within_limits: bool,
    /// That it goes over each yearly limit in some year. Null unless it is on the shortlist.
    chance_over_limit: Option<Risk>,
}

#[derive(Serialize)]
struct Yearly {
    /// Null if no higher limit would allow a better programme.
    next_beyond_limits: Option<NextStep>,
}

/// The nearest better programme. Where none fits, it is the nearest of all.
#[derive(Serialize)]
struct NextStep {
    name: String,
    /// Beyond the limit, in its busiest year.
    extra_colonoscopies: f64,
    /// Beyond the limit, in its dearest year.
    extra_cost: f64,
    /// Over all the years, beyond those that the optimal strategy prevents.
    further_deaths_prevented: f64,
}

#[derive(Serialize)]
struct Affordable {
    /// The strategy with the most benefit within the limits. Null if none stays within them.
    best_within_limits: Option<String>,
}

impl SweepJson {
    /// `distinct` has each of the design's strategies, in order, with its duplicates.
    pub fn new(
        design: &Design,
        distinct: &IndexMap<Strategy, Vec<Strategy>>,
        limits: Option<Limits>,
        yearly: Option<&Search>,
    ) -> Result<Self> {
        let mut run = RunJson::new(design.results, Effect::Qalys, design.framing.comparator)?;
        if let Some(search) = yearly {
            let best = search.affordable.best;
            run.summary.optimal = best.map(|best| design.framing.names[best.strategy].clone());
        }
        let mut strategies = Vec::new();
        for (place, mut outcomes) in run.strategies.into_iter().enumerate() {
            let efficiency = &design.efficiency[place];
            outcomes.status = efficiency.standing.status;
            outcomes.icer = efficiency.standing.icer;
            strategies.push(JudgedStrategy {
                outcomes,
                near_efficient: efficiency.near_efficient,
                class: efficiency.class.clone(),
                duplicates: distinct[place].clone(),
                needs: yearly.map(|search| Needs::new(search, place)),
            });
        }
        Ok(Self {
            strategies,
            summary: run.summary,
            axes: design.axes,
            within_class: design.within_class,
            warnings: match yearly {
                Some(search) => cautions(&search.projection.study, search.projection),
                None => model::plan_cautions(&design.results.study),
            },
            affordable: limits.map(|limits| Affordable::new(design, limits)),
            yearly: yearly.map(Yearly::new),
        })
    }
}

impl Needs {
    fn new(search: &Search, strategy: usize) -> Self {
        let peak = Peak::of(search.projection, strategy);
        Self {
            peak_colonoscopies: peak.colonoscopies,
            peak_cost: peak.cost,
            within_limits: search.allows(strategy),
            chance_over_limit: search.limits.risk(search.projection, strategy),
        }
    }
}

impl Yearly {
    fn new(search: &Search) -> Self {
        let next_beyond_limits = search.affordable.next.map(|next| {
            let excess = search.limits.excess(next.peak);
            NextStep {
                name: search.projection.study.strategies[next.strategy].to_string(),
                extra_colonoscopies: excess.colonoscopies,
                extra_cost: excess.cost,
                further_deaths_prevented: search.further_deaths_prevented(next),
            }
        });
        Self { next_beyond_limits }
    }
}

impl Affordable {
    fn new(design: &Design, limits: Limits) -> Self {
        let best = design.best_within(limits);
        Self {
            best_within_limits: best.map(|best| design.framing.names[best].clone()),
        }
    }
}
