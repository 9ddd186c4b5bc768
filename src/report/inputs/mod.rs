//! The parameter table, for reading and for export.

pub mod labels;
pub mod slider;

use crate::import::PARAMETER_COLUMNS;
use crate::report::format;
use crate::report::table::{Cell, Table};
use crate::study::{Changes, Study, Unit, Value, id_of};

/// A number as a value of the parameter in `slot`.
pub fn shown(study: &Study, slot: usize, value: f64) -> String {
    let parameter = &study.parameters[slot];
    match parameter.unit {
        Unit::Money => format::money(&study.currency, value),
        Unit::Probability => format::brief(100.0 * value, 4) + "%",
        Unit::Choice => parameter
            .options
            .get_index(value as usize)
            .map_or(String::new(), |(_, label)| label.clone()),
        _ => format::brief(value, 4),
    }
}

pub fn shown_value(study: &Study, slot: usize, value: &Value) -> String {
    match value {
        Value::Number(number) => shown(study, slot, *number),
        Value::Choice(option) => study.parameters[slot]
            .options
            .get(option)
            .unwrap_or(option)
            .clone(),
    }
}

/// "FIT participation: 70%; Perspective: Health care".
pub fn listed(study: &Study, changes: &Changes) -> String {
    let change = |(key, value)| {
        let slot = study.slot(String::as_str(key)).ok()?;
        Some(format!(
            "{}: {}",
            study.parameters[slot].label,
            shown_value(study, slot, value)
        ))
    };
    changes
        .iter()
        .filter_map(change)
        .collect::<Vec<_>>()
        .join("; ")
}

/// The sheet that `--import` reads back unchanged.
pub fn sheet(study: &Study) -> Table {
    let number = |value: f64| Cell::number(format::brief(value, 7), value);
    let optional = |value: Option<f64>| value.map_or(Cell::blank(), number);
    let row = |(key, parameter): (&String, &crate::study::Parameter)| {
        let (value, [low, high]) = match &parameter.value {
            Value::Number(value) => (number(*value), parameter.range().map(Some)),
            Value::Choice(option) => (Cell::text(option), [None; 2]),
        };
        vec![
            Cell::text(key),
            value,
            Cell::text(&parameter.label),
            Cell::text(id_of(&parameter.unit)),
            optional(low),
            optional(high),
            Cell::text(id_of(&parameter.distribution)),
            optional(parameter.se),
            optional(parameter.cv),
            Cell::text(id_of(&parameter.evidence)),
            Cell::text(study.source(&parameter.source)),
        ]
    };
    Table::new("Parameters", PARAMETER_COLUMNS).with_rows(study.parameters.iter().map(row))
}

/// The inputs whose values differ between two studies. The columns are named for each.
pub fn differences(title: &str, columns: [&str; 2], before: &Study, after: &Study) -> Table {
    let row = |(slot, (key, parameter)): (usize, (&String, &crate::study::Parameter))| {
        let earlier = before
            .parameters
            .get(key)
            .filter(|earlier| earlier.value != parameter.value)?;
        let values = [&earlier.value, &parameter.value]
            .map(|value| Cell::text(shown_value(after, slot, value)));
        Some(
            [Cell::text(&parameter.label)]
                .into_iter()
                .chain(values)
                .collect(),
        )
    };
    Table::new(title, ["Input", columns[0], columns[1]])
        .with_rows(after.parameters.iter().enumerate().filter_map(row))
}

/// The first few what-if values in one line: "FIT participation: 70%; and 2 more".
pub fn summary(study: &Study) -> String {
    const SHOWN: usize = 2;
    let mut changes = Vec::new();
    for (slot, parameter) in study.parameters.values().enumerate() {
        if parameter.base.is_some() {
            changes.push(format!(
                "{}: {}",
                parameter.label,
                shown_value(study, slot, &parameter.value)
            ));
        }
    }
    if changes.len() > SHOWN {
        let more = changes.split_off(SHOWN).len();
        changes.push(format!("and {more} more"));
    }
    if study.news().is_some() {
        changes.push("on an earlier revision of the study".into());
    }
    changes.join("; ")
}

/// The inputs that the study itself does not supply.
pub fn assumed(study: &Study) -> Table {
    let assumed = study
        .parameters
        .values()
        .enumerate()
        .filter(|(_, parameter)| parameter.evidence == crate::study::Evidence::Assumed);
    let row = |(slot, parameter): (usize, &crate::study::Parameter)| {
        vec![
            Cell::text(&parameter.label),
            Cell::text(shown_value(study, slot, &parameter.value)),
            Cell::text(study.source(&parameter.source)),
        ]
    };
    Table::new("Assumed inputs", ["Input", "Value", "Why"]).with_rows(assumed.map(row))
}

/// Every table of the study, such as its life table, with a row for each.
pub fn tables(study: &Study) -> Table {
    let row = |table: &crate::study::Series| {
        let values: Vec<String> = table
            .values
            .iter()
            .map(|&value| format::brief(value, 3))
            .collect();
        let cells = [
            &table.label,
            &format!("{} {}", id_of(&table.by), table.first),
            &id_of(&table.evidence),
            study.source(&table.source),
            &values.join(" "),
        ];
        cells.map(Cell::text).to_vec()
    };
    Table::new(
        "Tables of inputs",
        ["Table", "From", "Evidence", "Source", "Values"],
    )
    .with_rows(study.tables.values().map(row))
}
