//! A projection's figures for one year or several, with their ranges.

use std::ops::Range;

use crate::analysis::planning::projection::{Projection, Year};

/// A budget looks this many years ahead.
const BUDGET_YEARS: usize = 5;

/// What a policymaker counts. A change is against the programme so far.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Measure {
    Deaths,
    DeathsPrevented,
    ExtraDeaths,
    /// The programme's.
    Colonoscopies,
    ExtraColonoscopies,
    /// The programme's, without cancer care.
    Cost,
    ExtraCost,
    /// The change in the programme and in cancer care together.
    NetCost,
}

/// Some years of a projection.
#[derive(Debug, Clone, PartialEq)]
pub struct Period {
    /// Their places, from 0.
    pub years: Range<usize>,
    /// Whether a figure is the mean of those years. If not, it is their sum.
    pub is_mean: bool,
}

/// A figure, and its 95% range once there are bands.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Estimate {
    pub value: f64,
    pub interval: Option<[f64; 2]>,
}

/// The calendar year from which savings have overtaken costs. None is not within the projection.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Payback {
    pub year: Option<usize>,
    /// At the low end of the band of the running net cost, and at its high end.
    pub interval: Option<[Option<usize>; 2]>,
}

impl Measure {
    /// In one year, given its `change` from the programme so far too.
    pub fn of(self, year: &Year, change: &Year) -> f64 {
        match self {
            Self::Deaths => year.deaths,
            // A plain minus sign would turn no change into −0.
            Self::DeathsPrevented => 0.0 - change.deaths,
            Self::ExtraDeaths => change.deaths,
            Self::Colonoscopies => year.programme_colonoscopies(),
            Self::ExtraColonoscopies => change.programme_colonoscopies(),
            Self::Cost => year.programme_cost,
            Self::ExtraCost => change.programme_cost,
            Self::NetCost => change.cost(),
        }
    }

    /// In each of some years.
    pub fn by_year(self, years: &[Year], changes: &[Year]) -> Vec<f64> {
        let pairs = years.iter().zip(changes);
        pairs.map(|(year, change)| self.of(year, change)).collect()
    }
}

impl Period {
    /// The one at this place.
    pub fn year(place: usize) -> Self {
        Self {
            years: place..place + 1,
            is_mean: false,
        }
    }

    /// The mean of all the years.
    pub fn mean_year(projection: &Projection) -> Self {
        Self {
            years: 0..projection.current.len(),
            is_mean: true,
        }
    }

    /// The sum of the first five, or of as many as there are.
    pub fn budget(projection: &Projection) -> Self {
        Self {
            years: 0..projection.current.len().min(BUDGET_YEARS),
            is_mean: false,
        }
    }

    /// The same for the last five.
    pub fn closing(projection: &Projection) -> Self {
        let end = projection.current.len();
        Self {
            years: end.saturating_sub(BUDGET_YEARS)..end,
            is_mean: false,
        }
    }

    /// One figure of the strategy at this place.
    pub fn estimate(&self, projection: &Projection, strategy: usize, measure: Measure) -> Estimate {
        let divisor = if self.is_mean { self.years.len() } else { 1 };
        let figure = |years: &[Year], changes: &[Year]| {
            let by_year = measure.by_year(years, changes);
            let sum: f64 = by_year[self.years.clone()].iter().sum();
            vec![sum / divisor as f64]
        };
        let changes = projection.differences(strategy);
        let intervals = projection.intervals(strategy, &figure);
        Estimate {
            value: figure(&projection.strategies[strategy], &changes)[0],
            interval: intervals.map(|intervals| intervals[0]),
        }
    }
}

impl Estimate {
    /// The same figure the other way round: a fall, as a saving.
    pub fn reversed(self) -> Self {
        Self {
            value: 0.0 - self.value,
            interval: self.interval.map(|[low, high]| [0.0 - high, 0.0 - low]),
        }
    }
}

impl Payback {
    /// That of the strategy at this place.
    pub fn of(projection: &Projection, strategy: usize) -> Self {
        let band = projection.intervals(strategy, &|_, changes| running_net_cost(changes));
        let at_end = |band: &[[f64; 2]], end: usize| {
            let saving_years = band.iter().rev().take_while(|ends| ends[end] < 0.0).count();
            (saving_years > 0).then(|| projection.calendar().end - saving_years)
        };
        Self {
            year: projection.paid_back_in(strategy),
            interval: band.map(|band| [at_end(&band, 0), at_end(&band, 1)]),
        }
    }
}

/// The net cost from the first year up to each.
pub fn running_net_cost(changes: &[Year]) -> Vec<f64> {
    let mut so_far = 0.0;
    let mut sums = Vec::new();
    for year in changes {
        so_far += year.cost();
        sums.push(so_far);
    }
    sums
}
