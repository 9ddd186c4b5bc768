//! The plan's currency, its threshold, and the prices that matter most.

use leptos::prelude::*;

use super::answers::{Amounts, Answers};
use crate::app::widgets::{TextField, unless_empty};
use crate::error::Result;
use crate::import::{OWN_FIGURE, typed_number};
use crate::report::format;
use crate::study::planning::PriceLevel;
use crate::study::{Study, Unit, Value, check_currency};

const DIGITS_SHOWN: i32 = 10;

/// The symbol and the exchange rate.
#[component]
pub fn CurrencyFields() -> AnyView {
    let answers: Answers = expect_context();
    let currency = move || answers.currency.get().unwrap_or_default();
    let set_currency = move |text: String| -> Result<()> {
        check_currency(text.trim())?;
        answers
            .currency
            .set(unless_empty(&text, |text| Ok(text.trim().to_string()))?);
        Ok(())
    };
    let rate = move || answers.exchange_rate.get().map(shown).unwrap_or_default();
    let set_rate = move |text: String| -> Result<()> {
        let rate = unless_empty(&text, |text| typed_number("the exchange rate", text))?;
        rate.map_or(Ok(()), PriceLevel::check_exchange_rate)?;
        answers.exchange_rate.set(rate);
        Ok(())
    };
    let has_both_or_neither =
        move || answers.currency.read().is_some() == answers.exchange_rate.read().is_some();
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

/// Keeps an amount that is typed in the plan's currency. An empty box goes back to the assumed one.
fn keep(
    answers: Answers,
    plan: Memo<Option<Study>>,
    text: &str,
    put: impl FnOnce(&mut Amounts, Option<f64>),
) -> Result<()> {
    let amount = unless_empty(text, |text| typed_number("the amount", text))?;
    Unit::Money.check("the amount", amount.unwrap_or(0.0))?;
    if let Some(plan) = plan.get_untracked() {
        put(
            answers.amounts.write().entry(plan.currency).or_default(),
            amount,
        );
    }
    Ok(())
}

/// The threshold, and a box for each key price.
#[component]
pub fn PriceFields(
    /// With the amounts that have been typed so far.
    plan: Memo<Option<Study>>,
    /// Those of the prices, the weightiest first.
    #[prop(into)]
    keys: Signal<Vec<String>>,
) -> AnyView {
    let answers: Answers = expect_context();
    let currency = move || plan.get().map(|plan| plan.currency).unwrap_or_default();
    let threshold = move || {
        plan.get()
            .map(|plan| shown(plan.threshold))
            .unwrap_or_default()
    };
    let set_threshold = move |text: String| {
        keep(answers, plan, &text, |amounts, amount| {
            amounts.threshold = amount
        })
    };
    view! {
        <Show when=move || plan.read().is_some()>
            <p class="note">
                "Amounts are in " {currency}
                ". The threshold and every price are assumed until you give your own. "
                "These five prices move the cost of screening most. "
                "The rest are among the inputs, once the plan is open."
            </p>
            <div class="prices">
                <div class="row">
                    <TextField
                        label="Threshold: the most to pay for a QALY"
                        value=threshold
                        on_commit=set_threshold
                    />
                </div>
                <For each=move || keys.get() key=Clone::clone let:key>
                    <PriceField plan key />
                </For>
            </div>
        </Show>
    }
    .into_any()
}

/// One price, and whether it is the user's.
#[component]
fn PriceField(
    /// As for [`PriceFields`].
    plan: Memo<Option<Study>>,
    /// The price's.
    key: String,
) -> AnyView {
    let answers: Answers = expect_context();
    let key = StoredValue::new(key);
    let price = move || {
        plan.read()
            .as_ref()?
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
    let is_own = move || price().is_some_and(|price| price.source == OWN_FIGURE);
    let on_commit = move |text: String| {
        keep(answers, plan, &text, |amounts, amount| {
            amounts.prices.shift_remove(&key.get_value());
            amounts
                .prices
                .extend(amount.map(|amount| (key.get_value(), Value::Number(amount))));
        })
    };
    view! {
        <div class="row">
            <TextField label value on_commit />
            <span class="note">{move || if is_own() { "yours" } else { "assumed" }}</span>
        </div>
    }
    .into_any()
}
