//! A row for each draw, and a cost and an effect column for each strategy: TreeAge, BCEA, or a
//! spreadsheet.

mod groups;

use super::amounts::CostsAndEffects;
use super::draws::{self, DRAW, Labels};
use super::figures::Figures;
use super::outcome::{Measure, Outcome};
use super::{draw_rows, parameters};
use crate::error::{Error, Result, Setting};
use crate::import::listing::{listed, quoted};
use crate::import::table::{Header, Table, best_ranked};
use crate::import::text::Heading;
use groups::{Group, Groups, is_difference, is_same_name};

/// Whether a header has a cost and an effect for two strategies or more.
pub fn has_strategies(header: &Header) -> bool {
    Groups::of(header).strategies.len() >= 2
}

/// Costs, effects and parameters from one table, whose header [`has_strategies`].
pub fn read(table: &mut Table) -> Result<Figures> {
    let groups = Groups::of(&table.header);
    let cost_columns = take_columns(table, &groups.strategies, Outcome::Cost)?;
    let effect_columns = take_columns(table, &groups.strategies, Outcome::Effect)?;
    check_others(table, &groups)?;
    let labels = take_labels(table, cost_columns[0])?;
    draw_rows::keep_draws(table, labels)?;

    let amounts = CostsAndEffects::new(table, &cost_columns, &effect_columns)?;
    let rows = table.rows.clone();
    let mut strategies = Vec::new();
    for (place, group) in groups.strategies.iter().enumerate() {
        strategies.push(amounts.read(&group.name, place, &rows)?);
    }
    let mut columns = parameters::candidates(table);
    columns.retain(|&column| !is_result(table.heading(column), &groups.strategies));
    Ok(Figures {
        strategies,
        parameters: parameters::read(table, columns, &rows)?,
        probabilistic: rows.len() > 1,
        counts_dalys: amounts.counts_dalys(),
    })
}

/// The fittest column of one outcome for each strategy.
fn take_columns(table: &mut Table, strategies: &[Group], outcome: Outcome) -> Result<Vec<usize>> {
    let mut taken = Vec::new();
    let mut rivals = Vec::new();
    for strategy in strategies {
        let candidates = strategy.candidates(outcome);
        let best = best_ranked(candidates);
        taken.extend(table.take_among(outcome.id(), &best)?);
        for candidate in candidates {
            if !best.contains(&candidate.column) {
                rivals.push(candidate.column);
            }
        }
    }
    check_chosen_alike(strategies, outcome)?;
    table.named_in_brackets.extend(&taken);
    outcome.caution_about_rivals(table, &taken, &rivals);
    Ok(taken)
}

/// The outcome must be of one kind for all. So if the user chose it for one strategy, the reader
/// does not choose it for another.
fn check_chosen_alike(strategies: &[Group], outcome: Outcome) -> Result<()> {
    let is_chosen = |strategy: &Group| {
        let candidates = strategy.candidates(outcome);
        candidates.iter().any(|candidate| candidate.rank.is_none())
    };
    if !strategies.iter().any(is_chosen) {
        return Ok(());
    }
    for strategy in strategies {
        if !is_chosen(strategy) && strategy.candidates(outcome).len() > 1 {
            return Err(Error::new(format!(
                "choose the {} of {} too, so that all strategies are measured alike",
                outcome.id(),
                quoted(&strategy.name)
            )));
        }
    }
    Ok(())
}

/// A strategy must not go missing because its name is misspelt in one of its columns, or is not
/// there.
fn check_others(table: &mut Table, groups: &Groups) -> Result<()> {
    let strategy = &groups.strategies[0];
    let mut doubtful = Vec::new();
    for other in &groups.others {
        if is_difference(&other.name, &groups.strategies) {
            continue;
        }
        let columns = table.header.describe_all(&other.columns());
        let lacks_name = other.is_pair() && other.name.is_empty();
        if lacks_name || is_half_a_strategy(other, strategy) {
            let problem = format!(
                "{columns} may belong to a strategy, but each needs a cost and an effect with its \
                 name in both headings. Mend the headings, or set the column aside"
            );
            return Err(Error::asking(problem, Setting::Column, "unused=HEADING"));
        }
        let has_same_measure = other.is_pair() && other.style().measure == strategy.style().measure;
        if has_same_measure || other.is_bracketed == strategy.is_bracketed {
            doubtful.push(columns);
        }
    }
    if !doubtful.is_empty() {
        table.account.caution(format!(
            "Not taken for a strategy, for lack of a cost and an effect headed like the others: \
             {}.",
            listed(doubtful)
        ));
    }
    Ok(())
}

/// Whether a group is headed just like a `strategy`, but lacks its cost or its effect.
fn is_half_a_strategy(group: &Group, strategy: &Group) -> bool {
    if group.is_pair() || group.name.is_empty() || group.is_bracketed != strategy.is_bracketed {
        return false;
    }
    // Without brackets, a lone cost_cancer or utility_cancer is likelier to be a parameter.
    let style = strategy.style();
    let is_lone_qalys =
        group.costs.is_empty() && group.style() == style && style.measure == Measure::QalysOrDalys;
    group.is_bracketed || is_lone_qalys
}

/// The usual labels, or else a first column that counts the rows, whatever its heading.
fn take_labels(table: &mut Table, first_cost: usize) -> Result<Option<Labels>> {
    if let Some(labels) = draws::take_labels(table)? {
        return Ok(Some(labels));
    }
    if let Some(&column) = table.free_columns().first()
        && column < first_cost
        && draws::counts_rows(table, column)
    {
        table.assign(column, DRAW);
        return Ok(Some(Labels::draw_numbers(column)));
    }
    Ok(None)
}

/// Whether a column is another outcome of a strategy, such as "Deaths (FIT)", and so no parameter.
fn is_result(heading: &Heading, strategies: &[Group]) -> bool {
    let ends_with_name = |strategy: &Group| heading.text.ends_with(&format!("({})", strategy.name));
    if strategies.iter().any(ends_with_name) {
        return true;
    }
    if Outcome::Cost.rank(heading).is_none() && Outcome::Effect.rank(heading).is_none() {
        return false;
    }
    let name = heading.remainder();
    let has_name = |strategy: &Group| is_same_name(&name, &strategy.name);
    strategies.iter().any(has_name) || heading.is_increment() || is_difference(&name, strategies)
}
