//! Which columns of a sheet hold figures, and what each one's heading says of them.

use std::ops::Range;

use super::labels::{Age, period_in, sex_in, sex_of_label};
use super::measure::{Measure, Purpose, bare_name};
use super::summary;
use crate::import::file::{Row, Sheet};
use crate::import::options::ReadOptions;
use crate::import::table::{Header, Role};
use crate::import::text::{Ages, Extent, Heading, Word, is_among, is_number, words};
use crate::study::Sex;

/// The column of ages or of bands.
pub const AGE: Role = Role::new(
    "age",
    "age ages agegroup agegroups agegrp ageband ageclass agename ageatdiagnosis ageyears \
            agerange agecategory agelabel fiveyearagegroups tenyearagegroups agex agestart \
            agegrpstart alter altersgruppe edad idade eta leeftijd alder 年齢 x",
);
/// The names of a column of numbers that does not say what they are. The last is for none at all.
pub const VALUES: Role = Role::new("value", "value obsvalue val count ");
/// A rate that does not say of what.
const BARE_RATE: Role = Role::new("incidence", "rate rateper");
/// So many labels must be ages, for a row or a column with no heading to be taken for them.
const LEAST_AGES: usize = 4;
/// Headings that have every one of these are ages, though they are bare numbers.
const SINGLE_AGES: Range<usize> = 45..70;

const ROWS_SEARCHED: usize = 50;

/// A sheet's header, and what it shows the sheet to be.
pub struct Layout<'a> {
    pub header: Header<'a>,
    pub form: Form,
}

/// The forms that are read.
pub enum Form {
    ByAge(Columns),
    Summary,
}

/// Those of a table by age.
pub struct Columns {
    /// None where the ages run across.
    pub ages: Option<usize>,
    pub values: Vec<ValueColumn>,
    pub purpose: Purpose,
}

/// A column of numbers. What it does not say, each row does, or else the text around the table.
#[derive(Clone, PartialEq)]
pub struct ValueColumn {
    pub column: usize,
    pub measure: Option<Measure>,
    pub sex: Option<Sex>,
    /// None where the ages run down, or where its heading is not understood.
    pub age: Option<Age>,
    pub year: Option<String>,
}

impl<'a> Layout<'a> {
    /// None for a sheet that holds no figures of a population. A header that names what it holds
    /// goes before one above it that names only the sexes or the years, if it names as many.
    pub fn of(sheet: &'a Sheet, options: &'a ReadOptions, purpose: Purpose) -> Option<Self> {
        let headers = Header::candidates(sheet, options);
        let mut layouts = headers.filter_map(|header| Self::under(header, purpose));
        let first = layouts.next()?;
        if first.is_named() || first.header.is_above_numbers() {
            return Some(first);
        }
        let is_better = |it: &Self| it.is_named() && it.columns() >= first.columns();
        Some(layouts.find(is_better).unwrap_or(first))
    }

    fn under(header: Header<'a>, purpose: Purpose) -> Option<Self> {
        let ages = header
            .matching(AGE)
            .first()
            .copied()
            .or_else(|| unheaded_ages(&header));
        let values = match ages {
            Some(ages) => with_ages_down(&header, ages, purpose),
            None => with_ages_across(&header),
        };
        let form = if !values.is_empty() {
            Form::ByAge(Columns {
                ages,
                values,
                purpose,
            })
        } else if purpose == Purpose::Fit && ages.is_none() && summary::is_header(&header) {
            Form::Summary
        } else {
            return None;
        };
        Some(Self { header, form })
    }

    /// How many it has of numbers.
    fn columns(&self) -> usize {
        match &self.form {
            Form::ByAge(columns) => columns.values.len(),
            Form::Summary => usize::MAX,
        }
    }

    fn is_named(&self) -> bool {
        match &self.form {
            Form::ByAge(columns) => columns.values[0].measure.is_some(),
            Form::Summary => true,
        }
    }
}

/// Enough of them to tell a column of figures from one of names.
pub fn first_rows<'a>(header: &Header<'a>) -> impl Iterator<Item = Row<'a>> {
    header
        .body
        .into_iter()
        .flat_map(|body| body.onward().take(ROWS_SEARCHED))
}

/// The first column whose cells are ages, and more than bare numbers, which could be anything.
fn unheaded_ages(header: &Header) -> Option<usize> {
    let is_age = |cell: &str| !is_number(cell) && Ages::of(cell).is_some();
    let holds_ages = |&column: &usize| {
        let ages = first_rows(header).filter(|row| is_age(row.cell(column)));
        // Below a title comes the column's real heading.
        let mut cells = first_rows(header).map(|row| row.cell(column));
        let top = cells.find(|cell| !cell.is_empty()).and_then(Age::of);
        Age::of(header.text(column)).is_none() && top.is_some() && ages.count() >= LEAST_AGES
    };
    header.open_columns().into_iter().find(holds_ages)
}

fn with_ages_down(header: &Header, ages: usize, purpose: Purpose) -> Vec<ValueColumn> {
    let stated_sex = |column| {
        let mut sexes = Sex::BOTH.into_iter();
        sexes.find(|sex| header.chosen(sex.id()).contains(&column))
    };
    let value_column = |column: usize, measure| ValueColumn {
        column,
        measure,
        sex: stated_sex(column).or_else(|| sex_in(header.text(column))),
        age: None,
        year: period_in(header.text(column)).map(|(label, _)| label),
    };
    // To say whose a column is, is to choose it.
    let of_sexes = Sex::BOTH.map(|sex| header.chosen(sex.id())).concat();
    let columns_for = |role: Role| {
        let name = |it: &Heading| (!it.text.is_empty()).then(|| bare_name(it));
        let mut columns = header.matching_by(role, name);
        if header.chosen(role.id).is_empty() && !of_sexes.is_empty() {
            let is_named = |&it: &usize| is_among(&bare_name(&header.headings[it]), role.names);
            columns = of_sexes.iter().copied().filter(is_named).collect();
        }
        columns.retain(|&it| it != ages && first_rows(header).any(|row| is_number(row.cell(it))));
        columns
    };
    let is_of_diagnoses = |it: Measure| it.is_of_diagnoses() && !columns_for(it.role()).is_empty();
    let is_of_registry = Measure::ALL.into_iter().any(is_of_diagnoses);
    let mut columns = Vec::new();
    for measure in Measure::ALL {
        columns.extend(columns_for(measure.role()).into_iter().map(|column| {
            let adapted = purpose.adapted(measure, header.text(column));
            value_column(column, Some(if is_of_registry { measure } else { adapted }))
        }));
    }
    // Counts with no people beside them may be of a region, so their rate must not be lost.
    let rate = match columns.first().and_then(|it| it.measure) {
        _ if columns.iter().any(|it| it.measure != columns[0].measure) => None,
        Some(Measure::Cases) => Some(Measure::Incidence),
        Some(Measure::Deaths) => Some(Measure::Mortality),
        _ => None,
    };
    if rate.is_some() {
        let mut rates = columns_for(BARE_RATE);
        rates.retain(|&it| header.headings[it].scale.is_per_people());
        columns.extend(rates.into_iter().map(|it| value_column(it, rate)));
    }
    let is_chosen = |measure: &Measure| !header.chosen(measure.role().id).is_empty();
    let mut measures = Vec::from_iter(columns.iter().filter_map(|each| each.measure));
    // The user's own column takes the place of one that would go before it.
    if purpose.rivals().iter().any(is_chosen) {
        measures.retain(|it| is_chosen(it) || !purpose.rivals().contains(it));
    }
    let is_read = |measure: Measure| is_chosen(&measure) || purpose.reads(measure, &measures);
    columns.retain(|each| each.measure.is_some_and(is_read));
    if columns.is_empty() || !header.chosen(VALUES.id).is_empty() {
        let unnamed = if of_sexes.is_empty() {
            columns_for(VALUES)
        } else {
            of_sexes.clone()
        };
        return unnamed
            .into_iter()
            .map(|it| value_column(it, None))
            .collect();
    }
    // Actuaries write x for a man's age where they write y for a woman's.
    let has_symbol = |each: &ValueColumn, symbol| header.headings[each.column].mentions(symbol);
    if columns.iter().any(|each| has_symbol(each, "qy")) {
        for each in &mut columns {
            each.sex = Some(if has_symbol(each, "qy") {
                Sex::Female
            } else {
                Sex::Male
            });
        }
    }
    columns
}

/// Empty unless enough headings are ages.
fn with_ages_across(header: &Header) -> Vec<ValueColumn> {
    let open = header.open_columns();
    let read = Vec::from_iter(open.iter().filter_map(|&it| column_of_age(header, it)));
    // In "Cases beneath 5" among "Cases 5-9", the extra word is about the ages, and is not known.
    let has_usual_prefix = |(prefix, column): &&(&str, ValueColumn)| {
        let alike = read.iter().filter(|(other, _)| other == prefix);
        let is_stated = Age::stated(header.options, header.text(column.column)).is_some();
        prefix.is_empty() || alike.count() > 1 || band(column).is_none() || is_stated
    };
    let usual = read.iter().filter(has_usual_prefix);
    let mut columns = Vec::from_iter(usual.map(|(_, column)| column.clone()));

    // A row of data may be all whole numbers too, but has no bands.
    let all = Vec::from_iter(columns.iter().filter_map(band));
    let bands = all.iter().filter(|it| it.extent != Extent::Unstated);
    let has_age = |age| all.contains(&Ages::new(age, Extent::Unstated));
    if bands.count() < LEAST_AGES && !SINGLE_AGES.into_iter().all(has_age) {
        return Vec::new();
    }
    let unknown = open
        .iter()
        .filter_map(|&it| unknown_band(header, it, &columns));
    columns.extend(Vec::from_iter(unknown));
    // A column of totals does not say what it adds up.
    let measure = columns.iter().find_map(|each| each.measure);
    for each in &mut columns {
        each.measure = each.measure.or(measure);
    }
    columns
}

fn band(column: &ValueColumn) -> Option<Ages> {
    match column.age? {
        Age::Band(ages) => Some(ages),
        _ => None,
    }
}

fn may_be_age(word: &Word) -> bool {
    word.is_figure() && !word.is_year()
}

/// With what stands before its ages: a sex, a measure or nothing. CI5 writes N for cases and P for
/// people.
fn column_of_age<'a>(header: &'a Header, column: usize) -> Option<(&'a str, ValueColumn)> {
    let text = header.text(column);
    let words = words(text);
    let before_ages = words.iter().take_while(|word| !may_be_age(word));
    let cuts = Vec::from_iter([0].into_iter().chain(before_ages.map(|word| word.span.end)));
    let read_from = |&cut: &usize| {
        let age = Age::of(text[cut..].trim_start_matches(['_', '.', ' ']))?;
        Some((&text[..cut], age))
    };
    let stated = Age::stated(header.options, text);
    let (prefix, age) = match stated {
        Some((age, _)) => (&text[..*cuts.last()?], age),
        None => cuts.iter().find_map(read_from)?,
    };
    let found = ValueColumn {
        column,
        measure: match prefix {
            "N" => Some(Measure::Cases),
            "P" => Some(Measure::People),
            _ => Measure::named_in(prefix),
        },
        sex: sex_in(prefix),
        age: Some(age),
        year: period_in(prefix).map(|(label, _)| label),
    };
    let is_known = prefix.is_empty()
        || found.measure.is_some()
        || found.sex.is_some()
        || sex_of_label(prefix).is_some();
    (stated.is_some() || (is_known && age != Age::Unused)).then_some((prefix, found))
}

/// A column that stands where a younger or an older band would, and whose heading has a number
/// but is not understood. To leave it out would lose those ages.
fn unknown_band(header: &Header, column: usize, known: &[ValueColumn]) -> Option<ValueColumn> {
    let leaves_room = |other: &&ValueColumn| {
        band(other).is_some_and(|ages| {
            (other.column == column + 1 && ages.first > 0)
                || (other.column + 1 == column && ages.extent != Extent::Open)
        })
    };
    let neighbour = known.iter().find(leaves_room)?;
    let is_unknown = known.iter().all(|it| it.column != column)
        && Age::of(header.text(column)).is_none()
        && header.headings[column].words.iter().any(may_be_age)
        && first_rows(header).any(|row| is_number(row.cell(column)));
    is_unknown.then(|| ValueColumn {
        column,
        age: None,
        ..neighbour.clone()
    })
}
