//! The JSON of `replicate`.

use serde::Serialize;

use super::conclusions::reason;
use super::yields;
use crate::analysis::evidence::agreement::Grade;
use crate::analysis::evidence::comparison::Comparison;
use crate::analysis::evidence::replicate::Replication;
use crate::analysis::evidence::trials::ReplayedRatio;
use crate::analysis::evidence::yields::ReplayedYield;
use crate::report::country::json::TargetJson;
use crate::study::Study;
use crate::study::figures::{Endpoint, Fit};

/// A study's published figures and conclusions, beside ours.
#[derive(Serialize)]
pub struct ReplicationJson {
    comparisons: Vec<ComparisonJson>,
    conclusions: Vec<ConclusionJson>,
    trials: Vec<TrialJson>,
    yields: Vec<YieldJson>,
    /// The registry's rates that a plan was fitted to.
    targets: Vec<TargetJson>,
    /// The study's own.
    notes: Vec<String>,
}

/// One figure, in the units in which it was published.
#[derive(Serialize)]
struct ComparisonJson {
    section: String,
    label: String,
    strategy: String,
    /// The ends of the published range. For a single figure, they are the same.
    published_low: f64,
    published_high: f64,
    /// Ours.
    model: f64,
    /// Ours less the nearest point of the published range.
    difference: f64,
    grade: Grade,
    /// "predicted" if it played no part in making the model, and otherwise "fitted".
    fit: &'static str,
    /// Whether it was only in view while the model was shaped, with no input fitted to it.
    in_view: bool,
    /// Whether it is a difference between two strategies.
    increment: bool,
    /// Whether the gap is within the bound that the study sets. Null where it sets none.
    meets_goal: Option<bool>,
    note: String,
}

#[derive(Serialize)]
struct ConclusionJson {
    text: String,
    reproduced: bool,
    /// What our results say against it, or the count that decides it.
    reason: String,
}

/// One ratio of a randomised trial.
#[derive(Serialize)]
struct TrialJson {
    trial: String,
    of: Endpoint,
    /// Of follow-up.
    years: f64,
    published: f64,
    /// The ends of its 95% interval.
    published_low: f64,
    published_high: f64,
    model: f64,
    /// Whether ours is within that interval.
    inside: bool,
    /// Whether it was in view while the model or the replay was shaped.
    in_view: bool,
    note: String,
}

/// One figure of a real programme.
#[derive(Serialize)]
struct YieldJson {
    programme: String,
    label: String,
    published: f64,
    model: f64,
    grade: Grade,
    in_view: bool,
}

impl TrialJson {
    fn new(ratio: &ReplayedRatio) -> Self {
        let result = ratio.result;
        Self {
            trial: ratio.trial.name.clone(),
            of: result.of,
            years: result.years,
            published: result.ratio,
            published_low: result.interval[0],
            published_high: result.interval[1],
            model: ratio.ours,
            inside: ratio.is_inside(),
            in_view: result.in_view,
            note: result.note.clone(),
        }
    }
}

impl YieldJson {
    fn new(replayed: &ReplayedYield) -> Self {
        Self {
            programme: replayed.programme.name.clone(),
            label: yields::label(replayed.observed),
            published: replayed.observed.value,
            model: replayed.ours,
            grade: replayed.grade(),
            in_view: replayed.programme.in_view,
        }
    }
}

impl ReplicationJson {
    /// In the study's order.
    pub fn new(replication: &Replication) -> Self {
        let study = &replication.study;
        let mut comparisons = Vec::new();
        for comparison in &replication.comparisons {
            comparisons.push(ComparisonJson::new(study, comparison));
        }
        let mut conclusions = Vec::new();
        for (conclusion, verdict) in study.conclusions.iter().zip(&replication.verdicts) {
            conclusions.push(ConclusionJson {
                text: conclusion.text.clone(),
                reproduced: verdict.is_reproduced(),
                reason: reason(study, verdict, &ToString::to_string),
            });
        }
        Self {
            comparisons,
            conclusions,
            trials: replication
                .trial_ratios()
                .iter()
                .map(TrialJson::new)
                .collect(),
            yields: replication
                .programme_yields()
                .iter()
                .map(YieldJson::new)
                .collect(),
            targets: replication.fit.iter().flat_map(TargetJson::all).collect(),
            notes: study.notes.to_vec(),
        }
    }
}

impl ComparisonJson {
    fn new(study: &Study, comparison: &Comparison) -> Self {
        let published = &study.published[comparison.block];
        Self {
            section: published.section.clone(),
            label: published.label.clone(),
            strategy: comparison.strategy.to_string(),
            published_low: comparison.published_low,
            published_high: comparison.published_high,
            model: comparison.ours,
            difference: comparison.ours - comparison.nearest(),
            grade: comparison.grade(),
            fit: match comparison.fit {
                Fit::Fitted | Fit::InView => "fitted",
                Fit::Predicted => "predicted",
            },
            in_view: comparison.fit == Fit::InView,
            increment: published.measure.is_increment(),
            meets_goal: comparison.meets_goal(published),
            note: published.note.clone(),
        }
    }
}
