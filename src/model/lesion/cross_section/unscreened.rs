//! Rates without screening, as a smooth function of onset and survival by age.
//!
//! The cancers that are expected at each age are a sum over the ages of onset. A person's first one
//! follows from the negative binomial, as in the census.

use std::ops::Range;

use libm::{exp, log};

use super::cancers::Cancers;
use super::rates::RatesByAge;
use crate::limits::AGES;
use crate::model::lesion::census::chance_of_none;
use crate::model::lesion::inputs::{ByAge, Model, Subcohort};
use crate::numeric::Scalar;

/// What a study's rates are multiplied by in one sex, in each year of age.
pub struct Adjustment {
    /// The onset of adenomas.
    pub onset: ByAge,
    /// The share of would-be cancers that become one, by the age at symptoms.
    pub turning: ByAge,
    /// The hazard of death from the cancer, by the age at symptoms.
    pub hazard: ByAge,
}

impl Adjustment {
    /// Leaves the study as it is.
    pub const NONE: Self = Self {
        onset: [1.0; AGES],
        turning: [1.0; AGES],
        hazard: [1.0; AGES],
    };
}

/// One sex, before any adjustment.
pub struct Unscreened {
    ages: Range<usize>,
    risk_variance: f64,
    stages: Vec<Stage>,
    /// Those who escape other causes of death to the end of each year, per year lived in it.
    reaching_birthday: ByAge,
}

/// The cancers whose symptoms come at one stage.
struct Stage {
    /// Those of someone at average risk, by the year of onset and then the year of symptoms.
    expected: Vec<ByAge>,
    /// By the year of symptoms, at the end of each year after.
    log_survival: Vec<Vec<f64>>,
}

impl Unscreened {
    /// `cancers` are the subcohort's.
    pub fn new(model: &Model, subcohort: &Subcohort, cancers: &Cancers) -> Self {
        let ages = model.programme.ages.clone();
        let mut stages = Vec::new();
        for deaths in &subcohort.cancer_deaths {
            stages.push(Stage {
                expected: vec![[0.0; AGES]; AGES],
                log_survival: deaths.iter().map(|yearly| log_survival(yearly)).collect(),
            });
        }
        for cancer in &cancers.0 {
            let by_onset = &mut stages[cancer.course.symptom_stage].expected;
            let by_symptoms = &mut by_onset[cancer.onset_year()];
            by_symptoms[cancer.symptom_year(ages.end)] += cancer.expected(&subcohort.adenomas);
        }
        let table = &subcohort.life_table;
        let reaching_birthday = |age: usize| table.alive[age + 1].share_of(table.lived[age]);
        Self {
            ages,
            risk_variance: model.risk_variance,
            stages,
            reaching_birthday: std::array::from_fn(reaching_birthday),
        }
    }

    /// Per person-year of everyone who is alive, with or without a diagnosis.
    pub fn rates(&self, adjustment: &Adjustment) -> RatesByAge {
        let cases = self.first_cancers(adjustment);
        let dying = self.dying(&cases, &adjustment.hazard);
        let mut incidence = vec![0.0; AGES];
        let mut mortality = vec![0.0; AGES];
        let mut living = 1.0;
        for age in self.ages.clone() {
            let all_stages: f64 = cases.iter().map(|by_age| by_age[age]).sum();
            incidence[age] = all_stages.share_of(living);
            mortality[age] = dying[age].share_of(living) * self.reaching_birthday[age];
            living -= dying[age];
        }
        RatesByAge::from_array([incidence, mortality])
    }

    /// By stage and age: the share of people who are diagnosed, as if nobody died of other causes.
    fn first_cancers(&self, adjustment: &Adjustment) -> Vec<ByAge> {
        let mut cases = vec![[0.0; AGES]; self.stages.len()];
        for (stage, by_age) in self.stages.iter().zip(&mut cases) {
            for began in self.ages.clone() {
                let later = began..self.ages.end;
                let expected = &stage.expected[began][later.clone()];
                for (sum, expected) in by_age[later].iter_mut().zip(expected) {
                    *sum += adjustment.onset[began] * expected;
                }
            }
            for (sum, turning) in by_age.iter_mut().zip(&adjustment.turning) {
                *sum *= turning;
            }
        }

        let mut so_far = 0.0;
        let mut undiagnosed = 1.0;
        for age in self.ages.clone() {
            let this_year: f64 = cases.iter().map(|by_age| by_age[age]).sum();
            so_far += this_year;
            let still_undiagnosed = chance_of_none(self.risk_variance, so_far);
            let are_first = (undiagnosed - still_undiagnosed).share_of(this_year);
            for by_age in &mut cases {
                by_age[age] *= are_first;
            }
            undiagnosed = still_undiagnosed;
        }
        cases
    }

    /// The share of people who die of the cancer at the end of each year, likewise.
    fn dying(&self, cases: &[ByAge], hazard: &ByAge) -> ByAge {
        let mut dying = [0.0; AGES];
        for (stage, by_age) in self.stages.iter().zip(cases) {
            for diagnosed in self.ages.clone() {
                let mut alive = 1.0;
                let years = diagnosed..self.ages.end;
                for (age, log_survival) in years.zip(&stage.log_survival[diagnosed]) {
                    let still_alive = exp(hazard[diagnosed] * log_survival);
                    dying[age] += by_age[diagnosed] * (alive - still_alive);
                    alive = still_alive;
                }
            }
        }
        dying
    }
}

/// From the share who die in each year.
fn log_survival(deaths: &[f64]) -> Vec<f64> {
    let mut alive = 1.0;
    let mut logs = Vec::new();
    for dying in deaths {
        alive -= dying;
        logs.push(log(f64::MIN_POSITIVE.max(alive)));
    }
    logs
}
