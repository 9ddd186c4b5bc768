//! Other natural histories that fit the calibration targets, and the way between them.
//!
//! Calibrated inputs cannot be drawn one by one: only some combinations fit. So a study states a
//! few ways in which they can move together. Each has a parameter of its own, its *position*, which
//! is 0 at the study's values, and -1 and 1 at two other calibrations. The PSA draws the positions.

use super::Study;
use super::ordered::Ordered;
use super::role::Group;
use super::unit::Unit;
use crate::error::{Allowed, Error, Key, Result};
use crate::limits;
use crate::numeric::Scalar;

/// A refit multiplies no input by more than this, nor divides it by more.
const MOST_TIMES: f64 = 1000.0;

/// By key: what an input is multiplied by at the positions -1 and 1. To a coefficient, which may
/// have either sign, they are added instead.
pub type Refit = Ordered<[f64; 2]>;

/// An input's value at any position. Beyond -1 and 1 it carries on at the same rate.
pub(super) fn moved<S: Scalar>(value: S, unit: Unit, [low, high]: [f64; 2], position: S) -> S {
    let towards_low = (S::zero() - position).greatest(S::zero());
    let towards_high = position.greatest(S::zero());
    let moved = if unit == Unit::Coefficient {
        value + towards_low * S::from(low) + towards_high * S::from(high)
    } else {
        value * S::from(low).power(towards_low) * S::from(high).power(towards_high)
    };
    let [least, most] = unit.bounds();
    moved.greatest(S::from(least)).least(S::from(most))
}

impl Study {
    /// Refuses a refit without a position, or one that moves what it cannot.
    pub(super) fn check_refits(&self) -> Result<()> {
        limits::check("the number of refits", self.refits.len(), 0, limits::REFITS)?;
        for (position, refit) in self.refits.iter() {
            self.check_refit(position, refit)
                .map_err(|error| error.at(format!("refit \"{position}\"")))?;
        }
        Ok(())
    }

    fn check_refit(&self, position: &str, refit: &Refit) -> Result<()> {
        if self.unit_in_natural_history(position)? != Unit::Coefficient {
            let problem = " is its position, and so must be a coefficient";
            return Err(Error::saying(Key(position).then(problem)));
        }
        for (key, ends) in refit {
            let unit = self.unit_in_natural_history(key)?;
            if unit.is_discrete() || self.refits.contains_key(key) {
                let problem = " is a whole number, a choice or a position, and cannot be moved";
                return Err(Error::saying(Key(key).then(problem)));
            }
            let [least, most] = match unit {
                Unit::Coefficient => unit.bounds(),
                _ => [1.0 / MOST_TIMES, MOST_TIMES],
            };
            for &end in ends {
                if !(least..=most).contains(&end) {
                    let allowed = Allowed::Range {
                        kind: None,
                        low: least,
                        high: most,
                    };
                    return Err(Error::not_allowed(
                        Key(key).part("the change"),
                        end,
                        allowed,
                    ));
                }
            }
        }
        Ok(())
    }

    fn unit_in_natural_history(&self, key: &str) -> Result<Unit> {
        let Some(parameter) = self.parameters.get(key) else {
            let known = self.parameters.keys().map(String::as_str);
            return Err(Error::unknown("parameter", key, known));
        };
        if parameter.role.group != Group::NaturalHistory {
            let problem = " is no part of the natural history";
            return Err(Error::saying(Key(key).then(problem)));
        }
        Ok(parameter.unit)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::Resolver;

    const DWELL: &str = "natural_history.refit.dwell";
    const RATE: &str = "natural_history.medium.to_medium";
    const SLOPE: &str = "natural_history.medium.growth_age_slope";

    /// The US study with one refit more, at this position.
    fn with_refit(position: f64, refit: &str) -> Result<Study> {
        Study::from_toml(&format!(
            "format = 1\nextends = {{ id = 'us', revision = 3 }}\n\
             parameters.'{RATE}'.value = 0.04\nparameters.'{SLOPE}'.value = 0.03\n\
             [parameters.'{DWELL}']\nlabel = 'Dwell'\nvalue = {position}\n\
             unit = 'coefficient'\nevidence = 'assumed'\nsource = 'A test'\n\
             [refits.'{DWELL}']\n{refit}"
        ))
    }

    #[test]
    fn a_rate_is_multiplied_and_a_slope_is_added_to() {
        let refit = format!("'{RATE}' = [4, 0.5]\n'{SLOPE}' = [-0.02, 0.01]");
        for (position, rate, slope) in [
            (0.0, 0.04, 0.03),
            (-1.0, 0.16, 0.01),
            (-0.5, 0.08, 0.02),
            (2.0, 0.01, 0.05),
        ] {
            let study = with_refit(position, &refit).unwrap();
            let values = study.values();
            let resolver = Resolver::new(&study, &values);
            let read = |key| resolver.parameter(key, Unit::Coefficient).unwrap();
            assert!((read(RATE) - rate).abs() < 1e-12, "{position}");
            assert!((read(SLOPE) - slope).abs() < 1e-12, "{position}");
            assert!(resolver.used()[study.slot(DWELL).unwrap()]);
        }
    }

    #[test]
    fn a_fault_is_named() {
        for (refit, fault) in [
            (format!("'{RATE}' = [0, 2]"), "the change"),
            (format!("'{RATE}' = [nan, 2]"), "the change"),
            (format!("'{DWELL}' = [1, 1]"), "cannot be moved"),
            (
                "'natural_history.profile' = [1, 1]".into(),
                "cannot be moved",
            ),
            ("'tests.FIT.cost' = [1, 2]".into(), "natural history"),
            (
                "'natural_history.pace' = [1, 2]".into(),
                "natural_history.pace",
            ),
        ] {
            let error = with_refit(0.0, &refit).unwrap_err().to_string();
            assert!(error.contains(DWELL) && error.contains(fault), "{error}");
        }
    }
}
