//! A row for each strategy; in a PSA, for each strategy and draw, as heemod and hesim write them.

use super::amounts::CostsAndEffects;
use super::figures::{Figures, Series, Strategy, no_comparator, nothing_to_compare};
use super::grid::Grid;
use super::outcome::Outcome;
use super::{parameters, totals};
use crate::error::{Error, Result, Setting};
use crate::import::table::{Role, Table};

/// heemod's results are sums over this many people.
const COHORT_SIZE: Role = Role::new("cohort size", "nindiv");

/// Costs, effects and parameters from one table.
pub fn read(table: &mut Table) -> Result<Figures> {
    let grid = Grid::new(table)?;
    let is_parameter = |column: usize| grid.may_be_parameter(column);
    let cost_column = Outcome::Cost.take(table, is_parameter)?;
    let effect_column = Outcome::Effect.take(table, is_parameter)?;
    let amounts = CostsAndEffects::new(table, &[cost_column], &[effect_column])?;

    let mut strategies = Vec::new();
    for (name, rows) in &grid.strategies {
        strategies.push(amounts.read(name, 0, rows)?);
    }
    make_per_person(table, &grid, &mut strategies)?;
    totals::leave_out_by_arithmetic(table, &grid.strategies, &mut strategies);

    check_increments(table, Outcome::Cost, cost_column, &strategies)?;
    check_increments(table, Outcome::Effect, effect_column, &strategies)?;
    if strategies.len() == 1 {
        let line = nothing_to_compare("There is only one strategy") + ".";
        table.account.caution(line);
    }
    Ok(Figures {
        strategies,
        parameters: read_parameters(table, &grid)?,
        probabilistic: grid.draws.is_some(),
        counts_dalys: amounts.counts_dalys(),
    })
}

/// Divides by the size of the cohort, if a column gives it.
fn make_per_person(table: &mut Table, grid: &Grid, strategies: &mut [Strategy]) -> Result<()> {
    let Some(column) = table.take(COHORT_SIZE)? else {
        return Ok(());
    };
    let what = "the number of people";
    for (strategy, rows) in strategies.iter_mut().zip(grid.strategies.values()) {
        for (draw, row) in rows.iter().enumerate() {
            let people = row.number(column, what)?;
            if people < 1.0 {
                return Err(Error::not_allowed(what, people, "1 or more").at(row.place(column)));
            }
            strategy.costs[draw] /= people;
            strategy.effects[draw] /= people;
        }
    }
    let column = table.header.describe(column);
    let line = format!("Costs and effects were divided by {column}, to be per person.");
    table.account.caution(line);
    Ok(())
}

/// Increments can be analysed only if all are over one comparator, and that is among the
/// strategies.
fn check_increments(
    table: &Table,
    outcome: Outcome,
    column: usize,
    strategies: &[Strategy],
) -> Result<()> {
    let heading = table.heading(column);
    if !heading.is_increment() {
        return Ok(());
    }
    let column = table.header.describe(column);
    if !strategies.iter().any(|each| is_zero(each, outcome)) {
        let what = format!("{column} holds increments, but no strategy has 0 there");
        return Err(no_comparator(&what));
    }
    // A table of ICERs sets each strategy against the one above it. A PSA does not.
    let is_psa = strategies[0].costs.len() > 1;
    let has_one_comparator = is_psa || strategies.len() == 2 || heading.mentions("vs versus");
    let id = outcome.id();
    let is_chosen = !table.header.chosen(id).is_empty();
    if has_one_comparator || is_chosen {
        return Ok(());
    }
    let problem = format!(
        "{column} holds increments, which may each be over the strategy before. Give each \
         strategy's own {id}; or, if all are over one comparator, choose the column"
    );
    Err(Error::asking(
        problem,
        Setting::Column,
        format!("{id}=HEADING"),
    ))
}

/// Whether an outcome is 0 in every draw, as the comparator's increments are.
fn is_zero(strategy: &Strategy, outcome: Outcome) -> bool {
    let values = match outcome {
        Outcome::Cost => &strategy.costs,
        Outcome::Effect => &strategy.effects,
    };
    values.iter().all(|&value| value == 0.0)
}

/// The parameters of a PSA. A table without draws has none.
fn read_parameters(table: &mut Table, grid: &Grid) -> Result<Vec<Series>> {
    if grid.draws.is_none() {
        return Ok(Vec::new());
    }
    let mut columns = Vec::new();
    let mut other_results = Vec::new();
    for column in parameters::candidates(table) {
        if grid.may_be_parameter(column) {
            columns.push(column);
        } else {
            other_results.push(column);
        }
    }
    if !other_results.is_empty() {
        table.account.note(format!(
            "A column that differs between strategies within a draw is not a parameter: {}.",
            table.header.describe_all(&other_results)
        ));
    }
    parameters::read(table, columns, &grid.strategies[0])
}
