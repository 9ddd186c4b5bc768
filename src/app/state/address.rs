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

/// What one step of the browser's history shows. The page notes this in each step that it makes,
/// so that Back returns to the work as it is now, and not as that step's address has it.
#[derive(PartialEq)]
pub struct Visit {
    /// The id of a piece of work. None for a step from before a reload, when ids were others.
    pub work: Option<usize>,
    pub view: String,
}

impl Visit {
    /// That of the present step. None if its address came from outside, as a link.
    pub fn present() -> Option<Self> {
        let note = window().history().ok()?.state().ok()?.as_string()?;
        let mut parts = note.splitn(3, ' ');
        let (loaded, work, view) = (parts.next()?, parts.next()?, parts.next()?);
        Some(Self {
            work: work.parse().ok().filter(|_| loaded == when_loaded()),
            view: view.to_string(),
        })
    }

    /// Makes it the present step. The address stays as it is unless it `names_view`.
    pub fn replace_present(&self, names_view: bool) {
        if let Ok(history) = window().history() {
            let address = names_view.then(|| self.fragment());
            let _ = history.replace_state_with_url(&self.note(), "", address.as_deref());
        }
    }

    /// Makes it a new step, from which Back returns to the present one.
    pub fn push(&self) {
        if let Ok(history) = window().history() {
            let _ = history.push_state_with_url(&self.note(), "", Some(&self.fragment()));
        }
    }

    fn note(&self) -> JsValue {
        let work = self.work.unwrap_or(0);
        format!("{} {work} {}", when_loaded(), self.view).into()
    }

    fn fragment(&self) -> String {
        fragment(part(WORK), Some(self.view.clone()))
    }
}

/// Tells this load of the page from any other.
fn when_loaded() -> String {
    thread_local! {
        static WHEN: f64 = js_sys::Date::now();
    }
    WHEN.with(f64::to_string)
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
        let visit = history.state().unwrap_or(JsValue::NULL);
        let _ = history.replace_state_with_url(&visit, "", Some(&fragment));
    }
}
