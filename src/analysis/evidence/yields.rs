//! What each round of a real programme finds in the model.

use indexmap::IndexSet;

use super::agreement::Grade;
use super::entrants::Entrants;
use crate::analysis::decision::compare::Sampling;
use crate::analysis::job::Runner;
use crate::error::Result;
use crate::model::ledger::{Finding, Reason, Tally};
use crate::numeric::Scalar;
use crate::study::figures::{Found, ObservedProgramme, Yield};
use crate::study::{Strategy, Study};

/// A yield that is no ratio is for this many people tested.
const PEOPLE_TESTED: f64 = 1000.0;

/// One of a programme's yields beside ours.
#[derive(Clone, Copy)]
pub struct ReplayedYield<'a> {
    pub programme: &'a ObservedProgramme,
    pub observed: &'a Yield,
    pub ours: f64,
}

impl ReplayedYield<'_> {
    /// How well ours agrees.
    pub fn grade(&self) -> Grade {
        Grade::of(self.ours, self.observed.value)
    }
}

/// Our figure for each of the programme's yields.
pub async fn replay_programme(
    runner: &impl Runner,
    study: &Study,
    sampling: Sampling,
    programme: &ObservedProgramme,
) -> Result<Vec<f64>> {
    let years = programme.years_of_rounds();
    let mut screens = IndexSet::from([programme.screens.clone()]);
    for observed in programme.yields.iter().filter(|each| each.against_first) {
        for round in &observed.rounds {
            screens.insert(first_round_in(programme, years[round - 1])?);
        }
    }
    let variant = study.with(&programme.set)?;
    let variant = variant.with_strategies(screens.into_iter().collect());
    let years_followed = years.last().map_or(1, |last| last + 1);
    let ages = programme.ages;
    let entrants = Entrants::follow(runner, &variant, sampling, ages, years_followed).await?;

    let mut figures = Vec::new();
    for observed in &programme.yields {
        let mut ours = 0.0;
        let mut if_first = 0.0;
        for round in &observed.rounds {
            let year = years[round - 1];
            ours += per_test(&entrants, &programme.screens, year, observed.of);
            if observed.against_first {
                let screens = first_round_in(programme, year)?;
                if_first += per_test(&entrants, &screens, year, observed.of);
            }
        }
        figures.push(if observed.against_first {
            ours.share_of(if_first)
        } else {
            ours * PEOPLE_TESTED
        });
    }
    Ok(figures)
}

/// The screens of people whose first round comes only in this year.
fn first_round_in(programme: &ObservedProgramme, year: usize) -> Result<Strategy> {
    let mut phases = programme.screens.phases().to_vec();
    phases.truncate(1);
    for phase in &mut phases {
        phase.first_age = year;
        phase.last_age = year;
    }
    Strategy::new(phases)
}

fn per_test(entrants: &Entrants, screens: &Strategy, year: usize, found: Found) -> f64 {
    let is_test = |tally| matches!(tally, Tally::Exam(_, Reason::Screening));
    let findings = entrants.in_year(screens, year, |tally| is_counted(found, tally));
    findings.share_of(entrants.in_year(screens, year, is_test))
}

fn is_counted(found: Found, tally: Tally) -> bool {
    let finding = match tally {
        Tally::Referral(_) => return found == Found::Positives,
        Tally::Removal(Reason::Screening | Reason::FollowUp, finding) => finding,
        _ => return false,
    };
    match found {
        Found::Positives => false,
        Found::Adenomas => matches!(finding, Finding::Low | Finding::High),
        Found::AdvancedAdenomas => finding == Finding::High,
        Found::Cancers => finding == Finding::Cancer,
        Found::AdvancedNeoplasia => matches!(finding, Finding::High | Finding::Cancer),
    }
}
