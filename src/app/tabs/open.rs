//! The view of the open tab. No other is built or computed.

use leptos::prelude::*;

use super::answers::{QuestionsAndBrief, StudyBrief};
use super::author::AuthorTab;
use super::country::CountryTab;
use super::decision::{OutcomesTab, ResultsTab};
use super::evidence::EvidenceTab;
use super::method::MethodTab;
use super::planning::{DesignTab, ProjectionTab};
use super::uncertainty::UncertaintyTab;
use crate::app::state::{Tab, navigation, notices, state};
use crate::app::widgets::Rebuilt;

/// What stands under the bar of tabs.
#[component]
pub fn OpenTab() -> AnyView {
    const LAST_GOOD: &str =
        "An entry was refused: see the message beside it. These are the last good results.";
    let state = state();
    let open_tab = navigation().tab;
    let refused_controls = notices().refused_controls;
    // A tab's results belong to one piece of work, so another gets a fresh tab.
    let tab_and_study = Memo::new(move |_| {
        let study = state.study.read();
        // A plan's brief shows the answer that its question already has.
        let tab = match open_tab.get() {
            Tab::Brief if study.plan => Tab::Questions,
            other => other,
        };
        // The first fit gives the study another id, while its form is being typed in.
        let id = state.workspace.read().subject().to_string();
        (tab, state.id.get(), id)
    });
    let content = move || {
        let (tab, ..) = tab_and_study.get_untracked();
        view! { <TabContent tab /> }
    };
    let warning = move || {
        let any_is_refused = !refused_controls.read().is_empty();
        any_is_refused.then_some(LAST_GOOD)
    };
    view! {
        <p class="caution last-good" role="status">
            {warning}
        </p>
        <div role="tabpanel" aria-label=move || open_tab.get().label()>
            <Rebuilt key=tab_and_study>{content()}</Rebuilt>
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
        Tab::Questions => view! { <QuestionsAndBrief /> },
        Tab::Results => view! { <ResultsTab /> },
        Tab::Outcomes => view! { <OutcomesTab /> },
        Tab::Uncertainty => view! { <UncertaintyTab /> },
        Tab::Design => view! { <DesignTab /> },
        Tab::Projection => view! { <ProjectionTab /> },
        Tab::Method => view! { <MethodTab /> },
        Tab::Evidence => view! { <EvidenceTab /> },
        Tab::Country => view! { <CountryTab /> },
        Tab::Author => view! { <AuthorTab /> },
        Tab::Brief => view! { <StudyBrief /> },
    }
    .into_any()
}
