//! Shows how an analysis is getting on.

use leptos::prelude::*;

use super::buttons::Button;
use super::when_current::{Ready, RestsOn};
use crate::app::computing::{Phase, Status};
use crate::app::state::state;

/// A line that keeps its height, so that the page does not jump when work begins.
#[component]
pub fn Progress(
    /// What is being done, such as "Simulating".
    doing: &'static str,
    /// That of the analysis.
    status: Status,
    /// A sentence on what is shown until it is done.
    #[prop(optional, into)]
    meanwhile: Signal<Option<&'static str>>,
) -> AnyView {
    let state = state();
    let content = move || match status.phase.get() {
        Phase::Done => ().into_any(),
        Phase::Running => view! { <Running doing status meanwhile /> }.into_any(),
        Phase::Cancelled => view! { <Cancelled status /> }.into_any(),
        Phase::Failed(error) => {
            let message = format!("{doing} failed: {}.", state.explain(&error));
            view! {
                <span class="refusal" role="alert">
                    {message}
                </span>
            }
            .into_any()
        }
    };
    view! { <div class="progress">{content}</div> }.into_any()
}

/// A bar, and a button to cancel.
#[component]
fn Running(
    /// What is being done.
    doing: &'static str,
    /// That of the analysis.
    status: Status,
    /// Any sentence to follow it.
    meanwhile: Signal<Option<&'static str>>,
) -> AnyView {
    view! {
        <span class="working">
            {doing} "…"
            <progress aria-label=doing max="1" value=move || status.progress.get()></progress>
            <Button label="Cancel" on_click=move || status.stop() /> {move || meanwhile.get()}
        </span>
    }
    .into_any()
}

/// A warning, and a button to run again.
#[component]
fn Cancelled(
    /// That of the analysis.
    status: Status,
) -> AnyView {
    view! {
        "Cancelled. What is shown is incomplete or out of date."
        <Button label="Run again" on_click=move || status.resume() />
    }
    .into_any()
}

/// Marks its content as out of date whenever the analysis behind it is.
#[component]
pub fn AnalysisOutput(
    /// For scripts that drive the page.
    name: &'static str,
    /// That of the analysis.
    status: Status,
    /// What shows its result.
    children: Children,
) -> AnyView {
    let is_busy = move || status.is_running().to_string();
    let is_stale = move || !status.is_fresh.get();
    view! {
        <div data-analysis=name aria-busy=is_busy class:stale=is_stale>
            <RestsOn ready=move || Ready::of(status)>{children()}</RestsOn>
        </div>
    }
    .into_any()
}
