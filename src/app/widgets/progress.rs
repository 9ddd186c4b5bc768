//! How an analysis is getting on.

use leptos::prelude::*;

use super::controls::button;
use crate::app::computing::{Analysis, Phase};
use crate::app::state::combined::state;

/// A line that keeps its height, so that the page does not jump when work begins.
pub fn progress<T: Send + Sync>(doing: &'static str, analysis: Analysis<T>) -> AnyView {
    let state = state();
    let content = move || {
        match analysis.status.phase.get() {
        Phase::Done => ().into_any(),
        Phase::Running => view! {
            <span class="working">
                {doing} "…" <progress aria-label=doing max="1" value=move || analysis.status.progress.get()></progress>
                {button("Cancel", move || analysis.status.stop())}
            </span>
        }
        .into_any(),
        Phase::Cancelled => view! {
            "Cancelled. What is shown is incomplete or out of date." {button("Run again", move || analysis.status.resume())}
        }
        .into_any(),
        Phase::Failed(error) => view! { <span class="refusal" role="alert">{format!("{doing} failed: {}.", state.explain(&error))}</span> }.into_any(),
    }
    };
    view! { <div class="progress">{content}</div> }.into_any()
}

/// Marks `content` as out of date whenever the analysis behind it is. `name` is for scripts that drive the page.
pub fn following<T: Send + Sync>(
    name: &'static str,
    analysis: Analysis<T>,
    content: AnyView,
) -> AnyView {
    let busy = move || (analysis.status.phase.get() == Phase::Running).to_string();
    view! { <div data-analysis=name aria-busy=busy class:stale=move || !analysis.status.is_fresh.get()>{content}</div> }
        .into_any()
}
