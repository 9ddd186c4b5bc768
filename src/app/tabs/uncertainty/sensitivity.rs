//! One-way, two-way and threshold analyses.

use leptos::prelude::*;

use super::pair::{StrategyPair, StrategyPairLists};
use super::sweep::{Sweep, SweepProgress};
use crate::analysis::decision::frontier::Frontier;
use crate::analysis::uncertainty::dsa;
use crate::app::computing::shared_results;
use crate::app::state::{navigation, state};
use crate::app::widgets::{AnalysisOutput, Blocks, Choice, Picker, Selection};
use crate::report::uncertainty::sensitivity;
use crate::report::{Block, inputs};
use crate::study::{Study, Unit};
use crate::workspace::views::List;

/// The tornado diagram.
#[component]
pub fn OneWaySection() -> AnyView {
    let navigation = navigation();
    let shared = shared_results();
    let no_options = || Some(());
    let sweep = Sweep::new(
        dsa::sweepable_slots,
        no_options,
        async |runner, evaluator, ()| dsa::one_way(runner, evaluator).await,
    );
    let Sweep {
        prepared, analysis, ..
    } = sweep;
    let framing = Memo::new(move |_| shared.framing());
    let frontier = move || Some(Frontier::new(analysis.value.get()?.result.base.clone()));
    let pair = StrategyPair::new(
        [List::TornadoStrategy, List::TornadoAgainst],
        framing,
        frontier,
    );
    let tornado = move || {
        sweep.report(|framing, study, one_way| {
            sensitivity::tornado(framing, study, one_way, pair.places.get()).into()
        })
    };
    let go_to_input = move |key: String| navigation.go_to_input(key);
    view! {
        <p class="note">
            "Each input in turn goes to the ends of its range. "
            "A click on a bar goes to that input's slider."
        </p>
        <StrategyPairLists pair />
        <SweepProgress prepared status=analysis.status />
        <div class="wide">
            <AnalysisOutput name="tornado" status=analysis.status>
                <Blocks report=tornado on_click=go_to_input />
            </AnalysisOutput>
        </div>
    }
    .into_any()
}

/// A map of the best strategy over two inputs.
#[component]
pub fn TwoWaySection() -> AnyView {
    let across = SweptInput::new(List::MapAcross, |study| {
        headline(study, Unit::Probability, 0)
    });
    let up = SweptInput::new(List::MapUp, usual_price);
    let slots = move || Some([across.slot.get()?, up.slot.get()?]);
    let sweep = Sweep::new(
        move |_| Ok(slots().map(Vec::from).unwrap_or_default()),
        slots,
        async |runner, evaluator, [across, up]| dsa::two_way(runner, evaluator, across, up).await,
    );
    let Sweep {
        prepared, analysis, ..
    } = sweep;
    let map =
        move || sweep.report(|framing, study, map| sensitivity::map(framing, study, map).into());
    let sentence = move || {
        sweep.report(|framing, _, map| Block::Finding(sensitivity::map_verdict(framing, map)))
    };
    view! {
        <div class="row">
            <Picker selection=across.selection />
            <Picker selection=up.selection />
        </div>
        <SweepProgress prepared status=analysis.status />
        <div class="wide">
            <AnalysisOutput name="map" status=analysis.status>
                <Blocks report=sentence />
                <Blocks report=map />
            </AnalysisOutput>
        </div>
    }
    .into_any()
}

/// The value of one input at which the best strategy changes.
#[component]
pub fn ThresholdSection() -> AnyView {
    let state = state();
    let input = SweptInput::new(List::ThresholdInput, usual_price);
    let sweep = Sweep::new(
        move |_| Ok(Vec::from_iter(input.slot.get())),
        move || Some((input.slot.get()?, state.study.read().threshold)),
        async |runner, evaluator, (slot, threshold)| {
            dsa::threshold_search(runner, evaluator, slot, threshold).await
        },
    );
    let Sweep {
        prepared, analysis, ..
    } = sweep;
    let sentence = move || {
        sweep.report(|framing, study, search| {
            Block::Finding(sensitivity::threshold(framing, study, search))
        })
    };
    view! {
        <p class="note">
            "How far can one input move within its range before the best choice changes? "
            "The range can be edited under the input's slider."
        </p>
        <div class="row">
            <Picker selection=input.selection />
        </div>
        <SweepProgress prepared status=analysis.status />
        <AnalysisOutput name="threshold" status=analysis.status>
            <Blocks report=sentence />
        </AnalysisOutput>
    }
    .into_any()
}

/// The user's choice among the inputs that can be swept.
#[derive(Clone, Copy)]
struct SweptInput {
    selection: Selection,
    /// None if the study has no such input.
    slot: Memo<Option<usize>>,
}

impl SweptInput {
    /// `usual` gives the key of the input to start on.
    fn new(list: List, usual: fn(&Study) -> Option<String>) -> Self {
        let state = state();
        let slots =
            Memo::new(move |_| dsa::sweepable_slots(&state.study.read()).unwrap_or_default());
        let choices = move || {
            let study = state.study.read();
            let choice =
                |&slot: &usize| Choice::new(study.key(slot), &study.parameters[slot].label);
            slots.read().iter().map(choice).collect()
        };
        let selection = Selection::with_default(list, choices, move || usual(&state.study.read()));
        let slot = Memo::new(move |_| state.study.read().slot(&selection.id.read()).ok());
        Self { selection, slot }
    }
}

/// A plan's own prices are of tests that may be nowhere near the best. All pay for colonoscopies.
fn usual_price(study: &Study) -> Option<String> {
    let colonoscopy = format!("tests.{}.cost", study.model.colonoscopy.test);
    if study.plan && study.slot(&colonoscopy).is_ok() {
        return Some(colonoscopy);
    }
    headline(study, Unit::Money, 1)
}

/// The key of the headline input at this place among those with this unit, or else of the first.
fn headline(study: &Study, unit: Unit, place: usize) -> Option<String> {
    let mut keys = Vec::new();
    for slot in inputs::slots_of_strategies(study).ok()? {
        let parameter = &study.parameters[slot];
        if parameter.headline && parameter.unit == unit {
            keys.push(study.key(slot));
        }
    }
    let key = keys.get(place).or(keys.first())?;
    Some(key.to_string())
}
