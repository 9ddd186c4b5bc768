//! What a column of numbers can be, and the names that it goes by.

use super::labels::sex_of_label;
use crate::import::options::UNUSED;
use crate::import::table::Role;
use crate::import::text::{Heading, Meaning, Word, is_date, words};

/// What the user can say that a column of a population's figures is.
#[rustfmt::skip]
pub const COUNTRY_ROLES: [&str; 15] = [
    "age", "sex", "probability", "rate", "survivors", "expectancy", "people", "cases", "deaths",
    "incidence", "mortality", "value", "male", "female", UNUSED,
];

/// Words of a heading that do not say what it measures.
const ASIDES: &str = "total both sexes all of number no new crc colorectal bowel cancer in crude";
/// Wherever one of these stands in a heading, it says what that measures.
const SYMBOLS: &str = "qx qy nqx mx nmx";

/// What the numbers of a table by age count.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Measure {
    /// Of dying, of any cause, within a band of ages.
    Chance,
    /// From all causes, per person-year.
    DeathRate,
    /// Of a life table's cohort, to the start of a band.
    Survivors,
    /// The years left at the start of a band. It only checks the rest of its life table.
    Expectancy,
    People,
    Cases,
    Deaths,
    Incidence,
    /// From the cancer, or else from all causes if it is too high for that.
    Mortality,
}

/// What a table by age is read for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Fit,
    /// To take the place of a study's own life table or population. There is no registry then.
    Study,
}

impl Purpose {
    /// A table gives only one of these: the first that it has.
    pub fn rivals(self) -> &'static [Measure] {
        use Measure::{Chance, DeathRate, People, Survivors};
        match self {
            Self::Fit => &[Chance, DeathRate, Survivors],
            Self::Study => &[Chance, People, DeathRate, Survivors],
        }
    }

    /// Whether a measure is read, in a table that has all `these`. A life table's own deaths are of
    /// all causes.
    pub fn reads(self, measure: Measure, these: &[Measure]) -> bool {
        let best = self.rivals().iter().find(|rival| these.contains(rival));
        let has_diagnoses = these.iter().any(|it| it.is_of_diagnoses());
        match measure {
            _ if self.rivals().contains(&measure) => best == Some(&measure),
            Measure::Expectancy => best.is_some_and(|&best| best != Measure::People),
            _ if self == Self::Study => false,
            Measure::Deaths | Measure::Mortality => best.is_none() || has_diagnoses,
            _ => true,
        }
    }

    /// Without a registry, mortality is of all causes: a chance, unless `text` says it is a rate.
    pub fn adapted(self, measure: Measure, text: &str) -> Measure {
        match (self, measure) {
            (Self::Study, Measure::Mortality) if text.to_lowercase().contains("rate") => {
                Measure::DeathRate
            }
            (Self::Study, Measure::Mortality) => Measure::Chance,
            _ => measure,
        }
    }
}

impl Measure {
    /// Every one.
    pub const ALL: [Self; 9] = [
        Self::Chance,
        Self::DeathRate,
        Self::Survivors,
        Self::Expectancy,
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
                "probability qx q nqx probabilitydeath probabilitydying deathprobability \
                 sterbewahrscheinlichkeit",
            ),
            Self::DeathRate => ("rate", "mx nmx centraldeathrate"),
            Self::Survivors => ("survivors", "survivors lx"),
            Self::Expectancy => (
                "expectancy",
                "ex e lifeexpectancy expectationlife lebenserwartung",
            ),
            Self::People => (
                "people",
                "population people personyears pyears pop popestimate py populationatrisk \
                 persons 人口 poblacion populacao popolazione bevolkerung bevolking befolkning",
            ),
            Self::Cases => ("cases", "cases incidentcases registrations diagnoses casos"),
            Self::Deaths => ("deaths", "deaths defunciones deces obitos"),
            Self::Incidence => ("incidence", "incidence incidencerate"),
            Self::Mortality => ("mortality", "mortality mortalityrate deathrate 死亡率"),
        };
        Role { id, names }
    }

    /// The one whose column has this role.
    pub fn with_role(id: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|it| it.role().id == id)
    }

    /// The one that a title, a file's name or the name of an indicator speaks of.
    pub fn named_in(text: &str) -> Option<Self> {
        let words = words(text);
        let has = |list: &str| words.iter().any(|word| word.is_among(list));
        let is_count = has("number numbers count counts cases incidences") && !has("rate rates");
        if has("error lower upper low high variance") {
            None
        } else if has("qx nqx probdeath")
            || (has("probability probabilities") && has("dying death"))
        {
            Some(Self::Chance)
        } else if has("mx nmx deathrate") {
            Some(Self::DeathRate)
        } else if has("lx") && has("surviving survivors alive") {
            Some(Self::Survivors)
        } else if has("ex") && has("expectancy expectation") {
            Some(Self::Expectancy)
        } else if has("expectancy surviving survivors lived percent percentage prevalence") {
            None
        } else if has("incidence incidences inc cases") {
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

    /// Whether it is about the cancer.
    pub fn is_of_registry(self) -> bool {
        matches!(
            self,
            Self::Cases | Self::Deaths | Self::Incidence | Self::Mortality
        )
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
            Self::Survivors => "the number of survivors",
            Self::Expectancy => "life expectancy",
            Self::People => "the number of people",
            Self::Cases => "the number of cases",
            Self::Deaths => "the number of deaths",
            Self::Incidence => "incidence",
            Self::Mortality => "mortality",
        }
    }
}

/// A heading's words run together, less its sex, year, unit and any asides. Empty for "Men".
pub fn bare_name(heading: &Heading) -> String {
    if let Some(symbol) = heading.words.iter().find(|word| word.is_among(SYMBOLS)) {
        return symbol.text.replace("qy", "qx");
    }
    // "Persons" is a word for both sexes, but also says what is counted.
    let is_sex = sex_of_label(&heading.text).is_some() && !heading.mentions("persons");
    if is_sex || is_date(&heading.text) {
        return String::new();
    }
    let tells = |word: &&Word| {
        let is_sex_or_unit = matches!(
            word.meaning,
            Meaning::Male | Meaning::Female | Meaning::Scale
        );
        !word.is_bracketed && !is_sex_or_unit && !word.is_among(ASIDES) && !word.is_year()
    };
    let telling = heading.words.iter().filter(tells);
    telling.map(|word| word.text.as_str()).collect()
}
