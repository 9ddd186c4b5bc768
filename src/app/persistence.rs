//! Where the page finds its workspace, and how it keeps it: in the address, and in storage where there is any.

use leptos::ev::{hashchange, pagehide};
use leptos::prelude::*;
use wasm_bindgen::JsValue;

use super::browser::{after, storage};
use super::state::State;
use crate::error::Result;
use crate::study::{BUILT_IN, Study};
use crate::workspace::{DATA_ID, Workspace};

const FRAGMENT: &str = "#s=";
/// Milliseconds without a change before it is stored.
const QUIET: f64 = 300.0;

fn embedded() -> Option<String> {
    document().get_element_by_id(DATA_ID)?.text_content().filter(|text| !text.trim().is_empty())
}

/// Each supplement has its own, since pages opened from disk share their storage.
fn storage_key() -> String {
    embedded().map_or("polypath".into(), |data| {
        let mut checksum = flate2::Crc::new();
        checksum.update(data.as_bytes());
        format!("polypath.{:08x}", checksum.sum())
    })
}

fn linked() -> Option<Result<Workspace>> {
    let fragment = window().location().hash().ok()?;
    Some(
        Workspace::unpack(fragment.strip_prefix(FRAGMENT)?)
            .map_err(|error| error.at("the link cannot be opened")),
    )
}

pub fn link(workspace: &Workspace) -> Result<String> {
    let address = window().location().href().unwrap_or_default();
    Ok(format!("{}{FRAGMENT}{}", address.split('#').next().unwrap_or_default(), workspace.to_link()?))
}

/// A link comes first, then stored work, then what the page was saved with.
pub fn restore() -> Result<State> {
    let supplement = embedded().map(|data| {
        Workspace::unpack(&data).map_err(|error| error.at("this page's own study cannot be opened"))
    });
    let stored = storage().and_then(|storage| {
        let text = storage.get_item(&storage_key()).ok()??;
        Some(Workspace::unpack(&text).map_err(|error| {
            // The next change would overwrite what a newer version could still open.
            let _ = storage.set_item(&format!("{}.unread", storage_key()), &text);
            error.at("your stored work cannot be opened")
        }))
    });
    let mut problems = Vec::new();
    let [linked, stored, supplement] =
        [linked(), stored, supplement].map(|found| found?.map_err(|error| problems.push(error)).ok());
    let first = stored.or(supplement.clone()).or(linked.clone());
    let state = State::new(
        first.map_or_else(|| Study::built_in(BUILT_IN[0].id).map(Workspace::new), Ok)?,
        supplement,
    );
    // As an edit, so that Undo leads back to the work that the link took the place of.
    linked.into_iter().for_each(|workspace| state.report(state.replace(workspace)));
    problems.into_iter().for_each(|problem| state.report(Err(problem)));
    Ok(state)
}

pub fn keep(state: State) {
    let (changes, stored) = (StoredValue::new(0u64), StoredValue::new(0u64));
    let store = move || {
        let workspace = state.workspace.get_untracked();
        if stored.get_value() == changes.get_value() {
            return;
        }
        stored.set_value(changes.get_value());
        let Ok(text) = workspace.to_link() else { return };
        let _ = window().history().and_then(|history| {
            history.replace_state_with_url(&JsValue::NULL, "", Some(&format!("{FRAGMENT}{text}")))
        });
        let _ = storage().map(|storage| storage.set_item(&storage_key(), &text));
    };
    let on_change = move |_: &_, _: Option<&_>, _| {
        changes.update_value(|count| *count += 1);
        let change = changes.get_value();
        // Until it is rewritten, the old address would take a reload back to before this change.
        if change == stored.get_value() + 1 && storage().is_some() {
            let _ = window()
                .history()
                .and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some("#")));
        }
        after(QUIET, move || _ = (change == changes.get_value()).then(store));
    };
    Effect::watch(move || state.workspace.track(), on_change, false);
    window_event_listener(pagehide, move |_| store());
    window_event_listener(hashchange, move |_| {
        linked()
            .into_iter()
            .for_each(|opened| state.report(opened.and_then(|workspace| state.replace(workspace))));
    });
}
