//! The fields for the most that can be afforded.

use leptos::prelude::*;

use crate::app::state::Kept;
use crate::app::widgets::{TextField, unless_empty};
use crate::import::typed_number;
use crate::report::format;

/// The significant digits that a limit's field shows.
const LIMIT_DIGITS: i32 = 7;

/// The most that can be afforded of something. An empty box is no limit.
#[component]
pub fn LimitField(
    /// Stands before the box, and names it in a refusal.
    label: &'static str,
    /// Is shown, and gets each entry.
    limit: Kept<Option<f64>>,
) -> AnyView {
    let value = move || match limit.get() {
        Some(amount) => format::brief(amount, LIMIT_DIGITS),
        None => String::new(),
    };
    let on_commit =
        move |text: String| limit.set(unless_empty(&text, |text| typed_number(label, text))?);
    view! { <TextField label value on_commit /> }.into_any()
}
