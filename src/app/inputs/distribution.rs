//! An input's range and distribution, to see and to change.

use leptos::prelude::*;

use super::slider::parameter;
use crate::app::state::combined::state;
use crate::app::widgets::controls::{field, select};
use crate::error::Result;
use crate::report::format::capitalised;
use crate::report::inputs::shown;
use crate::report::inputs::slider::{PICTURE_BARS, entry, picture, typed_entry};
use crate::study::{Family, Parameter, from_id, id_of};

/// A field in the parameter's own unit, so that the range of a percentage is in percent too.
fn amount_field(
    label: &'static str,
    parameter: Memo<Parameter>,
    amount: impl Fn(&Parameter) -> f64 + Send + Sync + 'static,
    commit: impl Fn(f64) -> Result<()> + 'static,
) -> AnyView {
    let shown = move || entry(parameter.read().unit, amount(&parameter.read()));
    field(label, shown, move |text| {
        let unit = parameter.read_untracked().unit;
        commit(typed_entry(label, unit, text)?)
    })
}

pub fn distribution(key: String) -> AnyView {
    let (state, key) = (state(), StoredValue::new(key));
    let parameter = parameter(state, key);
    let change = move |change: &dyn Fn(&mut Parameter)| -> Result<()> {
        state.edit_study(|study| {
            let slot = study.slot(&key.read_value())?;
            change(&mut study.parameters[slot]);
            Ok(())
        })
    };
    let families = move || {
        let is_kept = state
            .study
            .read()
            .kept_sets
            .keys
            .contains(&key.read_value());
        let offered = Family::ALL.into_iter().filter(|&family| {
            family.suits(parameter.read().unit) && (family != Family::Kept || is_kept)
        });
        offered
            .map(|family| {
                (
                    id_of(&family),
                    if family == Family::Kept {
                        "Kept calibration sets".into()
                    } else {
                        capitalised(&id_of(&family))
                    },
                )
            })
            .collect()
    };
    let choose = move |id: &str| {
        let family = from_id(id)?;
        change(&|parameter| parameter.set_distribution(&key.read_value(), family))
    };
    let end = move |label, side: usize| {
        let set = move |value| {
            change(&|parameter| {
                parameter.range = Some(std::array::from_fn(|at| {
                    if at == side {
                        value
                    } else {
                        parameter.range()[at]
                    }
                }))
            })
        };
        amount_field(
            label,
            parameter,
            move |parameter| parameter.range()[side],
            set,
        )
    };
    let family = Memo::new(move |_| parameter.read().distribution);
    let spread = move || {
        let set = move |se| change(&|parameter| (parameter.se, parameter.cv) = (Some(se), None));
        family
            .get()
            .needs_standard_error()
            .then(|| amount_field("Standard error", parameter, Parameter::standard_error, set))
    };
    let shares = move || {
        let set = move |name: &str| change(&|parameter| parameter.shares = Some(name.to_string()));
        (family.get() == Family::Dirichlet).then(|| {
            field(
                "Drawn with the shares named",
                move || parameter.get().shares.unwrap_or_default(),
                set,
            )
        })
    };
    let histogram = move || {
        parameter.with(|_| ());
        let study = state.study.get_untracked();
        let slot = study.slot(&key.read_value()).ok()?;
        let (bars, ends) = picture(&study, slot).ok()?;
        let outline: String = bars
            .iter()
            .enumerate()
            .map(|(bar, height)| format!("M{bar} 1v-{height:.3}h.85V1z"))
            .collect();
        let [low, high] = ends.map(|end| shown(&study, slot, end));
        Some(view! {
            <svg class="histogram" viewBox=format!("0 0 {PICTURE_BARS} 1") preserveAspectRatio="none" role="img" aria-label=format!("Draws from {low} to {high}")>
                <path d=outline />
            </svg>
            <p class="note ends"><span>{low}</span><span>{high}</span></p>
        })
    };
    let anchor = move || {
        let (study, parameter) = (state.study.read(), parameter.read());
        let anchor = study.parameters.get(
            parameter
                .anchor
                .as_ref()
                .filter(|_| parameter.is_anchored(study.keep_order))?,
        )?;
        Some(
            view! { <p class="note">{format!("What is drawn is its gap from “{}”.", anchor.label)}</p> },
        )
    };
    view! {
        <div class="distribution">
            {end("Range, low", 0)}
            {end("Range, high", 1)}
            {select("Distribution", families, move || id_of(&family.get()), choose)}
            {spread}
            {shares}
            <div class="picture">{histogram} {anchor}</div>
        </div>
    }
    .into_any()
}
