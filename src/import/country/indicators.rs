//! What a table's numbers are, where no heading says: by a column of indicators, or else by the text
//! around the table, or else by their size.

use indexmap::{IndexMap, IndexSet};

use super::cells::are_fractions;
use super::clues::Clues;
use super::headings::ValueColumn;
use super::measure::{Form, Measure, Purpose, bare_name};
use super::sites::names_site;
use super::wish::Topic;
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::file::Row;
use crate::import::listing::{quoted, quoted_list};
use crate::import::options::UNUSED;
use crate::import::table::{Meanings, Table};
use crate::import::text::{Heading, Scale, number_in};

/// The columns that say what a row's number is, in a long table.
const INDICATORS: &str = "indicator indicatorname indicde element measure measurename metric \
                          metricname structurename variable statistic";
/// These do so only where they hold the name of a measure, and not "Actual" or "Projection".
const PERHAPS_INDICATORS: &str = "type datatype characteristics";

/// The columns of a long table that say what each row's number is.
#[derive(Default)]
pub struct Indicators {
    pub columns: Vec<usize>,
    /// What the words of each stand for. None for one that is not read.
    measures: IndexMap<String, Option<(Measure, Option<Form>)>>,
}

impl Indicators {
    /// A table may have none.
    pub fn take(table: &mut Table) -> Self {
        let header = &table.header;
        let names_measure = |row: Row, column| Measure::named_in(row.cell(column)).is_some();
        let mut perhaps = header.columns_named(PERHAPS_INDICATORS);
        perhaps.retain(|&it| header.first_rows().any(|row| names_measure(row, it)));
        let mut columns = [header.columns_named(INDICATORS), perhaps].concat();
        // So does any other whose labels each name their own measure.
        let names_measures = |&column: &usize| {
            let labels = table.distinct_cells(column);
            let measures = labels.iter().map(|label| Measure::named_in(label));
            let measures: Option<IndexSet<Measure>> = measures.collect();
            let is_name = |label: &&str| {
                Measure::headed(&Heading::new(label)).is_some_and(|(it, _)| it != Measure::People)
            };
            measures.is_some_and(|it| {
                it.len() == labels.len() && (it.len() > 1 || labels.iter().any(is_name))
            })
        };
        if columns.is_empty() {
            columns.extend(table.free_columns().into_iter().find(names_measures));
        }
        for &column in &columns {
            table.assign(column, "indicator");
        }
        Self {
            columns,
            ..Self::default()
        }
    }

    /// That of a row, with any form that it names, once they are settled.
    pub fn measure(&self, row: Row) -> Option<(Measure, Option<Form>)> {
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
                    Some(role) => Measure::with_role(role).map(|it| (it, Some(it.form()))),
                    None => {
                        let form = Form::named_in(words);
                        Some((purpose.adapted(Measure::named_in(words)?, form), form))
                    }
                }
            });
        }
        let all = Vec::from_iter(self.measures.values().flatten().map(|&(it, _)| it));
        for measure in self.measures.values_mut() {
            *measure = measure.filter(|&(it, _)| purpose.reads(it, &all));
        }
        if self.columns.len() == 1 {
            let role = |it: &Option<(Measure, _)>| it.map_or(UNUSED, |(it, _)| it.role().id);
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

/// Gives a measure to the `unnamed` columns of a table with no indicators. Unless they said it, the
/// user is told.
pub fn name_columns(
    table: &mut Table,
    unnamed: Vec<&mut ValueColumn>,
    clues: &Clues,
    purpose: Purpose,
) -> Result<()> {
    let stated = clues.stated(table, &roles());
    let stated = stated.and_then(Measure::with_role);
    let possible = possible(table, &unnamed, purpose);
    let inferred = infer(table, &unnamed, clues, purpose)
        .filter(|(it, _)| *it != Measure::People || possible.contains(it));
    let measure = stated.or(inferred.map(|(measure, _)| measure));
    let name = clues.name(table);
    let meanings = Meanings::from([(name.as_str(), measure.map(|it| it.role().id))]);
    table.offer("Figures", &meanings, &roles());

    let example = match possible[..] {
        [first, ..] if first.is_of_registry() => first.role().id,
        _ => "MEASURE",
    };
    let how_to_say = |words: String| match &unnamed[..] {
        [only] => {
            let choice = format!("{example}={}", table.header.text(only.column));
            Phrase::from(words).see(Setting::Column, quoted(&choice))
        }
        _ => Phrase::from(words).see(Setting::Value, quoted(&format!("{example}={name}"))),
    };
    let Some(measure) = measure else {
        let columns = Vec::from_iter(unnamed.iter().map(|it| it.column));
        let columns = table.header.describe_all(&columns);
        let may_be = Vec::from_iter(possible.iter().map(|it| it.role().id)).join(", ");
        let problem = format!("the numbers in {columns} may be {may_be}: say which");
        return Err(Error::saying(how_to_say(problem)));
    };
    if let (None, Some((_, from))) = (stated, inferred) {
        let name = measure.name();
        let line = format!(
            "The numbers were read as {name}, going by {from}. If not, say which measure they are"
        );
        let line = how_to_say(line).then(".");
        table.account.caution(line);
    }
    let has_two_forms = unnamed.iter().any(|it| it.form != unnamed[0].form);
    let in_clues = clues.texts().find_map(Form::named_in);
    for each in unnamed {
        let own = each.form.filter(|_| stated.is_none() || has_two_forms);
        each.form = own.or(stated.map(Measure::form)).or(in_clues);
        let is_read = measure != Measure::People || own != Some(Form::Rate);
        each.measure = is_read.then(|| purpose.adapted(measure.in_form(own), each.form));
    }
    Ok(())
}

/// What the columns could be. Those beside people are a registry's.
fn possible(table: &Table, unnamed: &[&mut ValueColumn], purpose: Purpose) -> Vec<Measure> {
    let mut roles = (0..table.header.width()).filter_map(|it| table.role_of(it));
    let has_people = roles.any(|it| it == Measure::People.role().id);
    let is_possible = |measure: &Measure| {
        let is_in_form = unnamed
            .iter()
            .any(|it| it.form.is_none_or(|form| form == measure.form()));
        is_in_form
            && *measure != Measure::Expectancy
            && match purpose {
                Purpose::Fit => measure.is_of_registry() || !has_people,
                Purpose::Study => !measure.is_of_registry(),
            }
    };
    Measure::ALL.into_iter().filter(is_possible).collect()
}

/// With what shows it.
fn infer(
    table: &Table,
    unnamed: &[&mut ValueColumn],
    clues: &Clues,
    purpose: Purpose,
) -> Option<(Measure, &'static str)> {
    let places = Vec::from_iter(unnamed.iter().map(|each| each.column));
    let mut units = Vec::from_iter(places.iter().map(|&it| table.heading(it).scale));
    units.push(table.remarks.scale(|_| true));
    let has_unit = |test: fn(Scale) -> bool, measure: Measure| {
        units.iter().any(|&unit| test(unit)) || table.has_stated_unit(measure.role().id)
    };
    let is_multiplied = has_unit(Scale::multiplies, Measure::People);
    let is_divided = has_unit(Scale::is_per_people, Measure::Chance);
    let are_no_counts = !is_multiplied && places.iter().all(|&it| are_fractions(table, it));

    if let Some(clue) = clues.measure() {
        let measure = clue.value.in_form(is_divided.then_some(Form::Rate));
        if !(measure.is_count() && are_no_counts) {
            return Some((measure, clue.from));
        }
    }
    let first_row = table.rows.first().into_iter().flat_map(|row| row.cells());
    let headings = places.iter().map(|&it| table.header.text(it));
    let has_sites = !table.header.columns_named(Topic::Site.names()).is_empty()
        || first_row.chain(headings).any(names_site);
    // Among an author's sheets, a value by age may as well be a utility.
    let is_any_value =
        purpose == Purpose::Study && bare_name(table.heading(places[0])).contains("val");
    let is_unknown = unnamed
        .iter()
        .any(|it| !it.is_understood || it.form == Some(Form::Rate));
    let numbers = places
        .iter()
        .flat_map(|&it| table.cells(it))
        .filter_map(number_in);
    let are_small = 2 * numbers.clone().filter(|&it| it < 1.0).count() > numbers.count();
    match is_divided || (are_small && !is_multiplied) {
        _ if has_sites || is_any_value || is_unknown => None,
        true => Some((Measure::Chance, "their size")),
        false => Some((Measure::People, "their size")),
    }
}
