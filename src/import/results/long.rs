//! A row for each strategy; in a PSA, for each strategy and draw, as heemod and hesim write them.

use indexmap::IndexMap;

use super::amounts::CostsAndEffects;
use super::figures::{Figures, Strategy, no_comparator};
use super::outcome::Outcome;
use super::{draws, parameters, totals};
use crate::error::{Error, Result, excerpt};
use crate::import::file::sheet::Row;
use crate::import::listing::{listed, quoted};
use crate::import::table::Table;
use crate::import::table::roles::Role;
use crate::import::text::number::{Reading, is_number};
use crate::limits;

pub const STRATEGY: Role = Role {
    id: "strategy",
    names: "strategy strategies strategyname strategynames strategyid intervention interventions name strategie \
        estrategia strategia strategi 戦略 策略 전략 стратегия treatment arm option alternative comparator",
};
/// hesim's parts of the cost, among which it puts their total.
const CATEGORY: Role = Role {
    id: "category",
    names: "category",
};
/// heemod's results are sums over this many people.
const COHORT_SIZE: Role = Role {
    id: "cohort size",
    names: "nindiv",
};

/// The rows of a long table, in order.
pub struct Grid<'a> {
    /// Each strategy's row in each draw.
    pub strategies: IndexMap<&'a str, Vec<Row<'a>>>,
    /// The draws' labels. `None` where each strategy has one row, and there is no column of draws.
    pub draws: Option<Vec<String>>,
}

/// Costs, effects and parameters from one table.
pub fn read(table: &mut Table) -> Result<Figures> {
    let grid = Grid::new(table)?;
    let is_parameter = |column: usize| grid.draws.is_some() && grid.is_same_within_draws(column);
    let cost = Outcome::Cost.take(table, is_parameter)?;
    let effect = Outcome::Effect.take(table, is_parameter)?;
    let amounts = CostsAndEffects::new(table, &[cost], &[effect])?;
    let mut strategies = Vec::new();
    for (name, rows) in &grid.strategies {
        strategies.push(amounts.read(name, 0, rows)?);
    }
    make_per_person(table, &grid, &mut strategies)?;
    totals::leave_out_by_arithmetic(table, &grid, &mut strategies);
    check_comparator(table, [cost, effect], &strategies)?;
    let mut parameters = Vec::new();
    if grid.draws.is_some() {
        let (columns, outcomes): (Vec<usize>, Vec<usize>) = parameters::candidates(table)
            .into_iter()
            .partition(|&column| grid.is_same_within_draws(column));
        if !outcomes.is_empty() {
            let outcomes = listed(
                outcomes
                    .into_iter()
                    .map(|column| table.header.describe(column)),
            );
            table.account.note(format!(
                "A column that differs between strategies within a draw is not a parameter: {outcomes}."
            ));
        }
        parameters = parameters::read(table, columns, &grid.strategies[0])?;
    }
    Ok(Figures {
        strategies,
        parameters,
        probabilistic: grid.draws.is_some(),
        counts_dalys: amounts.counts_dalys(),
    })
}

impl<'a> Grid<'a> {
    /// Takes the columns of strategies and draws, and refuses a row that is missing or stands twice.
    pub fn new(table: &mut Table<'a>) -> Result<Self> {
        let strategy = take_strategy(table)?;
        totals::leave_out_by_name(table, strategy);
        keep_total_category(table)?;
        let repeats =
            |table: &Table, column: usize| table.distinct_cells(column).len() < table.rows.len();
        let draw = draws::take_column(table, |table, column| {
            repeats(table, strategy) && repeats(table, column)
        })?;
        if let Some(draw) = draw {
            if let Some(row) = table.rows.iter().find(|row| row.cell(draw).is_empty()) {
                row.text(draw, "the draw")?;
            }
            super::draw_rows::leave_out_other_rows(table, draw);
        }
        let grid = Self::arrange(table, strategy, draw)?;
        grid.check_one_group(table)?;
        Ok(grid)
    }

    fn arrange(table: &Table<'a>, strategy: usize, draw: Option<usize>) -> Result<Self> {
        let mut first_lines: IndexMap<String, usize> = IndexMap::new();
        let mut places: IndexMap<&str, Vec<Option<Row>>> = IndexMap::new();
        for &row in &table.rows {
            let label = draw.map_or(Ok(String::new()), |column| draws::label(row, column))?;
            let entry = first_lines.entry(label);
            let number = entry.index();
            entry.or_insert(row.line());
            let name = row.text(strategy, "the strategy")?;
            let rows = places.entry(name).or_default();
            rows.resize(rows.len().max(number + 1), None);
            if let Some(earlier) = rows[number].replace(row) {
                let mut remedy = if draw.is_some() {
                    " in this draw".to_string()
                } else {
                    String::new()
                };
                remedy += &table
                    .subgroup_hint(earlier, row)
                    .unwrap_or_default()
                    .to_string();
                if draw.is_none() {
                    remedy += ". If these are PSA results, add a column named draw, or choose it (--column draw=HEADING)";
                }
                return Err(
                    Error::new(format!("strategy {} stands twice{remedy}", quoted(name)))
                        .at(row.place(strategy)),
                );
            }
            limits::check(
                "the number of strategies",
                places.len(),
                1,
                limits::STRATEGIES,
            )?;
            let size = first_lines.len() * places.len();
            limits::check(
                "the number of draws times strategies",
                size,
                1,
                limits::CELLS,
            )?;
        }
        if places.is_empty() {
            return Err(Error::new("there are no strategies below the header"));
        }
        let mut strategies = IndexMap::new();
        for (name, places) in places {
            let mut rows = Vec::new();
            for (number, (label, line)) in first_lines.iter().enumerate() {
                rows.push(places.get(number).copied().flatten().ok_or_else(|| {
                    Error::new(format!(
                        "the strategies have unequal draws: draw {}, first seen in row {line}, has no row for {}",
                        excerpt(label),
                        quoted(name)
                    ))
                })?);
            }
            strategies.insert(name, rows);
        }
        Ok(Self {
            strategies,
            draws: draw.map(|_| first_lines.into_keys().collect()),
        })
    }

    /// Subgroups whose draws are numbered straight on would otherwise be pooled.
    fn check_one_group(&self, table: &Table) -> Result<()> {
        for column in table.free_columns() {
            let varies = |rows: &Vec<Row>| {
                rows.iter()
                    .any(|row| row.cell(column) != rows[0].cell(column))
            };
            if draws::names_groups(&table.header.headings[column])
                && self.strategies.values().all(varies)
            {
                return Err(Error::new(format!(
                    "the draws seem to be of several analyses. {}, or pool them (--column unused=HEADING)",
                    table.how_to_choose(column)
                )));
            }
        }
        Ok(())
    }

    /// Whether all strategies have the same in a column, as they do for a parameter.
    fn is_same_within_draws(&self, column: usize) -> bool {
        let is_same = |(row, first): (&Row, &Row)| {
            let (cell, first) = (row.cell(column), first.cell(column));
            cell == first
                || (is_number(cell) && Reading::of(cell).point == Reading::of(first).point)
        };
        self.strategies
            .values()
            .all(|rows| rows.iter().zip(&self.strategies[0]).all(is_same))
    }
}

/// By its heading, or else the only column of words.
fn take_strategy(table: &mut Table) -> Result<usize> {
    let mut columns = table.header.matching(STRATEGY);
    if columns.is_empty() {
        columns = table.free_columns();
        columns.retain(|&column| {
            let has_words =
                |row: &Row| !row.cell(column).is_empty() && !is_number(row.cell(column));
            table.rows.iter().all(has_words)
        });
    }
    if let Some(column) = table.take_among(STRATEGY.id, &columns)? {
        return Ok(column);
    }
    let headings = &table.header.headings;
    if headings.iter().any(|heading| heading.is_increment()) && table.rows.len() > 1 {
        return Err(no_comparator(
            "there are only increments, and no column of strategies",
        ));
    }
    Err(Error::new(
        "there is no column of strategies: choose one (--column strategy=HEADING). With a row for each draw, there \
         must be two strategies or more, each named in its headings, as in \"Cost (FIT)\" and \"QALYs (FIT)\"",
    ))
}

fn keep_total_category(table: &mut Table) -> Result<()> {
    let columns = table.header.matching(CATEGORY);
    if let Some(column) = table.header.one_among(CATEGORY.id, &columns)?
        && table.role_of(column).is_none()
        && table.distinct_cells(column).contains("total")
    {
        table.keep_only(column, &["total"]);
    }
    Ok(())
}

fn make_per_person(table: &mut Table, grid: &Grid, strategies: &mut [Strategy]) -> Result<()> {
    let columns = table.header.matching(COHORT_SIZE);
    let Some(column) = table.take_among(COHORT_SIZE.id, &columns)? else {
        return Ok(());
    };
    for (strategy, rows) in strategies.iter_mut().zip(grid.strategies.values()) {
        for (draw, row) in rows.iter().enumerate() {
            let people = row.number(column, "the number of people")?;
            if people < 1.0 {
                return Err(
                    Error::not_allowed("the number of people", people, "1 or more")
                        .at(row.place(column)),
                );
            }
            strategy.costs[draw] /= people;
            strategy.effects[draw] /= people;
        }
    }
    let column = table.header.describe(column);
    table.account.caution(format!(
        "Costs and effects were divided by {column}, to be per person."
    ));
    Ok(())
}

/// Increments can be analysed only if all are over one comparator, and that is among the strategies.
fn check_comparator(
    table: &mut Table,
    [cost, effect]: [usize; 2],
    strategies: &[Strategy],
) -> Result<()> {
    for (outcome, column) in [(Outcome::Cost, cost), (Outcome::Effect, effect)] {
        let heading = &table.header.headings[column];
        if !heading.is_increment() {
            continue;
        }
        let described = table.header.describe(column);
        let is_zero = |strategy: &Strategy| {
            let values = if outcome == Outcome::Cost {
                &strategy.costs
            } else {
                &strategy.effects
            };
            values.iter().all(|&value| value == 0.0)
        };
        if !strategies.iter().any(is_zero) {
            return Err(no_comparator(&format!(
                "{described} holds increments, but no strategy has 0 there"
            )));
        }
        // A table of ICERs sets each strategy against the one above it. A PSA does not.
        let is_plain =
            strategies.len() == 2 || strategies[0].costs.len() > 1 || heading.mentions("vs versus");
        if !is_plain && table.header.chosen(outcome.id()).is_empty() {
            return Err(Error::new(format!(
                "{described} holds increments, which may each be over the strategy before. Give each strategy's \
                 own {0}; or, if all are over one comparator, choose the column (--column {0}=HEADING)",
                outcome.id()
            )));
        }
    }
    if strategies.len() == 1 {
        table
            .account
            .caution(format!("{}.", no_comparator("There is only one strategy")));
    }
    Ok(())
}
