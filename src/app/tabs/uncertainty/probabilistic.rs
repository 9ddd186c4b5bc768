//! The study's own PSA: its settings, its distributions, and the two sections that show it.

use leptos::prelude::*;

use super::information::{CompletePsa, ValueOfInformation, require_psa};
use super::psa_report::PsaReport;
use crate::analysis::uncertainty::sampler::Note;
use crate::analysis::uncertainty::voi::Inputs;
use crate::app::computing::{ByAddress, shared_results};
use crate::app::inputs::DistributionEditor;
use crate::app::state::{downloads, kept, notices, state, supplement};
use crate::app::tabs::decision::{PsaProgress, SeedField};
use crate::app::widgets::{
    AnalysisOutput, Blocks, Button, Checkbox, Choice, Picker, Rebuilt, Selection, WholeNumberField,
};
use crate::error::{Error, Result};
use crate::report::uncertainty::draws_csv;
use crate::report::{Block, cautions};
use crate::study::{Parameter, Study, Unit};
use crate::workspace::views::List;

/// More would hold up the page for many seconds.
const MOST_EXPORTED_CELLS: usize = 5_000_000;
/// A new seed is below this, so that it is short enough to note down.
const NEW_SEED_LIMIT: u32 = 1_000_000;

/// The section "Probabilistic".
#[component]
pub fn PsaSection() -> AnyView {
    let state = state();
    let shared = shared_results();
    let framing = Memo::new(move |_| shared.framing());
    let draws = move || shared.draws(&framing.read());
    let warnings = move || -> Vec<Block> { cautions(&state.study.read()).collect() };
    view! {
        <p class="note">
            "A probabilistic sensitivity analysis (PSA) draws every uncertain input from its "
            "distribution, many times over, and runs the model each time."
        </p>
        <PsaControls />
        <AnalysisOutput name="psa" status=shared.psa.status>
            <PsaReport framing draws lists=[List::PsaStrategy, List::PsaAgainst] />
        </AnalysisOutput>
        <Blocks report=warnings />
        <Distributions />
    }
    .into_any()
}

/// The section "Value of information".
#[component]
pub fn InformationSection() -> AnyView {
    let shared = shared_results();
    let framing = Memo::new(move |_| shared.framing());
    let psa = complete_psa();
    view! {
        <PsaControls />
        <ValueOfInformation framing psa entries=kept!(information) />
    }
    .into_any()
}

/// The study's PSA, whenever it is whole and current.
fn complete_psa() -> Memo<Option<CompletePsa>> {
    let state = state();
    let psa = shared_results().psa;
    Memo::new(move |_| {
        let draws = ByAddress(psa.done()?);
        let inputs = ByAddress::new(Inputs::Study {
            study: Box::new(Study::clone(&state.study.get_untracked())),
            seed: state.settings.read_untracked().seed,
        });
        Some(CompletePsa { draws, inputs })
    })
}

/// The number of draws, the seed and the export, above the progress.
#[component]
fn PsaControls() -> AnyView {
    shared_results().want_psa();
    let state = state();
    let notices = notices();
    let draws = move || state.settings.read().draws as u64;
    let set_draws =
        move |draws: u32| state.edit_settings(|settings| settings.draws = draws as usize);
    let reseed = move || {
        let seed = getrandom::u32().map_err(Error::new)? % NEW_SEED_LIMIT;
        state.edit_settings(|settings| settings.seed = seed.into())
    };
    view! {
        <div class="row">
            <WholeNumberField label="Draws" value=draws on_commit=set_draws />
            <SeedField />
            <Button label="New seed" on_click=move || notices.report(reseed()) repeats=true />
            <ExportButton />
            <KeepOrderCheckbox />
            <PoolCheckbox />
        </div>
        <PsaProgress />
    }
    .into_any()
}

/// Saves each draw's costs, effects and parameters.
#[component]
fn ExportButton() -> AnyView {
    const TOO_LARGE: &str = "With this many draws the file has costs and effects only. On the \
                             command line, psa --save-draws adds the parameters.";
    let notices = notices();
    let downloads = downloads();
    let psa = complete_psa();
    let csv = move || -> Result<String> {
        let CompletePsa { draws, inputs } = require_psa(psa)?;
        let cells = draws.len() * draws.names.len() * inputs.keys()?.len();
        if cells <= MOST_EXPORTED_CELLS {
            return draws_csv(&draws, &inputs);
        }
        notices.tell(TOO_LARGE);
        draws_csv(&draws, &Inputs::Columns(Vec::new()))
    };
    let export = move || downloads.save("psa-draws.csv", csv());
    view! { <Button label="Export the draws" on_click=export /> }.into_any()
}

/// It is hidden unless some utility is anchored to another.
#[component]
fn KeepOrderCheckbox() -> AnyView {
    let state = state();
    let is_ordered =
        |parameter: &Parameter| parameter.unit == Unit::Utility && parameter.anchor.is_some();
    let has_no_order = move || !state.study.read().parameters.values().any(is_ordered);
    let checked = move || state.study.read().keep_order;
    let on_commit = move |keep: bool| state.change_study(|study| study.keep_order = keep);
    view! {
        <span hidden=has_no_order>
            <Checkbox label="Keep utilities in order" checked on_commit />
        </span>
    }
    .into_any()
}

/// It is hidden unless the study has several natural histories.
#[component]
fn PoolCheckbox() -> AnyView {
    let state = state();
    let has_one_profile = move || state.study.read().profile_key().is_none();
    let checked = move || state.study.read().pooled_slot().is_some();
    let on_commit = move |is_pooled: bool| {
        state.change_study(|study| {
            study.pool_profiles = (is_pooled != study.plan).then_some(is_pooled);
        })
    };
    view! {
        <span hidden=has_one_profile>
            <Checkbox label="Draw among all the natural histories" checked on_commit />
        </span>
    }
    .into_any()
}

/// The distribution of one input at a time, and notes on any that had to be changed.
#[component]
fn Distributions() -> AnyView {
    let state = state();
    let supplement = supplement();
    let notes = shared_results().sampler_notes;
    let input = Selection::new(List::Distribution, move || {
        let mut choices = Vec::new();
        for (key, parameter) in state.study.read().parameters.iter() {
            if !parameter.unit.is_discrete() && !supplement.hides_input(key) {
                choices.push(Choice::new(key, &parameter.label));
            }
        }
        choices
    });
    let item = move |note: &Note| {
        let text = with_label(&state.study.read_untracked(), note);
        view! { <li>{text}</li> }
    };
    let items = move || notes.get().iter().map(item).collect_view();
    view! {
        <h2>"Distributions"</h2>
        <div class="row">
            <Picker selection=input />
        </div>
        <Rebuilt key=input.id>
            <DistributionEditor key=input.id.get_untracked() />
        </Rebuilt>
        <ul class="notes">{items}</ul>
    }
    .into_any()
}

/// A note's text, after the label of its parameter or the name of its table.
fn with_label(study: &Study, note: &Note) -> String {
    let label = match study.parameters.get(&note.key) {
        Some(parameter) => &parameter.label,
        None => &note.key,
    };
    format!("{label}: {}", note.text)
}
