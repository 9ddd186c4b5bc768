//! How an analysis is getting on, whatever it computes.

use leptos::prelude::*;

use crate::error::Error;

/// Where an analysis stands with its present inputs.
#[derive(Debug, Clone, PartialEq)]
pub enum Phase {
    /// Also while it waits for its inputs.
    Running,
    Done,
    /// By the user.
    Cancelled,
    Failed(Error),
}

/// What a progress bar shows of an analysis, and the means to stop it.
#[derive(Clone, Copy, PartialEq)]
pub struct Status {
    pub phase: RwSignal<Phase>,
    /// The share of the present job that is done.
    pub progress: RwSignal<f64>,
    /// Whether the result is of the present inputs, though perhaps from only a part of the work.
    pub is_fresh: RwSignal<bool>,
    pub(super) is_stopped: RwSignal<bool>,
}

impl Status {
    pub(super) fn new() -> Self {
        Self {
            phase: RwSignal::new(Phase::Running),
            progress: RwSignal::new(0.0),
            is_fresh: RwSignal::new(false),
            is_stopped: RwSignal::new(false),
        }
    }

    /// Whether it is at work, or waits to be.
    pub fn is_running(self) -> bool {
        self.phase.get() == Phase::Running
    }

    /// Whether its result is whole and current.
    pub fn is_done(self) -> bool {
        self.phase.get() == Phase::Done
    }

    /// Cancels the analysis, until it is resumed or its inputs change.
    pub fn stop(self) {
        self.is_stopped.set(true);
    }

    /// Lets a cancelled analysis run again.
    pub fn resume(self) {
        self.is_stopped.set(false);
    }

    /// What shows the phase is disturbed only if this is another one.
    pub(super) fn enter(self, phase: Phase) {
        self.phase.try_maybe_update(|present| {
            let is_new = *present != phase;
            *present = phase;
            (is_new, ())
        });
    }
}
