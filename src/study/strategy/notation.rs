//! Reads and writes strategies in the notation of the USPSTF report.
//!
//! | Text                       | Means                                        |
//! | -------------------------- | -------------------------------------------- |
//! | `FIT 45-75, 1`             | FIT every year, from 45 to 75                |
//! | `FIT@47 55-75, 2`          | FIT with a cut-off of 47 µg/g, every 2 years |
//! | `COL at 50`                | One colonoscopy, at 50                       |
//! | `SIG+FIT 50-75, 10_1`      | Sigmoidoscopy every 10 years, FIT every year |
//! | `SIG at 60; FOBT 61-70, 2` | One phase, and then another                  |
//! | `No screening`             | No invitations                               |

use std::fmt;
use std::str::FromStr;

use super::phase::{Offer, Phase};
use super::{NO_SCREENING, Strategy};
use crate::error::{Error, Result, excerpt};

/// What to tell someone whose text has none of the forms.
const FORMS: &str =
    "write it as \"FIT 45-75, 1\", \"COL at 50\", \"SIG+FIT 50-75, 10_1\" or \"No screening\"";

impl FromStr for Strategy {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if text.trim().eq_ignore_ascii_case(NO_SCREENING) {
            return Ok(Self::default());
        }
        parse_phases(text).map_err(|error| error.at(format!("strategy \"{}\"", excerpt(text))))
    }
}

fn parse_phases(text: &str) -> Result<Strategy> {
    let mut phases = Vec::new();
    for part in text.split(';') {
        phases.push(part.parse()?);
    }
    Strategy::new(phases)
}

impl FromStr for Phase {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        // With no spaces round these signs, the first space is the one after the tests.
        let text = closed_up(&closed_up(text, "+"), "@");
        let Some((ids, timing)) = text.split_once(char::is_whitespace) else {
            return Err(Error::new(FORMS));
        };
        let offers = ids.split('+').map(parse_test).collect::<Result<_>>()?;
        let timing = timing.trim().to_lowercase();
        match timing.strip_prefix("at") {
            Some(age) => parse_once_only(offers, age),
            None => parse_repeated(offers, &timing),
        }
    }
}

fn closed_up(text: &str, sign: &str) -> String {
    let pieces: Vec<&str> = text.split(sign).map(str::trim).collect();
    pieces.join(sign)
}

/// `FIT` or `FIT@47`, as a single offer.
fn parse_test(text: &str) -> Result<Offer> {
    let mut offer = Offer {
        test: text.to_string(),
        interval: 1,
        cut_off: None,
    };
    if let Some((id, cut_off)) = text.split_once('@') {
        let allowed = "a whole number of µg/g, as in \"FIT@47 55-75, 2\"";
        let refusal = |_| Error::not_allowed("the cut-off", cut_off, allowed);
        offer.test = id.to_string();
        offer.cut_off = Some(cut_off.parse().map_err(refusal)?);
    }
    Ok(offer)
}

/// A single offer of these tests. `age` is the `50` of `COL at 50`.
fn parse_once_only(offers: Vec<Offer>, age: &str) -> Result<Phase> {
    let age = parse_years("the age", age)?;
    Ok(Phase {
        offers,
        first_age: age,
        last_age: age,
    })
}

/// Repeated offers of these tests. `timing` is the `50-75, 10_1` of `SIG+FIT 50-75, 10_1`.
fn parse_repeated(mut offers: Vec<Offer>, timing: &str) -> Result<Phase> {
    let Some((ages, intervals)) = timing.split_once(',') else {
        return Err(Error::new(FORMS));
    };
    // Text that is pasted from a paper often has an en dash.
    let Some((start, stop)) = ages.split_once(['-', '–']) else {
        return Err(Error::new(FORMS));
    };
    let first_age = parse_years("the start age", start)?;
    let last_age = parse_years("the stop age", stop)?;
    let intervals: Vec<usize> = intervals
        .split('_')
        .map(|interval| parse_years("the interval", interval))
        .collect::<Result<_>>()?;
    if intervals.len() != offers.len() {
        let problem = "give one interval for each test, as in \"SIG+FIT 50-75, 10_1\"";
        return Err(Error::new(problem));
    }
    for (offer, interval) in offers.iter_mut().zip(intervals) {
        offer.interval = interval;
    }
    Ok(Phase {
        offers,
        first_age,
        last_age,
    })
}

fn parse_years(what: &str, text: &str) -> Result<usize> {
    let text = text.trim();
    text.parse()
        .map_err(|_| Error::not_allowed(what, text, "a whole number of years"))
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.is_no_screening() {
            return f.write_str(NO_SCREENING);
        }
        let phases: Vec<String> = self.phases.iter().map(Phase::to_string).collect();
        f.write_str(&phases.join("; "))
    }
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut ids = Vec::new();
        for offer in &self.offers {
            ids.push(match offer.cut_off {
                Some(cut_off) => format!("{}@{cut_off}", offer.test),
                None => offer.test.clone(),
            });
        }
        let ids = ids.join("+");
        if self.is_once_only() {
            return write!(f, "{ids} at {}", self.first_age);
        }
        let mut intervals = Vec::new();
        for offer in &self.offers {
            intervals.push(offer.interval.to_string());
        }
        let intervals = intervals.join("_");
        write!(f, "{ids} {}-{}, {intervals}", self.first_age, self.last_age)
    }
}

/// How serde reads a strategy.
impl TryFrom<String> for Strategy {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        text.parse()
    }
}

/// How serde writes one.
impl From<Strategy> for String {
    fn from(strategy: Strategy) -> Self {
        strategy.to_string()
    }
}
