//! The number that a cell of a table by age stands for, in its unit.

use super::headings::{VALUES, ValueColumn};
use super::labels::Age;
use super::measure::Measure;
use crate::error::{Error, Result, Setting};
use crate::import::file::Row;
use crate::import::listing::quoted;
use crate::import::table::{Numbers, Table};
use crate::import::text::{Decimal, Reading, Scale, is_among, is_missing, number_in};

/// What registries write for no cases, and for too few to publish.
const NIL: &str = "- – —";
const WITHHELD: &str = "suppressed unreliable * ** ~ ^ x c";
/// From this age, a registry's figure that is withheld is too large to take for nothing.
const COMMON_FROM: usize = 45;
/// The United Nations' CSV files are in thousands, and do not say so.
const IN_THOUSANDS: &str = "PopMale PopFemale PopTotal";

/// What a cell holds.
#[derive(Clone, Copy)]
pub enum Cell {
    Number(f64),
    /// The number that stands for a registry's mark for none or for few.
    StandIn(f64),
    Missing,
}

/// The cells of one column that hold one measure.
#[derive(Clone, Copy)]
pub struct Cells {
    numbers: Numbers,
    measure: Measure,
    /// Whether the file or the user stated a unit.
    pub has_unit: bool,
}

impl Cells {
    /// Settles their unit.
    pub fn new(table: &mut Table, of: &ValueColumn, measure: Measure) -> Result<Self> {
        let column = of.column;
        let roles = [
            of.sex.map_or("", |sex| sex.id()),
            measure.role().id,
            VALUES.id,
        ];
        let stated = roles.into_iter().find(|role| table.has_stated_unit(role));
        let heading = table.header.text(column);
        let numbers = if stated.is_none() && is_among(heading, IN_THOUSANDS) {
            let line = format!(
                "{} was read in thousands, as the UN has it.",
                quoted(heading)
            );
            table.account.caution(line);
            let scale = Scale::multiple(1000.0);
            Numbers { column, scale }
        } else {
            let otherwise = table.remarks.scale(|unit| match measure {
                Measure::People => unit.scale.multiplies(),
                Measure::Incidence | Measure::Mortality => unit.scale.is_per_people(),
                // A life table's "per 100,000" may be about its survivors.
                Measure::Chance | Measure::DeathRate => {
                    unit.scale.divides() && !are_fractions(table, column)
                }
                _ => false,
            });
            table.numbers(column, stated.unwrap_or(measure.role().id), otherwise)?
        };
        if measure == Measure::People {
            check_counts_people(table, numbers, stated.is_some())?;
        }
        Ok(Self {
            numbers,
            measure,
            has_unit: numbers.scale != Scale::ONE || stated.is_some(),
        })
    }

    /// That of one row, which is of this age.
    pub fn read(self, row: Row, age: Age) -> Result<Cell> {
        let cell = row.cell(self.numbers.column);
        let is_withheld = is_among(&cell.to_lowercase(), WITHHELD);
        if self.measure.is_of_registry() && age != Age::Total {
            let is_young = !matches!(age, Age::Band(ages) if ages.first >= COMMON_FROM);
            let limit = cell.strip_prefix('<').and_then(number_in);
            if is_among(cell, NIL) || (is_young && is_withheld) {
                return Ok(Cell::StandIn(0.0));
            } else if let Some(limit) = limit.filter(|_| self.measure.is_count()) {
                return Ok(Cell::StandIn(limit / 2.0));
            }
        }
        if is_missing(cell) || is_withheld {
            return Ok(Cell::Missing);
        }
        let number = self.numbers.read_like_others(row, self.measure.name())?;
        Ok(Cell::Number(number))
    }
}

/// Whether a column's numbers are all from 0 to 1, and not just those two.
pub fn are_fractions(table: &Table, column: usize) -> bool {
    let read = |row: &Row| row.number_like_others(column, "").ok();
    let mut numbers = table.rows.iter().filter_map(read);
    numbers.clone().all(|it| it <= 1.0) && numbers.any(|it| it.fract() != 0.0)
}

/// Refuses shares. Nor do people come in thousandths, so "125.000" may have a point between the
/// thousands.
fn check_counts_people(table: &Table, numbers: Numbers, has_stated_unit: bool) -> Result<()> {
    let Numbers { column, scale } = numbers;
    if scale.divides() {
        let column = table.header.describe(column);
        let problem = format!("{column} holds shares, but a population needs numbers of people");
        return Err(Error::new(problem));
    }
    let has_decimal_point = |cell: &str| Reading::of(cell).decimal_mark() == Some(Decimal::Point);
    let is_settled = has_stated_unit
        || scale != Scale::ONE
        || table.header.sheet.decimal.is_some()
        || table.cells(column).any(has_decimal_point);
    let is_doubtful = |cell: &str| cell.contains('.') && Reading::of(cell).is_ambiguous();
    match table.rows.iter().find(|row| is_doubtful(row.cell(column))) {
        Some(row) if !is_settled => {
            let problem = format!(
                "the number of people {} is ambiguous: say which decimal mark the file has",
                quoted(row.cell(column))
            );
            Err(Error::asking(problem, Setting::Decimal, "").at(row.place(column)))
        }
        _ => Ok(()),
    }
}
