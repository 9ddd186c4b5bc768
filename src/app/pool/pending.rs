//! A job while it is in the pool.

use std::collections::{HashMap, VecDeque};
use std::task::Waker;

use js_sys::Uint8Array;

use crate::analysis::job::Job;
use crate::error::{Error, Result};

/// A job that takes down more workers than this is at fault itself.
const MOST_WORKERS_LOST: usize = 3;

/// A worker's place among so many.
#[derive(Clone, Copy)]
pub struct Seat {
    pub place: usize,
    pub of: usize,
}

/// A job that has been submitted, and how far its chunks have come.
pub struct PendingJob {
    /// The name of its type, by which a worker knows how to decode it.
    pub kind: &'static str,
    /// The job, encoded.
    pub bytes: Uint8Array,
    /// See [`Job::keeps_lives`].
    pub keeps_lives: bool,
    /// See [`Job::spares_a_core`].
    spares_a_core: bool,
    /// See [`Job::queue_depth`].
    pub queue_depth: usize,
    /// The chunks that no worker has been given.
    pub waiting: VecDeque<usize>,
    /// By chunk: the encoded results that have not been collected.
    pub done: HashMap<usize, Uint8Array>,
    /// The share of a chunk that a worker last said was done.
    pub progress: f64,
    /// How many workers died while on this job.
    pub workers_lost: usize,
    /// Wakes the analysis that waits for it.
    pub waker: Option<Waker>,
}

impl PendingJob {
    /// With all of its chunks waiting.
    pub fn new<J: Job>(job: &J) -> Result<Self> {
        let bytes = postcard::to_allocvec(job).map_err(Error::new)?;
        Ok(Self {
            kind: std::any::type_name::<J>(),
            bytes: bytes.as_slice().into(),
            keeps_lives: job.keeps_lives(),
            spares_a_core: job.spares_a_core(),
            queue_depth: job.queue_depth(),
            waiting: (0..job.chunks()).collect(),
            done: HashMap::new(),
            progress: 0.0,
            workers_lost: 0,
            waker: None,
        })
    }

    /// Takes the next chunk that the worker in this seat may have.
    pub fn take_chunk(&mut self, seat: Seat) -> Option<usize> {
        if self.spares_a_core && seat.place > 0 && seat.place + 1 == seat.of {
            return None;
        }
        let is_for_seat = |chunk: &usize| !self.keeps_lives || chunk % seat.of == seat.place;
        let place = self.waiting.iter().position(is_for_seat)?;
        self.waiting.remove(place)
    }

    /// Whether it has taken down too many workers to be tried again.
    pub fn has_failed(&self) -> bool {
        self.workers_lost > MOST_WORKERS_LOST
    }

    /// Tells the analysis that waits for it that there is news.
    pub fn wake(&mut self) {
        if let Some(waker) = self.waker.take() {
            waker.wake();
        }
    }
}
