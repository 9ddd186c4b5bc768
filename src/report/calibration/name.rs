//! What a calibration is called on the page. Its name in the study file is only a key.

use crate::error::counted;
use crate::import::IMPORTED_CALIBRATION;
use crate::study::Study;

/// The study's calibration with this key, by the inputs that it fits.
pub fn name(study: &Study, key: &str) -> String {
    if key == IMPORTED_CALIBRATION {
        return "Those for your imported targets".to_string();
    }
    let fitted = study.calibrations[key].bounds.keys();
    let inputs = fitted.filter_map(|key| study.parameters.get(key));
    match Vec::from_iter(inputs.map(|input| &input.label))[..] {
        [] => "None chosen yet".to_string(),
        [only] => only.clone(),
        [first, ref others @ ..] => {
            let others = counted(others.len(), "other input", "other inputs");
            format!("{first}, and {others}")
        }
    }
}

#[cfg(test)]
mod tests {
    use indexmap::IndexSet;

    use super::*;
    use crate::study::BUILT_IN;
    use crate::testing::study;

    #[test]
    fn a_calibration_is_named_by_its_inputs_and_not_by_its_key() {
        assert_eq!(
            name(&study("england", &[]), "illegible_inputs"),
            "FOBT sensitivity, cancer, and 7 other inputs"
        );
        for study in BUILT_IN.map(|built_in| study(built_in.id, &[])) {
            let keys = study.calibrations.keys();
            let names: IndexSet<String> = keys.map(|key| name(&study, key)).collect();
            assert_eq!(names.len(), study.calibrations.len(), "{names:?}");
        }
    }
}
