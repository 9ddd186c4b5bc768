//! The JSON of `sweep`.

use indexmap::IndexMap;
use serde::Serialize;

use crate::analysis::planning::efficiency::{Axes, Limits};
use crate::error::Result;
use crate::model::Effect;
use crate::report::decision::json::{RunJson, RunSummaryJson, StrategyJson};
use crate::report::planning::design::Design;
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
    /// Only where limits were set.
    #[serde(flatten)]
    affordable: Option<Affordable>,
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
    ) -> Result<Self> {
        let run = RunJson::new(design.results, Effect::Qalys, design.framing.comparator)?;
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
            });
        }
        Ok(Self {
            strategies,
            summary: run.summary,
            axes: design.axes,
            within_class: design.within_class,
            affordable: limits.map(|limits| Affordable::new(design, limits)),
        })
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
