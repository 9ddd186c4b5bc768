//! The figures that a calibration fits the model to.

use leptos::prelude::*;

use super::draft::Draft;
use crate::app::state::{kept, notices, state};
use crate::app::tabs::decision::strategy_choices;
use crate::app::widgets::{
    Button, Choice, CountField, NumberField, Picker, Refusal, RefusalMessage, RemoveButton,
    Selection, keep_in,
};
use crate::error::Result;
use crate::report::calibration::describe;
use crate::study::figures::{Measure, Quantity, Target};
use crate::study::{Changes, Study, from_id};
use crate::workspace::views::List;

/// Incidence and mortality are per this many.
const RATE_PER: f64 = 100_000.0;
/// Rates and risks differ a thousandfold in size. A rate's gap is put on the scale of a risk by
/// being measured against this many times its target.
const RATE_SCALE: f64 = 10.0;

/// The targets, and a form for another.
#[component]
pub fn TargetEditor(
    /// What is edited.
    draft: Draft,
) -> AnyView {
    let places = move || 0..draft.calibration.read().targets.len();
    view! {
        <h2>"Targets"</h2>
        <ul class="editable">
            <For each=places key=Clone::clone let:place>
                <TargetRow draft place />
            </For>
        </ul>
        <NewTargetForm draft />
    }
    .into_any()
}

/// One target, whose value can be changed.
#[component]
fn TargetRow(
    /// What is edited.
    draft: Draft,
    /// Its place among the targets.
    place: usize,
) -> AnyView {
    let state = state();
    let notices = notices();
    let name = move || match draft.calibration.read().targets.get(place) {
        Some(target) => describe(&state.study.read(), target),
        None => String::new(),
    };
    let value = move || match draft.calibration.read().targets.get(place) {
        Some(target) => target.value,
        None => 0.0,
    };
    let on_commit =
        move |value: f64| draft.edit(|calibration| calibration.targets[place].value = value);
    let remove = move || {
        let outcome = draft.edit(|calibration| {
            calibration.targets.remove(place);
        });
        notices.report(outcome);
    };
    view! {
        <li>
            <span>{name}</span>
            <NumberField label="Target" value on_commit />
            <RemoveButton name on_click=remove />
        </li>
    }
    .into_any()
}

/// Adds a target of one of the usual kinds.
#[component]
fn NewTargetForm(
    /// What it is added to.
    draft: Draft,
) -> AnyView {
    let state = state();
    let refusal = Refusal::new();
    let measure = Selection::new(List::TargetMeasure, move || {
        measure_choices(&state.study.read())
    });
    let strategy = Selection::new(List::TargetStrategy, move || {
        strategy_choices(&state.study.read())
    });
    let from_age = kept!(calibration.from_age);
    let until_age = kept!(calibration.until_age);
    let value = kept!(calibration.value);
    let add = move || {
        let ages = [from_age, until_age].map(|age| age.value.get_untracked());
        let measure = measure_of(&measure.id.get_untracked(), ages)?;
        let value: f64 = value.value.get_untracked();
        let is_rate = measure.per.is_some();
        let target = Target {
            measure,
            strategy: strategy.id.get_untracked().parse()?,
            set: Changes::new(),
            value,
            scale: is_rate.then(|| RATE_SCALE * value.max(1.0)),
        };
        draft.edit(|calibration| calibration.targets.push(target))
    };
    view! {
        <div class="row">
            <Picker selection=measure />
            <Picker selection=strategy />
            <CountField label="From age" count=from_age />
            <CountField label="Until age" count=until_age />
            <NumberField label="Its value" value=value.value on_commit=keep_in(value) />
            <Button label="Add target" on_click=move || refusal.note(add()) />
        </div>
        <RefusalMessage refusal />
    }
    .into_any()
}

/// Each id is that of a [`Quantity`], with any stage after a colon.
fn measure_choices(study: &Study) -> Vec<Choice> {
    let mut choices = vec![
        Choice::new("cases", "Cumulative risk of cancer"),
        Choice::new("deaths", "Cumulative risk of death"),
        Choice::new("incidence", "Incidence per 100,000"),
        Choice::new("mortality", "Mortality per 100,000"),
        Choice::new("prevalence", "Prevalence of any lesion"),
    ];
    for stage in study.model.stages.iter() {
        let label = format!("Share of cases at stage {stage}");
        choices.push(Choice::new(format!("stage_share:{stage}"), label));
    }
    choices
}

/// The measure that one of [`measure_choices`] stands for, between two ages.
fn measure_of(id: &str, ages: [usize; 2]) -> Result<Measure> {
    let (quantity, stage) = match id.split_once(':') {
        Some((quantity, stage)) => (quantity, Some(stage.to_string())),
        None => (id, None),
    };
    let quantity = from_id(quantity)?;
    let is_rate = matches!(quantity, Quantity::Incidence | Quantity::Mortality);
    Ok(Measure {
        of: quantity,
        ages: Some(ages),
        stage,
        per: is_rate.then_some(RATE_PER),
        ..Measure::default()
    })
}
