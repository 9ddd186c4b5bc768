//! The unit of a table's numbers: as the user states it, or else the heading, or else a title.

use super::Table;
use crate::error::{Error, Result};
use crate::import::file::sheet::Row;
use crate::import::listing::{listed, quoted};
use crate::import::text::heading::Heading;
use crate::import::text::scale::Scale;
use crate::import::text::spelling::{is_among, normalised};
use crate::import::text::vocabulary::{DOUBTFUL_UNITS, Meaning};
use crate::import::typed_number;

/// A column of numbers, and the scale that they are written in.
#[derive(Clone, Copy)]
pub struct Numbers {
    pub column: usize,
    pub scale: Scale,
}

impl Numbers {
    /// `value`, as it was read from this column of `row`, in plain units.
    pub fn scaled(self, row: Row, value: f64) -> f64 {
        if self.scale == Scale::ONE {
            return value;
        }
        // "70%" under "Value (%)" is a share already.
        let is_share = self.scale.per == 100.0 && normalised(row.cell(self.column)).ends_with('%');
        if is_share {
            value
        } else {
            self.scale.apply(value)
        }
    }
}

impl Table<'_> {
    /// The unit that the user stated for a role.
    pub fn stated_unit(&mut self, role: &str) -> Result<Option<Heading>> {
        let Some(pair) = self
            .header
            .options
            .units
            .iter()
            .rfind(|pair| pair.is_for(role))
        else {
            return Ok(None);
        };
        let mut unit = Heading::new(&format!("({})", pair.value));
        let factor = typed_number("", &pair.value)
            .ok()
            .filter(|factor| (1e-12..=1e12).contains(factor));
        if let Some(times) = factor {
            unit.scale = Scale { times, per: 1.0 };
        } else if unit.has(Meaning::Unknown) || unit.words.is_empty() {
            let allowed =
                "a factor, or a unit such as thousands, millions, %, \"per 1,000\" or DALYs";
            return Err(Error::not_allowed(
                format!("the unit of {role}"),
                &pair.value,
                allowed,
            ));
        }
        self.account.applied.push(pair.clone());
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
        // "DALYs" says what is counted, and leaves the scale open.
        let stated = self
            .stated_unit(role)?
            .filter(|unit| unit.scale != Scale::ONE || !unit.names_effect());
        let mut all = Vec::new();
        let mut remarks: indexmap::IndexMap<String, Vec<String>> = indexmap::IndexMap::new();
        for &column in columns {
            if stated.is_none() {
                self.check_unit_is_clear(column, role)?;
            }
            let written = self.header.headings[column].scale;
            let (scale, why) = match &stated {
                Some(unit) => (unit.scale, "as you asked"),
                None if written != Scale::ONE => (written, "as the heading says"),
                None => (
                    otherwise,
                    "as the file says elsewhere. If that is wrong, state the unit (--unit)",
                ),
            };
            if scale != Scale::ONE {
                let remark = format!("{}, {why}", scale.in_words());
                remarks
                    .entry(remark)
                    .or_default()
                    .push(self.header.describe(column));
            }
            self.has_known_unit |= scale != Scale::ONE || stated.is_some();
            all.push(Numbers { column, scale });
        }
        for (remark, columns) in remarks {
            self.account
                .caution(format!("The numbers in {} were {remark}.", listed(columns)));
        }
        Ok(all)
    }

    /// Refuses a heading with something in brackets that looks like a scale, but was not understood as one.
    fn check_unit_is_clear(&self, column: usize, role: &str) -> Result<()> {
        let heading = &self.header.headings[column];
        let mut unknown = heading
            .words
            .iter()
            .filter(|word| word.is_bracketed && word.meaning == Meaning::Unknown);
        let is_doubtful =
            unknown.any(|word| is_among(&word.text, DOUBTFUL_UNITS)) && !heading.mentions("%");
        if is_doubtful && !self.named_in_brackets.contains(&column) {
            return Err(Error::new(format!(
                "the unit of {} is not clear: state what to multiply its numbers by (--unit {role}=1000, or 1)",
                self.header.describe(column)
            )));
        }
        Ok(())
    }
}
