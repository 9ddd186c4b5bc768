//! One part of a strategy.

use crate::error::{Error, Result};
use crate::limits;

/// The most tests that one phase offers side by side.
const MOST_TESTS: usize = 2;
/// The most years between two offers of a test.
const LONGEST_INTERVAL: usize = 50;

/// A test, and how often people are invited to it.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Offer {
    /// The test's id.
    pub test: String,
    /// Years between invitations. It is 1 where there is only one.
    pub interval: usize,
    /// In µg/g. None for the test's usual one.
    pub cut_off: Option<usize>,
}

/// One or two tests, offered from one age to another.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Phase {
    pub offers: Vec<Offer>,
    /// The age of the first invitation.
    pub first_age: usize,
    /// The last age at which there can be one. For a single offer it is the first age.
    pub last_age: usize,
}

impl Phase {
    /// Refuses a first age that has been moved past the last, as a fault of the first.
    pub fn check_moved_start(&self) -> Result<()> {
        if self.first_age > self.last_age {
            let allowed = format!("at most {}, where this programme stops", self.last_age);
            return Err(Error::not_allowed("the start age", self.first_age, allowed));
        }
        Ok(())
    }

    /// Whether it is a single offer.
    pub(super) fn is_once_only(&self) -> bool {
        self.first_age == self.last_age
    }

    /// The ids of its tests, as they were listed.
    pub(super) fn test_ids(&self) -> impl Iterator<Item = &str> {
        self.offers.iter().map(|offer| offer.test.as_str())
    }

    /// Refuses ages that are out of bounds or out of order. `previous_end` is the last age of the
    /// phase before, if there is one.
    pub(super) fn check_ages(&self, previous_end: Option<usize>) -> Result<()> {
        let start = self.first_age;
        let stop = self.last_age;
        limits::check("the start age", start, 0, limits::AGE)?;
        if let Some(end) = previous_end
            && start <= end
        {
            let allowed = format!("after the previous part ends at {end}");
            return Err(Error::not_allowed("the start age", start, allowed));
        }
        if !(start..=limits::AGE).contains(&stop) {
            let allowed = format!("from the start age, {start}, to {}", limits::AGE);
            return Err(Error::not_allowed("the stop age", stop, allowed));
        }
        Ok(())
    }

    /// Refuses too few or too many tests, the same test twice, and numbers out of bounds.
    pub(super) fn check_tests(&self) -> Result<()> {
        let count = self.offers.len();
        limits::check("the number of tests side by side", count, 1, MOST_TESTS)?;
        if let [first, second] = &self.offers[..]
            && first.test.eq_ignore_ascii_case(&second.test)
        {
            return Err(Error::new("two tests side by side must differ"));
        }
        for offer in &self.offers {
            limits::check("the interval in years", offer.interval, 1, LONGEST_INTERVAL)?;
            if let Some(cut_off) = offer.cut_off {
                let [lowest, highest] = limits::CUT_OFFS;
                limits::check("the cut-off in µg/g", cut_off, lowest, highest)?;
            }
        }
        Ok(())
    }

    /// In plain words. `label` gives a test's name from its id.
    pub(super) fn describe<'a>(&'a self, label: impl Fn(&'a str) -> &'a str) -> String {
        let mut offers = Vec::new();
        for offer in &self.offers {
            let mut test = label(&offer.test).to_string();
            if let Some(cut_off) = offer.cut_off {
                test = format!("{test} at {cut_off} µg/g");
            }
            let interval = offer.interval;
            let offer = if self.is_once_only() {
                test
            } else if interval == 1 {
                format!("{test} every year")
            } else {
                format!("{test} every {interval} years")
            };
            offers.push(offer);
        }
        let offers = offers.join(" and ");
        if self.is_once_only() {
            format!("{offers} once, at {}", self.first_age)
        } else {
            format!("{offers}, ages {} to {}", self.first_age, self.last_age)
        }
    }
}
