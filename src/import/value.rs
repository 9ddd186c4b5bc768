//! A parameter's value, from a field of the page, the command line or a cell.

use super::text::typed_number;
use crate::error::{Key, Result};
use crate::study::{Parameter, Study, Unit, Value, find};

/// A value for a parameter, as someone typed it. One that the parameter cannot have is refused.
pub fn typed_value(study: &Study, key: &str, text: &str) -> Result<Value> {
    let slot = study.slot(key)?;
    // As the study spells it, whatever letter case was typed.
    let key = study.key(slot);
    let parameter = &study.parameters[slot];
    let value = if parameter.unit == Unit::Choice {
        Value::Choice(typed_option(parameter, text))
    } else {
        Value::Number(typed_number(Key(key), text)?)
    };
    parameter.check_value(key, &value)?;
    Ok(value)
}

/// The option that `text` names. If it names none, the text itself, for the check to refuse.
fn typed_option(parameter: &Parameter, text: &str) -> String {
    let typed = text.trim().to_lowercase().replace([' ', '-'], "_");
    let alias = match typed.as_str() {
        "true" | "yes" | "1" => "on",
        "false" | "no" | "0" => "off",
        other => other,
    };
    for name in [&typed, alias] {
        if let Ok(place) = find("option", name, parameter.options.keys()) {
            return parameter.options.keys()[place].clone();
        }
    }
    typed
}
