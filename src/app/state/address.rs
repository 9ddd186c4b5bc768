//! Work and a view, held in the fragment of the page's address: `#s=WORK&view=TAB/SECTION`. Either
//! may be missing. Browsers do not send a fragment to the host.

use leptos::prelude::window;
use wasm_bindgen::JsValue;

use crate::error::Result;
use crate::workspace::Workspace;

const WORK: &str = "s=";
const VIEW: &str = "view=";

/// An address of this page that opens on `workspace`, and on any `view`.
pub fn link(workspace: &Workspace, view: Option<String>) -> Result<String> {
    let address = window().location().href().unwrap_or_default();
    let page = address.split('#').next().unwrap_or_default();
    let fragment = fragment(Some(workspace.to_link()?), view);
    Ok(format!("{page}{fragment}"))
}

/// The work in the present address. None if it holds none.
pub fn read() -> Option<Result<Workspace>> {
    let opened = Workspace::unpack(&part(WORK)?);
    Some(opened.map_err(|error| error.at("the link cannot be opened")))
}

/// The view in the present address. It is empty where there is work, but no view.
pub fn read_view() -> Option<String> {
    part(VIEW).or_else(|| part(WORK).map(|_| String::new()))
}

/// Puts `workspace` in the present address, if it can be made into a link.
pub fn write(workspace: &Workspace) {
    if let Ok(link) = workspace.to_link() {
        replace(Some(link), part(VIEW));
    }
}

/// Puts a view in the present address.
pub fn write_view(view: String) {
    replace(part(WORK), Some(view));
}

/// Takes any work out of the present address.
pub fn clear() {
    replace(None, part(VIEW));
}

fn part(name: &str) -> Option<String> {
    let fragment = window().location().hash().ok()?;
    let mut parts = fragment.strip_prefix('#')?.split('&');
    parts.find_map(|part| part.strip_prefix(name).map(str::to_string))
}

fn fragment(work: Option<String>, view: Option<String>) -> String {
    let mut parts = Vec::new();
    parts.extend(work.map(|work| format!("{WORK}{work}")));
    parts.extend(view.map(|view| format!("{VIEW}{view}")));
    format!("#{}", parts.join("&"))
}

/// Adds no step to the browser's own history.
fn replace(work: Option<String>, view: Option<String>) {
    if let Ok(history) = window().history() {
        let fragment = fragment(work, view);
        let _ = history.replace_state_with_url(&JsValue::NULL, "", Some(&fragment));
    }
}
