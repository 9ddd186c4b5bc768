//! What the page is, the choice of study, and what can be done with the work as a whole.

use leptos::prelude::*;

use super::chooser::StudyChooser;
use super::saved_work::SavedWorkDialog;
use crate::app::browser::{self, NamedFiles};
use crate::app::state::{Tab, TextToCopy, downloads, navigation, notices, state};
use crate::app::widgets::{Button, FilePicker};
use crate::error::{Error, Result};
use crate::import::NamedFile;
use crate::workspace::Workspace;

/// The bar across the top of the page. On a phone its tools are folded into a menu.
#[component]
pub fn Header() -> AnyView {
    let state = state();
    let navigation = navigation();
    let downloads = downloads();
    let shows_saved_work = RwSignal::new(false);
    let shows_menu = RwSignal::new(false);
    let is_expanded = move || shows_menu.get().to_string();
    let toggle_menu = move |_| shows_menu.set(!shows_menu.get_untracked());
    let notices = notices();
    let show_brief = move || {
        if state.work().workspace.is_unfitted() {
            return notices.tell("There is no brief until the plan has been fitted.");
        }
        navigation.open(Tab::Brief);
        shows_menu.set(false);
        browser::focus("main");
    };
    let save_supplement = move || downloads.save_supplement(&state.work().workspace);
    view! {
        <header>
            <button type="button" class="skip" on:click=|_| browser::focus("main")>
                "Skip to the results"
            </button>
            <div class="brand">
                <b>"Polypath"</b>
                <span>"Colorectal (bowel) cancer screening"</span>
            </div>
            <StudyChooser />
            <button type="button" class="menu" aria-expanded=is_expanded on:click=toggle_menu>
                "Menu"
            </button>
            <div class="tools" class:open=shows_menu>
                <UndoAndRedo />
                <LinkButton />
                <Button label="Brief" on_click=show_brief />
                <Button label="Saved work" on_click=move || shows_saved_work.set(true) />
                <OpenButton />
                <Button label="Save this page" on_click=save_supplement />
            </div>
        </header>
        <SavedWorkDialog is_open=shows_saved_work />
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
        <button type="button" data-repeats aria-disabled=cannot_undo on:click=move |_| state.undo()>
            "Undo"
        </button>
        <button type="button" data-repeats aria-disabled=cannot_redo on:click=move |_| state.redo()>
            "Redo"
        </button>
    }
    .into_any()
}

/// Offers an address that restores the work on screen.
#[component]
fn LinkButton() -> AnyView {
    let navigation = navigation();
    let notices = notices();
    let downloads = downloads();
    let offer_link = move || match navigation.link() {
        Ok(address) => downloads.offer_to_copy(TextToCopy {
            title: "Link",
            explanation: what_a_link_does(&address).to_string(),
            text: address,
        }),
        Err(error) => notices.tell_error(&error),
    };
    view! { <Button label="Link" on_click=offer_link /> }.into_any()
}

fn what_a_link_does(address: &str) -> &'static str {
    if address.starts_with("file:") {
        return "This address restores your inputs and this view, but only on this device, since \
                the page is a file on it. To share your work, send the file that “Save this page” \
                writes.";
    }
    "This address restores your inputs and this view, for anyone who can open the page."
}

/// Opens a study file or a supplement, as a piece of work of its own.
#[component]
fn OpenButton() -> AnyView {
    let notices = notices();
    let navigation = navigation();
    let on_open = move |files: Result<NamedFiles>| match files {
        Ok(files) => {
            let mut attempts = Vec::new();
            for NamedFile { name, bytes } in files {
                attempts.push(open_file(&name, &bytes).map_err(|error| error.in_file(&name)));
            }
            // Opening one takes away any notice, so the refusals come last.
            attempts.sort_by_key(Result::is_err);
            for opened in attempts {
                navigation.open_work(|open_work| open_work.open_given(opened?));
            }
        }
        Err(error) => notices.tell_error(&error),
    };
    view! { <FilePicker label="Open" on_open /> }.into_any()
}

/// Refuses a spreadsheet, and says where those go.
fn open_file(name: &str, bytes: &[u8]) -> Result<Workspace> {
    let name = name.to_lowercase();
    if [".csv", ".xlsx", ".xls", ".ods"]
        .iter()
        .any(|end| name.ends_with(end))
    {
        return Err(Error::new(
            "this opens a study file or a supplement. Import inputs under “Your study”, and \
             another model's results under “Uncertainty”, “Your own results”",
        ));
    }
    Workspace::open(bytes)
}
