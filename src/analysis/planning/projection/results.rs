//! A population's years under each strategy, beside those of the programme so far.

use std::sync::Arc;

use super::spread::{Bands, Figures, Spread};
use super::year::Year;
use crate::analysis::decision::compare::Sampling;
use crate::model::ledger::{Cause, Ledger, Tally};
use crate::numeric::Scalar;
use crate::study::Study;
use crate::study::figures::{Quantity, Registry};
use crate::study::planning::Population;

/// A difference that is less than this share of the figure itself is only rounding.
const ROUNDING: f64 = 1e-9;

/// What each of a study's strategies would bring, year by year.
#[derive(Debug, Clone, PartialEq)]
pub struct Projection {
    pub study: Study,
    pub sampling: Sampling,
    /// The study's, or else an assumed one.
    pub population: Population,
    /// Each year, if the programme so far carries on.
    pub current: Vec<Year>,
    /// By strategy and year.
    pub strategies: Vec<Vec<Year>>,
    /// For some of the strategies, if they have been asked for.
    pub bands: Option<Arc<Bands>>,
    /// The first year of `current`, by age.
    pub(super) first_year: Ledger,
}

/// The first year's cases or deaths at the ages for which a registry has rates.
pub struct AgainstRegistry<'a> {
    pub registry: &'a Registry,
    /// In the model, under the programme so far.
    pub modelled: f64,
    /// At the registry's rates, among the same people.
    pub expected: f64,
}

/// One figure for all of a strategy's years.
#[derive(Debug, Clone, Copy)]
pub enum Total {
    /// Against the programme so far, as is the net cost.
    DeathsPrevented,
    NetCost,
    /// The programme's, in its busiest year.
    PeakColonoscopies,
    /// The programme's, in its dearest year.
    PeakCost,
}

impl Total {
    fn of(self, years: &[Year], differences: &[Year]) -> f64 {
        match self {
            // A plain minus sign would turn no change into −0.
            Self::DeathsPrevented => 0.0 - Year::total(differences).deaths,
            Self::NetCost => Year::total(differences).cost(),
            Self::PeakColonoscopies => peak(years, Year::programme_colonoscopies),
            Self::PeakCost => peak(years, |year| year.programme_cost),
        }
    }
}

fn peak(years: &[Year], figure: fn(&Year) -> f64) -> f64 {
    years.iter().map(figure).fold(0.0, f64::max)
}

impl Projection {
    /// The same, with these bands.
    #[cfg(feature = "web")]
    pub fn with_bands(mut self, bands: Bands) -> Self {
        self.bands = Some(Arc::new(bands));
        self
    }

    /// The calendar year at each place.
    pub fn calendar(&self) -> std::ops::Range<usize> {
        let first = self.study.projection.first_year;
        first..first + self.current.len()
    }

    /// Each year of a strategy, less that of the programme so far. Its cost is the net cost.
    pub fn differences(&self, strategy: usize) -> Vec<Year> {
        Year::differences(&self.strategies[strategy], &self.current)
    }

    /// Whether a strategy is the programme so far, perhaps under another name: ten-yearly from 50
    /// to 70 is ten-yearly from 50 to 75.
    pub fn changes_nothing(&self, strategy: usize) -> bool {
        let figures = |year: &Year| [year.deaths, year.programme_cost, year.care_cost];
        let ours = self.strategies[strategy].iter().flat_map(figures);
        let mut pairs = ours.zip(self.current.iter().flat_map(figures));
        pairs.all(|(ours, current)| (ours - current).abs() <= ROUNDING * current.abs())
    }

    /// How far each of some figures of a strategy moves over the draws. None if it has no bands.
    pub fn spreads(&self, strategy: usize, figures: Figures) -> Option<Vec<Spread>> {
        let bands = self.bands.as_ref()?;
        bands.spreads(&self.study.strategies[strategy], figures)
    }

    /// The 95% interval of each.
    pub fn intervals(&self, strategy: usize, figures: Figures) -> Option<Vec<[f64; 2]>> {
        let spreads = self.spreads(strategy, figures)?;
        let central = figures(&self.strategies[strategy], &self.differences(strategy));
        let pairs = spreads.into_iter().zip(central);
        Some(Vec::from_iter(
            pairs.map(|(spread, value)| spread.interval(value)),
        ))
    }

    /// That of one figure for all the years.
    pub fn interval(&self, strategy: usize, total: Total) -> Option<[f64; 2]> {
        let figures = |years: &[Year], differences: &[Year]| vec![total.of(years, differences)];
        self.intervals(strategy, &figures)?.pop()
    }

    /// How far that figure moves over the draws.
    pub fn spread(&self, strategy: usize, total: Total) -> Option<Spread> {
        let figures = |years: &[Year], differences: &[Year]| vec![total.of(years, differences)];
        self.spreads(strategy, &figures)?.pop()
    }

    /// The standard error that sampling leaves in the central figure, as the bands measure it.
    pub fn sampling_error(&self, strategy: usize, total: Total) -> Option<f64> {
        let share = self.bands.as_ref()?.people as f64 / self.sampling.people as f64;
        Some(self.spread(strategy, total)?.noise * share.sqrt())
    }

    /// The most of something that a strategy has in any year.
    pub fn peak(&self, strategy: usize, figure: fn(&Year) -> f64) -> f64 {
        peak(&self.strategies[strategy], figure)
    }

    /// The same for the programme so far.
    pub fn current_peak(&self, figure: fn(&Year) -> f64) -> f64 {
        peak(&self.current, figure)
    }

    /// Over all the years, against the programme so far.
    pub fn deaths_prevented(&self, strategy: usize) -> f64 {
        self.total(strategy, Total::DeathsPrevented)
    }

    /// One figure for all of a strategy's years.
    pub fn total(&self, strategy: usize, total: Total) -> f64 {
        total.of(&self.strategies[strategy], &self.differences(strategy))
    }

    /// The calendar year from which deaths stay below those of the programme so far.
    pub fn deaths_fall_from(&self, strategy: usize) -> Option<usize> {
        let mut are_lower = Vec::new();
        for (year, current) in self.strategies[strategy].iter().zip(&self.current) {
            are_lower.push(year.deaths < current.deaths * (1.0 - ROUNDING));
        }
        self.start_of_last_run(&are_lower)
    }

    /// Whether its amounts are another country's, so that nothing may be said of payback.
    pub fn lacks_prices(&self) -> bool {
        self.study.missing_prices().is_some()
    }

    /// Whether a strategy ends the programme, or spends less at first and prevents fewer deaths.
    /// It then has no outlay to pay back.
    pub fn is_a_cut(&self, strategy: usize) -> bool {
        let spends_less = self.strategies[strategy][0].cost() < self.current[0].cost();
        self.study.strategies[strategy].is_no_screening()
            || (spends_less && self.deaths_prevented(strategy) < 0.0)
    }

    /// The calendar year from which the net costs so far, undiscounted, stay below nothing. None
    /// for a cut, and for a plan that has no prices.
    pub fn paid_back_in(&self, strategy: usize) -> Option<usize> {
        if self.is_a_cut(strategy) || self.lacks_prices() {
            return None;
        }
        let mut cost_so_far = 0.0;
        let mut current_cost_so_far = 0.0;
        let mut has_saved = Vec::new();
        for (year, current) in self.strategies[strategy].iter().zip(&self.current) {
            cost_so_far += year.cost();
            current_cost_so_far += current.cost();
            has_saved.push(cost_so_far < current_cost_so_far * (1.0 - ROUNDING));
        }
        self.start_of_last_run(&has_saved)
    }

    /// The calendar year from which something holds to the end. None if it fails in the last.
    fn start_of_last_run(&self, holds: &[bool]) -> Option<usize> {
        let years = holds.iter().rev().take_while(|&&holds| holds).count();
        (years > 0).then(|| self.calendar().end - years)
    }

    /// For each of the study's series of incidence or mortality.
    pub fn against_registries(&self) -> Vec<AgainstRegistry<'_>> {
        let mut comparisons = Vec::new();
        for registry in self.study.registry.iter() {
            let is_counted = match registry.of {
                Quantity::Incidence => Tally::is_case,
                Quantity::Mortality => |tally| tally == Tally::Death(Cause::Cancer),
                _ => continue,
            };
            let mut comparison = AgainstRegistry {
                registry,
                modelled: 0.0,
                expected: 0.0,
            };
            for (band, rate) in registry.rates.iter().enumerate() {
                let ages = registry.ages_of(band);
                let person_years = self
                    .first_year
                    .count_at(&ages, |tally| tally == Tally::Alive);
                comparison.modelled += self.first_year.count_at(&ages, is_counted);
                comparison.expected += person_years * rate / Registry::PERSON_YEARS;
            }
            comparisons.push(comparison);
        }
        comparisons
    }
}

impl AgainstRegistry<'_> {
    /// How many times the registry's figure the model's is.
    pub fn ratio(&self) -> f64 {
        self.modelled.share_of(self.expected)
    }
}
