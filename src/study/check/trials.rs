//! Checks the trials and programmes that a study replays.

use indexmap::IndexMap;

use super::{check_count, check_figure};
use crate::error::{Error, Result, excerpt};
use crate::limits;
use crate::study::Study;
use crate::study::figures::{ObservedProgramme, Trial, TrialResult};
use crate::study::strategy::Strategy;
use crate::study::unit::Unit;
use crate::study::value::Changes;

/// Trials in a study; also its programmes, and the results or groups of any one.
const MOST: usize = 50;
const LONGEST_FOLLOW_UP: f64 = 50.0;
/// Shares that sum to one may pass it by this much, through rounding.
const ROUNDING: f64 = 1e-9;

impl Study {
    pub(super) fn check_trials(&self) -> Result<()> {
        check_count("trials", self.trials.len(), 0, MOST)?;
        check_count("programmes", self.programmes.len(), 0, MOST)?;
        for trial in self.trials.iter() {
            let place = format!("trial \"{}\"", excerpt(&trial.name));
            self.check_trial(trial).map_err(|error| error.at(place))?;
        }
        for programme in self.programmes.iter() {
            let place = format!("programme \"{}\"", excerpt(&programme.name));
            self.check_programme(programme)
                .map_err(|error| error.at(place))?;
        }
        Ok(())
    }

    fn check_trial(&self, trial: &Trial) -> Result<()> {
        self.check_entry(trial.ages, &trial.set)?;
        self.check_arm(&trial.invited)?;
        self.check_arm(&trial.control)?;
        check_count("results", trial.results.len(), 1, MOST)?;
        trial.results.iter().try_for_each(check_result)
    }

    fn check_programme(&self, programme: &ObservedProgramme) -> Result<()> {
        self.check_entry(programme.ages, &programme.set)?;
        self.check_strategies(std::slice::from_ref(&programme.screens))?;
        check_count("yields", programme.yields.len(), 1, MOST)?;
        let last_round = programme.years_of_rounds().len();
        for found in &programme.yields {
            check_figure("a yield", found.value)?;
            check_count("rounds", found.rounds.len(), 1, MOST)?;
            for &round in &found.rounds {
                limits::check("a round", round, 1, last_round)?;
            }
        }
        Ok(())
    }

    fn check_entry(&self, [youngest, oldest]: [usize; 2], set: &Changes) -> Result<()> {
        if self.model.lesion.is_none() {
            return Err(Error::new(
                "only a study that follows each lesion can replay it",
            ));
        }
        limits::check("the oldest age at entry", oldest, 0, limits::AGE - 1)?;
        limits::check("the youngest age at entry", youngest, 0, oldest)?;
        self.check_changes(set)
    }

    fn check_arm(&self, groups: &IndexMap<Strategy, f64>) -> Result<()> {
        check_count("groups in an arm", groups.len(), 0, MOST)?;
        self.check_strategies(&Vec::from_iter(groups.keys().cloned()))?;
        for &share in groups.values() {
            Unit::Probability.check("a share of an arm", share)?;
        }
        let sum: f64 = groups.values().sum();
        if sum > 1.0 + ROUNDING {
            return Err(Error::not_allowed(
                "the sum of an arm's shares",
                sum,
                "at most 1",
            ));
        }
        Ok(())
    }
}

fn check_result(result: &TrialResult) -> Result<()> {
    limits::check_number(
        "the years of follow-up",
        result.years,
        1.0,
        LONGEST_FOLLOW_UP,
    )?;
    let [low, high] = result.interval;
    Unit::Factor.check("the low end of an interval", low)?;
    Unit::Factor.check("the high end of an interval", high)?;
    limits::check_number("a ratio within its interval", result.ratio, low, high)
}
