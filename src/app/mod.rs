//! The page. Nothing else in the crate knows of the browser.
//!
//! Each folder uses only those above it:
//!
//! | Folder | Its job |
//! | --- | --- |
//! | `browser` | Timers, storage, files and focus |
//! | `pool` | Running jobs on workers |
//! | `state` | What the user has set up, where they are, and what they are told |
//! | `computing` | Analyses that follow the state |
//! | `widgets` | Fields, lists, buttons, tables and charts |
//! | `inputs` | The panel of sliders |
//! | `tabs` | The views, grouped as `analysis` and `report` are |
//! | `frame` | The header, the dialogs, and the page as a whole |

mod browser;
mod computing;
mod frame;
mod inputs;
mod javascript;
mod pool;
mod state;
mod tabs;
mod widgets;

use leptos::prelude::*;
use wasm_bindgen::prelude::*;

use frame::Page;

/// Called by www/loader.js. `spawn` gives a new worker, and `source` is the page as it was loaded.
#[wasm_bindgen(skip_typescript, js_name = __startPage)]
pub fn start_page(spawn: js_sys::Function, source: js_sys::JsString) {
    browser::keep_source(source);
    mount_to_body(move || view! { <Page spawn_worker=spawn /> });
}
