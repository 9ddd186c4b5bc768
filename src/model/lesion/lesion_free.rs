//! The exact expectation for people who never get an adenoma. Only false alarms can happen to them.

use super::counts::Counts;
use super::inputs::Model;
use super::replay::Calendar;
use crate::limits::AGES;
use crate::model::ledger::{Finding, Reason};
use crate::model::programme::RefusalGroup;
use crate::study::spec::TestKind;

impl Model {
    pub(super) fn screen_lesion_free(&self, calendar: &Calendar, people: f64, counts: &mut Counts) {
        let programme = &self.programme;
        let colonoscopy = |counts: &mut Counts, test: usize, reason, age, people: f64| {
            let specificity = programme.tests[test].specificity;
            counts.colonoscopy(
                &programme.tests[test],
                reason,
                None,
                age,
                people * specificity,
            );
            counts.colonoscopy(
                &programme.tests[test],
                reason,
                Some(Finding::None),
                age,
                people * (1.0 - specificity),
            );
        };
        for &RefusalGroup { share, refusals } in &calendar.refusals {
            // People by the age from which they are invited. They only ever move to a later one.
            let mut resuming = [0.0; AGES];
            resuming[0] = people * share;
            for resume in 0..AGES {
                let mut waiting = resuming[resume];
                let rounds = if waiting > 0.0 {
                    calendar.rounds(resume)
                } else {
                    &[]
                };
                for year in rounds.chunk_by(|a, b| a.0 == b.0) {
                    let mut invited = waiting;
                    for (age, index) in year
                        .iter()
                        .map(|&(age, test)| (usize::from(age), usize::from(test)))
                    {
                        let test = &programme.tests[index];
                        let tested = invited * test.attendance(refusals, age);
                        counts.invitation(&programme.tests[index], age, invited);
                        if test.kind == TestKind::Colonoscopy {
                            colonoscopy(counts, index, Reason::Screening, age, tested);
                            continue;
                        }
                        counts.screening_test(test, age, tested);

                        let positive = tested * (1.0 - test.specificity);
                        invited -= positive;
                        if test.removes_adenomas {
                            counts.removal(Reason::Screening, Finding::None, age, positive);
                            continue;
                        }
                        counts.false_positive(age, positive);
                        counts.referral(test, age, positive);
                        let followed_up = positive * programme.follow_up;
                        colonoscopy(counts, calendar.scope, Reason::FollowUp, age, followed_up);
                        if programme.resume_after > 0 {
                            waiting -= followed_up;
                            resuming[programme.resume_age(age).min(AGES - 1)] += followed_up;
                        }
                    }
                }
            }
        }
    }
}
