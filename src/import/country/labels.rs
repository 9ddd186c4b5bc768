//! What a label of a row or a column says of ages, sex and years.

use std::cmp::{Ordering, Reverse};
use std::collections::HashMap;

use indexmap::IndexSet;

use super::tiling::OLDEST_BAND;
use crate::error::{Error, Phrase, Setting};
use crate::import::listing::quoted;
use crate::import::options::{Pair, ReadOptions, UNUSED};
use crate::import::table::{Meanings, Table, is_same};
use crate::import::text::{
    Ages, Extent, Meaning, Summary, any_means, is_among, is_date, letters_and_digits, normalised,
    whole_number, words,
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
const UNKNOWN_AGE: &str = "unk unknown ageunknown notstated missing 不詳";
/// Besides the usual words for a total.
const ALL_AGES: &str = "all allages allagescombined 999 todaslasedades tousages";
const STATISTICS: &str = "agestandardised agestandardized asr medianage meanage averageage";
const SHORTER: &str = "month months mo m week weeks wk day days d monate mois meses wochen tage";
/// IARC numbers its five-year bands from 1 to this, which is open. The next is for an unknown age.
const LAST_CODE: i64 = 18;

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
        let word = letters_and_digits(label);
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

/// What each label in a column of ages stands for.
pub fn ages_in<'a>(table: &mut Table<'a>, column: usize) -> HashMap<&'a str, Age> {
    let labels = table.distinct_cells(column);
    let mut codes = Vec::from_iter(labels.iter().filter_map(|label| whole_number(label)));
    codes.sort_unstable();
    let are_codes = [LAST_CODE, LAST_CODE + 1]
        .into_iter()
        .any(|last| codes.iter().copied().eq(1..=last));
    if are_codes {
        let line = "The ages 1 to 18 were read as IARC's codes for the bands from 0-4 to 85+.";
        table.account.caution(line);
    }
    let coded = |label: &str| {
        let code = whole_number(label).filter(|_| are_codes)?;
        let band = |extent| Age::Band(Ages::new(5 * (code as usize - 1), extent));
        Some(match code.cmp(&LAST_CODE) {
            Ordering::Less => band(Extent::Years(5)),
            Ordering::Equal => band(Extent::Open),
            Ordering::Greater => Age::Unknown,
        })
    };
    let usual = usual_words(&labels);
    let without_usual = |label: &str| {
        usual
            .iter()
            .fold(label.to_string(), |it, word| it.replace(word, " "))
    };
    let mut ages = HashMap::new();
    let mut no_bands = Meanings::new();
    for label in labels {
        let stated = Age::stated(table.header.options, label);
        table
            .account
            .applied
            .extend(stated.map(|(_, pair)| pair.clone()));
        let age = stated
            .map(|(age, _)| age)
            .or(coded(label))
            .or_else(|| Age::of(label))
            .or_else(|| Age::of(&without_usual(label)));
        ages.extend(age.map(|age| (label, age)));
        let meaning = match age {
            Some(Age::Band(_)) => continue,
            Some(Age::Total) => Some(TOTAL),
            Some(Age::Unknown) => Some(UNKNOWN),
            Some(Age::Unused) => Some(UNUSED),
            None => None,
        };
        no_bands.insert(label, meaning);
    }
    let heading = table.header.text(column).to_string();
    table.offer(&heading, &no_bands, &[TOTAL, UNKNOWN, UNUSED]);
    ages
}

/// A word that most ages have is their language's word for years, unless it is a shorter time.
fn usual_words<'a>(labels: &IndexSet<&'a str>) -> Vec<&'a str> {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    for word in labels
        .iter()
        .flat_map(|label| label.split(|it: char| !it.is_alphabetic()))
    {
        *counts.entry(word).or_default() += 1;
    }
    counts.retain(|word, count| {
        !word.is_empty() && 2 * *count > labels.len() && !is_among(&word.to_lowercase(), SHORTER)
    });
    let mut usual = Vec::from_iter(counts.into_keys());
    usual.sort_by_key(|word| (Reverse(word.len()), *word));
    usual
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
    let example = quoted(&format!("85+={label}"));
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

/// The year or the period in some text, as "2020" or "2016-2020", and how many years it spans.
pub fn period_in(text: &str) -> Option<(String, usize)> {
    let words = match is_date(text) {
        true => words(&text.replace('.', " ")),
        false => words(text),
    };
    let first = words.iter().position(|word| word.is_year())?;
    let year = |place: usize| Some(words.get(place).filter(|it| it.is_year())?.number()? as usize);
    let from = year(first)?;
    let after = first + 1 + usize::from(words.get(first + 1).is_some_and(|it| it.text == "to"));
    Some(match year(after).filter(|&to| to > from) {
        Some(to) => (format!("{from}-{to}"), to + 1 - from),
        None => (from.to_string(), 1),
    })
}
