//! The strategies that are searched in designing a programme.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::limits;
use crate::study::strategy::Strategy;

/// Every combination of these ages and intervals is a strategy.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Grid {
    pub start_ages: Vec<usize>,
    pub stop_ages: Vec<usize>,
    /// The years between invitations, by test or pair of tests: `FIT = ["1", "2"]`, `"SIG+FIT" =
    /// ["10_1"]`.
    pub intervals: IndexMap<String, Vec<String>>,
    /// By test: the ages of a once-only screen.
    pub once: IndexMap<String, Vec<usize>>,
    /// Further strategies, such as sequences.
    pub also: Vec<Strategy>,
    /// Tests that are judged in the class of another: from the id of each to the id of that other.
    pub class: IndexMap<String, String>,
}

impl Grid {
    /// Every strategy of the grid, with no screening first.
    pub fn strategies(&self) -> Result<Vec<Strategy>> {
        let what = "the number of strategies in the grid";
        // One place is kept for no screening.
        limits::check(what, self.combinations(), 1, limits::STRATEGIES - 1)?;

        let mut strategies = vec![Strategy::default()];
        for (tests, intervals) in &self.intervals {
            if !intervals.is_empty() {
                strategies.extend(self.repeated(tests, intervals)?);
            }
        }
        for (test, ages) in &self.once {
            for age in ages {
                strategies.push(format!("{test} at {age}").parse()?);
            }
        }
        strategies.extend_from_slice(&self.also);

        if strategies.len() == 1 {
            let problem = "the grid is empty: every stop age comes before every start age";
            return Err(Error::new(problem));
        }
        Ok(strategies)
    }

    /// The most strategies that it can give, besides no screening.
    fn combinations(&self) -> usize {
        let intervals: usize = self.intervals.values().map(Vec::len).sum();
        let repeated = intervals
            .saturating_mul(self.start_ages.len())
            .saturating_mul(self.stop_ages.len());
        let once_only: usize = self.once.values().map(Vec::len).sum();
        repeated.saturating_add(once_only + self.also.len())
    }

    /// The strategies of one test or pair of tests. Stop ages before a start age are passed over.
    fn repeated(&self, tests: &str, intervals: &[String]) -> Result<Vec<Strategy>> {
        let mut strategies = Vec::new();
        for start in &self.start_ages {
            for stop in self.stop_ages.iter().filter(|&stop| stop >= start) {
                for interval in intervals {
                    strategies.push(format!("{tests} {start}-{stop}, {interval}").parse()?);
                }
            }
        }
        Ok(strategies)
    }
}
