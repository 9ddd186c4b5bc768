//! Reads files as people really save them. docs/files.md says what is accepted.
//!
//! A file is opened as a `Source` of sheets. A reader finds a `Header` in a sheet, and takes columns from the `Table`
//! below it. Closing the table lists in the [`Account`] whatever was not taken, so nothing is dropped in silence.

mod account;
mod delimited;
mod header;
mod heading;
mod hidden;
mod inputs;
mod number;
mod options;
#[cfg(test)]
mod properties;
mod results;
mod scale;
mod sheet;
mod source;
mod subgroups;
mod summary;
mod table;
mod text;
mod units;
mod vocabulary;
mod words;
mod workbook;

pub use account::Account;
pub use inputs::{INPUT_ROLES, Import, PARAMETER_COLUMNS};
pub use number::{Decimal, typed_number};
pub use options::{Pair, ReadOptions};
pub use results::{DEFAULT_THRESHOLD, OwnResults, RESULT_ROLES, Upload};
pub use source::Outline;
pub use text::decode;

use crate::error::{Error, Key, Result};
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
        let option = [&text, alias]
            .into_iter()
            .find_map(|name| find("option", name, parameter.options.keys()).ok());
        Value::Choice(option.map_or(text, |place| parameter.options.keys()[place].clone()))
    } else {
        Value::Number(typed_number(Key(key), text)?)
    };
    parameter.check_value(key, &value)?;
    Ok(value)
}

/// A study file, checked through and through.
pub fn study_file(bytes: &[u8]) -> Result<Study> {
    if bytes.len() > crate::limits::STUDY_BYTES {
        return Err(Error::not_allowed(
            "the size of the study in bytes",
            bytes.len(),
            format!("at most {}", crate::limits::STUDY_BYTES),
        ));
    }
    let study = Study::from_toml(&decode(bytes)?.0)?;
    model::check(&study)?;
    Ok(study)
}
