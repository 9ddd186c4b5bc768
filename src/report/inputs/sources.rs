//! Tables of a study's inputs, with where each comes from.

use super::values::shown_value;
use crate::import::PARAMETER_COLUMNS;
use crate::report::format;
use crate::report::table::{Cell, Table};
use crate::study::{Evidence, Parameter, Study, Value, id_of};

/// The significant digits that are shown of a parameter, and of a value in a table of inputs.
const PARAMETER_DIGITS: i32 = 7;
const TABLE_DIGITS: i32 = 3;

/// Every parameter, as the sheet that `--import` reads back unchanged.
pub fn sheet(study: &Study) -> Table {
    let mut table = Table::new("Parameters", PARAMETER_COLUMNS);
    for (key, parameter) in &study.parameters {
        table.rows.push(sheet_row(study, key, parameter));
    }
    table
}

fn sheet_row(study: &Study, key: &str, parameter: &Parameter) -> Vec<Cell> {
    let number = |value: f64| Cell::number(format::brief(value, PARAMETER_DIGITS), value);
    let value = match &parameter.value {
        Value::Number(value) => number(*value),
        Value::Choice(option) => Cell::text(option),
    };
    let [low, high] = match parameter.value {
        Value::Number(_) => parameter.range().map(number),
        Value::Choice(_) => [Cell::blank(), Cell::blank()],
    };
    vec![
        Cell::text(key),
        value,
        Cell::text(&parameter.label),
        Cell::text(id_of(&parameter.unit)),
        low,
        high,
        Cell::text(id_of(&parameter.distribution)),
        parameter.se.map_or(Cell::blank(), number),
        parameter.cv.map_or(Cell::blank(), number),
        Cell::text(id_of(&parameter.evidence)),
        Cell::text(study.source(&parameter.source)),
    ]
}

/// The inputs that the study's paper does not supply.
pub fn assumed(study: &Study) -> Table {
    let mut table = Table::new("Assumed inputs", ["Input", "Value", "Why"]);
    for (slot, parameter) in study.parameters.values().enumerate() {
        if parameter.evidence == Evidence::Assumed {
            table.rows.push(vec![
                Cell::text(&parameter.label),
                Cell::text(shown_value(study, slot, &parameter.value)),
                Cell::text(study.source(&parameter.source)),
            ]);
        }
    }
    table
}

/// Every table of the study, such as its life table, with a row for each.
pub fn tables(study: &Study) -> Table {
    let columns = ["Table", "From", "Evidence", "Source", "Values"];
    let mut table = Table::new("Tables of inputs", columns);
    for series in study.tables.values() {
        let shown = |&value: &f64| format::brief(value, TABLE_DIGITS);
        let values: Vec<String> = series.values.iter().map(shown).collect();
        table.rows.push(vec![
            Cell::text(&series.label),
            Cell::text(format!("{} {}", id_of(&series.by), series.first)),
            Cell::text(id_of(&series.evidence)),
            Cell::text(study.source(&series.source)),
            Cell::text(values.join(" ")),
        ]);
    }
    table
}
