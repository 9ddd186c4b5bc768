//! What it would be worth to know more: the EVPI and EVPPI of any PSA.

use leptos::prelude::*;

use crate::analysis::job::Runner;
use crate::analysis::uncertainty::draws::Draws;
use crate::analysis::uncertainty::voi::{self, Evppi, Inputs, Subset};
use crate::app::computing::{Analysis, ByAddress};
use crate::app::state::navigation;
use crate::app::widgets::{
    AnalysisOutput, Blocks, Button, Choice, Progress, Select, TextField, WholeNumberField,
};
use crate::error::{Error, Result};
use crate::limits;
use crate::report::inputs::slider::{entry, typed_entry};
use crate::report::uncertainty::information;
use crate::report::{Block, Framing};
use crate::study::Unit;

/// The most years for which a decision can be taken to hold.
const MOST_YEARS: usize = 100;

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
) -> AnyView {
    let navigation = navigation();
    let affected = PeopleAffected::new();
    let own_group = RwSignal::new(None::<Subset>);
    let threshold = Memo::new(move |_| framing.read().threshold);
    let inputs = move || Some((psa.get()?, threshold.get(), own_group.get()));
    let analysis = Analysis::new(inputs, async |run, (psa, threshold, own_group)| {
        estimate_evppi(run.runner(), &psa, threshold, own_group).await
    });

    let evpi = move || -> Vec<Block> {
        let Some(psa) = psa.get() else {
            return Vec::new();
        };
        let per_person = psa.draws.decision(threshold.get()).evpi;
        let sentence = information::evpi(&framing.read(), per_person, affected.total());
        vec![Block::Finding(sentence)]
    };
    let evppi = move || -> Vec<Block> {
        match analysis.value.get() {
            Some(estimates) if !estimates.is_empty() => {
                vec![information::evppi(&framing.read(), &estimates, affected.total()).into()]
            }
            _ => Vec::new(),
        }
    };
    let go_to_input = move |key: String| navigation.go_to_input(key);
    view! {
        <div class="row">
            <PeopleAffectedFields affected />
            <OwnGroupField psa own_group />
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
    own_group: Option<Subset>,
) -> Result<Vec<Evppi>> {
    let mut subsets = psa.inputs.usual_subsets()?;
    if let Some(own_group) = own_group {
        subsets.insert(0, own_group);
    }
    if subsets.is_empty() {
        return Ok(Vec::new());
    }
    voi::evppi(runner, &psa.draws, &psa.inputs, subsets, threshold).await
}

/// The people whom the decision affects, by which a value per person is multiplied.
#[derive(Clone, Copy)]
struct PeopleAffected {
    each_year: RwSignal<f64>,
    years: RwSignal<usize>,
    /// A share, per year.
    discount_rate: RwSignal<f64>,
}

impl PeopleAffected {
    fn new() -> Self {
        Self {
            each_year: RwSignal::new(100_000.0),
            years: RwSignal::new(10),
            discount_rate: RwSignal::new(0.03),
        }
    }

    /// Over all the years, with the later ones discounted.
    fn total(self) -> f64 {
        voi::effective_population(
            self.each_year.get(),
            self.years.get(),
            self.discount_rate.get(),
        )
    }
}

/// The three fields of [`PeopleAffected`].
#[component]
fn PeopleAffectedFields(
    /// Keeps the entries.
    affected: PeopleAffected,
) -> AnyView {
    let years = move || affected.years.get() as u64;
    let set_years = move |years: u32| -> Result<()> {
        limits::check("the number of years", years as usize, 1, MOST_YEARS)?;
        affected.years.set(years as usize);
        Ok(())
    };
    view! {
        <BoundedField label="People affected each year" like=Unit::Money value=affected.each_year />
        <WholeNumberField label="For this many years" value=years on_commit=set_years />
        <BoundedField label="Discount a year" like=Unit::Probability value=affected.discount_rate />
    }
    .into_any()
}

/// A number field that keeps to the bounds of a unit.
#[component]
fn BoundedField(
    /// Stands before the box, and names it in a refusal.
    label: &'static str,
    /// The unit whose bounds it has.
    like: Unit,
    /// Is shown, and gets each entry.
    value: RwSignal<f64>,
) -> AnyView {
    let text = move || entry(like, value.get());
    let on_commit = move |text: String| -> Result<()> {
        let number = typed_entry(label, like, &text)?;
        like.check(label, number)?;
        value.set(number);
        Ok(())
    };
    view! { <TextField label value=text on_commit /> }.into_any()
}

/// Gathers the inputs whose EVPPI the user wants taken together.
#[component]
fn OwnGroupField(
    /// Has the inputs that can be chosen.
    psa: Memo<Option<CompletePsa>>,
    /// None until one has been.
    own_group: RwSignal<Option<Subset>>,
) -> AnyView {
    let keys = move || own_group.get().map(|group| group.keys).unwrap_or_default();
    let choices = move || {
        let mut choices = vec![Choice::blank("Choose one…")];
        let subsets = psa.get().and_then(|psa| psa.inputs.usual_subsets().ok());
        for subset in subsets.unwrap_or_default() {
            if let [key] = &subset.keys[..]
                && !keys().contains(key)
            {
                choices.push(Choice::new(key, &subset.label));
            }
        }
        choices
    };
    let add = move |key: String| -> Result<()> {
        let mut keys = keys();
        keys.push(key);
        own_group.set(Some(require_psa(psa)?.inputs.labelled_subset(keys)?));
        Ok(())
    };
    let value = String::new;
    view! {
        <Select label="Add an input to a group of your own" choices value on_commit=add />
        <Show when=move || own_group.read().is_some()>
            <Button label="Empty the group" on_click=move || own_group.set(None) />
        </Show>
    }
    .into_any()
}
