//! A study file that states only how it differs from a built-in study.

use serde::Deserialize;
use toml::{Table, Value};

use super::built_in::BuiltIn;
use crate::error::{Error, Result};

/// The field that names the other study.
const EXTENDS: &str = "extends";

/// A revision never changes, so neither does a study that extends it.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Parent {
    id: String,
    revision: usize,
}

/// Whether this file extends a built-in study.
pub fn has_parent(file: &Table) -> bool {
    file.contains_key(EXTENDS)
}

/// The file with all that it takes over from the study that it extends, if it extends one.
pub fn whole(mut file: Table) -> Result<Table> {
    let Some(stated) = file.remove(EXTENDS) else {
        return Ok(file);
    };
    let mut whole = parent(stated).map_err(|error| error.at(EXTENDS))?;
    lay_over(&mut whole, file);
    Ok(whole)
}

fn parent(stated: Value) -> Result<Table> {
    let unreadable = |error: toml::de::Error| Error::new(error.message());
    let Parent { id, revision } = stated.try_into().map_err(unreadable)?;
    let text = BuiltIn::find(&id)?.text(revision)?;
    whole(text.parse().map_err(unreadable)?)
}

/// Tables are merged field by field. Anything else replaces what was there.
fn lay_over(table: &mut Table, changes: Table) {
    for (name, change) in changes {
        match (table.get_mut(&name), change) {
            (Some(Value::Table(inner)), Value::Table(changes)) => lay_over(inner, changes),
            (_, change) => {
                table.insert(name, change);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::study::{BuiltIn, Study};

    const HEADING: &str = "format = 1\nextends = { id = \"japan\", revision = 2 }\n";

    #[test]
    fn it_is_the_other_study_but_for_what_it_states() {
        let changes = "strategies = [\"No screening\"]\n\
                       parameters.\"tests.FIT.cost\".value = 5";
        let study = Study::from_toml(&format!("{HEADING}{changes}")).unwrap();

        let mut expected = BuiltIn::find("japan").unwrap().revision(2).unwrap();
        expected.strategies.truncate(1);
        expected.parameters["tests.FIT.cost"].value = crate::study::Value::Number(5.0);
        assert_eq!(study, expected);
        assert!(!study.to_toml().unwrap().contains("extends"));
    }

    #[test]
    fn a_fault_is_named() {
        for (text, fault) in [
            (HEADING.replace("japan", "atlantis"), "atlantis"),
            (HEADING.replace('2', "0"), "revision"),
            (HEADING.replace("format = 1", "format = 9"), "newer version"),
            (format!("{HEADING}thresold = 5"), "thresold"),
            (format!("{HEADING}threshold = \"high\""), "threshold"),
        ] {
            let error = Study::from_toml(&text).unwrap_err().to_string();
            assert!(error.contains(fault), "{error}");
        }
    }
}
