//! A table by age as one tidy list: each figure with its measure, its sex and its ages, whether
//! those run down the table or across it.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use indexmap::{IndexMap, IndexSet};

use super::cells::{Cell, Cells};
use super::choice::Choices;
use super::clues::Clues;
use super::indicators::{Indicators, check_no_count_is_left, inferred_measure};
use super::labels::{Age, ages_in, sex_of_label, unknown_label};
use super::layout::{AGE, Columns, VALUES, ValueColumn};
use super::measure::Measure;
use super::sexes::Sexes;
use crate::error::{Error, Result};
use crate::import::file::Row;
use crate::import::listing::rows_named;
use crate::import::options::UNUSED;
use crate::import::table::Table;
use crate::import::text::{Ages, Extent, Scale, is_number};
use crate::study::Sex;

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
    columns: Columns,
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
    /// Takes the columns, and settles what the numbers are where no heading says.
    pub fn take(table: &mut Table<'a>, mut columns: Columns, clues: &Clues) -> Result<Self> {
        if let Some(column) = columns.ages {
            table.header.find(AGE)?;
            table.assign(column, AGE.id);
            if table.heading(column).mentions("months weeks days") {
                let column = table.header.describe(column);
                return Err(Error::new(format!("the ages in {column} must be in years")));
            }
        }
        let mut indicators = Indicators::default();
        if columns.values[0].measure.is_none() {
            indicators = Indicators::take(table);
            if indicators.columns.is_empty() {
                let measure = Some(inferred_measure(table, &columns, clues)?);
                columns
                    .values
                    .iter_mut()
                    .for_each(|it| it.measure = measure);
            }
        }
        for each in &columns.values {
            // The user may have chosen it as any of these. The last is what the account says.
            let role = each.measure.map_or(VALUES, Measure::role);
            for role in each
                .sex
                .map(Sex::id)
                .into_iter()
                .chain([VALUES.id, role.id])
            {
                table.assign(each.column, role);
            }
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
        let is_unused = |it: &mut ValueColumn| it.age == Some(Age::Unused);
        for each in columns.values.extract_if(.., is_unused) {
            table.assign(each.column, UNUSED);
        }
        check_no_count_is_left(table, &columns)?;
        let in_headings = columns.values.iter().any(|column| column.sex.is_some());
        Ok(Self {
            sexes: Sexes::find(table, clues, in_headings)?,
            columns,
            indicators,
        })
    }

    /// Keeps the rows and the columns of the place, years and sites that are wanted.
    pub fn narrow(&mut self, table: &mut Table, choices: &mut Choices) -> Result<()> {
        let Columns { ages, values, .. } = &mut self.columns;
        let keys = [
            ages.as_slice(),
            self.sexes.column.as_slice(),
            &self.indicators.columns,
        ];
        choices.narrow(table, &keys.concat())?;
        let has_twin = |one: &&ValueColumn| {
            let is_alike = |it: &ValueColumn| (it.measure, it.sex) == (one.measure, one.sex);
            let mut others = values.iter().filter(|it| it.year.is_some());
            others.any(|other| is_alike(other) && other.year != one.year)
        };
        let of_years = values.iter().filter(has_twin);
        let years: IndexSet<String> = of_years.filter_map(|each| each.year.clone()).collect();
        if !years.is_empty() {
            let chosen = choices.choose_years(table, &years)?;
            let is_left_out = |year: &String| years.contains(year) && !chosen.contains(year);
            for each in values.extract_if(.., |it| it.year.as_ref().is_some_and(is_left_out)) {
                table.assign(each.column, UNUSED);
            }
        }
        Ok(())
    }

    /// From the rows and columns that are left.
    pub fn read(&mut self, table: &mut Table<'a>) -> Result<Vec<Group<'a>>> {
        self.indicators.settle(table, self.columns.purpose)?;
        let values = &self.columns.values;
        let mut ages = HashMap::new();
        if let Some(column) = self.columns.ages {
            let has_figure = |row: Row| values.iter().any(|it| is_number(row.cell(it.column)));
            table.leave_out("a note, with no figures", |row| {
                !has_figure(row) && Age::of(row.cell(column)).is_none()
            });
            ages = ages_in(table, column);
        }
        let mut tidying = Tidying::default();
        for each in values {
            self.read_column(table, each, &ages, &mut tidying)?;
        }
        tidying.finish(table)
    }

    fn read_column(
        &self,
        table: &mut Table<'a>,
        of: &ValueColumn,
        ages: &HashMap<&str, Age>,
        tidying: &mut Tidying<'a>,
    ) -> Result<()> {
        let column = of.column;
        let mut by_measure: HashMap<Measure, Cells> = HashMap::new();
        for row in table.rows.clone() {
            let Some(measure) = of.measure.or_else(|| self.indicators.measure(row)) else {
                continue;
            };
            let cells = match by_measure.get(&measure) {
                Some(&cells) => cells,
                None => *by_measure
                    .entry(measure)
                    .or_insert(Cells::new(table, of, measure)?),
            };
            let label = self
                .columns
                .ages
                .map_or(table.header.cells[column], |it| row.cell(it));
            // A last row may have "Total" in another column than that of the ages.
            let is_total =
                label.is_empty() && row.cells().any(|it| Age::of(it) == Some(Age::Total));
            let age = of
                .age
                .or(ages.get(label).copied())
                .or(is_total.then_some(Age::Total));
            let age = age.ok_or_else(|| match self.columns.ages {
                Some(ages) => unknown_label(label).at(row.place(ages)),
                None => unknown_label(table.header.text(column)).at(table.header.describe(column)),
            })?;
            if age == Age::Unused {
                tidying.unused.insert(row.line());
                continue;
            }
            let sex = of
                .sex
                .map_or_else(|| self.sexes.of(row), |sex| Ok(Some(sex)));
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
                .group(measure, sex?, cells.has_unit)
                .of_age(age)
                .push(entry);
        }
        Ok(())
    }
}

impl<'a> Tidying<'a> {
    fn group(&mut self, measure: Measure, sex: Option<Sex>, has_unit: bool) -> &mut Group<'a> {
        self.groups.entry((measure, sex)).or_insert_with(|| Group {
            measure,
            sex,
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
                return Err(Error::new(problem).at(place));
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
