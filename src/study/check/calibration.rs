//! Checks a calibration against the study that it is to fit.

use super::check_figure;
use crate::error::{Allowed, Error, Key, Result};
use crate::limits;
use crate::study::Study;
use crate::study::figures::{Calibration, Target};

/// A gap is divided by its target's scale, which must therefore stay clear of zero.
const LEAST_SCALE: f64 = 1e-12;

impl Study {
    /// Refuses a calibration whose changes, bounds or targets do not suit this study.
    pub fn check_calibration(&self, calibration: &Calibration) -> Result<()> {
        self.check_changes(&calibration.set)?;
        for (key, &bounds) in &calibration.bounds {
            self.check_bounds(key, bounds)?;
        }
        for (index, target) in calibration.targets.iter().enumerate() {
            self.check_target(target)
                .map_err(|error| error.at(format!("target {}", index + 1)))?;
        }
        Ok(())
    }

    fn check_bounds(&self, key: &str, [low, high]: [f64; 2]) -> Result<()> {
        let unit = self.parameters[self.slot(key)?].unit;
        let key = Key(key);
        if unit.is_discrete() {
            let problem = " is a whole number or a choice, and cannot be calibrated";
            return Err(Error::saying(key.then(problem)));
        }
        unit.check(key.part("the lower bound"), low)?;
        unit.check(key.part("the upper bound"), high)?;
        if low >= high {
            let what = key.part("the upper bound");
            return Err(Error::not_allowed(what, high, Allowed::Above(low)));
        }
        Ok(())
    }

    fn check_target(&self, target: &Target) -> Result<()> {
        self.check_changes(&target.set)?;
        self.recognise(&target.strategy)?;
        check_figure("the value", target.value)?;
        if let Some(per) = target.measure.per {
            check_figure("per", per)?;
        }
        if let Some(scale) = target.scale
            && !(LEAST_SCALE..=limits::MONEY).contains(&scale)
        {
            return Err(Error::not_allowed("the scale", scale, Allowed::Above(0.0)));
        }
        Ok(())
    }
}
