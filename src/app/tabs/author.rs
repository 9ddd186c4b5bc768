//! Your study: name it, give it new tests and figures, and save it for readers.

mod import;
mod new_test;

use std::sync::Arc;

use leptos::prelude::*;

use super::{TABS, updater};
use crate::app::browser::{download, file_name};
use crate::app::state::combined::{State, state};
use crate::app::widgets::controls::{
    Refusal, button, checkbox, field, follow_open, number_field, text_area,
};
use crate::import::study_file;
use crate::report::inputs;
use crate::study::{Group, NewTest, Study};
use crate::workspace::Settings;

fn identity(state: State) -> AnyView {
    let text = |label, get: fn(&Study) -> &String, place: fn(&mut Study) -> &mut String| {
        field(
            label,
            move || get(&state.study.read()).clone(),
            move |text| state.change_study(|study| *place(study) = text.trim().to_string()),
        )
    };
    let adopt =
        move || state.report(state.change_study(|study| study.adopt_changes("Set by the author")));
    let clear = move || {
        state.report(state.change_study(|study| {
            (
                study.published,
                study.conclusions,
                study.registry,
                study.notes,
                study.warnings,
            ) = Default::default()
        }));
    };
    let notes = move || state.study.read().notes.join("\n");
    let set_notes = move |text: &str| {
        state.change_study(|study| {
            study.notes = Arc::new(
                text.lines()
                    .filter(|line| !line.trim().is_empty())
                    .map(String::from)
                    .collect(),
            )
        })
    };
    view! {
        <h2>"Make it your own"</h2>
        <div class="stack">
            {text("Title", |study| &study.title, |study| &mut study.title)}
            {text("Citation", |study| &study.citation, |study| &mut study.citation)}
        </div>
        <div class="row">
            {text("Currency symbol", |study| &study.currency, |study| &mut study.currency)}
            {button("Adopt the changed inputs as the study's own", adopt)}
            {button("Drop the original paper's results and notes", clear)}
        </div>
        <p class="note">"A new symbol converts no prices. Change any input in the panel of inputs, and the strategies under Results."</p>
        <details class="more"><summary>"Notes for readers"</summary>{text_area("One on each line", notes, set_notes)}</details>
    }
    .into_any()
}

/// A box that is ticked while none of `ids` is on one of the lists of what readers do not see.
fn shown(
    state: State,
    label: &str,
    ids: Vec<String>,
    list: fn(&mut Settings) -> &mut Vec<String>,
) -> AnyView {
    let ids = StoredValue::new(ids);
    let is_shown = move || {
        !list(&mut state.settings.get())
            .iter()
            .any(|hidden| ids.read_value().contains(hidden))
    };
    checkbox(label, is_shown, move |show| {
        state.edit_settings(|settings| {
            list(settings).retain(|hidden| !ids.read_value().contains(hidden));
            list(settings).extend(ids.get_value().into_iter().filter(|_| !show));
        })
    })
}

fn readers(state: State) -> AnyView {
    let tab = |(_, id, label): &(_, &str, &str)| {
        shown(state, label, vec![id.to_string()], |settings| {
            &mut settings.hidden_tabs
        })
    };
    let input = move |(key, label): (String, String)| {
        let key = StoredValue::new(key);
        let is_headline = move || {
            state
                .study
                .read()
                .parameters
                .get(&key.get_value())
                .is_some_and(|parameter| parameter.headline)
        };
        let set_headline = move |on| {
            state.edit_study(|study| {
                study
                    .slot(&key.get_value())
                    .map(|slot| study.parameters[slot].headline = on)
            })
        };
        view! { <li>{shown(state, &label, vec![key.get_value()], |settings| &mut settings.hidden_inputs)} {checkbox("on the first screen", is_headline, set_headline)}</li> }
    };
    let group = move |group: Group| {
        let members = Memo::new(move |_| {
            let study = state.study.read();
            let members = study
                .parameters
                .iter()
                .filter(|(_, parameter)| parameter.role.group == group);
            members
                .map(|(key, parameter)| (key.clone(), parameter.label.clone()))
                .collect::<Vec<_>>()
        });
        let open = RwSignal::new(false);
        let list = move || {
            let all = shown(
                state,
                "All of these",
                members.get().into_iter().map(|(key, _)| key).collect(),
                |settings| &mut settings.hidden_inputs,
            );
            view! { <ul class="ticks"><li>{all}</li>{members.get().into_iter().map(input).collect_view()}</ul> }
        };
        view! { <details on:toggle=follow_open(open)><summary>"Sliders: " {group.label()}</summary>{move || open.get().then(list)}</details> }
    };
    view! {
        <h2>"What the readers of a supplement see"</h2>
        <div class="row" role="group" aria-label="Tabs that readers see">{TABS[1..].iter().map(tab).collect_view()}</div>
        {Group::ALL.map(group)}
    }
    .into_any()
}

fn files(state: State) -> AnyView {
    let downloads = crate::app::state::downloads();
    let name = move |extension| file_name(&state.study.read_untracked().title, extension);
    let sheet = move || inputs::sheet(&state.study.read_untracked());
    let xlsx = move || {
        state.save_with("parameters.xlsx", sheet().to_csv(), |_| {
            download("parameters.xlsx", &sheet().to_xlsx()?)
        })
    };
    let open = RwSignal::new(false);
    let editor = move || {
        text_area(
            "Applied when you leave the box",
            move || state.study.read().to_toml().unwrap_or_default(),
            move |text| state.replace_study(study_file(text.as_bytes())?),
        )
    };
    view! {
        <h2>"Save"</h2>
        <div class="row">
            {button("Save the supplement (HTML)", move || downloads.save_supplement(&state.work().workspace))}
            {button("Save the study file (TOML)", move || state.save(&name("toml"), state.study.read_untracked().to_toml()))}
            {button("Parameter sheet (CSV)", move || state.save("parameters.csv", sheet().to_csv()))}
            {button("Parameter sheet (xlsx)", xlsx)}
        </div>
        <p class="note">"The supplement is this whole calculator in one file, opening on your study. The study file opens here and runs on the command line."</p>
        <details class="more source" on:toggle=follow_open(open)>
            <summary>"Edit the study file itself"</summary>
            {move || open.get().then(editor)}
        </details>
    }
    .into_any()
}

pub fn author() -> AnyView {
    let state = state();
    (
        identity(state),
        import::ImportForm(),
        new_test::NewTestForm(),
        readers(state),
        files(state),
    )
        .into_any()
}
