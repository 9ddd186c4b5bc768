//! The form that adds a stool or blood test to the study.

use leptos::prelude::*;

use crate::app::state::{kept, notices, state};
use crate::app::widgets::{
    Button, Checkbox, NumberField, Refusal, RefusalMessage, ShareField, TextField, keep_in,
    keep_trimmed_in,
};

/// It starts on placeholders. Whether the figures fit together is checked when the test is added.
#[component]
pub fn NewTestForm() -> AnyView {
    let state = state();
    let notices = notices();
    let refusal = Refusal::new();
    let test = Memo::new(move |_| {
        let workspace = state.workspace.get();
        workspace.views.new_test.test(&workspace.study)
    });
    let id = move || test.read().id.clone();
    let name = kept!(new_test.name);
    let cost = kept!(new_test.cost);
    let knows_low_risk = kept!(new_test.knows_low_risk);
    let add = move || {
        let test = test.get_untracked();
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
            <TextField label="Test id" value=id on_commit=keep_trimmed_in(kept!(new_test.id)) />
            <TextField label="Test name" value=name.value on_commit=keep_trimmed_in(name) />
            <NumberField label="Test cost" value=cost.value on_commit=keep_in(cost) />
            <ShareField label="Uptake" share=kept!(new_test.uptake) />
            <ShareField label="Specificity" share=kept!(new_test.specificity) />
            <ShareField label="Finds cancer" share=kept!(new_test.cancer) />
            <ShareField label="Finds advanced lesions" share=kept!(new_test.high_risk) />
        </div>
        <div class="row">
            <Checkbox
                label="It finds other adenomas more often than by chance"
                checked=move || knows_low_risk.get()
                on_commit=keep_in(knows_low_risk)
            />
            <Show when=move || knows_low_risk.get()>
                <ShareField label="Finds other adenomas" share=kept!(new_test.low_risk) />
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
