//! Which sex a row is of.

use std::collections::HashMap;

use super::clues::{Clues, Inferred};
use super::labels::{SEXES, sex_called, sex_named_in, sex_of_label};
use super::measure::Measure;
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::file::Row;
use crate::import::listing::{quoted, quoted_list};
use crate::import::table::{Meanings, Role, Table};
use crate::import::text::{is_digits, whole_number, words};
use crate::study::Sex;

/// The column that says which sex a row is of.
pub const SEX: Role = Role::new(
    "sex",
    "sex gender sexname sexlabel sexid geschlecht sexe sexo sesso geslacht kjonn kon \
     sukupuoli 性別 性别 성별",
);

/// Which sex each row of a table is of.
pub struct Sexes<'a> {
    pub column: Option<usize>,
    by_label: HashMap<&'a str, Option<Sex>>,
    /// That of the whole table, where it has no such column.
    otherwise: Option<Sex>,
}

impl<'a> Sexes<'a> {
    /// Takes its column of sexes, if it has one.
    pub fn find(table: &mut Table<'a>) -> Result<Self> {
        // A code and its label may both be there.
        let columns = table.header.matching(SEX).into_iter();
        let headed = columns.min_by_key(|&column| table.cells(column).all(is_digits));
        let column = headed.or_else(|| unheaded_sexes(table));
        let mut by_label = HashMap::new();
        if let Some(column) = column {
            table.assign(column, SEX.id);
            by_label = sexes_in(table, column)?;
        }
        Ok(Self {
            column,
            by_label,
            otherwise: None,
        })
    }

    /// Without such a column, goes by what the user says of the file, or else by its text.
    pub fn go_by(&mut self, clues: &Clues, table: &mut Table) {
        if self.column.is_some() {
            return;
        }
        if let Some(stated) = clues.stated(table, &SEXES) {
            self.otherwise = sex_called(stated);
        } else if let Some(Inferred { value, from }) = clues.sex() {
            table
                .account
                .note(format!("These are {}, as {from} says.", value.people()));
            self.otherwise = Some(value);
        }
        let meaning = self.otherwise.map_or(SEXES[2], Sex::id);
        let name = clues.name(table);
        table.offer(
            "Sex",
            &Meanings::from([(name.as_str(), Some(meaning))]),
            &SEXES,
        );
    }

    /// None for both together.
    pub fn of(&self, row: Row) -> Result<Option<Sex>> {
        let Some(column) = self.column else {
            return Ok(self.otherwise);
        };
        let label = row.cell(column);
        self.by_label.get(label).copied().ok_or_else(|| {
            let problem = format!(
                "the sex is {}, but must be male, female or both. Say which",
                quoted(label)
            );
            let problem =
                Phrase::from(problem).see(Setting::Value, quoted(&format!("both={label}")));
            Error::saying(problem).at(row.place(column))
        })
    }
}

/// The first column that names men or women in words, once each, and at most one thing besides.
fn unheaded_sexes(table: &Table) -> Option<usize> {
    table.free_columns().into_iter().find(|&column| {
        let labels = table.distinct_cells(column);
        let naming = |sex| {
            labels
                .iter()
                .filter(|it| sex_named_in(it) == Some(sex))
                .count()
        };
        labels.len() <= SEXES.len()
            && match Sex::BOTH.map(naming) {
                [1, 1] => true,
                // A remark that is the same in every row may mention one in passing.
                [1, 0] | [0, 1] => labels.len() == 1 && words(labels[0]).len() <= 2,
                _ => false,
            }
    })
}

/// IARC and the United Nations write 1 for men, 2 for women, and 0 or 3 for both. With only 0 and 1
/// there is no such rule.
fn sexes_in<'a>(table: &mut Table<'a>, column: usize) -> Result<HashMap<&'a str, Option<Sex>>> {
    let mut meanings = table.stated_meanings(column, &SEXES);
    let stated = meanings.values().flatten().next().copied();
    let is_binary = meanings.len() == 2 && meanings.keys().all(|it| ["0", "1"].contains(it));
    if is_binary && stated.is_none() {
        let problem = format!(
            "{} holds only {}, and either may be women: say which",
            table.header.describe(column),
            quoted_list(meanings.keys())
        );
        return Err(Error::asking(problem, Setting::Value, "female=CODE"));
    }
    // Of two codes, one settles the other.
    let other = stated.and_then(sex_called).filter(|_| meanings.len() == 2);
    for (label, meaning) in &mut meanings {
        let by_code = whole_number(label).and_then(|code| match other {
            Some(sex) => Some(sex.other().id()),
            None => ["both", "male", "female", "both"]
                .get(usize::try_from(code).ok()?)
                .copied(),
        });
        let by_words = || sex_of_label(label).or(sex_named_in(label).map(Sex::id));
        let is_everyone = Measure::named_in(label) == Some(Measure::People);
        *meaning = meaning
            .or(by_code)
            .or_else(by_words)
            .or(is_everyone.then_some(SEXES[2]));
    }
    table.record(column, &meanings, &SEXES);
    let known = meanings.into_iter();
    Ok(known
        .filter_map(|(label, name)| Some((label, sex_called(name?))))
        .collect())
}
