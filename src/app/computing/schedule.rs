//! When an analysis starts a run, and when it gives one up.

use std::cell::Cell;
use std::rc::Rc;

use leptos::prelude::*;

use super::status::{Phase, Status};
use crate::app::browser::{after, now};
use crate::app::pool::PoolRunner;

/// Milliseconds. A run this young may finish although its inputs have moved on, so that results
/// keep coming while a slider is dragged.
const PATIENCE: f64 = 200.0;

/// The means to watch and to cancel one run.
#[derive(Clone)]
pub struct RunHandle {
    pub runner: PoolRunner,
    /// In milliseconds.
    pub began: f64,
    is_superseded: Rc<Cell<bool>>,
}

impl RunHandle {
    fn new(status: Status) -> Self {
        let runner = PoolRunner::new(move |share| {
            status.progress.try_set(share);
        });
        Self {
            runner,
            began: now(),
            is_superseded: Rc::default(),
        }
    }

    /// Whether its inputs have moved on since it began.
    pub fn is_superseded(&self) -> bool {
        self.is_superseded.get()
    }

    /// Cancels it once it is no longer young, since other inputs are waiting.
    fn supersede(&self) {
        if !self.is_superseded() {
            self.cancel_at_age(PATIENCE);
        }
    }

    /// Cancels it without waiting, since no result is wanted.
    fn abandon(&self) {
        self.cancel_at_age(0.0);
    }

    fn cancel_at_age(&self, milliseconds: f64) {
        self.is_superseded.set(true);
        let runner = self.runner.clone();
        after(self.began + milliseconds - now(), move || runner.cancel());
    }
}

/// What an analysis with inputs of type `I` has done, is doing, and has yet to do.
pub struct Schedule<I> {
    status: Status,
    /// The inputs whose result is still to come.
    wanted: Option<I>,
    /// The inputs of the result that the analysis holds, if that is whole.
    finished: Option<I>,
    /// There is never more than one run at a time.
    running: Option<RunHandle>,
}

impl<I: Clone + PartialEq> Schedule<I> {
    /// It keeps `status` up to date.
    pub fn new(status: Status) -> Self {
        Self {
            status,
            wanted: None,
            finished: None,
            running: None,
        }
    }

    /// Asks for the result of these inputs, or of none. True if a run must be started for it.
    pub fn request(&mut self, inputs: Option<&I>) -> bool {
        let is_stopped = self.status.is_stopped.get_untracked();
        let is_finished = inputs.is_some() && self.finished.as_ref() == inputs;
        if inputs.is_none() || is_stopped || is_finished {
            self.abandon();
        } else if self.wanted.as_ref() == inputs {
            return false;
        } else {
            self.wanted = inputs.cloned();
            if let Some(run) = &self.running {
                run.supersede();
            }
        }

        let phase = if is_finished {
            Phase::Done
        } else if is_stopped {
            Phase::Cancelled
        } else {
            Phase::Running
        };
        self.status.enter(phase);
        if !is_stopped {
            self.status.is_fresh.set(is_finished);
        }
        self.wanted.is_some() && self.running.is_none()
    }

    /// Wants no result, and cancels any run.
    pub fn abandon(&mut self) {
        self.wanted = None;
        if let Some(run) = &self.running {
            run.abandon();
        }
    }

    /// Begins a run on the inputs that are wanted. None if none are, or a run is in progress.
    pub fn begin_run(&mut self) -> Option<(RunHandle, I)> {
        if self.running.is_some() {
            return None;
        }
        let inputs = self.wanted.clone()?;
        let run = RunHandle::new(self.status);
        self.running = Some(run.clone());
        self.finished = None;
        self.status.progress.try_set(0.0);
        Some((run, inputs))
    }

    /// Makes way for the next run.
    pub fn end_run(&mut self) {
        self.running = None;
    }

    /// Notes how the run on the wanted inputs came out. Nothing more is wanted after it.
    pub fn conclude(&mut self, inputs: I, phase: Phase) {
        let is_done = phase == Phase::Done;
        self.wanted = None;
        self.finished = is_done.then_some(inputs);
        self.status.is_fresh.try_set(is_done);
        self.status.enter(phase);
    }
}
