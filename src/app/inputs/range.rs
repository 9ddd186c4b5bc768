//! The track and thumb of a slider.

use leptos::html::Input;
use leptos::prelude::*;

use crate::report::inputs::slider::{Scale, entry};
use crate::study::Unit;

/// An `<input type="range">`.
#[component]
pub fn RangeInput(
    /// The element's id, to which its label points.
    #[prop(into)]
    id: String,
    /// Its ends and its step.
    scale: Memo<Scale>,
    /// Where the thumb stands.
    #[prop(into)]
    value: Signal<f64>,
    /// Settles how a screen reader says the value.
    unit: Unit,
    /// Gets the number, as text, at each move.
    #[prop(into)]
    on_move: Callback<String>,
) -> AnyView {
    let element = NodeRef::<Input>::new();
    // A browser clamps the value to the scale that it has at that moment, so the scale goes in
    // first.
    Effect::new(move |_| {
        let Scale { low, high, step } = scale.get();
        let Some(element) = element.get() else { return };
        element.set_min(&low.to_string());
        element.set_max(&high.to_string());
        element.set_step(&step.to_string());
        element.set_value_as_number(value.get());
    });
    view! {
        <input
            type="range"
            id=id
            node_ref=element
            aria-valuetext=move || entry(unit, value.get())
            on:input=move |event| on_move.run(event_target_value(&event))
        />
    }
    .into_any()
}
