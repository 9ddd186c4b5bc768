//! What a registry has seen of its patients' survival.

use serde::{Deserialize, Serialize};

/// A summary of records says how many are alive this many times a year.
const STEPS_A_YEAR: f64 = 20.0;

/// Patients who get one curve: those of a stage, or everyone.
#[derive(Debug, Clone, PartialEq)]
pub struct Group {
    pub name: String,
    pub observed: Observed,
}

/// In any form, by rising time.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Observed {
    /// These are of single patients, and so can never be stored.
    #[serde(skip)]
    Records(Vec<Exits>),
    /// It never rises.
    Published(Vec<Point>),
    /// What is kept of records.
    KaplanMeier {
        patients: usize,
        deaths: usize,
        points: Vec<Point>,
    },
}

/// The patients whose follow-up ends at one time.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Exits {
    /// Since diagnosis; above 0.
    pub years: f64,
    pub deaths: usize,
    /// Alive when last seen.
    pub censored: usize,
}

/// The share who are alive some years after diagnosis.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Point {
    pub years: f64,
    pub survival: f64,
}

impl Exits {
    /// One patient's record.
    pub fn one(years: f64, has_died: bool) -> Self {
        Self {
            years,
            deaths: has_died.into(),
            censored: (!has_died).into(),
        }
    }

    pub fn patients(&self) -> usize {
        self.deaths + self.censored
    }
}

impl Observed {
    /// Records in any order. Those with the same time are counted together.
    pub fn from_records(mut records: Vec<Exits>) -> Self {
        records.sort_by(|one, next| one.years.total_cmp(&next.years));
        let at_each_time = records.chunk_by(|one, next| one.years == next.years);
        let together = at_each_time.map(|same| Exits {
            years: same[0].years,
            deaths: same.iter().map(|each| each.deaths).sum(),
            censored: same.iter().map(|each| each.censored).sum(),
        });
        Self::Records(together.collect())
    }

    /// The numbers of patients and of deaths, where there are records.
    pub fn counts(&self) -> Option<(usize, usize)> {
        let exits = match self {
            Self::Records(exits) => exits,
            Self::Published(_) => return None,
            Self::KaplanMeier {
                patients, deaths, ..
            } => return Some((*patients, *deaths)),
        };
        let patients = exits.iter().map(Exits::patients).sum();
        Some((patients, exits.iter().map(|each| each.deaths).sum()))
    }

    /// With no patient's time: records become their counts, and their curve at regular steps.
    pub fn without_records(&self) -> Self {
        let (Self::Records(_), Some((patients, deaths))) = (self, self.counts()) else {
            return self.clone();
        };
        let mut points: Vec<Point> = Vec::new();
        for Point { years, survival } in self.points() {
            let years = (years * STEPS_A_YEAR).ceil() / STEPS_A_YEAR;
            // Only a step and the end are drawn, so nobody's last visit is kept.
            let is_level = |place: usize| points[place].survival == points[place - 1].survival;
            let last = points.len().saturating_sub(1);
            if points.last().is_some_and(|it| it.years == years) || (last > 0 && is_level(last)) {
                points.pop();
            }
            points.push(Point { years, survival });
        }
        Self::KaplanMeier {
            patients,
            deaths,
            points,
        }
    }

    /// As published; or, from records, Kaplan and Meier's estimate at each time.
    pub fn points(&self) -> Vec<Point> {
        let exits = match self {
            Self::Published(points) | Self::KaplanMeier { points, .. } => return points.clone(),
            Self::Records(exits) => exits,
        };
        let mut at_risk: usize = exits.iter().map(Exits::patients).sum();
        let mut survival = 1.0;
        let mut points = Vec::new();
        for exit in exits {
            survival *= 1.0 - exit.deaths as f64 / at_risk as f64;
            at_risk -= exit.patients();
            points.push(Point {
                years: exit.years,
                survival,
            });
        }
        points
    }
}

/// The height of the steps through these `points`, after so many years.
pub fn step_at(points: &[Point], years: f64) -> f64 {
    let passed = points.partition_point(|point| point.years <= years);
    points[..passed].last().map_or(1.0, |point| point.survival)
}
