//! Lets a component bear on the style of what lies outside it. CSS can do that by itself only with
//! `:has()`, which some of the browsers that are supported lack.

use leptos::prelude::*;

/// Gives the page's body this class while `applies` is true and the calling component is shown.
pub fn body_class(name: &'static str, applies: impl Fn() -> bool + 'static) {
    let set = move |is_on: bool| {
        if let Some(body) = document().body() {
            // This fails only for a name that no class can have.
            let _ = body.class_list().toggle_with_force(name, is_on);
        }
    };
    Effect::new(move |_| set(applies()));
    on_cleanup(move || set(false));
}
