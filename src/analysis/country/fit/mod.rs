//! Fits a draft's risk and survival by age to its registry, under each natural history.

mod record;
mod search;

use std::sync::Arc;

use super::doubt;
use super::draft::Draft;
use super::inherit;
use super::modelled::{Agreement, for_workers};
use crate::analysis::job::Runner;
use crate::error::Result;
use crate::model;
use crate::study::{Profile, Study};

pub use super::curves::MOST_TIMES;
pub use record::{as_the_fit_left_it, programme as list_programme};
pub use search::FitJob;

/// A plan, and how well it meets its registry.
#[derive(Debug, Clone, PartialEq)]
pub struct Fit {
    pub plan: Study,
    pub agreement: Agreement,
    /// Of the parameters that were fitted.
    pub keys: Vec<String>,
    /// Under the plan's own natural history: the sum of the squared residuals of the observations.
    pub squared_error: f64,
    /// How many times the model's rates were worked out.
    pub evaluations: usize,
}

/// The registry is taken to have been recorded under the draft's programme so far.
pub async fn fit(runner: &impl Runner, draft: &Draft) -> Result<Fit> {
    let mut plan = draft.plan.clone();
    if let Some(fitted_to) = &mut plan.fit {
        Arc::make_mut(fitted_to).programme = plan.projection.current.clone();
    }
    let job = FitJob {
        plan: for_workers(&plan),
    };
    let found = runner.collect(job).await?;

    doubt::forget_those_of_start(&mut plan, &found[0].curves);
    let mut keys = Vec::new();
    for (profile, found) in Profile::all(&plan).iter().zip(&found) {
        for curve in &found.curves {
            keys.extend(curve.put_into(&mut plan, profile));
        }
        for ends in &found.ends {
            ends.put_into(&mut plan, profile, &found.curves);
        }
    }
    record::life_table(&mut plan, draft, &found[0].rates);
    record::programme(&mut plan);
    let rates = found.iter().map(|found| found.rates.clone()).collect();
    let agreement = Agreement::new(&plan, rates)?;
    let mut cautions = draft.cautions.clone();
    cautions.extend(record::assumed_year(draft));
    cautions.extend(record::cautions(&agreement, &found[0].curves));
    record::origin(&mut plan, cautions);
    inherit::prune_sources(&mut plan);
    model::check(&plan)?;
    Ok(Fit {
        plan,
        agreement,
        keys,
        squared_error: found[0].squared_error,
        evaluations: found.iter().map(|found| found.evaluations).sum(),
    })
}
