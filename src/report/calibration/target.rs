//! What a calibration target measures, in words.

use crate::report::{format, inputs};
use crate::study::figures::Target;
use crate::study::{Study, id_of};

/// "Cases per 1,000 · ages 40 to 85 · FIT 40-75, 1".
pub fn describe(study: &Study, target: &Target) -> String {
    let measure = &target.measure;
    let mut quantity = format::capitalised(&id_of(&measure.of));
    if let Some(per) = measure.per {
        quantity += &format!(" per {}", format::brief(per, 6));
    }

    let mut parts = vec![quantity];
    if let Some(lesion) = measure.lesion {
        parts.push(id_of(&lesion).replace('_', " "));
    }
    if let Some(stage) = &measure.stage {
        parts.push(format!("stage {stage}"));
    }
    parts.push(measure.sites.join(" + "));
    if let Some([from, to]) = measure.ages {
        parts.push(format!("ages {from} to {to}"));
    }
    parts.push(target.strategy.to_string());
    parts.push(inputs::listed(study, &target.set));

    parts.retain(|part| !part.is_empty());
    parts.join(" · ")
}
