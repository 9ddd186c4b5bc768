//! The plan's currency, its threshold, and the prices that matter most.

use leptos::prelude::*;

use super::answers::{answer, answers};
use crate::app::state::state;
use crate::app::widgets::{TextField, unless_empty};
use crate::error::Result;
use crate::import::typed_number;
use crate::report::format;
use crate::study::Evidence;

const DIGITS_SHOWN: i32 = 10;

/// The symbol and the exchange rate.
#[component]
pub fn CurrencyFields() -> AnyView {
    let state = state();
    let currency = move || answers(state, |it| it.currency.clone().unwrap_or_default());
    let set_currency = move |text: String| {
        answer(state, |it| {
            it.currency = unless_empty(&text, |text| Ok(text.trim().to_string()))?;
            Ok(())
        })
    };
    let rate = move || answers(state, |it| it.exchange_rate.map(shown).unwrap_or_default());
    let set_rate = move |text: String| {
        answer(state, |it| {
            it.exchange_rate = unless_empty(&text, |text| typed_number("the exchange rate", text))?;
            Ok(())
        })
    };
    let has_both_or_neither = move || {
        answers(state, |it| {
            it.currency.is_some() == it.exchange_rate.is_some()
        })
    };
    view! {
        <div class="row">
            <TextField label="Your currency's symbol" value=currency on_commit=set_currency />
            <TextField label="Units of it to the US dollar" value=rate on_commit=set_rate />
        </div>
        <p class="caution" hidden=has_both_or_neither>
            "Amounts are converted once both the symbol and the rate are given."
        </p>
    }
    .into_any()
}

fn shown(amount: f64) -> String {
    format::brief(amount, DIGITS_SHOWN)
}

/// An empty box goes back to the borrowed amount.
fn typed_amount(text: &str) -> Result<Option<f64>> {
    unless_empty(text, |text| typed_number("the amount", text))
}

/// The threshold, and a box for each key price and for any other that has been typed here.
#[component]
pub fn PriceFields(
    /// Those of the key prices, the weightiest first.
    #[prop(into)]
    keys: Signal<Vec<String>>,
) -> AnyView {
    let state = state();
    let currency = move || state.study.read().currency.clone();
    let threshold = move || shown(state.study.read().threshold);
    let set_threshold = move |text: String| {
        state.edit(None, |workspace| {
            workspace.set_own_threshold(typed_amount(&text)?)
        })
    };
    let keys = move || {
        let mut keys = keys.get();
        let typed = answers(state, |it| it.prices.clone()).into_keys();
        keys.extend(Vec::from_iter(typed.filter(|key| !keys.contains(key))));
        keys.retain(|key| state.study.read().parameters.contains_key(key));
        keys
    };
    view! {
        <p class="note">
            "Amounts are in " {currency}
            ". The threshold and every price are borrowed from the starting plan until you give "
            "your own. The first five prices move the cost of screening most, and the rest are "
            "among the inputs once the plan is open. Amounts that you type in dollars are "
            "converted to your currency. A new symbol or a corrected rate leaves yours as they are."
        </p>
        <div class="prices">
            <div class="row">
                <TextField
                    label="Threshold: the most to pay for a QALY"
                    value=threshold
                    on_commit=set_threshold
                />
            </div>
            <For each=keys key=Clone::clone let:key>
                <PriceField key />
            </For>
        </div>
    }
    .into_any()
}

/// One price of the plan on screen, and whether it is the user's.
#[component]
fn PriceField(
    /// The price's.
    key: String,
) -> AnyView {
    let state = state();
    let key = StoredValue::new(key);
    let price = move || {
        state
            .study
            .read()
            .parameters
            .get(&*key.read_value())
            .cloned()
    };
    let label = untrack(price).map(|price| price.label).unwrap_or_default();
    let value = move || {
        price()
            .map(|price| shown(price.number()))
            .unwrap_or_default()
    };
    let is_borrowed =
        move || price().is_some_and(|it| it.evidence == Evidence::Borrowed && !it.is_changed());
    let on_commit = move |text: String| {
        state.edit(None, |workspace| {
            workspace.set_own_price(&key.get_value(), typed_amount(&text)?)
        })
    };
    view! {
        <div class="row">
            <TextField label value on_commit />
            <span class="note">{move || if is_borrowed() { "borrowed" } else { "yours" }}</span>
        </div>
    }
    .into_any()
}
