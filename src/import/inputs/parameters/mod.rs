//! The parameter sheet: a row for each parameter, with its value and perhaps its uncertainty.

mod columns;

use indexmap::IndexMap;

pub use columns::{PARAMETER_COLUMNS, is_header};

use super::import::Import;
use crate::error::{Error, Key, Result, counted, in_figures};
use crate::import::file::Row;
use crate::import::listing::{listed, quoted};
use crate::import::table::Table;
use crate::import::text::{Heading, Scale, Summary, normalised};
use crate::import::value::typed_value;
use crate::study::{Parameter, Study, Unit, Value, from_id, id_of};
use columns::Columns;

/// Puts a sheet of parameters into the study, and gives their keys.
pub fn read(import: &mut Import, table: &mut Table) -> Result<Vec<String>> {
    let columns = Columns::take(table)?;
    let study = &mut import.study;
    table.leave_out_summaries(columns.key, |row| is_total(study, row.cell(columns.key)));
    if table.rows.is_empty() {
        return Err(Error::new("there are no parameters below the header"));
    }

    let mut rows_by_key: IndexMap<String, Row> = IndexMap::new();
    let mut changes = Vec::new();
    let mut unused_units = Vec::new();
    for &row in &table.rows {
        let slot = slot_of(study, row, columns.key)?;
        let key = study.key(slot);
        if let Some(earlier) = rows_by_key.insert(key.to_string(), row) {
            return Err(repeated_key(table, key, earlier, row).at(row.place(columns.key)));
        }
        unused_units.extend(unused_unit(study, slot, &columns, row)?);
        if let Some(unit) = columns.scaled_row_unit(row) {
            let unit = unit.text;
            let line = format!("The numbers in {} are in the unit {unit}.", row.name());
            table.account.caution(line);
        }
        changes.extend(set_value(study, slot, &columns, row)?);
        changes.extend(set_details(study, slot, &columns, row)?);
    }

    if !unused_units.is_empty() {
        let units = listed(unused_units);
        let line = format!("Units not used, so nothing was converted: {units}.");
        table.account.caution(line);
    }
    let count = rows_by_key.len();
    import.note(format!(
        "Parameters: {count} read, {}.",
        counted(changes.len(), "change", "changes")
    ));
    for change in changes {
        import.note(change);
    }
    Ok(rows_by_key.into_keys().collect())
}

/// Whether a key is a word such as "Total", and no parameter's.
fn is_total(study: &Study, key: &str) -> bool {
    Summary::of(key) == Some(Summary::Total) && study.slot(key).is_err()
}

/// The slot of the parameter that a row names.
fn slot_of(study: &Study, row: Row, key_column: usize) -> Result<usize> {
    let key = normalised(row.text(key_column, "the key")?);
    let slot = study.slot(&key);
    slot.map_err(|error| error.at(row.place(key_column)))
}

fn repeated_key(table: &Table, key: &str, earlier: Row, row: Row) -> Error {
    let problem = Key(key).then(format!(" is also in {}", earlier.name()));
    let hint = table.subgroup_hint(earlier, row).unwrap_or_default();
    Error::saying(problem.then(hint))
}

/// Names a row's unit, if it is neither a scale nor the parameter's own. One of time that is not
/// years is refused, and so is a cut-off for each ml of buffer.
fn unused_unit(study: &Study, slot: usize, columns: &Columns, row: Row) -> Result<Option<String>> {
    let Some(column) = row.if_filled(columns.unit) else {
        return Ok(None);
    };
    let cell = row.cell(column);
    let written = Heading::of_unit(cell);
    let unit = study.parameters[slot].unit;
    let is_time = matches!(unit, Unit::Age | Unit::Years | Unit::Duration);
    if is_time && written.mentions("month months week weeks day days") {
        let what = Key(study.key(slot)).part("the unit");
        return Err(Error::not_allowed(what, cell, "years").at(row.place(column)));
    }
    // How many µg/g that is depends on the maker of the test.
    if unit == Unit::Concentration && cell.to_lowercase().contains("ml") {
        let what = Key(study.key(slot)).part("the unit");
        return Err(Error::not_allowed(what, cell, "µg/g").at(row.place(column)));
    }
    let is_own = from_id(cell) == Ok(unit)
        || cell == study.currency
        || (is_time && written.mentions("years"))
        || (unit == Unit::Concentration && ["µg/g", "μg/g", "ug/g"].contains(&cell));
    let is_only_a_scale = written.scale != Scale::ONE && written.unused_brackets().is_empty();
    if is_own || is_only_a_scale {
        return Ok(None);
    }
    Ok(Some(format!("{} in {}", quoted(cell), row.name())))
}

/// Sets a parameter's value from its row, and says so if that changed it. The note has the key even
/// on the page, since that is what the file holds.
fn set_value(
    study: &mut Study,
    slot: usize,
    columns: &Columns,
    row: Row,
) -> Result<Option<String>> {
    let key = study.key(slot).to_string();
    let column = columns.value.column;
    let at_cell = |error: Error| error.at(row.place(column));
    let value = match study.parameters[slot].unit {
        Unit::Choice => typed_value(study, &key, row.text(column, &key)?).map_err(at_cell)?,
        unit => Value::Number(columns.amount(row, columns.value, unit, &key)?),
    };
    let before = study.parameters[slot].value.clone();
    study.set(&key, value).map_err(at_cell)?;
    let after = &study.parameters[slot].value;
    if *after == before {
        return Ok(None);
    }
    Ok(Some(format!("{key}: from {before} to {after}")))
}

/// Sets whatever the optional columns say about a parameter, and says what that changed.
fn set_details(
    study: &mut Study,
    slot: usize,
    columns: &Columns,
    row: Row,
) -> Result<Option<String>> {
    let key = study.key(slot);
    let before = &study.parameters[slot];
    let mut after = before.clone();
    set_uncertainty(&mut after, columns, row)?;
    set_provenance(&mut after, study, columns, row)?;
    after.check(key).map_err(|error| error.at(row.name()))?;
    let change = (after != *before).then(|| format!("{key}: {}", differences(before, &after)));
    study.parameters[slot] = after;
    Ok(change)
}

/// The range, the standard error and the distribution.
fn set_uncertainty(parameter: &mut Parameter, columns: &Columns, row: Row) -> Result<()> {
    let unit = parameter.unit;
    let low = columns.optional_amount(row, columns.low, unit, "low")?;
    let high = columns.optional_amount(row, columns.high, unit, "high")?;
    let [old_low, old_high] = parameter.range();
    let range = [low.unwrap_or(old_low), high.unwrap_or(old_high)];
    if range != [old_low, old_high] {
        parameter.range = Some(range);
    }

    let se = columns.optional_amount(row, columns.se, unit, "se")?;
    let cv = columns.coefficient_of_variation(row)?;
    if se.is_some() || cv.is_some() {
        parameter.se = se;
        parameter.cv = cv;
    }

    if let Some(column) = row.if_filled(columns.distribution) {
        let name = row.cell(column).to_lowercase();
        let name = name.replace("lognormal", "log_normal");
        parameter.distribution = from_id(&name).map_err(|error| error.at(row.place(column)))?;
    }
    Ok(())
}

/// The kind of evidence, the label and the source.
fn set_provenance(
    parameter: &mut Parameter,
    study: &Study,
    columns: &Columns,
    row: Row,
) -> Result<()> {
    if let Some(column) = row.if_filled(columns.evidence) {
        let evidence = from_id(row.cell(column));
        parameter.evidence = evidence.map_err(|error| error.at(row.place(column)))?;
    }
    if let Some(column) = row.if_filled(columns.label) {
        parameter.label = row.cell(column).to_string();
    }
    // An exported sheet has the full text of a source that the study gives by its short name.
    if let Some(column) = row.if_filled(columns.source)
        && row.cell(column) != study.source(&parameter.source)
    {
        parameter.source = row.cell(column).to_string();
    }
    Ok(())
}

/// What differs, other than the value.
fn differences(before: &Parameter, after: &Parameter) -> String {
    let mut differences = Vec::new();
    if after.range != before.range {
        let [low, high] = after.range().map(in_figures);
        differences.push(format!("range {low} to {high}"));
    }
    if after.distribution != before.distribution {
        differences.push(format!("distribution {}", id_of(&after.distribution)));
    }
    if after.se != before.se || after.cv != before.cv {
        let mut spread = format!("SE {}", in_figures(after.standard_error()));
        if !after.distribution.needs_standard_error() {
            spread += ", which its distribution does not use";
        }
        differences.push(spread);
    }
    if after.label != before.label
        || after.source != before.source
        || after.evidence != before.evidence
    {
        differences.push("a new label or source".to_string());
    }
    differences.join("; ")
}
