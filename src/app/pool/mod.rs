//! Runs jobs on the browser's workers, or between frames where there are none.

mod dispatch;
mod message;
mod worker;

use std::cell::{Cell, RefCell};
use std::future::poll_fn;
use std::rc::Rc;
use std::task::{Poll, Waker};

pub use dispatch::start;

use super::browser;
use crate::analysis::job::{Inline, Job, Runner};
use crate::error::{Error, Result};
use dispatch::{Delivery, Submission};

/// The right of one analysis to use the workers, until it is cancelled.
#[derive(Clone)]
pub struct Ticket(Rc<Shared>);

struct Shared {
    cancelled: Cell<bool>,
    waker: RefCell<Option<Waker>>,
    progress: Box<dyn Fn(f64)>,
}

impl Ticket {
    /// `progress` hears what share of the present job is done.
    pub fn new(progress: impl Fn(f64) + 'static) -> Self {
        Self(Rc::new(Shared {
            cancelled: Cell::new(false),
            waker: RefCell::new(None),
            progress: Box::new(progress),
        }))
    }

    pub fn cancel(&self) {
        self.0.cancelled.set(true);
        self.0.waker.take().into_iter().for_each(Waker::wake);
    }

    pub fn is_cancelled(&self) -> bool {
        self.0.cancelled.get()
    }

    fn check(&self) -> Result<()> {
        if self.is_cancelled() {
            Err(Error::new("cancelled"))
        } else {
            Ok(())
        }
    }

    /// The encoded result of a chunk; none if there is no worker to compute it.
    async fn wait(
        &self,
        submission: &Submission,
        chunk: usize,
        chunks: usize,
    ) -> Result<Option<Vec<u8>>> {
        poll_fn(|context| {
            self.check()?;
            match submission.collect(chunk, context.waker())? {
                Delivery::Part(bytes) => Poll::Ready(Ok(Some(bytes))),
                Delivery::NoWorkers => Poll::Ready(Ok(None)),
                Delivery::Working(share) => {
                    self.0.waker.replace(Some(context.waker().clone()));
                    (self.0.progress)((chunk as f64 + share) / chunks as f64);
                    Poll::Pending
                }
            }
        })
        .await
    }
}

impl Runner for Ticket {
    async fn run<J: Job>(&self, job: J, mut merge: impl FnMut(J::Part)) -> Result<()> {
        self.check()?;
        if job.is_light() {
            return Inline.run(job, merge).await;
        }
        let (chunks, mut prepared) = (job.chunks(), None);
        let submission = Submission::new(
            std::any::type_name::<J>(),
            &postcard::to_allocvec(&job).map_err(Error::new)?,
            chunks,
        );
        for chunk in 0..chunks {
            merge(match self.wait(&submission, chunk, chunks).await? {
                Some(bytes) => {
                    postcard::from_bytes::<Result<J::Part>>(&bytes).map_err(Error::new)??
                }
                None => {
                    (self.0.progress)(chunk as f64 / chunks as f64);
                    browser::pause().await;
                    self.check()?;
                    let ready = prepared.take().map_or_else(|| job.prepare(), Ok)?;
                    job.work(prepared.insert(ready), chunk)?
                }
            });
        }
        Ok(())
    }
}
