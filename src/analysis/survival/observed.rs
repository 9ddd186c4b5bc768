//! What a registry has seen of its patients' survival.

/// Patients who get one curve: those of a stage, or everyone.
#[derive(Debug, Clone, PartialEq)]
pub struct Group {
    pub name: String,
    pub observed: Observed,
}

/// In either form, by rising time.
#[derive(Debug, Clone, PartialEq)]
pub enum Observed {
    Records(Vec<Exits>),
    /// It never rises.
    Published(Vec<Point>),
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
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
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
        let Self::Records(exits) = self else {
            return None;
        };
        let patients = exits.iter().map(Exits::patients).sum();
        Some((patients, exits.iter().map(|each| each.deaths).sum()))
    }

    /// As published; or, from records, Kaplan and Meier's estimate at each time.
    pub fn points(&self) -> Vec<Point> {
        let exits = match self {
            Self::Published(points) => return points.clone(),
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
