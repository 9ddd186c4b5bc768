//! What a screening test or a colonoscopy finds, and the risk of dying of it.

use super::{Cycle, Fork, Next};
use crate::model::ledger::{Cause, Finding, Procedure, Reason, Tally};
use crate::model::transition::health::Health;
use crate::model::transition::inputs::Test;
use crate::model::transition::moment::Moment;
use crate::model::transition::person::Person;
use crate::numeric::Scalar;
use crate::study::spec::TestKind;

impl<S: Scalar> Cycle<'_, S> {
    /// The screening test whose turn it is, for someone who has come for it.
    pub(super) fn test(&self, age: usize, turn: u8, person: Person, fork: &mut Fork<S>) {
        let Some(offer) = self.offer_in_turn(age, turn, person) else {
            return;
        };
        let test = &self.model.programme.tests[offer.test()];
        if test.kind == TestKind::Colonoscopy {
            self.colonoscopy(age, Reason::Screening, test, person, fork);
            return;
        }
        fork.count(Tally::Exam(test.index as u8, Reason::Screening));
        let survives = if test.kind == TestKind::Sigmoidoscopy {
            self.risk_of_procedure(age, Procedure::Sigmoidoscopy, fork)
        } else {
            S::one()
        };

        let positive = chance_of_positive(test, person.health);
        self.positive_result(age, test, person, survives * positive, fork);
        let after_negative = self.after_turn(age, turn, person);
        fork.branch(survives * positive.complement(), after_negative);
    }

    /// A positive result refers the person. But a sigmoidoscopy that removes adenomas deals with
    /// the rest itself, and refers only high-risk findings and cancer.
    fn positive_result(
        &self,
        age: usize,
        test: &Test<S>,
        mut person: Person,
        chance: S,
        fork: &mut Fork<S>,
    ) {
        let finding = person.health.finding();
        let removes = test.removes_adenomas && finding != Finding::Cancer;
        let refers = !removes || finding == Finding::High;
        if removes {
            person = self.after_polypectomy(age, Reason::Screening, person);
        }
        let moment = if refers {
            Moment::Referral
        } else {
            Moment::Survival
        };

        fork.branch(chance, Next::Now(moment, person));
        if removes {
            fork.count(Tally::Removal(Reason::Screening, finding));
        }
        if refers {
            fork.count(Tally::Referral(test.index as u8));
        }
        if finding == Finding::None {
            fork.count(Tally::FalsePositive);
        }
    }

    /// A colonoscopy diagnoses the cancer that it sees, and takes out anything else.
    pub(super) fn colonoscopy(
        &self,
        age: usize,
        reason: Reason,
        test: &Test<S>,
        person: Person,
        fork: &mut Fork<S>,
    ) {
        let recovering = |procedure, person| Next::Now(Moment::Recovery(procedure), person);
        fork.count(Tally::Exam(test.index as u8, reason));

        let positive = chance_of_positive(test, person.health);
        if let Health::Cancer { stage, site } = person.health {
            // Care begins at once, and nobody is screened after a diagnosis.
            let patient = Person::outside_programme(Health::InCare { stage, year: 0 });
            fork.branch(positive, recovering(Procedure::Colonoscopy, patient));
            fork.count(Tally::Case(reason.route(), stage));
            fork.count(Tally::CaseAtSite(site));
        } else {
            let treated = self.after_polypectomy(age, reason, person);
            fork.branch(positive, recovering(Procedure::Polypectomy, treated));
        }
        let finding = person.health.finding();
        fork.count(Tally::Removal(reason, finding));
        if finding == Finding::None {
            fork.count(Tally::FalsePositive);
        }

        // Whatever was missed stays.
        let recall = self.recall_after(age, reason, None, person.recall);
        let cleared = Person { recall, ..person };
        let negative = positive.complement();
        fork.branch(negative, recovering(Procedure::Colonoscopy, cleared));
    }

    /// Whoever dies of a colonoscopy lives none of the year.
    pub(super) fn recovery(
        &self,
        age: usize,
        procedure: Procedure,
        person: Person,
        fork: &mut Fork<S>,
    ) {
        let survives = self.risk_of_procedure(age, procedure, fork);
        fork.branch(survives, Next::Now(Moment::Survival, person));
    }

    /// Counts a procedure, and adds the branch for dying of it. Gives the chance of surviving it.
    fn risk_of_procedure(&self, age: usize, procedure: Procedure, fork: &mut Fork<S>) -> S {
        fork.count(Tally::Procedure(procedure));
        let fatal = self.model.programme.fatal_risk(procedure, age);
        fork.branch(fatal, Next::Dead);
        fork.count(Tally::Death(Cause::Screening));
        fatal.complement()
    }

    /// Someone without cancer, after the removal of their adenoma or after a needless polypectomy.
    fn after_polypectomy(&self, age: usize, reason: Reason, person: Person) -> Person {
        let removed = person.health.adenoma();
        let health = match removed {
            Some(risk) if self.model.new_adenoma[risk].is_some() => {
                Health::Resected { risk, years: 0 }
            }
            Some(_) => Health::Clear,
            None => person.health,
        };
        Person {
            health,
            recall: self.recall_after(age, reason, removed, person.recall),
            ..person
        }
    }
}

/// With a lesion, sensitivity × reach at its site. Without one, 1 − specificity.
fn chance_of_positive<S: Scalar>(test: &Test<S>, health: Health) -> S {
    let Some(lesion) = health.lesion() else {
        return test.specificity.complement();
    };
    let site = usize::from(lesion.site);
    test.sensitivity[site][lesion.class] * test.reach[site]
}
