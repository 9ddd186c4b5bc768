//! The unscreened population without sampling people, which gives calibration a smooth surface to
//! search.
//!
//! Given personal risk, lesions are an independent Poisson process; with gamma-distributed risk
//! their number is negative binomial. So it is enough to follow single lesions, spread evenly over
//! their random numbers.

mod expected;

use enum_map::{EnumMap, enum_map};
use libm::pow;

use expected::{Expected, Passed};

use super::aftermath;
use super::class::LesionClass;
use super::counts::Counts;
use super::history::Cancer;
use super::inputs::{Model, Subcohort};
use crate::model::ledger::{AdenomaSize, Finding, Ledger, Multiplicity, Reason, Tally};

/// Each size, with its class and the class after it.
const SIZES: [(AdenomaSize, LesionClass, LesionClass); 3] = [
    (AdenomaSize::Small, LesionClass::Small, LesionClass::Medium),
    (AdenomaSize::Medium, LesionClass::Medium, LesionClass::Large),
    (AdenomaSize::Large, LesionClass::Large, LesionClass::Cancer),
];

impl Model {
    /// The ledger of one person without screening. Unlike a simulation's, it also holds the
    /// prevalence of lesions, and dwell and sojourn times.
    pub fn census(&self) -> Ledger {
        let mut ledger = Ledger::new(self.programme.ages.clone(), 0.0);
        for subcohort in &self.subcohorts {
            let expected = Expected::new(self, subcohort);
            let population = Population::new(self, subcohort, &expected);
            population.add_cases(&mut ledger);
            population.add_prevalence(&mut ledger);
            population.add_durations(&mut ledger);
            if subcohort.serrated.is_some() {
                population.add_serrated(&mut ledger);
            }
        }
        ledger
    }
}

/// The chance of no event, over all personal risks, where someone at average risk expects `mean` of
/// them. It is the negative binomial's chance of zero. `variance` is that of the personal risk.
pub(super) fn chance_of_none(variance: f64, mean: f64) -> f64 {
    pow(1.0 + variance * mean, -1.0 / variance)
}

/// The men or the women, with their spread of personal risk.
struct Population<'a> {
    model: &'a Model,
    subcohort: &'a Subcohort,
    expected: &'a Expected,
    /// So many that the subcohort's share is left undiagnosed at the start age.
    at_entry: f64,
}

impl<'a> Population<'a> {
    fn new(model: &'a Model, subcohort: &'a Subcohort, expected: &'a Expected) -> Self {
        let start = model.programme.ages.start;
        let rows = expected.cases.iter().flatten();
        let cases_before_start: f64 = rows.flat_map(|row| &row[..start]).sum();
        Self {
            model,
            subcohort,
            expected,
            at_entry: subcohort.share / chance_of_none(model.risk_variance, cases_before_start),
        }
    }

    /// People who have had no symptoms, as if nobody died of other causes.
    fn undiagnosed(&self, age: usize) -> f64 {
        self.at_entry * chance_of_none(self.model.risk_variance, self.expected.symptomatic[age])
    }

    /// Of the undiagnosed. Those who stay so are more and more those at low risk.
    fn mean_risk(&self, age: usize) -> f64 {
        1.0 / (1.0 + self.model.risk_variance * self.expected.symptomatic[age])
    }

    /// The mean number of lesions that have `entered` some part of their course and not `left` it,
    /// in someone who is undiagnosed.
    fn mean_present(&self, entered: &Passed, left: &Passed, age: usize) -> f64 {
        (entered[age] - left[age]).max(0.0) * self.mean_risk(age)
    }

    /// The shares of the undiagnosed who have each number of lesions: a negative binomial.
    fn multiplicity(&self, age: usize) -> EnumMap<Multiplicity, f64> {
        let variance = self.model.risk_variance;
        let begun = &self.expected.reached[LesionClass::MILDEST];
        let mean = self.mean_present(begun, &self.expected.symptomatic, age);
        let step = mean / (1.0 + variance * mean);
        let none = chance_of_none(variance, mean);
        let one = none * step;
        let two = one * step * (1.0 + variance) / 2.0;
        enum_map! {
            Multiplicity::One => one,
            Multiplicity::Two => two,
            Multiplicity::ThreeOrMore => 1.0 - none - one - two,
        }
    }

    /// Diagnoses, and all that follows from them.
    fn add_cases(&self, ledger: &mut Ledger) {
        let programme = &self.model.programme;
        let mut counts = Counts::new(self.model);
        for age in programme.ages.clone() {
            let at_risk = self.undiagnosed(age) * self.mean_risk(age);
            for (stage, by_site) in self.expected.cases.iter().enumerate() {
                for (site, cases) in by_site.iter().enumerate() {
                    let cancer = Cancer {
                        stage: stage as u8,
                        site: site as u8,
                    };
                    counts.case(Reason::Symptoms, cancer, age, age, at_risk * cases[age]);
                }
            }
        }
        let people = self.subcohort.share;
        aftermath::add_to_ledger(programme, self.subcohort, people, &counts, ledger);
    }

    fn add_prevalence(&self, ledger: &mut Ledger) {
        for number in [
            Multiplicity::One,
            Multiplicity::Two,
            Multiplicity::ThreeOrMore,
        ] {
            let share = |age| self.multiplicity(age)[number];
            self.add_among_undiagnosed(Tally::Carrying(number), &share, ledger);
        }

        let reached = &self.expected.reached;
        for (size, class, next_class) in SIZES {
            let adenomas = |age| self.mean_present(&reached[class], &reached[next_class], age);
            self.add_among_undiagnosed(Tally::Adenomas(size), &adenomas, ledger);
        }

        let symptomatic = &self.expected.symptomatic;
        let cancers = |age| self.mean_present(&reached[LesionClass::Cancer], symptomatic, age);
        let with_cancer = |age| 1.0 - chance_of_none(self.model.risk_variance, cancers(age));
        self.add_among_undiagnosed(Tally::WorstLesion(Finding::Cancer), &with_cancer, ledger);
    }

    fn add_serrated(&self, ledger: &mut Ledger) {
        let reached = &self.expected.serrated;
        let present = |from, until, age| self.mean_present(&reached[from], &reached[until], age);
        for (size, class, next_class) in SIZES {
            let lesions = |age| present(class, next_class, age);
            self.add_among_undiagnosed(Tally::Serrated(size), &lesions, ledger);
        }
        let lesions = |age| present(LesionClass::MILDEST, LesionClass::Cancer, age);
        let with_any = |age| 1.0 - chance_of_none(self.model.risk_variance, lesions(age));
        self.add_among_undiagnosed(Tally::CarryingSerrated, &with_any, ledger);
        let cases = |age: usize| self.expected.serrated_cases[age] * self.mean_risk(age);
        self.add_among_undiagnosed(Tally::SerratedCase, &cases, ledger);
    }

    fn add_durations(&self, ledger: &mut Ledger) {
        let dwell = |age: usize| self.expected.dwell[age] * self.mean_risk(age);
        let sojourn = |age: usize| self.expected.sojourn[age] * self.mean_risk(age);
        self.add_among_undiagnosed(Tally::DwellYears, &dwell, ledger);
        self.add_among_undiagnosed(Tally::SojournYears, &sojourn, ledger);
    }

    /// Adds `each(age)` for every year that is lived undiagnosed.
    fn add_among_undiagnosed(
        &self,
        tally: Tally,
        each: &dyn Fn(usize) -> f64,
        ledger: &mut Ledger,
    ) {
        let lived = &self.subcohort.life_table.lived;
        ledger.add_by_age(tally, |age| each(age) * self.undiagnosed(age) * lived[age]);
    }
}
