//! The willingness-to-pay threshold, and how far its slider and the acceptability curves reach.

use super::Study;
use super::unit::Unit;

/// How far they reach where the threshold is zero, and so gives no scale.
const LIMIT_WITHOUT_THRESHOLD: f64 = 100_000.0;
/// A limit that is more than this many times the threshold no longer suits it.
const MOST_TIMES_THRESHOLD: f64 = 10.0;

/// How far acceptability curves reach unless a study says otherwise: twice the threshold.
pub fn threshold_limit(threshold: f64) -> f64 {
    if threshold > 0.0 {
        Unit::Money.clamp(2.0 * threshold)
    } else {
        LIMIT_WITHOUT_THRESHOLD
    }
}

impl Study {
    /// The highest threshold that is shown: the study's own limit, unless the threshold is past it.
    pub fn threshold_limit(&self) -> f64 {
        match self.threshold_limit {
            Some(limit) if limit >= self.threshold && limit > 0.0 => limit,
            _ => threshold_limit(self.threshold),
        }
    }

    /// Sets the threshold. The limit stays put, so that a slider keeps its scale.
    pub fn set_threshold(&mut self, threshold: f64) {
        self.threshold_limit = Some(self.threshold_limit());
        self.threshold = threshold;
    }

    /// Sets the threshold. The limit follows one that has left it far behind, as after a change of
    /// currency.
    pub fn set_threshold_and_refit_limit(&mut self, threshold: f64) {
        let limit = self.threshold_limit();
        let suitable = limit / MOST_TIMES_THRESHOLD..=limit;
        let still_suits = threshold == 0.0 || suitable.contains(&threshold);
        self.set_threshold(threshold);
        if !still_suits {
            self.threshold_limit = None;
        }
    }
}
