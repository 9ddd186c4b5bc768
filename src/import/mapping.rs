//! What a reader proposes that a file's columns and values are, for the user to check and correct.

use indexmap::{IndexMap, IndexSet};
use serde::{Deserialize, Serialize};

use super::file::{Row, Sheet, Source, letter};
use super::options::{Pair, ReadOptions, UNUSED};
use super::table::{Code, Table};
use super::text::is_text;
use crate::error::excerpt;

const ROWS_SHOWN: usize = 6;
/// A PSA may have thousands of columns of parameters.
const COLUMNS_SHOWN: usize = 60;

/// It is there even where reading fails, as far as that got.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Mapping {
    /// The names of all sheets, hidden or not.
    pub sheets: Vec<String>,
    /// Whether a sheet that would be read has hidden rows or columns.
    pub has_hidden_cells: bool,
    /// One for each sheet that would be read.
    pub previews: Vec<Preview>,
    pub codes: Vec<Code>,
    /// Each of the user's choices that was followed, after the name of its file.
    followed: Vec<(String, Pair)>,
}

/// The top left corner of a table.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    pub file: String,
    /// Empty unless the file is a workbook.
    pub sheet: String,
    pub columns: Vec<Column>,
    /// From the header down.
    pub rows: Vec<Vec<String>>,
}

/// One column of a preview.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Column {
    pub letter: String,
    /// Its heading, or its letter where the heading is missing or stands twice.
    pub name: String,
    /// What it was taken for. Empty if reading stopped before that was settled.
    pub role: String,
}

impl Mapping {
    /// Before any table is found.
    pub(super) fn of(sources: &[Source], options: &ReadOptions) -> Self {
        let sheets = sources.iter().flat_map(|source| &source.sheets);
        let names = sheets.map(|sheet| sheet.name.clone());
        let names: IndexSet<String> = names.filter(|name| !name.is_empty()).collect();
        let mut mapping = Self {
            sheets: names.into_iter().collect(),
            ..Self::default()
        };
        for source in sources {
            for sheet in source.offered_sheets(options) {
                let top = likeliest_header(sheet);
                let headings = Vec::from_iter(top.into_iter().flat_map(Row::cells));
                let preview = Preview::new(&source.name, sheet, top, &headings);
                mapping.previews.push(preview);
                mapping.has_hidden_cells |=
                    !sheet.hidden_lines.is_empty() || !sheet.hidden_columns.is_empty();
            }
        }
        mapping
    }

    /// Takes in what was made of a table, whether or not it `was_read` to the end.
    pub(super) fn record(&mut self, file: &str, table: &Table, was_read: bool) {
        let header = &table.header;
        let top = header.rows.first().copied().or(header.body);
        let mut preview = Preview::new(file, header.sheet, top, &header.cells);
        for (place, column) in preview.columns.iter_mut().enumerate() {
            let role = table.role_of(place).or(was_read.then_some(UNUSED));
            column.role = role.unwrap_or_default().to_string();
        }
        let mut previews = self.previews.iter_mut();
        if let Some(guess) = previews.find(|it| it.file == file && it.sheet == preview.sheet) {
            *guess = preview;
        } else {
            self.previews.push(preview);
        }
        for code in &table.codes {
            if !self.codes.iter().any(|known| known.is_same_as(code)) {
                self.codes.push(code.clone());
            }
        }
        let followed = table.account.applied.iter().cloned();
        self.followed
            .extend(followed.map(|pair| (file.to_string(), pair)));
    }

    /// The name of each column once, with what it was taken for.
    pub fn roles(&self) -> IndexMap<String, String> {
        let mut roles = IndexMap::new();
        for column in self.previews.iter().flat_map(|preview| &preview.columns) {
            let role: &mut String = roles.entry(column.name.clone()).or_default();
            if role.is_empty() || role == UNUSED {
                role.clone_from(&column.role);
            }
        }
        roles
    }

    /// Those of the user's choices that bear on one file.
    pub fn choices_for(&self, file: &str, options: &ReadOptions) -> ReadOptions {
        let mut own = options.clone();
        for pairs in own.lists() {
            pairs.retain(|pair| {
                let is_this = |(name, it): &(String, Pair)| name == file && it == pair;
                self.followed.iter().any(is_this) || pair.name.starts_with(&format!("{file}:"))
            });
        }
        let is_in_file = |name: &String| {
            let mut previews = self.previews.iter();
            previews.any(|it| it.file == file && it.sheet == *name)
        };
        own.sheets.retain(is_in_file);
        own
    }
}

impl Preview {
    fn new(file: &str, sheet: &Sheet, top: Option<Row>, headings: &[&str]) -> Self {
        let rows = Vec::from_iter(top.into_iter().flat_map(Row::onward).take(ROWS_SHOWN));
        let width = rows.iter().map(|row| row.width()).max().unwrap_or(0);
        let places = 0..width.min(COLUMNS_SHOWN);
        let column = |place: usize| {
            let is_only = |text: &&&str| {
                !text.is_empty() && headings.iter().filter(|it| it == text).count() == 1
            };
            let heading = headings.get(place).filter(is_only);
            Column {
                letter: letter(place),
                name: heading.map_or_else(|| letter(place), |text| text.replace('\n', " ")),
                role: String::new(),
            }
        };
        let cells = |row: &Row| places.clone().map(|it| excerpt(row.cell(it))).collect();
        Self {
            file: file.to_string(),
            sheet: sheet.name.clone(),
            columns: places.clone().map(column).collect(),
            rows: rows.iter().map(cells).collect(),
        }
    }
}

/// The first of the rows with the most cells of text.
fn likeliest_header(sheet: &Sheet) -> Option<Row<'_>> {
    let cells_of_text = |row: Row| row.cells().filter(|cell| is_text(cell)).count();
    let most = sheet.head().map(cells_of_text).max()?;
    sheet.head().find(|&row| cells_of_text(row) == most)
}
