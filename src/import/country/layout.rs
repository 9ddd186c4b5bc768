//! Finds the table in a sheet: its header, and whether its ages run down or across.

use super::clues::Clues;
use super::headings::{self, AGE, AgesAt, LEAST_AGES, SINGLE_AGES, ValueColumn, says_age};
use super::labels::{Age, AgeLabel, ages_among, sex_named_in};
use super::measure::Purpose;
use super::sexes::SEX;
use super::{columns, outline, stack, summary};
use crate::import::file::Sheet;
use crate::import::options::ReadOptions;
use crate::import::table::{Header, MOST_HEADER_ROWS};
use crate::import::text::{Ages, Extent, Heading, is_text, whole_number};

/// A sheet's header, and what it shows the sheet to be.
pub struct Layout<'a> {
    pub header: Header<'a>,
    /// None in a table of standardised rates, which has no ages.
    pub values: Vec<ValueColumn<'a>>,
}

impl<'a> Layout<'a> {
    /// One for each table of a population's figures that a sheet holds.
    pub fn all_in(
        sheet: &'a Sheet,
        file: &str,
        options: &'a ReadOptions,
        purpose: Purpose,
    ) -> Vec<Self> {
        let first_in = |sheet| Self::first_in(sheet, file, options, purpose);
        let Some(first) = first_in(sheet) else {
            return Vec::new();
        };
        let ages = first.values.first().and_then(|it| it.ages.column());
        let all = match stack::tables(&first.header, ages.unwrap_or(0)) {
            [] => vec![first],
            tables => tables.iter().filter_map(first_in).collect(),
        };
        all.into_iter()
            .filter_map(|it| it.flattened(file, purpose))
            .collect()
    }

    /// The header is the one that the figures follow, unless only one above it names what they are.
    fn first_in(
        sheet: &'a Sheet,
        file: &str,
        options: &'a ReadOptions,
        purpose: Purpose,
    ) -> Option<Self> {
        let headers = Header::candidates(sheet, options);
        let mut found: Option<Self> = None;
        for layout in headers.filter_map(|header| Self::under(header, file, purpose)) {
            let is_lowest = |it: &Self| {
                it.header.is_above_figures() && columns::gap(&it.header, &it.values).is_none()
            };
            let is_last = is_lowest(&layout);
            let merit = |it: &Self| (it.is_named(), is_lowest(it));
            if found.as_ref().is_none_or(|it| merit(it) < merit(&layout)) {
                found = Some(layout);
            }
            if is_last {
                break;
            }
        }
        found
    }

    /// With all its labels in every row.
    fn flattened(self, file: &str, purpose: Purpose) -> Option<Self> {
        let Self { header, values } = self;
        let Some(flat) = outline::flattened(&header, &values) else {
            return Some(Self { header, values });
        };
        match unheaded_ages(&flat).is_some_and(|it| it >= header.width()) {
            true => Self::under(flat, file, purpose),
            false => Some(Self {
                header: flat,
                values,
            }),
        }
    }

    fn under(mut header: Header<'a>, file: &str, purpose: Purpose) -> Option<Self> {
        // "Age" and "Sex" may stand in the top row of a header.
        let taller = std::iter::successors(Some(header.clone()), |it| it.clone().with_row_above());
        if let Some(named) = taller
            .take(MOST_HEADER_ROWS)
            .find(|it| it.has(AGE) || it.has(SEX))
        {
            header = named;
        }
        let mut ages = header.matching(AGE);
        if ages.is_empty() && header.is_above_figures() {
            ages.extend(unheaded_ages(&header).or_else(|| bare_ages(&header)));
        }
        let all = if ages.is_empty() {
            let rows = 0..header.labels(0).len();
            let mut across = rows.map(|row| headings::with_ages_across(&header, row));
            across.find(|it| !it.is_empty()).unwrap_or_default()
        } else {
            headings::with_ages_down(&header, &ages)
        };
        let layout = Self {
            values: columns::to_read(&header, all, purpose),
            header,
        };
        let is_found = match layout.values.first().map(|it| it.ages) {
            None => {
                purpose == Purpose::Fit && ages.is_empty() && summary::is_header(&layout.header)
            }
            Some(AgesAt::Heading(_)) => true,
            // With no clue to what several columns are, the user must name one.
            Some(AgesAt::Column(_)) => {
                layout.is_understood()
                    || layout.is_named()
                    || layout.values.len() == 1
                    || layout
                        .values
                        .iter()
                        .any(|it| it.is_wanted(layout.header.options))
                    || Clues::new(&layout.header, file).measure().is_some()
            }
        };
        is_found.then_some(layout)
    }

    /// Whether any heading of its figures is known.
    pub fn is_understood(&self) -> bool {
        self.values.is_empty() || self.values.iter().any(|it| it.is_understood)
    }

    fn is_named(&self) -> bool {
        self.values.first().is_none_or(|it| it.measure.is_some())
    }
}

/// The first column whose labels are ages. Its heading must say so if they are bare numbers.
fn unheaded_ages(header: &Header) -> Option<usize> {
    let mut rows = Vec::from_iter(header.first_rows());
    // Footnotes may name ages too.
    rows.truncate(rows.iter().rposition(|row| row.has_number())? + 1);
    header.open_columns().into_iter().find(|&column| {
        let is_headed = says_age(&header.headings[column]);
        let cells = rows.iter().map(|row| row.cell(column));
        let cells = Vec::from_iter(cells.filter(|cell| is_headed || is_text(cell)));
        let read = ages_among(&cells.iter().copied().collect(), header.options);
        let ages = cells.iter().filter(|&it| is_age(it, &read[it])).count();
        let mut above_ages = cells.iter().take_while(|&it| read[it].age.is_none());
        let is_headed_below = above_ages.any(|it| says_age(&Heading::new(it)));
        Age::of(header.cells[column]).is_none()
            && !is_headed_below
            && ages >= LEAST_AGES
            && (!is_headed || 2 * ages > cells.len())
    })
}

/// "C18-21" is no band, though "Men 18-21" is.
fn is_age(label: &str, read: &AgeLabel) -> bool {
    let is_of_people = label.starts_with(|it: char| it.is_ascii_digit())
        || sex_named_in(label).is_some()
        || Heading::new(label).mentions("age ages aged");
    let is_band = read.band().is_some_and(|it| it.extent != Extent::Unstated);
    Ages::of(label).is_some() || (is_band && is_of_people)
}

/// The one column that has every single age from birth. Beside another, it may number the rows.
fn bare_ages(header: &Header) -> Option<usize> {
    let numbers = |column: usize| {
        header
            .first_rows()
            .filter_map(move |row| whole_number(row.cell(column)))
    };
    let has_all = |&column: &usize| {
        SINGLE_AGES
            .into_iter()
            .all(|age| numbers(column).any(|it| it == age as i64))
    };
    let has_ages_across = || !headings::with_ages_across(header, 0).is_empty();
    match Vec::from_iter(header.open_columns().into_iter().filter(has_all))[..] {
        [only] if numbers(only).next() == Some(0) && !has_ages_across() => Some(only),
        _ => None,
    }
}
