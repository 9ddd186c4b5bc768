//! An input's range and distribution, to see and to change.

use leptos::prelude::*;

use super::input::StudyInput;
use crate::app::state::state;
use crate::app::widgets::{Choice, Commit, Select, TextField};
use crate::report::format::capitalised;
use crate::report::inputs::shown;
use crate::report::inputs::slider::{HISTOGRAM_BARS, entry, histogram, typed_entry};
use crate::study::{Family, from_id, id_of};

/// The fields of an input's uncertainty, and a histogram of its draws.
#[component]
pub fn DistributionEditor(
    /// The parameter's key.
    key: String,
) -> AnyView {
    let input = StudyInput::new(key);
    let family = Memo::new(move |_| input.parameter.read().distribution);
    // Made afresh for each family, so that a refusal does not stay from one to the next.
    let standard_error_field = move || {
        let is_needed = family.get().needs_standard_error();
        is_needed.then(|| view! { <StandardErrorField input /> })
    };
    view! {
        <div class="distribution">
            <RangeFields input />
            <FamilyList input family />
            {standard_error_field}
            <Show when=move || family.get() == Family::Dirichlet>
                <SharesField input />
            </Show>
            <div class="picture">
                <Histogram input />
                <AnchorNote input />
            </div>
        </div>
    }
    .into_any()
}

/// A field in the parameter's own unit, so that the range of a percentage is in percent too.
#[component]
fn AmountField(
    /// Stands before the box, and names it in a refusal.
    label: &'static str,
    /// Gives the unit.
    input: StudyInput,
    /// The amount to show.
    #[prop(into)]
    value: Signal<f64>,
    /// Gets the amount that was typed. A percentage comes as a share.
    #[prop(into)]
    on_commit: Commit<f64>,
) -> AnyView {
    let text = move || entry(input.parameter.read().unit, value.get());
    let commit_text = move |text: String| {
        let unit = input.parameter.read_untracked().unit;
        on_commit.run(typed_entry(label, unit, &text)?)
    };
    view! { <TextField label value=text on_commit=commit_text /> }.into_any()
}

/// The two ends of the plausible range.
#[component]
fn RangeFields(
    /// Whose range it is.
    input: StudyInput,
) -> AnyView {
    let low = move || input.parameter.read().range()[0];
    let high = move || input.parameter.read().range()[1];
    let set_range = move |range| input.change(|parameter| parameter.range = Some(range));
    let set_low = move |low: f64| set_range([low, untrack(high)]);
    let set_high = move |high: f64| set_range([untrack(low), high]);
    view! {
        <AmountField label="Range, low" input value=low on_commit=set_low />
        <AmountField label="Range, high" input value=high on_commit=set_high />
    }
    .into_any()
}

/// The families of distribution that suit the input.
#[component]
fn FamilyList(
    /// What is drawn.
    input: StudyInput,
    /// Its present family.
    family: Memo<Family>,
) -> AnyView {
    let state = state();
    let choices = move || -> Vec<Choice> {
        let has_kept_sets = state.study.read().kept_sets.keys.contains(&input.key());
        let unit = input.parameter.read().unit;
        let is_offered =
            |family: &Family| family.suits(unit) && (*family != Family::Kept || has_kept_sets);
        let offered = Family::ALL.into_iter().filter(is_offered);
        offered.map(family_choice).collect()
    };
    let value = move || id_of(&family.get());
    let on_commit = move |id: String| {
        let family = from_id(&id)?;
        input.change(|parameter| parameter.set_distribution(&input.key(), family))
    };
    view! { <Select label="Distribution" choices value on_commit /> }.into_any()
}

fn family_choice(family: Family) -> Choice {
    let id = id_of(&family);
    let label = match family {
        Family::Kept => "Kept calibration sets".to_string(),
        _ => capitalised(&id),
    };
    Choice::new(id, label)
}

/// A standard error that is typed here takes the place of any coefficient of variation.
#[component]
fn StandardErrorField(
    /// Whose standard error it is.
    input: StudyInput,
) -> AnyView {
    let value = move || input.parameter.read().standard_error();
    let on_commit = move |standard_error: f64| {
        input.change(|parameter| {
            parameter.se = Some(standard_error);
            parameter.cv = None;
        })
    };
    view! { <AmountField label="Standard error" input value on_commit /> }.into_any()
}

/// The name that the shares of one Dirichlet distribution have in common.
#[component]
fn SharesField(
    /// One of the shares.
    input: StudyInput,
) -> AnyView {
    let value = move || input.parameter.get().shares.unwrap_or_default();
    let on_commit = move |name: String| input.change(|parameter| parameter.shares = Some(name));
    view! { <TextField label="Drawn with the shares named" value on_commit /> }.into_any()
}

/// What the PSA draws for an input.
#[component]
fn Histogram(
    /// What is drawn.
    input: StudyInput,
) -> AnyView {
    let state = state();
    let picture = move || {
        // Drawing takes a while, so it follows this parameter and not the whole study.
        input.parameter.with(|_| ());
        let study = state.study.get_untracked();
        let slot = study.slot(&input.key()).ok()?;
        let drawn = histogram(&study, slot).ok()?;
        let low = shown(&study, slot, drawn.low);
        let high = shown(&study, slot, drawn.high);
        Some(view! {
            <svg
                class="histogram"
                viewBox=format!("0 0 {HISTOGRAM_BARS} 1")
                preserveAspectRatio="none"
                role="img"
                aria-label=format!("Draws from {low} to {high}")
            >
                <path d=outline_of_bars(&drawn.heights) />
            </svg>
            <p class="note ends">
                <span>{low}</span>
                <span>{high}</span>
            </p>
        })
    };
    picture.into_any()
}

/// An SVG path of bars that are 1 apart, 0.85 wide and at most 1 high.
fn outline_of_bars(heights: &[f64]) -> String {
    let mut path = String::new();
    for (left, height) in heights.iter().enumerate() {
        path += &format!("M{left} 1v-{height:.3}h.85V1z");
    }
    path
}

/// Says so where the PSA draws an input's gap from another, and not the input itself.
#[component]
fn AnchorNote(
    /// What is drawn.
    input: StudyInput,
) -> AnyView {
    let state = state();
    let note = move || {
        let study = state.study.read();
        let parameter = input.parameter.read();
        if !parameter.is_anchored(study.keep_order) {
            return None;
        }
        let anchor = study.parameters.get(parameter.anchor.as_ref()?)?;
        let text = format!("What is drawn is its gap from “{}”.", anchor.label);
        Some(view! { <p class="note">{text}</p> })
    };
    note.into_any()
}
