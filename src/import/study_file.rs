//! A whole study, from a TOML file that a user gives.

use super::file::decode;
use crate::error::{Error, Result, in_figures};
use crate::study::Study;
use crate::{limits, model};

/// The study in a file of any encoding. One that its model could not run is refused.
pub fn study_file(bytes: &[u8]) -> Result<Study> {
    if bytes.len() > limits::STUDY_BYTES {
        return Err(Error::not_allowed(
            "the size of the study in bytes",
            bytes.len(),
            format!("at most {}", in_figures(limits::STUDY_BYTES as f64)),
        ));
    }
    let text = decode(bytes)?;
    let study = Study::from_toml(&text)?;
    model::check(&study)?;
    Ok(study)
}
