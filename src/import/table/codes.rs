//! What the values in a column of codes mean, such as which of them is death. The reader proposes a
//! meaning for each, and the user's own goes before it.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::Table;
use super::subgroups::is_same;
use crate::import::listing::{listed, quoted};

/// A column with more different values than this holds no codes that a user could go through.
const MOST_CODES: usize = 40;

/// One value of a column, for the user to check.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Code {
    /// That of its column.
    pub heading: String,
    pub value: String,
    /// None where neither the reader nor the user has given it one.
    pub meaning: Option<String>,
    /// All that it could mean.
    pub choices: Vec<String>,
}

impl Code {
    /// Whether both are one value of one column, whatever it means.
    pub fn is_same_as(&self, other: &Self) -> bool {
        self.heading == other.heading && self.value == other.value
    }
}

/// Each different value of a column, with its meaning if it has one.
pub type Meanings<'a> = IndexMap<&'a str, Option<&'static str>>;

impl<'a> Table<'a> {
    /// The one of the `choices` that the user says a value means. Of several, the last counts.
    pub fn stated_meaning(
        &mut self,
        value: &str,
        choices: &[&'static str],
    ) -> Option<&'static str> {
        let mut meaning = None;
        for pair in &self.header.options.values {
            if let Some(&choice) = choices.iter().find(|choice| pair.is_for(choice))
                && is_same(value, &pair.value)
            {
                meaning = Some(choice);
                self.account.applied.push(pair.clone());
            }
        }
        meaning
    }

    /// The same for each value of a column.
    pub fn stated_meanings(&mut self, column: usize, choices: &[&'static str]) -> Meanings<'a> {
        let values = self.distinct_cells(column).into_iter();
        values
            .map(|value| (value, self.stated_meaning(value, choices)))
            .collect()
    }

    /// Puts a column's meanings into the account, and offers them.
    pub fn record(&mut self, column: usize, meanings: &Meanings, choices: &[&str]) {
        let known = meanings.iter();
        let known =
            known.filter_map(|(value, it)| Some(format!("{} is {}", quoted(value), (*it)?)));
        let known = listed(known);
        if !known.is_empty() {
            let column = self.header.describe(column);
            self.account.note(format!("In {column}, {known}."));
        }
        let heading = self.header.text(column).to_string();
        self.offer(&heading, meanings, choices);
    }

    /// Puts meanings among the codes that the user is shown, and can change.
    pub fn offer(&mut self, heading: &str, meanings: &Meanings, choices: &[&str]) {
        let code = |(value, meaning): (&&str, &Option<&str>)| Code {
            heading: heading.to_string(),
            value: value.to_string(),
            meaning: meaning.map(String::from),
            choices: choices.iter().map(ToString::to_string).collect(),
        };
        if meanings.len() <= MOST_CODES {
            let mut codes = Vec::from_iter(meanings.iter().map(code));
            codes.sort_by(|one, next| one.value.cmp(&next.value));
            self.codes.extend(codes);
        }
    }
}
