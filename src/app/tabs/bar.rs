//! The bar of tabs, and the view under it.

use leptos::prelude::*;
use web_sys::KeyboardEvent;

use super::author::AuthorTab;
use super::brief::Brief;
use super::country::{Answers, CountryTab};
use super::decision::{OutcomesTab, ResultsTab};
use super::evidence::EvidenceTab;
use super::planning::{DesignTab, ProjectionTab};
use super::uncertainty::{OwnFiles, UncertaintyTab};
use crate::app::browser;
use crate::app::state::{Tab, navigation, notices, state, supplement};
use crate::app::widgets::Rebuilt;

/// The tabs, of which only the open one is built and computed.
#[component]
pub fn Tabs() -> AnyView {
    const LAST_GOOD: &str =
        "An entry was refused: see the message beside it. These are the last good results.";
    let state = state();
    let open_tab = navigation().tab;
    let refused_controls = notices().refused_controls;
    provide_context(OwnFiles::new());
    provide_context(Answers::new());
    // A tab's own choices and results belong to one study, so another study gets a fresh tab.
    let tab_and_study = Memo::new(move |_| (open_tab.get(), state.study.read().id.clone()));
    let warning = move || {
        let any_is_refused = !refused_controls.read().is_empty();
        any_is_refused.then_some(LAST_GOOD)
    };
    view! {
        <TabBar />
        <p class="caution last-good" role="status">
            {warning}
        </p>
        <div role="tabpanel" aria-label=move || open_tab.get().label()>
            <Rebuilt key=tab_and_study>
                <TabContent tab=open_tab.get_untracked() />
            </Rebuilt>
        </div>
    }
    .into_any()
}

/// The view of one tab.
#[component]
fn TabContent(
    /// Which one.
    tab: Tab,
) -> AnyView {
    match tab {
        Tab::Results => view! { <ResultsTab /> },
        Tab::Outcomes => view! { <OutcomesTab /> },
        Tab::Uncertainty => view! { <UncertaintyTab /> },
        Tab::Design => view! { <DesignTab /> },
        Tab::Projection => view! { <ProjectionTab /> },
        Tab::Evidence => view! { <EvidenceTab /> },
        Tab::Country => view! { <CountryTab /> },
        Tab::Author => view! { <AuthorTab /> },
        Tab::Brief => view! { <Brief /> },
    }
    .into_any()
}

/// A button for each tab that readers may see. The arrow keys go round them.
#[component]
fn TabBar() -> AnyView {
    let supplement = supplement();
    let mut tabs = Tab::IN_BAR.to_vec();
    tabs.retain(|&tab| !supplement.hides_tab(tab));
    let mut buttons = Vec::new();
    for (place, &tab) in tabs.iter().enumerate() {
        let previous = tabs[(place + tabs.len() - 1) % tabs.len()];
        let next = tabs[(place + 1) % tabs.len()];
        buttons.push(view! { <TabButton tab previous next /> });
    }
    view! {
        <div class="tabs" role="tablist" aria-label="Views">
            {buttons}
        </div>
    }
    .into_any()
}

/// One button of the bar.
#[component]
fn TabButton(
    /// The tab that it opens.
    tab: Tab,
    /// Where the left arrow key leads.
    previous: Tab,
    /// Where the right arrow key leads.
    next: Tab,
) -> AnyView {
    let open_tab = navigation().tab;
    let is_selected = move || (open_tab.get() == tab).to_string();
    let follow_arrow = move |event: KeyboardEvent| {
        let neighbour = match event.key().as_str() {
            "ArrowLeft" => previous,
            "ArrowRight" => next,
            _ => return,
        };
        open_tab.set(neighbour);
        browser::focus(&button_id(neighbour));
    };
    view! {
        <button
            type="button"
            role="tab"
            id=button_id(tab)
            aria-selected=is_selected
            on:click=move |_| open_tab.set(tab)
            on:keydown=follow_arrow
        >
            {tab.label()}
        </button>
    }
    .into_any()
}

fn button_id(tab: Tab) -> String {
    format!("tab-{}", tab.id())
}
