//! The parameter sheet.

use std::collections::HashMap;

use super::Import;
use crate::error::{Error, Result};
use crate::import::sheet::Row;
use crate::import::text::narrow;
use crate::import::typed_value;
use crate::study::{Parameter, Study, Unit, Value, from_id};

pub(super) const KEY: &[&str] = &["key", "parameter", "name"];
pub(super) const VALUE: &[&str] = &["value", "mean"];
/// The headings of an exported sheet. Only `key` and `value` are needed to read one; `unit` is for the reader.
pub const PARAMETER_COLUMNS: [&str; 11] =
    ["key", "value", "label", "unit", "low", "high", "distribution", "se", "cv", "evidence", "source"];

impl Import {
    pub(super) fn parameters(&mut self, header: Row) -> Result<()> {
        header.check_headings()?;
        let [key_column, value_column] = [KEY, VALUE].map(|names| header.column(names).unwrap_or(0));
        let mut lines = HashMap::new();
        let mut changes = Vec::new();
        for row in header.below() {
            row.check_width(header.width())?;
            let slot = self
                .study
                .slot(&narrow(row.text(key_column, "the key")?))
                .map_err(|error| error.at(row.place(key_column)))?;
            let key = self.study.key(slot).to_string();
            if let Some(line) = lines.insert(slot, row.line()) {
                return Err(Error::new(format!("{key} is also in row {line}")).at(row.place(key_column)));
            }
            let before = self.study.parameters[slot].clone();
            let value = match before.unit {
                Unit::Choice => typed_value(&self.study, &key, row.text(value_column, &key)?),
                _ => Ok(Value::Number(row.number(value_column, &key)?)),
            };
            value
                .and_then(|value| self.study.set(&key, value))
                .map_err(|error| error.at(row.place(value_column)))?;
            let valued = self.study.parameters[slot].clone();
            let described = described(&self.study, valued.clone(), header, row)?;
            described.check(&key).map_err(|error| error.at(format!("row {}", row.line())))?;
            if valued.value != before.value {
                changes.push(format!("{key}: from {} to {}", before.value, valued.value));
            }
            if described != valued {
                changes.push(format!("{key}: a new label, range, distribution or source"));
            }
            self.study.parameters[slot] = described;
        }
        if lines.is_empty() {
            return Err(Error::new("there are no parameters below the header"));
        }
        self.understood.push(format!("Parameters: {} read, {} changes.", lines.len(), changes.len()));
        self.understood.extend(changes);
        Ok(())
    }
}

/// The parameter with whatever the optional columns say about it.
fn described(study: &Study, mut parameter: Parameter, header: Row, row: Row) -> Result<Parameter> {
    let filled = |name: &str| header.column(&[name]).filter(|&column| !row.cell(column).is_empty());
    let number = |name: &str| filled(name).map(|column| row.number(column, name)).transpose();
    let range @ [low, high] = parameter.range();
    let stated = [number("low")?.unwrap_or(low), number("high")?.unwrap_or(high)];
    if stated != range {
        parameter.range = Some(stated);
    }
    if let spread @ ((Some(_), _) | (_, Some(_))) = (number("se")?, number("cv")?) {
        (parameter.se, parameter.cv) = spread;
    }
    if let Some(column) = filled("distribution") {
        parameter.distribution = from_id(row.cell(column)).map_err(|error| error.at(row.place(column)))?;
    }
    if let Some(column) = filled("evidence") {
        parameter.evidence = from_id(row.cell(column)).map_err(|error| error.at(row.place(column)))?;
    }
    if let Some(label) = filled("label").map(|column| row.cell(column)) {
        parameter.label = label.to_string();
    }
    if let Some(source) = filled("source")
        .map(|column| row.cell(column))
        .filter(|&text| text != study.source(&parameter.source))
    {
        parameter.source = source.to_string();
    }
    Ok(parameter)
}
