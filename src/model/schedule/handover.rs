//! When a new strategy invites people who have been in another programme.
//!
//! Each birth cohort is invited at the new strategy's ages, which spreads a two-yearly test evenly
//! over its two years. There are two exceptions, so that nobody is called back too soon:
//!
//! - Where the intervals stay the same, those who have been invited keep in step with the old ages.
//! - Someone whose last endoscopy or scan still stands waits until it is due again.
//!
//! A delay from a missed test lasts if the intervals stay the same, and the new programme also
//! invites people again after a miss.

use super::{Delays, Endoscopy, Offer, Phase, Routine, Schedule};
use crate::study::spec::TestKind;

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

    /// The routine under the new strategy of someone who switches at `age`. `reinvites` says, by a
    /// test's place in the study, whether the new programme invites people again after a miss.
    pub fn routine(
        &self,
        age: usize,
        before: Routine,
        reinvites: impl Fn(usize) -> bool,
    ) -> Routine {
        let resume = usize::from(before.resume);
        let delays = self.delays_kept(age, before.delays, reinvites);
        let same_timing = Routine {
            delays,
            ..Routine::from_age(resume)
        };
        if self.before == self.after && delays == before.delays.at(age) {
            return same_timing;
        }
        let last = before.last_endoscopy;
        let due_again = last.map_or(0, |endoscopy| self.due_again(endoscopy));
        let pause_ends = resume.max(due_again);
        if pause_ends >= age {
            Routine::from_age(pause_ends)
        } else if self.keeps_intervals() {
            same_timing
        } else {
            Routine::NEW
        }
    }

    /// Without re-invitation everyone returns to the calendar. Most people are due in any one year
    /// of a programme that has it, so their delays would leave a sawtooth for good.
    fn delays_kept(&self, age: usize, delays: Delays, reinvites: impl Fn(usize) -> bool) -> Delays {
        match (self.before.phase_at(age), self.after.phase_at(age)) {
            (Some(old), Some(new)) if old.intervals().eq(new.intervals()) => {
                let is_kept = |place| {
                    new.offers
                        .get(place)
                        .is_some_and(|it: &Offer| reinvites(it.test))
                };
                delays.at(age).moved_to(new.last_age, is_kept)
            }
            _ => Delays::NONE,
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
    use crate::model::schedule::ON_CALENDAR;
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
                let tests = |schedule: &Schedule| schedule.due(age, Routine::NEW).count() as f64;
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
            let at_50 = Routine {
                last_endoscopy: Some(Endoscopy { age: 50, test }),
                ..Routine::NEW
            };
            let at_52 = handover(before, after).routine(52, at_50, |_| false);
            assert_eq!(at_52, Routine::from_age(resume), "{before} to {after}");
        }
    }

    #[test]
    fn a_delay_lasts_only_with_the_same_interval_and_with_reinvitation() {
        // Each of these people missed the test at 50 and took it at 51. The switch is at 52.
        for (before, after, reinvites, next_invitations) in [
            ("FIT 50-74, 2", "FIT 50-74, 2", true, [53, 55]),
            ("FIT 50-74, 2", "HSgFOBT 46-80, 2", true, [53, 55]),
            ("FIT 50-74, 2", "FIT 45-75, 2", true, [53, 55]),
            ("FIT 50-74, 2", "FIT 50-74, 2", false, [52, 54]),
            ("FIT 50-74, 3", "FIT 50-74, 2", true, [52, 54]),
            ("COL 50-75, 10", "COL 50-75, 10", true, [61, 71]),
            ("COL 50-75, 10", "COL 50-75, 10", false, [61, 71]),
        ] {
            let handover = handover(before, after);
            let missed = handover.before.due(50, Routine::NEW).next().unwrap();
            let mut routine = Routine::NEW;
            routine.delays = Delays::NONE.after_missing(missed);
            if handover.before.is_lasting(missed.test(), 51) {
                let test = missed.test() as u8;
                routine.last_endoscopy = Some(Endoscopy { age: 51, test });
            }

            let routine = handover.routine(52, routine, |_| reinvites);
            let schedule = handover.in_step().unwrap_or(&handover.after);
            let is_invited = |&age: &usize| schedule.due(age, routine).count() > 0;
            let ages: Vec<usize> = (52..100).filter(is_invited).take(2).collect();
            assert_eq!(ages, next_invitations, "{before} to {after}, {reinvites}");
        }
    }
}
