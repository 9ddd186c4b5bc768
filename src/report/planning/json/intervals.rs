//! The 95% intervals of a projection, each from low to high.

use indexmap::IndexMap;
use serde::Serialize;

use crate::analysis::planning::projection::{Projection, Total, Year};

/// Those of one year, by the name of the figure.
pub type YearIntervals = IndexMap<&'static str, [f64; 2]>;

/// A figure, from a year and its difference from the programme so far.
type Figure = fn(&Year, &Year) -> f64;

const FIGURES: [(&str, Figure); 8] = [
    ("positives", |year, _| year.positives),
    ("colonoscopies", |year, _| year.colonoscopies()),
    ("programme_colonoscopies", |year, _| {
        year.programme_colonoscopies()
    }),
    ("cases", |year, _| year.cases()),
    ("deaths", |year, _| year.deaths),
    ("deaths_prevented", |_, difference| 0.0 - difference.deaths),
    ("programme_cost", |year, _| year.programme_cost),
    ("net_cost", |_, difference| difference.cost()),
];

/// Those of one strategy.
#[derive(Serialize)]
pub struct IntervalsJson {
    /// Over all the years, as is the net cost.
    deaths_prevented: [f64; 2],
    net_cost: [f64; 2],
    peak_colonoscopies: [f64; 2],
    peak_cost: [f64; 2],
    /// From the first year on.
    pub by_year: Vec<YearIntervals>,
}

impl IntervalsJson {
    /// None for a strategy that has no bands.
    pub fn new(projection: &Projection, strategy: usize) -> Option<Self> {
        let mut by_year = vec![YearIntervals::new(); projection.calendar().len()];
        for (name, figure) in FIGURES {
            let in_each_year = |years: &[Year], differences: &[Year]| {
                let pairs = years.iter().zip(differences);
                pairs.map(|(year, change)| figure(year, change)).collect()
            };
            let intervals = projection.intervals(strategy, &in_each_year)?;
            for (year, interval) in by_year.iter_mut().zip(intervals) {
                year.insert(name, interval);
            }
        }
        Some(Self {
            deaths_prevented: projection.interval(strategy, Total::DeathsPrevented)?,
            net_cost: projection.interval(strategy, Total::NetCost)?,
            peak_colonoscopies: projection.interval(strategy, Total::PeakColonoscopies)?,
            peak_cost: projection.interval(strategy, Total::PeakCost)?,
            by_year,
        })
    }
}
