//! The programme that a population has had so far, and the years to follow.

use leptos::prelude::*;

use crate::app::state::{State, state};
use crate::app::tabs::decision::strategy_choices;
use crate::app::widgets::{
    Choice, NumberField, Select, TextField, typed_count, typed_share, unless_empty,
};
use crate::error::{Error, Result};
use crate::report::format;
use crate::study::planning::{CurrentProgramme, Outlook, Population, ProjectionSpec};
use crate::study::{Strategy, Study};

/// The significant digits that a percentage shows.
const PERCENT_DIGITS: i32 = 4;

/// The programme so far.
#[component]
pub fn CurrentEditor() -> AnyView {
    let state = state();
    let spec = Memo::new(move |_| state.study.read().projection.clone());
    let choices = move || current_choices(&state.study.read());
    let current = move || spec.read().current_strategy().to_string();
    let set_current = move |name: String| {
        let outlook = Outlook {
            current: Some(name),
            ..Outlook::default()
        };
        state.edit_study(|study| study.change_projection(&outlook))
    };
    view! {
        <Select label="Programme so far" choices value=current on_commit=set_current />
        <Show when=move || spec.read().current.is_some()>
            <CurrentFields spec />
        </Show>
    }
    .into_any()
}

/// When a switch comes, how fast, and for how long it is followed.
#[component]
pub fn YearsEditor() -> AnyView {
    let state = state();
    let spec = Memo::new(move |_| state.study.read().projection.clone());
    view! {
        <YearsField
            label="First year"
            value=move || spec.read().first_year
            set=|spec, year| spec.first_year = year
        />
        <YearsField
            label="Years of roll-out"
            value=move || spec.read().phase_in
            set=|spec, years| spec.phase_in = years
        />
        <YearsField
            label="Years to follow"
            value=move || spec.read().years
            set=|spec, years| spec.years = years
        />
    }
    .into_any()
}

/// No screening, the study's strategies, and the programme so far if it is none of those.
fn current_choices(study: &Study) -> Vec<Choice> {
    let mut choices = strategy_choices(study);
    for strategy in [study.projection.current_strategy(), Strategy::default()] {
        if choices
            .iter()
            .all(|choice| choice.id != strategy.to_string())
        {
            choices.insert(
                0,
                Choice::new(strategy.to_string(), study.describe(&strategy)),
            );
        }
    }
    choices
}

fn edit_current(state: State, change: impl FnOnce(&mut CurrentProgramme)) -> Result<()> {
    state.change_study(|study| {
        if let Some(current) = &mut study.projection.current {
            change(current);
        }
    })
}

/// When the programme so far began, and who has taken part. Either box may be left empty.
#[component]
fn CurrentFields(
    /// The study's.
    spec: Memo<ProjectionSpec>,
) -> AnyView {
    const SINCE: &str = "Since (empty: always)";
    const UPTAKE: &str = "Participation so far (empty: the study's)";
    let state = state();
    let current = move || spec.read().current.clone();
    let since = move || Some(current()?.since?.to_string());
    let uptake = move || Some(format::brief_percent(current()?.uptake?, PERCENT_DIGITS));
    let set_since = move |text: String| {
        let since = unless_empty(&text, |text| typed_count("the year", text))?;
        edit_current(state, |current| current.since = since)
    };
    let set_uptake = move |text: String| {
        let uptake = unless_empty(&text, |text| typed_share("the participation so far", text))?;
        edit_current(state, |current| current.uptake = uptake)
    };
    view! {
        <TextField label=SINCE value=move || since().unwrap_or_default() on_commit=set_since />
        <TextField label=UPTAKE value=move || uptake().unwrap_or_default() on_commit=set_uptake />
    }
    .into_any()
}

/// The participation after a switch. It is the same input as the sliders of the strategy's tests,
/// and is left out where those differ.
#[component]
pub fn ParticipationField(
    /// The strategy that is switched to, in the notation.
    strategy: Memo<String>,
) -> AnyView {
    const LABEL: &str = "Participation from then";
    let state = state();
    let uptake = Memo::new(move |_| state.study.read().uptake_of(&strategy.read().parse().ok()?));
    let value = move || format::brief_percent(uptake.get().unwrap_or(0.0), PERCENT_DIGITS);
    let on_commit = move |text: String| {
        let uptake = typed_share(LABEL, &text)?;
        let strategy = strategy.read_untracked().parse()?;
        state.edit_study(|study| study.set_uptake_of(&strategy, uptake))
    };
    view! {
        <Show when=move || uptake.get().is_some()>
            <TextField label=LABEL value on_commit />
        </Show>
    }
    .into_any()
}

/// A calendar year or a number of years, shown with no thousands separator.
#[component]
fn YearsField(
    /// Stands before the box, and names it in a refusal.
    label: &'static str,
    /// The number to show.
    #[prop(into)]
    value: Signal<usize>,
    /// Puts an entry into the study.
    set: fn(&mut ProjectionSpec, usize),
) -> AnyView {
    let state = state();
    let on_commit = move |text: String| {
        let years = typed_count(label, &text)?;
        state.change_study(|study| set(&mut study.projection, years))
    };
    view! { <TextField label value=move || value.get().to_string() on_commit /> }.into_any()
}

/// The size of the population, and any trend in its risk.
#[component]
pub fn PopulationEditor(
    /// The one that is in use: the study's, or else an assumed one once that is ready.
    #[prop(into)]
    population: Signal<Option<Population>>,
) -> AnyView {
    const TREND: &str = "Change in risk with each year of birth, under 50";
    let state = state();
    let size = move || population.get().map_or(0.0, |people| people.size().round());
    let resize = move |size: f64| {
        let Some(population) = population.get_untracked() else {
            return Err(Error::new("the population is not ready yet"));
        };
        let resized = population.resized(size)?;
        state.change_study(|study| study.population = Some(resized))
    };
    let trend = move || {
        let trend = state.study.read().projection.risk_trend;
        format::brief_percent(trend, PERCENT_DIGITS)
    };
    let set_trend = move |text: String| {
        let trend = typed_share("the trend in risk", &text)?;
        state.change_study(|study| study.projection.risk_trend = trend)
    };
    view! {
        <h2>"Population"</h2>
        <div class="row">
            <NumberField label="People in the population" value=size on_commit=resize />
            <TextField label=TREND value=trend on_commit=set_trend />
        </div>
        <p class="note">
            "Another number of people keeps the shares by age. "
            "A population by age can be imported under “Your study”."
        </p>
    }
    .into_any()
}
