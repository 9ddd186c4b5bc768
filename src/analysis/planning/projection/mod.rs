//! The whole population, by calendar year: under the programme so far, and after a switch to each
//! strategy. docs/projection.md states the method.
//!
//! | File | Its job |
//! | --- | --- |
//! | `population`, `risk_trend` | The birth cohorts, their sizes and their risks |
//! | `setting` | What the engines are to follow |
//! | `job`, `estimates` | Running them, and adding up what they find |
//! | `year`, `results` | The figures of each year, and what follows from them |
//! | `spread` | How far they move over draws of the inputs |

mod estimates;
mod job;
mod population;
mod results;
mod risk_trend;
mod setting;
mod spread;
#[cfg(test)]
mod tests;
mod year;

pub use job::ProjectionJob;
pub use population::{has_entrants, is_stationary};
pub use results::{AgainstRegistry, Projection, Total};
pub use spread::{Bands, Figures, LEAST_DRAWS, Outline};
pub use year::Year;

use crate::analysis::decision::compare::Sampling;
use crate::analysis::job::{Job, Runner};
use crate::error::Result;
use crate::study::Study;
use job::Estimate;
use setting::Setting;

/// Each is shared between many cohorts, so fewer are needed than for a single one.
const USUAL_PEOPLE: usize = 200_000;
/// For more strategies than [`MOST_IN_DETAIL`], of which only the busiest years are wanted.
const USUAL_PEOPLE_FOR_GRID: usize = 50_000;
const MOST_IN_DETAIL: usize = 24;

/// Projects the study's strategies as its `[projection]` says. Where people are simulated a batch
/// at a time, `on_progress` is offered the projection so far.
pub async fn project(
    runner: &impl Runner,
    study: &Study,
    sampling: Sampling,
    mut on_progress: impl FnMut(&dyn Fn() -> Projection),
) -> Result<Projection> {
    let population = match &study.population {
        Some(population) => population.clone(),
        None => population::stationary(runner, study, sampling).await?,
    };
    let sampling = if study.strategies.len() > MOST_IN_DETAIL {
        sampling.usually_with(USUAL_PEOPLE_FOR_GRID)
    } else {
        sampling.usually_with(USUAL_PEOPLE)
    };
    let setting = Setting::new(study, sampling, population)?;
    let parts = risk_trend::by_level_of_risk(setting.eras.clone(), study.projection.risk_trend);
    let is_whole_population = parts.len() == 1;

    let mut whole = setting.no_estimates();
    for eras in parts {
        let job = ProjectionJob {
            eras,
            strategies: setting.switches.clone(),
            sampling,
        };
        let chunks = job.chunks();
        let per_round = job.chunks_per_round();
        let estimates_per_round = job.estimates_per_round();
        let weight_after = |chunks: usize| 1.0 / (chunks / per_round * estimates_per_round) as f64;

        let mut sum = setting.no_estimates();
        let mut done = 0;
        let merge = |estimates: Vec<Estimate>| {
            for estimate in &estimates {
                sum.add(estimate);
            }
            done += 1;
            if is_whole_population && done < chunks && done.is_multiple_of(per_round) {
                on_progress(&|| {
                    let mut so_far = setting.no_estimates();
                    so_far.add_all(&sum, weight_after(done));
                    setting.projection(so_far)
                });
            }
        };
        runner.run(job, merge).await?;
        whole.add_all(&sum, weight_after(chunks));
    }
    Ok(setting.projection(whole))
}

/// The study without what cannot change its projection. While this stays equal, one still holds.
pub fn projected_part(study: &Study) -> Study {
    Study {
        population: study.population.clone(),
        projection: study.projection.clone(),
        workload: study.workload.clone(),
        price_level: study.price_level,
        registry: study.registry.clone(),
        ..study.lean()
    }
}
