//! Checks the parameter table, with what ties its rows to each other and to the kept sets.

use crate::error::{Error, Key, Result};
use crate::limits;
use crate::study::Study;
use crate::study::family::Family;

impl Study {
    /// Each row must be sound in itself, and have whatever its distribution draws on.
    pub(super) fn check_parameters(&self) -> Result<()> {
        for (slot, (key, parameter)) in self.parameters.iter().enumerate() {
            parameter.check(key)?;
            if parameter.distribution == Family::Kept {
                self.check_is_kept(key)?;
            }
            if let Some(anchor) = &parameter.anchor {
                self.check_anchor(slot, anchor)?;
            }
        }
        Ok(())
    }

    /// Each kept set must have a value for each of the keys, within that parameter's unit.
    pub(super) fn check_kept_sets(&self) -> Result<()> {
        let keys = &self.kept_sets.keys;
        for (index, row) in self.kept_sets.rows.iter().enumerate() {
            let number = index + 1;
            let what = format!("the length of kept set {number}");
            limits::check(&what, row.len(), keys.len(), keys.len())?;
            for (key, &value) in keys.iter().zip(row) {
                let unit = self.parameters[self.slot(key)?].unit;
                unit.check(format_args!("{key} in kept set {number}"), value)?;
            }
        }
        Ok(())
    }

    fn check_is_kept(&self, key: &str) -> Result<()> {
        let sets = &self.kept_sets;
        let is_listed = sets.keys.iter().any(|kept| kept == key);
        if is_listed && !sets.rows.is_empty() {
            return Ok(());
        }
        let problem = " is not among the kept sets: calibrate it by sampling first";
        Err(Error::saying(Key(key).then(problem)))
    }

    /// The PSA draws parameters in order, so an anchor must come before what is anchored to it.
    fn check_anchor(&self, slot: usize, anchor: &str) -> Result<()> {
        let what = Key(self.key(slot)).part("the anchor");
        let anchor_slot = match self.slot(anchor) {
            Ok(found) => found,
            Err(error) => return Err(error.at(what)),
        };
        let has_same_unit = self.parameters[anchor_slot].unit == self.parameters[slot].unit;
        if anchor_slot < slot && has_same_unit {
            return Ok(());
        }
        let allowed = "an earlier parameter with the same unit";
        Err(Error::not_allowed(what, anchor, allowed))
    }
}
