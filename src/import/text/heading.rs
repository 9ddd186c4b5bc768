//! What a heading says: its name, what it measures, its unit, and whatever is left over.

use super::scale::Scale;
use super::spelling::normalised;
use super::vocabulary::{Meaning, NEGATIONS};
use super::words::{Word, any_means, clauses, clauses_mut, words};

/// Anything longer is prose, of which only the beginning is looked at.
const MOST_WORDS: usize = 60;
/// Words for an increment that also stand in the names of strategies.
const ORDINARY_WORDS: &str = "extra additional inc threshold";

/// A column's heading. Titles and the user's own units are read in the same way.
#[derive(Debug, Clone)]
pub struct Heading {
    /// On one line.
    pub text: String,
    /// Each with the meaning that it has beside the others.
    pub words: Vec<Word>,
    /// The scale that it states for the numbers below it.
    pub scale: Scale,
}

impl Heading {
    /// Works out what each word means, and which scale is stated.
    pub fn new(text: &str) -> Self {
        let text = normalised(text);
        let mut words = words(&text);
        words.truncate(MOST_WORDS);
        mark_word_pairs(&mut words);
        let mut scale = Scale::find(&mut words);
        for clause in clauses_mut(&mut words) {
            mark_price_year_and_zero_discount(clause);
        }
        keep_names_whole(&mut words);

        // "QALYs (1,000 people)" are those of so many people, and not so many QALYs.
        let names_outcome = words.iter().any(|word| word.meaning.is_outcome());
        if names_outcome && counts_people(&words) && !scale.divides() {
            scale = Scale::rate(scale.times);
        }
        Self { text, words, scale }
    }

    /// A unit by itself, such as "thousands", read as if it stood in a heading's brackets.
    pub fn of_unit(unit: &str) -> Self {
        Self::new(&format!("({unit})"))
    }

    /// This heading with `addition` in brackets after it.
    pub fn with_brackets(&self, addition: &str) -> Self {
        Self::new(&format!("{} ({addition})", self.text))
    }

    /// Reads a unit of one letter as part of the name, if `other` has another letter in its place:
    /// "FIT (M)" beside "FIT (F)" is not in millions.
    pub fn tell_letter_from_unit(&mut self, other: &Self) {
        let Some(place) = only_difference(&self.words, &other.words) else {
            return;
        };
        let own_word = &mut self.words[place];
        let other_word = &other.words[place];
        let was_taken_for_unit = is_letter(own_word) && own_word.meaning == Meaning::Scale;
        let other_is_name = is_letter(other_word) && other_word.meaning == Meaning::Unknown;
        if was_taken_for_unit && other_is_name {
            own_word.meaning = Meaning::Unknown;
            self.scale = Scale::ONE;
        }
    }

    /// Whether any of its words has this meaning.
    pub fn has(&self, meaning: Meaning) -> bool {
        any_means(&self.words, meaning)
    }

    /// Whether it has any word of a list that is parted by spaces.
    pub fn mentions(&self, list: &str) -> bool {
        self.words.iter().any(|word| word.is_among(list))
    }

    /// Whether it names some measure of health.
    pub fn names_effect(&self) -> bool {
        self.words.iter().any(|word| word.meaning.is_effect())
    }

    /// Whether it names a cost or an effect.
    pub fn names_outcome(&self) -> bool {
        self.has(Meaning::Cost) || self.names_effect()
    }

    /// Whether it holds a difference between strategies. "Extra screening" and "FIT inc.
    /// reminders" name a strategy instead.
    pub fn is_increment(&self) -> bool {
        if !self.has(Meaning::Incremental) {
            return false;
        }
        let is_name =
            self.has(Meaning::Unknown) && !self.names_outcome() && self.mentions(ORDINARY_WORDS);
        !is_name || self.words[0].text == "inc"
    }

    /// Whether it is worked out from cost and effect together, as an ICER is.
    pub fn is_derived(&self) -> bool {
        self.has(Meaning::Derived) || (self.has(Meaning::Cost) && self.names_effect())
    }

    /// The words that are in none of the vocabulary's lists.
    pub fn unknown_words(&self) -> impl Iterator<Item = &Word> {
        self.words
            .iter()
            .filter(|word| word.meaning == Meaning::Unknown)
    }

    /// The words outside brackets, run together, less any unit: "Age group (years)" is `agegroup`.
    pub fn name(&self) -> String {
        self.name_without(&[])
    }

    /// As [`Heading::name`], less also the words with these meanings.
    pub fn name_without(&self, meanings: &[Meaning]) -> String {
        let mut name = String::new();
        for word in &self.words {
            let is_unit =
                matches!(word.meaning, Meaning::Scale | Meaning::Currency) || word.text == "in";
            if !word.is_bracketed && !is_unit && !meanings.contains(&word.meaning) {
                name.push_str(&word.text);
            }
        }
        name
    }

    /// What is left, as written, when the measure and its unit are taken away: "FIT" of
    /// "Cost (FIT, $000)". In a wide table that names the strategy.
    pub fn remainder(&self) -> String {
        let mut remainder = String::new();
        for clause in clauses(&self.words) {
            let Some(part) = self.name_in(clause) else {
                continue;
            };
            remainder = if remainder.is_empty() {
                part
            } else {
                format!("{remainder} ({part})")
            };
        }
        remainder
    }

    /// A clause from the first to the last word that may be part of a name, less any outcome that
    /// stands between them, as in "t_qaly_new".
    fn name_in(&self, clause: &[Word]) -> Option<String> {
        let first = clause.iter().find(|word| may_be_in_name(word))?;
        let last = clause.iter().rfind(|word| may_be_in_name(word))?;
        let mut start = first.span.start;
        // The sign in "$10 voucher" belongs to the name.
        if first.number().is_some()
            && let Some(before) = clause.iter().find(|word| word.span.end == start)
            && before.meaning == Meaning::Currency
        {
            start = before.span.start;
        }
        let mut name = String::new();
        for [word, next] in clause.array_windows() {
            if word.meaning.is_outcome()
                && (start..last.span.start).contains(&word.span.start)
                && !word.is_bracketed
            {
                name += &self.text[start..word.span.start];
                start = next.span.start;
            }
        }
        Some(name + &self.text[start..last.span.end])
    }

    /// What stands in brackets and changes nothing in how the column is read.
    pub fn unused_brackets(&self) -> Vec<&str> {
        let is_unused = |word: &&Word| {
            word.is_bracketed && (may_be_in_name(word) || word.meaning == Meaning::Currency)
        };
        let mut unused = Vec::new();
        for clause in clauses(&self.words) {
            if let Some(first) = clause.iter().find(is_unused)
                && let Some(last) = clause.iter().rfind(is_unused)
            {
                unused.push(&self.text[first.span.start..last.span.end]);
            }
        }
        unused
    }
}

/// "Low" and "men" may well be part of a strategy's name.
fn may_be_in_name(word: &Word) -> bool {
    matches!(
        word.meaning,
        Meaning::Unknown | Meaning::Statistic | Meaning::Male | Meaning::Female
    )
}

fn is_letter(word: &Word) -> bool {
    word.text.len() == 1 && word.text.starts_with(char::is_alphabetic)
}

/// The place at which two headings differ, if they differ in just one word.
fn only_difference(words: &[Word], others: &[Word]) -> Option<usize> {
    if words.len() != others.len() {
        return None;
    }
    let mut differences = (0..words.len()).filter(|&place| words[place].text != others[place].text);
    let first = differences.next()?;
    differences.next().is_none().then_some(first)
}

/// Whether a multiple is one of people, as in "1,000 people".
fn counts_people(words: &[Word]) -> bool {
    words.windows(2).any(|pair| {
        let is_multiple = pair[0].meaning == Meaning::Scale && pair[0].number().is_some();
        is_multiple && pair[1].is_among("people persons patients")
    })
}

/// Gives both words of a pair such as "life years" the meaning that they have together.
fn mark_word_pairs(words: &mut [Word]) {
    for second in 1..words.len() {
        let first = second - 1;
        if let Some(meaning) = meaning_of_pair(&words[first], &words[second]) {
            words[first].meaning = meaning;
            words[second].meaning = meaning;
        }
    }
}

fn meaning_of_pair(first: &Word, second: &Word) -> Option<Meaning> {
    if second.meaning == Meaning::Discounted && first.is_among(NEGATIONS) {
        return Some(Meaning::Undiscounted);
    }
    match (first.text.as_str(), second.text.as_str()) {
        ("life", "year" | "years" | "expectancy") | ("of", "life") => Some(Meaning::LifeYears),
        ("quality", "adjusted") => Some(Meaning::Qalys),
        ("disability", "adjusted") => Some(Meaning::Dalys),
        ("net" | "monetary", "benefit" | "benefits") | ("net", "health") => Some(Meaning::Derived),
        ("health", "effect" | "effects") => Some(Meaning::Effect),
        _ => None,
    }
}

/// The year in "2020 US$" changes nothing, and "discounted at 0%" is undiscounted.
fn mark_price_year_and_zero_discount(clause: &mut [Word]) {
    let has_prices =
        any_means(clause, Meaning::Currency) || clause.iter().any(|word| word.text == "prices");
    let has_discount = any_means(clause, Meaning::Discounted);
    for place in 0..clause.len() {
        let is_percent = clause.get(place + 1).is_some_and(|next| next.text == "%");
        if has_prices && clause[place].is_year() {
            clause[place].meaning = Meaning::Filler;
        } else if has_discount && is_percent && clause[place].number() == Some(0.0) {
            clause[place].meaning = Meaning::Undiscounted;
            clause[place + 1].meaning = Meaning::Undiscounted;
        }
    }
}

/// In "QALYs (Low cost FIT)" and "Cost (Total colonoscopy)", the known words in brackets are part
/// of a name.
fn keep_names_whole(words: &mut [Word]) {
    let Some(outcome) = words.iter().find(|word| word.meaning.is_outcome()) else {
        return;
    };
    let outcome_clause = outcome.clause;
    let outcome_is_effect = outcome.meaning.is_effect();
    let outcome_start = outcome.span.start;
    // In "cost_Additional_SIG" too, but "Additional cost" and "cost_inc_FIT" are increments.
    for place in 1..words.len() {
        let leads_to_name = words[place].meaning == Meaning::Unknown && !words[place].is_bracketed;
        let word = &mut words[place - 1];
        if leads_to_name
            && word.span.start > outcome_start
            && word.is_among(ORDINARY_WORDS)
            && word.text != "inc"
        {
            word.meaning = Meaning::Unknown;
        }
    }
    for clause in clauses_mut(words) {
        let is_name = any_means(clause, Meaning::Unknown) && clause[0].clause != outcome_clause;
        if !is_name {
            continue;
        }
        for word in clause {
            let is_other_outcome =
                word.meaning.is_outcome() && word.meaning.is_effect() != outcome_is_effect;
            if is_other_outcome || is_ordinary(word) {
                word.meaning = Meaning::Unknown;
            }
        }
    }
}

/// Whether a known word is as likely to be everyday language: "total", "free", "extra".
fn is_ordinary(word: &Word) -> bool {
    let meanings = [Meaning::Filler, Meaning::Harm, Meaning::Gained];
    meanings.contains(&word.meaning) || word.is_among(ORDINARY_WORDS)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Checks what a 1 stands for under "Cost" with each of `units`.
    fn assert_scale(expected: f64, units: &[&str]) {
        for unit in units {
            let heading = Heading::new(&format!("Cost {unit}"));
            assert_eq!(heading.scale.apply(1.0), expected, "{unit}");
        }
    }

    #[test]
    fn thousands_are_found_however_they_are_spelt() {
        let units = [
            "($000)",
            "(£'000s)",
            "[in thousands]",
            "(k€)",
            "(kEUR)",
            "x1000",
            "(1,000 USD)",
            "k",
            "(千円)",
            "(2020 US$, thousands)",
            "(in Tsd. €)",
            "(10³)",
            "(1000s)",
            "(T€)",
            "(1e+03)",
            "(societal, $000)",
            "(TEUR)",
        ];
        assert_scale(1e3, &units);
    }

    #[test]
    fn millions_are_found_however_they_are_spelt() {
        let units = [
            "($m)",
            "(millions)",
            "(Mio. €)",
            "(10^6)",
            "(2019 million USD)",
            "(M)",
            "(000,000)",
            "(MNOK)",
        ];
        assert_scale(1e6, &units);
    }

    #[test]
    fn a_divisor_is_found_however_it_is_spelt() {
        let per_thousand = [
            "per 1,000",
            "(per 1 000 people)",
            "/1000",
            "(‰)",
            "(per thousand)",
            "(1,000 people)",
        ];
        assert_scale(1e-3, &per_thousand);
        assert_scale(1e-2, &["(%)", "in percent", "(per cent)"]);
    }

    #[test]
    fn other_numbers_and_letters_are_no_scale() {
        let others = [
            "(€)",
            "(discounted at 3%)",
            "(FIT 1000)",
            "(95% CI)",
            "M",
            "(B)",
            "(at $20k)",
            "(2000 prices)",
        ];
        assert_scale(1.0, &others);
    }

    #[test]
    fn a_scale_may_both_multiply_and_divide() {
        let heading = Heading::new("Cost ($ million per 100k)");
        assert_eq!(heading.scale.apply(2.0), 20.0);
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
            assert_eq!(Heading::new(heading).remainder(), name);
        }
    }
}
