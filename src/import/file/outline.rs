//! The sheets and columns that a user can choose from.

use indexmap::IndexSet;
use serde::{Deserialize, Serialize};

use super::sheet::{Row, Sheet, letter};
use super::source::Source;
use crate::error::{Error, Result, excerpt};
use crate::import::listing::quoted_list;
use crate::import::options::ReadOptions;
use crate::import::text::number::is_text;
use crate::import::text::spelling::letters_and_digits;
use crate::limits;

const ROWS_SHOWN: usize = 6;
const COLUMNS_SHOWN: usize = 60;

/// What there is to choose from, which is known even where reading fails.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Outline {
    /// The names of all sheets, hidden or not.
    pub sheets: Vec<String>,
    /// Each by its heading, or by its letter where the heading is missing or stands twice.
    pub columns: Vec<String>,
    /// Whether a sheet that would be read has hidden rows or columns.
    pub has_hidden_cells: bool,
    /// The name of each file or sheet that would be read, with the cells of its first rows.
    pub first_rows: Vec<(String, Vec<Vec<String>>)>,
}

impl Outline {
    /// That of all the files together, with each name once.
    pub(in crate::import) fn of(sources: &[Source], options: &ReadOptions) -> Self {
        let mut sheets = IndexSet::new();
        let mut columns = IndexSet::new();
        let mut has_hidden_cells = false;
        let mut first_rows = Vec::new();
        for source in sources {
            for sheet in &source.sheets {
                if !sheet.name.is_empty() {
                    sheets.insert(sheet.name.clone());
                }
            }
            for sheet in source.offered_sheets(options) {
                columns.extend(column_names(sheet));
                let name = format!("{} {}", source.name, sheet.name);
                first_rows.push((name.trim().to_string(), top_left_corner(sheet)));
                if !sheet.hidden_lines.is_empty() || !sheet.hidden_columns.is_empty() {
                    has_hidden_cells = true;
                }
            }
        }
        Self {
            sheets: sheets.into_iter().collect(),
            columns: columns.into_iter().collect(),
            has_hidden_cells,
            first_rows,
        }
    }
}

/// What the columns of a file seem to be, for a message that says that none was understood.
pub fn list_columns(source: &Source, options: &ReadOptions) -> String {
    let outline = Outline::of(std::slice::from_ref(source), options);
    quoted_list(outline.columns)
}

/// Refuses a choice of a sheet or a column that no file has, and names those that there are.
pub fn check_names(sources: &[Source], options: &ReadOptions) -> Result<()> {
    let outline = Outline::of(sources, options);
    for name in &options.sheets {
        if sources.iter().all(|source| source.sheet(name).is_none()) {
            let known = outline.sheets.iter().map(String::as_str);
            return Err(Error::unknown("sheet", name, known));
        }
    }
    let given_roles = options.columns.iter().map(|choice| &choice.value);
    let filtered = options.filters.iter().map(|filter| &filter.name);
    for name in given_roles.chain(filtered) {
        let mut sheets = sources.iter().flat_map(|source| &source.sheets);
        if !sheets.any(|sheet| may_have_column(sheet, name)) {
            let known = outline.columns.iter().map(String::as_str);
            return Err(Error::unknown("column", name, known));
        }
    }
    Ok(())
}

/// Whether `name` is that of a cell near the top, or the letter of a column.
fn may_have_column(sheet: &Sheet, name: &str) -> bool {
    // A heading that spans two rows is named by its lower cell, and then its upper one in brackets.
    let lower_cell = name.split(" (").next().unwrap_or(name);
    let wanted = [letters_and_digits(name), letters_and_digits(lower_cell)];
    let has_heading = sheet
        .head()
        .flat_map(Row::filled_cells)
        .any(|cell| wanted.contains(&letters_and_digits(cell)));
    let width = sheet.head().map(Row::width).max().unwrap_or(0);
    has_heading || (0..width).any(|column| letter(column) == name)
}

/// From the likeliest header down, below a row of the columns' letters.
fn top_left_corner(sheet: &Sheet) -> Vec<Vec<String>> {
    let rows = likeliest_header(sheet).into_iter().flat_map(Row::onward);
    let rows = Vec::from_iter(rows.take(ROWS_SHOWN));
    let width = rows.iter().map(|row| row.width()).max().unwrap_or(0);
    let columns = 0..width.min(COLUMNS_SHOWN);
    let cells = |row: &Row| columns.clone().map(|it| excerpt(row.cell(it))).collect();
    let letters = columns.clone().map(letter).collect();
    std::iter::once(letters)
        .chain(rows.iter().map(cells))
        .collect()
}

fn column_names(sheet: &Sheet) -> Vec<String> {
    let Some(header) = likeliest_header(sheet) else {
        return Vec::new();
    };
    let mut names = Vec::new();
    for (column, cell) in header.cells().enumerate().take(limits::PARAMETERS) {
        let copies = header.cells().filter(|other| *other == cell);
        if !cell.is_empty() && copies.count() == 1 {
            names.push(cell.replace('\n', " "));
        } else {
            names.push(letter(column));
        }
    }
    names
}

/// The first of the rows with the most cells of text.
fn likeliest_header(sheet: &Sheet) -> Option<Row<'_>> {
    let cells_of_text = |row: Row| row.cells().filter(|cell| is_text(cell)).count();
    let most = sheet.head().map(cells_of_text).max()?;
    sheet.head().find(|&row| cells_of_text(row) == most)
}
