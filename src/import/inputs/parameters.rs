//! The parameter sheet.

use indexmap::IndexMap;

use super::import::Import;
use crate::error::{Error, Result};
use crate::import::file::sheet::Row;
use crate::import::listing::{listed, quoted};
use crate::import::table::Table;
use crate::import::table::header::Header;
use crate::import::table::roles::Role;
use crate::import::table::units::Numbers;
use crate::import::text::heading::Heading;
use crate::import::text::scale::Scale;
use crate::import::text::spelling::normalised;
use crate::import::text::summary::Summary;
use crate::import::typed_value;
use crate::study::{Parameter, Study, Unit, Value, from_id, id_of};

const KEY: Role = Role {
    id: "key",
    names: "key parameter name parametername variable param",
};
const VALUE: Role = Role {
    id: "value",
    names: "value mean basecase basevalue basecasevalue estimate",
};
const LABEL: Role = Role {
    id: "label",
    names: "label",
};
const UNIT: Role = Role {
    id: "unit",
    names: "unit units",
};
const LOW: Role = Role {
    id: "low",
    names: "low lower min minimum lowerbound lowerlimit lowvalue lowerci cilower lower95%ci 95%cilower",
};
const HIGH: Role = Role {
    id: "high",
    names: "high upper max maximum upperbound upperlimit highvalue upperci ciupper upper95%ci 95%ciupper",
};
const DISTRIBUTION: Role = Role {
    id: "distribution",
    names: "distribution dist",
};
/// The standard deviation of a parameter's distribution is the standard error of its value.
const SE: Role = Role {
    id: "se",
    names: "se standarderror stderr stderror sem sd standarddeviation stddev stdev std",
};
const CV: Role = Role {
    id: "cv",
    names: "cv coefficientofvariation",
};
const EVIDENCE: Role = Role {
    id: "evidence",
    names: "evidence",
};
const SOURCE: Role = Role {
    id: "source",
    names: "source reference",
};

/// The headings of an exported sheet. Only `key` and `value` are needed to read one.
pub const PARAMETER_COLUMNS: [&str; 11] = [
    "key",
    "value",
    "label",
    "unit",
    "low",
    "high",
    "distribution",
    "se",
    "cv",
    "evidence",
    "source",
];

pub(super) fn is_header(header: &Header) -> bool {
    header.has(KEY) && header.has(VALUE)
}

/// Where the sheet has each thing.
struct Columns {
    key: usize,
    value: Numbers,
    low: Option<Numbers>,
    high: Option<Numbers>,
    se: Option<Numbers>,
    cv: Option<Numbers>,
    unit: Option<usize>,
    label: Option<usize>,
    distribution: Option<usize>,
    evidence: Option<usize>,
    source: Option<usize>,
}

impl Columns {
    fn take(table: &mut Table) -> Result<Self> {
        let key = table.require(KEY)?;
        let value = table.require(VALUE)?;
        let value = table.numbers(value, VALUE.id, Scale::ONE)?;
        // A range and a standard error are in the value's unit, unless they have their own.
        let mut numbers = |role: Role, otherwise: Scale| match table.take(role)? {
            Some(column) => table.numbers(column, role.id, otherwise).map(Some),
            None => Ok(None),
        };
        Ok(Self {
            key,
            value,
            low: numbers(LOW, value.scale)?,
            high: numbers(HIGH, value.scale)?,
            se: numbers(SE, value.scale)?,
            cv: numbers(CV, Scale::ONE)?,
            unit: table.take(UNIT)?,
            label: table.take(LABEL)?,
            distribution: table.take(DISTRIBUTION)?,
            evidence: table.take(EVIDENCE)?,
            source: table.take(SOURCE)?,
        })
    }

    /// What a row's own cell says of its unit.
    fn row_unit(&self, row: Row) -> Option<Heading> {
        let cell = filled(row, self.unit).map(|column| row.cell(column))?;
        Some(Heading::new(&format!("({cell})")))
    }

    /// A number that is in the parameter's own unit.
    fn amount(&self, row: Row, mut numbers: Numbers, unit: Unit, what: &str) -> Result<f64> {
        if let Some(unit) = self.row_unit(row).filter(|unit| unit.scale != Scale::ONE) {
            numbers.scale = unit.scale;
        }
        let is_amiss = match unit {
            Unit::Money => numbers.scale.per == 100.0,
            Unit::Probability | Unit::Utility => numbers.scale.times != 1.0,
            _ => unit.is_discrete() && numbers.scale != Scale::ONE,
        };
        if is_amiss {
            let message = format!(
                "{what} would be {}, which does not suit its unit ({}). Give each row its own unit in a column \
                 named unit, or state the column's (--unit value=1)",
                numbers.scale.in_words(),
                id_of(&unit)
            );
            return Err(Error::new(message).at(row.place(numbers.column)));
        }
        Ok(numbers.scaled(row, row.number(numbers.column, what)?))
    }
}

fn filled(row: Row, column: Option<usize>) -> Option<usize> {
    column.filter(|&column| !row.cell(column).is_empty())
}

impl Import {
    /// Takes a sheet of parameters, and gives their keys.
    pub(super) fn parameters(&mut self, table: &mut Table) -> Result<Vec<String>> {
        let columns = Columns::take(table)?;
        let is_total = |row: Row| {
            let key = row.cell(columns.key);
            Summary::of(key) == Some(Summary::Total) && self.study.slot(key).is_err()
        };
        table.leave_out_summaries(columns.key, is_total);
        let mut rows: IndexMap<String, Row> = IndexMap::new();
        let mut changes = Vec::new();
        let mut unused_units = Vec::new();
        for &row in &table.rows {
            let at_key = |error: Error| error.at(row.place(columns.key));
            let slot = self
                .study
                .slot(&normalised(row.text(columns.key, "the key")?))
                .map_err(at_key)?;
            let key = self.study.key(slot).to_string();
            if let Some(earlier) = rows.insert(key.clone(), row) {
                let hint = table
                    .subgroup_hint(earlier, row)
                    .unwrap_or_default()
                    .to_string();
                return Err(at_key(Error::new(format!(
                    "{key} is also in row {}{hint}",
                    earlier.line()
                ))));
            }
            unused_units.extend(unused_unit(&self.study, slot, &columns, row)?);
            if let Some(unit) = columns
                .row_unit(row)
                .filter(|unit| unit.scale != Scale::ONE)
            {
                let line = format!(
                    "The numbers in row {} are in the unit {}.",
                    row.line(),
                    unit.text
                );
                table.account.caution(line);
            }
            changes.extend(self.parameter(slot, &columns, row)?);
        }
        if rows.is_empty() {
            return Err(Error::new("there are no parameters below the header"));
        }
        if !unused_units.is_empty() {
            table.account.caution(format!(
                "Units not used, so nothing was converted: {}.",
                listed(unused_units)
            ));
        }
        self.note(format!(
            "Parameters: {} read, {} changes.",
            rows.len(),
            changes.len()
        ));
        for change in changes {
            self.note(change);
        }
        Ok(rows.into_keys().collect())
    }

    /// Takes one row, and says what it changed.
    fn parameter(&mut self, slot: usize, columns: &Columns, row: Row) -> Result<Vec<String>> {
        let key = self.study.key(slot).to_string();
        let before = self.study.parameters[slot].clone();
        let at_value = |error: Error| error.at(row.place(columns.value.column));
        let value = match before.unit {
            Unit::Choice => typed_value(&self.study, &key, row.text(columns.value.column, &key)?)
                .map_err(at_value)?,
            unit => Value::Number(columns.amount(row, columns.value, unit, &key)?),
        };
        self.study.set(&key, value).map_err(at_value)?;
        let valued = self.study.parameters[slot].clone();
        let described = described(&self.study, valued.clone(), columns, row)?;
        described
            .check(&key)
            .map_err(|error| error.at(format!("row {}", row.line())))?;
        let mut changes = Vec::new();
        if valued.value != before.value {
            changes.push(format!("{key}: from {} to {}", before.value, valued.value));
        }
        if described != valued {
            changes.push(format!("{key}: {}", news(&valued, &described)));
        }
        self.study.parameters[slot] = described;
        Ok(changes)
    }
}

/// A row's unit, if it is neither a scale nor the parameter's own. One of time that is not years is refused.
fn unused_unit(study: &Study, slot: usize, columns: &Columns, row: Row) -> Result<Option<String>> {
    let (Some(column), Some(written)) = (columns.unit, columns.row_unit(row)) else {
        return Ok(None);
    };
    let (cell, unit) = (row.cell(column), study.parameters[slot].unit);
    let is_time = matches!(unit, Unit::Age | Unit::Years | Unit::Duration);
    if is_time && written.mentions("month months week weeks day days") {
        return Err(
            Error::not_allowed(format!("the unit of {}", study.key(slot)), cell, "years")
                .at(row.place(column)),
        );
    }
    let is_own = from_id(cell) == Ok(unit)
        || cell == study.currency
        || (is_time && written.mentions("years"));
    let is_unused =
        !is_own && (written.scale == Scale::ONE || !written.unused_brackets().is_empty());
    Ok(is_unused.then(|| format!("{} in row {}", quoted(cell), row.line())))
}

/// The parameter with whatever the optional columns say about it.
fn described(
    study: &Study,
    mut parameter: Parameter,
    columns: &Columns,
    row: Row,
) -> Result<Parameter> {
    let unit = parameter.unit;
    let given =
        |numbers: Option<Numbers>| numbers.filter(|numbers| !row.cell(numbers.column).is_empty());
    let amount = |numbers: Option<Numbers>, what: &str| {
        given(numbers)
            .map(|numbers| columns.amount(row, numbers, unit, what))
            .transpose()
    };
    let range @ [low, high] = parameter.range();
    let stated = [
        amount(columns.low, "low")?.unwrap_or(low),
        amount(columns.high, "high")?.unwrap_or(high),
    ];
    if stated != range {
        parameter.range = Some(stated);
    }
    let se = amount(columns.se, "se")?;
    let cv = match given(columns.cv) {
        Some(numbers) => Some(numbers.scaled(row, row.number(numbers.column, "cv")?)),
        None => None,
    };
    if se.is_some() || cv.is_some() {
        parameter.se = se;
        parameter.cv = cv;
    }
    if let Some(column) = filled(row, columns.distribution) {
        let name = row
            .cell(column)
            .to_lowercase()
            .replace("lognormal", "log_normal");
        parameter.distribution = from_id(&name).map_err(|error| error.at(row.place(column)))?;
    }
    if let Some(column) = filled(row, columns.evidence) {
        parameter.evidence =
            from_id(row.cell(column)).map_err(|error| error.at(row.place(column)))?;
    }
    if let Some(column) = filled(row, columns.label) {
        parameter.label = row.cell(column).to_string();
    }
    if let Some(column) = filled(row, columns.source)
        && row.cell(column) != study.source(&parameter.source)
    {
        parameter.source = row.cell(column).to_string();
    }
    Ok(parameter)
}

/// What differs, other than the value.
fn news(before: &Parameter, after: &Parameter) -> String {
    let mut news = Vec::new();
    if after.range != before.range {
        let [low, high] = after.range();
        news.push(format!("range {low} to {high}"));
    }
    if after.distribution != before.distribution {
        news.push(format!("distribution {}", id_of(&after.distribution)));
    }
    if (after.se, after.cv) != (before.se, before.cv) {
        let is_drawn = after.distribution.needs_standard_error();
        let remark = if is_drawn {
            ""
        } else {
            ", which its distribution does not use"
        };
        news.push(format!("SE {}{remark}", after.standard_error()));
    }
    if (&after.label, &after.source, after.evidence)
        != (&before.label, &before.source, before.evidence)
    {
        news.push("a new label or source".to_string());
    }
    news.join("; ")
}
