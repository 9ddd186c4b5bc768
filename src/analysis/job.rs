//! Long work, cut into chunks whose results are merged in a fixed order. The cut depends only on
//! the work, so the numbers are the same on any number of workers.

use std::cell::RefCell;
use std::ops::Range;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::error::Result;

/// Work whose chunks can be done anywhere, and in any order.
///
/// The page sends a job to its workers, so each must be listed in `app/pool/worker.rs`. It travels
/// in postcard's format, which has no optional or untagged fields. A field that has any, such as a
/// study, needs `#[serde(with = "as_json")]`.
pub trait Job: Serialize + DeserializeOwned + Sync + 'static {
    /// What all the chunks need. Set up once by each worker.
    type Prepared: Sync;
    /// The result of one chunk.
    type Part: Serialize + DeserializeOwned + Send;

    /// How many chunks there are.
    fn chunks(&self) -> usize;

    /// Sets up what all the chunks need.
    fn prepare(&self) -> Result<Self::Prepared>;

    /// Does one chunk. They are numbered from 0.
    fn work(&self, prepared: &Self::Prepared, chunk: usize) -> Result<Self::Part>;

    /// Whether workers keep the lives of its chunks. Each chunk then goes to the worker that had it
    /// last time.
    #[cfg(feature = "web")]
    fn keeps_lives(&self) -> bool {
        false
    }

    /// How many of its chunks a worker is given at once. More keep the worker busy while the page
    /// paints, and fewer free it sooner for the next move of a slider.
    #[cfg(feature = "web")]
    fn queue_depth(&self) -> usize {
        4
    }

    /// Whether it runs all through a slider's drag, and so must leave a core to the page.
    #[cfg(feature = "web")]
    fn spares_a_core(&self) -> bool {
        false
    }

    /// Whether it is over within a frame, and so not worth sending to a worker.
    #[cfg(feature = "web")]
    fn is_light(&self) -> bool {
        false
    }
}

/// Where jobs are done: on threads, on a browser's workers, or [`Inline`].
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

/// Runs every chunk on the calling thread.
pub struct Inline;

impl Runner for Inline {
    async fn run<J: Job>(&self, job: J, mut merge: impl FnMut(J::Part)) -> Result<()> {
        let prepared = job.prepare()?;
        for chunk in 0..job.chunks() {
            merge(job.work(&prepared, chunk)?);
        }
        Ok(())
    }
}

/// Runs an analysis to its end, from code that is not `async`. Its runner must be one that never
/// waits, as all but the page's are.
pub fn block_on<T>(analysis: impl Future<Output = T>) -> T {
    let mut analysis = pin!(analysis);
    let mut context = Context::from_waker(Waker::noop());
    loop {
        if let Poll::Ready(result) = analysis.as_mut().poll(&mut context) {
            return result;
        }
    }
}

/// Which of `total` items are in a chunk, with `size` of them in each but perhaps the last.
pub fn chunk_range(total: usize, size: usize, chunk: usize) -> Range<usize> {
    let start = chunk * size;
    let end = start + size;
    start.min(total)..end.min(total)
}

/// Hears what share of a chunk is done.
type ProgressListener = Box<dyn Fn(f64)>;

thread_local! {
    static LISTENER: RefCell<Option<ProgressListener>> = const { RefCell::new(None) };
}

/// For work that cannot be cut up: tells the runner what share of this chunk is done.
pub fn report_progress(share: f64) {
    LISTENER.with_borrow(|listener| {
        if let Some(listener) = listener {
            listener(share);
        }
    });
}

/// Does `work`, and passes to `listener` whatever it gives to [`report_progress`].
#[cfg(any(feature = "cli", feature = "web"))]
pub fn with_progress<T>(listener: impl Fn(f64) + 'static, work: impl FnOnce() -> T) -> T {
    LISTENER.set(Some(Box::new(listener)));
    let result = work();
    LISTENER.set(None);
    result
}
