//! Which column holds the cost, and which the effect.

use crate::error::{Error, Phrase, Result, Setting};
use crate::import::table::{Header, Ranked, Table, best_ranked};
use crate::import::text::{Heading, Meaning};

/// One of the two things that every strategy has.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Cost,
    Effect,
}

/// How fit a column is to be the cost or the effect. The lowest rank is the best: `false` goes
/// before `true`, and an earlier field outweighs all later ones.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    /// It holds a difference between strategies.
    pub is_increment: bool,
    is_statistic: bool,
    /// "Screening cost" is likely to be only a part of the cost.
    has_other_words: bool,
    /// heemod marks with a dot the cost and effect that the analysis uses.
    is_unmarked: bool,
    pub measure: Measure,
    discounting: Discounting,
    is_gain: bool,
    has_other_brackets: bool,
    is_no_total: bool,
}

/// What a heading counts health in, the preferred first.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Measure {
    /// Plain "effect", or a cost.
    #[default]
    Unnamed,
    QalysOrDalys,
    Effectiveness,
    LifeYears,
    Benefit,
}

/// The preferred first.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Discounting {
    #[default]
    Discounted,
    NotStated,
    Undiscounted,
}

impl Measure {
    fn of(heading: &Heading) -> Self {
        if heading.has(Meaning::Qalys) || heading.has(Meaning::Dalys) {
            Self::QalysOrDalys
        } else if heading.has(Meaning::LifeYears) {
            Self::LifeYears
        } else if heading.has(Meaning::Effectiveness) {
            Self::Effectiveness
        } else if heading.has(Meaning::Benefit) {
            Self::Benefit
        } else {
            Self::Unnamed
        }
    }
}

impl Discounting {
    fn of(heading: &Heading) -> Self {
        if heading.has(Meaning::Undiscounted) {
            Self::Undiscounted
        } else if heading.has(Meaning::Discounted) {
            Self::Discounted
        } else {
            Self::NotStated
        }
    }
}

impl Outcome {
    /// The cost, and then the effect.
    pub const BOTH: [Self; 2] = [Self::Cost, Self::Effect];

    /// Its role, as the user calls it in choosing a column.
    pub fn id(self) -> &'static str {
        match self {
            Self::Cost => "cost",
            Self::Effect => "effect",
        }
    }

    /// How fit a heading is to be this outcome's. `None` for one that does not name it.
    pub fn rank(self, heading: &Heading) -> Option<Rank> {
        let is_named = match self {
            // Costs that are saved have the other sign.
            Self::Cost => heading.has(Meaning::Cost) && !heading.has(Meaning::Gained),
            Self::Effect => heading.names_effect(),
        };
        if !is_named || heading.is_derived() {
            return None;
        }
        Some(Rank {
            is_increment: heading.is_increment(),
            is_statistic: heading.has(Meaning::Statistic),
            has_other_words: heading.unknown_words().any(|word| !word.is_bracketed),
            is_unmarked: !heading.text.starts_with('.'),
            measure: Measure::of(heading),
            discounting: Discounting::of(heading),
            is_gain: heading.has(Meaning::Gained),
            has_other_brackets: heading.unknown_words().any(|word| word.is_bracketed),
            is_no_total: !heading.mentions("total expected"),
        })
    }

    /// The columns that name this outcome, and that the user has not settled.
    fn candidates(self, header: &Header) -> Vec<Ranked<Rank>> {
        let mut candidates = Vec::new();
        for column in header.open_columns() {
            if let Some(rank) = self.rank(&header.headings[column]) {
                candidates.push(Ranked { rank, column });
            }
        }
        candidates
    }

    /// Whether a heading names it, or the user chose a column for it.
    pub fn is_in(self, header: &Header) -> bool {
        !header.chosen(self.id()).is_empty() || !self.candidates(header).is_empty()
    }

    /// Takes the column that the user chose, or else the fittest. One that `is_parameter` is the
    /// last resort.
    pub fn take(self, table: &mut Table, is_parameter: impl Fn(usize) -> bool) -> Result<usize> {
        let chosen = table.header.chosen(self.id());
        if !chosen.is_empty() {
            return self.take_among(table, &chosen);
        }
        let mut candidates = self.candidates(&table.header);
        if candidates.iter().any(|each| !is_parameter(each.column)) {
            candidates.retain(|each| !is_parameter(each.column));
        }
        let best = best_ranked(&candidates);
        let taken = self.take_among(table, &best)?;

        let mut rivals = Vec::new();
        for Ranked { rank, column } in candidates {
            if !best.contains(&column) && !rank.is_increment && !rank.is_statistic {
                rivals.push(column);
            }
        }
        self.caution_about_rivals(table, &[taken], &rivals);
        Ok(taken)
    }

    fn take_among(self, table: &mut Table, columns: &[usize]) -> Result<usize> {
        let id = self.id();
        let column = table.take_among(id, columns)?;
        column.ok_or_else(|| Error::new(format!("there is no column of {id}s")))
    }

    /// Says which columns were passed over for those that were `taken`.
    pub fn caution_about_rivals(self, table: &mut Table, taken: &[usize], rivals: &[usize]) {
        if rivals.is_empty() {
            return;
        }
        let id = self.id();
        let taken = table.header.describe_all(taken);
        let rivals = table.header.describe_all(rivals);
        let line = Phrase::from(format!("The {id} is from {taken}, and not {rivals}."))
            .then(" You can choose")
            .see(Setting::Column, format!("{id}=HEADING"))
            .then(".");
        table.account.caution(line);
    }
}
