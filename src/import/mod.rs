//! Reads files as people really save them. docs/files.md says what is accepted.

mod inputs;
mod number;
mod results;
mod sheet;
mod text;
mod workbook;

pub use inputs::{Import, PARAMETER_COLUMNS};
pub use number::{Decimal, typed_number};
pub use results::{DEFAULT_THRESHOLD, Foreign, Upload};
pub use text::decode;

use crate::error::{Error, Result};
use crate::model;
use crate::study::{Study, Unit, Value, find};

/// A value for a parameter, as someone typed it.
pub fn typed_value(study: &Study, key: &str, text: &str) -> Result<Value> {
    let slot = study.slot(key)?;
    let (key, parameter) = (study.key(slot), &study.parameters[slot]);
    let value = if parameter.unit == Unit::Choice {
        let text = text.trim().to_lowercase().replace([' ', '-'], "_");
        let alias = match text.as_str() {
            "true" | "yes" | "1" => "on",
            "false" | "no" | "0" => "off",
            other => other,
        };
        let option =
            [&text, alias].into_iter().find_map(|name| find("option", name, parameter.options.keys()).ok());
        Value::Choice(option.map_or(text, |place| parameter.options.keys()[place].clone()))
    } else {
        Value::Number(typed_number(key, text)?)
    };
    parameter.check_value(key, &value)?;
    Ok(value)
}

/// A study file, checked through and through.
pub fn study_file(bytes: &[u8]) -> Result<Study> {
    if bytes.len() > crate::limits::STUDY_BYTES {
        return Err(Error::value(
            "the size of the study in bytes",
            bytes.len(),
            format!("at most {}", crate::limits::STUDY_BYTES),
        ));
    }
    let study = Study::from_toml(&decode(bytes)?.0)?;
    model::check(&study)?;
    Ok(study)
}
