//! The column that numbers the draws, and the rows that are no draws.

use std::collections::HashSet;

use crate::error::{Error, Result};
use crate::import::file::sheet::{Row, letter};
use crate::import::listing::quoted;
use crate::import::table::Table;
use crate::import::table::roles::{Ranked, best_ranked};
use crate::import::text::heading::Heading;
use crate::import::text::number::{is_number, whole_number};
use crate::import::text::spelling::is_among;
use crate::import::text::summary::Summary;

pub const DRAW: &str = "draw";
/// The likeliest first.
const DRAW_WORDS: &str = "draw sim simulation iteration sample run draws sims simulations iterations samples iter \
    replicate replication rep trial psa nsim simid simno durchlauf ziehung tirage iteracion simulacion iterazione \
    iteracao simulering 試行 反復";
/// These go with a word for draw. By themselves they number the draws only if the cells look like it.
const NUMBER_WORDS: &str = "index idx id no nr num number # n i obs row mc monte carlo";
/// Headings of columns that part a table into several analyses.
const GROUP_NAMES: &str =
    "grp grpid grpname group groupid subgroup subgroupid scenario scenarioid perspective dr";

/// The place of a heading's word for draw, and how many words it has.
fn draw_rank(heading: &Heading) -> Option<(usize, usize)> {
    let words: Vec<&str> = heading
        .words
        .iter()
        .filter(|word| !word.is_bracketed)
        .map(|word| word.text.as_str())
        .collect();
    let is_known = |word: &&str| is_among(word, DRAW_WORDS) || is_among(word, NUMBER_WORDS);
    let place = DRAW_WORDS
        .split(' ')
        .position(|known| words.contains(&known))?;
    words.iter().all(is_known).then_some((place, words.len()))
}

fn is_numbering(heading: &Heading) -> bool {
    !heading.words.is_empty()
        && heading
            .words
            .iter()
            .all(|word| is_among(&word.text, NUMBER_WORDS))
}

/// Whether a heading names subgroups or scenarios.
pub fn names_groups(heading: &Heading) -> bool {
    is_among(&heading.name(), GROUP_NAMES)
}

/// Takes the column that the user chose, or one named for draws, or one such as "id" whose cells `fit`.
pub fn take_named(table: &mut Table, fit: impl Fn(&Table, usize) -> bool) -> Result<Option<usize>> {
    let headings = &table.header.headings;
    let mut columns = table.header.chosen(DRAW);
    if columns.is_empty() {
        let with_rank = |column: usize| {
            Some(Ranked {
                rank: draw_rank(&headings[column])?,
                column,
            })
        };
        let mut free = table.free_columns();
        // A strategy may be called "Trial".
        free.retain(|&column| !holds_fractions(table, column));
        columns = best_ranked(&free.into_iter().filter_map(with_rank).collect::<Vec<_>>());
    }
    if columns.is_empty() {
        let mut free = table.free_columns().into_iter();
        columns.extend(free.find(|&column| is_numbering(&headings[column]) && fit(table, column)));
    }
    table.take_among(DRAW, &columns)
}

/// Whether most of a column's first cells are numbers with decimals, which number nothing.
fn holds_fractions(table: &Table, column: usize) -> bool {
    let cells = table.rows.iter().take(50).map(|row| row.cell(column));
    let is_fraction = |cell: &&str| {
        cell.replace(',', ".")
            .parse::<f64>()
            .is_ok_and(|number| number.fract() != 0.0)
    };
    2 * cells.clone().filter(is_fraction).count() > cells.count()
}

/// A draw's label in one spelling, so that "7" and "7.0" are the same draw.
pub fn label(row: Row, column: usize) -> Result<String> {
    let text = row.text(column, "the draw")?;
    Ok(whole_number(text).map_or_else(|| text.to_string(), |number| number.to_string()))
}

/// The numbers of a column that is mostly whole numbers, none of them twice, in ascending order.
pub fn numbering(table: &Table, column: usize) -> Option<Vec<i64>> {
    let cells = table
        .rows
        .iter()
        .map(|row| row.cell(column))
        .filter(|cell| Summary::of(cell).is_none());
    let mut numbers: Vec<i64> = cells.clone().filter_map(whole_number).collect();
    numbers.sort_unstable();
    let is_mostly_whole = numbers.len() >= 2 && 2 * numbers.len() > cells.count();
    (is_mostly_whole && numbers.windows(2).all(|pair| pair[0] < pair[1])).then_some(numbers)
}

/// Whether numbers run 1, 2, 3 or 0, 1, 2.
pub fn counts_up(numbers: &[i64]) -> bool {
    numbers.first().is_some_and(|first| (0..=1).contains(first))
        && numbers
            .windows(2)
            .all(|pair| pair[0].checked_add(1) == Some(pair[1]))
}

/// Leaves out summaries such as "Mean" and, in any language, rows without a number above or below numbered draws.
pub fn leave_out_other_rows(table: &mut Table, column: usize) {
    let is_summary = |row: Row| Summary::of(row.cell(column)).is_some();
    let is_numbered = |row: &&Row| whole_number(row.cell(column)).is_some();
    let others = table.rows.iter().filter(|row| !is_summary(**row)).count();
    if others == 0 {
        return;
    }
    let mut numbered_lines = 0..=usize::MAX;
    let (first, last) = (
        table.rows.iter().find(is_numbered),
        table.rows.iter().rfind(is_numbered),
    );
    if let (Some(first), Some(last)) = (first, last)
        && 2 * table.rows.iter().filter(is_numbered).count() >= others
    {
        numbered_lines = first.line()..=last.line();
    }
    table.leave_out_summaries(column, |row| {
        is_summary(row) || !numbered_lines.contains(&row.line())
    });
}

/// The column that labels the rows of a table with a row for each draw.
#[derive(Clone, Copy)]
pub struct Labels {
    pub column: usize,
    /// Row names, which R and pandas add unasked, need not be the numbers of draws.
    pub is_row_names: bool,
}

/// For a table with a row for each draw: finds its labels, and sets any further row names aside.
pub fn take_labels(table: &mut Table) -> Result<Option<Labels>> {
    let named = take_named(table, |table, column| {
        numbering(table, column).is_some_and(|numbers| counts_up(&numbers))
    })?;
    let mut labels = named.map(|column| Labels {
        column,
        is_row_names: false,
    });
    for column in table.free_columns() {
        if !holds_row_names(table, column) {
            break;
        }
        if labels.is_none() {
            labels = Some(Labels {
                column,
                is_row_names: true,
            });
            table.assign(column, DRAW);
        } else {
            table.assign(column, crate::import::options::UNUSED);
        }
    }
    Ok(labels)
}

/// R leaves their heading empty, and calls them X or "...1" when it reads them back; pandas, "Unnamed: 0".
pub fn holds_row_names(table: &Table, column: usize) -> bool {
    let heading = &table.header.headings[column];
    let cells = || table.rows.iter().take(50).map(|row| row.cell(column));
    let is_most = |count: usize| 2 * count > cells().count();
    if table.header.rows.is_empty() {
        // Without a header, only words tell labels from results.
        return is_most(cells().filter(|cell| !is_number(cell)).count());
    }
    if heading.text.is_empty() || heading.mentions("unnamed") || heading.text.starts_with("...") {
        return !is_most(
            cells()
                .filter(|cell| is_number(cell) && whole_number(cell).is_none())
                .count(),
        );
    }
    is_among(&heading.name(), "x x1")
        && numbering(table, column).is_some_and(|numbers| counts_up(&numbers))
}

/// For a table with a row for each draw: leaves out summaries, and refuses rows that may be of several subgroups.
pub fn keep_draws(table: &mut Table, labels: Option<Labels>) -> Result<()> {
    match labels {
        Some(labels) => leave_out_other_rows(table, labels.column),
        None => {
            leave_out_summaries_labelled_last(table);
            leave_out_unlabelled_summaries(table);
        }
    }
    let is_numbered = labels.is_some_and(|labels| !labels.is_row_names);
    for column in table.free_columns() {
        let is_words = table
            .rows
            .iter()
            .all(|row| !row.cell(column).is_empty() && !is_number(row.cell(column)));
        let may_be_groups =
            names_groups(&table.header.headings[column]) || (is_words && !is_numbered);
        if may_be_groups && table.distinct_cells(column).len() > 1 {
            return Err(Error::new(format!(
                "these rows may not all be draws of one analysis. {}, or set the column aside (--column unused={})",
                table.how_to_choose(column),
                letter(column)
            )));
        }
    }
    match labels {
        Some(Labels {
            column,
            is_row_names: false,
        }) => check_distinct(table, column),
        Some(Labels {
            column,
            is_row_names: true,
        }) => check_not_names(table, column),
        None => Ok(()),
    }
}

fn check_distinct(table: &Table, column: usize) -> Result<()> {
    let mut seen = HashSet::new();
    for &row in &table.rows {
        let draw = label(row, column)?;
        if !seen.insert(draw.clone()) {
            let is_same = |earlier: &&Row| label(**earlier, column).as_ref() == Ok(&draw);
            let earlier = table.rows.iter().find(is_same).copied().unwrap_or(row);
            let mut hint = table
                .subgroup_hint(earlier, row)
                .unwrap_or_default()
                .to_string();
            if hint.is_empty() {
                hint = format!(
                    ". If each row is a draw, set the numbers aside (--column unused={})",
                    letter(column)
                );
            }
            let message = format!(
                "draw {} is also in row {}{hint}",
                quoted(&draw),
                earlier.line()
            );
            return Err(Error::new(message).at(row.place(column)));
        }
    }
    Ok(())
}

/// Rows that are labelled with words are strategies or subgroups, and must not be averaged as draws.
fn check_not_names(table: &Table, column: usize) -> Result<()> {
    let is_name =
        |row: &&Row| !row.cell(column).is_empty() && !row.cell(column).contains(char::is_numeric);
    let Some(row) = table.rows.iter().find(is_name) else {
        return Ok(());
    };
    let message = format!(
        "the row is labelled {}, but each row must be a draw, with the strategies across the columns. If it is one, \
         say so (--column draw={})",
        quoted(row.cell(column)),
        letter(column)
    );
    Err(Error::new(message).at(row.place(column)))
}

/// With no column of draws, the label "Mean" may stand after the numbers.
fn leave_out_summaries_labelled_last(table: &mut Table) {
    let Some(&column) = table.free_columns().last() else {
        return;
    };
    let draws = table
        .rows
        .iter()
        .take_while(|row| row.cell(column).is_empty())
        .count();
    if draws > 0
        && table.rows[draws..]
            .iter()
            .all(|row| Summary::of(row.cell(column)).is_some())
    {
        table.leave_out_summaries(column, |row| !row.cell(column).is_empty());
    }
}

/// A spreadsheet often has the means beneath the draws, after a blank row, and perhaps a few other statistics.
fn leave_out_unlabelled_summaries(table: &mut Table) {
    let Some(gap) = table.rows.iter().rposition(|row| row.follows_blank_row()) else {
        return;
    };
    let (draws, below) = table.rows.split_at(gap);
    let is_mean = |column: usize| {
        let number = |row: &Row| row.number_like_others(column, "").ok();
        let values: Vec<f64> = draws.iter().map(number).collect::<Option<_>>()?;
        let [least, most] = crate::numeric::statistics::extent(values.iter().copied());
        let distance = (number(&below[0])? - crate::numeric::statistics::mean(&values)).abs();
        Some(distance <= 0.005 * (most - least))
    };
    if draws.len() < 3 || below.len() > 10 {
        return;
    }
    let verdicts: Vec<bool> = table
        .free_columns()
        .into_iter()
        .filter_map(is_mean)
        .collect();
    if verdicts.len() >= 2 && !verdicts.contains(&false) {
        let first_line = below[0].line();
        table.leave_out(
            "set apart, and beginning with the means of the draws",
            |row| row.line() >= first_line,
        );
    }
}
