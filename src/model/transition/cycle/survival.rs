//! Who survives the year, and the time that they are credited with.

use super::{Cycle, Fork, Next};
use crate::model::ledger::{Care, Cause, Finding, Tally};
use crate::model::transition::health::Health;
use crate::model::transition::inputs::MortalityFrom;
use crate::model::transition::moment::Moment;
use crate::model::transition::person::Person;
use crate::numeric::Scalar;

/// The chances of dying within a year. They exclude each other.
struct Mortality<S> {
    other_causes: S,
    cancer: S,
}

impl<S: Scalar> Cycle<'_, S> {
    /// Everyone is credited with a year in their present state of health. With the half-cycle
    /// correction, those who die give half of it back.
    pub(super) fn survival(&self, age: usize, person: Person, fork: &mut Fork<S>) {
        let health = person.health;
        count_time(health, 1.0, fork);

        let mortality = self.mortality(age, health);
        let other_cause = match health {
            Health::InCare { .. } => Cause::OtherInCare,
            _ => Cause::Other,
        };
        // Other causes come first, so that a sampled person meets the same end under every
        // strategy.
        self.death(mortality.other_causes, other_cause, health, fork);
        self.death(mortality.cancer, Cause::Cancer, health, fork);

        let survives = mortality.other_causes.complement() - mortality.cancer;
        fork.branch(survives, Next::Now(Moment::Disease, person));
    }

    #[inline(always)]
    fn death(&self, chance: S, cause: Cause, health: Health, fork: &mut Fork<S>) {
        fork.branch(chance, Next::Dead);
        fork.count(Tally::Death(cause));
        if self.model.half_cycle {
            count_time(health, -0.5, fork);
        }
    }

    fn mortality(&self, age: usize, health: Health) -> Mortality<S> {
        let model = self.model;
        let life_table = model.other_cause_mortality[age];
        match health {
            Health::InCare { stage, year } => {
                let stated = model.care.mortality[usize::from(stage)][age][usize::from(year)];
                Mortality::with_cancer(life_table, stated, model.care.mortality_from)
            }
            Health::Cancer { stage, .. } => {
                let stated = model.undiagnosed_mortality[usize::from(stage)][age];
                Mortality::with_cancer(life_table, stated, MortalityFrom::Cancer)
            }
            _ => Mortality {
                other_causes: life_table,
                cancer: S::zero(),
            },
        }
    }
}

impl<S: Scalar> Mortality<S> {
    /// Combines the life table with the mortality that a study states for people with cancer.
    fn with_cancer(life_table: S, stated: S, from: MortalityFrom) -> Self {
        let excess = || stated - life_table.least(stated);
        match from {
            MortalityFrom::Cancer => Self {
                other_causes: life_table,
                cancer: life_table.complement() * stated,
            },
            MortalityFrom::AllCauses => Self {
                other_causes: life_table.least(stated),
                cancer: excess(),
            },
            MortalityFrom::AllCausesWithFloor => Self {
                other_causes: life_table,
                cancer: excess(),
            },
        }
    }
}

/// Counts years of life, and with them the time with cancer or with an undiagnosed lesion.
#[inline(always)]
fn count_time<S>(health: Health, years: f64, fork: &mut Fork<S>) {
    fork.count_years(Tally::Alive, years);
    match health {
        Health::Clear | Health::Resected { .. } | Health::Cured => {}
        Health::Adenoma { .. } => fork.count_years(Tally::WorstLesion(health.finding()), years),
        Health::Cancer { stage, .. } => {
            fork.count_years(Tally::Care(Care::Undiagnosed, stage), years);
            fork.count_years(Tally::WorstLesion(Finding::Cancer), years);
        }
        Health::InCare { stage, year } => {
            let phase = match year {
                0 => Care::Initial,
                _ => Care::Continuing,
            };
            fork.count_years(Tally::Care(phase, stage), years);
        }
    }
}
