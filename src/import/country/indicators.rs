//! What a table's numbers are, where no heading says: by a column of indicators, or else by the text
//! around the table, or else by their size.

use indexmap::IndexMap;

use super::cells::are_fractions;
use super::choice::unheaded_sites;
use super::clues::Clues;
use super::layout::{Columns, first_rows};
use super::measure::{Measure, Purpose, bare_name};
use super::wish::Topic;
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::file::Row;
use crate::import::listing::{quoted, quoted_list};
use crate::import::options::UNUSED;
use crate::import::table::{Meanings, Table};
use crate::import::text::{Scale, number_in};

/// The columns that say what a row's number is, in a long table.
const INDICATORS: &str = "indicator indicatorname indicde element measure measurename metric \
                          metricname structurename variable statistic";
/// These do so only where they hold the name of a measure, and not "Actual" or "Projection".
const PERHAPS_INDICATORS: &str = "type datatype characteristics";
/// Stands for the figures of a table whose headings do not say what they are.
const ALL_FIGURES: &str = "figures";

/// The columns of a long table that say what each row's number is.
#[derive(Default)]
pub struct Indicators {
    pub columns: Vec<usize>,
    /// What the words of each stand for. None for one that is not read.
    measures: IndexMap<String, Option<Measure>>,
}

impl Indicators {
    /// A table may have none.
    pub fn take(table: &mut Table) -> Self {
        let header = &table.header;
        let names_measure = |row: Row, column| Measure::named_in(row.cell(column)).is_some();
        let mut perhaps = header.columns_named(PERHAPS_INDICATORS);
        perhaps.retain(|&it| first_rows(header).any(|row| names_measure(row, it)));
        let columns = [header.columns_named(INDICATORS), perhaps].concat();
        for &column in &columns {
            table.assign(column, "indicator");
        }
        Self {
            columns,
            ..Self::default()
        }
    }

    /// That of a row, once they are settled.
    pub fn measure(&self, row: Row) -> Option<Measure> {
        self.measures[&self.words(row)]
    }

    fn words(&self, row: Row) -> String {
        Vec::from_iter(self.columns.iter().map(|&column| row.cell(column))).join(" ")
    }

    /// Leaves out the rows of the others. A life table in long form also has rows of its own deaths,
    /// of years lived, and more.
    pub fn settle(&mut self, table: &mut Table, purpose: Purpose) -> Result<()> {
        let Some(&first) = self.columns.first() else {
            return Ok(());
        };
        let choices = [roles().as_slice(), &[UNUSED]].concat();
        for row in table.rows.clone() {
            let words = self.words(row);
            self.measures.entry(words).or_insert_with_key(|words| {
                let mut cells = self.columns.iter().map(|&column| row.cell(column));
                match cells.find_map(|cell| table.stated_meaning(cell, &choices)) {
                    Some(role) => Measure::with_role(role),
                    None => Measure::named_in(words).map(|it| purpose.adapted(it, words)),
                }
            });
        }
        let all = Vec::from_iter(self.measures.values().flatten().copied());
        for measure in self.measures.values_mut() {
            *measure = measure.filter(|&it| purpose.reads(it, &all));
        }
        if self.columns.len() == 1 {
            let role = |measure: &Option<Measure>| measure.map_or(UNUSED, |it| it.role().id);
            let meanings = self.measures.iter();
            let meanings = meanings.map(|(words, it)| (words.as_str(), Some(role(it))));
            let heading = table.header.text(first).to_string();
            table.offer(&heading, &meanings.collect(), &choices);
        }
        if self.measures.values().all(Option::is_none) {
            let problem = format!(
                "it holds {}, which is no {}. If it is one, say which of {} it is",
                quoted_list(self.measures.keys()),
                match purpose {
                    Purpose::Fit => "life table, population or registry",
                    Purpose::Study => "life table or population",
                },
                roles().join(", ")
            );
            let example = format!("MEASURE={}", table.cells(first).next().unwrap_or_default());
            return Err(Error::asking(problem, Setting::Value, quoted(&example)));
        }
        table.leave_out("another indicator", |row| self.measure(row).is_none());
        Ok(())
    }
}

fn roles() -> [&'static str; 9] {
    Measure::ALL.map(|it| it.role().id)
}

/// Refuses to read only the people of a table that also counts something among them.
pub fn check_no_count_is_left(table: &Table, columns: &Columns) -> Result<()> {
    let mut measures = columns.values.iter().map(|it| it.measure);
    let has_only_people =
        columns.purpose == Purpose::Fit && measures.all(|it| it == Some(Measure::People));
    let mut counts = table.header.columns_named("count").into_iter();
    match counts.find(|&it| table.role_of(it).is_none()) {
        Some(column) if has_only_people => {
            let problem = format!(
                "{} may be cases or deaths: say which, or that it is {UNUSED}",
                table.header.describe(column)
            );
            let example = format!("cases={}", table.header.text(column));
            Err(Error::asking(problem, Setting::Column, example))
        }
        _ => Ok(()),
    }
}

/// That of all the numbers in a table with no indicators. Unless they said it, the user is told.
pub fn inferred_measure(table: &mut Table, columns: &Columns, clues: &Clues) -> Result<Measure> {
    let stated = table.stated_meaning(ALL_FIGURES, &roles());
    let stated = stated.and_then(Measure::with_role);
    let inferred = infer(table, columns, clues);
    let measure = stated.or(inferred.map(|(measure, _)| measure));
    let meanings = Meanings::from([(ALL_FIGURES, measure.map(|it| it.role().id))]);
    table.offer("The table", &meanings, &roles());

    let (example, may_be) = match columns.purpose {
        Purpose::Fit => ("cases", "cases, deaths, incidence or mortality"),
        Purpose::Study => ("people", "chances of death, death rates or people"),
    };
    let how_to_say = |words: String| match &columns.values[..] {
        [only] => {
            let choice = format!("{example}={}", table.header.text(only.column));
            Phrase::from(words).see(Setting::Column, choice)
        }
        _ => Phrase::from(words).see(Setting::Value, format!("{example}={ALL_FIGURES}")),
    };
    match (stated, inferred) {
        (Some(measure), _) => Ok(measure),
        (None, None) => {
            let problem = format!("the numbers may be {may_be}: say which");
            Err(Error::saying(how_to_say(problem)))
        }
        (None, Some((measure, from))) => {
            let name = measure.name();
            let line = format!(
                "The numbers were read as {name}, going by {from}. If they are not, say so"
            );
            let line = how_to_say(line).then(".");
            table.account.caution(line);
            Ok(measure)
        }
    }
}

/// With what shows it.
fn infer(table: &Table, columns: &Columns, clues: &Clues) -> Option<(Measure, &'static str)> {
    let places = Vec::from_iter(columns.values.iter().map(|each| each.column));
    let mut units = Vec::from_iter(places.iter().map(|&it| table.heading(it).scale));
    units.push(table.remarks.scale(|_| true));
    let has_unit = |test: fn(Scale) -> bool, measure: Measure| {
        units.iter().any(|&unit| test(unit)) || table.has_stated_unit(measure.role().id)
    };
    let is_multiplied = has_unit(Scale::multiplies, Measure::People);
    let is_divided = has_unit(Scale::is_per_people, Measure::Chance);
    let are_no_counts = !is_multiplied && places.iter().all(|&it| are_fractions(table, it));

    if let Some(clue) = clues.measure() {
        let measure = match clue.value {
            Measure::Deaths if is_divided => Measure::Mortality,
            Measure::Cases if is_divided => Measure::Incidence,
            measure => measure,
        };
        let around = Vec::from_iter(clues.texts()).join(" ");
        if !(measure.is_count() && are_no_counts) {
            return Some((columns.purpose.adapted(measure, &around), clue.from));
        }
    }
    let has_sites = !table.header.columns_named(Topic::Site.names()).is_empty()
        || unheaded_sites(table).is_some();
    // Among an author's sheets, a value by age may as well be a utility.
    let is_any_value =
        columns.purpose == Purpose::Study && bare_name(table.heading(places[0])).contains("val");
    let numbers = places
        .iter()
        .flat_map(|&it| table.cells(it))
        .filter_map(number_in);
    let are_small = 2 * numbers.clone().filter(|&it| it < 1.0).count() > numbers.count();
    match is_divided || (are_small && !is_multiplied) {
        _ if has_sites || is_any_value => None,
        true => Some((Measure::Chance, "their size")),
        false => Some((Measure::People, "their size")),
    }
}
