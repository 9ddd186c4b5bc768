//! What a column of numbers can be, and the names that it goes by.

use crate::import::options::UNUSED;
use crate::import::table::roles::Role;
use crate::import::text::heading::Heading;
use crate::import::text::vocabulary::Meaning;
use crate::import::text::words::{Word, words};
use crate::study::Sex;

/// What the user can say that a column of a population's figures is.
#[rustfmt::skip]
pub const COUNTRY_ROLES: [&str; 10] = [
    "age", "sex", "probability", "rate", "people", "cases", "deaths", "incidence", "mortality",
    UNUSED,
];

/// Words of a heading that do not say what it measures.
const ASIDES: &str = "total both sexes all of number no new crc colorectal bowel cancer in crude";
/// Wherever one of these stands in a heading, it says what that measures.
const SYMBOLS: &str = "qx nqx mx nmx";

/// What the numbers of a table by age count.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Measure {
    /// Of dying, of any cause, within a band of ages.
    Chance,
    /// From all causes, per person-year.
    DeathRate,
    People,
    Cases,
    Deaths,
    Incidence,
    /// From the cancer, or else from all causes if it is too high for that.
    Mortality,
}

impl Measure {
    /// Every one.
    pub const ALL: [Self; 7] = [
        Self::Chance,
        Self::DeathRate,
        Self::People,
        Self::Cases,
        Self::Deaths,
        Self::Incidence,
        Self::Mortality,
    ];

    /// That of its column.
    pub fn role(self) -> Role {
        let (id, names) = match self {
            Self::Chance => (
                "probability",
                "probability qx q nqx probabilitydeath probabilitydying deathprobability",
            ),
            Self::DeathRate => ("rate", "mx nmx centraldeathrate"),
            Self::People => (
                "people",
                "population people personyears pyears pop populationatrisk persons 人口",
            ),
            Self::Cases => ("cases", "cases incidentcases registrations diagnoses"),
            Self::Deaths => ("deaths", "deaths"),
            Self::Incidence => ("incidence", "incidence incidencerate"),
            Self::Mortality => ("mortality", "mortality mortalityrate deathrate 死亡率"),
        };
        Role { id, names }
    }

    /// The one that a title, a file's name or the name of an indicator speaks of.
    pub fn named_in(text: &str) -> Option<Self> {
        let words = words(text);
        let has = |list: &str| words.iter().any(|word| word.is_among(list));
        let is_count = has("number numbers count counts cases") && !has("rate rates");
        if has("qx nqx probdeath") || (has("probability probabilities") && has("dying death")) {
            Some(Self::Chance)
        } else if has("mx nmx deathrate") {
            Some(Self::DeathRate)
        } else if has("expectancy surviving survivors lived percent percentage prevalence") {
            None
        } else if has("incidence inc cases") {
            Some(if is_count {
                Self::Cases
            } else {
                Self::Incidence
            })
        } else if has("mortality mort") || (has("death deaths") && has("rate rates")) {
            Some(if is_count {
                Self::Deaths
            } else {
                Self::Mortality
            })
        } else if has("deaths") {
            Some(Self::Deaths)
        } else {
            has("population populations pop pops people").then_some(Self::People)
        }
    }

    /// Whether only a life table has it.
    pub fn is_of_life_table(self) -> bool {
        matches!(self, Self::Chance | Self::DeathRate)
    }

    /// Whether it is of diagnoses, which only a cancer registry has.
    pub fn is_of_diagnoses(self) -> bool {
        matches!(self, Self::Cases | Self::Incidence)
    }

    /// Whether the figures of several places add up.
    pub fn is_count(self) -> bool {
        matches!(self, Self::People | Self::Cases | Self::Deaths)
    }

    /// In a sentence.
    pub fn name(self) -> &'static str {
        match self {
            Self::Chance => "the chance of death",
            Self::DeathRate => "the death rate",
            Self::People => "the number of people",
            Self::Cases => "the number of cases",
            Self::Deaths => "the number of deaths",
            Self::Incidence => "incidence",
            Self::Mortality => "mortality",
        }
    }
}

/// A heading's words run together, less its sex, its unit and any asides. Empty for "Men", "Total".
pub fn bare_name(heading: &Heading) -> String {
    if let Some(symbol) = heading.words.iter().find(|word| word.is_among(SYMBOLS)) {
        return symbol.text.clone();
    }
    let tells = |word: &&Word| {
        let is_sex_or_unit = matches!(
            word.meaning,
            Meaning::Male | Meaning::Female | Meaning::Scale
        );
        !word.is_bracketed && !is_sex_or_unit && !word.is_among(ASIDES)
    };
    let telling = heading.words.iter().filter(tells);
    telling.map(|word| word.text.as_str()).collect()
}

/// The sex that some text names, unless it names both.
pub fn sex_named_in(text: &str) -> Option<Sex> {
    let words = words(text);
    let has = |meaning| words.iter().any(|word| word.meaning == meaning);
    match (has(Meaning::Male), has(Meaning::Female)) {
        (true, false) => Some(Sex::Male),
        (false, true) => Some(Sex::Female),
        _ => None,
    }
}
