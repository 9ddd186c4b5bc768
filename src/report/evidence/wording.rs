//! How a published figure, ours, and the agreement between them are written.

use crate::analysis::evidence::agreement::Grade;
use crate::analysis::evidence::comparison::Comparison;
use crate::report::format;
use crate::report::table::{Cell, Tone};
use crate::study::figures::Fit;
use crate::study::id_of;

/// Enough significant digits to give a figure as it was printed.
const ALL_DIGITS: i32 = 7;
/// Our figure has at least this many significant digits, within the bound on its decimals.
const LEAST_DIGITS: i32 = 3;
const MOST_DECIMALS: usize = 4;

/// "Close", "Opposite sign".
pub fn grade_label(grade: Grade) -> String {
    format::capitalised(&id_of(&grade))
}

/// The kind of a figure: what part it played in making the model.
pub fn fit_label(fit: Fit) -> &'static str {
    match fit {
        Fit::Fitted => "Fitted",
        Fit::InView => "In view",
        Fit::Predicted => "Predicted",
    }
}

/// The published figure or range, as it was printed.
pub fn published(comparison: &Comparison) -> String {
    let low = format::brief(comparison.published_low, ALL_DIGITS);
    let high = format::brief(comparison.published_high, ALL_DIGITS);
    if low == high {
        low
    } else {
        format!("{low} to {high}")
    }
}

/// The decimals to show of our figure: those of the published one, and at least three digits.
pub fn decimals(comparison: &Comparison) -> usize {
    let published = comparison.published_high;
    let printed = match format::brief(published, ALL_DIGITS).split_once('.') {
        Some((_, fraction)) => fraction.len(),
        None => 0,
    };
    let least = format::decimals_for(published, LEAST_DIGITS);
    printed.max(least).min(MOST_DECIMALS)
}

/// The grade, marked where it is worse than fair.
pub fn grade_cell(grade: Grade) -> Cell {
    let cell = Cell::text(grade_label(grade));
    if grade > Grade::Fair {
        cell.with_tone(Tone::Warning)
    } else {
        cell
    }
}
