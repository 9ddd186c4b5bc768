//! Whether a change is worth its cost, in words.

use std::ops::Range;

use crate::analysis::decision::frontier::TradeOff;
use crate::analysis::planning::questions::Worth;
use crate::report::{Framing, format};

/// The projection's own years may show the opposite, so a verdict says what it counts.
const IN_ALL: &str = "counting cancer care over whole lives";
/// The chances that are shown as 35% to 65%.
const CLOSE_CALL: Range<f64> = 0.325..0.675;

/// "good value" or "poor value", unless the draws are split. None where it makes no difference.
pub fn verdict(framing: &Framing, worth: &Worth) -> Option<&'static str> {
    match worth.increment.trade_off() {
        TradeOff::Same => None,
        _ if is_close_call(worth) => Some("a close call"),
        _ if worth.increment.net_benefit(framing.threshold) > 0.0 => Some("good value"),
        _ => Some("poor value"),
    }
}

fn is_close_call(worth: &Worth) -> bool {
    worth.chance.is_some_and(|it| CLOSE_CALL.contains(&it))
}

/// The verdict and its reason. It opens with the `subject`.
pub fn reasoned_verdict(framing: &Framing, worth: &Worth, subject: &str) -> String {
    let money = |amount| format::rough_money(&framing.currency, amount);
    let unit = framing.unit.in_plain_words();
    let threshold = format::exact_money_in_words(&framing.currency, framing.threshold);
    let valued = format!("this plan values one at {threshold}");
    let verdict = verdict(framing, worth).unwrap_or_default();
    let reason = match worth.increment.trade_off() {
        TradeOff::Same => return "Over a lifetime it makes no difference.".to_string(),
        TradeOff::Dominant | TradeOff::Dominated if is_close_call(worth) => {
            format!("it could be better or worse, {IN_ALL}")
        }
        TradeOff::Dominant => format!("it should gain health and save money, {IN_ALL}"),
        TradeOff::Dominated => format!("it loses health and costs more, {IN_ALL}"),
        TradeOff::CostsPerGain(ratio) => format!(
            "each {unit} that it gains costs about {}, and {valued}",
            money(ratio)
        ),
        TradeOff::SavesPerLoss(ratio) => format!(
            "it saves about {} for each {unit} that it loses, and {valued}",
            money(ratio)
        ),
    };
    format!("{subject} is {verdict}: {reason}.")
}

/// The same, and then any price that would turn it.
pub fn value(framing: &Framing, worth: &Worth, subject: &str) -> String {
    let verdict = reasoned_verdict(framing, worth, subject);
    if worth.increment.trade_off() == TradeOff::Same {
        return verdict;
    }
    let money = |amount| format::rough_money(&framing.currency, amount);
    let price = match worth.prices {
        None => String::new(),
        Some([_, matching]) if matching < 0.0 => " Even a free test would be poor value.".into(),
        Some([now, matching]) => format!(
            " It is good value up to about {} a test, and costs {} now.",
            money(matching),
            framing.money(now),
        ),
    };
    let persuasion = match worth.persuasion {
        Some(most) if most > 0.0 => format!(
            " It stays good value if persuading people costs up to about {} for each further \
             test taken.",
            money(most)
        ),
        _ => String::new(),
    };
    format!("{verdict}{price}{persuasion}")
}

/// A sentence, once there are draws.
pub fn chance(worth: &Worth) -> Option<String> {
    let chance = format::rough_chance(worth.chance?);
    Some(format!("The chance that it is good value is {chance}."))
}
