//! The lines above the results that say whose work is on screen, and whether it is safe.

use leptos::prelude::*;

use super::saved_work::origin;
use crate::app::computing::fitting;
use crate::app::state::{Tab, downloads, navigation, persistence, state, supplement};
use crate::app::tabs::FitProgress;
use crate::app::widgets::Button;
use crate::model;

/// Names the work on screen, and gives any cautions about it as a whole.
#[component]
pub fn WorkStatus() -> AnyView {
    view! {
        <WorkName />
        <EarlierFit />
        <StorageFailure />
        <ReadersEdits />
        <NewerRevision />
        <IgnoredFields />
    }
    .into_any()
}

/// The name that the work is saved under, or that of the work that it was changed from.
#[component]
fn WorkName() -> AnyView {
    let state = state();
    let open_work = persistence().open_work;
    let name = move || {
        state.workspace.track();
        let open_work = open_work.read();
        let entry = open_work.entry(state.work().id)?;
        if entry.name.is_empty() {
            Some(origin(entry))
        } else {
            Some(format!("Saved as “{}”", entry.name))
        }
    };
    let has_no_name = move || name().is_none_or(|name| name.is_empty());
    view! {
        <p class="note" hidden=has_no_name>
            {name}
        </p>
    }
    .into_any()
}

/// Says when a user's plan has not caught up with their answers.
#[component]
fn EarlierFit() -> AnyView {
    let is_behind = fitting().is_behind;
    let tab = navigation().tab;
    view! {
        <Show when=move || is_behind.get() && tab.get() != Tab::Country>
            <p class="caution">
                "These results are of your earlier answers under “Your country”. The plan has not "
                "been fitted to the latest ones yet."
            </p>
            <FitProgress />
        </Show>
    }
    .into_any()
}

/// Where the browser may clear its storage, asks once for each piece of work that it be saved.
#[component]
pub fn SaveReminder() -> AnyView {
    let state = state();
    let persistence = persistence();
    let downloads = downloads();
    let reminded_of = RwSignal::new(Vec::new());
    let dismiss = move || reminded_of.write().push(state.work().id);
    Effect::watch(
        move || downloads.pages_saved.get(),
        move |_, _, _| dismiss(),
        false,
    );
    let is_due = Memo::new(move |_| {
        let id = state.id.get();
        let open_work = persistence.open_work.read();
        let is_stored = open_work.entry(id).is_some() && open_work.list.failure().is_none();
        is_stored
            && persistence.is_lasting.get() == Some(false)
            && !reminded_of.read().contains(&id)
    });
    let save = move || downloads.save_supplement(&state.work().workspace);
    view! {
        <Show when=move || is_due.get()>
            <section class="reminder screen-only" aria-label="Keeping your work">
                <span>"This browser may clear your saved work."</span>
                <Button label="Save a file" on_click=save />
                <Button label="Not now" on_click=dismiss />
            </section>
        </Show>
    }
    .into_any()
}

/// Says when changes are not being stored.
#[component]
fn StorageFailure() -> AnyView {
    let open_work = persistence().open_work;
    let warning = move || {
        let open_work = open_work.read();
        let cause = open_work.list.failure()?;
        Some(format!(
            "Your changes are not being stored: {cause}. Before you close this page, keep a link \
             or save a supplement."
        ))
    };
    view! {
        <p class="caution" role="alert">
            {warning}
        </p>
    }
    .into_any()
}

/// Says when a supplement shows something other than what its authors saved.
#[component]
fn ReadersEdits() -> AnyView {
    const WARNING: &str = "This shows changes made in this browser or in a link, and not the \
                           study as its authors saved it.";
    let state = state();
    let supplement = supplement();
    let warning = move || {
        let is_edited = !state
            .workspace
            .read()
            .has_inputs_of(&*supplement.authors_workspace()?);
        is_edited.then_some(WARNING)
    };
    view! { <p class="caution">{warning}</p> }.into_any()
}

/// Says when the built-in study has been revised, and offers to move the user's changes to it.
#[component]
fn NewerRevision() -> AnyView {
    // A supplement stays as its authors made it.
    if supplement().authors_workspace().is_some() {
        return ().into_any();
    }
    let state = state();
    let persistence = persistence();
    let news = Memo::new(move |_| {
        state
            .study
            .read()
            .news()
            .filter(|_| state.country.read().is_none())
    });
    let open_copy = move || {
        let revised = state.workspace.read_untracked().on_latest_revision();
        let revised = revised.map_err(|error| error.at("your changes do not fit the newer study"));
        persistence.open(|open_work| open_work.open_given(revised?));
    };
    let offer = move || {
        let news = news.get()?;
        Some(view! {
            <p class="caution">
                "This work keeps the inputs that it was made with, and so its results. "
                "The study has since been revised. " {news} " "
                <Button label="Open a copy on the newer study" on_click=open_copy />
            </p>
        })
    };
    offer.into_any()
}

/// A line for each field of the study file that has no effect.
#[component]
fn IgnoredFields() -> AnyView {
    let state = state();
    let structure = Memo::new(move |_| {
        let study = state.study.read();
        (study.tests.clone(), study.model.clone())
    });
    let line = |text: String| view! { <p class="caution">"In the study file, " {text} "."</p> };
    let lines = move || {
        // They follow the tests and the model, and not each move of a slider.
        structure.with(|_| ());
        let sentences = model::ignored(&state.study.read_untracked());
        sentences.into_iter().map(line).collect_view()
    };
    lines.into_any()
}
