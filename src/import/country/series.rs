//! A table by age, as a series for each measure and sex.

use std::collections::BTreeMap;

use indexmap::IndexMap;

use super::choice::Choices;
use super::clues::Clues;
use super::layout::{AGE, ValueColumn, indicators};
use super::measure::Measure;
use super::pooling::{Entry, Group, Pooling};
use super::sexes::Sexes;
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::file::sheet::Row;
use crate::import::listing::{quoted_list, rows_named};
use crate::import::table::Table;
use crate::import::table::units::Numbers;
use crate::import::text::ages::Ages;
use crate::import::text::number::number_in;
use crate::import::text::scale::Scale;
use crate::import::text::spelling::{is_among, letters_and_digits};
use crate::import::text::summary::is_summary;
use crate::study::Sex;
use crate::study::figures::country::AgeSeries;

/// What stands for an age that is not known.
const UNKNOWN_AGE: &str = "unk unknown nunk ageunknown notstated yopen";
/// What stands for all ages, besides the usual words for a total.
const ALL_AGES: &str = "allages agestandardised agestandardized asr";
/// What stands for a number that is not known.
const MISSING: [&str; 6] = ["", ".", "..", "...", ":", "NA"];

/// A table by age whose columns have been taken.
pub struct ByAge {
    columns: Vec<ValueColumn>,
    /// None where the ages run across.
    ages: Option<usize>,
    sexes: Sexes,
    indicators: Vec<usize>,
}

impl ByAge {
    /// Takes the columns, and settles what the numbers are where no heading says.
    pub fn take(table: &mut Table, mut columns: Vec<ValueColumn>, clues: &Clues) -> Result<Self> {
        let ages = match columns[0].ages {
            Some(_) => None,
            None => Some(table.require(AGE)?),
        };
        if let Some(column) =
            ages.filter(|&column| table.heading(column).mentions("months weeks days"))
        {
            let column = table.header.describe(column);
            return Err(Error::new(format!("the ages in {column} must be in years")));
        }
        let mut indicators = indicators(&table.header);
        if columns[0].measure.is_some() {
            indicators.clear();
        } else if indicators.is_empty() {
            let measure = inferred_measure(table, &columns, clues);
            for column in &mut columns {
                column.measure = Some(measure);
            }
        }
        for &column in &indicators {
            table.assign(column, "indicator");
        }
        for each in &columns {
            table.assign(
                each.column,
                each.measure.map_or("value", |measure| measure.role().id),
            );
        }
        let in_headings = columns.iter().any(|column| column.sex.is_some());
        Ok(Self {
            sexes: Sexes::find(table, clues, in_headings),
            columns,
            ages,
            indicators,
        })
    }

    /// The columns in which the rows of one place, year and site differ.
    pub fn keys(&self) -> Vec<usize> {
        let keys = self.ages.into_iter().chain(self.sexes.column);
        keys.chain(self.indicators.iter().copied()).collect()
    }

    /// From the rows that are left after the `choices`.
    pub fn read(&self, table: &mut Table, choices: &Choices) -> Result<Vec<AgeSeries>> {
        self.leave_out_other_indicators(table)?;
        self.leave_out_other_ages(table);
        let mut groups: IndexMap<(Measure, Option<Sex>), Group> = IndexMap::new();
        let mut missing = Vec::new();
        for (each, numbers) in self.columns.iter().zip(self.numbers(table)?) {
            for &row in &table.rows {
                let Some(measure) = each.measure.or_else(|| self.indicated(row)) else {
                    continue;
                };
                if MISSING.contains(&row.cell(each.column)) {
                    missing.push(row.line());
                    continue;
                }
                let sex = each
                    .sex
                    .map_or_else(|| self.sexes.of(row), |sex| Ok(Some(sex)))?;
                let group = groups.entry((measure, sex)).or_insert_with(|| Group {
                    measure,
                    sex,
                    has_unit: numbers.scale != Scale::ONE,
                    by_ages: BTreeMap::new(),
                });
                group
                    .by_ages
                    .entry(self.ages_of(row, each)?)
                    .or_default()
                    .push(Entry {
                        row,
                        column: each.column,
                        value: numbers.read_like_others(row, measure.name())?,
                    });
            }
        }
        if groups.is_empty() {
            return Err(Error::new("there are no figures by age below the header"));
        }
        if !missing.is_empty() {
            missing.sort_unstable();
            missing.dedup();
            table
                .account
                .caution(format!("{}: a figure is missing.", rows_named(&missing)));
        }

        let groups: Vec<Group> = groups.into_values().collect();
        let is_of_registry = self.columns[0].is_of_registry;
        Pooling::new(table, choices, &groups, is_of_registry).series(&groups, &mut table.account)
    }

    /// Each column with its unit.
    fn numbers(&self, table: &mut Table) -> Result<Vec<Numbers>> {
        let mut all = Vec::new();
        for alike in self
            .columns
            .chunk_by(|one, next| one.measure == next.measure)
        {
            let indicated = table.rows.first().and_then(|&row| self.indicated(row));
            let measure = alike[0].measure.or(indicated).unwrap_or(Measure::People);
            let in_titles = table.remarks.scale(|unit| match measure {
                Measure::People => unit.scale.multiplies(),
                Measure::Cases | Measure::Deaths => false,
                _ => unit.scale.is_per_people(),
            });
            let columns: Vec<usize> = alike.iter().map(|each| each.column).collect();
            all.extend(table.all_numbers(&columns, measure.role().id, in_titles)?);
        }
        Ok(all)
    }

    fn ages_of(&self, row: Row, values: &ValueColumn) -> Result<Ages> {
        if let Some(ages) = values.ages {
            return Ok(ages);
        }
        let column = self.ages.unwrap_or_default();
        let written = row.text(column, "the age")?;
        let refusal = || Error::not_allowed("the age", written, Ages::ALLOWED);
        Ages::of(written).ok_or_else(|| refusal().at(row.place(column)))
    }

    fn indicator(&self, row: Row) -> String {
        let cells: Vec<&str> = self
            .indicators
            .iter()
            .map(|&column| row.cell(column))
            .collect();
        cells.join(" ")
    }

    fn indicated(&self, row: Row) -> Option<Measure> {
        Measure::named_in(&self.indicator(row))
    }

    /// A life table in long form also has rows of life expectancy, of its own deaths, and more.
    fn leave_out_other_indicators(&self, table: &mut Table) -> Result<()> {
        if self.indicators.is_empty() {
            return Ok(());
        }
        let measures: Vec<Measure> = table
            .rows
            .iter()
            .filter_map(|&row| self.indicated(row))
            .collect();
        if measures.is_empty() {
            let names = table.rows.iter().map(|&row| self.indicator(row));
            let names = quoted_list(names.collect::<indexmap::IndexSet<String>>());
            let problem =
                format!("it holds {names}, which is no life table, population or registry");
            let problem = Phrase::from(problem).then(". If it is one, say what its numbers are");
            return Err(Error::saying(
                problem.see(Setting::Column, "people=HEADING"),
            ));
        }
        let only = [Measure::Chance, Measure::DeathRate]
            .into_iter()
            .find(|each| measures.contains(each));
        table.leave_out("another indicator", |row| {
            let measure = self.indicated(row);
            measure.is_none() || (only.is_some() && measure != only)
        });
        Ok(())
    }

    fn leave_out_other_ages(&self, table: &mut Table) {
        let Some(column) = self.ages else {
            return caution_about_unknown_ages(table);
        };
        let is_one_of =
            |row: Row, list: &str| is_among(&letters_and_digits(row.cell(column)), list);
        let is_total = |row: Row| is_summary(row.cell(column)) || is_one_of(row, ALL_AGES);
        table.leave_out("a total of all ages", is_total);
        let is_filled = |row: Row| self.columns.iter().any(|each| row.is_filled(each.column));
        let is_note = |row: Row| !is_filled(row) && Ages::of(row.cell(column)).is_none();
        table.leave_out("a note, with no figures", is_note);
        table.leave_out("the age is not known", |row| is_one_of(row, UNKNOWN_AGE));
    }
}

/// Where the ages run across, those of unknown age have a column.
fn caution_about_unknown_ages(table: &mut Table) {
    for column in table.free_columns() {
        let is_unknown = is_among(&letters_and_digits(table.header.text(column)), UNKNOWN_AGE);
        if is_unknown && table.cells(column).any(|cell| !["", "0"].contains(&cell)) {
            let column = table.header.describe(column);
            table
                .account
                .caution(format!("Those of unknown age, in {column}, are left out."));
        }
    }
}

/// By the text around the table, or else by the size of the numbers. The user is told.
fn inferred_measure(table: &mut Table, columns: &[ValueColumn], clues: &Clues) -> Measure {
    let is_small = |cell: &str| number_in(cell).is_some_and(|number| number < 1.0);
    let (measure, from) = match clues.measure() {
        Some(inferred) => (inferred.value, inferred.from),
        None if table.is_mostly(columns[0].column, is_small) => (Measure::Chance, "their size"),
        None => (Measure::People, "their size"),
    };
    let name = measure.name();
    let line = format!("The numbers were read as {name}, going by {from}. If they are not, say so");
    let example = format!("cases={}", table.header.text(columns[0].column));
    table
        .account
        .caution(Phrase::from(line).see(Setting::Column, example).then("."));
    measure
}
