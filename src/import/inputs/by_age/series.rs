//! Reads the figures of a table by age, for everyone or for each sex.

use super::ages::{Band, bands};
use super::columns::{Candidates, Quantity};
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::file::sheet::Row;
use crate::import::table::Table;
use crate::import::table::roles::Role;
use crate::import::table::units::Numbers;
use crate::import::text::number::{Decimal, Reading};
use crate::import::text::scale::Scale;
use crate::import::text::spelling::{is_among, letters_and_digits};
use crate::import::text::vocabulary::{Meaning, meaning_of};
use crate::study::Sex;

/// A column that says which sex each row is for.
const SEX: Role = Role {
    id: "sex",
    names: "sex gender",
};
/// What such a column has in a row for men and women together.
const TOGETHER: &str = "t total all both bothsexes persons";

/// Figures for everyone, or for one sex, in order of age.
pub struct AgeSeries<'a> {
    pub bands: Vec<Band<'a>>,
    /// One for each band, in plain units.
    pub values: Vec<f64>,
    /// The column that they were read from.
    pub column: usize,
}

impl<'a> AgeSeries<'a> {
    fn read(table: &Table, rows: &[Row<'a>], age_column: usize, numbers: Numbers) -> Result<Self> {
        let bands = bands(table, rows, age_column)?;
        let mut values = Vec::new();
        for band in &bands {
            values.push(numbers.read_like_others(band.row, "the value")?);
        }
        Ok(Self {
            bands,
            values,
            column: numbers.column,
        })
    }

    fn has_same_ages(&self, other: &Self) -> bool {
        let mut pairs = self.bands.iter().zip(&other.bands);
        self.bands.len() == other.bands.len() && pairs.all(|(own, its)| own.has_same_ages(its))
    }
}

/// A series for men and one for women, from a column each.
pub fn from_columns_by_sex<'a>(
    table: &mut Table<'a>,
    age_column: usize,
    candidates: &Candidates,
) -> Result<Vec<AgeSeries<'a>>> {
    let mut columns = Vec::new();
    for sex in Sex::BOTH {
        let of_sex = candidates.of_sex(sex);
        columns.push(take_numbers(table, sex.id(), candidates.quantity, of_sex)?);
    }
    let mut series = Vec::new();
    for numbers in columns {
        series.push(AgeSeries::read(table, &table.rows, age_column, numbers)?);
    }
    Ok(series)
}

/// One series for everyone; or, where the rows are by sex, one for men and one for women over the
/// same ages.
pub fn from_one_column<'a>(
    table: &mut Table<'a>,
    age_column: usize,
    candidates: &Candidates,
) -> Result<Vec<AgeSeries<'a>>> {
    let quantity = candidates.quantity;
    let numbers = take_numbers(table, quantity.role().id, quantity, &candidates.everyone)?;
    let Some(sex_column) = take_sex_column(table)? else {
        let everyone = AgeSeries::read(table, &table.rows, age_column, numbers)?;
        return Ok(vec![everyone]);
    };
    let read = |sex: Sex| {
        let mut rows = table.rows.clone();
        rows.retain(|row| sex_in(row.cell(sex_column)) == Some(sex));
        AgeSeries::read(table, &rows, age_column, numbers)
    };
    let men = read(Sex::Male)?;
    let women = read(Sex::Female)?;
    if !men.has_same_ages(&women) {
        return Err(Error::new("men and women must have rows for the same ages"));
    }
    Ok(vec![men, women])
}

/// Takes the column that parts the rows into men's and women's, if it says nothing else, and leaves
/// out the rows for both together.
fn take_sex_column(table: &mut Table) -> Result<Option<usize>> {
    let Some(column) = table.header.find(SEX)? else {
        return Ok(None);
    };
    let has_rows = |sex: Sex| table.cells(column).any(|cell| sex_in(cell) == Some(sex));
    let is_understood =
        |cell: &str| sex_in(cell).is_some() || is_among(&letters_and_digits(cell), TOGETHER);
    let has_both_sexes = has_rows(Sex::Male) && has_rows(Sex::Female);
    if !has_both_sexes || !table.cells(column).all(is_understood) {
        return Ok(None);
    }
    table.assign(column, SEX.id);
    let is_for_both = |row: Row| sex_in(row.cell(column)).is_none();
    table.leave_out("men and women together", is_for_both);
    Ok(Some(column))
}

fn sex_in(cell: &str) -> Option<Sex> {
    let word = letters_and_digits(cell);
    if word == "m" || meaning_of(&word) == Meaning::Male {
        Some(Sex::Male)
    } else if word == "f" || word == "w" || meaning_of(&word) == Meaning::Female {
        Some(Sex::Female)
    } else {
        None
    }
}

/// Takes the one column among `columns` for a role, and settles its unit.
fn take_numbers(
    table: &mut Table,
    role: &'static str,
    quantity: Quantity,
    columns: &[usize],
) -> Result<Numbers> {
    let Some(column) = table.take_among(role, columns)? else {
        return Err(no_figures());
    };
    let in_title = scale_in_title(table, column, quantity);
    let unit_role = role_with_stated_unit(table, role, quantity);
    let numbers = table.numbers(column, unit_role, in_title)?;
    if quantity == Quantity::People {
        check_counts_people(table, numbers)?;
    }
    Ok(numbers)
}

/// Refuses a table that has ages and nothing else.
pub fn no_figures() -> Error {
    Error::new("there are no figures")
}

/// People come in thousands and risks per thousand. A title's "per 100,000" may also be about
/// another column, as it must be if this one holds only fractions.
fn scale_in_title(table: &Table, column: usize, quantity: Quantity) -> Scale {
    let is_fraction = |row: &Row| {
        let value = row.number_like_others(column, "");
        value.is_ok_and(|value| value <= 1.0)
    };
    let are_fractions = table.rows.iter().all(is_fraction);
    let may_be_multiplied = matches!(quantity, Quantity::People | Quantity::Unnamed);
    let may_be_divided = quantity != Quantity::People && !are_fractions;
    table.remarks.scale(|phrase| {
        if phrase.scale.divides() {
            may_be_divided
        } else {
            may_be_multiplied
        }
    })
}

/// The role under which the user stated a column's unit, or else the column's `own`. The unit of
/// "people" or "probability" holds for the columns of both sexes.
fn role_with_stated_unit(table: &Table, own: &'static str, quantity: Quantity) -> &'static str {
    let mut roles = vec![own, quantity.role().id];
    if quantity == Quantity::Unnamed {
        roles.push(Quantity::People.role().id);
        roles.push(Quantity::Probability.role().id);
    }
    let is_stated = |role: &&str| table.has_stated_unit(role);
    roles.into_iter().find(is_stated).unwrap_or(own)
}

fn check_counts_people(table: &Table, numbers: Numbers) -> Result<()> {
    if numbers.scale.divides() {
        let column = table.header.describe(numbers.column);
        return Err(Error::new(format!(
            "{column} holds shares, but a population needs numbers of people"
        )));
    }
    if numbers.scale == Scale::ONE {
        check_no_point_between_thousands(table, numbers.column)?;
    }
    Ok(())
}

/// People do not come in thousandths, so "125.000" is likely to have a point between the thousands.
fn check_no_point_between_thousands(table: &Table, column: usize) -> Result<()> {
    let has_decimal_point = |cell: &str| Reading::of(cell).decimal_mark() == Some(Decimal::Point);
    if table.header.sheet.decimal.is_some() || table.cells(column).any(has_decimal_point) {
        return Ok(());
    }
    for row in &table.rows {
        let cell = row.cell(column);
        if cell.contains('.') && Reading::of(cell).is_ambiguous() {
            let problem = Phrase::from(format!(
                "the number of people \"{cell}\" is ambiguous: say which decimal mark the file has"
            ))
            .see(Setting::Decimal, "");
            return Err(Error::saying(problem).at(row.place(column)));
        }
    }
    Ok(())
}
