//! The fields for the most that can be afforded.

use leptos::prelude::*;

use crate::app::widgets::TextField;
use crate::error::{Error, Result};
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
    limit: RwSignal<Option<f64>>,
) -> AnyView {
    let value = move || match limit.get() {
        Some(amount) => format::brief(amount, LIMIT_DIGITS),
        None => String::new(),
    };
    let on_commit = move |text: String| -> Result<()> {
        limit.set(typed_limit(label, text.trim())?);
        Ok(())
    };
    view! { <TextField label value on_commit /> }.into_any()
}

fn typed_limit(label: &str, text: &str) -> Result<Option<f64>> {
    if text.is_empty() {
        return Ok(None);
    }
    let amount = typed_number(label, text)?;
    if amount < 0.0 {
        return Err(Error::not_allowed(label, amount, "0 or more"));
    }
    Ok(Some(amount))
}
