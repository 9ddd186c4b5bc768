//! Putting a job in the pool, and collecting its results.

use std::task::Waker;

use js_sys::{Function, Reflect, Uint8Array};
use wasm_bindgen::JsCast;

use super::dispatch::{POOL, update};
use super::message::JobId;
use super::pending::PendingJob;
use crate::analysis::job::Job;
use crate::error::{Error, Result};

/// A job in the pool. Dropping it cancels whatever is left.
pub struct Submission {
    job: JobId,
    /// How many chunks the job has.
    pub chunks: usize,
}

/// What has become of a chunk.
pub enum ChunkStatus {
    /// With its encoded result.
    Done(Vec<u8>),
    /// With the share of it that is known to be done.
    Working(f64),
    /// There is no worker to compute it.
    NoWorkers,
}

impl Submission {
    /// Queues it behind the jobs that are there.
    pub fn new(job: &impl Job) -> Result<Self> {
        let pending = PendingJob::new(job)?;
        Ok(Self {
            chunks: pending.waiting.len(),
            job: update(|pool| pool.add_job(pending)),
        })
    }

    /// Takes a chunk's result, if it is there. `waker` is woken at the next news of the job.
    pub fn collect(&self, chunk: usize, waker: &Waker) -> Result<ChunkStatus> {
        POOL.with_borrow_mut(|pool| {
            let has_workers = pool.has_workers();
            let job = pool.jobs.get_mut(&self.job);
            let Some(job) = job.filter(|job| !job.has_failed()) else {
                let problem = "the background workers kept stopping, perhaps for want of memory";
                return Err(Error::new(problem));
            };
            job.waker = Some(waker.clone());
            Ok(match job.done.remove(&chunk) {
                Some(bytes) => ChunkStatus::Done(copy_and_free(&bytes)),
                None if has_workers => ChunkStatus::Working(job.progress),
                None => ChunkStatus::NoWorkers,
            })
        })
    }
}

impl Drop for Submission {
    fn drop(&mut self) {
        update(|pool| pool.remove_job(self.job));
    }
}

/// Copies the bytes, and frees their buffer at once where the browser can: the garbage collector
/// would let dozens pile up.
fn copy_and_free(bytes: &Uint8Array) -> Vec<u8> {
    let copy = bytes.to_vec();
    let buffer = bytes.buffer();
    if let Ok(transfer) = Reflect::get(&buffer, &"transfer".into())
        && let Ok(transfer) = transfer.dyn_into::<Function>()
    {
        let new_length = 0.into();
        let _ = transfer.call1(&buffer, &new_length);
    }
    copy
}
