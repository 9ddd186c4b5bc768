//! What it would be worth to know more: the EVPI and EVPPI of any PSA.

use leptos::prelude::*;

use crate::analysis::job::Runner;
use crate::analysis::uncertainty::draws::Draws;
use crate::analysis::uncertainty::voi::{self, Evppi, Inputs};
use crate::app::computing::{Analysis, ByAddress};
use crate::app::state::{Kept, navigation, notices};
use crate::app::widgets::{
    AnalysisOutput, Blocks, Button, Choice, NumberField, Progress, Select, TextField,
    WholeNumberField,
};
use crate::error::{Error, Result};
use crate::report::inputs::slider::{entry, typed_entry};
use crate::report::uncertainty::information;
use crate::report::{Block, Framing};
use crate::study::Unit;
use crate::workspace::views::Information;

/// A PSA whose draws are all made.
#[derive(Clone, PartialEq)]
pub struct CompletePsa {
    /// The costs and effects of each draw.
    pub draws: ByAddress<Draws>,
    /// The parameters' values in each draw.
    pub inputs: ByAddress<Inputs>,
}

/// The PSA as it is now, for an action that cannot do without one.
pub fn require_psa(psa: Memo<Option<CompletePsa>>) -> Result<CompletePsa> {
    psa.get_untracked()
        .ok_or_else(|| Error::new("the draws are not ready yet"))
}

/// The EVPI, and a chart of the EVPPI in which a click goes to that input's slider.
#[component]
pub fn ValueOfInformation(
    /// The strategies' names, the currency and the threshold.
    framing: Memo<Framing>,
    /// None until its draws are all made.
    psa: Memo<Option<CompletePsa>>,
    /// What the user has entered for these draws.
    entries: Kept<Information>,
) -> AnyView {
    let navigation = navigation();
    let threshold = Memo::new(move |_| framing.read().threshold);
    let inputs = move || Some((psa.get()?, threshold.get(), entries.get().group));
    let analysis = Analysis::new(inputs, async |run, (psa, threshold, own_group)| {
        estimate_evppi(run.runner(), &psa, threshold, &own_group).await
    });

    let evpi = move || -> Vec<Block> {
        let Some(psa) = psa.get() else {
            return Vec::new();
        };
        let per_person = psa.draws.decision(threshold.get()).evpi;
        let sentence = information::evpi(&framing.read(), per_person, entries.get().people());
        vec![Block::Finding(sentence)]
    };
    let evppi = move || -> Vec<Block> {
        match analysis.value.get() {
            Some(estimates) if !estimates.is_empty() => {
                vec![information::evppi(&framing.read(), &estimates, entries.get().people()).into()]
            }
            _ => Vec::new(),
        }
    };
    let go_to_input = move |key: String| navigation.go_to_input(key);
    view! {
        <div class="row">
            <PeopleAffectedFields entries />
            <OwnGroupField psa entries />
        </div>
        <p class="note">"People in later years are discounted, and so count for less than one."</p>
        <Blocks report=evpi />
        <Progress doing="Regressing" status=analysis.status />
        <div class="wide">
            <AnalysisOutput name="evppi" status=analysis.status>
                <Blocks report=evppi on_click=go_to_input />
            </AnalysisOutput>
        </div>
    }
    .into_any()
}

/// For the user's own group of parameters, if there is one, and for the usual ones.
async fn estimate_evppi(
    runner: &impl Runner,
    psa: &CompletePsa,
    threshold: f64,
    own_group: &[String],
) -> Result<Vec<Evppi>> {
    let mut subsets = psa.inputs.usual_subsets()?;
    if let Some(own_group) = psa.inputs.own_group(own_group)? {
        subsets.insert(0, own_group);
    }
    if subsets.is_empty() {
        return Ok(Vec::new());
    }
    voi::evppi(runner, &psa.draws, &psa.inputs, subsets, threshold).await
}

/// The people whom the decision affects, by which a value per person is multiplied.
#[component]
fn PeopleAffectedFields(
    /// Keeps the entries.
    entries: Kept<Information>,
) -> AnyView {
    const DISCOUNT: &str = "Discount a year";
    let people = move || entries.get().people_each_year;
    let set_people = move |people: f64| entries.update(|it| it.people_each_year = people);
    let years = move || entries.get().years as u64;
    let set_years = move |years: u32| entries.update(|it| it.years = years as usize);
    let rate = move || entry(Unit::Probability, entries.get().discount_rate);
    let set_rate = move |text: String| {
        let rate = typed_entry(DISCOUNT, Unit::Probability, &text)?;
        entries.update(|it| it.discount_rate = rate)
    };
    view! {
        <NumberField label="People affected each year" value=people on_commit=set_people />
        <WholeNumberField label="For this many years" value=years on_commit=set_years />
        <TextField label=DISCOUNT value=rate on_commit=set_rate />
    }
    .into_any()
}

/// Gathers the inputs whose EVPPI the user wants taken together.
#[component]
fn OwnGroupField(
    /// Has the inputs that can be chosen.
    psa: Memo<Option<CompletePsa>>,
    /// Keeps the group.
    entries: Kept<Information>,
) -> AnyView {
    let notices = notices();
    let choices = move || {
        let mut choices = vec![Choice::blank("Choose one…")];
        let subsets = psa.get().and_then(|psa| psa.inputs.usual_subsets().ok());
        let group = entries.get().group;
        for subset in subsets.unwrap_or_default() {
            if let [key] = &subset.keys[..]
                && !group.contains(key)
            {
                choices.push(Choice::new(key, &subset.label));
            }
        }
        choices
    };
    let add = move |key: String| entries.update(|it| it.group.push(key));
    let empty = move || notices.report(entries.update(|it| it.group.clear()));
    let value = String::new;
    view! {
        <Select label="Add an input to a group of your own" choices value on_commit=add />
        <Show when=move || !entries.get().group.is_empty()>
            <Button label="Empty the group" on_click=empty />
        </Show>
    }
    .into_any()
}
