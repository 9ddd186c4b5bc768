//! A table by age as one tidy list: each figure with its measure, its sex and its ages, whether
//! those run down the table or across it.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use indexmap::{IndexMap, IndexSet};

use super::cells::{Cell, Cells};
use super::choice::Choices;
use super::clues::Clues;
use super::columns::gap;
use super::headings::{AgesAt, VALUES, ValueColumn};
use super::indicators::{Indicators, name_columns};
use super::labels::{Age, AgeLabel, ages_in, sex_in, unknown_label};
use super::layout::AGE;
use super::measure::{Form, Measure, Purpose};
use super::question::names_site;
use super::sexes::Sexes;
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::file::{Row, letter};
use crate::import::listing::rows_named;
use crate::import::options::UNUSED;
use crate::import::table::Table;
use crate::import::text::{Ages, Extent, Scale, is_number};
use crate::study::Sex;

/// The figures of one measure and sex. A list has one for each place, year and site that is read.
pub struct Group<'a> {
    pub measure: Measure,
    pub sex: Option<Sex>,
    /// Whether they are counts or rates, if anything says so.
    pub form: Option<Form>,
    /// What they must still be multiplied by, to be per person.
    pub factor: f64,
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

/// That of their numbers.
pub fn sum(entries: &[Entry]) -> f64 {
    entries.iter().map(|entry| entry.value).sum()
}

impl<'a> Group<'a> {
    /// Those of every band, from the youngest.
    pub fn entries(&self) -> impl DoubleEndedIterator<Item = &Entry<'a>> + Clone {
        self.by_ages.values().flatten()
    }

    fn of_age(&mut self, age: Age) -> &mut Vec<Entry<'a>> {
        match age {
            Age::Band(ages) => self.by_ages.entry(ages).or_default(),
            Age::Total => &mut self.total,
            Age::Unknown | Age::Unused => &mut self.of_unknown_age,
        }
    }

    /// Whether it is of people, and those of these ages are younger or older than all of its own.
    fn would_lose(&self, ages: Ages) -> bool {
        let is_older = |own: &Ages| own.first < ages.first && own.extent != Extent::Open;
        let mut own = self.by_ages.keys();
        self.measure == Measure::People
            && (own.clone().all(is_older) || own.all(|it| it.first > ages.first))
    }

    /// Whether each band begins a year after the one before.
    pub fn is_by_single_age(&self) -> bool {
        let firsts = self.by_ages.keys().map(|ages| ages.first);
        firsts
            .clone()
            .zip(firsts.skip(1))
            .all(|(age, next)| next == age + 1)
    }

    /// The sum of its bands' figures.
    pub fn sum(&self) -> f64 {
        self.entries().map(|entry| entry.value).sum()
    }

    /// The largest of its bands' figures.
    pub fn highest(&self) -> f64 {
        self.entries().map(|entry| entry.value).fold(0.0, f64::max)
    }
}

/// A table by age whose columns have been taken.
pub struct ByAge<'a> {
    values: Vec<ValueColumn<'a>>,
    /// None where the ages run across, and several where tables stand side by side.
    ages: IndexSet<usize>,
    sexes: Sexes<'a>,
    indicators: Indicators,
}

/// The figures so far, and the lines of the rows that had something else.
#[derive(Default)]
struct Tidying<'a> {
    groups: IndexMap<(Measure, Option<Sex>), Group<'a>>,
    /// The group, ages and place of each figure that is missing.
    gaps: Vec<((Measure, Option<Sex>), Ages, String)>,
    missing: BTreeSet<usize>,
    withheld: BTreeSet<usize>,
    unused: BTreeSet<usize>,
}

impl<'a> ByAge<'a> {
    /// Takes the columns.
    pub fn take(table: &mut Table<'a>, values: Vec<ValueColumn<'a>>) -> Result<Self> {
        let ages: IndexSet<usize> = values.iter().filter_map(|it| it.ages.column()).collect();
        for &column in &ages {
            table.assign(column, AGE.id);
            if table.heading(column).mentions("months weeks days") {
                let column = table.header.describe(column);
                return Err(Error::new(format!("the ages in {column} must be in years")));
            }
        }
        if let Some(column) = gap(&table.header, &values) {
            let problem = format!(
                "{} has figures but no heading: say what they are, or that they are {UNUSED}",
                table.header.describe(column)
            );
            return Err(Error::asking(
                problem,
                Setting::Column,
                format!("ROLE={}", letter(column)),
            ));
        }
        for each in &values {
            assign(table, each);
            let labels = table.header.labels(each.column);
            // "M" is men here, and not millions.
            if labels.contains(&"M") || labels.contains(&"m") {
                table.header.headings[each.column].scale = Scale::ONE;
            }
            // Whatever tells columns apart is asked about, and is no unit.
            if labels.len() > 1 {
                table.named_in_brackets.push(each.column);
            }
        }
        // A unit may be written once, for all the columns that follow.
        for [before, each] in values.array_windows() {
            let headings = &mut table.header.headings;
            if (before.measure, before.form) == (each.measure, each.form)
                && headings[each.column].scale == Scale::ONE
            {
                headings[each.column].scale = headings[before.column].scale;
            }
        }
        let indicators = match values.iter().any(|it| it.measure.is_none()) {
            true => Indicators::take(table),
            false => Indicators::default(),
        };
        Ok(Self {
            sexes: Sexes::find(table)?,
            values,
            ages,
            indicators,
        })
    }

    /// Keeps the rows and the columns of the place, years and sites that are wanted.
    pub fn narrow(&mut self, table: &mut Table, choices: &mut Choices) -> Result<()> {
        let has_figure = |row: Row| self.values.iter().any(|it| is_number(row.cell(it.column)));
        let is_gap = |row: Row| match self.ages.first() {
            Some(&column) => Age::of(row.cell(column)).is_some(),
            None => row.filled_cells().count() > 1,
        };
        table.leave_out("a note, with no figures", |row| {
            !has_figure(row) && !is_gap(row)
        });
        let keys = self
            .ages
            .iter()
            .chain(&self.sexes.column)
            .chain(&self.indicators.columns);
        choices.narrow(table, &Vec::from_iter(keys.copied()))?;
        self.narrow_across(table, choices, |it| it.year.as_deref())?;
        self.narrow_across(table, choices, |it| Some(it.name_of_kind()))
    }

    /// Chooses among the columns that differ only in their `label`.
    fn narrow_across(
        &mut self,
        table: &mut Table,
        choices: &mut Choices,
        label: for<'v> fn(&'v ValueColumn) -> Option<&'v str>,
    ) -> Result<()> {
        let values = self.values.clone();
        let is_in_question = |one: &ValueColumn| {
            let alike = values
                .iter()
                .filter(|it| (it.measure, it.form, it.sex) == (one.measure, one.form, one.sex));
            // A site is checked even where it is the only one.
            label(one)
                .is_some_and(|own| names_site(own) || alike.filter_map(label).any(|it| it != own))
        };
        let labels: IndexSet<&str> = values
            .iter()
            .filter(|it| is_in_question(it))
            .filter_map(label)
            .collect();
        if labels.is_empty() {
            return Ok(());
        }
        let chosen = choices.choose_across(table, &labels)?;
        let is_left_out = |own: &str| labels.contains(own) && !chosen.iter().any(|it| it == own);
        for each in self.values.extract_if(.., |it| {
            is_in_question(it) && label(it).is_some_and(is_left_out)
        }) {
            table.assign(each.column, UNUSED);
        }
        Ok(())
    }

    /// From the rows and columns that are left.
    pub fn read(
        &mut self,
        table: &mut Table<'a>,
        clues: &Clues,
        purpose: Purpose,
    ) -> Result<Vec<Group<'a>>> {
        self.indicators.settle(table, purpose)?;
        let unnamed = Vec::from_iter(self.values.iter_mut().filter(|it| it.measure.is_none()));
        if self.indicators.columns.is_empty() && !unnamed.is_empty() {
            name_columns(table, unnamed, clues, purpose)?;
            self.values.iter().for_each(|each| assign(table, each));
            for each in self.values.extract_if(.., |it| it.measure.is_none()) {
                table.assign(each.column, UNUSED);
            }
        }
        if self.values.iter().all(|it| it.sex.is_none()) {
            self.sexes.go_by(clues, table);
        }
        let values = &self.values;
        let heading = self
            .ages
            .first()
            .map_or("The headings", |&it| table.header.text(it))
            .to_string();
        let labels_of = |it: &ValueColumn<'a>| {
            table.rows.iter().map({
                let at = it.ages;
                move |&row| at.label(row)
            })
        };
        let labels: IndexSet<&str> = values.iter().flat_map(labels_of).collect();
        let ages = ages_in(table, &heading, &labels);
        let mut tidying = Tidying::default();
        for each in values {
            self.read_column(table, each, &ages, &mut tidying)?;
        }
        tidying.finish(table)
    }

    fn read_column(
        &self,
        table: &mut Table<'a>,
        of: &ValueColumn<'a>,
        ages: &IndexMap<&str, AgeLabel>,
        tidying: &mut Tidying<'a>,
    ) -> Result<()> {
        let column = of.column;
        let mut by_measure: HashMap<Measure, Cells> = HashMap::new();
        for row in table.rows.clone() {
            let label = of.ages.label(row);
            let (measure, form) = match of
                .measure
                .map(|it| (it, of.form))
                .or_else(|| self.indicators.measure(row))
            {
                Some((measure, None)) => (measure.in_form(of.form), of.form),
                Some(named) => named,
                None => continue,
            };
            let cells = match by_measure.get(&measure) {
                Some(&cells) => cells,
                None => *by_measure
                    .entry(measure)
                    .or_insert(Cells::new(table, of, measure)?),
            };
            // A last row may have "Total" in another column than that of the ages.
            let is_total =
                label.is_empty() && row.cells().any(|it| Age::of(it) == Some(Age::Total));
            let age = match (ages[label].age.or(is_total.then_some(Age::Total)), of.ages) {
                (Some(Age::Unused), AgesAt::Heading(_)) => {
                    table.assign(column, UNUSED);
                    break;
                }
                (Some(Age::Unused), _) => {
                    tidying.unused.insert(row.line());
                    continue;
                }
                (Some(age), _) => age,
                (None, _) if label.is_empty() && !row.is_filled(column) => continue,
                (None, AgesAt::Column(ages)) => {
                    return Err(unknown_label(label).at(row.place(ages)));
                }
                (None, _) => return Err(unknown_label(label).at(table.header.describe(column))),
            };
            let rest = Some(&ages[label].rest).filter(|it| !it.is_empty());
            let sex = of.sex.or(rest.and_then(|it| sex_in(it)));
            let sex = sex.map_or_else(|| self.sexes.of(row), |sex| Ok(Some(sex)));
            let value = match cells.read(row, age)? {
                Cell::Number(value) => value,
                Cell::StandIn(value) => {
                    tidying.withheld.insert(row.line());
                    value
                }
                Cell::Missing => {
                    if let Age::Band(ages) = age {
                        tidying.missing.insert(row.line());
                        let gap = sex.map(|sex| ((measure, sex), ages, row.place(column)));
                        tidying.gaps.extend(gap);
                    }
                    continue;
                }
            };
            let entry = Entry {
                row,
                column,
                value,
                label,
            };
            tidying
                .group((measure, sex?), form, cells.has_unit)
                .of_age(age)
                .push(entry);
        }
        Ok(())
    }
}

/// The user may have chosen a column as any of its roles. The last is what the account says.
fn assign(table: &mut Table, each: &ValueColumn) {
    let role = each.measure.map_or(VALUES, Measure::role);
    for role in each
        .sex
        .map(Sex::id)
        .into_iter()
        .chain([VALUES.id, role.id])
    {
        table.assign(each.column, role);
    }
}

impl<'a> Tidying<'a> {
    fn group(
        &mut self,
        (measure, sex): (Measure, Option<Sex>),
        form: Option<Form>,
        has_unit: bool,
    ) -> &mut Group<'a> {
        self.groups.entry((measure, sex)).or_insert_with(|| Group {
            measure,
            sex,
            form,
            factor: 1.0,
            has_unit,
            by_ages: BTreeMap::new(),
            total: Vec::new(),
            of_unknown_age: Vec::new(),
        })
    }

    /// Refuses a gap that would lose people, and lists the rows that were not plain.
    fn finish(mut self, table: &mut Table) -> Result<Vec<Group<'a>>> {
        self.groups.retain(|_, group| !group.by_ages.is_empty());
        if self.groups.is_empty() {
            return Err(Error::new("there are no figures by age below the header"));
        }
        for (key, ages, place) in self.gaps {
            if self
                .groups
                .get(&key)
                .is_some_and(|group| group.would_lose(ages))
            {
                let problem = format!("{} is missing, and no other band covers it", key.0.name());
                let mut problem = Phrase::from(problem);
                if self.groups.keys().any(|(it, _)| it.is_of_registry()) {
                    problem = problem
                        .then(". If the registry covers everyone, set its people aside")
                        .see(Setting::Column, "unused=HEADING");
                }
                return Err(Error::saying(problem).at(place));
            }
        }
        let named = |lines: BTreeSet<usize>| {
            (!lines.is_empty()).then(|| rows_named(&Vec::from_iter(lines)))
        };
        let account = &mut table.account;
        if let Some(rows) = named(self.missing) {
            account.caution(format!("{rows}: a figure is missing."));
        }
        if let Some(rows) = named(self.withheld) {
            account.caution(format!(
                "{rows}: a dash or a withheld figure was read as 0, and one such as <5 as half its \
                 limit."
            ));
        }
        if let Some(rows) = named(self.unused) {
            account.note(format!("{rows} not used: no band of ages."));
        }
        Ok(self.groups.into_values().collect())
    }
}
