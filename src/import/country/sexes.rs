//! Which sex a row is of.

use super::clues::Clues;
use super::measure::sex_named_in;
use crate::error::{Error, Result};
use crate::import::file::sheet::Row;
use crate::import::table::Table;
use crate::import::table::roles::Role;
use crate::import::text::spelling::{is_among, is_digits, letters_and_digits};
use crate::study::Sex;

/// The column that says which sex a row is of.
pub const SEX: Role = Role {
    id: "sex",
    names: "sex gender sexname sexlabel sexid geschlecht sexe sexo kjonn 性別",
};

/// Besides the words for each. The numbers are those of IARC and the United Nations.
const MEN: &str = "m 1 man mle";
const WOMEN: &str = "f w 2 woman fmle";
const BOTH: &str = "t 0 3 b total both bothsexes all allsexes persons allpersons btsx mf \
                    maleandfemale malesandfemales menandwomen";

/// Where a table says which sex its rows are of.
pub struct Sexes {
    pub column: Option<usize>,
    /// That of the whole table, where it has no such column.
    otherwise: Option<Sex>,
}

impl Sexes {
    /// `in_headings` says whether its columns of numbers name their own sexes.
    pub fn find(table: &mut Table, clues: &Clues, in_headings: bool) -> Self {
        // A code and its label may both be there.
        let column = table.header.matching(SEX).first().copied();
        let mut otherwise = None;
        if let Some(column) = column {
            table.assign(column, SEX.id);
            if table.cells(column).all(is_digits) {
                let line = "Sex 1 was read as men, 2 as women, and 0 or 3 as both.";
                table.account.note(line);
            }
        } else if let Some(sex) = clues.sex().filter(|_| !in_headings) {
            let people = sex.value.people();
            table
                .account
                .note(format!("These are {people}, as {} says.", sex.from));
            otherwise = Some(sex.value);
        }
        Self { column, otherwise }
    }

    /// None for both together.
    pub fn of(&self, row: Row) -> Result<Option<Sex>> {
        let Some(column) = self.column else {
            return Ok(self.otherwise);
        };
        let cell = row.text(column, "the sex")?;
        let code = letters_and_digits(cell);
        if is_among(&code, BOTH) {
            Ok(None)
        } else if is_among(&code, MEN) {
            Ok(Some(Sex::Male))
        } else if is_among(&code, WOMEN) {
            Ok(Some(Sex::Female))
        } else {
            let refusal = || Error::not_allowed("the sex", cell, "male, female or both");
            let sex = sex_named_in(cell).ok_or_else(|| refusal().at(row.place(column)))?;
            Ok(Some(sex))
        }
    }
}
