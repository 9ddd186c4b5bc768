//! Reads the matrices of costs, effects and parameters together, as one set of figures.

use std::collections::BTreeSet;

use super::content::Content;
use super::header::{FirstRow, first_full_row};
use super::location::Location;
use super::matching::{match_draws, match_strategies};
use super::open::OpenMatrix;
use super::values::Matrix;
use crate::error::Result;
use crate::import::account::Account;
use crate::import::file::{Sheet, base_name};
use crate::import::options::ReadOptions;
use crate::import::reader::Reader;
use crate::import::results::draws::{counts_up, numbering};
use crate::import::results::figures::{Figures, Strategy};
use crate::import::table::Table;
use crate::import::text::letters_and_digits;

// The places of two matrices in every list of them here. Any parameters come third.
const COSTS: usize = 0;
const EFFECTS: usize = 1;

/// `locations` are those of the costs, the effects and perhaps the parameters.
pub fn read<'a>(reader: &mut Reader<'a>, locations: &[Location<'a>]) -> Result<Figures> {
    let (mut opened, mut tables) = open_all(locations, reader.options)?;
    find_draw_numbers(&mut opened, &mut tables);
    let mut matrices = Vec::new();
    for ((location, matrix), table) in locations.iter().zip(opened).zip(tables) {
        matrices.push(reader.table(location.source, Ok(table), |table| matrix.read(table))?);
    }

    let account = &mut reader.account;
    let costs = matrices.remove(COSTS);
    let mut others = matrices;
    let costs_name = locations[COSTS].name();
    for (matrix, location) in others.iter_mut().zip(&locations[EFFECTS..]) {
        match_draws(&costs, &costs_name, matrix, &location.name(), account)?;
    }
    let effects = others.remove(0);
    let parameters = others.pop().unwrap_or_default();
    Ok(Figures {
        counts_dalys: effects.counts_dalys,
        strategies: strategies(costs, effects, account)?,
        parameters: parameters.columns,
        probabilistic: true,
    })
}

/// Each column of costs with its column of effects.
fn strategies(costs: Matrix, mut effects: Matrix, account: &mut Account) -> Result<Vec<Strategy>> {
    let places = match_strategies(&costs, &effects, account)?;
    let mut strategies = Vec::new();
    for (costs, place) in costs.columns.into_iter().zip(places) {
        strategies.push(Strategy {
            name: costs.name,
            costs: costs.values,
            effects: std::mem::take(&mut effects.columns[place].values),
        });
    }
    Ok(strategies)
}

fn open_all<'a>(
    locations: &[Location<'a>],
    options: &'a ReadOptions,
) -> Result<(Vec<OpenMatrix>, Vec<Table<'a>>)> {
    // Costs and effects do not begin with the same numbers, unless those name the strategies: 45,
    // 50, 55.
    let first_costs = first_cells(locations[COSTS].sheet);
    let share_header =
        first_costs.len() > 1 && first_costs == first_cells(locations[EFFECTS].sheet);

    let mut opened = (Vec::new(), Vec::new());
    for location in locations {
        let first_row = if share_header && location.content != Content::Parameters {
            FirstRow::Header
        } else {
            FirstRow::Unknown
        };
        let file = &location.source.name;
        let (matrix, mut table) =
            OpenMatrix::new(location.sheet, options, location.content, first_row)
                .map_err(|error| error.in_file(file))?;
        // A file's name, such as dalys.csv, may be all that says what it holds.
        let file_name = base_name(file);
        if letters_and_digits(file_name).contains("daly") {
            let remark = file_name.replace(char::is_numeric, "");
            table.remarks.add(remark);
        }
        opened.extend([(matrix, table)]);
    }
    Ok(opened)
}

/// What the first row of a matrix holds, in any order.
fn first_cells(sheet: &Sheet) -> BTreeSet<&str> {
    match first_full_row(sheet) {
        Some(row) => row.filled_cells().collect(),
        None => BTreeSet::new(),
    }
}

/// The columns of a matrix that have no role yet.
struct FreeColumns {
    columns: Vec<usize>,
    /// The numbers in the first of them, if it might number the draws.
    numbering: Option<Vec<i64>>,
}

impl FreeColumns {
    fn of((matrix, table): (&OpenMatrix, &Table)) -> Self {
        let columns = table.free_columns();
        let has_draw_numbers = matrix.labels.is_some_and(|labels| !labels.is_row_names);
        let numbering = if matrix.is_long || has_draw_numbers || columns.len() < 2 {
            None
        } else {
            numbering(table, columns[0])
        };
        Self { columns, numbering }
    }
}

/// A first column numbers the draws, whatever its heading, if costs and effects have the same whole
/// numbers in it, or if it counts up and the other matrix has no column to match it.
fn find_draw_numbers(matrices: &mut [OpenMatrix], tables: &mut [Table]) {
    let free: Vec<FreeColumns> = matrices.iter().zip(&*tables).map(FreeColumns::of).collect();
    for ((matrix, table), own) in matrices.iter_mut().zip(tables).zip(&free) {
        let Some(numbers) = &own.numbering else {
            continue;
        };
        let other = match matrix.content {
            Content::Costs => &free[EFFECTS],
            Content::Effects | Content::Parameters => &free[COSTS],
        };
        let is_shared = own.numbering == other.numbering;
        let is_extra =
            matrix.content == Content::Parameters || own.columns.len() > other.columns.len();
        let numbers_draws = if counts_up(numbers) {
            is_shared || is_extra
        } else {
            // Two strategies must be left.
            is_shared && own.columns.len() > 2
        };
        if numbers_draws {
            matrix.number_by(table, own.columns[0]);
        }
    }
}
