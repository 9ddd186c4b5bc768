//! The figures of a tidy table, by their measure, sex and ages.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexMap;

use super::labels::Age;
use super::measure::{Form, Measure};
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::file::Row;
use crate::import::listing::rows_named;
use crate::import::table::Table;
use crate::import::text::{Ages, Extent};
use crate::study::Sex;

/// The figures of one measure and sex. A list has one for each place, year and site that is read.
pub struct Group<'a> {
    pub measure: Measure,
    pub sex: Option<Sex>,
    /// Whether they are counts or rates, if anything says so.
    pub form: Option<Form>,
    /// Whether they are a life table's, of which nothing says if they are chances or rates.
    pub is_bare: bool,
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

    /// Where its figures for this age are kept.
    pub fn of_age(&mut self, age: Age) -> &mut Vec<Entry<'a>> {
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

    /// The band that an age is in. None below the first.
    pub fn band_at(&self, age: usize) -> Option<Ages> {
        self.by_ages.keys().copied().rfind(|it| it.first <= age)
    }

    /// The first figure of that band, or else 0.
    pub fn figure_at(&self, age: usize) -> f64 {
        self.band_at(age)
            .map_or(0.0, |band| self.by_ages[&band][0].value)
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

/// The figures so far, and the lines of the rows that had something else.
#[derive(Default)]
pub struct Tidying<'a> {
    groups: IndexMap<(Measure, Option<Sex>), Group<'a>>,
    /// The group, ages and place of each figure that is missing.
    gaps: Vec<((Measure, Option<Sex>), Ages, String)>,
    missing: BTreeSet<usize>,
    pub withheld: BTreeSet<usize>,
    pub unused: BTreeSet<usize>,
}

impl<'a> Tidying<'a> {
    /// Records a figure that is missing. `sex` is None if the row's is not known.
    pub fn add_gap(
        &mut self,
        measure: Measure,
        sex: Option<Option<Sex>>,
        ages: Ages,
        row: Row,
        column: usize,
    ) {
        self.missing.insert(row.line());
        self.gaps
            .extend(sex.map(|sex| ((measure, sex), ages, row.place(column))));
    }

    /// That of one measure and sex, which is begun if it is new.
    pub fn group(
        &mut self,
        (measure, sex): (Measure, Option<Sex>),
        form: Option<Form>,
        has_unit: bool,
    ) -> &mut Group<'a> {
        self.groups.entry((measure, sex)).or_insert_with(|| Group {
            measure,
            sex,
            form,
            is_bare: false,
            factor: 1.0,
            has_unit,
            by_ages: BTreeMap::new(),
            total: Vec::new(),
            of_unknown_age: Vec::new(),
        })
    }

    /// Refuses a gap that would lose people, and lists the rows that were not plain.
    pub fn finish(mut self, table: &mut Table) -> Result<Vec<Group<'a>>> {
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
