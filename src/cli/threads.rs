//! Runs jobs on a pool of threads, with a progress bar on a terminal.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish};
use rayon::prelude::*;

use crate::analysis::job::{Job, Runner, with_progress};
use crate::error::{Error, Result};

const STEPS_PER_CHUNK: u64 = 100;

pub struct Threads(rayon::ThreadPool);

impl Threads {
    pub fn new(count: Option<u16>) -> Result<Self> {
        rayon::ThreadPoolBuilder::new()
            .num_threads(count.unwrap_or(0).into())
            .build()
            .map(Self)
            .map_err(Error::new)
    }
}

impl Runner for Threads {
    async fn run<J: Job>(&self, job: J, mut merge: impl FnMut(J::Part)) -> Result<()> {
        let (prepared, chunks) = (job.prepare()?, job.chunks());
        let length = Some(chunks as u64 * STEPS_PER_CHUNK);
        let bar = ProgressBar::with_draw_target(length, ProgressDrawTarget::hidden())
            .with_finish(ProgressFinish::AndClear);
        // A bar for work that is over at once would only flicker.
        let advance = move |position: u64| {
            if bar.is_hidden() && bar.elapsed() > Duration::from_millis(300) {
                bar.set_draw_target(ProgressDrawTarget::stderr());
            }
            bar.set_position(position.max(bar.position()));
        };
        let work = |chunk: usize| {
            let (within, done) = (advance.clone(), chunk as u64 * STEPS_PER_CHUNK);
            let part = with_progress(
                move |share| within(done + (share * STEPS_PER_CHUNK as f64) as u64),
                || job.work(&prepared, chunk),
            );
            advance(done + STEPS_PER_CHUNK);
            part
        };
        // A few chunks for each thread at a time, so that finished parts do not pile up in memory.
        let wave = 4 * self.0.current_num_threads();
        for first in (0..chunks).step_by(wave) {
            let parts: Vec<Result<J::Part>> = self.0.install(|| {
                (first..chunks.min(first + wave))
                    .into_par_iter()
                    .map(work)
                    .collect()
            });
            parts
                .into_iter()
                .try_for_each(|part| part.map(&mut merge))?;
        }
        Ok(())
    }
}
