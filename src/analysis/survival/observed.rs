//! What a registry has seen of its patients' survival.

use serde::{Deserialize, Serialize};

/// A summary of records says how many are alive this many times a year.
const STEPS_A_YEAR: f64 = 20.0;
/// With more different times than this, those that lie close are counted together.
const MOST_TIMES: usize = 5000;
/// As a share of the time. It moves no parameter of a curve in its first four digits.
const CLOSE: f64 = 0.005;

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

/// The patients whose follow-up ends at one time. Weighted records need not give whole numbers.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Exits {
    /// Since diagnosis; above 0.
    pub years: f64,
    pub deaths: f64,
    /// Alive when last seen.
    pub censored: f64,
    /// Those whose follow-up only begins now. Until then they could not have been seen to die.
    pub late_entries: f64,
}

/// The share who are alive some years after diagnosis.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Point {
    pub years: f64,
    pub survival: f64,
}

impl Exits {
    /// The record of so many `patients`.
    pub fn new(years: f64, has_died: bool, patients: f64) -> Self {
        Self {
            years,
            deaths: if has_died { patients } else { 0.0 },
            censored: if has_died { 0.0 } else { patients },
            late_entries: 0.0,
        }
    }

    /// The start of the follow-up of so many `patients`, some years after their diagnosis.
    pub fn entry(years: f64, patients: f64) -> Self {
        Self {
            years,
            late_entries: patients,
            ..Self::default()
        }
    }

    pub fn patients(&self) -> f64 {
        self.deaths + self.censored
    }

    /// Several as one, at their mean time.
    fn together(all: &[Self]) -> Self {
        let sum = |figure: &dyn Fn(&Self) -> f64| all.iter().map(figure).sum::<f64>();
        let weight = |each: &Self| each.patients() + each.late_entries;
        let first = all[0].years;
        Self {
            years: first + sum(&|each| weight(each) * (each.years - first)) / sum(&weight),
            deaths: sum(&|each| each.deaths),
            censored: sum(&|each| each.censored),
            late_entries: sum(&|each| each.late_entries),
        }
    }
}

impl Observed {
    /// Records in any order. Those with the same time are counted together.
    pub fn from_records(mut records: Vec<Exits>) -> Self {
        records.sort_unstable_by(|one, next| one.years.total_cmp(&next.years));
        let by_time = |records: &[Exits], time: fn(f64) -> f64| {
            let same = records.chunk_by(|one, next| time(one.years) == time(next.years));
            Vec::from_iter(same.map(Exits::together))
        };
        let mut exits = by_time(&records, |years| years);
        if exits.len() > MOST_TIMES {
            exits = by_time(&exits, |years| (libm::log(years) / CLOSE).floor());
        }
        Self::Records(exits)
    }

    /// The time for which all were followed, if so many `patients` are behind published figures.
    pub fn person_years(&self, patients: f64) -> f64 {
        match self {
            Self::Records(exits) => {
                let years = |exit: &Exits| (exit.patients() - exit.late_entries) * exit.years;
                exits.iter().map(years).sum()
            }
            _ => patients * self.points().last().map_or(0.0, |last| last.years),
        }
    }

    pub fn has_deaths(&self) -> bool {
        self.points().iter().any(|point| point.survival < 1.0)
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
        let sum = |figure: fn(&Exits) -> f64| exits.iter().map(figure).sum::<f64>().round();
        Some((
            sum(Exits::patients) as usize,
            sum(|each| each.deaths) as usize,
        ))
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
        let from_diagnosis = |exit: &Exits| exit.patients() - exit.late_entries;
        let mut at_risk: f64 = exits.iter().map(from_diagnosis).sum();
        let mut survival = 1.0;
        let mut points = Vec::new();
        for exit in exits {
            if exit.deaths > 0.0 {
                survival *= 1.0 - exit.deaths / at_risk.max(exit.patients());
            }
            at_risk -= from_diagnosis(exit);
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
