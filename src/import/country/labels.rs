//! What a label of a row or a column says of ages and sex.

use std::cmp::Ordering;
use std::collections::{HashMap, HashSet};
use std::ops::RangeInclusive;

use indexmap::{IndexMap, IndexSet};

use super::tiling::{NO_END, OLDEST_BAND};
use crate::error::{Error, Phrase, Setting};
use crate::import::listing::quoted;
use crate::import::options::{Pair, ReadOptions, UNUSED};
use crate::import::table::{Meanings, Table, is_same};
use crate::import::text::{
    Ages, Extent, Meaning, Summary, Word, any_means, is_among, letters_and_digits, normalised,
    whole_number, without_code, words,
};
use crate::study::Sex;

/// What the user can say that a sex is.
pub const SEXES: [&str; 3] = ["male", "female", "both"];
/// Besides the words for each.
const MEN: &str = "m man mle";
const WOMEN: &str = "f w woman fmle";
const BOTH: &str = "t b both bothsexes all allsexes persons allpersons btsx mf maleandfemale \
    malesandfemales menandwomen ambossexos ambos lesdeuxsexes beggekjonn 男女計";

/// What the user can say that an age is, besides a band.
pub const TOTAL: &str = "total";
pub const UNKNOWN: &str = "unknown";
const UNKNOWN_AGE: &str = "unk unknown ageunknown unknownage notstated agenotstated missing 不詳";
/// Besides the usual words for a total.
const ALL_AGES: &str = "all allages allagescombined 999 todaslasedades tousages";
const STATISTICS: &str = "agestandardised agestandardized asr medianage meanage averageage";
const SHORTER: &str = "month months mo week weeks wk day days monate mois meses wochen tage";
/// A word that stands in so many labels of ages is no part of any one of them.
const USUAL_IN: usize = 4;
/// No table leaves its last band open from an earlier age.
const YOUNGEST_OPEN: usize = 60;
/// How many bands of five years a table may number, in place of giving their ages.
pub const NUMBERED_BANDS: RangeInclusive<usize> = 14..=22;

/// Whom a figure is of, by age.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Age {
    Band(Ages),
    /// All ages together, against which the bands are checked.
    Total,
    Unknown,
    Unused,
}

impl Age {
    /// None for a label that says nothing of age.
    pub fn of(label: &str) -> Option<Self> {
        let word = letters_and_digits(without_code(label));
        match Summary::of(label) {
            _ if is_among(&word, ALL_AGES) => Some(Self::Total),
            _ if is_among(&word, UNKNOWN_AGE) => Some(Self::Unknown),
            _ if is_among(&word, STATISTICS) => Some(Self::Unused),
            // Eurostat's name for whatever is older than the rest.
            _ if word == "yopen" => Some(Self::Band(OLDEST_BAND)),
            Some(Summary::Total) => Some(Self::Total),
            Some(_) => Some(Self::Unused),
            None => Ages::of(label).map(Self::Band),
        }
    }

    /// As the user has said, with the choice that says it.
    pub fn stated<'a>(options: &'a ReadOptions, label: &str) -> Option<(Self, &'a Pair)> {
        let mut pairs = options.values.iter().filter(|it| is_same(label, &it.value));
        pairs.find_map(|pair| match pair.name.to_lowercase().as_str() {
            TOTAL => Some((Self::Total, pair)),
            UNKNOWN => Some((Self::Unknown, pair)),
            UNUSED => Some((Self::Unused, pair)),
            band => Some((Self::Band(Ages::of(band)?), pair)),
        })
    }
}

/// One of a table's labels of ages.
pub struct AgeLabel {
    /// None if it is not understood.
    pub age: Option<Age>,
    /// The words that it shares with others, such as "Male cases" or a language's word for years.
    pub rest: String,
}

impl AgeLabel {
    /// Its ages, unless it is a total or the like.
    pub fn band(&self) -> Option<Ages> {
        match self.age? {
            Age::Band(ages) => Some(ages),
            _ => None,
        }
    }
}

/// What each of the labels of a column, or of a row of headings, says.
pub fn ages_among<'a>(
    labels: &IndexSet<&'a str>,
    options: &ReadOptions,
) -> IndexMap<&'a str, AgeLabel> {
    let numbering = Numbering::of(labels, options);
    let usual = usual_words(labels);
    let read = |&label: &&'a str| {
        let whole = match numbering.zip(whole_number(label)) {
            Some((numbering, code)) => numbering.age(code),
            None => Age::of(label),
        };
        let (ages, rest) = match whole {
            Some(_) => Default::default(),
            None => parted(label, &usual),
        };
        let stated = Age::stated(options, label).map(|(age, _)| age);
        let in_part = Age::of(&ages).filter(|_| !rest.is_empty() || numbering.is_none());
        let age = stated.or(whole).or(in_part);
        (label, AgeLabel { age, rest })
    };
    let mut all = labels.iter().map(read).collect();
    find_open_band(&mut all);
    all
}

/// In any language, a label that has only the age at which the bands end is of all who are older.
fn find_open_band(labels: &mut IndexMap<&str, AgeLabel>) {
    let end_of = |ages: Ages| match ages.extent {
        Extent::Years(years) => ages.first + years,
        Extent::Unstated => ages.first + 1,
        Extent::Open => NO_END,
    };
    let ends = labels.values().filter_map(AgeLabel::band).map(end_of);
    let Some(end) = ends
        .max()
        .filter(|end| (YOUNGEST_OPEN..NO_END).contains(end))
    else {
        return;
    };
    for (label, read) in labels.iter_mut().filter(|(_, it)| it.age.is_none()) {
        let numbers = Vec::from_iter(words(label).iter().filter_map(Word::number));
        if numbers == [end as f64] && !label.contains('%') {
            read.age = Some(Age::Band(Ages::new(end, Extent::Open)));
        }
    }
}

/// The same, for the labels that are read. The user is shown those that are no bands.
pub fn ages_in<'a>(
    table: &mut Table,
    heading: &str,
    labels: &IndexSet<&'a str>,
) -> IndexMap<&'a str, AgeLabel> {
    if Numbering::of(labels, table.header.options) == Some(Numbering::IARC) {
        let line = "The ages 1 to 18 were read as IARC's codes for the bands from 0-4 to 85+.";
        table.account.caution(line);
    }
    let read = ages_among(labels, table.header.options);
    let mut no_bands = Meanings::new();
    for (&label, AgeLabel { age, .. }) in &read {
        let stated = Age::stated(table.header.options, label);
        table
            .account
            .applied
            .extend(stated.map(|(_, pair)| pair.clone()));
        let meaning = match age {
            Some(Age::Band(_)) => continue,
            Some(Age::Total) => Some(TOTAL),
            Some(Age::Unknown) => Some(UNKNOWN),
            Some(Age::Unused) => Some(UNUSED),
            None => None,
        };
        no_bands.insert(label, meaning);
    }
    table.offer(heading, &no_bands, &[TOTAL, UNKNOWN, UNUSED]);
    read
}

/// Codes that stand for bands of five years, one after another.
#[derive(Clone, Copy, PartialEq)]
struct Numbering {
    /// The code of 0-4.
    first: i64,
    /// That of the open band. Any higher is for an unknown age.
    open: i64,
}

impl Numbering {
    const IARC: Self = Self { first: 1, open: 18 };

    /// IARC's, or else the one that follows from any band that the user has given a code.
    fn of(labels: &IndexSet<&str>, options: &ReadOptions) -> Option<Self> {
        let (mut codes, mut first, mut open) = (Vec::new(), None, None);
        for (code, label) in labels.iter().filter_map(|it| Some((whole_number(it)?, it))) {
            match Age::stated(options, label) {
                Some((Age::Band(ages), _)) => {
                    let is_open = ages.extent == Extent::Open;
                    let is_in_step =
                        ages.first % 5 == 0 && (is_open || ages.extent == Extent::Years(5));
                    first =
                        first.or(is_in_step.then(|| code.saturating_sub(ages.first as i64 / 5)));
                    open = open.or(is_open.then_some(code));
                }
                Some(_) => continue,
                None => {}
            }
            codes.push(code);
        }
        codes.sort_unstable();
        let (&lowest, &highest) = codes.first().zip(codes.last())?;
        if lowest > 1
            || !NUMBERED_BANDS.contains(&codes.len())
            || !codes.into_iter().eq(lowest..=highest)
        {
            return None;
        }
        let Self {
            first: one,
            open: last,
        } = Self::IARC;
        let is_iarcs =
            lowest == one && [last, last + 1].contains(&highest) && first.unwrap_or(one) == one;
        Some(Self {
            first: first.or(is_iarcs.then_some(one))?,
            open: open.unwrap_or(if is_iarcs { last } else { highest }),
        })
    }

    /// None for a code below the first, such as one for infants.
    fn age(self, code: i64) -> Option<Age> {
        let from = 5 * usize::try_from(code.min(self.open).checked_sub(self.first)?).ok()?;
        Some(match code.cmp(&self.open) {
            Ordering::Less => Age::Band(Ages::new(from, Extent::Years(5))),
            Ordering::Equal => Age::Band(Ages::new(from, Extent::Open)),
            Ordering::Greater => Age::Unknown,
        })
    }
}

/// The words and years that many labels have, other than those of ages and of shorter times.
fn usual_words(labels: &IndexSet<&str>) -> HashSet<String> {
    let mut counts: HashMap<String, usize> = HashMap::new();
    for word in labels.iter().flat_map(|label| words(&normalised(label))) {
        let is_of_age = Ages::knows(&word.text) || word.is_among(SHORTER);
        if word.is_year() || (word.text.starts_with(char::is_alphabetic) && !is_of_age) {
            *counts.entry(word.text).or_default() += 1;
        }
    }
    counts.retain(|_, count| *count >= USUAL_IN || 2 * *count > labels.len());
    counts.into_keys().collect()
}

/// A label without the `usual` words, and those words.
fn parted(label: &str, usual: &HashSet<String>) -> (String, String) {
    let label = normalised(label);
    let mut ages = label.clone();
    let mut rest = Vec::new();
    for word in words(&label)
        .into_iter()
        .filter(|it| usual.contains(&it.text))
    {
        ages.replace_range(word.span.clone(), &"_".repeat(word.span.len()));
        rest.push(&label[word.span]);
    }
    // The dash of "5 - Men" is not that of "85-".
    let ages = ages.trim_start_matches(['_', ' ', '-', '.', ',', ':']);
    let ages = ages.trim_end_matches(['_', ' ', '.', ',', ':', '(', ')']);
    (
        ages.strip_suffix(" -").unwrap_or(ages).to_string(),
        rest.join(" "),
    )
}

/// Refuses a label that should be an age.
pub fn unknown_label(label: &str) -> Error {
    let problem = match label {
        "" => Phrase::from("the age is missing"),
        _ => Phrase::from(format!(
            "the age is {}, but must be {}",
            quoted(label),
            Ages::ALLOWED
        )),
    };
    let problem = problem.then(". Say which band it is, or that it is total, unknown or unused");
    let example = quoted(&format!("BAND={label}"));
    Error::saying(problem.see(Setting::Value, example))
}

/// The sex that some text names, unless it names both.
pub fn sex_named_in(text: &str) -> Option<Sex> {
    let words = words(&normalised(text));
    match [Meaning::Male, Meaning::Female].map(|meaning| any_means(&words, meaning)) {
        [true, false] => Some(Sex::Male),
        [false, true] => Some(Sex::Female),
        _ => None,
    }
}

/// Which of [`SEXES`] a label is, if that is all that it says.
pub fn sex_of_label(label: &str) -> Option<&'static str> {
    let word = letters_and_digits(label);
    let place = [MEN, WOMEN, BOTH]
        .iter()
        .position(|list| is_among(&word, list));
    let is_total = Summary::of(label) == Some(Summary::Total);
    place.or(is_total.then_some(2)).map(|place| SEXES[place])
}

/// The sex of a heading or a label, by a letter or by any of its words.
pub fn sex_in(label: &str) -> Option<Sex> {
    match sex_of_label(label) {
        Some(name) => sex_called(name),
        None => sex_named_in(label),
    }
}

/// None for both together.
pub fn sex_called(name: &str) -> Option<Sex> {
    Sex::BOTH.into_iter().find(|sex| sex.id() == name)
}
