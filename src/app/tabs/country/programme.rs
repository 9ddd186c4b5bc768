//! The screening under which a registry's rates were recorded.

use std::sync::Arc;

use leptos::prelude::*;

use super::answers::{Answers, Programme};
use crate::app::widgets::{Choice, Select, TextField, typed_count, typed_share, unless_empty};
use crate::error::Result;
use crate::report::format;
use crate::study::planning::check_year;
use crate::study::{Strategy, Study, Unit, uptake_key};

const PERCENT_DIGITS: i32 = 4;

/// Makes the change if it leaves a programme that could be run.
fn edit(answers: Answers, change: impl FnOnce(&mut Programme)) -> Result<()> {
    let mut programme = answers.programme.get_untracked();
    change(&mut programme);
    if let Some(strategy) = programme.strategy() {
        strategy.parse::<Strategy>()?;
    }
    answers.programme.set(programme);
    Ok(())
}

/// The test, and then its ages, interval, first year and participation.
#[component]
pub fn ProgrammeFields(
    /// The study that the plan starts from, whose tests are offered.
    #[prop(into)]
    start: Signal<Option<Arc<Study>>>,
) -> AnyView {
    let answers: Answers = expect_context();
    let programme = answers.programme;
    let choices = move || {
        let mut choices = vec![Choice::blank("No screening")];
        if let Some(start) = start.get() {
            choices.extend(
                start
                    .tests
                    .iter()
                    .map(|(id, test)| Choice::new(id, &test.label)),
            );
        }
        choices
    };
    let test = move || programme.read().test.clone();
    let set_test = move |test: String| edit(answers, |programme| programme.test = test);

    let since = move || {
        programme
            .read()
            .since
            .map(|year| year.to_string())
            .unwrap_or_default()
    };
    let set_since = move |text: String| {
        let since = unless_empty(&text, |text| typed_count("the year", text))?;
        since.map_or(Ok(()), |year| check_year("the year", year))?;
        edit(answers, |programme| programme.since = since)
    };
    let usual_uptake = move || Some(start.get()?.parameters.get(&uptake_key(&test()))?.number());
    let uptake = move || {
        let uptake = programme.read().uptake.or_else(usual_uptake);
        format::brief_percent(uptake.unwrap_or(0.0), PERCENT_DIGITS)
    };
    let set_uptake = move |text: String| {
        let uptake = unless_empty(&text, |text| typed_share("the participation", text))?;
        Unit::Probability.check("the participation", uptake.unwrap_or(0.0))?;
        edit(answers, |programme| programme.uptake = uptake)
    };
    view! {
        <p class="note">
            "A registry's rates include the effect of any screening, "
            "so the model is fitted under it. "
            "Other tests are assumed to get the same participation."
        </p>
        <div class="row">
            <Select label="Test in use" choices value=test on_commit=set_test />
            <Show when=move || !programme.read().test.is_empty()>
                <YearsField label="From age" field=|programme| &mut programme.from_age />
                <YearsField label="To age" field=|programme| &mut programme.to_age />
                <YearsField label="Years between tests" field=|programme| &mut programme.interval />
                <TextField label="Since the year (empty: always)" value=since on_commit=set_since />
                <TextField label="Share who take part (%)" value=uptake on_commit=set_uptake />
            </Show>
        </div>
    }
    .into_any()
}

/// An age or an interval of the programme.
#[component]
fn YearsField(
    /// Stands before the box.
    label: &'static str,
    /// Which of its numbers.
    field: fn(&mut Programme) -> &mut usize,
) -> AnyView {
    let answers: Answers = expect_context();
    let value = move || field(&mut answers.programme.get()).to_string();
    let on_commit = move |text: String| {
        let years = typed_count(label, &text)?;
        edit(answers, |programme| *field(programme) = years)
    };
    view! { <TextField label value on_commit /> }.into_any()
}
