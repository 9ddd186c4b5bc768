//! The columns of a parameter sheet, and the units of their numbers.

use crate::error::{Error, Result, Setting};
use crate::import::file::Row;
use crate::import::table::{Header, Numbers, Role, Table};
use crate::import::text::{Heading, Scale};
use crate::study::{Unit, id_of};

const KEY: Role = Role::new("key", "key parameter name parametername variable param");
const VALUE: Role = Role::new(
    "value",
    "value mean basecase basevalue basecasevalue estimate",
);
const LABEL: Role = Role::new("label", "label");
const UNIT: Role = Role::new("unit", "unit units");
const LOW: Role = Role::new(
    "low",
    "low lower min minimum lowerbound lowerlimit lowvalue lowerci cilower lower95%ci \
        95%cilower",
);
const HIGH: Role = Role::new(
    "high",
    "high upper max maximum upperbound upperlimit highvalue upperci ciupper upper95%ci \
        95%ciupper",
);
const DISTRIBUTION: Role = Role::new("distribution", "distribution dist");
/// The standard deviation of a parameter's distribution is the standard error of its value.
const SE: Role = Role::new(
    "se",
    "se standarderror stderr stderror sem sd standarddeviation stddev stdev std",
);
const CV: Role = Role::new("cv", "cv coefficientofvariation");
const EVIDENCE: Role = Role::new("evidence", "evidence");
const SOURCE: Role = Role::new("source", "source reference");

/// The headings of an exported sheet. Only `key` and `value` are needed to read one.
pub const PARAMETER_COLUMNS: [&str; 11] = [
    KEY.id,
    VALUE.id,
    LABEL.id,
    UNIT.id,
    LOW.id,
    HIGH.id,
    DISTRIBUTION.id,
    SE.id,
    CV.id,
    EVIDENCE.id,
    SOURCE.id,
];

/// Whether these are the headings of a parameter sheet.
pub fn is_header(header: &Header) -> bool {
    header.has(KEY) && header.has(VALUE)
}

/// Where the sheet has each thing.
pub struct Columns {
    pub key: usize,
    pub value: Numbers,
    pub low: Option<Numbers>,
    pub high: Option<Numbers>,
    /// The standard error.
    pub se: Option<Numbers>,
    /// The coefficient of variation: the standard error as a share of the value.
    pub cv: Option<Numbers>,
    pub unit: Option<usize>,
    pub label: Option<usize>,
    pub distribution: Option<usize>,
    pub evidence: Option<usize>,
    pub source: Option<usize>,
}

impl Columns {
    /// Finds them in a table, and takes them.
    pub fn take(table: &mut Table) -> Result<Self> {
        let key = table.require(KEY)?;
        let value = table.require(VALUE)?;
        let value = table.numbers(value, VALUE.id, Scale::ONE)?;
        Ok(Self {
            key,
            value,
            // A range and a standard error are in the value's unit, unless they have their own.
            low: take_numbers(table, LOW, value.scale)?,
            high: take_numbers(table, HIGH, value.scale)?,
            se: take_numbers(table, SE, value.scale)?,
            cv: take_numbers(table, CV, Scale::ONE)?,
            unit: table.take(UNIT)?,
            label: table.take(LABEL)?,
            distribution: table.take(DISTRIBUTION)?,
            evidence: table.take(EVIDENCE)?,
            source: table.take(SOURCE)?,
        })
    }

    /// The unit in a row's own cell, if it has a scale, such as "%".
    pub fn scaled_row_unit(&self, row: Row) -> Option<Heading> {
        let column = row.if_filled(self.unit)?;
        let unit = Heading::of_unit(row.cell(column));
        (unit.scale != Scale::ONE).then_some(unit)
    }

    /// A number in a row, converted to the parameter's own `unit`. A refusal calls it `what`.
    pub fn amount(&self, row: Row, mut numbers: Numbers, unit: Unit, what: &str) -> Result<f64> {
        if let Some(row_unit) = self.scaled_row_unit(row) {
            numbers.scale = row_unit.scale;
        }
        if suits(numbers.scale, unit) {
            return numbers.read(row, what);
        }
        let problem = format!(
            "{what} would be {}, which does not suit its unit ({}). Give each row its own unit in \
             a column named unit, or state the column's",
            numbers.scale.in_words(),
            id_of(&unit)
        );
        Err(Error::asking(problem, Setting::Unit, "value=1").at(row.place(numbers.column)))
    }

    /// As [`Columns::amount`], for a column that may be missing or a cell that may be empty.
    pub fn optional_amount(
        &self,
        row: Row,
        numbers: Option<Numbers>,
        unit: Unit,
        what: &str,
    ) -> Result<Option<f64>> {
        match numbers {
            Some(numbers) if row.is_filled(numbers.column) => {
                self.amount(row, numbers, unit, what).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// A row's coefficient of variation, which the row's unit does not scale.
    pub fn coefficient_of_variation(&self, row: Row) -> Result<Option<f64>> {
        match self.cv {
            Some(numbers) if row.is_filled(numbers.column) => numbers.read(row, CV.id).map(Some),
            _ => Ok(None),
        }
    }
}

/// Takes the column for a role, if there is one. `otherwise` is its scale unless it has its own.
fn take_numbers(table: &mut Table, role: Role, otherwise: Scale) -> Result<Option<Numbers>> {
    match table.take(role)? {
        Some(column) => table.numbers(column, role.id, otherwise).map(Some),
        None => Ok(None),
    }
}

/// A cost is never a percentage, a probability is never in thousands, and an age has no scale.
fn suits(scale: Scale, unit: Unit) -> bool {
    match unit {
        Unit::Money => !scale.is_percent(),
        Unit::Probability | Unit::Utility => !scale.multiplies(),
        _ => !unit.is_discrete() || scale == Scale::ONE,
    }
}
