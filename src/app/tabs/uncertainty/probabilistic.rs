//! What a PSA says, and what it would be worth to know more.

use std::sync::Arc;

use leptos::prelude::*;

use super::pair;
use crate::analysis::uncertainty::draws::Draws;
use crate::analysis::uncertainty::sampler::Note;
use crate::analysis::uncertainty::voi::{self, Evppi, Inputs, Subset};
use crate::app::computing::shared_results;
use crate::app::computing::{Analysis, ByAddress};
use crate::app::inputs::DistributionEditor;
use crate::app::state::combined::state;
use crate::app::tabs::{decision::PsaProgress, decision::SeedField};
use crate::app::tabs::{keyed, picker, setter};
use crate::app::widgets::controls::{
    blocks, button, checkbox, clickable_blocks, field, following, number_field, progress,
    whole_field,
};
use crate::error::Error;
use crate::report::uncertainty::{self, information};
use crate::report::{Block, Framing, cautions, decision};
use crate::study::Unit;

/// More would hold up the page for many seconds.
const MOST_EXPORTED_CELLS: usize = 5_000_000;

/// The tables and charts of any PSA.
pub fn report(framing: Memo<Framing>, draws: Signal<Option<Arc<Draws>>>) -> AnyView {
    let (pair, pair_lists) = pair(framing, move || draws.get().map(|draws| draws.frontier()));
    let main = move || {
        let (framing, Some(draws)) = (&framing.read(), &draws.get()) else {
            return Vec::new();
        };
        let frontier = draws.frontier();
        vec![
            decision::icer_table(framing, &frontier, None, Some(draws))
                .with_note("These are means over the draws.")
                .into(),
            decision::plane(framing, &frontier, Some(draws), true).into(),
            uncertainty::acceptability(framing, draws).into(),
            uncertainty::quadrants(framing, draws).into(),
            uncertainty::pairwise_acceptability(framing, draws).into(),
            uncertainty::acceptability_frontier(framing, draws).into(),
            uncertainty::expected_loss(framing, draws).into(),
        ]
    };
    let convergence = move || {
        Vec::from_iter(
            draws
                .get()
                .map(|draws| uncertainty::convergence(&framing.read(), &draws, pair.get()).into()),
        )
    };
    view! { {blocks(main)} {pair_lists} <div class="wide">{blocks(convergence)}</div> }.into_any()
}

/// EVPI and EVPPI of any PSA whose draws are complete.
pub fn value_of_information(
    framing: Memo<Framing>,
    source: Memo<Option<(ByAddress<Draws>, ByAddress<Inputs>)>>,
) -> AnyView {
    let (state, each_year, years, discount) = (
        state(),
        RwSignal::new(100_000.0),
        RwSignal::new(10),
        RwSignal::new(0.03),
    );
    let (people, own_group) = (
        move || voi::effective_population(each_year.get(), years.get(), discount.get()),
        RwSignal::new(None::<Subset>),
    );
    let threshold = Memo::new(move |_| framing.read().threshold);
    let answers: Analysis<Vec<Evppi>> = Analysis::new(
        move || Some((source.get()?, threshold.get(), own_group.get())),
        async |run,
               ((draws, inputs), threshold, own): (
            (ByAddress<Draws>, ByAddress<Inputs>),
            f64,
            Option<Subset>,
        )| {
            let subsets: Vec<Subset> = own.into_iter().chain(inputs.0.usual_subsets()?).collect();
            if subsets.is_empty() {
                Ok(Vec::new())
            } else {
                voi::evppi(run.runner(), &draws.0, &inputs.0, subsets, threshold).await
            }
        },
    );
    let evpi = move || {
        Vec::from_iter(source.get().map(|(draws, _)| {
            Block::Finding(information::evpi(
                &framing.read(),
                draws.0.decision(threshold.get()).evpi,
                people(),
            ))
        }))
    };
    let evppi = move || {
        Vec::from_iter(
            answers
                .value
                .get()
                .filter(|answers| !answers.is_empty())
                .map(|answers| information::evppi(&framing.read(), &answers, people()).into()),
        )
    };
    let set_group = move |text: &str| {
        let keys: Vec<String> = text
            .split(',')
            .filter(|key| !key.trim().is_empty())
            .map(String::from)
            .collect();
        let (_, inputs) = source
            .get_untracked()
            .ok_or_else(|| Error::new("the draws are not ready yet"))?;
        setter(
            own_group,
            (!keys.is_empty())
                .then(|| inputs.0.subset(&keys))
                .transpose()?,
        )
    };
    let checked = |label: &'static str, unit: Unit, signal: RwSignal<f64>| {
        number_field(
            label,
            move || signal.get(),
            move |value| {
                unit.check(label, value)
                    .and_then(|()| setter(signal, value))
            },
        )
    };
    let set_years = move |count: u32| {
        crate::limits::check("the number of years", count as usize, 1, 100)
            .and_then(|()| setter(years, count as usize))
    };
    view! {
        <div class="row">
            {checked("People affected each year", Unit::Money, each_year)}
            {whole_field("For this many years", move || years.get() as u64, set_years)}
            {checked("Discounted at", Unit::Probability, discount)}
            {field("A group of your own: keys, with commas", move || own_group.get().map_or(String::new(), |group| group.keys.join(", ")), set_group)}
        </div>
        {blocks(evpi)}
        {progress("Regressing", answers)}
        <div class="wide">{following("evppi", answers, clickable_blocks(evppi, move |key| state.go_to_input(key)))}</div>
    }
    .into_any()
}

fn study_inputs() -> Memo<Option<(ByAddress<Draws>, ByAddress<Inputs>)>> {
    let (state, shared) = (state(), shared_results());
    Memo::new(move |_| {
        let draws = shared.psa.done()?;
        let inputs = Inputs::Study {
            study: Box::new((*state.study.get_untracked()).clone()),
            seed: state.settings.read_untracked().seed,
        };
        Some((ByAddress(draws), ByAddress(Arc::new(inputs))))
    })
}

fn distributions() -> AnyView {
    let (state, notes) = (state(), shared_results().sampler_notes);
    let options = move || {
        let study = state.study.read();
        let shown = study.parameters.iter().filter(|(key, parameter)| {
            !parameter.unit.is_discrete() && !state.hides(|settings| &settings.hidden_inputs, key)
        });
        shown
            .map(|(key, parameter)| (key.clone(), parameter.label.clone()))
            .collect()
    };
    let (key, list) = picker("Input", options, || None);
    let note = move |Note { key, text }: Note| {
        let label = state
            .study
            .read_untracked()
            .parameters
            .get(&key)
            .map_or(key, |parameter| parameter.label.clone());
        view! { <li>{format!("{label}: {text}")}</li> }
    };
    view! {
        <h2>"Distributions"</h2>
        <div class="row">{list}</div>
        {keyed(key, move || view! { <DistributionEditor key=key.get_untracked() /> }.into_any())}
        <ul class="notes">{move || notes.get().into_iter().map(note).collect_view()}</ul>
    }
    .into_any()
}

fn controls() -> AnyView {
    let (state, source) = (state(), study_inputs());
    let export = move || {
        let csv = |(ByAddress(draws), ByAddress(inputs)): (ByAddress<Draws>, ByAddress<Inputs>)| {
            if draws.len() * draws.names.len() * inputs.keys()?.len() <= MOST_EXPORTED_CELLS {
                return uncertainty::draws_csv(&draws, &inputs);
            }
            let advice = "With this many draws the file has costs and effects only. \
                          On the command line, psa --save-draws adds the parameters.";
            state.notice.set(Some(advice.into()));
            uncertainty::draws_csv(&draws, &Inputs::Columns(Vec::new()))
        };
        state.save(
            "psa-draws.csv",
            source
                .get_untracked()
                .ok_or_else(|| Error::new("the draws are not ready yet"))
                .and_then(csv),
        );
    };
    let set_draws =
        move |draws: u32| state.edit_settings(|settings| settings.draws = draws as usize);
    let has_order = move || {
        state
            .study
            .read()
            .parameters
            .values()
            .any(|parameter| parameter.unit == Unit::Utility && parameter.anchor.is_some())
    };
    let order = checkbox(
        "Keep utilities in order",
        move || state.study.read().keep_order,
        move |keep| state.change_study(|study| study.keep_order = keep),
    );
    view! {
        <div class="row">
            {whole_field("Draws", move || state.settings.read().draws as u64, set_draws)}
            <SeedField />
            {button("New seed", move || state.report(getrandom::u32().map_err(Error::new).and_then(|seed| state.edit_settings(|settings| settings.seed = (seed % 1_000_000).into()))))}
            {button("Export the draws", export)}
            <span hidden=move || !has_order()>{order}</span>
        </div>
        <PsaProgress />
    }
    .into_any()
}

pub fn probabilistic() -> AnyView {
    let (state, shared) = (state(), shared_results());
    let framing = Memo::new(move |_| shared.framing());
    view! {
        <p class="note">"A probabilistic sensitivity analysis (PSA) draws every uncertain input from its distribution, many times over, and runs the model each time."</p>
        {controls()}
        {following("psa", shared.psa, report(framing, Signal::derive(move || shared.draws(&framing.read()))))}
        {blocks(move || cautions(&state.study.read()).collect())}
        {distributions()}
    }
    .into_any()
}

pub fn information() -> AnyView {
    let shared = shared_results();
    (
        controls(),
        value_of_information(Memo::new(move |_| shared.framing()), study_inputs()),
    )
        .into_any()
}
