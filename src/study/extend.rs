//! A study file that states only how it differs from a built-in study.

use serde::Deserialize;
use toml::{Table, Value};

use super::Study;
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
    /// What is not taken over: the path of each, as the names of its tables and then its own.
    #[serde(default)]
    without: Vec<Vec<String>>,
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
    let parent: Parent = stated.try_into().map_err(unreadable)?;
    let text = BuiltIn::find(&parent.id)?.text(parent.revision)?;
    let mut table = whole(text.parse().map_err(unreadable)?)?;
    for path in &parent.without {
        if remove(&mut table, path).is_none() {
            return Err(Error::new(format!(
                "{} has no {}",
                parent.id,
                path.join(".")
            )));
        }
    }
    Ok(table)
}

fn remove(table: &mut Table, path: &[String]) -> Option<Value> {
    match path {
        [] => None,
        [name] => table.remove(name),
        [name, rest @ ..] => remove(table.get_mut(name)?.as_table_mut()?, rest),
    }
}

/// The study of a whole file. It goes by way of text, because a further route into a study adds a
/// seventh of a megabyte to the page.
pub fn study_of(whole: Table) -> Result<Study> {
    let json = serde_json::to_string(&whole).map_err(Error::new)?;
    // JSON is much the quicker, but has no dates, and no numbers that are not finite.
    if whole.values().all(is_plain)
        && let Ok(study) = serde_json::from_str(&json)
    {
        return Ok(study);
    }
    let text = whole.to_string();
    toml::from_str(&text).map_err(|error| {
        let offset = error.span().map_or(0, |span| span.start);
        Error::new(error.message()).at(field_at(&text, offset))
    })
}

fn is_plain(value: &Value) -> bool {
    match value {
        Value::Float(number) => number.is_finite(),
        Value::Datetime(_) => false,
        Value::Array(members) => members.iter().all(is_plain),
        Value::Table(fields) => fields.values().all(is_plain),
        _ => true,
    }
}

/// The path of the field at this place in a file that Polypath wrote, and the user never saw.
fn field_at(text: &str, offset: usize) -> String {
    let rest_of_line = text.get(offset..).unwrap_or_default().find('\n');
    let end = rest_of_line.map_or(text.len(), |length| offset + length);
    let mut lines = text[..end].lines().rev().peekable();
    let field = lines.peek().and_then(|line| line.split_once(" = "));
    let field = field.map(|(name, _)| name);
    let heading = lines.find(|line| line.starts_with('['));
    let table = heading.map(|heading| heading.trim_matches(['[', ']']));
    Vec::from_iter(table.into_iter().chain(field)).join(".")
}

impl Study {
    /// A copy with part of a study file laid over it.
    pub fn with_details(&self, details: &str) -> Result<Self> {
        let unreadable = |error: toml::de::Error| Error::new(error.message());
        let mut table: Table = self.to_toml()?.parse().map_err(unreadable)?;
        lay_over(&mut table, details.parse().map_err(unreadable)?);
        let study = study_of(table)?;
        study.check()?;
        Ok(study)
    }

    /// The text of a study file that states only how it differs from a built-in study.
    #[cfg(feature = "cli")]
    pub fn to_toml_extending(&self, parent: &BuiltIn) -> Result<String> {
        let unreadable = |error: toml::de::Error| Error::new(error.message());
        let revision = parent.latest();
        let before = whole(parent.text(revision)?.parse().map_err(unreadable)?)?;
        let after: Table = self.to_toml()?.parse().map_err(unreadable)?;
        // A file may leave out what has its default value, and may write 1.0 as 1.
        let written: Table = parent
            .revision(revision)?
            .to_toml()?
            .parse()
            .map_err(unreadable)?;
        let mut without = Vec::new();
        let changes = differences(&written, after, &[], &mut without);
        without.retain(|path| remove(&mut before.clone(), path).is_some());

        let mut extends = Table::new();
        extends.insert("id".into(), parent.id.into());
        extends.insert("revision".into(), (revision as i64).into());
        extends.insert("without".into(), without.into());
        let mut file = Table::new();
        file.insert("format".into(), i64::from(self.format).into());
        file.insert(EXTENDS.into(), extends.into());
        file.extend(changes);
        let text = toml::to_string(&file).map_err(Error::new)?;
        if Self::from_toml(&text)? != *self {
            let id = parent.id;
            return Err(Error::new(format!(
                "this plan cannot be written as changes to {id}"
            )));
        }
        Ok(text)
    }
}

/// What turns `before` into `after` when it is laid over it, once the paths `without` are gone.
#[cfg(feature = "cli")]
fn differences(
    before: &Table,
    after: Table,
    path: &[String],
    without: &mut Vec<Vec<String>>,
) -> Table {
    let within = |name: &String| [path, std::slice::from_ref(name)].concat();
    without.extend(
        before
            .keys()
            .filter(|name| !after.contains_key(*name))
            .map(within),
    );
    let mut changes = Table::new();
    for (name, value) in after {
        let change = match (before.get(&name), value) {
            (Some(old), new) if *old == new => continue,
            (Some(Value::Table(old)), Value::Table(new)) => {
                differences(old, new, &within(&name), without).into()
            }
            (_, new) => new,
        };
        changes.insert(name, change);
    }
    changes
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
            (format!("{HEADING}threshold_limit = nan"), "threshold_limit"),
            (
                format!("{HEADING}parameters.'tests.FIT.cost'.se = []"),
                "parameters.\"tests.FIT.cost\".se",
            ),
        ] {
            let error = Study::from_toml(&text).unwrap_err().to_string();
            assert!(error.contains(fault), "{error}");
        }
    }
}
