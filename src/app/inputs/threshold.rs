//! The slider of the willingness-to-pay threshold.

use leptos::prelude::*;

use super::range::RangeInput;
use crate::app::state::{State, state};
use crate::app::widgets::{Refusal, RefusalMessage, TextInput};
use crate::error::Result;
use crate::import::typed_number;
use crate::model::Effect;
use crate::report::inputs::slider::{Scale, entry};
use crate::study::{Study, Unit};

/// The threshold, as a field and a slider. Only a typed one can change the slider's scale.
#[component]
pub fn ThresholdSlider() -> AnyView {
    let state = state();
    let refusal = Refusal::new();
    let value = move || state.study.read().threshold;
    let text = move || entry(Unit::Money, value());
    let scale = Memo::new(move |_| Scale::covering([0.0, state.study.read().threshold_limit()]));
    let currency = move || state.study.read().currency.clone();
    let unit_of_effect = move || {
        let counts_qalys = state.settings.read().effect == Effect::Qalys;
        if counts_qalys { "QALY" } else { "life-year" }
    };
    let on_commit = move |text: String| edit(state, &text, Study::set_threshold_and_refit_limit);
    let on_move = move |text: String| refusal.note(edit(state, &text, Study::set_threshold));
    view! {
        <div class="input" data-key="threshold">
            <label for="threshold">"Threshold: willingness to pay per " {unit_of_effect}</label>
            <span class="entry">
                <span class="unit">{currency}</span>
                <TextInput refusal spoken_name="Threshold, as a number" value=text on_commit />
            </span>
            <RangeInput id="threshold" scale value unit=Unit::Money on_move />
            <p class="note help">"The most that it is worth spending to gain one."</p>
            <RefusalMessage refusal />
        </div>
    }
    .into_any()
}

/// Reads a threshold from `text`, and gives it to the study by `set`.
fn edit(state: State, text: &str, set: fn(&mut Study, f64)) -> Result<()> {
    let threshold = typed_number("the threshold", text)?;
    state.edit(Some("threshold"), |workspace| {
        set(&mut workspace.study, threshold);
        Ok(())
    })
}
