//! Work that is held in the fragment of the page's address, which browsers do not send to the host.

use leptos::prelude::window;
use wasm_bindgen::JsValue;

use crate::error::Result;
use crate::workspace::Workspace;

/// Begins a fragment that holds work.
const PREFIX: &str = "#s=";

/// An address of this page that opens on `workspace`.
pub fn link(workspace: &Workspace) -> Result<String> {
    let address = window().location().href().unwrap_or_default();
    let page = address.split('#').next().unwrap_or_default();
    Ok(format!("{page}{PREFIX}{}", workspace.to_link()?))
}

/// The work in the present address. None if it holds none.
pub fn read() -> Option<Result<Workspace>> {
    let fragment = window().location().hash().ok()?;
    let opened = Workspace::unpack(fragment.strip_prefix(PREFIX)?);
    Some(opened.map_err(|error| error.at("the link cannot be opened")))
}

/// Puts `workspace` in the present address, if it can be made into a link.
pub fn write(workspace: &Workspace) {
    if let Ok(link) = workspace.to_link() {
        set_fragment(&format!("{PREFIX}{link}"));
    }
}

/// Takes any work out of the present address.
pub fn clear() {
    set_fragment("#");
}

/// Adds no step to the browser's own history.
fn set_fragment(fragment: &str) {
    if let Ok(history) = window().history() {
        let _ = history.replace_state_with_url(&JsValue::NULL, "", Some(fragment));
    }
}
