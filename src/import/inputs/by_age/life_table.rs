//! Puts a life table into a study.

use std::sync::Arc;

use super::AgeSeries;
use crate::error::{Error, Result};
use crate::import::inputs::import::Import;
use crate::model;
use crate::study::{Axis, Evidence, Series, Unit};

/// The table that a study's other-cause mortality reads; with `.male` and `.female` where the model has sexes.
const LIFE_TABLE: &str = "life_table";

fn names_by_sex() -> [String; 2] {
    ["male", "female"].map(|sex| format!("{LIFE_TABLE}.{sex}"))
}

impl Import {
    pub(super) fn has_life_table_by_sex(&self) -> bool {
        names_by_sex()
            .iter()
            .all(|name| self.study.tables.contains_key(name))
    }

    /// `sexes` holds yearly chances of death, or else death rates.
    pub(super) fn life_table(
        &mut self,
        mut sexes: Vec<AgeSeries>,
        has_rates: bool,
        origin: &str,
    ) -> Result<()> {
        for sex in &mut sexes {
            for (band, value) in sex.bands.iter().zip(&mut sex.values) {
                if band.years > 1 {
                    let place = format!("row {}", band.row.line());
                    return Err(Error::new("a life table needs single years of age").at(place));
                }
                if has_rates {
                    *value = -libm::expm1(-*value);
                }
                let checked = Unit::Probability.check("the yearly chance of death", *value);
                checked.map_err(|error| error.at(band.row.place(sex.column)))?;
            }
        }
        let first_age = sexes[0].bands[0].first;
        let last_age = first_age + sexes[0].bands.len() - 1;
        let start = model::ages(&self.study)?.start;
        if first_age > start {
            let allowed = format!("at most cohort.start_age, {start}");
            return Err(Error::not_allowed(
                "the life table's first age",
                first_age,
                allowed,
            ));
        }
        self.note(format!(
            "A life table for ages {first_age} to {last_age}. Its last value holds for any later age."
        ));
        if has_rates {
            self.understood
                .push("Its death rates were turned into yearly chances, as 1 − exp(−rate).".into());
        }
        let values = sexes.into_iter().map(|sex| sex.values).collect();
        self.set_life_table(u8::try_from(first_age).map_err(Error::new)?, values, origin);
        Ok(())
    }

    /// `values` has one column for everyone, or one for men and one for women.
    fn set_life_table(&mut self, first: u8, values: Vec<Vec<f64>>, source: &str) {
        let tables = if self.has_life_table_by_sex() {
            self.understood
                .push("It replaces the life table of the total population.".into());
            names_by_sex()
                .into_iter()
                .zip(values.iter().cycle().cloned())
                .collect()
        } else {
            if !self.study.tables.contains_key(LIFE_TABLE) {
                Arc::make_mut(&mut self.study.model).other_cause_mortality = LIFE_TABLE.into();
            }
            if values.len() > 1 {
                self.understood
                    .push("Men and women were mixed, in equal numbers at the first age.".into());
            }
            vec![(LIFE_TABLE.to_string(), mixed(&values))]
        };
        for (name, values) in tables {
            let cv = self.study.tables.get(&name).and_then(|table| table.cv);
            let (label, source) = (
                "Yearly chance of death from other causes".to_string(),
                source.to_string(),
            );
            let table = Series {
                label,
                by: Axis::Age,
                first,
                cv,
                evidence: Evidence::Assumed,
                source,
                values,
            };
            Arc::make_mut(&mut self.study.tables).insert(name, table);
        }
    }
}

/// The yearly chance of death among the survivors of equal groups.
fn mixed(groups: &[Vec<f64>]) -> Vec<f64> {
    let [men, women] = groups else {
        return groups.concat();
    };
    let mut male_share = 0.5;
    let year = |(&male, &female): (&f64, &f64)| {
        let dying = male_share * male + (1.0 - male_share) * female;
        male_share = (male_share * (1.0 - male) / (1.0 - dying)).min(1.0);
        dying.min(1.0)
    };
    men.iter().zip(women).map(year).collect()
}
