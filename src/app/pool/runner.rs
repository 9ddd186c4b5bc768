//! The page's [`Runner`].

use std::cell::{Cell, RefCell};
use std::future::poll_fn;
use std::rc::Rc;
use std::task::{Poll, Waker};

use super::submission::{ChunkStatus, Submission};
use crate::analysis::job::{Inline, Job, Runner};
use crate::app::browser;
use crate::error::{Error, Result};

/// Runs the jobs of one analysis on the pool, until it or any of its clones is cancelled.
#[derive(Clone)]
pub struct PoolRunner {
    is_cancelled: Rc<Cell<bool>>,
    /// Wakes the analysis while it waits for a chunk.
    waker: Rc<RefCell<Option<Waker>>>,
    on_progress: Rc<dyn Fn(f64)>,
}

impl PoolRunner {
    /// `on_progress` is told what share of the present job is done.
    pub fn new(on_progress: impl Fn(f64) + 'static) -> Self {
        Self {
            is_cancelled: Rc::default(),
            waker: Rc::default(),
            on_progress: Rc::new(on_progress),
        }
    }

    /// Makes the present job, and any later one, end in an error.
    pub fn cancel(&self) {
        self.is_cancelled.set(true);
        if let Some(waker) = self.waker.take() {
            waker.wake();
        }
    }

    /// Tells a job that was cancelled from one that failed.
    pub fn is_cancelled(&self) -> bool {
        self.is_cancelled.get()
    }

    fn stop_if_cancelled(&self) -> Result<()> {
        if self.is_cancelled() {
            return Err(Error::new("cancelled"));
        }
        Ok(())
    }

    /// The encoded result of a chunk. None if there is no worker to compute it.
    async fn wait_for(&self, submission: &Submission, chunk: usize) -> Result<Option<Vec<u8>>> {
        poll_fn(|context| {
            self.stop_if_cancelled()?;
            match submission.collect(chunk, context.waker())? {
                ChunkStatus::Done(bytes) => Poll::Ready(Ok(Some(bytes))),
                ChunkStatus::NoWorkers => Poll::Ready(Ok(None)),
                ChunkStatus::Working(share) => {
                    self.waker.replace(Some(context.waker().clone()));
                    (self.on_progress)((chunk as f64 + share) / submission.chunks as f64);
                    Poll::Pending
                }
            }
        })
        .await
    }
}

impl Runner for PoolRunner {
    async fn run<J: Job>(&self, job: J, mut merge: impl FnMut(J::Part)) -> Result<()> {
        self.stop_if_cancelled()?;
        if job.is_light() {
            return Inline.run(job, merge).await;
        }
        let submission = Submission::new(&job)?;
        let mut prepared_here = None;
        for chunk in 0..submission.chunks {
            let part = if let Some(bytes) = self.wait_for(&submission, chunk).await? {
                postcard::from_bytes(&bytes).map_err(Error::new)?
            } else {
                // There are no workers, so the page computes the chunk itself, between frames.
                (self.on_progress)(chunk as f64 / submission.chunks as f64);
                browser::pause().await;
                self.stop_if_cancelled()?;
                let prepared = match prepared_here.take() {
                    Some(prepared) => prepared,
                    None => job.prepare()?,
                };
                job.work(prepared_here.insert(prepared), chunk)
            };
            merge(part?);
        }
        Ok(())
    }
}
