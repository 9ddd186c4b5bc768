//! A table by age as one tidy list: each figure with its measure, its sex and its ages, whether
//! those run down the table or across it.

use std::collections::HashMap;

use indexmap::{IndexMap, IndexSet};

use super::cells::{Cell, Cells};
use super::choice::Choices;
use super::clues::Clues;
use super::columns::gap;
use super::group::{Entry, Group, Tidying};
use super::headings::{AGE, AgesAt, VALUES, ValueColumn};
use super::indicators::{Indicators, name_columns};
use super::labels::{Age, AgeLabel, ages_in, sex_in, unknown_label};
use super::measure::{Measure, Purpose};
use super::sexes::Sexes;
use super::sites::names_site;
use crate::error::{Error, Result, Setting};
use crate::import::file::{Row, letter};
use crate::import::options::UNUSED;
use crate::import::table::Table;
use crate::import::text::{Scale, is_number};
use crate::study::Sex;

/// A table by age whose columns have been taken.
pub struct ByAge<'a> {
    values: Vec<ValueColumn<'a>>,
    /// None where the ages run across, and several where tables stand side by side.
    ages: IndexSet<usize>,
    sexes: Sexes<'a>,
    indicators: Indicators,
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
                format!("MEASURE={}", letter(column)),
            ));
        }
        for each in &values {
            assign(table, each);
        }
        settle_units(table, &values);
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
        let mut labels = IndexSet::new();
        for each in values {
            labels.extend(table.rows.iter().map(|&row| each.ages.label(row)));
        }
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
            let value = cells.read(row, age)?;
            let entry = |value| Entry {
                row,
                column,
                value,
                label,
            };
            match (value, age) {
                (Cell::Missing, Age::Band(ages)) => {
                    tidying.add_gap(measure, sex.ok(), ages, row, column)
                }
                (Cell::Missing, _) => {}
                (Cell::Number(number) | Cell::StandIn(number), _) => {
                    tidying
                        .withheld
                        .extend(matches!(value, Cell::StandIn(_)).then_some(row.line()));
                    tidying
                        .group((measure, sex?), form, cells.has_unit)
                        .of_age(age)
                        .push(entry(number));
                }
            }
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

/// A unit may be written once, for all the columns that follow. What tells columns apart is none.
fn settle_units(table: &mut Table, values: &[ValueColumn]) {
    let mut before: Option<&ValueColumn> = None;
    for each in values {
        let labels = table.header.labels(each.column);
        if labels.len() > 1 {
            table.named_in_brackets.push(each.column);
        }
        let headings = &mut table.header.headings;
        // "M" is men here, and not millions.
        let is_of_men = labels.iter().any(|it| it.eq_ignore_ascii_case("m"));
        if is_of_men || headings[each.column].scale == Scale::ONE {
            let alike = before.filter(|it| (it.measure, it.form) == (each.measure, each.form));
            headings[each.column].scale = alike.map_or(Scale::ONE, |it| headings[it.column].scale);
        }
        before = Some(each);
    }
}
