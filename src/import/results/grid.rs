//! Sorts the rows of a long table by strategy and by draw.

use indexmap::IndexMap;

use super::figures::no_comparator;
use super::{draw_rows, draws, totals};
use crate::error::{Error, Phrase, Result, Setting, excerpt};
use crate::import::file::Row;
use crate::import::listing::quoted;
use crate::import::table::{Role, Table};
use crate::import::text::{Heading, Reading, is_number, is_text};
use crate::limits;

/// The column that names the strategies.
pub const STRATEGY: Role = Role::new(
    "strategy",
    "strategy strategies strategyname strategynames strategyid intervention interventions \
        name strategie estrategia strategia strategi 戦略 策略 전략 стратегия treatment arm option \
        alternative comparator",
);
/// hesim's parts of the cost, among which it puts their total.
const CATEGORY: Role = Role::new("category", "category");

/// The rows of a long table, in order.
pub struct Grid<'a> {
    /// By each strategy's name, its row in each draw.
    pub strategies: IndexMap<&'a str, Vec<Row<'a>>>,
    /// The draws' labels. `None` where each strategy has one row, and there is no column of draws.
    pub draws: Option<Vec<String>>,
}

impl<'a> Grid<'a> {
    /// Takes the columns of strategies and draws, and refuses a row that is missing or repeated.
    pub fn new(table: &mut Table<'a>) -> Result<Self> {
        let strategy_column = take_strategy_column(table)?;
        totals::leave_out_by_name(table, strategy_column);
        keep_total_category(table)?;
        let draw_column = take_draw_column(table, strategy_column)?;

        let mut partial = PartialGrid {
            strategy_column,
            draw_column,
            first_lines: IndexMap::new(),
            strategies: IndexMap::new(),
        };
        for &row in &table.rows {
            partial.add(table, row)?;
        }
        let grid = partial.finish()?;
        grid.check_one_analysis(table)?;
        Ok(grid)
    }

    /// Subgroups whose draws are numbered straight on would otherwise be pooled.
    fn check_one_analysis(&self, table: &Table) -> Result<()> {
        for column in table.free_columns() {
            if draws::names_groups(table.heading(column)) && self.varies_for_each_strategy(column) {
                let problem = Phrase::from("the draws seem to be of several analyses. ")
                    .then(table.how_to_choose(column))
                    .then(", or pool them")
                    .see(Setting::Column, "unused=HEADING");
                return Err(Error::saying(problem));
            }
        }
        Ok(())
    }

    fn varies_for_each_strategy(&self, column: usize) -> bool {
        self.strategies.values().all(|rows| {
            let first = rows[0].cell(column);
            rows.iter().any(|row| row.cell(column) != first)
        })
    }

    /// Whether a column of a PSA is the same for all strategies in each draw, as a parameter is.
    pub fn may_be_parameter(&self, column: usize) -> bool {
        if self.draws.is_none() {
            return false;
        }
        let first_strategy = &self.strategies[0];
        for rows in self.strategies.values() {
            for (row, first) in rows.iter().zip(first_strategy) {
                if !is_same_number(row.cell(column), first.cell(column)) {
                    return false;
                }
            }
        }
        true
    }
}

fn is_same_number(cell: &str, other: &str) -> bool {
    cell == other || (is_number(cell) && Reading::of(cell).point == Reading::of(other).point)
}

/// A grid that is being filled, and so may have gaps.
struct PartialGrid<'a> {
    strategy_column: usize,
    draw_column: Option<usize>,
    /// By each draw's label, the line on which it was first seen.
    first_lines: IndexMap<String, usize>,
    /// By each strategy's name, its row in each of those draws.
    strategies: IndexMap<&'a str, Vec<Option<Row<'a>>>>,
}

impl<'a> PartialGrid<'a> {
    fn add(&mut self, table: &Table, row: Row<'a>) -> Result<()> {
        let draw = self.place_of_draw(row)?;
        let name = row.text(self.strategy_column, "the strategy")?;
        let rows = self.strategies.entry(name).or_default();
        if rows.len() <= draw {
            rows.resize(draw + 1, None);
        }
        if let Some(earlier) = rows[draw] {
            return Err(self.repeated_strategy(table, earlier, row));
        }
        rows[draw] = Some(row);
        self.check_size()
    }

    /// The place of a row's draw among the draws, to which it is added if it is new.
    fn place_of_draw(&mut self, row: Row) -> Result<usize> {
        let label = match self.draw_column {
            Some(column) => draws::label(row, column)?,
            None => String::new(),
        };
        let entry = self.first_lines.entry(label);
        let place = entry.index();
        entry.or_insert(row.line());
        Ok(place)
    }

    fn check_size(&self) -> Result<()> {
        let count = self.strategies.len();
        limits::check("the number of strategies", count, 1, limits::STRATEGIES)?;
        let what = "the number of draws times strategies";
        limits::check(what, self.first_lines.len() * count, 1, limits::CELLS)
    }

    fn repeated_strategy(&self, table: &Table, earlier: Row, row: Row) -> Error {
        let name = quoted(row.cell(self.strategy_column));
        let twice = Phrase::from(format!("strategy {name} stands twice"));
        let hint = table.subgroup_hint(earlier, row).unwrap_or_default();
        let problem = match self.draw_column {
            Some(_) => twice.then(" in this draw").then(hint),
            None => twice
                .then(hint)
                .then(". If these are PSA results, add a column named draw, or choose it")
                .see(Setting::Column, "draw=HEADING"),
        };
        Error::saying(problem).at(row.place(self.strategy_column))
    }

    /// Refuses any gap.
    fn finish(self) -> Result<Grid<'a>> {
        if self.strategies.is_empty() {
            return Err(Error::new("there are no strategies below the header"));
        }
        let mut strategies = IndexMap::new();
        for (name, found) in self.strategies {
            let mut rows = Vec::new();
            for (draw, (label, &line)) in self.first_lines.iter().enumerate() {
                match found.get(draw) {
                    Some(&Some(row)) => rows.push(row),
                    _ => return Err(missing_row(name, label, line)),
                }
            }
            strategies.insert(name, rows);
        }
        let labels = self.first_lines.into_keys().collect();
        Ok(Grid {
            strategies,
            draws: self.draw_column.is_some().then_some(labels),
        })
    }
}

fn missing_row(strategy: &str, draw: &str, first_line: usize) -> Error {
    Error::new(format!(
        "the strategies have unequal draws: draw {}, first seen in row {first_line}, has no row \
         for {}",
        excerpt(draw),
        quoted(strategy)
    ))
}

/// By its heading, or else the only column of words.
fn take_strategy_column(table: &mut Table) -> Result<usize> {
    let mut columns = table.header.matching(STRATEGY);
    if columns.is_empty() {
        columns = table.free_columns();
        columns.retain(|&column| table.cells(column).all(is_text));
    }
    if let Some(column) = table.take_among(STRATEGY.id, &columns)? {
        return Ok(column);
    }
    let has_increments = table.header.headings.iter().any(Heading::is_increment);
    if has_increments && table.rows.len() > 1 {
        return Err(no_comparator(
            "there are only increments, and no column of strategies",
        ));
    }
    let problem = Phrase::from("there is no column of strategies: choose one")
        .see(Setting::Column, "strategy=HEADING")
        .then(
            ". With a row for each draw, there must be two strategies or more, each named in its \
             headings, as in \"Cost (FIT)\" and \"QALYs (FIT)\"",
        );
    Err(Error::saying(problem))
}

/// Takes the column of draws, if there is one, and leaves out the rows that are no draws.
fn take_draw_column(table: &mut Table, strategy_column: usize) -> Result<Option<usize>> {
    // A column such as "id" numbers the draws only if strategies and numbers both recur.
    let fits = |table: &Table, column: usize| {
        has_repeats(table, strategy_column) && has_repeats(table, column)
    };
    let Some(column) = draws::take_column(table, fits)? else {
        return Ok(None);
    };
    // A row without a label would otherwise pass for a summary.
    for row in &table.rows {
        row.text(column, "the draw")?;
    }
    draw_rows::leave_out_other_rows(table, column);
    Ok(Some(column))
}

fn has_repeats(table: &Table, column: usize) -> bool {
    table.distinct_cells(column).len() < table.rows.len()
}

fn keep_total_category(table: &mut Table) -> Result<()> {
    if let Some(column) = table.header.find(CATEGORY)?
        && table.role_of(column).is_none()
        && table.cells(column).any(|category| category == "total")
    {
        table.keep_only(column, &["total"]);
    }
    Ok(())
}
