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
    /// By test: the cut-offs in µg/g that each of the above is tried at. Its usual one, if none.
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    pub cut_offs: IndexMap<String, Vec<usize>>,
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
                for tests in self.at_each_cut_off(tests) {
                    strategies.extend(self.repeated(&tests, intervals)?);
                }
            }
        }
        for (test, ages) in &self.once {
            for age in ages {
                for test in self.at_each_cut_off(test) {
                    strategies.push(format!("{test} at {age}").parse()?);
                }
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
        let ages = self.start_ages.len().saturating_mul(self.stop_ages.len());
        let mut count = self.also.len();
        let mut add = |tests: &str, timings: usize| {
            let settings = tests
                .split('+')
                .map(|test| self.cut_offs_of(test).len().max(1));
            count = count.saturating_add(settings.fold(timings, usize::saturating_mul));
        };
        for (tests, intervals) in &self.intervals {
            add(tests, intervals.len().saturating_mul(ages));
        }
        for (test, ages) in &self.once {
            add(test, ages.len());
        }
        count
    }

    fn cut_offs_of(&self, test: &str) -> &[usize] {
        let mut listed = self.cut_offs.iter();
        let found = listed.find(|(id, _)| id.eq_ignore_ascii_case(test.trim()));
        found.map_or(&[], |(_, cut_offs)| cut_offs)
    }

    /// `SIG+FIT` becomes `SIG+FIT@20`, `SIG+FIT@47` and so on.
    fn at_each_cut_off(&self, tests: &str) -> Vec<String> {
        // Only two tests can go side by side, and the notation refuses more.
        let Some((first, second)) = tests.split_once('+') else {
            return self.settings_of(tests);
        };
        let mut pairs = Vec::new();
        for one in self.settings_of(first) {
            for other in self.settings_of(second) {
                pairs.push(format!("{one}+{other}"));
            }
        }
        pairs
    }

    /// One test at each of its cut-offs, or as it is if it has none.
    fn settings_of(&self, test: &str) -> Vec<String> {
        let cut_offs = self.cut_offs_of(test);
        if cut_offs.is_empty() {
            return vec![test.to_string()];
        }
        let with_cut_off = |cut_off| format!("{test}@{cut_off}");
        cut_offs.iter().map(with_cut_off).collect()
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
