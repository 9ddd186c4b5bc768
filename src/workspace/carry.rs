//! Carries a user's edits over from one study to another: to a later revision, or to a new fit.

use super::patch::Patch;
use super::rebuild::from_json;
use crate::error::Result;
use crate::study::{Study, to_json};

/// Makes in `later` the edits that turned `earlier` into `edited`. Where both changed a thing, the
/// user's edit stands. Edits of a parameter that `later` no longer has are dropped.
pub fn carry_over(earlier: &Study, edited: &Study, later: &Study) -> Result<Study> {
    let has_gone =
        |key: &str| earlier.parameters.contains_key(key) && !later.parameters.contains_key(key);
    let json_of = |study: &Study| {
        let mut study = study.without_changes();
        study.parameters.retain(|key, _| !has_gone(key));
        to_json(&study)
    };
    let mut json = to_json(later)?;
    if edited.population != earlier.population {
        // A patch would mix the user's people with the later study's men and first age.
        json["population"] = to_json(&edited.population)?;
    }
    Patch::between(&json_of(earlier)?, &json_of(edited)?).apply(&mut json);

    // What-if values go on last, so that Reset leads to the later study's own.
    let mut what_ifs = edited.present_scenario("");
    what_ifs.set.retain(|key, _| !has_gone(key));
    from_json(&json)?.in_scenario(&what_ifs)
}
