//! The study chooser, and what can be done with the work as a whole.

use leptos::prelude::*;

use super::browser::{self, file_name};
use super::frame::SavedWorkDialog;
use super::state::combined::{Handout, State, state};
use super::state::{link, persistence};
use super::tabs::Tab;
use super::widgets::controls::{button, file_picker};
use crate::error::{Error, Result};
use crate::study::BUILT_IN;
use crate::workspace::{Workspace, supplement};

pub fn save_supplement(state: State) {
    let workspace = state.workspace.get_untracked();
    state.save(
        &file_name(&workspace.study.title, "html"),
        supplement(&browser::source(), &workspace),
    );
}

fn chooser(state: State) -> AnyView {
    let persistence = persistence();
    if let Some(saved) = state.supplement.authors_workspace() {
        return button("Back to the authors' study", move || {
            if state.workspace.get_untracked() != saved {
                persistence.start_afresh();
            }
        });
    }
    let choice = |id: &'static str, label: &'static str| {
        let open = move |_| {
            if state.study.read_untracked().id != id {
                persistence.open(|open_work| open_work.open_study(id));
            }
        };
        view! { <button type="button" aria-pressed=move || (state.study.read().id == id).to_string() on:click=open>{label}</button> }
    };
    view! { <div class="segments" role="group" aria-label="Study">{BUILT_IN.map(|study| choice(study.id, study.label))}</div> }.into_any()
}

fn open_file(name: &str, bytes: &[u8]) -> Result<Workspace> {
    if [".csv", ".xlsx"]
        .iter()
        .any(|ending| name.to_lowercase().ends_with(ending))
    {
        return Err(Error::new(
            "this opens a study file or a supplement. Import inputs under “Your study”, and another model's results \
             under “Uncertainty”, “Your own results”",
        ));
    }
    Workspace::open(bytes)
}

pub fn header() -> AnyView {
    let state = state();
    let is_pinned = move || state.workspace.read().baseline.is_some();
    let pin = move |_| {
        state.report(state.edit("", |workspace| {
            workspace.baseline = workspace
                .baseline
                .is_none()
                .then(|| workspace.study.clone());
            Ok(())
        }));
    };
    let share = move || {
        let explanation = "This address restores the whole scenario, wherever this page can be opened. Press Ctrl+C to copy it.".into();
        let offer = |text| {
            state.handout.set(Some(Handout {
                title: "Link",
                explanation,
                text,
            }))
        };
        state.report(link(&state.workspace.get_untracked()).map(offer));
    };
    let persistence = persistence();
    let open = move |files: Result<Vec<(String, Vec<u8>)>>| match files {
        Err(error) => state.report(Err(error)),
        Ok(files) => {
            for (name, bytes) in files {
                let opened = open_file(&name, &bytes).map_err(|error| error.in_file(&name));
                persistence.open(|open_work| open_work.open_given(opened?));
            }
        }
    };
    let is_listing = RwSignal::new(false);
    let brief = move || {
        state.tab.set(Tab::Brief);
        browser::focus("main");
    };
    let travel = move |label: &'static str, forwards: bool| {
        let at_end = move || {
            state
                .history
                .with(|history| {
                    if forwards {
                        !history.can_redo()
                    } else {
                        !history.can_undo()
                    }
                })
                .to_string()
        };
        view! { <button type="button" aria-disabled=at_end on:click=move |_| state.travel(forwards)>{label}</button> }
    };
    view! {
        <header>
            <button type="button" class="skip" on:click=|_| browser::focus("main")>"Skip to the results"</button>
            <span class="brand">"Polypath"</span>
            {chooser(state)}
            <div class="tools">
                {travel("Undo", false)}
                {travel("Redo", true)}
                <button type="button" on:click=pin>{move || if is_pinned() { "Unpin baseline" } else { "Pin as baseline" }}</button>
                {button("Link", share)}
                {button("Brief", brief)}
                {button("Saved work", move || is_listing.set(true))}
                {file_picker("Open", false, open)}
                {button("Save as supplement", move || save_supplement(state))}
            </div>
        </header>
        <SavedWorkDialog is_open=is_listing />
    }
    .into_any()
}
