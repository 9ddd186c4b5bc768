//! One series of a table, and what its figures are as yearly rates.

use std::ops::RangeInclusive;

use super::measure::Measure;
use super::tiling::NO_END;
use crate::analysis::country::draft::EXPECTANCY_AGE;
use crate::analysis::country::life_table::{death_rate, expectancy_under};
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::table::{Meanings, Table};
use crate::limits::AGES;
use crate::study::figures::country::{AgeSeries, Band};

/// What the user can say that a life table's figure for a band is for.
const SPANS: [&str; 2] = ["yearly", "whole-band"];
/// Life expectancy at 60 is within this in every country, for men and for women.
const EXPECTANCY: RangeInclusive<f64> = 13.0..=32.0;

/// A year's figures of one measure and sex, in plain units.
#[derive(Clone)]
pub struct Pooled {
    /// Survivors have been turned into chances of death.
    pub measure: Measure,
    /// In the file's own bands, of which an open one ends at [`NO_END`]. A chance of death is for its
    /// whole band.
    pub given: AgeSeries,
}

impl Pooled {
    /// With rates in place of chances, and only the ages that are modelled.
    pub fn modelled(&self) -> Result<AgeSeries> {
        let mut bands: Vec<Band> = Vec::new();
        for Band { ages, value } in &self.given.bands {
            let value = match self.measure {
                // Everyone dies in the last band, which says nothing of how fast.
                Measure::Chance if ages.end == NO_END || *value >= 1.0 => break,
                Measure::Chance => death_rate(*value) / ages.len() as f64,
                _ => *value,
            };
            if ages.start < AGES {
                let ages = ages.start..ages.end.min(AGES);
                bands.push(Band { ages, value });
            } else if let Some(oldest) = bands.last_mut().filter(|_| self.measure.is_count()) {
                oldest.value += value;
            }
        }
        if bands.is_empty() {
            let error = Error::new("there is no figure for any age that is modelled");
            return Err(error.at(self.measure.name()));
        }
        Ok(AgeSeries {
            bands,
            ..self.given.clone()
        })
    }

    /// Settles whether a life table's figures are each for one year or for a whole band, or asks.
    /// It has been read as its measure says, which for a bare "mortality" says nothing: `is_bare`.
    pub fn settle_span(&mut self, table: &mut Table, is_bare: bool) -> Result<()> {
        let bands = &self.given.bands;
        let mut of_old = bands
            .iter()
            .filter(|band| band.ages.start >= EXPECTANCY_AGE);
        if !(is_bare || self.measure == Measure::Chance) || !of_old.any(is_wide) {
            return Ok(());
        }
        let mut readings = [Measure::DeathRate, Measure::Chance].map(|measure| Self {
            measure,
            ..self.clone()
        });
        if !is_bare {
            let bands = &mut readings[0].given.bands;
            bands.retain(|band| band.value < 1.0);
            bands
                .iter_mut()
                .for_each(|band| band.value = death_rate(band.value));
        }
        let [if_yearly, if_whole] = readings.each_ref().map(|it| {
            it.modelled()
                .map_or(0.0, |it| expectancy_under(&it.bands, EXPECTANCY_AGE))
        });
        let [yearly, whole] = SPANS;
        let proposed = match [if_yearly, if_whole].map(|it| EXPECTANCY.contains(&it)) {
            [true, false] if is_bare => Some(yearly),
            [false, true] => Some(whole),
            [true, _] if is_bare || if_whole > *EXPECTANCY.end() => None,
            _ => Some(if is_bare { yearly } else { whole }),
        };
        let headed = if is_bare {
            Measure::Mortality
        } else {
            Measure::Chance
        };
        let name = headed.role().id;
        let span = table.stated_meaning(name, &SPANS).or(proposed);
        table.offer(
            "Each figure for a band",
            &Meanings::from([(name, span)]),
            &SPANS,
        );
        let Some(span) = span else {
            let problem = Phrase::from(format!(
                "life expectancy at 60 is {if_yearly:.0} years if each figure is for one year, and \
                 {if_whole:.0} if it is for its whole band of ages. Say whether it is for a year"
            ));
            let problem = problem
                .see(Setting::Value, format!("{yearly}={name}"))
                .then(" or for the band");
            return Err(Error::saying(
                problem.see(Setting::Value, format!("{whole}={name}")),
            ));
        };
        let [as_yearly, as_whole] = readings;
        *self = if span == yearly { as_yearly } else { as_whole };
        Ok(())
    }
}

/// Whether a band has an end, and more than one year of age.
pub fn is_wide(band: &Band) -> bool {
    band.ages.len() > 1 && band.ages.end < NO_END
}
