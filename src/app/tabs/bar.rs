//! The bar of tabs.

use leptos::prelude::*;
use web_sys::KeyboardEvent;

use crate::app::browser;
use crate::app::state::{Tab, navigation};

/// A button for each tab that is offered. The arrow keys go round them. A phone shows only the
/// first few and the open one, until the rest are asked for.
#[component]
pub fn TabBar() -> AnyView {
    let navigation = navigation();
    let tabs = Memo::new(move |_| {
        let mut tabs = navigation.offered.get();
        tabs.retain(|tab| tab.is_in_bar());
        tabs
    });
    let shows_all = RwSignal::new(false);
    let is_expanded = move || shows_all.get().to_string();
    let toggle = move |_| shows_all.set(!shows_all.get_untracked());
    let text = move || if shows_all.get() { "Fewer" } else { "More" };
    view! {
        <div class="bar" class:all=shows_all>
            <div class="tabs" role="tablist" aria-label="Views">
                <For each=move || tabs.get() key=|tab| tab.id() let:tab>
                    <TabButton tab tabs />
                </For>
            </div>
            <button type="button" class="link more-tabs" aria-expanded=is_expanded on:click=toggle>
                {text}
                <span class="unseen">" views"</span>
            </button>
        </div>
    }
    .into_any()
}

/// One button of the bar.
#[component]
fn TabButton(
    /// The tab that it opens.
    tab: Tab,
    /// All those in the bar.
    tabs: Memo<Vec<Tab>>,
) -> AnyView {
    let navigation = navigation();
    let is_selected = move || (navigation.tab.get() == tab).to_string();
    let follow_arrow = move |event: KeyboardEvent| {
        let tabs = tabs.get_untracked();
        let place = tabs.iter().position(|&each| each == tab).unwrap_or(0);
        let neighbour = match event.key().as_str() {
            "ArrowLeft" => tabs[(place + tabs.len() - 1) % tabs.len()],
            "ArrowRight" => tabs[(place + 1) % tabs.len()],
            _ => return,
        };
        navigation.open(neighbour);
        // On a phone its button may only now come into view.
        browser::after(0.0, move || browser::focus(&button_id(neighbour)));
    };
    view! {
        <button
            type="button"
            role="tab"
            id=button_id(tab)
            aria-selected=is_selected
            on:click=move |_| navigation.open(tab)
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
