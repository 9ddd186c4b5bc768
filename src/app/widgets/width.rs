//! How much room a figure has.

use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::ResizeObserver;

/// The width of an element in CSS pixels, as it changes. Zero until it has been measured.
pub fn width_of(frame: NodeRef<Div>) -> Memo<f64> {
    let width = RwSignal::new(0.0);
    let measure = move || {
        if let Some(element) = frame.try_get_untracked().flatten() {
            width.try_set(element.client_width().into());
        }
    };
    Effect::new(move |_| {
        let Some(element) = frame.get() else { return };
        let on_resize = Closure::<dyn Fn()>::new(measure).into_js_value();
        let Ok(observer) = ResizeObserver::new(on_resize.unchecked_ref()) else {
            return;
        };
        observer.observe(&element);
        let observer = StoredValue::new_local(observer);
        on_cleanup(move || {
            observer.try_with_value(ResizeObserver::disconnect);
        });
    });
    Memo::new(move |_| width.get())
}
