//! The refits that the built-in lesion-level study states, for examples/refits.rs.

use crate::analysis::calibration::refit::{Shift, refit};
use crate::study::Profile;
use crate::study::figures::Quantity::{self, Cases, Deaths, Dwell, Incidence, Prevalence, Sojourn};
use crate::{Error, Study};

/// The name of each, the targets that it moves, and by how many times.
const SHIFTS: [(&str, &[Quantity], f64); 5] = [
    ("adenomas", &[Prevalence], 1.6),
    ("dwell", &[Dwell], 1.25),
    ("sojourn", &[Sojourn], 1.3),
    ("risk", &[Cases, Deaths, Incidence], 1.1),
    ("survival", &[Deaths], 1.1),
];

/// Prints the `[refits]` tables of a study that has a calibration for each natural history.
/// `only` names the one that is wanted, if not all are.
pub fn refits(Study(study): &Study, only: Option<&str>) -> Result<(), Error> {
    for (name, moved, times) in SHIFTS {
        if only.is_some_and(|only| only != name) {
            continue;
        }
        println!("\n[refits.\"natural_history.refit.{name}\"]");
        for Profile { id, .. } in Profile::listed(study) {
            let found = refit(study, &study.calibrations[&id], &Shift { moved, times })?;
            eprintln!("{name}, {id}: {:.2?} times", found.times);
            for (key, ends) in &found.refit {
                println!("\"{key}\" = {ends:?}");
            }
        }
    }
    Ok(())
}
