//! The six figures that stand in for files, and their year.

use leptos::prelude::*;

use super::answers::{answer, answers};
use crate::app::state::state;
use crate::app::widgets::{TextField, typed_count, typed_share, unless_empty};
use crate::error::Result;
use crate::import::typed_number;
use crate::report::format;
use crate::study::figures::country::Figure;

const DIGITS_SHOWN: i32 = 10;

/// A box for each figure, any of which may be left empty.
#[component]
pub fn FigureFields() -> AnyView {
    let state = state();
    let fields = Figure::ALL.map(|figure| view! { <FigureField figure /> });
    let year = move || {
        answers(state, |it| {
            it.year.map(|year| year.to_string()).unwrap_or_default()
        })
    };
    let set_year = move |text: String| {
        answer(state, |it| {
            it.year = unless_empty(&text, |text| typed_count("the year", text))?;
            Ok(())
        })
    };
    view! {
        <p class="note">
            "Or type figures in place of any file. Their age patterns are then assumed. "
            "Rates are per 100,000, standardised to the World population, as GLOBOCAN gives them. "
            "Give health spending in any case: it scales the prices, and without it no verdict on "
            "value for money is given."
        </p>
        <div class="row">
            {fields} <TextField label="Year of the figures" value=year on_commit=set_year />
        </div>
    }
    .into_any()
}

fn label(figure: Figure) -> &'static str {
    match figure {
        Figure::Population => "People, of all ages",
        Figure::ShareOver65 => "Share aged 65 or more (%)",
        Figure::LifeExpectancyAt60 => "Years of life left at 60",
        Figure::Incidence => "Incidence",
        Figure::Mortality => "Mortality",
        Figure::HealthSpending => "Health spending (US$ a head)",
    }
}

/// The box of one figure.
#[component]
fn FigureField(
    /// Which one.
    figure: Figure,
) -> AnyView {
    let state = state();
    let is_share = figure == Figure::ShareOver65;
    let typed = move || {
        answers(state, |it| {
            it.figures
                .iter()
                .copied()
                .find(|(given, _)| *given == figure)
        })
    };
    let value = move || match typed() {
        Some((_, share)) if is_share => format::brief_percent(share, DIGITS_SHOWN),
        Some((_, value)) => format::brief(value, DIGITS_SHOWN),
        None => String::new(),
    };
    let on_commit = move |text: String| -> Result<()> {
        let value = unless_empty(&text, |text| match is_share {
            true => typed_share(figure.name(), text),
            false => typed_number(figure.name(), text),
        })?;
        answer(state, |it| {
            it.figures.retain(|(given, _)| *given != figure);
            it.figures.extend(value.map(|value| (figure, value)));
            it.figures.sort_by_key(|(given, _)| *given as usize);
            Ok(())
        })
    };
    view! { <TextField label=label(figure) value on_commit /> }.into_any()
}
