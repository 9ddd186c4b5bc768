//! The page as a document: its source, its elements, and the frame that it may be shown in.

use std::cell::RefCell;

use js_sys::{JsString, Object};
use leptos::prelude::{document, window};
use wasm_bindgen::JsCast;
use web_sys::{HtmlDocument, HtmlElement};

use super::storage::storage;

/// In CSS pixels, as in the style sheet.
const WIDEST_PHONE: f64 = 800.0;

thread_local! {
    static SOURCE: RefCell<Option<JsString>> = const { RefCell::new(None) };
}

/// Remembers the page as it was loaded, for [`source`].
pub fn keep_source(source: JsString) {
    SOURCE.set(Some(source));
}

/// The page as it was loaded, from which a supplement is made.
pub fn source() -> String {
    SOURCE.with_borrow(|source| source.as_ref().map(String::from).unwrap_or_default())
}

/// A frame that may not even have storage is sandboxed, and usually may not download or print
/// either.
pub fn is_sandboxed() -> bool {
    let Ok(Some(parent)) = window().parent() else {
        return false;
    };
    let is_in_frame = !Object::is(&parent, &window());
    is_in_frame && storage().is_none()
}

/// Whether the page is laid out for a phone.
pub fn is_narrow() -> bool {
    let width = window().inner_width().ok().and_then(|it| it.as_f64());
    width.is_some_and(|width| width <= WIDEST_PHONE)
}

fn element(id: &str) -> Option<HtmlElement> {
    document().get_element_by_id(id)?.dyn_into().ok()
}

/// Moves the keyboard's focus to the element with this id, if there is one.
pub fn focus(id: &str) {
    if let Some(element) = element(id) {
        let _ = element.focus();
    }
}

/// The text that a reader sees in the element with this id.
pub fn text_of(id: &str) -> Option<String> {
    Some(element(id)?.inner_text())
}

/// Copies whatever is selected, and says whether that worked. Unlike the clipboard's own API, this
/// works in a sandboxed frame, and keeps a table a table.
pub fn copy_selection() -> bool {
    let document: HtmlDocument = document().unchecked_into();
    document.exec_command("copy") == Ok(true)
}

/// Selects all that is in the element with this id.
pub fn select(id: &str) {
    if let Some(element) = element(id)
        && let Ok(Some(selection)) = window().get_selection()
    {
        let _ = selection.select_all_children(&element);
    }
}
