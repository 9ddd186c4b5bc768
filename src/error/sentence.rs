//! Turns an error into a sentence.

use super::number::in_figures;
use super::phrase::Phrase;
use super::problem::{Allowed, Fault, Found, Place, Problem};
use super::wording::{Setting, Wording};

/// With more known names than this, a message gives only the nearest.
const MOST_LISTED: usize = 12;
/// The most characters of a user's text that a message repeats.
const LONGEST_EXCERPT: usize = 80;

/// A file names its parameters by key, so an error in one must too, wherever it is shown.
struct InFile<'a>(&'a dyn Wording);

impl Wording for InFile<'_> {
    fn label(&self, _key: &str) -> Option<&str> {
        None
    }

    fn percentage(&self, _key: &str, _value: f64) -> Option<String> {
        None
    }

    fn setting(&self, setting: Setting, example: &str) -> String {
        self.0.setting(setting, example)
    }
}

/// Each place, then the problem, with colons between them.
pub(super) fn sentence(fault: &Fault, wording: &dyn Wording) -> String {
    let is_file = |place: &Place| matches!(place, Place::File(_));
    let in_file = InFile(wording);
    let wording: &dyn Wording = if fault.places.iter().any(is_file) {
        &in_file
    } else {
        wording
    };

    let mut parts = Vec::new();
    for place in &fault.places {
        match place {
            // Someone who knows the parameter by its label has never seen the model's fields.
            Place::Field(_) if is_labelled(&fault.problem, wording) => {}
            Place::File(name) | Place::Field(name) => parts.push(name.clone()),
            Place::Other(phrase) => parts.push(phrase.worded(wording)),
        }
    }
    parts.push(match &fault.problem {
        Problem::NotAllowed {
            what,
            found,
            allowed,
        } => not_allowed(what, found, allowed, wording),
        Problem::Unknown { what, found, known } => unknown(what, found, known),
        Problem::Other(phrase) => phrase.worded(wording),
    });
    parts.join(": ")
}

fn is_labelled(problem: &Problem, wording: &dyn Wording) -> bool {
    let Problem::NotAllowed { what, .. } = problem else {
        return false;
    };
    let label = what.parameter().and_then(|key| wording.label(key));
    label.is_some()
}

fn not_allowed(what: &Phrase, found: &Found, allowed: &Allowed, wording: &dyn Wording) -> String {
    let percentage = |value: f64| wording.percentage(what.parameter()?, value);
    let shown = |value: f64| percentage(value).unwrap_or_else(|| in_figures(value));
    let found = match found {
        Found::Number(value) => {
            // Rounding must not make it look like the limit that it is beyond.
            let looks_the_same = |limit: &f64| limit != value && shown(*limit) == shown(*value);
            match allowed.limits().into_iter().find(looks_the_same) {
                Some(limit) if *value > limit => format!("just over {}", shown(limit)),
                Some(limit) => format!("just under {}", shown(limit)),
                None => shown(*value),
            }
        }
        Found::Range { low, high } => format!("{} to {}", shown(*low), shown(*high)),
        Found::Text(text) => text.clone(),
    };
    let allowed = match allowed {
        Allowed::Probability => match percentage(1.0) {
            Some(_) => "from 0% to 100%".to_string(),
            None => "a probability from 0 to 1 (0% to 100%)".to_string(),
        },
        Allowed::Range { kind, low, high } => {
            let range = format!("from {} to {}", shown(*low), shown(*high));
            match kind {
                Some(kind) => format!("{kind} {range}"),
                None => range,
            }
        }
        Allowed::Above(least) => format!("above {}", shown(*least)),
        Allowed::OneOf(names) => format!("one of {}", names.join(", ")),
        Allowed::Described(rule) => rule.worded(wording),
    };
    let what = what.worded(wording);
    format!("{what} is {}, but must be {allowed}", excerpt(&found))
}

fn unknown(what: &str, found: &str, known: &[String]) -> String {
    let typed = found.to_lowercase();
    let distance = |name: &&String| strsim::levenshtein(&typed, &name.to_lowercase());
    let hint = match known.iter().min_by_key(distance) {
        None => "there are none".to_string(),
        Some(_) if known.len() <= MOST_LISTED => format!("choose from {}", known.join(", ")),
        Some(nearest) => format!("the nearest is \"{nearest}\""),
    };
    format!("unknown {what} \"{found}\": {hint}")
}

/// The start of a user's text, so that a message stays readable whatever was typed.
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(LONGEST_EXCERPT) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None if text.is_empty() => "empty".to_string(),
        None => text.to_string(),
    }
}
