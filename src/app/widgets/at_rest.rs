//! A report that waits until a slider rests.

use std::sync::Arc;

use leptos::prelude::*;

use super::blocks::Blocks;
use super::when_current::{Ready, RestsOn};
use crate::app::browser::after;
use crate::app::state::state;
use crate::report::Block;

/// Milliseconds. It is over before an out-of-date figure begins to fade.
const REST: f64 = 140.0;

/// As [`Blocks`], for what stands far down the page. To remake that at every step of a drag would
/// hold up the answer at the top.
#[component]
pub fn BlocksAtRest(
    /// A function that makes the report.
    #[prop(into)]
    report: Callback<(), Vec<Block>>,
) -> AnyView {
    let is_moving = is_moving();
    let kept = Memo::new(
        move |last: Option<&Vec<Block>>| match (is_moving.get(), last) {
            (true, Some(last)) => last.clone(),
            _ => report.run(()),
        },
    );
    view! {
        <div class="at-rest" class:stale=is_moving aria-busy=move || is_moving.get().to_string()>
            <RestsOn ready=move || Ready::unless(is_moving.get())>
                <Blocks report=move || kept.get() />
            </RestsOn>
        </div>
    }
    .into_any()
}

/// Whether the work on screen has changed within the last moment.
fn is_moving() -> Memo<bool> {
    let workspace = state().workspace;
    let rested = RwSignal::new(workspace.get_untracked());
    Effect::new(move |_| {
        let changed = workspace.get();
        after(REST, move || {
            let is_latest = Arc::ptr_eq(&changed, &workspace.get_untracked());
            if is_latest {
                rested.try_set(changed);
            }
        });
    });
    Memo::new(move |_| !Arc::ptr_eq(&workspace.read(), &rested.read()))
}
