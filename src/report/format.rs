//! Numbers for people to read.

/// With thousands separators and a true minus sign. What rounds to zero has no sign.
pub fn fixed(value: f64, decimals: usize) -> String {
    if value.abs() >= 1e18 || value.is_nan() {
        return format!("{value:.2e}");
    }
    let digits = format!("{:.decimals$}", value.abs());
    let (whole, fraction) = digits.split_at(digits.find('.').unwrap_or(digits.len()));
    let mut text = String::from(
        if value < 0.0 && digits.contains(|c| ('1'..='9').contains(&c)) {
            "−"
        } else {
            ""
        },
    );
    for (place, digit) in whole.chars().enumerate() {
        if place > 0 && (whole.len() - place).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text + fraction
}

/// The decimals that show `digits` significant ones of a number of this size.
pub fn decimals_for(size: f64, digits: i32) -> usize {
    if size == 0.0 || !size.is_finite() {
        0
    } else {
        (digits - 1 - size.abs().log10().floor() as i32).clamp(0, 10) as usize
    }
}

/// Whole numbers keep all their digits.
pub fn significant(value: f64, digits: i32) -> String {
    fixed(value, decimals_for(value, digits))
}

/// As `significant`, less any zeros at the end of the decimals.
pub fn brief(value: f64, digits: i32) -> String {
    let text = significant(value, digits);
    if text.contains('.') && !text.contains('e') {
        text.trim_end_matches('0').trim_end_matches('.').to_string()
    } else {
        text
    }
}

/// Puts a plus sign before a gain.
pub fn signed(text: String) -> String {
    if text.starts_with('−') || !text.contains(|c| ('1'..='9').contains(&c)) {
        text
    } else {
        format!("+{text}")
    }
}

fn with_symbol(currency: &str, number: &str) -> String {
    number.strip_prefix('−').map_or_else(
        || format!("{currency}{number}"),
        |size| format!("−{currency}{size}"),
    )
}

pub fn money(currency: &str, amount: f64) -> String {
    with_symbol(
        currency,
        &fixed(
            amount,
            if amount.abs() < 100.0 && amount.fract() != 0.0 {
                2
            } else {
                0
            },
        ),
    )
}

/// "¥5M", "£250k".
pub fn compact(currency: &str, value: f64) -> String {
    let units = [(1e12, "T"), (1e9, "B"), (1e6, "M"), (1e4, "k")];
    let (size, suffix) = units
        .into_iter()
        .find(|(size, _)| value.abs() >= *size)
        .unwrap_or((1.0, ""));
    with_symbol(
        currency,
        &(brief(value / if suffix == "k" { 1e3 } else { size }, 4) + suffix),
    )
}

pub fn percent(share: f64, decimals: usize) -> String {
    fixed(100.0 * share, decimals) + "%"
}

/// "follow_up" as "Follow up", "life-years" as "Life-years".
pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars().map(|c| if c == '_' { ' ' } else { c });
    letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(letters)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_as_in_a_journal() {
        assert_eq!(money("¥", 408_058.4), "¥408,058");
        assert_eq!(money("£", -28.77), "−£28.77");
        assert_eq!(fixed(-0.0004, 3), "0.000");
        assert_eq!(
            [5e6, 2.5e4, 1500.0, -1.25e9, 0.05].map(|value| compact("¥", value)),
            ["¥5M", "¥25k", "¥1,500", "−¥1.25B", "¥0.05"]
        );
        assert_eq!(
            [
                significant(0.022_74, 3),
                significant(12_345.6, 3),
                brief(0.25, 4)
            ],
            ["0.0227", "12,346", "0.25"]
        );
        assert_eq!(
            [signed(fixed(2.0, 0)), signed(fixed(0.0, 1))],
            ["+2", "0.0"]
        );
    }
}
