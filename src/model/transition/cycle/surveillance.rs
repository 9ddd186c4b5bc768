//! Who is called back after an endoscopy, when, and whether they come.

use super::{Cycle, Fork, Next};
use crate::model::ledger::{Reason, Tally};
use crate::model::schedule::Routine;
use crate::model::transition::lesion::AdenomaRisk;
use crate::model::transition::moment::Moment;
use crate::model::transition::person::{InARow, Person, Recall, Visit};
use crate::numeric::Scalar;

impl<S: Scalar> Cycle<'_, S> {
    /// Someone whose surveillance visit is due attends it or not.
    pub(super) fn surveillance_invitation(&self, age: usize, person: Person, fork: &mut Fork<S>) {
        fork.count(Tally::Invitation(self.schedule.colonoscopy as u8));
        fork.count(Tally::SurveillanceInvitation);

        let attends = self.model.programme.surveillance;
        let colonoscopy = Moment::Colonoscopy(Reason::Surveillance);
        fork.branch(attends, Next::Now(colonoscopy, self.attending(person)));

        let absentee = Person {
            recall: self.recall_after_missed_visit(age, person.recall),
            up_to_date: false,
            ..person
        };
        fork.branch(attends.complement(), Next::Now(Moment::Survival, absentee));
    }

    /// The visit is offered again after the same interval, or the person returns to screening.
    fn recall_after_missed_visit(&self, age: usize, before: Recall) -> Recall {
        if self.model.surveillance.reinvite
            && let Some(missed) = before.visit()
            && let Some(visit) = self.set_visit(age, missed.interval.into(), missed.in_a_row)
        {
            Recall::Surveillance(visit)
        } else {
            Recall::ON_CALENDAR
        }
    }

    /// Someone's place in the programme after an endoscopy that diagnosed no cancer. `removed` is
    /// the adenoma that it took out, if there was one.
    pub(super) fn recall_after(
        &self,
        age: usize,
        reason: Reason,
        removed: Option<AdenomaRisk>,
        before: Recall,
    ) -> Recall {
        if let Some(visit) = self.next_visit(age, reason, removed, before.visit()) {
            return Recall::Surveillance(visit);
        }
        // A screening endoscopy is part of the strategy's calendar, and does not move it.
        if reason == Reason::Screening {
            return before;
        }
        let resume = self.model.programme.resume_age(age);
        Recall::Routine(match before {
            Recall::Routine(routine) => routine.after_follow_up(resume),
            _ => Routine::from_age(resume),
        })
    }

    /// None where surveillance ends, or does not begin. `current` is the visit that was set before.
    fn next_visit(
        &self,
        age: usize,
        reason: Reason,
        removed: Option<AdenomaRisk>,
        current: Option<Visit>,
    ) -> Option<Visit> {
        let after_low = self.model.surveillance.after_low;
        match removed {
            Some(AdenomaRisk::High) => self.visit_after_high_risk(age, current),
            Some(AdenomaRisk::Low) if after_low > 0 => {
                self.set_visit(age, after_low, InARow::default())
            }
            // The colonoscopy that completes a sigmoidoscopy is no surveillance visit.
            _ if reason == Reason::FollowUp => current,
            _ => self.visit_after_clear_visit(age, current?),
        }
    }

    /// The interval goes by the number of such findings in a row, and the last holds from then on.
    fn visit_after_high_risk(&self, age: usize, current: Option<Visit>) -> Option<Visit> {
        let intervals = &self.model.surveillance.after_high;
        let earlier_findings = current.map_or(0, |visit| visit.in_a_row.high_risk);
        let most_counted = intervals.len() as u8 - 1;
        let in_a_row = InARow {
            high_risk: (earlier_findings + 1).min(most_counted),
            clear: 0,
        };
        self.set_visit(age, intervals[usize::from(earlier_findings)], in_a_row)
    }

    /// Enough clear visits in a row end surveillance. Until then the interval stays as it is.
    fn visit_after_clear_visit(&self, age: usize, current: Visit) -> Option<Visit> {
        let in_a_row = InARow {
            high_risk: 0,
            clear: current.in_a_row.clear + 1,
        };
        if usize::from(in_a_row.clear) >= self.model.surveillance.clear_visits {
            return None;
        }
        self.set_visit(age, current.interval.into(), in_a_row)
    }

    /// A visit `interval` years on. None for an interval of 0, and beyond the stop age.
    fn set_visit(&self, age: usize, interval: usize, in_a_row: InARow) -> Option<Visit> {
        let due = age + interval;
        if interval == 0 || due > self.model.programme.surveillance_stop_age {
            return None;
        }
        Some(Visit {
            due: due as u8,
            interval: interval as u8,
            in_a_row,
        })
    }
}
