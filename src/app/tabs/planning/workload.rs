//! The workload that turns procedures into staff and units.

use leptos::prelude::*;

use crate::app::state::state;
use crate::app::widgets::NumberField;
use crate::study::planning::Workload;

/// How many procedures a member of staff or a unit does in a year.
#[component]
pub fn WorkloadEditor() -> AnyView {
    let state = state();
    let fields = Workload::FIELDS.map(|field| {
        let value = move || (field.get)(&state.study.read().workload);
        let on_commit = move |procedures: f64| {
            state.change_study(|study| (field.set)(&mut study.workload, procedures))
        };
        view! { <NumberField label=field.label value on_commit /> }
    });
    view! {
        <h2>"Workload"</h2>
        <div class="row">{fields}</div>
        <p class="note">
            "The defaults are derived from Table 5 of Tappenden et al., Gut 2007;56:677-684, "
            "and are assumed for other countries."
        </p>
    }
    .into_any()
}
