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
const ASIDES: &str =
    "total both sexes all of number no new crc colorectal bowel cancer in crude de d";
/// These do not either, but say more than that it is a number.
const QUALIFIERS: &str = "mid year midyear estimate estimates estimated resident age specific \
    average mean annual per from";
/// The words for each [`Form`].
const COUNTS: &str = "n number numbers count counts anzahl nombre numero antal aantal";
const RATES: &str = "rate rates taux tasa taxa tasso";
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

/// How cases or deaths are given.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Count,
    Rate,
}

impl Form {
    /// The one that some text speaks of. If it has words for both, it is a rate.
    pub fn named_in(text: &str) -> Option<Self> {
        let words = words(text);
        let has = |list: &str| words.iter().any(|word| word.is_among(list));
        has(RATES)
            .then_some(Self::Rate)
            .or(has(COUNTS).then_some(Self::Count))
    }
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

    /// Without a registry, mortality is of all causes.
    pub fn adapted(self, measure: Measure, form: Option<Form>) -> Measure {
        match (self, measure) {
            (Self::Study, Measure::Mortality) => Measure::of_all_causes(form),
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
                "probability qx q nqx probabilitydeath probabilitydying deathprobability deathprob \
                 sterbewahrscheinlichkeit 사망확률",
            ),
            Self::DeathRate => ("rate", "mx nmx centraldeathrate"),
            Self::Survivors => (
                "survivors",
                "survivors lx uberlebende supervivientes survivants 生存数 생존자",
            ),
            Self::Expectancy => (
                "expectancy",
                "ex e lifeexpectancy lifeexp expectationlife lebenserwartung 平均余命 기대여명",
            ),
            Self::People => (
                "people",
                "population people personyears pyears pop popestimate py populationatrisk \
                 persons 人口 poblacion populacao popolazione bevolkerung bevolking befolkning \
                 folkmangd vaesto ludnosc einwohner 인구",
            ),
            Self::Cases => (
                "cases",
                "cases incidentcases registrations diagnoses casos cas casi fallzahl \
                 neuerkrankungen 罹患数",
            ),
            Self::Deaths => (
                "deaths",
                "deaths death defunciones deces obitos decessi sterbefalle gestorbene",
            ),
            Self::Incidence => ("incidence", "incidence incidencerate"),
            Self::Mortality => ("mortality", "mortality mortalityrate deathrate 死亡率"),
        };
        Role { id, names }
    }

    /// The one whose column has this role.
    pub fn with_role(id: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|it| it.role().id == id)
    }

    /// The one that a heading has for its whole name, and how far down its names that is.
    pub fn headed(heading: &Heading) -> Option<(Self, usize)> {
        let names = [bare_name(heading), plain_name(heading)];
        let all = names.iter().flat_map(|name| Self::ALL.map(|it| (it, name)));
        let known = all.flat_map(|(it, name)| {
            it.role()
                .names
                .split(' ')
                .map(move |known| (it, known == name))
        });
        let mut known = known.enumerate();
        known.find_map(|(rank, (it, is_name))| is_name.then_some((it, rank)))
    }

    /// A life table's "mortality" is a chance, unless it is called a rate.
    pub fn of_all_causes(form: Option<Form>) -> Self {
        match form {
            Some(Form::Rate) => Self::DeathRate,
            _ => Self::Chance,
        }
    }

    /// The same events in another form, if one is given.
    pub fn in_form(self, form: Option<Form>) -> Self {
        match (self, form) {
            (Self::Incidence, Some(Form::Count)) => Self::Cases,
            (Self::Mortality, Some(Form::Count)) => Self::Deaths,
            (Self::Cases, Some(Form::Rate)) => Self::Incidence,
            (Self::Deaths, Some(Form::Rate)) => Self::Mortality,
            _ => self,
        }
    }

    /// Its own.
    pub fn form(self) -> Form {
        if self.is_count() {
            Form::Count
        } else {
            Form::Rate
        }
    }

    /// The one that a title, a file's name or the name of an indicator speaks of.
    pub fn named_in(text: &str) -> Option<Self> {
        let words = words(text);
        let has = |list: &str| words.iter().any(|word| word.is_among(list));
        let measure = if has("error lower upper low high variance") {
            return None;
        } else if has("qx nqx probdeath")
            || (has("probability probabilities") && has("dying death"))
        {
            Self::Chance
        } else if has("mx nmx deathrate") {
            Self::DeathRate
        } else if has("lx") && has("surviving survivors alive") {
            Self::Survivors
        } else if has("ex") && has("expectancy expectation") {
            Self::Expectancy
        } else if has("expectancy surviving survivors lived percent percentage prevalence") {
            return None;
        } else if has("incidences") || has(Self::Cases.role().names) {
            Self::Cases
        } else if has("incidence inc") {
            Self::Incidence
        } else if has("mortality mort") {
            Self::Mortality
        } else if has(Self::Deaths.role().names) {
            Self::Deaths
        } else if has("population populations pop pops people poblacion bevolkerung 人口") {
            Self::People
        } else {
            return None;
        };
        Some(measure.in_form(Form::named_in(text)))
    }

    /// Whether it is about the cancer.
    pub fn is_of_registry(self) -> bool {
        matches!(
            self,
            Self::Cases | Self::Deaths | Self::Incidence | Self::Mortality
        )
    }

    /// Whether it is the rate of either.
    pub fn is_rate_of_cancer(self) -> bool {
        matches!(self, Self::Incidence | Self::Mortality)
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
    name_without(heading, &[ASIDES])
}

/// The same, less also its form and words such as "mid-year".
pub fn plain_name(heading: &Heading) -> String {
    name_without(heading, &[ASIDES, QUALIFIERS, COUNTS, RATES])
}

fn name_without(heading: &Heading, lists: &[&str]) -> String {
    if let Some(symbol) = heading.words.iter().find(|word| word.is_among(SYMBOLS)) {
        return symbol.text.replace("qy", "qx");
    }
    // As in "Probability of dying q(x,n)". A capital makes another symbol.
    let is_symbol =
        |[letter, x]: &&[Word; 2]| letter.text.len() == 1 && x.text == "x" && x.is_bracketed;
    if let Some([letter, _]) = heading.words.array_windows().find(is_symbol) {
        let letter = &heading.text[letter.span.clone()];
        return format!(
            "{}x",
            if letter == "L" {
                letter.into()
            } else {
                letter.to_lowercase()
            }
        );
    }
    // "Persons" is a word for both sexes, but also says what is counted.
    let is_sex = sex_of_label(&heading.text).is_some() && !heading.mentions("persons");
    if is_sex || is_date(&heading.text) {
        return String::new();
    }
    let has_period = heading.words.iter().any(Word::is_year);
    let tells = |word: &&Word| {
        let is_sex_or_unit = matches!(
            word.meaning,
            Meaning::Male | Meaning::Female | Meaning::Scale
        );
        let is_of_period = has_period && (word.is_figure() || word.text == "/");
        let is_aside = lists.iter().any(|list| word.is_among(list));
        !word.is_bracketed && !is_sex_or_unit && !is_aside && !is_of_period
    };
    let telling = heading.words.iter().filter(tells);
    telling.map(|word| word.text.as_str()).collect()
}
