//! The page. Nothing else in the crate knows of the browser.

mod browser;
mod computing;
mod frame;
mod header;
mod inputs;
mod javascript;
mod page;
mod pool;
mod state;
mod tabs;
mod widgets;

use wasm_bindgen::prelude::*;

/// Called by www/loader.js. `spawn` gives a new worker, and `source` is the page as it was loaded.
#[wasm_bindgen(skip_typescript, js_name = __startPage)]
pub fn start_page(spawn: js_sys::Function, source: js_sys::JsString) {
    browser::keep_source(source);
    leptos::mount::mount_to_body(move || page::page(spawn));
}
