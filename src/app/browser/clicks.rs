//! Double clicks on buttons.

use leptos::prelude::window;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, MouseEvent};

/// Makes a double click on a button count once, unless the button has `data-repeats`. The second
/// click would otherwise remove the row that has moved under the pointer, or confirm a deletion.
pub fn ignore_double_clicks() {
    let listener = Closure::<dyn Fn(MouseEvent)>::new(|event: MouseEvent| {
        let target = event.target().and_then(|it| it.dyn_into::<Element>().ok());
        let button = target.and_then(|it| it.closest("button:not([data-repeats])").ok()?);
        if event.detail() > 1 && button.is_some() {
            event.stop_propagation();
        }
    });
    let before_the_button = true;
    let _ = window().add_event_listener_with_callback_and_bool(
        "click",
        listener.into_js_value().unchecked_ref(),
        before_the_button,
    );
}
