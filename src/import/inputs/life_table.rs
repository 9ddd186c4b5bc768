//! Puts a life table into a study.

use std::sync::Arc;

use super::import::{Import, imported_from};
use crate::analysis::country::life_table::{by_single_age, chance_of_death};
use crate::error::{Error, Key, Phrase, Result};
use crate::import::country::{Measure, NO_END, Pooled};
use crate::model;
use crate::study::{Axis, Evidence, Series, Sex, Study};

/// The table that a study's other-cause mortality reads; with `.male` and `.female` where the model
/// has sexes.
const LIFE_TABLE: &str = "life_table";

fn name_for(sex: Sex) -> String {
    format!("{LIFE_TABLE}.{}", sex.id())
}

/// Whether a study has a life table for each sex.
pub fn is_by_sex(study: &Study) -> bool {
    let has_table = |&sex: &Sex| study.tables.contains_key(&name_for(sex));
    Sex::BOTH.iter().all(has_table)
}

/// `series` is one for everyone, or one for men and one for women.
pub fn replace(import: &mut Import, series: &[&Pooled]) -> Result<()> {
    let first_age = series[0].given.bands[0].ages.start;
    check_first_age(&import.study, first_age)?;
    let mut tables = Vec::new();
    for one in series {
        let origin = imported_from(&one.given.origin.file);
        let first_age = u8::try_from(first_age).map_err(Error::new)?;
        tables.push(new_table(first_age, yearly_chances(one)?, origin));
    }
    let last_age = first_age + tables[0].values.len() - 1;
    import.note(format!(
        "A life table for ages {first_age} to {last_age}. Its last value holds for any later age."
    ));
    if !is_by_single_age(series[0]) {
        import
            .note("Its bands were spread smoothly over single ages, and continued past the last.");
    } else if series[0].measure == Measure::DeathRate {
        import.note("Its death rates were turned into yearly chances, as 1 − exp(−rate).");
    }
    if is_by_sex(&import.study) {
        set_for_each_sex(import, tables);
    } else {
        set_for_everyone(import, tables);
    }
    Ok(())
}

fn new_table(first_age: u8, chances: Vec<f64>, source: String) -> Series {
    Series {
        label: "Yearly chance of death from other causes".to_string(),
        by: Axis::Age,
        first: first_age,
        cv: None,
        evidence: Evidence::Own,
        source,
        values: chances,
    }
}

/// For a model with sexes. A single table stands for both.
fn set_for_each_sex(import: &mut Import, mut tables: Vec<Series>) {
    let men = tables.remove(0);
    let women = tables.pop().unwrap_or_else(|| men.clone());
    set_table(&mut import.study, name_for(Sex::Male), men);
    set_table(&mut import.study, name_for(Sex::Female), women);
    import.note("It replaces the life table of the total population.");
}

/// For a model without sexes. A second table is the women's, and is mixed with the men's.
fn set_for_everyone(import: &mut Import, mut tables: Vec<Series>) {
    let mut table = tables.remove(0);
    if let Some(women) = tables.pop() {
        table.values = mixed(&table.values, &women.values);
        import.note("Men and women were mixed, in equal numbers at the first age.");
    }
    let study = &mut import.study;
    if !study.tables.contains_key(LIFE_TABLE) {
        Arc::make_mut(&mut study.model).other_cause_mortality = LIFE_TABLE.into();
    }
    set_table(study, LIFE_TABLE.into(), table);
}

fn is_by_single_age(series: &Pooled) -> bool {
    let mut bands = series.given.bands.iter();
    bands.all(|band| band.ages.len() == 1 || band.ages.end == NO_END)
}

/// The chance of dying within a year, at each age from the first.
fn yearly_chances(series: &Pooled) -> Result<Vec<f64>> {
    let bands = &series.given.bands;
    if !is_by_single_age(series) {
        let rates = by_single_age(&series.modelled()?.bands).into_iter();
        return Ok(rates
            .skip(bands[0].ages.start)
            .map(chance_of_death)
            .collect());
    }
    let values = bands.iter().map(|band| band.value);
    Ok(match series.measure {
        Measure::Chance => values.collect(),
        _ => values.map(chance_of_death).collect(),
    })
}

fn check_first_age(study: &Study, first_age: usize) -> Result<()> {
    let start_age = model::ages(study)?.start;
    if first_age > start_age {
        let allowed = Phrase::from("at most ")
            .then(Key("cohort.start_age"))
            .then(format!(", {start_age}"));
        let what = "the life table's first age";
        return Err(Error::not_allowed(what, first_age, allowed));
    }
    Ok(())
}

/// Replaces a table, but keeps its uncertainty.
fn set_table(study: &mut Study, name: String, mut table: Series) {
    table.cv = study.tables.get(&name).and_then(|old| old.cv);
    Arc::make_mut(&mut study.tables).insert(name, table);
}

/// The yearly chance of death among the survivors of equal numbers of men and women.
fn mixed(men: &[f64], women: &[f64]) -> Vec<f64> {
    let mut chances = Vec::new();
    let mut male_share = 0.5;
    for (&male, &female) in men.iter().zip(women) {
        let dying: f64 = male_share * male + (1.0 - male_share) * female;
        chances.push(dying.min(1.0));
        male_share = (male_share * (1.0 - male) / (1.0 - dying)).min(1.0);
    }
    chances
}
