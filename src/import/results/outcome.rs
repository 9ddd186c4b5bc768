//! Which column holds the cost and which the effect, and what its numbers mean.

use crate::error::{Error, Result};
use crate::import::file::sheet::Row;
use crate::import::listing::listed;
use crate::import::table::Table;
use crate::import::table::header::Header;
use crate::import::table::roles::{Ranked, best_ranked};
use crate::import::table::units::Numbers;
use crate::import::text::heading::Heading;
use crate::import::text::scale::Scale;
use crate::import::text::vocabulary::{Meaning, meaning_of};
use crate::limits;

/// One of the two things that every strategy has.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Cost,
    Effect,
}

/// How fit a column is to be the cost or the effect. The least is the best, and the first field counts most.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    pub is_increment: bool,
    is_statistic: bool,
    /// "Screening cost" is likely to be only a part of the cost.
    has_other_words: bool,
    /// heemod marks with a dot the cost and effect that the analysis uses.
    is_unmarked: bool,
    /// The place of its measure: QALYs go before life-years.
    pub measure: u8,
    /// Discounted, not stated, undiscounted.
    discounting: u8,
    is_gain: bool,
    has_other_brackets: bool,
}

impl Outcome {
    pub const BOTH: [Self; 2] = [Self::Cost, Self::Effect];

    pub fn id(self) -> &'static str {
        match self {
            Self::Cost => "cost",
            Self::Effect => "effect",
        }
    }

    /// `None` for a heading that does not name this outcome.
    pub fn rank(self, heading: &Heading) -> Option<Rank> {
        let is_named = match self {
            // Costs that are saved have the other sign.
            Self::Cost => heading.has(Meaning::Cost) && !heading.has(Meaning::Gained),
            Self::Effect => heading.names_effect(),
        };
        if !is_named || heading.is_derived() {
            return None;
        }
        let has_unknown = |is_bracketed: bool| {
            let mut words = heading.words.iter();
            words.any(|word| word.meaning == Meaning::Unknown && word.is_bracketed == is_bracketed)
        };
        Some(Rank {
            is_increment: heading.is_increment(),
            is_statistic: heading.has(Meaning::Statistic),
            has_other_words: has_unknown(false),
            is_unmarked: !heading.text.starts_with('.'),
            measure: measure_rank(heading),
            discounting: discounting_rank(heading),
            is_gain: heading.has(Meaning::Gained),
            has_other_brackets: has_unknown(true),
        })
    }

    /// The open columns that name this outcome.
    fn ranked(self, header: &Header) -> Vec<Ranked<Rank>> {
        let with_rank = |column: usize| {
            Some(Ranked {
                rank: self.rank(&header.headings[column])?,
                column,
            })
        };
        header
            .open_columns()
            .into_iter()
            .filter_map(with_rank)
            .collect()
    }

    pub fn is_in(self, header: &Header) -> bool {
        !header.chosen(self.id()).is_empty() || !self.ranked(header).is_empty()
    }

    /// Takes the column that the user chose, or else the fittest. One that `is_parameter` is the last resort.
    pub fn take(self, table: &mut Table, is_parameter: impl Fn(usize) -> bool) -> Result<usize> {
        let id = self.id();
        let mut columns = table.header.chosen(id);
        let mut ranked = Vec::new();
        if columns.is_empty() {
            ranked = self.ranked(&table.header);
            if ranked
                .iter()
                .any(|&Ranked { column, .. }| !is_parameter(column))
            {
                ranked.retain(|&Ranked { column, .. }| !is_parameter(column));
            }
            columns = best_ranked(&ranked);
        }
        let column = table.take_among(id, &columns)?;
        let column = column.ok_or_else(|| Error::new(format!("there is no column of {id}s")))?;
        ranked.retain(
            |Ranked {
                 rank,
                 column: other,
             }| {
                !columns.contains(other) && !rank.is_increment && !rank.is_statistic
            },
        );
        self.caution_about_rivals(
            table,
            &[column],
            ranked.into_iter().map(|rival| rival.column).collect(),
        );
        Ok(column)
    }

    /// Says which columns were passed over for those that were `taken`.
    pub fn caution_about_rivals(self, table: &mut Table, taken: &[usize], rivals: Vec<usize>) {
        if rivals.is_empty() {
            return;
        }
        let describe =
            |columns: &[usize]| listed(columns.iter().map(|&column| table.header.describe(column)));
        let (id, taken, rivals) = (self.id(), describe(taken), describe(&rivals));
        let line = format!(
            "The {id} is from {taken}, and not {rivals}. You can choose (--column {id}=HEADING)."
        );
        table.account.caution(line);
    }

    /// Whether a title speaks of this outcome alone.
    fn is_subject_of(self, phrase: &Heading) -> bool {
        let has_money = phrase.has(Meaning::Currency);
        match self {
            Self::Cost => has_money || (phrase.has(Meaning::Cost) && !phrase.names_effect()),
            Self::Effect => phrase.names_effect() && !phrase.has(Meaning::Cost) && !has_money,
        }
    }
}

fn measure_rank(heading: &Heading) -> u8 {
    let measures = [
        (Meaning::Qalys, 1),
        (Meaning::Dalys, 1),
        (Meaning::LifeYears, 3),
        (Meaning::Effectiveness, 2),
        (Meaning::Benefit, 4),
    ];
    measures
        .into_iter()
        .find(|(meaning, _)| heading.has(*meaning))
        .map_or(0, |(_, rank)| rank)
}

fn discounting_rank(heading: &Heading) -> u8 {
    match (
        heading.has(Meaning::Undiscounted),
        heading.has(Meaning::Discounted),
    ) {
        (false, true) => 0,
        (false, false) => 1,
        (true, _) => 2,
    }
}

/// Columns of costs or of effects, with all that it takes to read them.
pub struct Amounts {
    columns: Vec<Numbers>,
    /// Whether the file counts a harm, such as DALYs.
    is_harm: bool,
    pub counts_dalys: bool,
}

impl Amounts {
    /// `is_alone` says that the table has nothing but this outcome, so that any title must be about it.
    pub fn new(
        table: &mut Table,
        outcome: Outcome,
        columns: &[usize],
        is_alone: bool,
    ) -> Result<Self> {
        // A title's "per 1,000" may describe the cohort for both outcomes, so only a multiple is taken from it.
        let is_about = |phrase: &Heading| {
            let is_general = !Outcome::BOTH.iter().any(|each| each.is_subject_of(phrase));
            phrase.scale.per == 1.0 && (outcome.is_subject_of(phrase) || (is_alone && is_general))
        };
        let remarked = table.remarks.scale(is_about);
        let numbers = table.all_numbers(columns, outcome.id(), remarked)?;
        // In "FIT (M)" beside "FIT (F)", the bracket is no unit.
        let has_currency = |&column: &usize| table.header.headings[column].has(Meaning::Currency);
        if numbers.iter().any(|each| each.scale != numbers[0].scale)
            && !columns.iter().all(has_currency)
        {
            return Err(Error::new(format!(
                "the headings {} seem to give different units: state one for all (--unit {}=1, or thousands)",
                listed(columns.iter().map(|&column| table.header.describe(column))),
                outcome.id()
            )));
        }
        let mut amounts = Self {
            columns: numbers,
            is_harm: false,
            counts_dalys: false,
        };
        if outcome == Outcome::Effect {
            amounts.find_direction(table)?;
        }
        Ok(amounts)
    }

    /// Whether more is better: as the user says, or else the headings, or else a title.
    fn find_direction(&mut self, table: &mut Table) -> Result<()> {
        let stated = table
            .stated_unit(Outcome::Effect.id())?
            .filter(names_measure);
        let mut sources: Vec<Heading> = match stated {
            Some(unit) => vec![unit],
            None => self
                .columns
                .iter()
                .map(|each| table.header.headings[each.column].clone())
                .collect(),
        };
        if !sources.iter().all(names_measure) {
            // A title may mention deaths in passing, but DALYs or "QALYs lost" say what is counted.
            let is_telling = |phrase: &Heading| phrase.has(Meaning::Dalys) || names_loss(phrase);
            let mut phrases = table.remarks.phrases();
            // A list of abbreviations names every measure.
            if phrases
                .iter()
                .any(|phrase| phrase.has(Meaning::Qalys) && !names_loss(phrase))
            {
                phrases.clear();
            }
            sources = Vec::from_iter(phrases.into_iter().find(is_telling));
        }
        self.counts_dalys = sources.iter().any(|source| source.has(Meaning::Dalys));
        self.is_harm = !sources.is_empty() && sources.iter().all(names_harm);
        if self.counts_dalys && !self.is_harm && sources.iter().any(names_harm) {
            return Err(Error::new(
                "some effects are DALYs and others are not: give all in one measure",
            ));
        }
        if self.is_harm {
            let what = if self.counts_dalys {
                "DALYs, or healthy years lost"
            } else {
                "a loss"
            };
            table.account.caution(format!(
                "The effects count {what}, so fewer is better. They are shown with a minus sign, and a ratio is \
                 the cost of each one averted. If more is better, say so (--unit effect=gained)."
            ));
        } else if self.counts_dalys {
            let line = "The effects were taken for DALYs averted, so more is better. If they are the DALYs \
                        themselves, say so (--unit effect=DALYs).";
            table.account.caution(line);
        }
        Ok(())
    }

    pub fn scale(&self, place: usize) -> Scale {
        self.columns[place].scale
    }

    /// The amount in the column at `place` among these, in plain units, and so that more effect is better.
    pub fn read(&self, place: usize, row: Row, what: &str) -> Result<f64> {
        let numbers = self.columns[place];
        let amount = bounded(row, numbers, what)?;
        Ok(if self.is_harm { 0.0 - amount } else { amount })
    }

    /// As [`Amounts::read`], down a column.
    pub fn read_all(&self, place: usize, rows: &[Row], what: &str) -> Result<Vec<f64>> {
        rows.iter()
            .map(|&row| self.read(place, row, what))
            .collect()
    }
}

/// A number that is small enough to be summed and squared.
pub fn bounded(row: Row, numbers: Numbers, what: &str) -> Result<f64> {
    let column = numbers.column;
    let number = numbers.scaled(row, row.number_like_others(column, what)?);
    if number.abs() > limits::MONEY {
        return Err(
            Error::not_allowed(what, row.cell(column), "from -1e15 to 1e15").at(row.place(column)),
        );
    }
    Ok(number)
}

/// Refuses a whole cohort's costs beside effects that are for some number of people.
pub fn check_same_people(cost: Scale, effect: Scale) -> Result<()> {
    if cost.times >= 1e6 && cost.per == 1.0 && effect.per > 100.0 {
        return Err(Error::new(format!(
            "the effects are per {0} people, but the costs are in millions and do not say for how many: state \
             their unit (--unit \"cost=millions per {0}\")",
            effect.per
        )));
    }
    Ok(())
}

/// By the words themselves, even where they might be part of a name.
fn has_word(heading: &Heading, meaning: Meaning) -> bool {
    heading
        .words
        .iter()
        .any(|word| meaning_of(&word.text) == meaning)
}

fn names_measure(heading: &Heading) -> bool {
    let measures = [
        Meaning::Qalys,
        Meaning::Dalys,
        Meaning::LifeYears,
        Meaning::Harm,
        Meaning::Gained,
    ];
    measures
        .into_iter()
        .any(|meaning| heading.has(meaning) || has_word(heading, meaning))
}

fn names_loss(heading: &Heading) -> bool {
    heading.names_effect() && heading.mentions("lost loss losses")
}

fn names_harm(heading: &Heading) -> bool {
    let is_harm =
        heading.has(Meaning::Dalys) || has_word(heading, Meaning::Harm) || heading.mentions("yll");
    is_harm && !has_word(heading, Meaning::Gained)
}
