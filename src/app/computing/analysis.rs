//! An analysis that follows its inputs: it runs in the background, and says whether what it holds
//! is current.
//!
//! A run can outlast the view that began it, so it writes to signals with the `try_` methods.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::schedule::{RunHandle, Schedule};
use super::status::{Phase, Status};
use crate::app::browser::now;
use crate::app::pool::PoolRunner;
use crate::error::Result;

/// Milliseconds between the first partial results. Later ones come further apart, since they
/// change less.
const REFRESH: f64 = 250.0;

/// A result of type `T` that is computed again whenever its inputs change.
pub struct Analysis<T: Send + Sync + 'static> {
    /// The latest result. It is of the present inputs, and whole, only in [`Phase::Done`].
    pub value: RwSignal<Option<Arc<T>>>,
    pub status: Status,
}

impl<T: Send + Sync> Clone for Analysis<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Send + Sync> Copy for Analysis<T> {}

impl<T: Send + Sync> Analysis<T> {
    /// Runs `work` whenever `inputs` change. While they are `None`, it waits.
    pub fn new<I: Clone + PartialEq + 'static>(
        inputs: impl Fn() -> Option<I> + 'static,
        work: impl AsyncFn(&Run<T>, I) -> Result<T> + 'static,
    ) -> Self {
        let status = Status::new();
        let value = RwSignal::new(None);
        let analysis = Self { value, status };
        let schedule = Rc::new(RefCell::new(Schedule::new(status)));
        let work = Rc::new(work);

        let stored_schedule = StoredValue::new_local(schedule.clone());
        on_cleanup(move || {
            stored_schedule.try_with_value(|schedule| schedule.borrow_mut().abandon());
        });
        Effect::new(move |previous_inputs: Option<Option<I>>| {
            let inputs = inputs();
            // A cancelled analysis starts again when its inputs change.
            if status.is_stopped.get() && previous_inputs.as_ref() != Some(&inputs) {
                *status.is_stopped.write_untracked() = false;
            }
            let must_start = schedule.borrow_mut().request(inputs.as_ref());
            if must_start {
                spawn_local(analysis.run_while_wanted(schedule.clone(), work.clone()));
            }
            inputs
        });
        analysis
    }

    /// Makes one run after another, until one ends whose inputs are still the present ones.
    async fn run_while_wanted<I: Clone + PartialEq>(
        self,
        schedule: Rc<RefCell<Schedule<I>>>,
        work: Rc<impl AsyncFn(&Run<T>, I) -> Result<T>>,
    ) {
        loop {
            let Some((handle, inputs)) = schedule.borrow_mut().begin_run() else {
                return;
            };
            let run = Run {
                analysis: self,
                handle,
                last_shown: Cell::new(now()),
                has_shown: Cell::new(false),
            };
            let result = work(&run, inputs.clone()).await;
            schedule.borrow_mut().end_run();
            if run.runner().is_cancelled() {
                continue;
            }
            let phase = match result {
                Ok(value) => {
                    self.value.try_set(Some(Arc::new(value)));
                    Phase::Done
                }
                Err(error) => Phase::Failed(error),
            };
            if !run.handle.is_superseded() {
                schedule.borrow_mut().conclude(inputs, phase);
            }
        }
    }

    /// Whether the result is whole and current.
    pub fn is_done(self) -> bool {
        self.status.is_done()
    }

    /// The result, once it is whole and current.
    pub fn done(self) -> Option<Arc<T>> {
        let value = self.value.get()?;
        self.is_done().then_some(value)
    }
}

/// One run of an analysis, as its work sees it.
pub struct Run<T: Send + Sync + 'static> {
    analysis: Analysis<T>,
    handle: RunHandle,
    /// When a partial result was last shown, or else when the run began. In milliseconds.
    last_shown: Cell<f64>,
    /// Whether [`Run::offer_early`] has shown anything yet.
    has_shown: Cell<bool>,
}

impl<T: Send + Sync> Run<T> {
    /// Runs this run's jobs.
    pub fn runner(&self) -> &PoolRunner {
        &self.handle.runner
    }

    /// As [`Run::offer`], but the run's first is shown at once, even if a slider has moved on since.
    pub fn offer_early(&self, partial: impl FnOnce() -> T) {
        if self.has_shown.replace(true) {
            return self.offer(partial);
        }
        let Analysis { value, status } = self.analysis;
        value.try_set(Some(Arc::new(partial())));
        status.is_fresh.try_set(!self.handle.is_superseded());
        self.last_shown.set(now());
    }

    /// Shows a partial result, if it is time for one.
    pub fn offer(&self, partial: impl FnOnce() -> T) {
        let Analysis { value, status } = self.analysis;
        let is_first = value.try_with_untracked(Option::is_none) == Some(true);
        let last_shown = self.last_shown.get();
        let interval = REFRESH.max((last_shown - self.handle.began) / 2.0);
        let is_due = is_first || now() - last_shown > interval;
        if is_due && !self.handle.is_superseded() {
            value.try_set(Some(Arc::new(partial())));
            status.is_fresh.try_set(true);
            self.last_shown.set(now());
        }
    }
}
