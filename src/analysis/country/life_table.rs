//! Death from all causes, by sex and single age.

use std::sync::Arc;

use enum_map::EnumMap;
use libm::{exp, expm1, log1p};

use super::graduate::graduate;
use crate::error::Result;
use crate::limits::AGES;
use crate::model::lesion::Rates;
use crate::numeric::solve::root;
use crate::numeric::{Scalar, rounded};
use crate::study::figures::Endpoint;
use crate::study::figures::country::{AgeSeries, Band};
use crate::study::{Axis, Evidence, Resolver, Series, Sex, Study, Unit};

/// Past the end of a table, the log of the death rate rises by this in a year (Gompertz's law).
const GOMPERTZ_SLOPE: f64 = 0.1;
/// About where death rates level off among the very old.
const PLATEAU: f64 = 0.7;
/// The death rate that stands for certain death.
const HIGHEST_RATE: f64 = 20.0;
/// The cancer is never taken to be more than this share of the deaths at an age.
const MOST_FROM_CANCER: f64 = 0.5;

/// Deaths per person-year, in each year of age from 0.
#[derive(Debug, Clone, PartialEq)]
pub struct LifeTable(pub EnumMap<Sex, Vec<f64>>);

impl LifeTable {
    /// The one that a study's model reads.
    pub fn of_study(study: &Study) -> Result<Self> {
        let values = study.values();
        let resolver = Resolver::new(study, &values);
        let field = "model.other_cause_mortality";
        let input = &study.model.other_cause_mortality;
        let mut rates = EnumMap::default();
        for sex in Sex::BOTH {
            let chances = resolver.by_age(field, input, Unit::Probability, &[("sex", sex.id())])?;
            rates[sex] = chances.into_iter().map(death_rate).collect();
        }
        Ok(Self(rates))
    }

    /// From a series for everyone, for each sex or for one. A sex that has none stands to the other
    /// as it does in `like`.
    pub fn new(series: &[&AgeSeries], like: &Self) -> Self {
        let mut table = like.clone();
        for one in series {
            let rates = by_single_age(&one.bands);
            let Some(sex) = one.sex else {
                return Self(EnumMap::from_fn(|_| rates.clone()));
            };
            if series.len() == 1 {
                let other = table.0[sex.other()].iter_mut();
                for ((other, own), like_own) in other.zip(&rates).zip(&like.0[sex]) {
                    *other = (own * other.share_of(*like_own)).min(HIGHEST_RATE);
                }
            }
            table.0[sex] = rates;
        }
        table
    }

    /// With every rate multiplied by the one factor that gives this life expectancy at an age.
    pub fn with_expectancy(&self, age: usize, years: f64) -> Self {
        let scaled = |log_factor: f64| {
            let scale = |rate: &f64| (rate * exp(log_factor)).min(HIGHEST_RATE);
            Self(EnumMap::from_fn(|sex| {
                self.0[sex].iter().map(scale).collect()
            }))
        };
        scaled(root([-3.0, 3.0], |log_factor| {
            years - scaled(log_factor).expectancy(age)
        }))
    }

    /// The years that are lived at each age, for each person who is born.
    pub fn years_lived(&self, sex: Sex) -> Vec<f64> {
        lived_from(&self.0[sex])
    }

    /// The mean years of life that one sex has left at a birthday.
    pub fn expectancy_of(&self, sex: Sex, age: usize) -> f64 {
        lived_from(&self.0[sex][age..]).iter().sum()
    }

    /// The same for as many men as women.
    pub fn expectancy(&self, age: usize) -> f64 {
        let [men, women] = Sex::BOTH.map(|sex| self.expectancy_of(sex, age));
        men.midpoint(women)
    }

    /// Less the deaths from colorectal cancer, which the model adds itself.
    pub fn without_cancer(mut self, cancer: &Rates) -> Self {
        for (sex, rates) in &mut self.0 {
            for (rate, from_cancer) in rates.iter_mut().zip(&cancer.0[sex][Endpoint::Mortality]) {
                *rate -= from_cancer.min(MOST_FROM_CANCER * *rate);
            }
        }
        self
    }

    /// The yearly chances of death of one sex, from age 0.
    pub fn chances(&self, sex: Sex) -> Vec<f64> {
        self.0[sex].iter().copied().map(chance_of_death).collect()
    }

    /// Makes it the life table of a study on the lesion model.
    pub fn put_into(&self, study: &mut Study, evidence: Evidence, source: &str) {
        for sex in Sex::BOTH {
            let chances = self.chances(sex).into_iter();
            let table = Series {
                label: format!("Yearly chance of death from other causes, {}", sex.people()),
                by: Axis::Age,
                first: 0,
                cv: None,
                evidence,
                source: source.to_string(),
                values: chances.map(|chance| rounded(chance, 5)).collect(),
            };
            Arc::make_mut(&mut study.tables).insert(format!("life_table.{}", sex.id()), table);
        }
        Arc::make_mut(&mut study.model).other_cause_mortality = "life_table.{sex}".into();
    }
}

/// The steady rate at which this share would die within a year.
pub fn death_rate(chance: f64) -> f64 {
    (-log1p(-chance)).min(HIGHEST_RATE)
}

/// The opposite: 1 − exp(−rate), without the loss of digits.
pub fn chance_of_death(rate: f64) -> f64 {
    -expm1(-rate)
}

/// The mean years of life left at a birthday, under these death rates.
pub fn expectancy_under(bands: &[Band], age: usize) -> f64 {
    lived_from(&by_single_age(bands)[age..]).iter().sum()
}

/// The years lived at each age, for each person who is alive at the first.
fn lived_from(rates: &[f64]) -> Vec<f64> {
    let mut alive = 1.0;
    let mut lived = Vec::new();
    for rate in rates {
        let surviving = alive * exp(-rate);
        lived.push(f64::midpoint(alive, surviving));
        alive = surviving;
    }
    lived
}

/// A death rate for each age from 0. The first also holds for every age before it.
pub fn by_single_age(bands: &[Band]) -> Vec<f64> {
    let open = bands
        .last()
        .filter(|band| band.is_open() && bands.len() > 1);
    let closed = &bands[..bands.len() - usize::from(open.is_some())];
    let graduated = graduate(closed);
    let mut rates = vec![graduated[0]; closed[0].ages.start];
    rates.extend(graduated);

    let last = rates[rates.len() - 1];
    let years_left = AGES - rates.len();
    let tail = |first: f64| -> Vec<f64> {
        let rising = |year: usize| first * exp(GOMPERTZ_SLOPE * year as f64);
        let levelled = |year| rising(year).min(PLATEAU.max(first));
        (0..years_left).map(levelled).collect()
    };
    let first = match open {
        // The rate of an open band is one over the life expectancy at its start.
        Some(band) if years_left > 1 => root([last, last.max(band.value)], |first| {
            1.0 - band.value * lived_from(&tail(first)).iter().sum::<f64>()
        }),
        _ => last * exp(GOMPERTZ_SLOPE),
    };
    rates.extend(tail(first.min(HIGHEST_RATE)));
    rates
}
