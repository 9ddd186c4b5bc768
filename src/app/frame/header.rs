//! The study chooser, and what can be done with the work as a whole.

use leptos::prelude::*;

use super::saved_work::SavedWorkDialog;
use crate::app::browser::{self, NamedFiles};
use crate::app::state::{
    Tab, TextToCopy, downloads, link, navigation, notices, persistence, state, supplement,
};
use crate::app::widgets::{Button, FilePicker};
use crate::error::{Error, Result};
use crate::import::NamedFile;
use crate::study::BUILT_IN;
use crate::workspace::Workspace;

/// The bar across the top of the page.
#[component]
pub fn Header() -> AnyView {
    let state = state();
    let navigation = navigation();
    let downloads = downloads();
    let shows_saved_work = RwSignal::new(false);
    let show_brief = move || {
        navigation.tab.set(Tab::Brief);
        browser::focus("main");
    };
    let save_supplement = move || downloads.save_supplement(&state.work().workspace);
    view! {
        <header>
            <button type="button" class="skip" on:click=|_| browser::focus("main")>
                "Skip to the results"
            </button>
            <span class="brand">"Polypath"</span>
            <StudyChooser />
            <div class="tools">
                <UndoAndRedo />
                <PinButton />
                <LinkButton />
                <Button label="Brief" on_click=show_brief />
                <Button label="Saved work" on_click=move || shows_saved_work.set(true) />
                <OpenButton />
                <Button label="Save as supplement" on_click=save_supplement />
            </div>
        </header>
        <SavedWorkDialog is_open=shows_saved_work />
    }
    .into_any()
}

/// A button for each built-in study. A supplement has only the way back to its own.
#[component]
fn StudyChooser() -> AnyView {
    let state = state();
    let persistence = persistence();
    if let Some(authors_workspace) = supplement().authors_workspace() {
        let go_back = move || {
            if state.workspace.get_untracked() != authors_workspace {
                persistence.start_afresh();
            }
        };
        return view! { <Button label="Back to the authors' study" on_click=go_back /> }.into_any();
    }
    let buttons = BUILT_IN.map(|study| view! { <StudyButton id=study.id label=study.label /> });
    view! {
        <div class="segments" role="group" aria-label="Study">
            {buttons}
        </div>
    }
    .into_any()
}

/// Goes on with the user's work on one built-in study.
#[component]
fn StudyButton(
    /// The study's id.
    id: &'static str,
    /// The button's text.
    label: &'static str,
) -> AnyView {
    let state = state();
    let persistence = persistence();
    let is_pressed = move || (state.study.read().id == id).to_string();
    let open = move |_| {
        if state.study.read_untracked().id != id {
            persistence.open(|open_work| open_work.open_study(id));
        }
    };
    view! {
        <button type="button" aria-pressed=is_pressed on:click=open>
            {label}
        </button>
    }
    .into_any()
}

/// The two buttons that step through the history of changes.
#[component]
fn UndoAndRedo() -> AnyView {
    let state = state();
    let cannot_undo = move || (!state.history.read().can_undo()).to_string();
    let cannot_redo = move || (!state.history.read().can_redo()).to_string();
    view! {
        <button type="button" aria-disabled=cannot_undo on:click=move |_| state.undo()>
            "Undo"
        </button>
        <button type="button" aria-disabled=cannot_redo on:click=move |_| state.redo()>
            "Redo"
        </button>
    }
    .into_any()
}

/// Keeps the present study as the baseline that changes are compared with, or lets that go.
#[component]
fn PinButton() -> AnyView {
    let state = state();
    let notices = notices();
    let text = move || match state.workspace.read().baseline {
        Some(_) => "Unpin baseline",
        None => "Pin as baseline",
    };
    let toggle = move |_| {
        let outcome = state.edit(None, |workspace| {
            workspace.baseline = match workspace.baseline {
                Some(_) => None,
                None => Some(workspace.study.clone()),
            };
            Ok(())
        });
        notices.report(outcome);
    };
    view! {
        <button type="button" on:click=toggle>
            {text}
        </button>
    }
    .into_any()
}

/// Offers an address that restores the work on screen.
#[component]
fn LinkButton() -> AnyView {
    const EXPLANATION: &str = "This address restores the whole scenario, wherever this page can \
                               be opened. Press Ctrl+C to copy it.";
    let state = state();
    let notices = notices();
    let downloads = downloads();
    let offer_link = move || match link(&state.work().workspace) {
        Ok(address) => downloads.offer_to_copy(TextToCopy {
            title: "Link",
            explanation: EXPLANATION.to_string(),
            text: address,
        }),
        Err(error) => notices.tell_error(&error),
    };
    view! { <Button label="Link" on_click=offer_link /> }.into_any()
}

/// Opens a study file or a supplement, as a piece of work of its own.
#[component]
fn OpenButton() -> AnyView {
    let notices = notices();
    let persistence = persistence();
    let on_open = move |files: Result<NamedFiles>| match files {
        Ok(files) => {
            for NamedFile { name, bytes } in files {
                let opened = open_file(&name, &bytes).map_err(|error| error.in_file(&name));
                persistence.open(|open_work| open_work.open_given(opened?));
            }
        }
        Err(error) => notices.tell_error(&error),
    };
    view! { <FilePicker label="Open" on_open /> }.into_any()
}

/// Refuses a spreadsheet, and says where those go.
fn open_file(name: &str, bytes: &[u8]) -> Result<Workspace> {
    let name = name.to_lowercase();
    if name.ends_with(".csv") || name.ends_with(".xlsx") {
        return Err(Error::new(
            "this opens a study file or a supplement. Import inputs under “Your study”, and \
             another model's results under “Uncertainty”, “Your own results”",
        ));
    }
    Workspace::open(bytes)
}
