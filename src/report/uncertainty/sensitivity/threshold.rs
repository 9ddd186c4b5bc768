//! What a threshold search found, in words.

use crate::analysis::uncertainty::dsa::{Switch, ThresholdSearch};
use crate::report::{Framing, inputs};
use crate::study::Study;

/// Over which values of one input the best strategy stays the best, and what takes over beyond.
pub fn threshold(framing: &Framing, study: &Study, search: &ThresholdSearch) -> String {
    let threshold = framing.at_threshold();
    let best = &framing.labels[search.best];
    let input = &study.parameters[search.slot].label;
    let shown = |value| inputs::shown(study, search.slot, value);

    let values = match (search.below, search.above) {
        (Some(below), Some(above)) => {
            format!("from {} to {}", shown(below.value), shown(above.value))
        }
        (Some(below), None) => format!("at least {}", shown(below.value)),
        (None, Some(above)) => format!("at most {}", shown(above.value)),
        (None, None) => {
            let [low, high] = search.range.map(shown);
            return format!(
                "At {threshold}, no value of “{input}” from {low} to {high} changes the choice: \
                 “{best}” stays the best."
            );
        }
    };
    let mut text =
        format!("At {threshold}, “{best}” stays the best choice while “{input}” is {values}.");
    let successor = |switch: Switch| &framing.labels[switch.then_best];
    if let Some(below) = search.below {
        text += &format!(" Below that, “{}” is best.", successor(below));
    }
    if let Some(above) = search.above {
        text += &format!(" Above that, “{}” is best.", successor(above));
    }
    text
}
