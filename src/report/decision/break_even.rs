//! What it would take for one strategy to match another, in sentences.

use crate::analysis::decision::break_even::{BreakEven, Participation};
use crate::analysis::decision::frontier::Point;
use crate::report::{Block, Framing, format};
use crate::study::Study;

/// Effects are given for this many people.
const PEOPLE: f64 = 1000.0;

/// How the two stand now, then the price, and then the participation.
pub fn break_even(framing: &Framing, study: &Study, result: &BreakEven) -> Vec<Block> {
    let Point { cost, effect } = result.increment;
    let mut sentences = vec![
        format!(
            "Against “{}”, “{}” costs {} a person {}, and {} {} {} per 1,000 people, over \
             their lifetimes.",
            study.describe(&result.standard),
            study.describe(&result.challenger),
            framing.money(cost.abs()),
            more_or_less(cost),
            format::gains_or_loses(effect),
            format::significant(effect.abs() * PEOPLE, 2),
            framing.unit.plural,
        ),
        price(framing, result),
    ];
    sentences.push(match &result.participation {
        Some(needed) => participation(framing, needed),
        None => "Its participation varies with age, so no one figure can be given for that.".into(),
    });
    sentences.into_iter().map(Block::Finding).collect()
}

fn more_or_less(extra_cost: f64) -> &'static str {
    if extra_cost < 0.0 { "less" } else { "more" }
}

fn price(framing: &Framing, result: &BreakEven) -> String {
    let at_threshold = framing.at_threshold();
    let now = framing.money(result.price);
    match result.matching_price(framing.threshold) {
        None => "Price: nobody takes the test, so its price makes no difference.".into(),
        Some(price) if price < 0.0 => format!(
            "Price: even a free test would be worse value, at {at_threshold}. It costs {now} now."
        ),
        Some(price) => format!(
            "Price: it is as good value, at {at_threshold}, if a test costs up to {}. It costs \
             {now} now.",
            framing.money(price),
        ),
    }
}

fn participation(framing: &Framing, needed: &Participation) -> String {
    let unit = framing.unit.plural;
    let now = format::participation(needed.now);
    let Point { cost, effect } = needed.increment;
    if needed.does_match {
        let more_or_less = more_or_less(cost);
        format!(
            "Participation: it gives as many {unit} if {} take each test, against {now} now. It \
             would then cost {} a person {more_or_less} than the other.",
            format::percent(needed.needed, 0),
            framing.money(cost.abs()),
        )
    } else if effect < 0.0 {
        format!(
            "Participation: even if everyone took each test, against {now} now, it would give {} \
             fewer {unit} per 1,000 people.",
            format::significant(effect.abs() * PEOPLE, 2),
        )
    } else {
        format!("Participation: it gives more {unit} even if nobody takes this test.")
    }
}
