//! Which place some files are of, and whether they are all of one.

use indexmap::IndexSet;

use super::question::{Candidate, Question};
use super::wish::{Closeness, Topic, Wish};
use crate::error::{Error, Result, Setting};
use crate::import::account::Account;
use crate::import::file::base_name;
use crate::import::listing::{quoted, quoted_list};
use crate::import::text::{is_summary, is_text, words};

/// How the caution about that begins.
pub const MIXED_PLACES: &str = "The files name different places";
/// That of a country, such as "POL". No file may say what a code stands for.
const LONGEST_CODE: usize = 3;
/// Words that the names of many places share.
const OF_MANY_PLACES: &str = "of the and republic united state states kingdom democratic north \
    south east west new islands";
/// Two words that begin with so many of the same letters may be one name in two languages.
const SAME_LETTERS: usize = 3;

/// Each table's question about its place, with its one answer.
fn named(questions: &[Question]) -> impl Iterator<Item = (&Question, &Candidate)> {
    let of_places = questions.iter().filter(|it| it.topic == Topic::Place);
    let answered = of_places.filter_map(|it| match it.chosen[..] {
        [only] => Some((it, &it.candidates[only])),
        _ => None,
    });
    answered.filter(|(_, place)| is_text(&place.label))
}

/// The first place that is named, unless a later file spells its code out.
pub fn name(questions: &[Question]) -> Option<String> {
    let places = named(questions).map(|(_, place)| place);
    let place = places.reduce(|first, later| match later.aliases.contains(&first.label) {
        true => later,
        false => first,
    });
    place.map(|place| place.label.clone())
}

/// Refuses files of different places, unless the user has chosen so. That gets a caution.
pub fn check_are_one(questions: &[Question], wishes: &[Wish], account: &mut Account) -> Result<()> {
    let mut places = Vec::from_iter(named(questions));
    places.retain(|(_, place)| place.label.len() > LONGEST_CODE && !is_summary(&place.label));
    let had_no_choice = |question: &Question| question.candidates.len() == 1;
    let is_confirmed = |question: &Question| {
        let is_for_it = |wish| question.closeness_of(wish) == Some(Closeness::ThisFile);
        had_no_choice(question) && wishes.iter().any(is_for_it)
    };
    for (order, &(question, place)) in places.iter().enumerate() {
        for &(earlier, earlier_place) in &places[..order] {
            let mut pair = [(question, place), (earlier, earlier_place)].into_iter();
            if !may_be_one(place, earlier_place)
                && !pair.clone().any(|(it, _)| is_confirmed(it))
                && let Some((asked, its_place)) = pair.find(|(it, _)| had_no_choice(it))
            {
                let problem = format!(
                    "{} is of {}, but {} is of {}. If you mean to use both, say so",
                    base_name(&earlier.file),
                    quoted(&earlier_place.label),
                    base_name(&question.file),
                    quoted(&place.label),
                );
                let choice = format!("{}={}", asked.filter_name(), its_place.label);
                return Err(Error::asking(problem, Setting::Rows, quoted(&choice)));
            }
        }
    }
    let names: IndexSet<&str> = places.iter().map(|(_, it)| it.label.as_str()).collect();
    if names.len() > 1 {
        account.caution(format!("{MIXED_PLACES}: {}.", quoted_list(names)));
    }
    Ok(())
}

/// As "Poland" and "Polska" may be, or a country and "Poland, Kielce".
fn may_be_one(one: &Candidate, other: &Candidate) -> bool {
    let stems = |place: &Candidate| -> IndexSet<String> {
        let names = place.aliases.iter().chain([&place.label]);
        let telling = names.flat_map(|name| words(name));
        let telling = telling.filter(|word| !word.is_among(OF_MANY_PLACES) && !word.is_figure());
        let stem = |text: &str| text.chars().take(SAME_LETTERS).collect();
        telling.map(|word| stem(&word.text)).collect()
    };
    let (stems, others) = (stems(one), stems(other));
    one.label.contains(&other.label)
        || other.label.contains(&one.label)
        || !stems.is_disjoint(&others)
}
