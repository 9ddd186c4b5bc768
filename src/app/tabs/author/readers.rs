//! Which tabs and sliders the readers of a supplement see.

use leptos::prelude::*;

use crate::app::state::{Tab, state};
use crate::app::widgets::{Checkbox, Choice, follow_open};
use crate::study::{Group, Study};
use crate::workspace::Settings;

/// One of the settings' two lists of what readers do not see.
#[derive(Clone, Copy)]
enum Hidden {
    Tabs,
    Inputs,
}

impl Hidden {
    fn ids(self, settings: &Settings) -> &[String] {
        match self {
            Self::Tabs => &settings.hidden_tabs,
            Self::Inputs => &settings.hidden_inputs,
        }
    }

    fn ids_mut(self, settings: &mut Settings) -> &mut Vec<String> {
        match self {
            Self::Tabs => &mut settings.hidden_tabs,
            Self::Inputs => &mut settings.hidden_inputs,
        }
    }
}

/// A tick box for each tab, and for each slider by group.
#[component]
pub fn WhatReadersSee() -> AnyView {
    let is_plan = state().study.read_untracked().plan;
    let mut tabs = Vec::new();
    for tab in Tab::ALL {
        if tab.can_be_hidden() && (is_plan || tab != Tab::Questions) {
            let ids = vec![tab.id().to_string()];
            tabs.push(view! { <ShownCheckbox label=tab.label() ids list=Hidden::Tabs /> });
        }
    }
    let groups = Group::ALL.map(|group| view! { <SliderGroup group /> });
    view! {
        <h2>"What the readers of a supplement see"</h2>
        <div class="row" role="group" aria-label="Tabs that readers see">
            {tabs}
        </div>
        {groups}
    }
    .into_any()
}

/// A box that is ticked while none of some tabs or inputs is hidden.
#[component]
fn ShownCheckbox(
    /// Stands after the box.
    #[prop(into)]
    label: String,
    /// The ids of the tabs, or the keys of the inputs.
    ids: Vec<String>,
    /// The list that they are on while they are hidden.
    list: Hidden,
) -> AnyView {
    let state = state();
    let ids = StoredValue::new(ids);
    let is_among_these = move |id: &String| ids.read_value().contains(id);
    let checked = move || !list.ids(&state.settings.read()).iter().any(is_among_these);
    let on_commit = move |is_shown: bool| {
        state.edit_settings(|settings| {
            let hidden = list.ids_mut(settings);
            hidden.retain(|id| !is_among_these(id));
            if !is_shown {
                hidden.extend(ids.get_value());
            }
        })
    };
    view! { <Checkbox label checked on_commit /> }.into_any()
}

/// A heading that opens on the tick boxes of its inputs.
#[component]
fn SliderGroup(
    /// Which inputs.
    group: Group,
) -> AnyView {
    let state = state();
    let inputs = Memo::new(move |_| inputs_in(&state.study.read(), group));
    let is_open = RwSignal::new(false);
    let list = move || {
        is_open
            .get()
            .then(|| view! { <SliderList inputs=inputs.get() /> })
    };
    view! {
        <details on:toggle=follow_open(is_open)>
            <summary>"Sliders: " {group.label()}</summary>
            {list}
        </details>
    }
    .into_any()
}

/// Each one's id is its key.
fn inputs_in(study: &Study, group: Group) -> Vec<Choice> {
    let mut inputs = Vec::new();
    for (key, parameter) in study.parameters.iter() {
        if parameter.role.group == group {
            inputs.push(Choice::new(key, &parameter.label));
        }
    }
    inputs
}

/// A row for all of a group's inputs, then one for each.
#[component]
fn SliderList(
    /// Their keys and labels.
    inputs: Vec<Choice>,
) -> AnyView {
    let keys = inputs.iter().map(|input| input.id.clone()).collect();
    let row = |input: Choice| view! { <SliderRow key=input.id label=input.label /> };
    let rows = inputs.into_iter().map(row).collect_view();
    view! {
        <ul class="ticks">
            <li>
                <ShownCheckbox label="All of these" ids=keys list=Hidden::Inputs />
            </li>
            {rows}
        </ul>
    }
    .into_any()
}

/// Whether readers see one input, and whether it is among the few above the groups.
#[component]
fn SliderRow(
    /// The parameter's key.
    key: String,
    /// Its label.
    label: String,
) -> AnyView {
    let state = state();
    let ids = vec![key.clone()];
    let key = StoredValue::new(key);
    let is_headline = move || {
        let study = state.study.read();
        let parameter = study.parameters.get(&key.get_value());
        parameter.is_some_and(|parameter| parameter.headline)
    };
    let set_headline = move |is_headline: bool| {
        state.edit_study(|study| {
            let slot = study.slot(&key.get_value())?;
            study.parameters[slot].headline = is_headline;
            Ok(())
        })
    };
    view! {
        <li>
            <ShownCheckbox label ids list=Hidden::Inputs />
            <Checkbox label="on the first screen" checked=is_headline on_commit=set_headline />
        </li>
    }
    .into_any()
}
