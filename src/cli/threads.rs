//! Runs jobs on a pool of threads, with a progress bar on a terminal.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish};
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::analysis::job::{Job, Runner, with_progress};
use crate::error::{Error, Result};

/// Only so many are begun at a time, so that finished parts do not pile up in memory.
const CHUNKS_PER_THREAD: usize = 4;
/// Steps of the progress bar.
const STEPS_PER_CHUNK: u64 = 100;
/// A bar for work that is over sooner than this would only flicker.
const BAR_DELAY: Duration = Duration::from_millis(300);

/// The command line's [`Runner`].
pub struct Threads {
    pool: ThreadPool,
}

impl Threads {
    /// With a thread for each core, if no `count` is given.
    pub fn new(count: Option<u16>) -> Result<Self> {
        let mut builder = ThreadPoolBuilder::new();
        if let Some(count) = count {
            builder = builder.num_threads(count.into());
        }
        let pool = builder.build().map_err(Error::new)?;
        Ok(Self { pool })
    }
}

impl Runner for Threads {
    async fn run<J: Job>(&self, job: J, mut merge: impl FnMut(J::Part)) -> Result<()> {
        let prepared = job.prepare()?;
        let chunks = job.chunks();
        let progress = Progress::new(chunks);
        let work = |chunk: usize| progress.follow(chunk, || job.work(&prepared, chunk));

        let at_a_time = CHUNKS_PER_THREAD * self.pool.current_num_threads();
        for first in (0..chunks).step_by(at_a_time) {
            let batch = (first..chunks.min(first + at_a_time)).into_par_iter();
            let parts: Vec<Result<J::Part>> = self.pool.install(|| batch.map(work).collect());
            for part in parts {
                merge(part?);
            }
        }
        Ok(())
    }
}

/// One job's progress bar, which all its threads share.
#[derive(Clone)]
struct Progress {
    bar: ProgressBar,
}

impl Progress {
    fn new(chunks: usize) -> Self {
        let steps = chunks as u64 * STEPS_PER_CHUNK;
        let bar = ProgressBar::with_draw_target(Some(steps), ProgressDrawTarget::hidden())
            .with_finish(ProgressFinish::AndClear);
        Self { bar }
    }

    /// Does one chunk's `work`, and moves the bar as that goes on.
    fn follow<T>(&self, chunk: usize, work: impl FnOnce() -> T) -> T {
        let progress = self.clone();
        let part = with_progress(move |share| progress.advance(chunk, share), work);
        self.advance(chunk, 1.0);
        part
    }

    /// To where this share of this chunk is done. The bar never goes back.
    fn advance(&self, chunk: usize, share: f64) {
        if self.bar.is_hidden() && self.bar.elapsed() > BAR_DELAY {
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        let step = chunk as u64 * STEPS_PER_CHUNK + (share * STEPS_PER_CHUNK as f64) as u64;
        self.bar.set_position(step.max(self.bar.position()));
    }
}
