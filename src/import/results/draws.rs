//! The column that numbers the draws.

use crate::error::Result;
use crate::import::file::Row;
use crate::import::options::UNUSED;
use crate::import::table::{Ranked, Table, best_ranked};
use crate::import::text::{Heading, is_among, is_number, is_summary, whole_number};

/// The role of the column.
pub const DRAW: &str = "draw";
/// The likeliest first.
const DRAW_WORDS: &str = "draw sim simulation iteration sample run draws sims simulations \
    iterations samples iter replicate replication rep trial psa nsim simid simno durchlauf ziehung \
    tirage iteracion simulacion iterazione iteracao simulering 試行 反復";
/// These go with a word for draw. By themselves they number the draws only if the cells look so.
const NUMBER_WORDS: &str = "index idx id no nr num number # n i obs row mc monte carlo";
/// Headings of columns that part a table into several analyses.
const GROUP_NAMES: &str =
    "grp grpid grpname group groupid subgroup subgroupid scenario scenarioid perspective dr";

/// How fit a heading is to be that of the draws. The lowest rank is the best.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct DrawRank {
    /// The place of its word in [`DRAW_WORDS`].
    word: usize,
    word_count: usize,
}

impl DrawRank {
    /// `None` unless it has a word for draw, and no other but words for a number.
    fn of(heading: &Heading) -> Option<Self> {
        let words = heading.words.iter().filter(|word| !word.is_bracketed);
        for word in words.clone() {
            if !word.is_among(DRAW_WORDS) && !word.is_among(NUMBER_WORDS) {
                return None;
            }
        }
        let is_in_heading = |known: &str| words.clone().any(|word| word.text == known);
        Some(Self {
            word: DRAW_WORDS.split(' ').position(is_in_heading)?,
            word_count: words.count(),
        })
    }
}

/// Whether a heading names subgroups or scenarios.
pub fn names_groups(heading: &Heading) -> bool {
    is_among(&heading.name(), GROUP_NAMES)
}

/// Takes the column that the user chose, or one named for draws, or the first with a heading such
/// as "id" whose cells `fit`.
pub fn take_column(
    table: &mut Table,
    fit: impl Fn(&Table, usize) -> bool,
) -> Result<Option<usize>> {
    let mut columns = table.header.chosen(DRAW);
    if columns.is_empty() {
        columns = columns_named_for_draws(table);
    }
    if columns.is_empty() {
        for column in table.free_columns() {
            if names_a_number(table.heading(column)) && fit(table, column) {
                return table.take_among(DRAW, &[column]);
            }
        }
    }
    table.take_among(DRAW, &columns)
}

fn columns_named_for_draws(table: &Table) -> Vec<usize> {
    let mut candidates = Vec::new();
    for column in table.free_columns() {
        // A strategy may be called "Trial", but numbers with decimals number nothing.
        if let Some(rank) = DrawRank::of(table.heading(column))
            && !table.is_mostly(column, has_decimals)
        {
            candidates.push(Ranked { rank, column });
        }
    }
    best_ranked(&candidates)
}

fn has_decimals(cell: &str) -> bool {
    let number = cell.replace(',', ".").parse::<f64>();
    number.is_ok_and(|number| number.fract() != 0.0)
}

fn names_a_number(heading: &Heading) -> bool {
    let words = &heading.words;
    !words.is_empty() && words.iter().all(|word| word.is_among(NUMBER_WORDS))
}

/// A draw's label in one spelling, so that "7" and "7.0" are the same draw.
pub fn label(row: Row, column: usize) -> Result<String> {
    let text = row.text(column, "the draw")?;
    Ok(match whole_number(text) {
        Some(number) => number.to_string(),
        None => text.to_string(),
    })
}

/// A column's numbers in ascending order, if it is mostly whole numbers and none stands twice.
pub fn numbering(table: &Table, column: usize) -> Option<Vec<i64>> {
    let cells = table.cells(column).filter(|cell| !is_summary(cell));
    let mut numbers: Vec<i64> = cells.clone().filter_map(whole_number).collect();
    numbers.sort_unstable();
    let is_mostly_whole = numbers.len() >= 2 && 2 * numbers.len() > cells.count();
    let are_distinct = numbers.windows(2).all(|pair| pair[0] != pair[1]);
    (is_mostly_whole && are_distinct).then_some(numbers)
}

/// Whether numbers run 1, 2, 3 or 0, 1, 2.
pub fn counts_up(numbers: &[i64]) -> bool {
    let is_next = |pair: &[i64]| pair[0].checked_add(1) == Some(pair[1]);
    matches!(numbers.first(), Some(0 | 1)) && numbers.windows(2).all(is_next)
}

/// Whether a column holds 1, 2, 3 or 0, 1, 2, in any order.
pub fn counts_rows(table: &Table, column: usize) -> bool {
    numbering(table, column).is_some_and(|numbers| counts_up(&numbers))
}

/// The column that labels the rows of a table with a row for each draw.
#[derive(Clone, Copy)]
pub struct Labels {
    pub column: usize,
    /// Row names, which R and pandas add unasked, need not be the numbers of draws.
    pub is_row_names: bool,
}

impl Labels {
    /// A column that is known to number the draws.
    pub fn draw_numbers(column: usize) -> Self {
        Self {
            column,
            is_row_names: false,
        }
    }
}

/// For a table with a row for each draw: finds its labels, and sets any further row names aside.
pub fn take_labels(table: &mut Table) -> Result<Option<Labels>> {
    let mut labels = take_column(table, counts_rows)?.map(Labels::draw_numbers);
    for column in table.free_columns() {
        if !holds_row_names(table, column) {
            break;
        }
        if labels.is_some() {
            table.assign(column, UNUSED);
        } else {
            table.assign(column, DRAW);
            labels = Some(Labels {
                column,
                is_row_names: true,
            });
        }
    }
    Ok(labels)
}

/// Whether a column holds the row names of a data frame. R leaves their heading empty, and calls
/// them X or "...1" when it reads them back; pandas calls them "Unnamed: 0".
pub fn holds_row_names(table: &Table, column: usize) -> bool {
    if table.header.rows.is_empty() {
        // Without a header, only words tell labels from results.
        return table.is_mostly(column, |cell| !is_number(cell));
    }
    let heading = table.heading(column);
    if heading.text.is_empty() || heading.mentions("unnamed") || heading.text.starts_with("...") {
        let is_fraction = |cell: &str| is_number(cell) && whole_number(cell).is_none();
        return !table.is_mostly(column, is_fraction);
    }
    is_among(&heading.name(), "x x1") && counts_rows(table, column)
}
