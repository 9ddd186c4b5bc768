//! Which what-ifs leave the past as it was.
//!
//! A what-if about screening is a policy, and begins in a projection's first year. One about the
//! disease or a price is a belief about the world. It holds in every year, and for the programme so
//! far too, or it would pass for an effect of the switch.

use super::usage::usage;
use super::{lesion, programme, transition};
use crate::error::Result;
use crate::study::{Group, Resolver, Study};

/// The slots of the what-ifs about screening: participation, the tests, and who is called back.
fn changes_to_screening(study: &Study) -> Result<Vec<usize>> {
    let values = study.values();
    let for_screening = Resolver::new(study, &values);
    if study.model.lesion.is_some() {
        lesion::read_screening(&for_screening)?;
    } else {
        transition::read_screening(&for_screening)?;
    }
    let for_setting = Resolver::new(study, &values);
    programme::read_setting(&for_setting)?;

    let is_screening = for_screening.used();
    let is_setting = for_setting.used();
    let mut slots = Vec::new();
    for (slot, parameter) in study.parameters.values().enumerate() {
        let is_about_world = is_setting[slot] || parameter.role.group == Group::NaturalHistory;
        if parameter.is_changed() && is_screening[slot] && !is_about_world {
            slots.push(slot);
        }
    }
    Ok(slots)
}

/// The slots of the other what-ifs that change what happens to people.
pub fn changes_to_disease(study: &Study) -> Result<Vec<usize>> {
    let to_screening = changes_to_screening(study)?;
    let is_simulated = &usage(study)?.simulation;
    // A projection has everyone, from the age at which the model begins.
    let start_age = study.slot("cohort.start_age")?;
    let mut slots = Vec::new();
    for (slot, parameter) in study.parameters.values().enumerate() {
        let is_other = slot != start_age && !to_screening.contains(&slot);
        if parameter.is_changed() && is_simulated[slot] && is_other {
            slots.push(slot);
        }
    }
    Ok(slots)
}

/// The study with screening as it has been so far: at its own values, and with any uptake that the
/// programme so far states.
pub fn as_so_far(study: &Study) -> Result<Study> {
    let mut past = study.clone();
    for slot in changes_to_screening(study)? {
        let parameter = &mut past.parameters[slot];
        parameter.change(parameter.base_value().clone());
    }
    if let Some(current) = &study.projection.current
        && let Some(uptake) = current.uptake
    {
        past.set_uptake_of(&current.strategy, uptake)
            .map_err(|error| error.at("the participation so far"))?;
    }
    Ok(past)
}
