//! What can be shown only for a study whose prices are its own.

use leptos::prelude::*;

use crate::app::state::state;
use crate::study::MissingPrices;

/// Content that is all about value for money. A plan with no price level gets a sentence instead.
#[component]
pub fn WithPrices(
    /// If so, it gets nothing, since the view says so elsewhere.
    #[prop(optional)]
    is_quiet: bool,
    /// The content.
    children: ChildrenFn,
) -> AnyView {
    let state = state();
    let has_prices = Memo::new(move |_| state.study.read().missing_prices().is_none());
    let instead =
        move || (!is_quiet).then(|| view! { <p class="finding">{MissingPrices::NO_VERDICT}</p> });
    view! {
        <Show when=move || has_prices.get() fallback=instead>
            {children()}
        </Show>
    }
    .into_any()
}
