//! What the values in a column of codes mean, such as which of them is death. The reader proposes a
//! meaning for each, and the user's own goes before it.

use indexmap::IndexMap;

use super::Table;
use super::subgroups::is_same;
use crate::import::listing::{listed, quoted};

/// A column with more different values than this holds no codes that a user could go through.
const MOST_CODES: usize = 40;

/// One value of a column, for the user to check.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Code {
    /// That of its column.
    pub heading: String,
    pub value: String,
    /// None where neither the reader nor the user has given it one.
    pub meaning: Option<&'static str>,
    /// All that it could mean.
    pub choices: &'static [&'static str],
}

/// Each different value of a column, with its meaning if it has one.
pub type Meanings<'a> = IndexMap<&'a str, Option<&'static str>>;

impl<'a> Table<'a> {
    /// With those of the `choices` that the user has stated.
    pub fn stated_meanings(&mut self, column: usize, choices: &[&'static str]) -> Meanings<'a> {
        let values = self.distinct_cells(column).into_iter();
        let mut meanings: Meanings = values.map(|value| (value, None)).collect();
        for pair in &self.header.options.values {
            let Some(&choice) = choices.iter().find(|choice| pair.is_for(choice)) else {
                continue;
            };
            for (value, meaning) in &mut meanings {
                if is_same(value, &pair.value) {
                    *meaning = Some(choice);
                    self.account.applied.push(pair.clone());
                }
            }
        }
        meanings
    }

    /// Puts the meanings into the account, and among the codes that the user is shown.
    pub fn record(&mut self, column: usize, meanings: &Meanings, choices: &'static [&'static str]) {
        let known = meanings.iter();
        let known =
            known.filter_map(|(value, it)| Some(format!("{} is {}", quoted(value), (*it)?)));
        let known = listed(known);
        if !known.is_empty() {
            let column = self.header.describe(column);
            self.account.note(format!("In {column}, {known}."));
        }
        let heading = self.header.text(column);
        let code = |(value, &meaning): (&&str, _)| Code {
            heading: heading.to_string(),
            value: value.to_string(),
            meaning,
            choices,
        };
        if meanings.len() <= MOST_CODES {
            let mut codes = Vec::from_iter(meanings.iter().map(code));
            codes.sort_by(|one, next| one.value.cmp(&next.value));
            self.codes.extend(codes);
        }
    }
}
