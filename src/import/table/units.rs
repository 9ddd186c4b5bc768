//! The unit of a table's numbers: as the user states it, or else the heading, or else a title.

use std::ops::RangeInclusive;

use super::Table;
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::file::Row;
use crate::import::text::{DOUBTFUL_UNITS, Heading, Meaning, Scale, normalised, number_in};

/// What a user may give as a bare factor.
const FACTORS: RangeInclusive<f64> = 1e-12..=1e12;

/// A column of numbers, and the scale that they are written in.
#[derive(Clone, Copy)]
pub struct Numbers {
    pub column: usize,
    pub scale: Scale,
}

impl Numbers {
    /// The number in a row, in plain units, where the column holds unlike things. A refusal calls
    /// it `what`.
    pub fn read(self, row: Row, what: &str) -> Result<f64> {
        let written = row.number(self.column, what)?;
        Ok(self.scaled(row, written))
    }

    /// As [`Numbers::read`], where the column holds like things.
    pub fn read_like_others(self, row: Row, what: &str) -> Result<f64> {
        let written = row.number_like_others(self.column, what)?;
        Ok(self.scaled(row, written))
    }

    /// The number that is `written` in this column of `row`, in plain units.
    fn scaled(self, row: Row, written: f64) -> f64 {
        // "70%" under "Value (%)" is a share already.
        if self.scale.is_percent() && normalised(row.cell(self.column)).ends_with('%') {
            written
        } else {
            self.scale.apply(written)
        }
    }
}

/// Who said what the scale of a column is.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum StatedBy {
    User,
    Heading,
    RestOfFile,
}

impl StatedBy {
    fn in_words(self) -> Phrase {
        match self {
            Self::User => "as you asked".into(),
            Self::Heading => "as the heading says".into(),
            Self::RestOfFile => {
                Phrase::from("as the file says elsewhere. If that is wrong, state the unit")
                    .see(Setting::Unit, "")
            }
        }
    }
}

/// What was done to a column's numbers, and why.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Conversion {
    /// Such as "multiplied by 1000".
    arithmetic: String,
    stated_by: StatedBy,
}

impl Table<'_> {
    /// Takes the unit that the user stated for a role, as they wrote it. Of several, the last counts.
    pub fn take_unit(&mut self, role: &str) -> Option<String> {
        let choices = &self.header.options.units;
        let choice = choices.iter().rfind(|choice| choice.is_for(role))?;
        self.account.applied.push(choice.clone());
        Some(choice.value.clone())
    }

    /// Whether they stated one.
    pub fn has_stated_unit(&self, role: &str) -> bool {
        self.header
            .options
            .units
            .iter()
            .any(|choice| choice.is_for(role))
    }

    /// The stated unit, as a scale or a measure of effect.
    pub fn stated_unit(&mut self, role: &str) -> Result<Option<Heading>> {
        let Some(written) = self.take_unit(role) else {
            return Ok(None);
        };
        let mut unit = Heading::of_unit(&written);
        if let Some(factor) = number_in(written.trim())
            && FACTORS.contains(&factor)
        {
            unit.scale = Scale::multiple(factor);
        } else if unit.has(Meaning::Unknown) || unit.words.is_empty() {
            return Err(Error::not_allowed(
                format!("the unit of {role}"),
                &written,
                "a factor, or a unit such as thousands, millions, %, \"per 1,000\" or DALYs",
            ));
        }
        Ok(Some(unit))
    }

    /// A column with its scale. `otherwise` stands if neither the user nor the heading states one.
    pub fn numbers(&mut self, column: usize, role: &str, otherwise: Scale) -> Result<Numbers> {
        Ok(self.all_numbers(&[column], role, otherwise)?[0])
    }

    /// As [`Table::numbers`], for several columns with one role.
    pub fn all_numbers(
        &mut self,
        columns: &[usize],
        role: &str,
        otherwise: Scale,
    ) -> Result<Vec<Numbers>> {
        let stated = self.stated_scale(role)?;
        let mut all = Vec::new();
        for &column in columns {
            if stated.is_none() {
                self.check_unit_is_clear(column, role)?;
            }
            let (scale, stated_by) = match (stated, self.heading(column).scale) {
                (Some(stated), _) => (stated, StatedBy::User),
                (None, written) if written != Scale::ONE => (written, StatedBy::Heading),
                (None, _) => (otherwise, StatedBy::RestOfFile),
            };
            if scale != Scale::ONE {
                let conversion = Conversion {
                    arithmetic: scale.in_words(),
                    stated_by,
                };
                self.converted.entry(conversion).or_default().insert(column);
            }
            if scale != Scale::ONE || stated.is_some() {
                self.has_known_unit = true;
            }
            all.push(Numbers { column, scale });
        }
        Ok(all)
    }

    fn stated_scale(&mut self, role: &str) -> Result<Option<Scale>> {
        let Some(unit) = self.stated_unit(role)? else {
            return Ok(None);
        };
        // "DALYs" says what is counted, and leaves the scale open.
        if unit.names_effect() && unit.scale == Scale::ONE {
            return Ok(None);
        }
        Ok(Some(unit.scale))
    }

    /// One line for all the columns that were converted alike.
    pub(super) fn caution_about_conversions(&mut self) {
        for (conversion, columns) in std::mem::take(&mut self.converted) {
            let columns = self.header.describe_all(&Vec::from_iter(columns));
            let arithmetic = conversion.arithmetic;
            let line = Phrase::from(format!("The numbers in {columns} were {arithmetic}, "));
            self.account
                .caution(line.then(conversion.stated_by.in_words()).then("."));
        }
    }

    /// Refuses a heading with something in brackets that looks like a scale, but was not understood
    /// as one.
    fn check_unit_is_clear(&self, column: usize, role: &str) -> Result<()> {
        let heading = self.heading(column);
        let is_doubtful = heading
            .unknown_words()
            .any(|word| word.is_bracketed && word.is_among(DOUBTFUL_UNITS));
        if !is_doubtful || heading.mentions("%") || self.named_in_brackets.contains(&column) {
            return Ok(());
        }
        let problem = format!(
            "the unit of {} is not clear: state what to multiply its numbers by",
            self.header.describe(column)
        );
        let example = format!("{role}=1000, or 1");
        Err(Error::asking(problem, Setting::Unit, example))
    }
}
