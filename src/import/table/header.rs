//! A row of headings, and finding columns in it.

use crate::error::{Error, Result};
use crate::import::file::sheet::{Row, Sheet, letter};
use crate::import::listing::{listed, quoted};
use crate::import::options::{Pair, ReadOptions};
use crate::import::text::heading::Heading;
use crate::import::text::number::{is_number, whole_number};
use crate::import::text::scale::Scale;
use crate::import::text::spelling::{letters_and_digits, normalised};
use crate::import::text::vocabulary::Meaning;
use crate::limits;

/// What a column is for, and the names that it goes by.
#[derive(Clone, Copy)]
pub struct Role {
    /// As the user calls it in choosing a column.
    pub id: &'static str,
    /// As [`Heading::name`] spells them, parted by spaces, the likeliest first.
    pub names: &'static str,
}

/// The headings of a table.
#[derive(Clone)]
pub struct Header<'a> {
    pub sheet: &'a Sheet,
    pub options: &'a ReadOptions,
    pub headings: Vec<Heading>,
    /// The rows that hold the headings, from the top. A matrix may have none.
    pub rows: Vec<Row<'a>>,
    /// The first row below them.
    pub body: Option<Row<'a>>,
    /// Each heading as the file has it; for one that spans two rows, its lower cell.
    pub cells: Vec<&'a str>,
}

impl<'a> Header<'a> {
    pub fn new(row: Row<'a>, options: &'a ReadOptions) -> Self {
        let cells: Vec<&str> = row.cells().collect();
        let mut headings: Vec<Heading> = cells.iter().map(|cell| Heading::new(cell)).collect();
        let plain: Vec<Heading> = headings
            .iter()
            .take(limits::STRATEGIES)
            .filter(|heading| heading.scale == Scale::ONE)
            .cloned()
            .collect();
        for heading in headings
            .iter_mut()
            .filter(|heading| heading.scale != Scale::ONE)
        {
            for other in &plain {
                heading.tell_letter_from_unit(other);
            }
        }
        let body = row.below().next();
        let mut header = Self {
            sheet: row.sheet(),
            options,
            headings,
            rows: vec![row],
            body,
            cells,
        };
        header.take_row_of_units();
        header
    }

    /// For numbers that begin at `first`, with no headings above them.
    pub fn missing(first: Row<'a>, options: &'a ReadOptions) -> Self {
        Self {
            sheet: first.sheet(),
            options,
            headings: vec![Heading::new(""); first.width()],
            rows: Vec::new(),
            body: Some(first),
            cells: vec![""; first.width()],
        }
    }

    /// Each row near the top that might be the header.
    pub fn candidates(sheet: &'a Sheet, options: &'a ReadOptions) -> impl Iterator<Item = Self> {
        let has_words = |row: &Row| row.filled_cells().any(|cell| !is_number(cell));
        sheet
            .head()
            .filter(has_words)
            .map(|row| Self::new(row, options).told_apart())
    }

    /// Headings that stand twice are told apart by the row above, if there is one: "Discounted", "Women".
    fn told_apart(self) -> Self {
        let mut seen = std::collections::HashSet::new();
        let has_twins = self
            .cells
            .iter()
            .any(|cell| !cell.is_empty() && !seen.insert(cell));
        if has_twins && let Some(header) = self.clone().with_row_above() {
            return header;
        }
        self
    }

    /// Units often stand in a row of their own, beneath the headings.
    fn take_row_of_units(&mut self) {
        let Some(row) = self.body.filter(|row| is_row_of_units(*row)) else {
            return;
        };
        for (heading, unit) in self.headings.iter_mut().zip(row.cells()) {
            if !Heading::new(unit).words.is_empty() && !heading.text.is_empty() {
                *heading = Heading::new(&format!(
                    "{} ({})",
                    heading.text,
                    unit.trim_matches(['(', ')'])
                ));
            }
        }
        self.rows.push(row);
        self.body = row.below().next();
    }

    /// With the row above as headings that each span several columns, as merged cells do.
    pub fn with_row_above(mut self) -> Option<Self> {
        let above = self.rows.first()?.previous()?;
        let starts: Vec<usize> = (0..above.width())
            .filter(|&column| !above.cell(column).is_empty())
            .collect();
        // Nothing shows where the last one ends, so it is taken to be no wider than the widest.
        let widest = starts.windows(2).map(|pair| pair[1] - pair[0]).max()?;
        self.headings
            .resize(self.width().max(above.width()), Heading::new(""));
        self.cells.resize(self.headings.len(), "");
        for (column, heading) in self.headings.iter_mut().enumerate() {
            let start = starts
                .iter()
                .rfind(|&&start| start <= column && column < start + widest);
            let Some(&start) = start else { continue };
            if !heading.text.is_empty() {
                *heading = Heading::new(&format!("{} ({})", heading.text, above.cell(start)));
            } else if start == column {
                *heading = Heading::new(above.cell(start));
            }
        }
        self.rows.insert(0, above);
        Some(self)
    }

    /// R's write.table gives no heading to the row names, so that every row is one cell longer than the header.
    pub fn with_row_names(mut self) -> Self {
        let is_named = |(row, number): (Row, i64)| {
            row.width() == self.width() + 1 && whole_number(row.cell(0)) == Some(number)
        };
        let is_text = self.sheet.delimiter.is_some();
        if is_text
            && self
                .body
                .is_some_and(|first| first.onward().zip(1..).all(is_named))
        {
            self.headings.insert(0, Heading::new(""));
            self.cells.insert(0, "");
        }
        self
    }

    pub fn width(&self) -> usize {
        self.headings.len()
    }

    /// Whether numbers follow, which tells a header from a title with commas in it.
    pub fn is_above_numbers(&self) -> bool {
        self.body.is_some_and(Row::has_number)
    }

    /// `"Cost" (C)`.
    pub fn describe(&self, column: usize) -> String {
        match self
            .headings
            .get(column)
            .filter(|heading| !heading.text.is_empty())
        {
            Some(heading) => format!("{} ({})", quoted(&heading.text), letter(column)),
            None => format!("column {}", letter(column)),
        }
    }

    /// The columns that the user means by a heading, or else by a letter.
    pub fn columns_called(&self, name: &str) -> Vec<usize> {
        let (name, name_key) = (normalised(name), letters_and_digits(name));
        let has_letters = self.cells.len() > 1 && self.is_above_numbers();
        let tests: [&dyn Fn(usize) -> bool; 4] = [
            &|column| self.headings[column].text == name,
            &|column| normalised(self.cells[column]) == name,
            &|column| has_letters && letter(column) == name,
            &|column| {
                !name_key.is_empty() && letters_and_digits(&self.headings[column].text) == name_key
            },
        ];
        for test in tests {
            let columns: Vec<usize> = (0..self.width()).filter(|&column| test(column)).collect();
            if !columns.is_empty() {
                return columns;
            }
        }
        Vec::new()
    }

    /// The user's choices of column that this header has, each with its columns.
    pub fn choices(&self) -> impl Iterator<Item = (&'a Pair, Vec<usize>)> {
        let choices = self
            .options
            .columns
            .iter()
            .map(|pair| (pair, self.columns_called(&pair.value)));
        choices.filter(|(_, columns)| !columns.is_empty())
    }

    /// The columns that the user chose for a role.
    pub fn chosen(&self, role: &str) -> Vec<usize> {
        self.choices()
            .filter(|(pair, _)| pair.is_for(role))
            .flat_map(|(_, columns)| columns)
            .collect()
    }

    /// The columns that the user has neither given a role nor left out as hidden.
    pub fn open_columns(&self) -> Vec<usize> {
        let chosen: Vec<usize> = self.choices().flat_map(|(_, columns)| columns).collect();
        let is_skipped =
            |column: &usize| self.options.skip_hidden && self.sheet.hidden_columns.contains(column);
        (0..self.width())
            .filter(|column| !chosen.contains(column) && !is_skipped(column))
            .collect()
    }

    /// The columns that the user chose for a role, or else those with the likeliest of its names.
    pub fn matching(&self, role: Role) -> Vec<usize> {
        self.matching_by(role, |heading| Some(heading.name()))
    }

    /// As [`Header::matching`], where `name_of` gives a heading's name, or rules it out.
    pub fn matching_by(
        &self,
        role: Role,
        name_of: impl Fn(&Heading) -> Option<String>,
    ) -> Vec<usize> {
        let chosen = self.chosen(role.id);
        if !chosen.is_empty() {
            return chosen;
        }
        let mut ranked = Vec::new();
        for column in self.open_columns() {
            let name = name_of(&self.headings[column]);
            if let Some(rank) = role
                .names
                .split(' ')
                .position(|known| Some(known) == name.as_deref())
            {
                ranked.push((rank, column));
            }
        }
        best_ranked(ranked)
    }

    pub fn has(&self, role: Role) -> bool {
        !self.matching(role).is_empty()
    }

    /// The one column among `columns`. Several are refused, unless they hold the same.
    pub fn only(&self, role: &str, columns: &[usize]) -> Result<Option<usize>> {
        let Some(&first) = columns.first() else {
            return Ok(None);
        };
        let agree = |row: Row| {
            columns
                .iter()
                .all(|&column| row.cell(column) == row.cell(first))
        };
        if columns.len() == 1 || self.body.is_some_and(|body| body.onward().all(agree)) {
            return Ok(Some(first));
        }
        let rivals = listed(columns.iter().map(|&column| self.describe(column)));
        let text = &self.headings[first].text;
        let twice = if *text == self.headings[columns[1]].text {
            format!("the heading {} stands twice, and ", quoted(text))
        } else {
            String::new()
        };
        let error = Error::new(format!(
            "{twice}the columns {rivals} could each be the {role}: choose one by its heading or letter \
             (--column {role}={})",
            letter(first)
        ));
        Err(match self.rows.last() {
            Some(row) => error.at(row.place(columns[1])),
            None => error,
        })
    }
}

/// Whether a row has only units, or dashes in their place.
pub fn is_row_of_units(row: Row) -> bool {
    let is_unit = |(column, cell): (usize, &str)| {
        let unit = Heading::new(&format!("({cell})"));
        // "$000" reads as a number too.
        let is_figure = is_number(cell) && !unit.mentions("000");
        let is_plain_unit =
            unit.has(Meaning::Currency) || unit.has(Meaning::Scale) || unit.mentions("years");
        // A first cell such as "Total" names its row.
        let is_label = column == 0 && !unit.words.is_empty() && !is_plain_unit;
        let is_known = !unit.has(Meaning::Unknown) || letters_and_digits(cell) == "years";
        is_known && !is_figure && !is_label && !unit.has(Meaning::Cost)
    };
    row.cells().enumerate().all(is_unit)
}

/// The columns that share the lowest rank.
pub fn best_ranked<Rank: Ord + Copy>(ranked: Vec<(Rank, usize)>) -> Vec<usize> {
    let best = ranked.iter().map(|(rank, _)| *rank).min();
    ranked
        .into_iter()
        .filter(|(rank, _)| Some(*rank) == best)
        .map(|(_, column)| column)
        .collect()
}
