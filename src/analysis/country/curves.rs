//! The unknowns of a fit: what risk and survival are multiplied by at a few ages.

use std::sync::Arc;

use enum_map::EnumMap;
use libm::exp;
use serde::{Deserialize, Serialize};

use crate::model::lesion::{AgeCurve, ByAge, Knot};
use crate::numeric::rounded;
use crate::study::figures::Observation;
use crate::study::{Evidence, Input, Parameter, Profile, Sex, Study, Unit};

/// The short name of the source of fitted values.
pub const FITTED: &str = "fitted";
/// No multiplier is above this, or below one over it.
pub const MOST_TIMES: f64 = 200.0;
/// The significant digits that a plan keeps of each.
const DIGITS: usize = 4;
const RATIO_DIGITS: usize = 3;

/// How far the logs of the multipliers are expected to stray, as standard deviations.
struct Expected {
    /// Their mean, from 0.
    level: f64,
    /// Each from the one before.
    step: f64,
    /// Each step from the one before.
    bend: f64,
}

/// For the half of the gap between the sexes that is added for men, and taken off for women.
const BETWEEN_SEXES: Expected = Expected {
    level: 0.3,
    step: 0.2,
    bend: 0.2,
};

/// What a curve multiplies.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Multiplies {
    /// The onset of adenomas.
    Onset,
    /// The share of would-be cancers that become one, by the age at symptoms. Onset alone cannot
    /// level incidence off in the old, whose adenomas arose long before.
    Turning,
    /// The hazard of death from the cancer, by the age at symptoms.
    Hazard,
}

impl Multiplies {
    fn knots(self) -> Vec<usize> {
        match self {
            Self::Onset => vec![20, 30, 40, 50, 60, 70, 80],
            Self::Turning => vec![45, 55, 65, 75, 85],
            Self::Hazard => vec![30, 40, 50, 60, 70, 80, 90],
        }
    }

    /// For what both sexes share.
    fn expected(self) -> Expected {
        let [level, step, bend] = match self {
            Self::Onset => [1.5, 0.5, 0.5],
            Self::Turning => [0.5, 0.25, 0.3],
            Self::Hazard => [1.5, 0.8, 0.8],
        };
        Expected { level, step, bend }
    }
}

/// One curve by age, for both sexes.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Curve {
    pub multiplies: Multiplies,
    /// Of its knots. With only one, the starting plan's age pattern stays.
    ages: Vec<usize>,
    /// The log of the multiplier at each knot; then, if the sexes differ, half their gap at each.
    pub unknowns: Vec<f64>,
}

impl Curve {
    /// One that changes nothing, with as much freedom as these observations can settle.
    pub fn new(multiplies: Multiplies, observations: &[Observation]) -> Self {
        let has_ages = observations
            .iter()
            .any(|each| each.ages != observations[0].ages);
        let ages = if has_ages {
            multiplies.knots()
        } else {
            vec![60]
        };
        let is_observed = |sex: &Sex| observations.iter().any(|each| each.sex == Some(*sex));
        let is_by_sex = Sex::BOTH.iter().all(is_observed) && multiplies != Multiplies::Turning;
        let parts = if is_by_sex { 2 } else { 1 };
        Self {
            multiplies,
            unknowns: vec![0.0; parts * ages.len()],
            ages,
        }
    }

    /// Moves the whole curve up by this much in the log.
    pub fn raise(&mut self, by: f64) {
        for unknown in &mut self.unknowns[..self.ages.len()] {
            *unknown += by;
        }
    }

    /// Raises its last knot by this much in the log, its first not at all, and the rest in step.
    pub fn tilt(&mut self, by: f64) {
        let steps = (self.ages.len() - 1).max(1) as f64;
        for (knot, unknown) in self.unknowns[..self.ages.len()].iter_mut().enumerate() {
            *unknown += by * knot as f64 / steps;
        }
    }

    /// The log of its highest multiplier, for both sexes together.
    pub fn peak(&self) -> f64 {
        let logs = self.unknowns[..self.ages.len()].iter();
        logs.copied().fold(f64::MIN, f64::max)
    }

    /// Whether it has an age pattern of its own.
    pub fn has_ages(&self) -> bool {
        self.ages.len() > 1
    }

    fn multiplier(&self, sex: Sex, knot: usize) -> f64 {
        let half_gap = self.unknowns.get(self.ages.len() + knot).unwrap_or(&0.0);
        let log = match sex {
            Sex::Male => self.unknowns[knot] + half_gap,
            Sex::Female => self.unknowns[knot] - half_gap,
        };
        exp(log).clamp(1.0 / MOST_TIMES, MOST_TIMES)
    }

    /// The multiplier in each year of age.
    pub fn by_age(&self) -> EnumMap<Sex, ByAge> {
        EnumMap::from_fn(|sex| {
            let knot = |(knot, &age): (usize, &usize)| Knot {
                age: age as f64,
                value: self.multiplier(sex, knot),
            };
            let knots = self.ages.iter().enumerate().map(knot).collect();
            let curve = AgeCurve { knots };
            std::array::from_fn(|age| curve.in_year(1.0, age))
        })
    }

    /// How far it strays from the starting plan, and how rough it is, in standard deviations.
    pub fn surprises(&self) -> Vec<f64> {
        let mut surprises = Vec::new();
        for (logs, expected) in self
            .unknowns
            .chunks(self.ages.len())
            .zip([self.multiplies.expected(), BETWEEN_SEXES])
        {
            let mean = logs.iter().sum::<f64>() / logs.len() as f64;
            surprises.push(mean / expected.level);
            let steps: Vec<f64> = logs.windows(2).map(|pair| pair[1] - pair[0]).collect();
            surprises.extend(steps.iter().map(|step| step / expected.step));
            surprises.extend(
                steps
                    .windows(2)
                    .map(|pair| (pair[1] - pair[0]) / expected.bend),
            );
        }
        surprises
    }

    /// Enters it in a plan as the parameters of one natural history. Gives their keys.
    pub fn put_into(&self, plan: &mut Study, profile: &Profile) -> Vec<String> {
        let choice = plan.profile_key().map(|key| format!("{{{key}}}"));
        let is_by_sex = self.is_by_sex();
        let mut keys = Vec::new();
        let mut inputs = indexmap::IndexMap::new();
        for (knot, &age) in self.ages.iter().enumerate() {
            let template = self.key(choice.as_deref(), is_by_sex.then_some("{sex}"), age);
            inputs.insert(age.to_string(), Input::Name(template));
            for &sex in self.sexes() {
                let key = self.key_in(plan, profile, sex, age);
                let label = self.label(profile, is_by_sex.then_some(sex), age);
                let value = rounded(self.multiplier(sex, knot), DIGITS);
                let mut parameter = Parameter::assumed(&key, label, value, self.unit(), FITTED);
                parameter.evidence = Evidence::Calibrated;
                plan.parameters.insert(key.clone(), parameter);
                keys.push(key);
            }
        }
        if let Some(lesion) = &mut Arc::make_mut(&mut plan.model).lesion {
            match self.multiplies {
                Multiplies::Onset => lesion.onset_by_age = inputs,
                Multiplies::Turning => lesion.turning_by_age = inputs,
                Multiplies::Hazard => lesion.hazard_by_age = inputs,
            }
        }
        keys
    }

    /// By the key of each of its parameters that differs in two other curves: their values over its
    /// own.
    pub fn ratios_to(
        &self,
        others: [&Self; 2],
        plan: &Study,
        profile: &Profile,
    ) -> Vec<(String, [f64; 2])> {
        let mut all = Vec::new();
        for (knot, &age) in self.ages.iter().enumerate() {
            for &sex in self.sexes() {
                let ratio = |other: &Self| other.multiplier(sex, knot) / self.multiplier(sex, knot);
                let within_bounds = |ratio: f64| ratio.clamp(1.0 / MOST_TIMES, MOST_TIMES);
                let ratios = others.map(|other| rounded(within_bounds(ratio(other)), RATIO_DIGITS));
                if ratios != [1.0; 2] {
                    all.push((self.key_in(plan, profile, sex, age), ratios));
                }
            }
        }
        all
    }

    fn is_by_sex(&self) -> bool {
        self.unknowns.len() > self.ages.len()
    }

    /// Those that have parameters of their own. Where the sexes do not differ, one stands for both.
    fn sexes(&self) -> &'static [Sex] {
        if self.is_by_sex() {
            &Sex::BOTH
        } else {
            &[Sex::Male]
        }
    }

    fn key_in(&self, plan: &Study, profile: &Profile, sex: Sex, age: usize) -> String {
        let id = plan.profile_key().map(|_| profile.id.as_str());
        self.key(id, self.is_by_sex().then_some(sex.id()), age)
    }

    fn unit(&self) -> Unit {
        match self.multiplies {
            Multiplies::Turning => Unit::Probability,
            Multiplies::Onset | Multiplies::Hazard => Unit::Factor,
        }
    }

    /// Such as `risk.fitted.onset.medium.female.50`.
    fn key(&self, profile: Option<&str>, sex: Option<&str>, age: usize) -> String {
        let stem = match self.multiplies {
            Multiplies::Onset => "risk.fitted.onset",
            Multiplies::Turning => "risk.fitted.turning",
            Multiplies::Hazard => "cancer.hazard_ratio.fitted",
        };
        let age = self.has_ages().then(|| age.to_string());
        let words = [Some(stem), profile, sex, age.as_deref()];
        words.into_iter().flatten().collect::<Vec<&str>>().join(".")
    }

    fn label(&self, profile: &Profile, sex: Option<Sex>, age: usize) -> String {
        let mut label = match self.multiplies {
            Multiplies::Onset => format!("{}: relative onset of adenomas", profile.label),
            Multiplies::Turning => format!("{}: share of due cancers that arise", profile.label),
            Multiplies::Hazard => format!("{}: relative hazard of cancer death", profile.label),
        };
        if let Some(sex) = sex {
            label += &format!(", {}", sex.people());
        }
        if self.has_ages() {
            label += &format!(" at {age}");
        }
        label
    }
}
