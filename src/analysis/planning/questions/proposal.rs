//! What each question proposes to change.

use crate::analysis::planning::projection::{Projection, Year};
use crate::error::{Error, Result};
use crate::model;
use crate::numeric::rounded;
use crate::study::planning::{Costed, Entries, Question};
use crate::study::spec::TestKind;
use crate::study::{Offer, Phase, Strategy, Study, Value};

/// Until the user says otherwise: participation rises to this, or else by a tenth or a little more.
const USUAL_TARGET: f64 = 0.7;
const LEAST_RISE: f64 = 0.1;
/// Targets are in twentieths, which are steps of 5%.
const TARGET_STEPS: f64 = 20.0;
/// Likewise, the ages move outwards by this many years.
const USUAL_WIDENING: usize = 5;
/// And the new test is this one if the study has it, every so many years.
const USUAL_NEW_TEST: &str = "BLOOD";
const USUAL_INTERVAL: usize = 3;

/// A study and a user's entries, with a likely value for whatever has not been entered.
#[derive(Clone, Copy)]
pub struct Asked<'a> {
    pub study: &'a Study,
    pub entries: &'a Entries,
}

/// Some strategies to switch to.
#[derive(Debug, Clone, PartialEq)]
pub struct Proposal {
    /// Its strategies are those, and its inputs have any other participation.
    pub study: Study,
    /// What they are changes to: the programme so far, or else the one that would be started.
    pub standard: Strategy,
}

/// How a strategy differs from the standard.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Change {
    Participation {
        from: f64,
        to: f64,
    },
    FirstAge {
        from: usize,
        to: usize,
    },
    LastAge {
        from: usize,
        to: usize,
    },
    /// The first and the last.
    BothAges {
        from: [usize; 2],
        to: [usize; 2],
    },
    /// In any other way, or it is the first programme that there has been.
    Switch,
}

impl Asked<'_> {
    /// The programme so far; or else the one that was chosen, or the study's first.
    pub fn standard(self) -> Result<Strategy> {
        if self.study.projection.has_programme() {
            return Ok(self.study.projection.current_strategy());
        }
        let chosen = self.entries.programme.as_ref();
        match chosen.or(self.study.first_that_screens()) {
            Some(strategy) if !strategy.is_no_screening() => self.study.recognise(strategy),
            _ => Err(Error::new("this plan has no programme to ask about")),
        }
    }

    /// The participation in the standard so far. None unless one figure holds for all of it.
    pub fn participation_so_far(self) -> Option<f64> {
        let past = model::as_so_far(self.study).ok()?;
        past.uptake_of(&self.standard().ok()?)
    }

    /// The participation that is asked about. Today's is shown as a whole percentage, so to enter
    /// that is to ask for no change.
    pub fn participation(self) -> f64 {
        let so_far = self.participation_so_far().unwrap_or(0.0);
        if let Some(entered) = self.entries.participation {
            let is_as_shown = (100.0 * entered - (100.0 * so_far).round()).abs() < 1e-6;
            return if is_as_shown { so_far } else { entered };
        }
        let higher = ((so_far + LEAST_RISE) * TARGET_STEPS).ceil() / TARGET_STEPS;
        higher.clamp(USUAL_TARGET, 1.0)
    }

    /// The standard's first age and its last.
    pub fn ages_so_far(self) -> [usize; 2] {
        let standard = self.standard().unwrap_or_default();
        [standard.first_age(), standard.last_age()].map(|age| age.unwrap_or(0))
    }

    /// The first age that is asked about.
    pub fn first_age(self) -> usize {
        let [first, _] = self.ages_so_far();
        let younger = first.saturating_sub(USUAL_WIDENING);
        self.entries.first_age.unwrap_or(younger)
    }

    /// The last age that is asked about.
    pub fn last_age(self) -> usize {
        let [_, last] = self.ages_so_far();
        self.entries.last_age.unwrap_or(last + USUAL_WIDENING)
    }

    /// What the question of ages hands to the budget: the ages that the user has changed, or else
    /// both.
    pub fn ages_to_cost(self) -> Costed {
        let [first, last] = self.ages_so_far();
        let moves_first = self.entries.first_age.is_some_and(|age| age != first);
        let moves_last = self.entries.last_age.is_some_and(|age| age != last);
        let can_combine = first != last && self.strategy(&Costed::BothAges).is_ok();
        if moves_first == moves_last && can_combine {
            Costed::BothAges
        } else if moves_last {
            Costed::LastAge
        } else {
            Costed::FirstAge
        }
    }

    /// The ids of the tests that the standard does not use, stool and blood tests first.
    pub fn other_tests(self) -> Vec<String> {
        let standard = self.standard().unwrap_or_default();
        let mut ids: Vec<String> = self.study.tests.keys().cloned().collect();
        ids.retain(|id| !standard.uses(id));
        ids.sort_by_key(|id| self.study.tests[id].kind != TestKind::Sample);
        ids
    }

    /// The id of the test that is asked about. None if the study has no other.
    pub fn new_test(self) -> Option<String> {
        let others = self.other_tests();
        let wanted = [self.entries.new_test.as_deref(), Some(USUAL_NEW_TEST)];
        for id in wanted.into_iter().flatten() {
            if others.iter().any(|other| other == id) {
                return Some(id.to_string());
            }
        }
        others.into_iter().next()
    }

    /// The years between invitations to it.
    pub fn interval(self) -> usize {
        self.entries.interval.unwrap_or(USUAL_INTERVAL)
    }

    /// The question of capacity searches a grid, and so proposes only the standard.
    pub fn proposal(self, question: Question) -> Result<Proposal> {
        let changes = match question {
            Question::Participation => vec![Costed::Participation],
            Question::Ages => vec![Costed::FirstAge, Costed::LastAge],
            Question::Capacity => vec![Costed::Switch(self.standard()?)],
            Question::NewTest => vec![Costed::NewTest],
            Question::Budget => vec![self.entries.costed.clone()],
        };
        let standard = self.standard()?;
        let mut study = self.study.with_strategies(Vec::new());
        let is_first_programme = !study.projection.has_programme();
        if is_first_programme && matches!(question, Question::Ages | Question::NewTest) {
            study.strategies.push(standard.clone());
        }
        for change in changes {
            if change == Costed::Participation {
                study.set_uptake_of(&standard, self.participation())?;
            }
            let strategy = self.strategy(&change)?;
            if !study.strategies.contains(&strategy) {
                study.strategies.push(strategy);
            }
        }
        Ok(Proposal { study, standard })
    }

    /// What a question's verdict on value rests on. A budget's is against the programme so far, and
    /// follows the people of the question that its change came from, so that the two agree.
    pub fn to_be_judged(self, question: Question) -> Result<Proposal> {
        let mut proposal = self.proposal(question)?;
        if question != Question::Budget {
            return Ok(proposal);
        }
        if matches!(self.entries.costed, Costed::FirstAge | Costed::LastAge) {
            proposal = self.proposal(Question::Ages).unwrap_or(proposal);
        }
        proposal.standard = self.study.projection.current_strategy();
        Ok(proposal)
    }

    /// The strategy after one change to the standard.
    pub fn strategy(self, change: &Costed) -> Result<Strategy> {
        let standard = self.standard()?;
        let [first_age, last_age] = self.ages_so_far();
        match change {
            Costed::Participation => Ok(standard),
            Costed::FirstAge => standard.starting_at(self.first_age()),
            Costed::LastAge => standard.stopping_at(self.last_age()),
            Costed::BothAges => standard
                .starting_at(self.first_age())?
                .stopping_at(self.last_age()),
            Costed::Switch(strategy) => self.study.recognise(strategy),
            Costed::NewTest => {
                let Some(test) = self.new_test() else {
                    let problem = "this plan has no other test. Add one under “Your study”";
                    return Err(Error::new(problem));
                };
                let offer = Offer {
                    test,
                    interval: self.interval(),
                    cut_off: None,
                };
                Strategy::new(vec![Phase {
                    offers: vec![offer],
                    first_age,
                    last_age,
                }])
            }
        }
    }
}

impl Proposal {
    /// A switch to one strategy, from the programme so far.
    pub fn switch_to(study: &Study, strategy: &Strategy) -> Self {
        Self {
            study: study.with_strategies(vec![strategy.clone()]),
            standard: study.projection.current_strategy(),
        }
    }

    /// Whether it has no other strategy, so that only who takes part can differ.
    pub fn keeps_the_standard(&self) -> bool {
        self.study.strategies.iter().all(|it| *it == self.standard)
    }

    /// The standard, and then the other strategies, for people who are young enough to be offered
    /// all of each.
    pub fn over_lifetimes(&self) -> Result<Study> {
        let mut strategies = self.study.strategies.clone();
        strategies.retain(|strategy| *strategy != self.standard);
        strategies.insert(0, self.standard.clone());
        let mut study = self.study.with_strategies(strategies).lean();
        if let Some(age) = model::earlier_start_age(&study, &study.strategies) {
            study.set("cohort.start_age", Value::Number(age as f64))?;
        }
        Ok(study)
    }

    /// The same people with the programme so far. Where participation is the change, only that is
    /// put back, so that it is judged by itself. Otherwise every what-if about screening is.
    pub fn as_things_stand(&self) -> Result<Study> {
        let current = self.study.projection.current_strategy();
        let mut study = self.over_lifetimes()?;
        if let Change::Participation { from, .. } = Change::of(&self.study, &current) {
            study.set_uptake_of(&current, from)?;
        } else if self.study.strategies.contains(&current) {
            study = model::as_so_far(&study)?;
        }
        Ok(study.with_strategies(vec![current]))
    }
}

impl Change {
    /// That of one of the study's strategies from its programme so far.
    pub fn of(study: &Study, strategy: &Strategy) -> Self {
        let current = study.projection.current_strategy();
        if *strategy == current {
            let past = model::as_so_far(study).ok();
            let from = past.and_then(|past| past.uptake_of(strategy));
            return match from.zip(study.uptake_of(strategy)) {
                Some((from, to)) if from != to => Self::Participation { from, to },
                _ => Self::Switch,
            };
        }
        if let Some((from, to)) = current.first_age().zip(strategy.first_age())
            && current.starting_at(to).as_ref() == Ok(strategy)
        {
            return Self::FirstAge { from, to };
        }
        if let Some((from, to)) = current.last_age().zip(strategy.last_age())
            && current.stopping_at(to).as_ref() == Ok(strategy)
        {
            return Self::LastAge { from, to };
        }
        let ages = |it: &Strategy| Some([it.first_age()?, it.last_age()?]);
        if let Some((from, to)) = ages(&current).zip(ages(strategy))
            && let Ok(started) = current.starting_at(to[0])
            && started.stopping_at(to[1]).as_ref() == Ok(strategy)
        {
            return Self::BothAges { from, to };
        }
        Self::Switch
    }
}

/// The yearly colonoscopies to ask about at first: enough for the busiest year of the programme so
/// far. Where there has been none, enough for half of the strategies.
pub fn usual_limit(grid: &Projection) -> f64 {
    let mut need = grid.current_peak(Year::programme_colonoscopies);
    if !grid.study.projection.has_programme() {
        let peak = |strategy| grid.peak(strategy, Year::programme_colonoscopies);
        let mut peaks: Vec<f64> = (0..grid.strategies.len()).map(peak).collect();
        peaks.sort_by(f64::total_cmp);
        need = peaks.get(peaks.len() / 2).copied().unwrap_or(0.0);
    }
    round_up(need)
}

/// To two significant digits.
pub(super) fn round_up(count: f64) -> f64 {
    let step = 10f64.powf(count.max(10.0).log10().floor() - 1.0);
    rounded((count / step).ceil() * step, 2)
}
