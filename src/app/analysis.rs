//! An analysis that follows its inputs: it runs in the background, and says whether what it holds is current.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::browser::{after, now};
use super::pool::PoolRunner;
use crate::error::{Error, Result};

/// Milliseconds. A run this young may finish although its inputs have moved on, so that results keep coming while
/// a slider is dragged.
const PATIENCE: f64 = 200.0;
/// Milliseconds between the first partial results. Later ones come further apart, since they change less.
const REFRESH: f64 = 250.0;

#[derive(Debug, Clone, PartialEq)]
pub enum Phase {
    Running,
    Done,
    Cancelled,
    Failed(Error),
}

pub struct Analysis<T: Send + Sync + 'static> {
    /// The latest result. It is of the present inputs, and whole, only in [`Phase::Done`].
    pub value: RwSignal<Option<Arc<T>>>,
    pub phase: RwSignal<Phase>,
    pub progress: RwSignal<f64>,
    /// Whether `value` is of the present inputs, though perhaps from only a part of the work.
    pub fresh: RwSignal<bool>,
    stopped: RwSignal<bool>,
}

impl<T: Send + Sync> Clone for Analysis<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Send + Sync> Copy for Analysis<T> {}

/// One run of an analysis.
pub struct Run<T: Send + Sync + 'static> {
    pub runner: PoolRunner,
    analysis: Analysis<T>,
    began: f64,
    shown_at: Cell<f64>,
    superseded: Rc<Cell<bool>>,
}

impl<T: Send + Sync> Run<T> {
    /// Shows a partial result, if it is time for one.
    pub fn offer(&self, partial: impl FnOnce() -> T) {
        let is_first = self.analysis.value.try_with_untracked(Option::is_none) == Some(true);
        if !self.superseded.get()
            && (is_first
                || now() - self.shown_at.get()
                    > REFRESH.max((self.shown_at.get() - self.began) / 2.0))
        {
            self.analysis.value.try_set(Some(Arc::new(partial())));
            self.analysis.fresh.try_set(true);
            self.shown_at.set(now());
        }
    }
}

struct Driver<I> {
    /// What was last asked for.
    wanted: Option<I>,
    /// The run in progress: its ticket, when it began, and whether its inputs have moved on.
    current: Option<(PoolRunner, f64, Rc<Cell<bool>>)>,
}

impl<I> Driver<I> {
    fn supersede(&self, patience: f64) {
        if let Some((ticket, began, superseded)) = self.current.clone()
            && (!superseded.replace(true) || patience == 0.0)
        {
            after(began + patience - now(), move || ticket.cancel());
        }
    }
}

impl<T: Send + Sync> Analysis<T> {
    /// Runs `work` whenever `inputs` change. While they are `None`, it waits.
    pub fn new<I: Clone + PartialEq + 'static>(
        inputs: impl Fn() -> Option<I> + 'static,
        work: impl AsyncFn(&Run<T>, I) -> Result<T> + 'static,
    ) -> Self {
        let analysis = Self {
            value: RwSignal::new(None),
            phase: RwSignal::new(Phase::Running),
            progress: RwSignal::new(0.0),
            fresh: RwSignal::new(false),
            stopped: RwSignal::new(false),
        };
        let (driver, work) = (
            Rc::new(RefCell::new(Driver {
                wanted: None,
                current: None,
            })),
            Rc::new(work),
        );
        let finished: Rc<RefCell<Option<I>>> = Rc::default();
        let on_removal = StoredValue::new_local(driver.clone());
        on_cleanup(move || {
            on_removal.try_with_value(|driver| {
                driver.borrow_mut().wanted = None;
                driver.borrow().supersede(0.0);
            });
        });
        Effect::new(move |previous: Option<Option<I>>| {
            let (inputs, stopped) = (inputs(), analysis.stopped.get());
            // A cancelled analysis starts again when its inputs change.
            let stopped = stopped && previous.as_ref() == Some(&inputs);
            analysis.stopped.update_untracked(|flag| *flag = stopped);
            let is_finished = inputs.is_some() && *finished.borrow() == inputs;
            let wanted = inputs.clone().filter(|_| !stopped && !is_finished);
            let mut state = driver.borrow_mut();
            if wanted.is_none() || wanted != state.wanted {
                state.supersede(if wanted.is_some() { PATIENCE } else { 0.0 });
                analysis.enter(if is_finished {
                    Phase::Done
                } else if stopped {
                    Phase::Cancelled
                } else {
                    Phase::Running
                });
                if !stopped {
                    analysis.fresh.set(is_finished);
                }
                let idle = state.current.is_none();
                state.wanted = wanted;
                if idle && state.wanted.is_some() {
                    spawn_local(analysis.drive(driver.clone(), finished.clone(), work.clone()));
                }
            }
            inputs
        });
        analysis
    }

    async fn drive<I: Clone>(
        self,
        driver: Rc<RefCell<Driver<I>>>,
        finished: Rc<RefCell<Option<I>>>,
        work: Rc<impl AsyncFn(&Run<T>, I) -> Result<T>>,
    ) {
        while driver.borrow().current.is_none() {
            let Some(inputs) = driver.borrow().wanted.clone() else {
                return;
            };
            let runner = PoolRunner::new(move |share| _ = self.progress.try_set(share));
            let run = Run {
                runner,
                analysis: self,
                began: now(),
                shown_at: Cell::new(now()),
                superseded: Rc::default(),
            };
            driver.borrow_mut().current =
                Some((run.runner.clone(), run.began, run.superseded.clone()));
            finished.replace(None);
            self.progress.try_set(0.0);
            let result = work(&run, inputs.clone()).await;
            driver.borrow_mut().current = None;
            let phase = match result {
                _ if run.runner.is_cancelled() => continue,
                Ok(value) => {
                    self.value.try_set(Some(Arc::new(value)));
                    Phase::Done
                }
                Err(error) => Phase::Failed(error),
            };
            if !run.superseded.get() {
                driver.borrow_mut().wanted = None;
                finished.replace(Some(inputs).filter(|_| phase == Phase::Done));
                self.fresh.try_set(phase == Phase::Done);
                self.enter(phase);
            }
        }
    }

    fn enter(self, phase: Phase) {
        self.phase
            .try_maybe_update(|old| (*old != phase, *old = phase));
    }

    pub fn is_done(self) -> bool {
        self.phase.get() == Phase::Done
    }

    /// The result, once it is whole and current.
    pub fn done(self) -> Option<Arc<T>> {
        self.value.get().filter(|_| self.is_done())
    }

    pub fn set_stopped(self, stopped: bool) {
        self.stopped.set(stopped);
    }
}

/// A shared value that is equal only to itself, so that a large input is compared at no cost.
pub struct Same<T>(pub Arc<T>);

impl<T> Clone for Same<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Same<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}
