//! A job while it is in the pool.

use std::collections::{HashMap, VecDeque};
use std::task::Waker;

use js_sys::Uint8Array;

/// A job that takes down more workers than this is at fault itself.
const MOST_WORKERS_LOST: usize = 3;

/// A job that has been submitted, and how far its chunks have come.
pub struct PendingJob {
    /// The name of its type, by which a worker knows how to decode it.
    pub kind: &'static str,
    /// The job, encoded.
    pub bytes: Uint8Array,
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
    pub fn new(kind: &'static str, bytes: &[u8], chunks: usize) -> Self {
        Self {
            kind,
            bytes: bytes.into(),
            waiting: (0..chunks).collect(),
            done: HashMap::new(),
            progress: 0.0,
            workers_lost: 0,
            waker: None,
        }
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
