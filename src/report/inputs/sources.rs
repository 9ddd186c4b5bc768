//! Tables of a study's inputs, with where each comes from.

use indexmap::IndexSet;

use super::distributions::{as_drawn, table_as_drawn};
use super::values::{shown, shown_value};
use crate::analysis::uncertainty::sampler::Sampler;
use crate::error::Result;
use crate::import::PARAMETER_COLUMNS;
use crate::model;
use crate::report::format;
use crate::report::table::{Cell, Table};
use crate::study::{Evidence, Group, Parameter, Strategy, Study, Value, id_of};

/// The significant digits that are shown of a parameter, and of a value in a table of inputs.
const PARAMETER_DIGITS: i32 = 7;
const TABLE_DIGITS: i32 = 3;
const READABLE_COLUMNS: [&str; 6] = [
    "Input",
    "Value",
    "Range",
    "Distribution",
    "Evidence",
    "Source",
];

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

/// The slots of the parameters that bear on the study's strategies, or on its programme so far.
pub fn slots_of_strategies(study: &Study) -> Result<Vec<usize>> {
    let mut strategies = study.strategies.clone();
    strategies.push(study.projection.current_strategy());
    model::slots_bearing_on(study, &strategies)
}

/// Every parameter as a reader would have it, with its source in full.
pub fn with_sources(study: &Study) -> Table {
    let mut table = Table::new("Parameters", READABLE_COLUMNS);
    for (slot, parameter) in study.parameters.values().enumerate() {
        let source = study.source(&parameter.source);
        table
            .rows
            .push(readable_row(study, slot, source, Evidence::label));
    }
    table
}

/// The inputs that are in use, with numbered sources as a journal prints them.
pub fn for_paper(study: &Study) -> Result<Table> {
    let mut table = Table::new("Inputs of the model", READABLE_COLUMNS);
    let mut sources = IndexSet::new();
    let mut cite = |source| format!("[{}]", sources.insert_full(study.source(source)).0 + 1);
    for slot in slots_of_strategies(study)? {
        let number = cite(&study.parameters[slot].source);
        table.rows.push(readable_row(
            study,
            slot,
            &number,
            Evidence::label_for_readers,
        ));
    }
    // Any seed draws the same tables.
    let sampler = Sampler::new(study, 0)?;
    for (place, series) in study.tables.values().enumerate() {
        let row = [
            series.label.clone(),
            format!("By {}", id_of(&series.by)),
            String::new(),
            table_as_drawn(study, &sampler, place),
            series.evidence.label_for_readers().to_string(),
            cite(&series.source),
        ];
        table.rows.push(row.map(Cell::text).into());
    }
    for (place, source) in sources.iter().enumerate() {
        table.notes.push(format!("[{}] {source}", place + 1));
    }
    Ok(table)
}

fn readable_row(
    study: &Study,
    slot: usize,
    source: &str,
    label: fn(Evidence) -> &'static str,
) -> Vec<Cell> {
    let parameter = &study.parameters[slot];
    let value = shown_value(study, slot, &parameter.value);
    let (value, range) = match parameter.value {
        Value::Choice(_) => (Cell::text(value), String::new()),
        Value::Number(number) => {
            let [low, high] = parameter.range().map(|end| shown(study, slot, end));
            let range = if low == high {
                String::new()
            } else {
                format!("{low} to {high}")
            };
            (Cell::number(value, number), range)
        }
    };
    let distribution = as_drawn(study, slot);
    let standing = match &parameter.base {
        Some(base) => format!("Changed from {}", shown_value(study, slot, base)),
        None => label(parameter.evidence).to_string(),
    };
    let mut row = vec![Cell::text(&parameter.label), value];
    row.extend([&range, &distribution, &standing, source].map(Cell::text));
    row
}

/// The inputs that the study's paper does not supply.
pub fn assumed(study: &Study) -> Table {
    assumed_among(study, |_| true)
}

/// The same, with only those that bear on these strategies. It is for print, so a reason that
/// runs on over several rows is given once.
pub fn assumed_for(study: &Study, strategies: &[Strategy]) -> Table {
    let mut table = match model::slots_bearing_on(study, strategies) {
        Ok(slots) => assumed_among(study, |slot| slots.contains(&slot)),
        Err(_) => assumed(study),
    };
    let mut last_reason = String::new();
    for reason in table.rows.iter_mut().filter_map(|row| row.last_mut()) {
        if reason.text.is_empty() || reason.text != last_reason {
            last_reason.clone_from(&reason.text);
        } else {
            *reason = Cell::text("As above");
        }
    }
    table
}

fn assumed_among(study: &Study, is_wanted: impl Fn(usize) -> bool) -> Table {
    let mut table = Table::new("Assumed inputs", ["Input", "Value", "Why"]);
    for (slot, parameter) in study.parameters.values().enumerate() {
        // These are the borrowed inputs for which a country is likely to have its own figures.
        let is_local = matches!(parameter.role.group, Group::Participation | Group::Costs);
        let is_borrowed = parameter.evidence == Evidence::Borrowed && is_local;
        if (parameter.evidence == Evidence::Assumed || is_borrowed) && is_wanted(slot) {
            if is_borrowed {
                table.title = "Assumed inputs, and borrowed participation and prices".into();
            }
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
            Cell::text(series.evidence.label()),
            Cell::text(study.source(&series.source)),
            Cell::text(values.join(" ")),
        ]);
    }
    table
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::study;

    #[test]
    fn an_annex_gives_a_shared_reason_once_and_loses_none() {
        let plan = study("japan-plan", &[]);
        let in_full = assumed(&plan);
        let annex = assumed_for(&plan, &plan.strategies);
        let mut reason = "";
        for row in &annex.rows {
            assert_ne!(row[2].text, reason);
            if row[2].text != "As above" {
                reason = &row[2].text;
            }
            let same_input = in_full.rows.iter().find(|it| it[0].text == row[0].text);
            assert_eq!(same_input.unwrap()[2].text, reason);
        }
        assert!(annex.rows.iter().any(|row| row[2].text == "As above"));
    }
}
