//! Matches the rows and the columns of two matrices: draw by draw, and strategy by strategy.

use std::collections::HashMap;

use super::values::Matrix;
use crate::error::{Error, Result, Setting, counted};
use crate::import::account::Account;
use crate::import::listing::{listed, quoted, quoted_list};
use crate::import::results::draws::counts_up;
use crate::import::text::{Heading, letters_and_digits, whole_number};

/// The ways in which two names may be the same, the strictest first.
const SPELLINGS: [fn(&str) -> String; 4] = [
    str::to_string,
    str::to_lowercase,
    as_r_spells_it,
    without_measure,
];

/// Puts the rows of `other` in the order of those of `costs`. The names are for messages.
pub fn match_draws(
    costs: &Matrix,
    costs_name: &str,
    other: &mut Matrix,
    other_name: &str,
    account: &mut Account,
) -> Result<()> {
    let expected = costs.draw_count();
    let found = other.draw_count();
    if expected != found {
        return Err(Error::new(format!(
            "{other_name} has {} but {costs_name} has {expected}: the row of draw {} is missing \
             from one",
            counted(found, "draw", "draws"),
            found.min(expected) + 1
        )));
    }
    if costs.labels == other.labels {
        return Ok(());
    }
    let how = if let Some(order) = order_by_labels(costs, other) {
        for column in &mut other.columns {
            column.values = order.iter().map(|&place| column.values[place]).collect();
        }
        "by their draws"
    } else if are_both_in_order(costs, other) {
        "by position"
    } else {
        let problem = format!(
            "{costs_name} and {other_name} do not number their draws alike, so their rows cannot \
             be matched. Give both the same numbers; or, if the rows are in the same order, set \
             the numbers aside"
        );
        return Err(Error::asking(problem, Setting::Column, "unused=HEADING"));
    };
    account.note(format!(
        "The rows of {other_name} were matched to those of {costs_name} {how}."
    ));
    Ok(())
}

/// For each row of `costs`, the row of `other` with its label, if they have the same labels once
/// each.
fn order_by_labels(costs: &Matrix, other: &Matrix) -> Option<Vec<usize>> {
    let mut unmatched = HashMap::new();
    for (place, label) in other.labels.as_ref()?.iter().enumerate() {
        unmatched.insert(label, place);
    }
    let mut order = Vec::new();
    for label in costs.labels.as_ref()? {
        order.push(unmatched.remove(label)?);
    }
    Some(order)
}

/// Whether the rows can be matched by position, though their labels differ.
fn are_both_in_order(costs: &Matrix, other: &Matrix) -> bool {
    let numbers_draws = |matrix: &Matrix| matrix.labels.is_some() && !matrix.has_row_names;
    let both_number_draws = numbers_draws(costs) && numbers_draws(other);
    let is_in_order = |matrix: &Matrix| match labels_as_numbers(matrix) {
        // One program may count from 0, and the other from 1.
        Some(numbers) if both_number_draws => counts_up(&numbers),
        Some(numbers) => numbers.is_sorted(),
        None => !both_number_draws,
    };
    is_in_order(costs) && is_in_order(other)
}

/// `None` unless every row has a whole number for its label.
fn labels_as_numbers(matrix: &Matrix) -> Option<Vec<i64>> {
    let labels = matrix.labels.as_ref()?;
    labels.iter().map(|label| whole_number(label)).collect()
}

/// For each column of costs, the place of its effects: by name, or by position if the two share no
/// name.
pub fn match_strategies(
    costs: &Matrix,
    effects: &Matrix,
    account: &mut Account,
) -> Result<Vec<usize>> {
    let cost_names = costs.names();
    let effect_names = effects.names();
    check_as_many(&cost_names, &effect_names)?;
    let mut places = vec![None; cost_names.len()];
    for spelling in SPELLINGS {
        match_by_spelling(&cost_names, &effect_names, spelling, &mut places);
    }
    if places.iter().all(Option::is_none) {
        account.caution(matched_by_position(&cost_names, &effect_names));
        return Ok((0..cost_names.len()).collect());
    }
    let mut matched = Vec::new();
    for (name, place) in cost_names.iter().zip(places) {
        let Some(place) = place else {
            return Err(Error::new(format!(
                "there are costs for {} but no effects: those are for {}",
                quoted(name),
                quoted_list(effect_names)
            )));
        };
        matched.push(place);
    }
    Ok(matched)
}

fn check_as_many(costs: &[&str], effects: &[&str]) -> Result<()> {
    if costs.len() == effects.len() {
        return Ok(());
    }
    let problem = format!(
        "there are costs for {} ({}) but effects for {} ({}): set aside a column that is none",
        counted(costs.len(), "strategy", "strategies"),
        quoted_list(costs),
        effects.len(),
        quoted_list(effects)
    );
    Err(Error::asking(problem, Setting::Column, "unused=HEADING"))
}

fn matched_by_position(costs: &[&str], effects: &[&str]) -> String {
    let mut pairs = Vec::new();
    for (cost, effect) in costs.iter().zip(effects) {
        pairs.push(format!("{} with {}", quoted(cost), quoted(effect)));
    }
    let pairs = listed(pairs);
    format!("Costs and effects were matched by the position of their columns: {pairs}.")
}

/// The places of the columns whose names have one spelling.
#[derive(Default)]
struct Namesakes {
    costs: Vec<usize>,
    effects: Vec<usize>,
}

/// Pairs the names that are still unmatched, where a spelling belongs to just one on each side.
/// `places` has, for each column of costs, the place of its effects if that is known.
fn match_by_spelling(
    costs: &[&str],
    effects: &[&str],
    spell: fn(&str) -> String,
    places: &mut [Option<usize>],
) {
    let mut by_spelling: HashMap<String, Namesakes> = HashMap::new();
    for (place, name) in costs.iter().enumerate() {
        if places[place].is_none() {
            let namesakes = by_spelling.entry(spell(name)).or_default();
            namesakes.costs.push(place);
        }
    }
    for (place, name) in effects.iter().enumerate() {
        if !places.contains(&Some(place)) {
            let namesakes = by_spelling.entry(spell(name)).or_default();
            namesakes.effects.push(place);
        }
    }
    for (spelling, namesakes) in by_spelling {
        if !spelling.is_empty()
            && let [cost] = namesakes.costs[..]
            && let [effect] = namesakes.effects[..]
        {
            places[cost] = Some(effect);
        }
    }
}

/// R turns every sign and space into a dot, and puts an X before a name that begins with no letter.
fn as_r_spells_it(name: &str) -> String {
    let begins_with_non_letter =
        |text: &str| text.starts_with(|first: char| !first.is_alphabetic());
    match name.strip_prefix('X') {
        Some(rest) if begins_with_non_letter(rest) => letters_and_digits(rest),
        _ => letters_and_digits(name),
    }
}

/// "Cost (FIT)" and "QALYs (FIT)" are of one strategy.
fn without_measure(name: &str) -> String {
    as_r_spells_it(&Heading::new(name).remainder())
}
