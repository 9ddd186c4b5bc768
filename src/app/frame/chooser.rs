//! The two ways in: a published study, or a plan for a population.

use leptos::prelude::*;

use crate::app::state::{Tab, navigation, state, supplement};
use crate::app::widgets::Button;
use crate::study::{BUILT_IN, BuiltIn};

/// A button for each built-in study. A supplement has only the way back to its own.
#[component]
pub fn StudyChooser() -> AnyView {
    let state = state();
    let navigation = navigation();
    if let Some(authors_workspace) = supplement().authors_workspace() {
        let go_back = move || {
            let present = state.work();
            navigation.open_work(|open_work| match present.workspace == authors_workspace {
                true => Ok(present),
                false => open_work.open_afresh(authors_workspace.subject()),
            });
        };
        return view! {
            <div class="segments">
                <Button label="Back to the authors' study" on_click=go_back />
                <CountryButton />
            </div>
        }
        .into_any();
    }
    let buttons = |are_plans: bool| {
        let studies = BUILT_IN.into_iter().filter(|it| it.is_plan == are_plans);
        studies
            .map(|study| view! { <StudyButton study /> })
            .collect_view()
    };
    view! {
        <div class="way" role="group" aria-labelledby="published-way">
            <span id="published-way">"Published studies"</span>
            <div class="segments">{buttons(false)}</div>
        </div>
        <div class="way" role="group" aria-labelledby="plan-way">
            <span id="plan-way">"Plan for a population"</span>
            <div class="segments">{buttons(true)} <CountryButton /></div>
        </div>
    }
    .into_any()
}

/// Goes on with the user's work on one built-in study. The tab stays, unless they come to the plans
/// from elsewhere.
#[component]
fn StudyButton(
    /// Which one.
    study: BuiltIn,
) -> AnyView {
    let state = state();
    let navigation = navigation();
    let BuiltIn {
        id, label, is_plan, ..
    } = study;
    let is_pressed = move || (state.workspace.read().subject() == id).to_string();
    let open = move |_| {
        let present = state.work().workspace;
        if is_plan && !present.study.plan {
            navigation.open(Tab::Questions);
        }
        if present.subject() != id {
            navigation.open_work(|open_work| open_work.open_study(id));
        }
    };
    view! {
        <button type="button" aria-pressed=is_pressed on:click=open>
            {label}
        </button>
    }
    .into_any()
}

/// Over a user's own plan, leads back to what it was fitted to.
#[component]
pub fn WayToAnswers() -> AnyView {
    let navigation = navigation();
    let is_hidden = move || !navigation.offered.read().contains(&Tab::Country);
    let open = move |_| navigation.open_country();
    view! {
        <button type="button" class="link to-plans" hidden=is_hidden on:click=open>
            "Edit the figures that it is fitted to →"
        </button>
    }
    .into_any()
}

/// Over a published study, leads a policymaker to its country's plan, or else to making one.
#[component]
pub fn WayToPlans() -> AnyView {
    let state = state();
    let navigation = navigation();
    if supplement().authors_workspace().is_some() {
        return ().into_any();
    }
    let plan = Memo::new(move |_| {
        let id = format!("{}-plan", state.study.read().id);
        BUILT_IN.iter().position(|it| it.id == id)
    });
    let text = move || match plan.get() {
        Some(place) => format!("Deciding policy? Ask the {} →", BUILT_IN[place].label),
        None => "Deciding policy? Make a plan for your country →".to_string(),
    };
    let open = move |_| match plan.get_untracked() {
        Some(place) => {
            navigation.open(Tab::Questions);
            navigation.open_work(|open_work| open_work.open_study(BUILT_IN[place].id));
        }
        None => navigation.open_country(),
    };
    let is_hidden = move || state.study.read().plan;
    view! {
        <button type="button" class="link to-plans" hidden=is_hidden on:click=open>
            {text}
        </button>
    }
    .into_any()
}

/// Leads to the making of a plan, unless a supplement hides that.
#[component]
fn CountryButton() -> AnyView {
    let navigation = navigation();
    if supplement().hides_tab(Tab::Country) {
        return ().into_any();
    }
    let state = state();
    let is_pressed = move || state.country.read().is_some().to_string();
    let open = move |_| navigation.open_country();
    view! {
        <button type="button" aria-pressed=is_pressed on:click=open>
            {Tab::Country.label()}
        </button>
    }
    .into_any()
}
