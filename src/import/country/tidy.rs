//! A table by age as one tidy list: each figure with its measure, its sex and its ages, whether
//! those run down the table or across it.

use std::collections::BTreeMap;

use indexmap::{IndexMap, IndexSet};

use super::choice::Choices;
use super::clues::Clues;
use super::labels::{Age, ages_in, sex_of_label, unknown_label};
use super::layout::{AGE, ValueColumn, indicators};
use super::measure::{COUNTRY_ROLES, Measure};
use super::sexes::Sexes;
use super::wish::Topic;
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::file::sheet::Row;
use crate::import::listing::{quoted, quoted_list, rows_named};
use crate::import::options::{Pair, UNUSED};
use crate::import::table::Table;
use crate::import::table::units::Numbers;
use crate::import::text::ages::{Ages, Extent};
use crate::import::text::number::number_in;
use crate::import::text::scale::Scale;
use crate::import::text::spelling::{is_among, is_missing};
use crate::study::Sex;

/// What registries write for no cases, and for too few to publish.
const NIL: &str = "- – —";
const WITHHELD: &str = "suppressed unreliable * ** ~ ^ x c";
/// From this age, a registry's figure that is withheld is too large to take for nothing.
const COMMON_FROM: usize = 45;
/// The United Nations' CSV files are in thousands, and do not say so.
const IN_THOUSANDS: &str = "PopMale PopFemale PopTotal";

/// Stands for the figures of a table whose headings do not say what they are.
const ALL_FIGURES: &str = "figures";

/// The figures of one measure and sex. A list has one for each place, year and site that is read.
pub struct Group<'a> {
    pub measure: Measure,
    pub sex: Option<Sex>,
    /// Whether the file or the user stated a unit, which has been applied.
    pub has_unit: bool,
    pub by_ages: BTreeMap<Ages, Vec<Entry<'a>>>,
    /// For all ages together, where the file gives that.
    pub total: Vec<Entry<'a>>,
    pub of_unknown_age: Vec<Entry<'a>>,
}

/// One number, and where it stands.
#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub row: Row<'a>,
    pub column: usize,
    pub value: f64,
    /// Its ages, as they are written.
    pub label: &'a str,
}

impl<'a> Group<'a> {
    /// Those of every band, from the youngest.
    pub fn entries(&self) -> impl DoubleEndedIterator<Item = &Entry<'a>> + Clone {
        self.by_ages.values().flatten()
    }

    /// Whether it is of people, and those of these ages are younger or older than all of its own.
    fn would_lose(&self, ages: Ages) -> bool {
        let is_older = |own: &Ages| own.first < ages.first && own.extent != Extent::Open;
        let mut own = self.by_ages.keys();
        self.measure == Measure::People
            && (own.clone().all(is_older) || own.all(|it| it.first > ages.first))
    }

    /// The largest of them.
    pub fn highest(&self) -> f64 {
        self.entries().map(|entry| entry.value).fold(0.0, f64::max)
    }
}

/// A table by age whose columns have been taken.
pub struct ByAge<'a> {
    pub columns: Vec<ValueColumn>,
    /// None where the ages run across.
    ages: Option<usize>,
    sexes: Sexes<'a>,
    indicators: Vec<usize>,
    /// What each indicator's words stand for.
    indicated: IndexMap<String, Option<Measure>>,
}

impl<'a> ByAge<'a> {
    /// Takes the columns, and settles what the numbers are where no heading says.
    pub fn take(
        table: &mut Table<'a>,
        ages: Option<usize>,
        mut columns: Vec<ValueColumn>,
        clues: &Clues,
    ) -> Result<Self> {
        if let Some(column) = ages {
            table.header.find(AGE)?;
            table.assign(column, AGE.id);
            if table.heading(column).mentions("months weeks days") {
                let column = table.header.describe(column);
                return Err(Error::new(format!("the ages in {column} must be in years")));
            }
        }
        let is_unnamed = columns[0].measure.is_none();
        let indicators = if is_unnamed {
            indicators(&table.header)
        } else {
            Vec::new()
        };
        if is_unnamed && indicators.is_empty() {
            let measure = inferred_measure(table, &columns, clues)?;
            for column in &mut columns {
                column.measure = Some(measure);
            }
        }
        for &column in &indicators {
            table.assign(column, "indicator");
        }
        for each in &columns {
            let role = each.measure.map_or("value", |measure| measure.role().id);
            table.assign(each.column, role);
            let heading = &mut table.header.headings[each.column];
            // "M" is men here, and not millions.
            if sex_of_label(&heading.text).is_some() {
                heading.scale = Scale::ONE;
            }
            let stated = Age::stated(table.header.options, &heading.text);
            table
                .account
                .applied
                .extend(stated.map(|(_, pair)| pair.clone()));
        }
        let in_headings = columns.iter().any(|column| column.sex.is_some());
        Ok(Self {
            sexes: Sexes::find(table, clues, in_headings)?,
            columns,
            ages,
            indicators,
            indicated: IndexMap::new(),
        })
    }

    /// Keeps the rows and the columns of the place, years and sites that are wanted.
    pub fn narrow(&mut self, table: &mut Table, choices: &mut Choices) -> Result<()> {
        let keys = self.ages.into_iter().chain(self.sexes.column);
        choices.narrow(table, &Vec::from_iter(keys.chain(self.indicators.clone())))?;
        let has_twin = |one: &ValueColumn| {
            let is_alike = |it: &ValueColumn| (it.measure, it.sex) == (one.measure, one.sex);
            let mut others = self.columns.iter().filter(|it| it.year.is_some());
            one.year.is_some() && others.any(|other| is_alike(other) && other.year != one.year)
        };
        let of_years = self.columns.iter().filter(|each| has_twin(each));
        let years: IndexSet<String> =
            IndexSet::from_iter(of_years.filter_map(|each| each.year.clone()));
        if !years.is_empty() {
            let chosen = choices.choose_years(table, &years)?;
            let is_left_out = |year: &String| years.contains(year) && !chosen.contains(year);
            for each in self
                .columns
                .extract_if(.., |each| each.year.as_ref().is_some_and(is_left_out))
            {
                table.assign(each.column, UNUSED);
            }
        }
        Ok(())
    }

    /// From the rows and columns that are left.
    pub fn read(&mut self, table: &mut Table<'a>) -> Result<Vec<Group<'a>>> {
        self.leave_out_other_indicators(table)?;
        let has_figure = |row: Row| {
            self.columns
                .iter()
                .any(|each| number_in(row.cell(each.column)).is_some())
        };
        if let Some(column) = self.ages {
            table.leave_out("a note, with no figures", |row| {
                !has_figure(row) && Age::of(row.cell(column)).is_none()
            });
        }
        let ages = self
            .ages
            .map(|column| ages_in(table, column))
            .unwrap_or_default();

        let mut groups: IndexMap<(Measure, Option<Sex>), Group> = IndexMap::new();
        let [mut missing, mut withheld, mut unused] = [const { Vec::new() }; 3];
        let mut gaps = Vec::new();
        for each in &self.columns {
            let mut units: IndexMap<Measure, Numbers> = IndexMap::new();
            for row in table.rows.clone() {
                let Some(measure) = each
                    .measure
                    .or_else(|| self.indicated[&self.indicator(row)])
                else {
                    continue;
                };
                let numbers = match units.get(&measure) {
                    Some(&numbers) => numbers,
                    None => *units
                        .entry(measure)
                        .or_insert(numbers(table, each.column, measure)?),
                };
                let label = self
                    .ages
                    .map_or(table.header.cells[each.column], |it| row.cell(it));
                // A last row may have "Total" in another column than that of the ages.
                let is_total =
                    || label.is_empty() && row.cells().any(|it| Age::of(it) == Some(Age::Total));
                let age = each
                    .age
                    .or(ages.get(label).copied())
                    .or_else(|| is_total().then_some(Age::Total));
                let age = age.ok_or_else(|| unknown_label(row, self.ages.unwrap_or_default()))?;
                let cell = row.cell(each.column);
                let sex = || {
                    each.sex
                        .map_or_else(|| self.sexes.of(row), |sex| Ok(Some(sex)))
                };
                let value = match stand_in(cell, measure, age) {
                    _ if age == Age::Unused => {
                        unused.push(row.line());
                        continue;
                    }
                    Some(value) => {
                        withheld.push(row.line());
                        value
                    }
                    None if is_missing(cell) || is_among(&cell.to_lowercase(), WITHHELD) => {
                        if let Age::Band(ages) = age {
                            missing.push(row.line());
                            gaps.extend(
                                sex().map(|sex| ((measure, sex), ages, row.place(each.column))),
                            );
                        }
                        continue;
                    }
                    None => numbers.read_like_others(row, measure.name())?,
                };
                let sex = sex()?;
                let group = groups.entry((measure, sex)).or_insert_with(|| Group {
                    measure,
                    sex,
                    has_unit: numbers.scale != Scale::ONE
                        || table.has_stated_unit(measure.role().id),
                    by_ages: BTreeMap::new(),
                    total: Vec::new(),
                    of_unknown_age: Vec::new(),
                });
                let entries = match age {
                    Age::Band(ages) => group.by_ages.entry(ages).or_default(),
                    Age::Total => &mut group.total,
                    Age::Unknown | Age::Unused => &mut group.of_unknown_age,
                };
                entries.push(Entry {
                    row,
                    column: each.column,
                    value,
                    label,
                });
            }
        }
        groups.retain(|_, group| !group.by_ages.is_empty());
        if groups.is_empty() {
            return Err(Error::new("there are no figures by age below the header"));
        }
        for (key, ages, place) in gaps {
            if groups.get(&key).is_some_and(|group| group.would_lose(ages)) {
                let problem = format!("{} is missing, and no other band covers it", key.0.name());
                return Err(Error::new(problem).at(place));
            }
        }
        if let Some(rows) = named(missing) {
            table
                .account
                .caution(format!("{rows}: a figure is missing."));
        }
        if let Some(rows) = named(withheld) {
            table.account.caution(format!(
                "{rows}: a dash or a withheld figure was read as 0, and one such as <5 as half its \
                 limit."
            ));
        }
        if let Some(rows) = named(unused) {
            table
                .account
                .note(format!("{rows} not used: no band of ages."));
        }
        Ok(groups.into_values().collect())
    }

    fn indicator(&self, row: Row) -> String {
        Vec::from_iter(self.indicators.iter().map(|&column| row.cell(column))).join(" ")
    }

    /// A life table in long form also has rows of its own deaths, of years lived, and more.
    fn leave_out_other_indicators(&mut self, table: &mut Table<'a>) -> Result<()> {
        if self.indicators.is_empty() {
            return Ok(());
        }
        let mut stated: IndexMap<(usize, &str), &str> = IndexMap::new();
        for &column in &self.indicators {
            let meanings = table.stated_meanings(column, &COUNTRY_ROLES).into_iter();
            stated.extend(meanings.filter_map(|(label, role)| Some(((column, label), role?))));
        }
        for &row in &table.rows {
            let mut cells = self
                .indicators
                .iter()
                .map(|&column| (column, row.cell(column)));
            let role = cells.find_map(|cell| stated.get(&cell));
            let indicator = self.indicator(row);
            let measure = |indicator: &String| match role {
                Some(role) => Measure::ALL.into_iter().find(|it| it.role().id == *role),
                None => Measure::named_in(indicator),
            };
            self.indicated.entry(indicator).or_insert_with_key(measure);
        }
        let measures = Vec::from_iter(self.indicated.values().flatten().copied());
        for measure in self.indicated.values_mut() {
            *measure = measure.filter(|it| it.is_read_among(&measures));
        }
        if self.indicated.values().all(Option::is_none) {
            let problem = Phrase::from(format!(
                "it holds {}, which is no life table, population or registry. If it is one, say \
                 which of {} it is",
                quoted_list(self.indicated.keys()),
                Measure::ALL.map(|it| it.role().id).join(", ")
            ));
            let first = table.cells(self.indicators[0]).next().unwrap_or_default();
            return Err(Error::saying(
                problem.see(Setting::Value, quoted(&format!("MEASURE={first}"))),
            ));
        }
        table.leave_out("another indicator", |row| {
            self.indicated[&self.indicator(row)].is_none()
        });
        Ok(())
    }
}

/// "Rows 4, 7 to 9", if there are any.
fn named(mut lines: Vec<usize>) -> Option<String> {
    lines.sort_unstable();
    lines.dedup();
    (!lines.is_empty()).then(|| rows_named(&lines))
}

/// A column with its unit.
fn numbers(table: &mut Table, column: usize, measure: Measure) -> Result<Numbers> {
    let heading = table.header.text(column);
    if is_among(heading, IN_THOUSANDS) && !table.has_stated_unit(measure.role().id) {
        let line = format!(
            "{} was read in thousands, as the UN has it.",
            quoted(heading)
        );
        table.account.caution(line);
        let scale = Scale::multiple(1000.0);
        return Ok(Numbers { column, scale });
    }
    let otherwise = table.remarks.scale(|unit| match measure {
        Measure::People => unit.scale.multiplies(),
        Measure::Cases | Measure::Deaths | Measure::Survivors | Measure::Expectancy => false,
        _ => unit.scale.is_per_people(),
    });
    table.numbers(column, measure.role().id, otherwise)
}

/// The number that stands for a registry's mark for none or for few.
fn stand_in(cell: &str, measure: Measure, age: Age) -> Option<f64> {
    let is_young = !matches!(age, Age::Band(ages) if ages.first >= COMMON_FROM);
    if !measure.is_of_registry() || age == Age::Total {
        None
    } else if is_among(cell, NIL) || (is_young && is_among(&cell.to_lowercase(), WITHHELD)) {
        Some(0.0)
    } else {
        Some(number_in(cell.strip_prefix('<')?).filter(|_| measure.is_count())? / 2.0)
    }
}

/// By the text around the table, or else by the size of the numbers. The user is told.
fn inferred_measure(table: &mut Table, columns: &[ValueColumn], clues: &Clues) -> Result<Measure> {
    let is_small = |cell: &str| number_in(cell).is_some_and(|number| number < 1.0);
    let mut pairs = table.header.options.values.iter();
    let of_all = |pair: &&Pair| pair.value.eq_ignore_ascii_case(ALL_FIGURES);
    if let Some(pair) = pairs.find(of_all)
        && let Some(measure) = Measure::ALL
            .into_iter()
            .find(|it| pair.is_for(it.role().id))
    {
        table.account.applied.push(pair.clone());
        return Ok(measure);
    }
    let how_to_say = |words: String| match columns {
        [only] => {
            let choice = format!("cases={}", table.header.text(only.column));
            Phrase::from(words).see(Setting::Column, choice)
        }
        _ => Phrase::from(words).see(Setting::Value, format!("cases={ALL_FIGURES}")),
    };
    let has_sites = !table.header.columns_named(Topic::Site.names()).is_empty();
    let (measure, from) = match clues.measure() {
        Some(inferred) => (inferred.value, inferred.from),
        None if has_sites => {
            let problem = "the numbers may be cases, deaths, incidence or mortality: say which";
            return Err(Error::saying(how_to_say(problem.into())));
        }
        None if table.is_mostly(columns[0].column, is_small) => (Measure::Chance, "their size"),
        None => (Measure::People, "their size"),
    };
    let name = measure.name();
    let line = format!("The numbers were read as {name}, going by {from}. If they are not, say so");
    let line = how_to_say(line).then(".");
    table.account.caution(line);
    Ok(measure)
}
