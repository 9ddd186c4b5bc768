//! Reads columns of costs and of effects, in plain units and so that more effect is better.

use super::direction::Direction;
use super::figures::Strategy;
use super::outcome::Outcome;
use crate::error::{Allowed, Error, Result, Setting, in_figures};
use crate::import::file::Row;
use crate::import::table::{Numbers, Table};
use crate::import::text::{Heading, Meaning, Scale};
use crate::limits;

/// Columns of costs or of effects, with all that it takes to read them.
pub struct Amounts {
    columns: Vec<Numbers>,
    direction: Direction,
}

impl Amounts {
    /// For a table that has nothing but this outcome, so that any title must be about it.
    pub fn alone(table: &mut Table, outcome: Outcome, columns: &[usize]) -> Result<Self> {
        let scale = multiple_in_title(table, |subject| {
            subject.is_none() || subject == Some(outcome)
        });
        Self::new(table, outcome, columns, scale)
    }

    /// For a table that has both outcomes, so that a title must say which it is about.
    fn beside_other(table: &mut Table, outcome: Outcome, columns: &[usize]) -> Result<Self> {
        let scale = multiple_in_title(table, |subject| subject == Some(outcome));
        Self::new(table, outcome, columns, scale)
    }

    fn new(
        table: &mut Table,
        outcome: Outcome,
        columns: &[usize],
        scale_in_title: Scale,
    ) -> Result<Self> {
        let columns = table.all_numbers(columns, outcome.id(), scale_in_title)?;
        check_one_unit(table, outcome, &columns)?;
        let direction = match outcome {
            Outcome::Cost => Direction::AS_WRITTEN,
            Outcome::Effect => Direction::of_effects(table, &columns)?,
        };
        Ok(Self { columns, direction })
    }

    /// Whether a unit of them is a DALY averted.
    pub fn counts_dalys(&self) -> bool {
        self.direction.counts_dalys
    }

    /// The amounts in `rows`, from the column at `place` among these. A refusal calls one `what`.
    pub fn read(&self, place: usize, rows: &[Row], what: &str) -> Result<Vec<f64>> {
        let mut amounts = read_column(self.columns[place], rows, what)?;
        if self.direction.is_harm {
            for amount in &mut amounts {
                // Unlike a minus sign, this leaves 0 as 0.
                *amount = 0.0 - *amount;
            }
        }
        Ok(amounts)
    }
}

/// The columns of both outcomes in one table.
pub struct CostsAndEffects {
    costs: Amounts,
    effects: Amounts,
}

impl CostsAndEffects {
    /// Settles the units of as many columns of `costs` as of `effects`.
    pub fn new(table: &mut Table, costs: &[usize], effects: &[usize]) -> Result<Self> {
        let costs = Amounts::beside_other(table, Outcome::Cost, costs)?;
        let effects = Amounts::beside_other(table, Outcome::Effect, effects)?;
        check_same_people(costs.columns[0].scale, effects.columns[0].scale)?;
        Ok(Self { costs, effects })
    }

    /// Whether a unit of effect is a DALY averted.
    pub fn counts_dalys(&self) -> bool {
        self.effects.counts_dalys()
    }

    /// A strategy whose draws are `rows`, in the pair of columns at `place` among these.
    pub fn read(&self, name: &str, place: usize, rows: &[Row]) -> Result<Strategy> {
        Ok(Strategy {
            name: name.to_string(),
            costs: self.costs.read(place, rows, "the cost")?,
            effects: self.effects.read(place, rows, "the effect")?,
        })
    }
}

/// The number in each of `rows`. A refusal calls one `what`.
pub fn read_column(numbers: Numbers, rows: &[Row], what: &str) -> Result<Vec<f64>> {
    let cells = rows.iter().map(|&row| read_cell(numbers, row, what));
    cells.collect()
}

/// A number that is small enough to be summed and squared.
pub fn read_cell(numbers: Numbers, row: Row, what: &str) -> Result<f64> {
    let number = numbers.read_like_others(row, what)?;
    if number.abs() > limits::MONEY {
        let allowed = Allowed::range(-limits::MONEY, limits::MONEY);
        let error = Error::not_allowed(what, row.cell(numbers.column), allowed);
        return Err(error.at(row.place(numbers.column)));
    }
    Ok(number)
}

/// The scale in the first title or footnote whose subject `applies`. A title's "per 1,000" may
/// describe the cohort for both outcomes, so only a multiple is taken from it.
fn multiple_in_title(table: &Table, applies: impl Fn(Option<Outcome>) -> bool) -> Scale {
    let is_about = |phrase: &Heading| !phrase.scale.divides() && applies(subject_of(phrase));
    table.remarks.scale(is_about)
}

/// The outcome that a title speaks of, unless it speaks of both or neither.
fn subject_of(phrase: &Heading) -> Option<Outcome> {
    if phrase.has(Meaning::Currency) {
        return Some(Outcome::Cost);
    }
    match (phrase.has(Meaning::Cost), phrase.names_effect()) {
        (true, false) => Some(Outcome::Cost),
        (false, true) => Some(Outcome::Effect),
        _ => None,
    }
}

/// Refuses headings with different scales, unless each has a currency: in "FIT (M)" beside
/// "FIT (F)", the bracket is no unit.
fn check_one_unit(table: &Table, outcome: Outcome, numbers: &[Numbers]) -> Result<()> {
    let is_like_first = |each: &Numbers| each.scale == numbers[0].scale;
    let has_currency = |each: &Numbers| table.heading(each.column).has(Meaning::Currency);
    if numbers.iter().all(is_like_first) || numbers.iter().all(has_currency) {
        return Ok(());
    }
    let columns: Vec<usize> = numbers.iter().map(|each| each.column).collect();
    let problem = format!(
        "the headings {} seem to give different units: state one for all",
        table.header.describe_all(&columns)
    );
    let example = format!("{}=1, or thousands", outcome.id());
    Err(Error::asking(problem, Setting::Unit, example))
}

/// Refuses a whole cohort's costs beside effects that are for some number of people.
fn check_same_people(cost: Scale, effect: Scale) -> Result<()> {
    let is_for_whole_cohort = cost.times >= 1e6 && !cost.divides();
    if is_for_whole_cohort && effect.is_per_people() {
        let people = in_figures(effect.per);
        let problem = format!(
            "the effects are per {people} people, but the costs are in millions and do not say \
             for how many: state their unit"
        );
        let example = format!("\"cost=millions per {people}\"");
        return Err(Error::asking(problem, Setting::Unit, example));
    }
    Ok(())
}
