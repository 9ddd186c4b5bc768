//! One-way, two-way and threshold analyses.

use std::sync::Arc;

use leptos::prelude::*;

use super::pair;
use crate::analysis::decision::frontier::Frontier;
use crate::analysis::uncertainty::dsa::{self, OneWay, ThresholdSearch, TwoWay};
use crate::analysis::uncertainty::evaluator::Evaluator;
use crate::app::computing::{Analysis, ByAddress};
use crate::app::computing::{PreparedEvaluator, shared_results};
use crate::app::state::combined::state;
use crate::app::tabs::picker;
use crate::app::widgets::controls::{blocks, clickable_blocks, following, progress};
use crate::error::Result;
use crate::report::uncertainty::sensitivity;
use crate::report::{Block, Framing};
use crate::study::{Study, Unit};

/// A result, with the evaluator that gave it.
type Swept<T> = (ByAddress<Evaluator>, T);

/// An analysis over some of the present study's inputs, and its progress bar.
fn sweep<I: Clone + PartialEq + 'static, T: Send + Sync>(
    slots: impl Fn(&Study) -> Result<Vec<usize>> + Send + Sync + 'static,
    inputs: impl Fn() -> Option<I> + 'static,
    work: impl AsyncFn(&crate::app::pool::PoolRunner, &Evaluator, I) -> Result<T> + 'static,
) -> (Analysis<Swept<T>>, AnyView) {
    let sweepable = PreparedEvaluator::new(
        *state(),
        shared_results().simulation,
        slots,
        Signal::stored(true),
    );
    let analysis = Analysis::new(
        move || sweepable.evaluator.get().zip(inputs()),
        async move |run, (evaluator, inputs): (ByAddress<Evaluator>, I)| {
            work(run.runner(), &evaluator.0, inputs)
                .await
                .map(|result| (evaluator, result))
        },
    );
    let preparing = Memo::new(move |_| sweepable.is_preparing());
    let bar = move || {
        if preparing.get() {
            progress(
                "Simulating the ends of each range",
                sweepable.variation_runs,
            )
        } else {
            progress("Sweeping", analysis)
        }
    };
    (analysis, bar.into_any())
}

/// Describes a result in the present terms, provided that the study still has the same inputs and strategies.
fn described<T: Send + Sync>(
    analysis: Analysis<Swept<T>>,
    describe: impl Fn(&Framing, &Study, &T) -> Block + Send + Sync + 'static,
) -> impl Fn() -> Vec<Block> + Send + Sync {
    let (state, shared) = (state(), shared_results());
    move || {
        let study: Arc<Study> = state.study.get();
        let alike = |then: &Study| {
            then.strategies == study.strategies
                && then.parameters.keys().eq(study.parameters.keys())
        };
        Vec::from_iter(
            analysis
                .value
                .get()
                .filter(|swept| alike(&swept.0.0.study))
                .map(|swept| describe(&shared.framing(), &study, &swept.1)),
        )
    }
}

/// A list of the inputs that can be swept, at first on the `nth` of the headline ones that pass `preferred`.
fn input_picker(
    label: &str,
    preferred: fn(Unit) -> bool,
    nth: usize,
) -> (Memo<Option<usize>>, AnyView) {
    let state = state();
    let slots = Memo::new(move |_| dsa::sweepable_slots(&state.study.read()).unwrap_or_default());
    let options = move || {
        state.study.with(|study| {
            slots
                .read()
                .iter()
                .map(|&slot| {
                    (
                        study.key(slot).to_string(),
                        study.parameters[slot].label.clone(),
                    )
                })
                .collect()
        })
    };
    let usual = move || {
        let study = state.study.read();
        let headlines: Vec<&String> = study
            .parameters
            .iter()
            .filter(|(_, parameter)| parameter.headline && preferred(parameter.unit))
            .map(|(key, _)| key)
            .collect();
        headlines
            .get(nth)
            .or(headlines.first())
            .map(|key| key.to_string())
    };
    let (key, list) = picker(label, options, usual);
    (
        Memo::new(move |_| state.study.read().slot(&key.read()).ok()),
        list,
    )
}

pub fn one_way() -> AnyView {
    let (state, shared) = (state(), shared_results());
    let (analysis, bar) = sweep(
        dsa::sweepable_slots,
        || Some(()),
        async |runner, evaluator, ()| dsa::one_way(runner, evaluator).await,
    );
    let (pair, lists) = pair(Memo::new(move |_| shared.framing()), move || {
        analysis
            .value
            .get()
            .map(|swept| Frontier::new(swept.1.base.clone()))
    });
    let tornado = described(analysis, move |framing, study, one_way: &OneWay| {
        sensitivity::tornado(framing, study, one_way, pair.get()).into()
    });
    view! {
        <p class="note">"Each input in turn goes to the ends of its range. A click on a bar goes to that input's slider."</p>
        {lists}
        {bar}
        <div class="wide">{following("tornado", analysis, clickable_blocks(tornado, move |key| state.go_to_input(key)))}</div>
    }
    .into_any()
}

pub fn two_way() -> AnyView {
    let ((across, across_list), (up, up_list)) = (
        input_picker("Across", |unit| unit == Unit::Probability, 0),
        input_picker("Up", |unit| unit == Unit::Money, 0),
    );
    let slots = move || Some([across.get()?, up.get()?]);
    let (analysis, bar) = sweep(
        move |_| Ok(slots().into_iter().flatten().collect()),
        slots,
        async |runner, evaluator, [across, up]: [usize; 2]| {
            dsa::two_way(runner, evaluator, across, up).await
        },
    );
    let map = described(analysis, |framing, study, map: &TwoWay| {
        sensitivity::map(framing, study, map).into()
    });
    view! { <div class="row">{across_list} {up_list}</div> {bar} <div class="wide">{following("map", analysis, blocks(map))}</div> }.into_any()
}

pub fn threshold() -> AnyView {
    let (state, (slot, list)) = (
        state(),
        input_picker("Input", |unit| unit == Unit::Money, 1),
    );
    let (analysis, bar) = sweep(
        move |_| Ok(Vec::from_iter(slot.get())),
        move || Some((slot.get()?, state.study.read().threshold)),
        async |runner, evaluator, (slot, threshold)| {
            dsa::threshold_search(runner, evaluator, slot, threshold).await
        },
    );
    let sentence = described(analysis, |framing, study, search: &ThresholdSearch| {
        Block::Finding(sensitivity::threshold(framing, study, search))
    });
    view! {
        <p class="note">"How far can one input move within its range before the best choice changes? The range can be edited under the input's slider."</p>
        <div class="row">{list}</div>
        {bar}
        {following("threshold", analysis, blocks(sentence))}
    }
    .into_any()
}
