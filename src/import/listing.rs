//! Names a user's headings, sheets and cells within a sentence.

use crate::error::excerpt;

/// How many things a sentence names before it only counts the rest.
const MOST_NAMED: usize = 30;

/// A user's text within a message, on one line.
pub fn quoted(text: &str) -> String {
    if text.is_empty() {
        "\"\"".to_string()
    } else {
        format!("\"{}\"", excerpt(text).replace('\n', " "))
    }
}

/// "a, b, c", or "a, b and 40 more".
pub fn listed(things: impl IntoIterator<Item = String>) -> String {
    let mut things = things.into_iter();
    let named: Vec<String> = things.by_ref().take(MOST_NAMED).collect();
    match things.count() {
        0 => named.join(", "),
        more => format!("{} and {more} more", named.join(", ")),
    }
}

/// Each of a user's texts [`quoted`], and all of them [`listed`].
pub fn quoted_list(texts: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    listed(texts.into_iter().map(|text| quoted(text.as_ref())))
}

/// "Row 4", or "Rows 4, 7 to 9", for line numbers in ascending order.
pub fn rows_named(lines: &[usize]) -> String {
    let mut runs = Vec::new();
    for run in lines.chunk_by(|line, next| line + 1 == *next) {
        runs.push(match run {
            [first, .., last] => format!("{first} to {last}"),
            _ => run[0].to_string(),
        });
    }
    let noun = if lines.len() == 1 { "Row" } else { "Rows" };
    format!("{noun} {}", listed(runs))
}
