//! Whether a change is worth its cost, in words.

use crate::analysis::decision::frontier::TradeOff;
use crate::analysis::planning::questions::Worth;
use crate::report::{Framing, format};

/// The verdict and its reason, then any price that would turn it. It opens with the `subject`.
pub fn value(framing: &Framing, worth: &Worth, subject: &str) -> String {
    let money = |amount| format::rough_money(&framing.currency, amount);
    let unit = framing.unit.in_plain_words();
    let threshold = format::exact_money_in_words(&framing.currency, framing.threshold);
    let is_worth_it = worth.increment.net_benefit(framing.threshold) > 0.0;
    let verdict = if is_worth_it { "good" } else { "poor" };
    let reason = match worth.increment.trade_off() {
        TradeOff::Same => return "Over a lifetime it makes no difference.".to_string(),
        TradeOff::Dominant => "it gains health and, in the long run, saves money".to_string(),
        TradeOff::Dominated => "over a lifetime it loses health and costs more".to_string(),
        TradeOff::CostsPerGain(ratio) => format!(
            "each {unit} that it gains costs about {}, and one is valued at {threshold}",
            money(ratio)
        ),
        TradeOff::SavesPerLoss(ratio) => format!(
            "it saves about {} for each {unit} that it loses, and one is valued at {threshold}",
            money(ratio)
        ),
    };
    let price = match worth.prices {
        None => String::new(),
        Some([_, matching]) if matching < 0.0 => " Even a free test would be poor value.".into(),
        Some([now, matching]) => format!(
            " It is good value up to about {} a test, and costs {} now.",
            money(matching),
            framing.money(now),
        ),
    };
    format!("{subject} is {verdict} value: {reason}.{price}")
}

/// A sentence with a space before it, once there are draws.
pub fn chance(worth: &Worth) -> Option<String> {
    let chance = format::rough_chance(worth.chance?);
    Some(format!(" The chance that it is good value is {chance}."))
}
