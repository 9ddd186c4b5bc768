//! When a new strategy invites people who have been in another programme.
//!
//! Each birth cohort is invited at the new strategy's ages, which spreads a two-yearly test evenly
//! over its two years. There are two exceptions, so that nobody is called back too soon:
//!
//! - Where the intervals stay the same, those who have been invited keep in step with the old ages.
//! - Someone whose last endoscopy or scan still stands waits until it is due again.

use super::{ON_CALENDAR, Phase, Schedule};
use crate::study::spec::TestKind;

/// A screening endoscopy or scan that led to no further colonoscopy.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Endoscopy {
    pub age: u8,
    /// Its place among the study's tests.
    pub test: u8,
}

/// A switch from one schedule to another.
pub struct Handover {
    pub before: Schedule,
    pub after: Schedule,
    /// None where the new ages are in step with the old ones, or the intervals differ.
    in_step: Option<InStep>,
    /// Years from a clear colonoscopy to the next invitation.
    resume_after: usize,
}

/// The new strategy, at ages that carry on from the old one's.
struct InStep {
    schedule: Schedule,
    /// Everyone who is older than this at the switch keeps in step.
    above_age: usize,
    /// The longest interval, in years.
    interval: usize,
}

impl Handover {
    /// `has_run` is whether the programme `before` has invited anyone yet.
    pub fn new(before: Schedule, after: Schedule, has_run: bool, resume_after: usize) -> Self {
        let in_step = InStep::new(&before, &after).filter(|_| has_run);
        Self {
            before,
            after,
            in_step,
            resume_after,
        }
    }

    /// The schedule of those who keep in step with the old ages, if anyone has to.
    pub fn in_step(&self) -> Option<&Schedule> {
        self.in_step.as_ref().map(|in_step| &in_step.schedule)
    }

    /// The share who keep in step, of a cohort that switches at this age. It falls to none over
    /// the cohorts of one interval. At a sharp edge, two cohorts would share the same years for
    /// life and leave a sawtooth.
    pub fn share_in_step(&self, age: isize) -> f64 {
        let Some(in_step) = &self.in_step else {
            return 0.0;
        };
        let years_too_young = in_step.above_age as isize + 1 - age;
        let share_too_young = years_too_young as f64 / in_step.interval as f64;
        1.0 - share_too_young.clamp(0.0, 1.0)
    }

    /// The age from which the new strategy invites someone who switches at `age`. `resume` is that
    /// from which the old one did.
    pub fn resume(&self, age: usize, resume: usize, last: Option<Endoscopy>) -> usize {
        if self.before == self.after {
            return resume;
        }
        let due_again = last.map_or(0, |endoscopy| self.due_again(endoscopy));
        let pause_ends = resume.max(due_again);
        if pause_ends >= age {
            pause_ends
        } else if self.keeps_intervals() {
            resume
        } else {
            ON_CALENDAR
        }
    }

    fn keeps_intervals(&self) -> bool {
        let mut phases = self.after.phases.iter();
        phases.any(|phase| counterpart(phase, &self.before).is_some())
    }

    /// The age until which an endoscopy stands: the new strategy's interval if that repeats the
    /// same test, and otherwise as long as the old programme would have waited.
    fn due_again(&self, endoscopy: Endoscopy) -> usize {
        let age = usize::from(endoscopy.age);
        let test = usize::from(endoscopy.test);
        let mut new_phases = self.after.phases.iter();
        if let Some(phase) = new_phases.find(|phase| phase.is_repeated() && phase.has(test)) {
            return age + phase.shortest_interval();
        }
        let Some(phase) = self.before.phase_at(age) else {
            return age;
        };
        let usual_wait = if phase.is_repeated() {
            phase.shortest_interval()
        } else if phase.has_colonoscopy() {
            self.resume_after
        } else {
            0
        };
        let mut later_phases = self.before.phases.iter().map(|phase| phase.first_age);
        let next_phase = later_phases.find(|&first_age| first_age > age);
        (age + usual_wait).min(next_phase.unwrap_or(usize::MAX))
    }
}

impl InStep {
    fn new(before: &Schedule, after: &Schedule) -> Option<Self> {
        let mut schedule = after.clone();
        let mut first_moved = None;
        for phase in &mut schedule.phases {
            let Some(old) = counterpart(phase, before) else {
                continue;
            };
            let years_later = phase.first_age as isize - old.first_age as isize;
            let head_start = years_later.rem_euclid(phase.period as isize) as usize;
            if phase
                .intervals()
                .all(|years| head_start.is_multiple_of(years))
            {
                continue;
            }
            phase.head_start = head_start;
            let interval = phase.intervals().max().unwrap_or(1);
            // Anyone younger has a whole interval to go before the new strategy's first age.
            let above_age = old
                .first_age
                .max((phase.first_age + 1).saturating_sub(interval));
            first_moved.get_or_insert((above_age, interval));
        }
        let (above_age, interval) = first_moved?;
        Some(Self {
            schedule,
            above_age,
            interval,
        })
    }
}

/// The phase of the programme `before` that has the same intervals at some of the same ages.
fn counterpart<'a>(phase: &Phase, before: &'a Schedule) -> Option<&'a Phase> {
    before.phases.iter().find(|old| {
        let overlaps = old.first_age <= phase.last_age && phase.first_age <= old.last_age;
        overlaps && old.intervals().eq(phase.intervals())
    })
}

impl Phase {
    fn intervals(&self) -> impl Iterator<Item = usize> + '_ {
        self.offers.iter().map(|offer| offer.interval)
    }

    fn shortest_interval(&self) -> usize {
        self.intervals().min().unwrap_or(1)
    }

    fn is_repeated(&self) -> bool {
        self.last_age > self.first_age
    }

    fn has(&self, test: usize) -> bool {
        self.offers.iter().any(|offer| offer.test == test)
    }

    fn has_colonoscopy(&self) -> bool {
        let mut offers = self.offers.iter();
        offers.any(|offer| offer.kind == TestKind::Colonoscopy)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::Study;

    fn handover(before: &str, after: &str) -> Handover {
        let study = Study::built_in("us").unwrap();
        let schedule = |text: &str| Schedule::new(&study, &text.parse().unwrap()).unwrap();
        Handover::new(schedule(before), schedule(after), true, 10)
    }

    /// Cohorts of equal size that are invited in each of the first years.
    fn cohorts_invited(handover: &Handover, years: isize) -> Vec<f64> {
        let in_year = |year: isize| {
            let mut invited = 0.0;
            for age in 0..100 {
                let tests = |schedule: &Schedule| schedule.due(age, ON_CALENDAR).count() as f64;
                let share = handover.share_in_step(age as isize - year);
                invited += (1.0 - share) * tests(&handover.after);
                invited += share * handover.in_step().map_or(0.0, tests);
            }
            invited
        };
        (0..years).map(in_year).collect()
    }

    #[test]
    fn every_year_invites_as_many_cohorts_as_the_next() {
        for (before, after, cohorts) in [
            ("FIT 50-74, 1", "FIT 50-74, 2", 13.0),
            ("FIT 50-74, 2", "FIT 45-75, 2", 15.5),
            ("FIT 50-74, 3", "FIT 45-75, 3", 10.0 + 2.0 / 3.0),
        ] {
            for invited in cohorts_invited(&handover(before, after), 15) {
                assert!((invited - cohorts).abs() < 1e-12, "{after}: {invited}");
            }
        }
    }

    #[test]
    fn an_endoscopy_stands_until_it_would_be_repeated() {
        let study = Study::built_in("us").unwrap();
        for (before, after, resume) in [
            ("COL 50-70, 10", "FIT 45-75, 1", 60),
            ("COL 50-70, 10", "COL 45-75, 5", 55),
            ("COL 50-70, 10", "COL 45-75, 15", 65),
            ("COL at 50", "FIT 45-75, 1", 60),
            ("COL at 50; FIT 56-70, 1", "FIT 45-75, 1", 56),
            ("SIG at 50", "FIT 45-75, 1", ON_CALENDAR),
            ("SIG+FIT 50-70, 10_1", "COL 45-75, 10", ON_CALENDAR),
        ] {
            let test = study.test_index(&before[..3]).unwrap() as u8;
            let at_50 = Some(Endoscopy { age: 50, test });
            let at_52 = handover(before, after).resume(52, ON_CALENDAR, at_50);
            assert_eq!(at_52, resume, "{before} to {after}");
        }
    }
}
