//! Which columns of a sheet hold what.

use super::measure::{Measure, bare_name, sex_named_in};
use super::summary;
use crate::import::file::sheet::Sheet;
use crate::import::options::ReadOptions;
use crate::import::table::header::Header;
use crate::import::table::roles::Role;
use crate::import::text::ages::{Ages, Extent};
use crate::import::text::number::is_number;
use crate::study::Sex;

/// The column of ages or of bands.
pub const AGE: Role = Role {
    id: "age",
    names: "age ages agegroup agegroups agegrp ageband ageclass agename ageatdiagnosis ageyears \
            agex agestart agegrpstart alter edad alder 年齢 x",
};
/// The columns that say what a row's number is, in a long table.
const INDICATORS: &str = "indicator indicatorname indicde element measure measurename metric \
                          metricname structurename variable statistic";
/// The names of a column of numbers that does not say what they are. The last is for none at all.
const VALUES: Role = Role {
    id: "value",
    names: "value obsvalue val count ",
};
/// So many headings that are ages make a table whose ages run across.
const LEAST_AGES_ACROSS: usize = 4;
/// How many rows are searched for a number, to tell a column of figures from one of names.
const ROWS_SEARCHED: usize = 50;

/// A sheet's header, and what it shows the sheet to be.
pub struct Layout<'a> {
    pub header: Header<'a>,
    pub form: Form,
}

/// The forms that are read.
pub enum Form {
    ByAge(Vec<ValueColumn>),
    Summary,
}

/// A column of numbers. What it does not say, each row does, or else the text around the table.
#[derive(Clone, Copy, PartialEq)]
pub struct ValueColumn {
    pub column: usize,
    pub measure: Option<Measure>,
    pub sex: Option<Sex>,
    pub ages: Option<Ages>,
    /// Whether its heading says that these are a registry's, as CI5's do.
    pub is_of_registry: bool,
}

impl<'a> Layout<'a> {
    /// None for a sheet that holds no figures of a population.
    pub fn of(sheet: &'a Sheet, options: &'a ReadOptions) -> Option<Self> {
        Header::candidates(sheet, options).find_map(|header| {
            let columns = if header.has(AGE) {
                with_ages_down(&header)
            } else {
                with_ages_across(&header)
            };
            let form = if !columns.is_empty() {
                Form::ByAge(columns)
            } else if !header.has(AGE) && summary::is_header(&header) {
                Form::Summary
            } else {
                return None;
            };
            Some(Self { header, form })
        })
    }
}

/// The columns that say what a row's number is.
pub fn indicators(header: &Header) -> Vec<usize> {
    header.columns_named(INDICATORS)
}

fn with_ages_down(header: &Header) -> Vec<ValueColumn> {
    let mut columns = Vec::new();
    for measure in Measure::ALL {
        columns.extend(columns_for(header, measure.role(), Some(measure)));
    }
    let has = |test: fn(Measure) -> bool| columns.iter().any(|each| each.measure.is_some_and(test));
    let has_chances = has(|measure| measure == Measure::Chance);
    // A life table's own column of deaths is of all causes.
    let is_life_table = has(Measure::is_of_life_table) && !has(Measure::is_of_diagnoses);
    let is_chosen = |measure: Measure| !header.chosen(measure.role().id).is_empty();
    let chose_rates = is_chosen(Measure::DeathRate);
    columns.retain(|each| match each.measure {
        Some(measure) if is_chosen(measure) => true,
        Some(Measure::Chance) => !chose_rates,
        Some(Measure::DeathRate) => !has_chances,
        Some(Measure::Deaths | Measure::Mortality) => !is_life_table,
        _ => true,
    });
    if columns.is_empty() {
        return columns_for(header, VALUES, None);
    }
    columns
}

fn columns_for(header: &Header, role: Role, measure: Option<Measure>) -> Vec<ValueColumn> {
    let named = header.matching_by(role, |heading| {
        (!heading.text.is_empty()).then(|| bare_name(heading))
    });
    let of_numbers = named
        .into_iter()
        .filter(|&column| holds_numbers(header, column));
    of_numbers
        .map(|column| ValueColumn {
            column,
            measure,
            sex: sex_named_in(header.text(column)),
            ages: None,
            is_of_registry: false,
        })
        .collect()
}

fn holds_numbers(header: &Header, column: usize) -> bool {
    let mut rows = header
        .body
        .into_iter()
        .flat_map(|body| body.onward().take(ROWS_SEARCHED));
    rows.any(|row| is_number(row.cell(column)))
}

/// CI5 writes N before the ages of cases, and P before those of people.
fn with_ages_across(header: &Header) -> Vec<ValueColumn> {
    let mut columns = Vec::new();
    for column in header.open_columns() {
        let text = header.text(column);
        let (measure, band) = match text.split_at_checked(1) {
            Some(("N", band)) => (Some(Measure::Cases), band),
            Some(("P", band)) => (Some(Measure::People), band),
            _ => (None, text),
        };
        if let Some(ages) = Ages::of(band) {
            columns.push(ValueColumn {
                column,
                measure,
                sex: None,
                ages: Some(ages),
                is_of_registry: measure.is_some(),
            });
        }
    }
    // A row of data may be all whole numbers too, but has no bands.
    let is_band = |each: &&ValueColumn| {
        each.ages
            .is_some_and(|ages| ages.extent != Extent::Unstated)
    };
    if columns.iter().filter(is_band).count() < LEAST_AGES_ACROSS {
        columns.clear();
    }
    columns
}
