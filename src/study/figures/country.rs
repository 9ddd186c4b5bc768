//! What a user knows of a population, whichever files it came from. A plan keeps this, so that it
//! can be fitted again. Study files and links hold these fields, so none can be renamed.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::trial::Endpoint;
use crate::error::{Error, Result, Setting};
use crate::limits::{self, AGES};
use crate::study::is_default;
use crate::study::parameter::Evidence;
use crate::study::sex::Sex;

/// Far more than any population's files give.
const MOST_SERIES: usize = 200;

/// Series by age, and summary figures that stand in where those are missing.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Figures {
    /// No two have the same quantity and sex, but that each registry may have its own people.
    pub series: Vec<AgeSeries>,
    /// No two have the same figure and sex.
    pub summaries: Vec<Summary>,
    /// The name of the country or region, if a file gives one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub place: Option<String>,
}

/// What a series by age counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Quantity {
    /// Deaths from all causes, per person-year.
    DeathRate,
    People,
    /// Those whom a registry covers.
    PeopleCovered,
    /// In a year.
    Cases,
    /// From colorectal cancer, in a year.
    Deaths,
    /// Cases per person-year.
    Incidence,
    /// Deaths from colorectal cancer, per person-year.
    Mortality,
}

/// One quantity in bands of age.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct AgeSeries {
    pub quantity: Quantity,
    /// None for both together.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sex: Option<Sex>,
    /// At least one. Each begins where the one before it ends.
    pub bands: Vec<Band>,
    pub origin: Origin,
}

/// The value for some years of age. An open band runs to the oldest age that is modelled.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(from = "WrittenBand", into = "WrittenBand")]
pub struct Band {
    pub ages: Range<usize>,
    pub value: f64,
}

/// Its first age, the age after its last, and its value.
type WrittenBand = (usize, usize, f64);

impl From<WrittenBand> for Band {
    fn from((from, to, value): WrittenBand) -> Self {
        let ages = from..to;
        Self { ages, value }
    }
}

impl From<Band> for WrittenBand {
    fn from(Band { ages, value }: Band) -> Self {
        (ages.start, ages.end, value)
    }
}

/// Where some figures come from.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Origin {
    /// Its name, without any folder. Empty for what comes from no file.
    #[serde(default, skip_serializing_if = "is_default")]
    pub file: String,
    /// The file's name, and which of its rows were read.
    pub source: String,
    pub evidence: Evidence,
    /// The calendar year, or the middle one of several, if the file gives any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub year: Option<usize>,
    /// Of how many years the values are the mean.
    pub years_pooled: usize,
}

/// One number that stands in for a file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Figure {
    #[serde(rename = "population")]
    Population,
    /// Aged 65 or more.
    #[serde(rename = "share_over_65")]
    ShareOver65,
    #[serde(rename = "life_expectancy_at_60")]
    LifeExpectancyAt60,
    /// Per 100,000, standardised to the World population.
    #[serde(rename = "incidence")]
    Incidence,
    /// Likewise.
    #[serde(rename = "mortality")]
    Mortality,
    /// US dollars a head.
    #[serde(rename = "health_spending")]
    HealthSpending,
}

/// The value of a [`Figure`].
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Summary {
    pub figure: Figure,
    /// None for both together.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sex: Option<Sex>,
    pub value: f64,
    /// The cases or deaths in a year behind a standardised rate, if its file gives them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub events: Option<f64>,
    pub origin: Origin,
}

impl Figures {
    /// The series of one quantity: for men and for women if there are both, or else for everyone,
    /// or else for the one sex that there is.
    pub fn series_of(&self, quantity: Quantity) -> Vec<&AgeSeries> {
        let all = self.series.iter().filter(|each| each.quantity == quantity);
        finest(all.collect(), |series| series.sex)
    }

    /// The same for a summary figure.
    pub fn summaries_of(&self, figure: Figure) -> Vec<&Summary> {
        let all = self.summaries.iter().filter(|each| each.figure == figure);
        finest(all.collect(), |summary| summary.sex)
    }

    /// A summary figure for everyone.
    pub fn summary(&self, figure: Figure) -> Option<&Summary> {
        let mut summaries = self.summaries.iter();
        summaries.find(|summary| summary.figure == figure && summary.sex.is_none())
    }

    /// Adds a figure that the user typed, in place of any that a file gave.
    pub fn set(&mut self, figure: Figure, value: f64) -> Result<()> {
        figure.check(value)?;
        self.summaries.retain(|summary| summary.figure != figure);
        self.summaries.push(Summary {
            figure,
            sex: None,
            value,
            events: None,
            origin: Origin::of_no_file(Evidence::Own, "the figure that was typed in"),
        });
        Ok(())
    }

    /// Adds those of another table or file. Refuses any that are here already.
    pub fn append(&mut self, other: Self) -> Result<()> {
        let twice = |what: &str, sex: Option<Sex>, source: &str| {
            let whose = sex
                .map(|sex| format!(" for {}", sex.people()))
                .unwrap_or_default();
            let problem = format!("{source} gives {what}{whose} too: leave one of them out");
            Err(match sex {
                Some(_) => Error::new(problem),
                None => Error::asking(
                    problem + ", or say which sex each is of",
                    Setting::Value,
                    "female=FILE",
                ),
            })
        };
        for series in other.series {
            let mut earlier = self.series.iter();
            if let Some(same) =
                earlier.find(|each| each.quantity == series.quantity && each.sex == series.sex)
                && series.quantity != Quantity::PeopleCovered
            {
                return twice(series.quantity.name(), series.sex, &same.origin.source);
            }
            self.series.push(series);
        }
        for summary in other.summaries {
            let mut earlier = self.summaries.iter();
            if let Some(same) =
                earlier.find(|each| each.figure == summary.figure && each.sex == summary.sex)
            {
                return twice(summary.figure.name(), summary.sex, &same.origin.source);
            }
            self.summaries.push(summary);
        }
        self.place = self.place.take().or(other.place);
        Ok(())
    }

    /// Those that were read from the file with this name.
    pub fn of_file(&self, name: &str) -> Self {
        let mut figures = self.clone();
        figures.series.retain(|each| each.origin.file == name);
        figures.summaries.retain(|each| each.origin.file == name);
        figures
    }

    /// Where each series and each summary figure comes from.
    pub fn origins(&self) -> impl Iterator<Item = &Origin> + Clone {
        let of_series = self.series.iter().map(|series| &series.origin);
        of_series.chain(self.summaries.iter().map(|summary| &summary.origin))
    }

    /// Refuses bands that no reader would give, and values that are negative or absurd.
    pub fn check(&self) -> Result<()> {
        limits::check(
            "the number of series",
            self.origins().count(),
            0,
            MOST_SERIES,
        )?;
        for series in &self.series {
            let name = series.quantity.name();
            let bands = &series.bands;
            let is_band = |band: &Band| !band.ages.is_empty() && band.ages.end <= AGES;
            let follows = |pair: &[Band]| pair[0].ages.end == pair[1].ages.start;
            if bands.is_empty() || !bands.iter().all(is_band) || !bands.windows(2).all(follows) {
                let problem = format!("the bands of {name} must follow each other, up to {AGES}");
                return Err(Error::new(problem));
            }
            for band in bands {
                limits::check_number(name, band.value, 0.0, limits::MONEY)?;
            }
        }
        for summary in &self.summaries {
            for value in summary.events.into_iter().chain([summary.value]) {
                limits::check_number(summary.figure.name(), value, 0.0, limits::MONEY)?;
            }
        }
        Ok(())
    }
}

fn finest<T>(mut all: Vec<&T>, sex_of: fn(&T) -> Option<Sex>) -> Vec<&T> {
    let has = |sex: Option<Sex>| all.iter().any(|each| sex_of(each) == sex);
    let by_sex = !has(None) || Sex::BOTH.into_iter().all(|sex| has(Some(sex)));
    all.retain(|each| sex_of(each).is_some() == by_sex);
    all.sort_by_key(|each| sex_of(each) == Some(Sex::Female));
    all.dedup_by_key(|each| sex_of(each));
    all
}

impl Quantity {
    /// In a sentence.
    pub fn name(self) -> &'static str {
        match self {
            Self::DeathRate => "a life table",
            Self::People => "a population",
            Self::PeopleCovered => "a registry's population",
            Self::Cases => "cases",
            Self::Deaths => "deaths",
            Self::Incidence => "incidence",
            Self::Mortality => "mortality",
        }
    }
}

impl Band {
    /// Whether it stands for all older people too.
    pub fn is_open(&self) -> bool {
        self.ages.end == AGES
    }
}

impl Origin {
    /// For what comes from no file.
    pub fn of_no_file(evidence: Evidence, source: &str) -> Self {
        Self {
            file: String::new(),
            source: source.to_string(),
            evidence,
            year: None,
            years_pooled: 1,
        }
    }

    /// That of several series, with each source once.
    pub fn of_all(series: &[&AgeSeries]) -> Option<Self> {
        let mut origin = series.first()?.origin.clone();
        for other in series {
            if !origin.source.contains(&other.origin.source) {
                origin.source = format!("{} and {}", origin.source, other.origin.source);
            }
        }
        Some(origin)
    }
}

impl Figure {
    /// In the order in which they are asked for.
    pub const ALL: [Self; 6] = [
        Self::Population,
        Self::ShareOver65,
        Self::LifeExpectancyAt60,
        Self::Incidence,
        Self::Mortality,
        Self::HealthSpending,
    ];

    /// The standardised rate of an endpoint.
    pub fn rate_of(endpoint: Endpoint) -> Self {
        match endpoint {
            Endpoint::Incidence => Self::Incidence,
            Endpoint::Mortality => Self::Mortality,
        }
    }

    /// In a sentence.
    pub fn name(self) -> &'static str {
        match self {
            Self::Population => "the number of people",
            Self::ShareOver65 => "the share aged 65 or more",
            Self::LifeExpectancyAt60 => "life expectancy at 60",
            Self::Incidence => "standardised incidence",
            Self::Mortality => "standardised mortality",
            Self::HealthSpending => "health spending",
        }
    }

    /// Refuses a value that no population has.
    pub fn check(self, value: f64) -> Result<()> {
        let [least, most] = match self {
            Self::Population => [100.0, limits::POPULATION],
            Self::ShareOver65 => [0.005, 0.5],
            Self::LifeExpectancyAt60 => [8.0, 35.0],
            Self::Incidence | Self::Mortality => [0.1, 200.0],
            Self::HealthSpending => [1.0, 100_000.0],
        };
        if self == Self::ShareOver65 && !(least..=most).contains(&value) {
            let allowed = "from 0.5% to 50%, written as in 18% or 0.18";
            return Err(Error::not_allowed(self.name(), value, allowed));
        }
        limits::check_number(self.name(), value, least, most)
    }
}
