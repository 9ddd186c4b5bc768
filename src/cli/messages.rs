//! Notes, warnings and errors. They go to stderr, so that stdout holds only the results.

use std::fmt::Display;
use std::io::Write;

use crate::model;
use crate::study::Study;

/// Writes one line, such as "warning: ...", and carries on if nobody is listening.
pub fn tell(kind: &str, message: impl Display) {
    let _ = writeln!(std::io::stderr(), "{kind}: {message}");
}

/// Gives the cautions about a study's strategies, and the flag that would count their first
/// screens if those come too early.
pub fn warn_about_strategies(study: &Study) {
    for caution in model::grouped_cautions(study, ToString::to_string) {
        tell("warning", caution);
    }
    if let Some(age) = model::earlier_start_age(study, &study.strategies) {
        let advice = format!("to move the start age, add --set cohort.start_age={age}");
        tell("note", advice);
    }
}
