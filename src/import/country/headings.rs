//! Which columns hold the figures of a table by age, and what their headings say of them. A heading
//! may be in several rows, and any of those may name the measure, the sex, the year or the ages.

use indexmap::IndexSet;

use super::labels::{Age, AgeLabel, ages_among, sex_in, sex_of_label};
use super::measure::{Form, Measure, bare_name, plain_name};
use super::sites::names_site;
use super::years::period_in;
use crate::import::file::Row;
use crate::import::options::ReadOptions;
use crate::import::table::{Header, Role, is_same};
use crate::import::text::{Ages, Extent, Heading, Meaning, Word, is_number, words};
use crate::study::Sex;

/// The column of ages or of bands.
pub const AGE: Role = Role::new(
    "age",
    "age ages agegroup agegroups agegrp ageband ageclass agename ageatdiagnosis ageyears \
     agerange agecategory agelabel fiveyearagegroups tenyearagegroups agex agestart agegrpstart \
     alter altersgruppe altersgruppen altersjahre vollendetesalter edad idade eta leeftijd alder \
     ika wiek vek 年齢 年龄 연령 연령별 x",
);
/// The names of a column of numbers that does not say what they are. The last is for none at all.
pub const VALUES: Role = Role::new(
    "value",
    "value obsvalue val valor valeur wert indhold count ",
);
/// So many labels must be ages, for a row or a column with no heading to be taken for them.
pub const LEAST_AGES: usize = 4;
/// Labels that have every one of these are ages, though they are bare numbers.
pub const SINGLE_AGES: std::ops::Range<usize> = 45..70;

/// Where the ages of a column's figures stand.
#[derive(Clone, Copy)]
pub enum AgesAt<'a> {
    Column(usize),
    Heading(&'a str),
}

impl<'a> AgesAt<'a> {
    /// None where they run across.
    pub fn column(self) -> Option<usize> {
        match self {
            Self::Column(column) => Some(column),
            Self::Heading(_) => None,
        }
    }

    /// That of the figure in a row.
    pub fn label(self, row: Row<'a>) -> &'a str {
        match self {
            Self::Column(column) => row.cell(column),
            Self::Heading(label) => label,
        }
    }
}

/// A column of numbers. What it does not say, each row does, or else the text around the table.
#[derive(Clone)]
pub struct ValueColumn<'a> {
    pub column: usize,
    pub ages: AgesAt<'a>,
    pub measure: Option<Measure>,
    pub form: Option<Form>,
    pub sex: Option<Sex>,
    pub year: Option<String>,
    /// Whatever else its heading says, such as a place or a site.
    pub kind: String,
    /// Whether the lowest row of its heading says nothing that is not known.
    pub is_understood: bool,
    /// Of several with one measure, only the lowest are read: numbers go before percentages, and
    /// then the likeliest name.
    pub rank: (bool, usize),
}

impl<'a> ValueColumn<'a> {
    /// `labels` are the rows of its heading, the lowest first, less any ages.
    fn new(header: &Header, column: usize, ages: AgesAt<'a>, mut labels: Vec<&str>) -> Self {
        let is_across = ages.column().is_none();
        labels.retain(|label| is_across || !label.is_empty());
        let lowest = Heading::new(labels.first().unwrap_or(&""));
        let named = |(row, label): (usize, &&str)| {
            // CI5 writes N for cases and P for people.
            let coded = [("N", Measure::Cases), ("P", Measure::People)];
            let coded = coded.iter().find(|(code, _)| is_across && code == label);
            let loose =
                Measure::named_in(label).filter(|_| row > 0 || is_across || names_site(label));
            let loose = loose.or(coded.map(|(_, measure)| *measure));
            Measure::headed(&Heading::new(label)).or(loose.map(|it| (it, usize::MAX)))
        };
        let mut all_named = labels.iter().enumerate().map(named);
        let is_named = all_named.clone().next().flatten().is_some();
        let (measure, rank) = all_named.find_map(|it| it).unzip();
        let scale = header.headings[column].scale;
        let form = match measure {
            Some(Measure::Cases | Measure::Deaths) if scale.is_per_people() => Some(Form::Rate),
            _ => labels.iter().find_map(|label| Form::named_in(label)),
        };
        let as_value = VALUES
            .names
            .split(' ')
            .position(|it| it == bare_name(&lowest));
        // By itself, n is the width of a life table's bands.
        let says_only_form = form.is_some()
            && plain_name(&lowest).is_empty()
            && (labels.len() > 1 || lowest.name() != "n");
        Self {
            column,
            ages,
            measure: measure.map(|it| {
                it.in_form(form.filter(|&it| it == Form::Rate || !scale.is_per_people()))
            }),
            form,
            sex: labels.iter().find_map(|label| sex_in(label)),
            year: labels.iter().find_map(|label| Some(period_in(label)?.0)),
            kind: Vec::from_iter(labels.iter().rev().filter_map(|it| kind_in(it))).join(", "),
            is_understood: is_named || says_only_form || as_value.is_some(),
            rank: (scale.is_percent(), rank.or(as_value).unwrap_or(usize::MAX)),
        }
    }

    /// Whether the user has asked for its kind.
    pub fn is_wanted(&self, options: &ReadOptions) -> bool {
        !self.kind.is_empty()
            && options
                .filters
                .iter()
                .any(|it| is_same(&self.kind, &it.value))
    }

    /// For the user to choose it by.
    pub fn name_of_kind(&self) -> &str {
        match (self.kind.as_str(), self.form) {
            ("", Some(Form::Count)) => "Number",
            ("", _) => "Total",
            (kind, _) => kind,
        }
    }
}

/// A label less its sex, year, unit and measure, unless nothing is left.
fn kind_in(label: &str) -> Option<String> {
    let heading = Heading::new(label);
    let has_period = period_in(label).is_some();
    let tells = |word: &&Word| match word.meaning {
        Meaning::Male | Meaning::Female => false,
        Meaning::Scale => heading.scale.is_percent(),
        _ if has_period && (word.is_figure() || word.is_among("/ yr")) => false,
        _ => Measure::named_in(&word.text).is_none() && Form::named_in(&word.text).is_none(),
    };
    let first = heading.words.iter().find(tells)?.span.start;
    let last = heading.words.iter().rfind(tells)?.span.end;
    let is_plain = Measure::headed(&heading).is_some() && heading.unused_brackets().is_empty();
    (sex_of_label(label).is_none() && !is_plain).then(|| heading.text[first..last].to_string())
}

/// Whether a heading is of ages. "Age last birthday" is, and "Age 0-4" and "Age-specific rate" are
/// not.
pub fn says_age(heading: &Heading) -> bool {
    let is_name = |word: &Word| word.text != "x" && word.is_among(AGE.names);
    heading.words.first().is_some_and(is_name)
        && !heading.words.iter().any(Word::is_figure)
        && Form::named_in(&heading.text).is_none()
}

/// Whether any of a column's first cells is a number.
pub fn has_numbers(header: &Header, column: usize) -> bool {
    header.first_rows().any(|row| is_number(row.cell(column)))
}

/// Every column of numbers beside those of the `ages`. Where tables stand side by side, each has
/// its own.
pub fn with_ages_down<'a>(header: &Header<'a>, ages: &[usize]) -> Vec<ValueColumn<'a>> {
    let columns = (0..header.width()).filter(|&it| !ages.contains(&it) && has_numbers(header, it));
    let described = |column: usize| {
        let nearest = ages.iter().rfind(|&&it| it < column).unwrap_or(&ages[0]);
        let at = AgesAt::Column(*nearest);
        let mut found = ValueColumn::new(header, column, at, header.labels(column));
        found.is_understood &= !header.text(column).is_empty();
        found
    };
    columns.map(described).collect()
}

/// The columns that have an age in one row of the header. Empty unless enough of them do.
pub fn with_ages_across<'a>(header: &Header<'a>, row: usize) -> Vec<ValueColumn<'a>> {
    let label_of = |column: usize| header.labels(column)[row];
    let labels: IndexSet<&str> = (0..header.width()).map(label_of).collect();
    let read = ages_among(&labels, header.options);
    let band = |column: usize| read[label_of(column)].band();

    // A row of data may be all whole numbers too, but has no bands.
    let all = Vec::from_iter(read.values().filter_map(AgeLabel::band));
    let bands = all.iter().filter(|it| it.extent != Extent::Unstated);
    let has_age = |age| all.contains(&Ages::new(age, Extent::Unstated));
    if bands.count() < LEAST_AGES && !SINGLE_AGES.into_iter().all(has_age) {
        return Vec::new();
    }
    let rests = Vec::from_iter(
        read.values()
            .filter(|it| it.band().is_some())
            .map(|it| &it.rest),
    );
    let is_usual = |rest: &&String| rests.iter().filter(|it| *it == rest).count() >= LEAST_AGES;
    let usual: IndexSet<&String> = rests.iter().copied().filter(is_usual).collect();

    // To leave out a band that is not understood would lose its ages, so it is asked about.
    let stands_for_band = |column: usize| {
        let after = (column + 1 < header.width())
            .then(|| band(column + 1))
            .flatten();
        let before = column.checked_sub(1).and_then(band);
        let has_age = |word: &Word| word.is_figure() && !word.is_year();
        words(label_of(column)).iter().any(has_age)
            && (after.is_some_and(|it| it.first > 0)
                || before.is_some_and(|it| it.extent != Extent::Open))
    };
    let described = |column: usize| {
        let AgeLabel { age, rest } = &read[label_of(column)];
        let is_read = match age {
            None => stands_for_band(column),
            Some(Age::Band(_)) => true,
            Some(Age::Unused) => Age::stated(header.options, label_of(column)).is_some(),
            // Beside several sets of bands, a total must say which it is of.
            Some(_) => usual.len() < 2 || usual.contains(rest),
        };
        let mut labels = header.labels(column);
        labels[row] = if usual.len() == 1 { usual[0] } else { rest };
        let at = AgesAt::Heading(label_of(column));
        is_read.then(|| ValueColumn::new(header, column, at, labels))
    };
    // A band with no figures is a gap.
    let columns = (0..header.width()).filter(|&it| band(it).is_some() || has_numbers(header, it));
    columns.filter_map(described).collect()
}
