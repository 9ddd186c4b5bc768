//! Long work, cut into chunks whose results are merged in a fixed order. The cut depends only on the work, so the
//! numbers are the same on any number of workers.

use std::cell::RefCell;
use std::ops::Range;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::error::Result;

pub trait Job: Serialize + DeserializeOwned + Sync + 'static {
    /// Set up once by each worker.
    type Prepared: Sync;
    type Part: Serialize + DeserializeOwned + Send;

    fn chunks(&self) -> usize;
    fn prepare(&self) -> Result<Self::Prepared>;
    fn work(&self, prepared: &Self::Prepared, chunk: usize) -> Result<Self::Part>;

    /// Whether it is over within a frame, and so not worth sending to a worker.
    #[cfg(feature = "web")]
    fn is_light(&self) -> bool {
        false
    }
}

pub trait Runner {
    /// Hands each part to `merge`, in order.
    async fn run<J: Job>(&self, job: J, merge: impl FnMut(J::Part)) -> Result<()>;

    /// Every part, in order.
    async fn collect<J: Job>(&self, job: J) -> Result<Vec<J::Part>> {
        let mut parts = Vec::new();
        self.run(job, |part| parts.push(part)).await?;
        Ok(parts)
    }
}

/// Runs every chunk here and now.
pub struct Inline;

impl Runner for Inline {
    async fn run<J: Job>(&self, job: J, mut merge: impl FnMut(J::Part)) -> Result<()> {
        let prepared = job.prepare()?;
        (0..job.chunks()).try_for_each(|chunk| job.work(&prepared, chunk).map(&mut merge))
    }
}

/// The result of an analysis on a runner that never waits.
pub fn finish<T>(analysis: impl Future<Output = T>) -> T {
    let mut analysis = pin!(analysis);
    loop {
        if let Poll::Ready(result) = analysis
            .as_mut()
            .poll(&mut Context::from_waker(Waker::noop()))
        {
            return result;
        }
    }
}

/// The `chunk`th run of `size` among `total`.
pub fn slice(total: usize, size: usize, chunk: usize) -> Range<usize> {
    (chunk * size).min(total)..((chunk + 1) * size).min(total)
}

type Listener = Box<dyn Fn(f64)>;

thread_local! {
    static LISTENER: RefCell<Option<Listener>> = const { RefCell::new(None) };
}

/// For work that cannot be cut up: tells the runner what share of this chunk is done.
pub fn report_progress(share: f64) {
    LISTENER.with_borrow(|listener| listener.iter().for_each(|listener| listener(share)));
}

/// Does `work`, passing on the progress that it reports.
#[cfg(any(feature = "cli", feature = "web"))]
pub fn listening<T>(listener: impl Fn(f64) + 'static, work: impl FnOnce() -> T) -> T {
    LISTENER.set(Some(Box::new(listener)));
    let result = work();
    LISTENER.set(None);
    result
}
