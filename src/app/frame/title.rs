//! The study's title, what kind of study it is, and its tabs.

use leptos::prelude::*;

use super::chooser::{WayToAnswers, WayToPlans};
use crate::app::state::{Tab, navigation, state};
use crate::app::tabs::TabBar;
use crate::report::method::{kind_of_study, lead};

/// What stands over every view.
#[component]
pub fn Title() -> AnyView {
    let state = state();
    let tab = navigation().tab;
    let title = move || state.study.read().title.clone();
    let is_plan = move || state.study.read().plan;
    let kind = move || kind_of_study(&state.study.read());
    let lead = Memo::new(move |_| lead(&state.study.read()));
    let of_new_plan = || view! { <h1>"Plan for your country"</h1> };
    view! {
        <section class="title" aria-label="The study">
            <Show when=move || tab.get() != Tab::Country fallback=of_new_plan>
                <div class="named">
                    <h1>{title}</h1>
                    <span class="kind" class:plan=is_plan>
                        {kind}
                    </span>
                    <WayToPlans />
                    <WayToAnswers />
                </div>
                <p class="lead">{lead}</p>
                <TabBar />
            </Show>
        </section>
    }
    .into_any()
}
