//! People by sex and single age.

use enum_map::EnumMap;
use libm::exp;

use super::graduate::graduate;
use super::life_table::LifeTable;
use crate::error::{Error, Result};
use crate::limits::AGES;
use crate::numeric::Scalar;
use crate::numeric::solve::root;
use crate::study::figures::country::{AgeSeries, Band};
use crate::study::planning::Population;
use crate::study::{Evidence, Sex};

/// The age from which people count as old.
pub const OLD_AGE: usize = 65;
/// The bounds on the yearly growth in births of a stable population.
const GROWTH: [f64; 2] = [-0.08, 0.12];
/// Populations of at least this many are kept in whole people.
const LEAST_TO_ROUND: f64 = 1e5;

/// People in each year of age from 0.
#[derive(Debug, Clone, PartialEq)]
pub struct People {
    pub by_sex: EnumMap<Sex, Vec<f64>>,
    /// Nobody younger is known of.
    pub first_age: usize,
}

impl People {
    /// From a series for everyone, or one for each sex. `deaths` says how an open band thins out
    /// with age, and how the sexes divide where that is not given.
    pub fn new(series: &[&AgeSeries], deaths: &LifeTable) -> Result<Self> {
        let lived = EnumMap::from_fn(|sex| deaths.years_lived(sex));
        let by_sex = match series {
            [men, women] => EnumMap::from_array([
                by_single_age(&men.bands, &lived[Sex::Male]),
                by_single_age(&women.bands, &lived[Sex::Female]),
            ]),
            [everyone] if everyone.sex.is_none() => divided(&everyone.bands, &lived),
            _ => {
                let sex = series.first().and_then(|series| series.sex);
                let missing = sex.unwrap_or(Sex::Male).other().people();
                let problem = format!("the population has no {missing}: add their file too");
                return Err(Error::new(problem));
            }
        };
        let first_ages = series.iter().map(|series| series.bands[0].ages.start);
        let first_age = first_ages.min().unwrap_or(0);
        Ok(Self { by_sex, first_age })
    }

    /// One person's worth of a population whose births have always grown at one rate: that which
    /// makes this share of it old. With no share given, births are level.
    pub fn stable(deaths: &LifeTable, share_old: Option<f64>) -> Self {
        let lived = EnumMap::from_fn(|sex| deaths.years_lived(sex));
        let growing = |growth: f64| {
            let people = |sex: Sex, age: usize| lived[sex][age] * exp(-growth * age as f64);
            Self {
                by_sex: EnumMap::from_fn(|sex| (0..AGES).map(|age| people(sex, age)).collect()),
                first_age: 0,
            }
        };
        let growth = match share_old {
            Some(share) => root(GROWTH, |growth| share - growing(growth).share_old()),
            None => 0.0,
        };
        growing(growth).resized(1.0)
    }

    /// Those of a study's population. Where it does not say who are men, half are.
    pub fn of(population: &Population) -> Self {
        let first_age = usize::from(population.first_age).min(AGES - 1);
        let mut by_sex = EnumMap::from_fn(|_| vec![0.0; AGES]);
        for (place, &people) in population.people.iter().enumerate() {
            let age = (first_age + place).min(AGES - 1);
            let men = population.men.get(place).copied().unwrap_or(people / 2.0);
            by_sex[Sex::Male][age] += men;
            by_sex[Sex::Female][age] += people - men;
        }
        Self { by_sex, first_age }
    }

    /// Those of some ages: of one sex, or else of both.
    pub fn count(&self, sex: Option<Sex>, ages: std::ops::Range<usize>) -> f64 {
        let of_sex = |sex: Sex| self.by_sex[sex][ages.clone()].iter().sum::<f64>();
        sex.map_or_else(|| Sex::BOTH.map(of_sex).iter().sum(), of_sex)
    }

    /// How many there are in all.
    pub fn size(&self) -> f64 {
        self.count(None, 0..AGES)
    }

    /// The share who are of [`OLD_AGE`] or more.
    pub fn share_old(&self) -> f64 {
        self.count(None, OLD_AGE..AGES).share_of(self.size())
    }

    /// The same spread, for another number in all.
    pub fn resized(mut self, size: f64) -> Self {
        let factor = size.share_of(self.size());
        for people in self.by_sex.values_mut().flatten() {
            *people *= factor;
        }
        self
    }

    /// As a study keeps them.
    pub fn to_population(&self, label: &str, evidence: Evidence, source: &str) -> Population {
        let mut kept = self.clone();
        if self.size() >= LEAST_TO_ROUND {
            round_to_whole_people(kept.by_sex.values_mut().flatten());
        }
        let count = |sex: Option<Sex>, age: usize| kept.count(sex, age..age + 1);
        let oldest = (0..AGES).rfind(|&age| count(None, age) > 0.0).unwrap_or(0);
        let ages = self.first_age..=oldest.max(self.first_age);
        Population {
            label: label.to_string(),
            evidence,
            source: source.to_string(),
            first_age: self.first_age as u8,
            people: ages.clone().map(|age| count(None, age)).collect(),
            men: ages.map(|age| count(Some(Sex::Male), age)).collect(),
        }
    }
}

/// What is rounded off one count is carried to the next, so that the total stays as it is.
fn round_to_whole_people<'a>(counts: impl Iterator<Item = &'a mut f64>) {
    let mut carried = 0.0;
    for count in counts.filter(|count| **count > 0.0) {
        let exact = *count + carried;
        *count = exact.round().max(0.0);
        carried = exact - *count;
    }
}

/// Everyone's bands, with each age divided between the sexes as the years `lived` are.
fn divided(bands: &[Band], lived: &EnumMap<Sex, Vec<f64>>) -> EnumMap<Sex, Vec<f64>> {
    let by_both = |age: usize| lived[Sex::Male][age] + lived[Sex::Female][age];
    let lived_by_both: Vec<f64> = (0..AGES).map(by_both).collect();
    let people = by_single_age(bands, &lived_by_both);
    let of_sex = |sex: Sex, age: usize| people[age] * lived[sex][age].share_of(by_both(age));
    EnumMap::from_fn(|sex| (0..AGES).map(|age| of_sex(sex, age)).collect())
}

/// An open band is spread in proportion to the years `lived` at each age.
fn by_single_age(bands: &[Band], lived: &[f64]) -> Vec<f64> {
    let mut means = Vec::new();
    for band in bands {
        if band.is_open() {
            let lived_in_band: f64 = lived[band.ages.clone()].iter().sum();
            means.extend(band.ages.clone().map(|age| Band {
                ages: age..age + 1,
                value: band.value * lived[age].share_of(lived_in_band),
            }));
        } else {
            means.push(Band {
                ages: band.ages.clone(),
                value: band.value / band.ages.len() as f64,
            });
        }
    }
    let mut people = vec![0.0; bands[0].ages.start];
    people.extend(graduate(&means));
    people.resize(AGES, 0.0);
    people
}
