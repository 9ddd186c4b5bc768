//! Whether more of an effect is better, as with QALYs, or less, as with DALYs.

use super::outcome::Outcome;
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::table::{Numbers, Table};
use crate::import::text::{Heading, Meaning, meaning_of};

/// Words that say what an effect counts, or which way.
const MEASURES: [Meaning; 5] = [
    Meaning::Qalys,
    Meaning::Dalys,
    Meaning::LifeYears,
    Meaning::Harm,
    Meaning::Gained,
];

/// What a file's numbers count.
#[derive(Clone, Copy)]
pub struct Direction {
    /// Whether less is better, so that the numbers must change their sign.
    pub is_harm: bool,
    /// Whether they are DALYs, either suffered or averted.
    pub counts_dalys: bool,
}

impl Direction {
    /// Leaves the numbers as they are.
    pub const AS_WRITTEN: Self = Self {
        is_harm: false,
        counts_dalys: false,
    };

    /// That of some columns of effects, with a caution unless it is the usual one.
    pub fn of_effects(table: &mut Table, columns: &[Numbers]) -> Result<Self> {
        let descriptions = descriptions(table, columns)?;
        let names_any_harm = descriptions.iter().any(names_harm);
        let direction = Self {
            is_harm: names_any_harm && descriptions.iter().all(names_harm),
            counts_dalys: descriptions.iter().any(|each| each.has(Meaning::Dalys)),
        };
        if direction.counts_dalys && names_any_harm && !direction.is_harm {
            return Err(Error::new(
                "some effects are DALYs and others are not: give all in one measure",
            ));
        }
        if let Some(line) = direction.caution() {
            table.account.caution(line);
        }
        Ok(direction)
    }

    fn caution(self) -> Option<Phrase> {
        if self.is_harm {
            let what = if self.counts_dalys {
                "DALYs, or healthy years lost"
            } else {
                "a loss"
            };
            let line = Phrase::from(format!(
                "The effects count {what}, so fewer is better. They are shown with a minus sign, \
                 and a ratio is the cost of each one averted. If more is better, say so"
            ));
            Some(line.see(Setting::Unit, "effect=gained").then("."))
        } else if self.counts_dalys {
            let line = Phrase::from(
                "The effects were taken for DALYs averted, so more is better. If they are the \
                 DALYs themselves, say so",
            );
            Some(line.see(Setting::Unit, "effect=DALYs").then("."))
        } else {
            None
        }
    }
}

/// Whatever says what the effects count: the user's unit, or else the headings, or else a title.
fn descriptions(table: &mut Table, columns: &[Numbers]) -> Result<Vec<Heading>> {
    if let Some(unit) = table.stated_unit(Outcome::Effect.id())?
        && names_measure(&unit)
    {
        return Ok(vec![unit]);
    }
    let headings = columns.iter().map(|each| table.heading(each.column));
    if headings.clone().all(names_measure) {
        return Ok(headings.cloned().collect());
    }
    Ok(match title_about_harm(table) {
        Some(title) => vec![title],
        None => Vec::new(),
    })
}

/// A title may mention deaths in passing, but DALYs or "QALYs lost" say what is counted.
fn title_about_harm(table: &Table) -> Option<Heading> {
    let phrases = table.remarks.phrases();
    // A list of abbreviations names every measure.
    let names_plain_qalys = |phrase: &Heading| phrase.has(Meaning::Qalys) && !names_loss(phrase);
    if phrases.iter().any(names_plain_qalys) {
        return None;
    }
    phrases
        .into_iter()
        .find(|phrase| phrase.has(Meaning::Dalys) || names_loss(phrase))
}

/// By the words themselves, even where they might be part of a name.
fn has_word(heading: &Heading, meaning: Meaning) -> bool {
    let mut words = heading.words.iter();
    words.any(|word| meaning_of(&word.text) == meaning)
}

fn names_measure(heading: &Heading) -> bool {
    MEASURES
        .iter()
        .any(|&meaning| heading.has(meaning) || has_word(heading, meaning))
}

fn names_loss(heading: &Heading) -> bool {
    heading.names_effect() && heading.mentions("lost loss losses")
}

fn names_harm(heading: &Heading) -> bool {
    let is_harm =
        heading.has(Meaning::Dalys) || has_word(heading, Meaning::Harm) || heading.mentions("yll");
    is_harm && !has_word(heading, Meaning::Gained)
}
