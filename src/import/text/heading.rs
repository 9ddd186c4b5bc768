//! What a heading says: its name, what it measures, its unit, and whatever is left over.

use super::scale::Scale;
use super::spelling::{is_among, normalised};
use super::vocabulary::{Meaning, NEGATIONS};
use super::words::{Word, words};

/// Anything longer is prose, of which only the beginning is looked at.
const MOST_WORDS: usize = 60;
/// Words for an increment that also stand in the names of strategies.
const ORDINARY_WORDS: &str = "extra additional inc";

/// A column's heading. Titles and the user's own units are read in the same way.
#[derive(Debug, Clone)]
pub struct Heading {
    /// On one line.
    pub text: String,
    pub words: Vec<Word>,
    pub scale: Scale,
}

impl Heading {
    pub fn new(text: &str) -> Self {
        let text = normalised(text);
        let mut words = words(&text);
        words.truncate(MOST_WORDS);
        read_phrases(&mut words);
        let mut scale = Scale::find(&mut words);
        read_numbers(&mut words);
        keep_names_whole(&mut words);
        // "QALYs (1,000 people)" are those of so many people, and not so many QALYs.
        let counts_people = words.windows(2).any(|pair| {
            let is_multiple = pair[0].number().is_some() && pair[0].meaning == Meaning::Scale;
            is_multiple && is_among(&pair[1].text, "people persons patients")
        });
        if counts_people && scale.per == 1.0 && words.iter().any(|word| word.meaning.is_outcome()) {
            scale = Scale {
                times: 1.0,
                per: scale.times,
            };
        }
        Self { text, words, scale }
    }

    /// Reads a unit of one letter as part of the name, if `other` has another letter in its place: "FIT (M)" beside
    /// "FIT (F)" is not in millions.
    pub fn tell_letter_from_unit(&mut self, other: &Self) {
        if self.words.len() != other.words.len() {
            return;
        }
        let is_letter =
            |word: &Word| word.text.len() == 1 && word.text.starts_with(char::is_alphabetic);
        let mut differing = self
            .words
            .iter_mut()
            .zip(&other.words)
            .filter(|(own, its)| own.text != its.text);
        if let (Some((own, its)), None) = (differing.next(), differing.next())
            && is_letter(own)
            && is_letter(its)
            && (own.meaning, its.meaning) == (Meaning::Scale, Meaning::Unknown)
        {
            own.meaning = Meaning::Unknown;
            self.scale = Scale::ONE;
        }
    }

    pub fn has(&self, meaning: Meaning) -> bool {
        self.words.iter().any(|word| word.meaning == meaning)
    }

    /// Whether it has any word of a list that is parted by spaces.
    pub fn mentions(&self, list: &str) -> bool {
        self.words.iter().any(|word| is_among(&word.text, list))
    }

    pub fn names_effect(&self) -> bool {
        self.words.iter().any(|word| word.meaning.is_effect())
    }

    /// Whether it holds a difference between strategies. "Extra screening" and "FIT inc. reminders" name one.
    pub fn is_increment(&self) -> bool {
        let is_name =
            self.has(Meaning::Unknown) && !self.has(Meaning::Cost) && !self.names_effect();
        let begins_so = self.words.first().is_some_and(|word| word.text == "inc");
        self.has(Meaning::Incremental) && !(is_name && self.mentions(ORDINARY_WORDS) && !begins_so)
    }

    /// Whether it is worked out from cost and effect together, as an ICER is.
    pub fn is_derived(&self) -> bool {
        self.has(Meaning::Derived) || (self.has(Meaning::Cost) && self.names_effect())
    }

    /// The words outside brackets, run together, less any unit: "Age group (years)" is `agegroup`.
    pub fn name(&self) -> String {
        self.name_without(&[])
    }

    /// As [`Heading::name`], less also the words with these meanings.
    pub fn name_without(&self, meanings: &[Meaning]) -> String {
        let mut name = String::new();
        for word in self.words.iter().filter(|word| !word.is_bracketed) {
            let is_unit =
                matches!(word.meaning, Meaning::Scale | Meaning::Currency) || word.text == "in";
            if !is_unit && !meanings.contains(&word.meaning) {
                name.push_str(&word.text);
            }
        }
        name
    }

    /// What is left when the measure and its unit are taken away. In a wide table that names the strategy.
    pub fn rest(&self) -> String {
        let is_name = |word: &&Word| is_part_of_name(word);
        let mut rest = String::new();
        for clause in self.clauses() {
            let (Some(first), Some(last)) =
                (clause.iter().find(is_name), clause.iter().rfind(is_name))
            else {
                continue;
            };
            // The sign in "$10 voucher" belongs to the name.
            let is_its_sign = |word: &&Word| {
                word.meaning == Meaning::Currency && word.span.end == first.span.start
            };
            let sign = clause
                .iter()
                .find(is_its_sign)
                .filter(|_| first.number().is_some());
            let part = &self.text[sign.unwrap_or(first).span.start..last.span.end];
            rest = if rest.is_empty() {
                part.to_string()
            } else {
                format!("{rest} ({part})")
            };
        }
        rest
    }

    /// What stands in brackets and changes nothing in how the column is read.
    pub fn unused_brackets(&self) -> Vec<&str> {
        let is_unused = |word: &&Word| {
            word.is_bracketed && (is_part_of_name(word) || word.meaning == Meaning::Currency)
        };
        let mut unused = Vec::new();
        for clause in self.clauses() {
            if let (Some(first), Some(last)) = (
                clause.iter().find(is_unused),
                clause.iter().rfind(is_unused),
            ) {
                unused.push(&self.text[first.span.start..last.span.end]);
            }
        }
        unused
    }

    fn clauses(&self) -> impl Iterator<Item = &[Word]> {
        self.words.chunk_by(|a, b| a.clause == b.clause)
    }
}

/// "Low" and "men" may well be part of a strategy's name.
fn is_part_of_name(word: &Word) -> bool {
    matches!(
        word.meaning,
        Meaning::Unknown | Meaning::Statistic | Meaning::Male | Meaning::Female
    )
}

/// Pairs of words that mean something else together.
fn read_phrases(words: &mut [Word]) {
    for second in 1..words.len() {
        let meaning = match (words[second - 1].text.as_str(), words[second].text.as_str()) {
            ("life", "year" | "years" | "expectancy") | ("of", "life") => Meaning::LifeYears,
            ("quality", "adjusted") => Meaning::Qalys,
            ("disability", "adjusted") => Meaning::Dalys,
            ("net" | "monetary", "benefit" | "benefits") | ("net", "health") => Meaning::Derived,
            ("health", "effect" | "effects") => Meaning::Effect,
            (first, _)
                if is_among(first, NEGATIONS) && words[second].meaning == Meaning::Discounted =>
            {
                Meaning::Undiscounted
            }
            _ => continue,
        };
        words[second - 1].meaning = meaning;
        words[second].meaning = meaning;
    }
}

/// A price year, and a discount rate of 0%.
fn read_numbers(words: &mut [Word]) {
    for clause in words.chunk_by_mut(|a, b| a.clause == b.clause) {
        let has_prices = clause
            .iter()
            .any(|word| word.meaning == Meaning::Currency || word.text == "prices");
        let has_discount = clause
            .iter()
            .any(|word| word.meaning == Meaning::Discounted);
        for place in 0..clause.len() {
            let Some(value) = clause[place].number() else {
                continue;
            };
            let is_percent = clause.get(place + 1).is_some_and(|next| next.text == "%");
            if has_prices && clause[place].is_year() {
                clause[place].meaning = Meaning::Filler;
            } else if has_discount && is_percent && value == 0.0 {
                clause[place].meaning = Meaning::Undiscounted;
                clause[place + 1].meaning = Meaning::Undiscounted;
            }
        }
    }
}

/// In "QALYs (Low cost FIT)" and "Cost (Total colonoscopy)", the known words in brackets are part of a name.
fn keep_names_whole(words: &mut [Word]) {
    let first_outcome = words.iter().find(|word| word.meaning.is_outcome()).cloned();
    let Some(first_outcome) = first_outcome else {
        return;
    };
    for clause in words.chunk_by_mut(|a, b| a.clause == b.clause) {
        let is_name = clause.iter().any(|word| word.meaning == Meaning::Unknown);
        if !is_name || clause[0].clause == first_outcome.clause {
            continue;
        }
        for word in clause {
            let is_other_outcome = word.meaning.is_outcome()
                && word.meaning.is_effect() != first_outcome.meaning.is_effect();
            let is_ordinary = matches!(
                word.meaning,
                Meaning::Filler | Meaning::Harm | Meaning::Gained
            ) || is_among(&word.text, ORDINARY_WORDS);
            if is_other_outcome || is_ordinary {
                word.meaning = Meaning::Unknown;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_scale_is_found_however_it_is_spelt() {
        let spellings: [(f64, &[&str]); 6] = [
            (
                1e3,
                &[
                    "($000)",
                    "(£'000s)",
                    "[in thousands]",
                    "(k€)",
                    "(kEUR)",
                    "x1000",
                    "(1,000 USD)",
                    "k",
                    "(千円)",
                ],
            ),
            (
                1e3,
                &[
                    "(2020 US$, thousands)",
                    "(in Tsd. €)",
                    "(10³)",
                    "(1000s)",
                    "(T€)",
                    "(1e+03)",
                    "(societal, $000)",
                    "(TEUR)",
                ],
            ),
            (
                1e6,
                &[
                    "($m)",
                    "(millions)",
                    "(Mio. €)",
                    "(10^6)",
                    "(2019 million USD)",
                    "(M)",
                    "(000,000)",
                    "(MNOK)",
                ],
            ),
            (
                1e-3,
                &[
                    "per 1,000",
                    "(per 1 000 people)",
                    "/1000",
                    "(‰)",
                    "(per thousand)",
                    "(1,000 people)",
                ],
            ),
            (1e-2, &["(%)", "in percent", "(per cent)"]),
            (
                1.0,
                &[
                    "(€)",
                    "(discounted at 3%)",
                    "(FIT 1000)",
                    "(95% CI)",
                    "M",
                    "(B)",
                    "(at $20k)",
                    "(2000 prices)",
                ],
            ),
        ];
        for (expected, units) in spellings {
            for unit in units {
                assert_eq!(
                    Heading::new(&format!("Cost {unit}")).scale.apply(1.0),
                    expected,
                    "{unit}"
                );
            }
        }
        assert_eq!(
            Heading::new("Cost ($ million per 100k)").scale.apply(2.0),
            20.0
        );
    }

    #[test]
    fn what_is_left_names_the_strategy() {
        for (heading, name) in [
            ("Cost\n(No screening)", "No screening"),
            ("total_cost_FIT_50", "FIT_50"),
            ("Colonoscopy: QALYs (discounted)", "Colonoscopy"),
            ("Cost (Total colonoscopy, $000)", "Total colonoscopy"),
            ("QALYs (Low cost FIT)", "Low cost FIT"),
            ("Effectiveness (FIT (yearly))", "FIT (yearly)"),
            ("Quality-adjusted life years per person", ""),
        ] {
            assert_eq!(Heading::new(heading).rest(), name);
        }
    }
}
