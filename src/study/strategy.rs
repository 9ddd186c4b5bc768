//! The strategy notation of the USPSTF report: `FIT 45-75, 1`, `COL at 50`, `SIG+FIT 50-75, 10_1`, and these in
//! sequence with `;` between them.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result, excerpt};
use crate::limits;

const NO_SCREENING: &str = "No screening";
const FORMS: &str =
    "write it as \"FIT 45-75, 1\", \"COL at 50\", \"SIG+FIT 50-75, 10_1\" or \"No screening\"";

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Strategy {
    phases: Vec<Phase>,
}

/// One or two tests, offered from one age to another.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Phase {
    /// Each test's id and interval. A single offer has the same first and last age, and an interval of 1.
    pub tests: Vec<(String, usize)>,
    pub first_age: usize,
    pub last_age: usize,
}

impl Strategy {
    pub fn new(mut phases: Vec<Phase>) -> Result<Self> {
        limits::check("the number of parts", phases.len(), 0, limits::PHASES)?;
        let mut earliest = 0;
        for phase in &mut phases {
            limits::check("the start age", phase.first_age, 0, limits::AGE)?;
            if phase.first_age < earliest {
                let allowed = format!("after the previous part ends at {}", earliest - 1);
                return Err(Error::not_allowed(
                    "the start age",
                    phase.first_age,
                    allowed,
                ));
            }
            if !(phase.first_age..=limits::AGE).contains(&phase.last_age) {
                let allowed = format!(
                    "from the start age, {}, to {}",
                    phase.first_age,
                    limits::AGE
                );
                return Err(Error::not_allowed("the stop age", phase.last_age, allowed));
            }
            limits::check("the number of tests side by side", phase.tests.len(), 1, 2)?;
            if matches!(&phase.tests[..], [a, b] if a.0.eq_ignore_ascii_case(&b.0)) {
                return Err(Error::new("two tests side by side must differ"));
            }
            for (_, interval) in &mut phase.tests {
                limits::check("the interval in years", *interval, 1, 50)?;
                if phase.first_age == phase.last_age {
                    *interval = 1;
                }
            }
            earliest = phase.last_age + 1;
        }
        Ok(Self { phases })
    }

    pub fn phases(&self) -> &[Phase] {
        &self.phases
    }

    /// The age of the first invitation. None for no screening.
    pub fn first_age(&self) -> Option<usize> {
        self.phases.first().map(|phase| phase.first_age)
    }

    pub fn is_no_screening(&self) -> bool {
        self.phases.is_empty()
    }

    pub fn tests(&self) -> impl Iterator<Item = &str> {
        self.phases
            .iter()
            .flat_map(|phase| &phase.tests)
            .map(|(id, _)| id.as_str())
    }

    /// In plain words: "FIT every year, ages 45 to 75".
    pub fn describe<'a>(&'a self, label: impl Fn(&'a str) -> &'a str) -> String {
        let describe = |phase: &'a Phase| {
            let once = phase.first_age == phase.last_age;
            let tests = phase.tests.iter().map(|(id, interval)| match interval {
                _ if once => label(id).to_string(),
                1 => format!("{} every year", label(id)),
                years => format!("{} every {years} years", label(id)),
            });
            let tests = tests.collect::<Vec<_>>().join(" and ");
            if once {
                format!("{tests} once, at {}", phase.first_age)
            } else {
                format!("{tests}, ages {} to {}", phase.first_age, phase.last_age)
            }
        };
        if self.is_no_screening() {
            return NO_SCREENING.to_string();
        }
        self.phases
            .iter()
            .map(describe)
            .collect::<Vec<_>>()
            .join("; then ")
    }
}

impl FromStr for Phase {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let number = |what: &str, text: &str| {
            text.trim()
                .parse::<usize>()
                .map_err(|_| Error::not_allowed(what, text.trim(), "a whole number of years"))
        };
        let text = text.split('+').map(str::trim).collect::<Vec<_>>().join("+");
        let (ids, timing) = text
            .split_once(char::is_whitespace)
            .ok_or_else(|| Error::new(FORMS))?;
        let ids: Vec<&str> = ids.split('+').collect();
        let timing = timing.trim().to_lowercase();
        let (first_age, last_age, intervals) = if let Some(age) = timing.strip_prefix("at") {
            let age = number("the age", age)?;
            (age, age, vec![1; ids.len()])
        } else {
            let (ages, intervals) = timing.split_once(',').ok_or_else(|| Error::new(FORMS))?;
            let (first, last) = ages
                .split_once(['-', '–'])
                .ok_or_else(|| Error::new(FORMS))?;
            let intervals = intervals
                .split('_')
                .map(|years| number("the interval", years));
            (
                number("the start age", first)?,
                number("the stop age", last)?,
                intervals.collect::<Result<_>>()?,
            )
        };
        if intervals.len() != ids.len() {
            return Err(Error::new(
                "give one interval for each test, as in \"SIG+FIT 50-75, 10_1\"",
            ));
        }
        Ok(Self {
            tests: ids.into_iter().map(String::from).zip(intervals).collect(),
            first_age,
            last_age,
        })
    }
}

impl FromStr for Strategy {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if text.trim().eq_ignore_ascii_case(NO_SCREENING) {
            return Ok(Self::default());
        }
        let phases = text.split(';').map(str::parse).collect::<Result<_>>();
        phases
            .and_then(Self::new)
            .map_err(|error| error.at(format!("strategy \"{}\"", excerpt(text))))
    }
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let ids = self
            .tests
            .iter()
            .map(|(id, _)| id.as_str())
            .collect::<Vec<_>>()
            .join("+");
        if self.first_age == self.last_age {
            return write!(f, "{ids} at {}", self.first_age);
        }
        let intervals = self
            .tests
            .iter()
            .map(|(_, years)| years.to_string())
            .collect::<Vec<_>>()
            .join("_");
        write!(f, "{ids} {}-{}, {intervals}", self.first_age, self.last_age)
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.is_no_screening() {
            return f.write_str(NO_SCREENING);
        }
        f.write_str(
            &self
                .phases
                .iter()
                .map(Phase::to_string)
                .collect::<Vec<_>>()
                .join("; "),
        )
    }
}

impl TryFrom<String> for Strategy {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        text.parse()
    }
}

impl From<Strategy> for String {
    fn from(strategy: Strategy) -> Self {
        strategy.to_string()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_reads_back_as_written() {
        for text in [
            "No screening",
            "sDNA-FIT 45-75, 1",
            "COL at 50",
            "SIG+FIT 50-75, 10_1",
            "SIG at 60; FOBT 61-70, 2",
        ] {
            assert_eq!(text.parse::<Strategy>().unwrap().to_string(), text);
        }
    }

    #[test]
    fn spacing_and_dashes_are_forgiven() {
        assert_eq!(
            " SIG + FIT  50–75,10_1 "
                .parse::<Strategy>()
                .unwrap()
                .to_string(),
            "SIG+FIT 50-75, 10_1"
        );
    }

    #[test]
    fn mistakes_are_named() {
        for (text, cause) in [
            (
                "FIT 75-40, 1",
                "the stop age is 40, but must be from the start age, 75, to 110",
            ),
            (
                "FIT 40-75, 0",
                "the interval in years is 0, but must be from 1 to 50",
            ),
            (
                "FIT 40-60, 1; COL at 55",
                "after the previous part ends at 60",
            ),
            ("SIG+FIT 50-75, 10", "one interval for each test"),
            ("FIT", "write it as"),
        ] {
            let message = text.parse::<Strategy>().unwrap_err().to_string();
            assert!(message.contains(cause), "{message}");
        }
    }

    #[test]
    fn plain_words() {
        let strategy: Strategy = "SIG at 60; FOBT 61-70, 2".parse().unwrap();
        assert_eq!(
            strategy.describe(|id| id),
            "SIG once, at 60; then FOBT every 2 years, ages 61 to 70"
        );
    }
}
