//! Clocks and timers.

use std::time::Duration;

use js_sys::{Date, Object, Promise, Reflect};
use leptos::prelude::{set_timeout, window};
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::JsFuture;

/// Milliseconds since the page was opened.
pub fn now() -> f64 {
    let clock = window().performance();
    clock.map_or(0.0, |clock| clock.now())
}

/// Does something later. A wait below zero counts as zero.
pub fn after(milliseconds: f64, action: impl FnOnce() + 'static) {
    let wait = Duration::from_secs_f64(milliseconds.max(0.0) / 1000.0);
    set_timeout(action, wait);
}

/// Lets the page handle events and paint.
pub async fn pause() {
    wait(0.0).await;
}

/// The same, for at least this long.
pub async fn wait(milliseconds: f64) {
    let timer = Promise::new(&mut |resolve, _reject| {
        after(milliseconds, move || {
            let _ = resolve.call0(&JsValue::NULL);
        });
    });
    let _ = JsFuture::from(timer).await;
}

/// Milliseconds since 1970, as the user's own date and time.
pub fn local_time(milliseconds: f64) -> String {
    let language = window().navigator().language().unwrap_or("en".into());
    let date = Date::new(&milliseconds.into());
    date.to_locale_string(&language, &JsValue::UNDEFINED).into()
}

/// "3 March 2027", which no reader takes for another day.
pub fn today() -> String {
    let options = Object::new();
    let _ = Reflect::set(&options, &"dateStyle".into(), &"long".into());
    Date::new_0()
        .to_locale_date_string("en-GB", &options)
        .into()
}
