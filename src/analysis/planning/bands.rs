//! How sure a projection is: it is run again at draws of all the inputs that the PSA draws.
//!
//! On the lesion engine each draw is a small simulation of its own people. Their sampling noise is
//! measured by repeats at the study's own values, and is taken out of the spread.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::projection::{Bands, LEAST_DRAWS, Outline, Projection, project, projected_part};
use crate::analysis::decision::compare::Sampling;
use crate::analysis::job::{Inline, Job, Runner, block_on};
use crate::analysis::uncertainty::sampler::Sampler;
use crate::error::Result;
use crate::limits;
use crate::model::Engine;
use crate::study::{Strategy, Study, as_json, uptake_key};

/// Enough to put the width of a band within about a tenth.
pub const USUAL_DRAWS: usize = 60;
const MOST_DRAWS: usize = 1_000;
/// Each small simulation has this many people, unless the user has asked for some number.
const USUAL_PEOPLE: usize = 16_000;
/// If so, it has one in this many of those.
const THINNING: usize = 12;
/// On the lesion engine, a repeat follows every so many draws.
const DRAWS_PER_REPEAT: usize = 3;

/// Refuses too few draws for a band, or too many to wait for.
pub fn check_draws(draws: usize) -> Result<()> {
    let what = "the number of draws of a projection";
    limits::check(what, draws, LEAST_DRAWS, MOST_DRAWS)
}

/// The bands of some of a projection's strategies. `on_progress` is shown those so far.
pub async fn bands(
    runner: &impl Runner,
    projection: &Projection,
    strategies: Vec<Strategy>,
    draws: usize,
    mut on_progress: impl FnMut(&Bands),
) -> Result<Bands> {
    check_draws(draws)?;
    let mut study = projected_part(&projection.study.with_strategies(strategies.clone()));
    study.population = Some(projection.population.clone());
    let sampling = projection.sampling.on_usual_engine(&study);
    let sampling = Sampling {
        is_chosen_size: true,
        ..sampling.thinned(THINNING).usually_with(USUAL_PEOPLE)
    };

    let mut runs = Vec::new();
    for draw in 0..draws {
        runs.push(Some(draw));
        if sampling.engine == Engine::Lesion && (draw + 1).is_multiple_of(DRAWS_PER_REPEAT) {
            runs.push(None);
        }
    }
    let job = BandJob {
        study,
        sampling,
        runs: runs.clone(),
    };
    let mut bands = Bands {
        strategies,
        people: sampling.people,
        ..Bands::default()
    };
    let mut runs = runs.into_iter();
    let merge = |outline: Outline| {
        match runs.next().flatten() {
            Some(_) => bands.draws.push(outline),
            None => bands.repeats.push(outline),
        }
        on_progress(&bands);
    };
    runner.run(job, merge).await?;
    Ok(bands)
}

/// Gives a projection the bands of these strategies.
pub async fn add_bands(
    runner: &impl Runner,
    projection: &mut Projection,
    strategies: Vec<Strategy>,
    draws: usize,
) -> Result<()> {
    let bands = bands(runner, projection, strategies, draws, |_| {}).await?;
    projection.bands = Some(Arc::new(bands));
    Ok(())
}

/// A chunk is one small projection.
#[derive(Serialize, Deserialize)]
pub struct BandJob {
    #[serde(with = "as_json")]
    study: Study,
    sampling: Sampling,
    /// The number of each one's draw. None for a repeat.
    runs: Vec<Option<usize>>,
}

impl Job for BandJob {
    type Prepared = Sampler;
    type Part = Outline;

    fn chunks(&self) -> usize {
        self.runs.len()
    }

    fn prepare(&self) -> Result<Sampler> {
        Sampler::new(&self.study, self.sampling.seed)
    }

    fn work(&self, sampler: &Sampler, chunk: usize) -> Result<Outline> {
        let study = match self.runs[chunk] {
            Some(draw) => study_in_draw(&self.study, sampler, draw),
            None => self.study.clone(),
        };
        let sampling = Sampling {
            seed: self.sampling.seed.wrapping_add(1 + chunk as u64),
            ..self.sampling
        };
        let projection = block_on(project(&Inline, &study, sampling, |_| {}))?;
        Ok(Outline {
            current: projection.current,
            strategies: projection.strategies,
        })
    }

    #[cfg(feature = "web")]
    fn queue_depth(&self) -> usize {
        1
    }
}

/// A draw is a belief about the world, and so holds for the past too. A what-if stays as far from
/// the past as it was: if 61% may really have been 58%, then 70% is 67%.
fn study_in_draw(study: &Study, sampler: &Sampler, draw: usize) -> Study {
    let mut values = vec![0.0; sampler.slots.len()];
    sampler.draw(draw, &mut values);
    let mut drawn = study.clone();
    for (&slot, value) in sampler.slots.iter().zip(values) {
        drawn.shift_to(slot, value);
    }
    if let Some(current) = &mut drawn.projection.current
        && let Some(uptake) = &mut current.uptake
        && let Some(key) = current.strategy.tests().next().map(uptake_key)
        && let Some(stated) = study.parameters.get(&key)
    {
        let shift = drawn.parameters[&key].number() - stated.number();
        *uptake = (*uptake + shift).clamp(0.0, 1.0);
    }
    drawn
}
