//! Numbers for people to read.

use crate::error::{counted, in_figures, with_separators};
use crate::numeric::rounded;

/// A true minus sign, which is as wide as a plus.
const MINUS: char = '−';
/// From this size on a number is shown with a power of ten, and with only these digits.
const EXPONENT_FROM: f64 = 1e18;
const VAST_DIGITS: usize = 3;
const MOST_DECIMALS: i32 = 10;
/// An amount below this is shown with its pence or cents.
const SMALL_AMOUNT: f64 = 100.0;
/// The significant digits of a compact number.
const COMPACT_DIGITS: i32 = 4;
/// Those of a rough one.
pub const ROUGH_DIGITS: usize = 2;
const EXACT_DIGITS: i32 = 7;
const CHANCE_STEP: f64 = 0.05;
const NEARLY_SURE: f64 = 0.99;

/// With thousands separators and a true minus sign. What rounds to zero has no sign.
pub fn fixed(value: f64, decimals: usize) -> String {
    if value.abs() >= EXPONENT_FROM || value.is_nan() {
        return in_figures(rounded(value, VAST_DIGITS));
    }
    let digits = format!("{:.decimals$}", value.abs());
    let mut text = with_separators(&digits);
    if value < 0.0 && !shows_zero(&digits) {
        text.insert(0, MINUS);
    }
    text
}

fn shows_zero(number: &str) -> bool {
    !number.contains(|digit| ('1'..='9').contains(&digit))
}

/// A count, with thousands separators.
pub fn count(count: usize) -> String {
    fixed(count as f64, 0)
}

/// "1 person", "100,000 people".
pub fn people(number: f64) -> String {
    counted(fixed(number, 0), "person", "people")
}

/// A count as it is shown, with any word such as "more": "1 more death", "2 deaths".
pub fn deaths(count: &str, kind: &str) -> String {
    let noun = if count == "1" { "death" } else { "deaths" };
    match kind {
        "" => format!("{count} {noun}"),
        kind => format!("{count} {kind} {noun}"),
    }
}

/// The decimals that show `digits` significant ones of a number of this size.
pub fn decimals_for(size: f64, digits: i32) -> usize {
    if size == 0.0 || !size.is_finite() {
        return 0;
    }
    let exponent = size.abs().log10().floor() as i32;
    (digits - 1 - exponent).clamp(0, MOST_DECIMALS) as usize
}

/// To so many significant digits, except that whole numbers keep all of theirs.
pub fn significant(value: f64, digits: i32) -> String {
    fixed(value, decimals_for(value, digits))
}

/// As [`significant`], less any zeros at the end of the decimals.
pub fn brief(value: f64, digits: i32) -> String {
    let text = significant(value, digits);
    if text.contains('.') && !text.contains('^') {
        text.trim_end_matches('0').trim_end_matches('.').to_string()
    } else {
        text
    }
}

/// For a sentence about a population: 793,185 as "790,000".
pub fn roughly(count: f64) -> String {
    brief(rounded(count, ROUGH_DIGITS), ROUGH_DIGITS as i32)
}

/// The same, with a word from a million on: "1.2 million".
pub fn in_words(count: f64) -> String {
    with_word(rounded(count, ROUGH_DIGITS), ROUGH_DIGITS as i32)
}

/// A population is counted, and so has a digit more: "125 million".
pub fn population(people: f64) -> String {
    with_word(rounded(people, ROUGH_DIGITS + 1), ROUGH_DIGITS as i32 + 1)
}

/// As [`in_words`], for an amount: "¥790 billion".
pub fn rough_money(currency: &str, amount: f64) -> String {
    with_symbol(currency, &in_words(amount))
}

/// For an amount that was set and not estimated: "¥4.25 million".
pub fn exact_money_in_words(currency: &str, amount: f64) -> String {
    with_symbol(currency, &with_word(amount, EXACT_DIGITS))
}

fn with_word(value: f64, digits: i32) -> String {
    let (unit, word) = match value.abs() {
        1e12.. => (1e12, " trillion"),
        1e9.. => (1e9, " billion"),
        1e6.. => (1e6, " million"),
        _ => (1.0, ""),
    };
    brief(value / unit, digits) + word
}

/// "34%", "over 99%". No number of draws shows that something is certain.
pub fn chance(chance: f64) -> String {
    if chance > NEARLY_SURE {
        format!("over {}", percent(NEARLY_SURE, 0))
    } else {
        percent(chance, 0)
    }
}

/// "about 35%", "under 5%". Draws give a chance no more exactly than that.
pub fn rough_chance(chance: f64) -> String {
    if chance < CHANCE_STEP {
        format!("under {}", percent(CHANCE_STEP, 0))
    } else if chance > 1.0 - CHANCE_STEP {
        format!("over {}", percent(1.0 - CHANCE_STEP, 0))
    } else {
        let nearest = (chance / CHANCE_STEP).round() * CHANCE_STEP;
        format!("about {}", percent(nearest, 0))
    }
}

/// "a, b and c".
pub fn listed(items: &[String]) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        [others @ .., last] => format!("{} and {last}", others.join(", ")),
    }
}

/// Puts a plus sign before a gain.
pub fn signed(text: String) -> String {
    if text.starts_with(MINUS) || shows_zero(&text) {
        text
    } else {
        format!("+{text}")
    }
}

/// The symbol goes after any minus sign.
fn with_symbol(currency: &str, number: &str) -> String {
    match number.strip_prefix(MINUS) {
        Some(size) => format!("{MINUS}{currency}{size}"),
        None => format!("{currency}{number}"),
    }
}

/// "¥408,058", "−£28.77".
pub fn money(currency: &str, amount: f64) -> String {
    let shows_cents = amount.abs() < SMALL_AMOUNT && amount.fract() != 0.0;
    let decimals = if shows_cents { 2 } else { 0 };
    with_symbol(currency, &fixed(amount, decimals))
}

/// "¥5M", "£250k". Four digits are short enough as they are: "£1,500".
pub fn compact(currency: &str, value: f64) -> String {
    let (unit, suffix) = match value.abs() {
        1e12.. => (1e12, "T"),
        1e9.. => (1e9, "B"),
        1e6.. => (1e6, "M"),
        1e4.. => (1e3, "k"),
        _ => (1.0, ""),
    };
    let number = brief(value / unit, COMPACT_DIGITS) + suffix;
    with_symbol(currency, &number)
}

/// 0.7 as "70.0%", with so many decimals.
pub fn percent(share: f64, decimals: usize) -> String {
    fixed(100.0 * share, decimals) + "%"
}

/// 0.7 as "70%", with at most so many significant digits.
pub fn brief_percent(share: f64, digits: i32) -> String {
    brief(100.0 * share, digits) + "%"
}

/// Participation, for a sentence: "70%", "62.5%", or "about 46%" where its field has more digits.
pub fn participation(share: f64) -> String {
    let tenths = 1000.0 * share;
    if (tenths - tenths.round()).abs() < 1e-6 {
        brief_percent(share, 3)
    } else {
        format!("about {}", percent(share, 0))
    }
}

/// "follow_up" as "Follow up", "life-years" as "Life-years".
pub fn capitalised(text: &str) -> String {
    let spaced = text.replace('_', " ");
    let mut letters = spaced.chars();
    match letters.next() {
        Some(first) => first.to_uppercase().chain(letters).collect(),
        None => String::new(),
    }
}

/// The verb for an extra cost, whose size is then given without its sign.
pub fn costs_or_saves(extra_cost: f64) -> &'static str {
    if extra_cost < 0.0 { "saves" } else { "costs" }
}

/// The verb for an extra effect, likewise.
pub fn gains_or_loses(extra_effect: f64) -> &'static str {
    if extra_effect < 0.0 { "loses" } else { "gains" }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_as_in_a_journal() {
        assert_eq!(money("¥", 408_058.4), "¥408,058");
        assert_eq!(money("£", -28.77), "−£28.77");
        assert_eq!(fixed(-0.0004, 3), "0.000");

        assert_eq!(brief(1.234e20, 4), "1.23 × 10^20");
        assert_eq!([1.2, 1e5].map(people), ["1 person", "100,000 people"]);
        assert_eq!(
            [deaths("1", "more"), deaths("1.5", "")],
            ["1 more death", "1.5 deaths"]
        );

        assert_eq!(compact("¥", 5e6), "¥5M");
        assert_eq!(compact("¥", 2.5e4), "¥25k");
        assert_eq!(compact("¥", 1500.0), "¥1,500");
        assert_eq!(compact("¥", -1.25e9), "−¥1.25B");
        assert_eq!(compact("¥", 0.05), "¥0.05");

        assert_eq!(significant(0.022_74, 3), "0.0227");
        assert_eq!(significant(12_345.6, 3), "12,346");
        assert_eq!(brief(0.25, 4), "0.25");
        assert_eq!(roughly(793_185.0), "790,000");
        assert_eq!(in_words(1_249_000.0), "1.2 million");
        assert_eq!(population(124_997_578.0), "125 million");
        assert_eq!(exact_money_in_words("¥", 4.25e6), "¥4.25 million");
        assert_eq!([0.04, 0.33].map(rough_chance), ["under 5%", "about 35%"]);
        assert_eq!([0.99, 1.0].map(chance), ["99%", "over 99%"]);
        assert_eq!(rough_money("£", -9.96e7), "−£100 million");

        assert_eq!(
            [0.7, 0.625, 0.4595].map(participation),
            ["70%", "62.5%", "about 46%"]
        );

        assert_eq!(signed(fixed(2.0, 0)), "+2");
        assert_eq!(signed(fixed(0.0, 1)), "0.0");
    }
}
