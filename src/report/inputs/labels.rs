//! The page's wording of errors and notes: labels for keys, and controls for flags.

use super::slider::entry;
use crate::error::{Setting, Wording};
use crate::study::{BUILT_IN, Study, Unit};

/// Names a study's parameters, and shows their values, as their fields on the page do.
pub struct Labels<'a>(pub &'a Study);

impl Wording for Labels<'_> {
    fn label(&self, key: &str) -> Option<&str> {
        let Self(study) = self;
        let label = study.parameters.get(key)?.label.as_str();
        let is_blank = label.trim().is_empty();
        if is_blank { None } else { Some(label) }
    }

    fn percentage(&self, key: &str, value: f64) -> Option<String> {
        let Self(study) = self;
        let unit = study.parameters.get(key)?.unit;
        (unit == Unit::Probability).then(|| entry(unit, value))
    }

    fn setting(&self, setting: Setting, example: &str) -> String {
        let control = control_label(setting);
        let is_typed = matches!(setting, Setting::Value | Setting::Rows | Setting::Unit);
        // The quotes around an example are for a shell, and so is a placeholder such as "BAND=".
        let example = example.trim_matches('"');
        let name = example.split('=').next().unwrap_or_default();
        let is_placeholder = setting == Setting::Value && name.chars().all(char::is_uppercase);
        if is_typed && !example.is_empty() && !is_placeholder {
            format!("under “{control}”: {example}")
        } else {
            format!("under “{control}”")
        }
    }
}

/// The label of the control that settles this on the page.
pub fn control_label(setting: Setting) -> &'static str {
    match setting {
        Setting::Sheet => "Sheets to read",
        Setting::Column => "What each column is",
        Setting::Value => "What each value means",
        Setting::Rows => "Only rows where",
        Setting::Unit => "Units",
        Setting::SkipHidden => "Leave out hidden rows and columns",
        Setting::Decimal => "Decimal mark",
        Setting::Encoding => "Encoding",
    }
}

/// A study's note may point to another as `"Japan plan" (japan-plan)`. The id is what the command
/// line takes, so the page leaves it out. A released study's text cannot itself be changed.
pub fn without_study_ids(text: &str) -> String {
    let mut text = text.to_string();
    for study in BUILT_IN {
        text = text.replace(&format!("\" ({})", study.id), "\"");
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::{Error, Phrase};
    use crate::import::typed_value;
    use crate::model;
    use crate::study::{BuiltIn, Value};
    use crate::testing::study;

    /// Why the study cannot have this value.
    fn refusal(study: &Study, key: &str, text: &str) -> Error {
        let mut changed = study.clone();
        typed_value(study, key, text)
            .and_then(|value| changed.set(key, value))
            .and_then(|()| model::check(&changed))
            .unwrap_err()
    }

    /// The errors that come of giving one parameter some bad values.
    fn refusals(study: &Study, key: &str) -> Vec<Error> {
        let mut errors = vec![refusal(study, key, "abc"), refusal(study, key, "-5000")];
        // The ends of a unit's bounds pass the first check, and may fail the model's.
        for end in study.parameters[key].unit.bounds() {
            let mut changed = study.clone();
            if changed.set(key, Value::Number(end)).is_ok()
                && let Err(error) = model::check(&changed)
            {
                errors.push(error);
            }
        }
        errors
    }

    #[test]
    fn the_page_uses_the_label_and_the_unit_of_the_field() {
        let japan = study("japan", &[]);
        let error = refusal(&japan, "tests.FIT.uptake", "1.2");
        assert_eq!(
            error.worded(&Labels(&japan)),
            "FIT participation is 120%, but must be from 0% to 100%"
        );
        assert_eq!(
            error.to_string(),
            "tests.FIT.uptake is 1.2, but must be a probability from 0 to 1 (0% to 100%)"
        );
    }

    #[test]
    fn no_refusal_of_any_input_shows_a_key() {
        for built_in in BUILT_IN {
            let study = study(built_in.id, &[]);
            for key in study.parameters.keys() {
                for error in refusals(&study, key) {
                    assert_shows_no_key(&error, &study);
                }
            }
        }
    }

    #[track_caller]
    fn assert_shows_no_key(error: &Error, study: &Study) {
        let words = error.worded(&Labels(study));
        let shows = |key: &String| key.contains('.') && words.contains(key.as_str());
        assert!(!study.parameters.keys().any(shows), "{words}");
        assert!(!words.contains("model."), "{words}");
    }

    #[test]
    fn no_refusal_of_several_inputs_together_shows_a_key() {
        for built_in in BUILT_IN {
            for end in [0, 1] {
                // Each input in turn goes to one end of its bounds, and stays there if it may.
                let mut study = study(built_in.id, &[]);
                for slot in 0..study.parameters.len() {
                    let mut changed = study.clone();
                    let value = Value::Number(study.parameters[slot].unit.bounds()[end]);
                    let outcome = changed.set(study.key(slot), value);
                    match outcome.and_then(|()| model::check(&changed)) {
                        Ok(()) => study = changed,
                        Err(error) => assert_shows_no_key(&error, &study),
                    }
                }
            }
        }
    }

    #[test]
    fn a_note_names_another_study_without_its_id() {
        let released = BuiltIn::find("japan").unwrap().revision(3).unwrap();
        let warning = without_study_ids(&released.warnings["No screening"]);
        assert!(warning.ends_with("use \"Japan plan\"."), "{warning}");
        assert_eq!(without_study_ids("Costs (us)"), "Costs (us)");
    }

    #[test]
    fn an_error_in_a_file_keeps_the_key_that_the_file_has() {
        let japan = study("japan", &[]);
        let error = refusal(&japan, "tests.FIT.uptake", "1.2").in_file("mine.toml");
        assert_eq!(error.worded(&Labels(&japan)), error.to_string());
    }

    #[test]
    fn a_setting_is_a_control() {
        let phrase = Phrase::from("choose one")
            .see(Setting::Column, "cost=HEADING")
            .then(", or some rows")
            .see(Setting::Rows, "\"Sex=F\"")
            .then(", or a band")
            .see(Setting::Value, "BAND=old");
        assert_eq!(
            phrase.worded(&Labels(&study("japan", &[]))),
            "choose one (under “What each column is”), \
             or some rows (under “Only rows where”: Sex=F), \
             or a band (under “What each value means”)"
        );
    }
}
