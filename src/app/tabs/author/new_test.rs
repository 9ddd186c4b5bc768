//! The form that adds a stool or blood test to the study.

use leptos::prelude::*;

use crate::app::state::{notices, state};
use crate::app::widgets::{
    Button, Checkbox, NumberField, Refusal, RefusalMessage, TextField, store_in, store_trimmed_in,
};
use crate::study::NewTest;

/// It starts on placeholders. The figures are checked only when the test is added.
#[component]
pub fn NewTestForm() -> AnyView {
    let state = state();
    let notices = notices();
    let refusal = Refusal::new();
    let is_taken = state.study.read_untracked().test_index("BLOOD").is_ok();
    let id = RwSignal::new(if is_taken { "NEW" } else { "BLOOD" }.to_string());
    let name = RwSignal::new("Blood test".to_string());
    let cost = RwSignal::new(100.0);
    let uptake = RwSignal::new(0.7);
    let specificity = RwSignal::new(0.9);
    let knows_low_risk = RwSignal::new(false);
    let low_risk = RwSignal::new(0.1);
    let high_risk = RwSignal::new(0.13);
    let cancer = RwSignal::new(0.8);
    let add = move || {
        let test = NewTest {
            id: id.get_untracked(),
            label: name.get_untracked(),
            cost: cost.get_untracked(),
            uptake: uptake.get_untracked(),
            specificity: specificity.get_untracked(),
            sensitivity_low_risk: knows_low_risk
                .get_untracked()
                .then(|| low_risk.get_untracked()),
            sensitivity_high_risk: high_risk.get_untracked(),
            sensitivity_cancer: cancer.get_untracked(),
        };
        state.edit_study(|study| study.add_test(&test))?;
        let name = test.label;
        notices.tell(format!(
            "“{name}” was added. Use it in a strategy under Results, where you can also ask what \
             price or participation would make it match another test."
        ));
        Ok(())
    };
    view! {
        <h2>"Add a stool or blood test"</h2>
        <div class="row">
            <TextField label="Test id" value=id on_commit=store_trimmed_in(id) />
            <TextField label="Test name" value=name on_commit=store_trimmed_in(name) />
            <FigureField label="Test cost" value=cost />
            <FigureField label="Uptake" value=uptake />
            <FigureField label="Specificity" value=specificity />
            <FigureField label="Finds cancer" value=cancer />
            <FigureField label="Finds advanced lesions" value=high_risk />
        </div>
        <div class="row">
            <Checkbox
                label="It finds other adenomas more often than by chance"
                checked=move || knows_low_risk.get()
                on_commit=store_in(knows_low_risk)
            />
            <Show when=move || knows_low_risk.get()>
                <FigureField label="Finds other adenomas" value=low_risk />
            </Show>
            <Button label="Add test" on_click=move || refusal.note(add()) />
        </div>
        <p class="note">
            "The figures here are placeholders. Give shares of people, as studies report them. "
            "A positive result leads to a colonoscopy, and each round is independent of the last."
        </p>
        <RefusalMessage refusal />
    }
    .into_any()
}

/// One number of the form.
#[component]
fn FigureField(
    /// Stands before the box.
    label: &'static str,
    /// Is shown, and gets each entry.
    value: RwSignal<f64>,
) -> AnyView {
    view! { <NumberField label value on_commit=store_in(value) /> }.into_any()
}
