//! How long someone waits for their next colonoscopy, by what the last two took out.

use crate::error::Result;
use crate::limits;
use crate::model::lesion::class::LesionClass;
use crate::study::natural_history::LesionSurveillanceSpec;
use crate::study::{Resolver, Unit};

/// This many adenomas are a high-risk finding, however small they are.
const HIGH_RISK_COUNT: usize = 3;
/// This many still shorten the wait after the next colonoscopy.
const LASTING_RISK_COUNT: usize = 5;
/// This many have an interval of their own.
const MANY: usize = 11;
/// In years.
const LONGEST_INTERVAL: usize = 30;

/// What one endoscopy took out.
#[derive(Debug, Clone, Copy, Default)]
pub struct Adenomas {
    pub count: usize,
    /// Whether any was 10 mm or more.
    pub any_large: bool,
}

impl Adenomas {
    /// Counts one more, of this class.
    #[inline(always)]
    pub fn add(&mut self, class: LesionClass) {
        self.count += 1;
        self.any_large |= class == LesionClass::Large;
    }

    /// The findings of two endoscopies, taken as one.
    pub fn together_with(self, other: Self) -> Self {
        Self {
            count: self.count + other.count,
            any_large: self.any_large || other.any_large,
        }
    }

    /// Whether nothing was found.
    pub fn is_empty(self) -> bool {
        self.count == 0
    }

    /// Whether there were three or more, or a large one.
    pub fn is_high_risk(self) -> bool {
        self.count >= HIGH_RISK_COUNT || self.any_large
    }
}

/// Years to the next colonoscopy. [`LesionSurveillanceSpec`] says when each applies.
#[derive(PartialEq)]
pub struct Surveillance {
    after_none: usize,
    after_low: usize,
    after_high: usize,
    after_many: usize,
    after_earlier_high: usize,
}

impl Surveillance {
    /// Reads `[model.lesion.surveillance]`.
    pub(super) fn resolve(resolver: &Resolver<f64>, spec: &LesionSurveillanceSpec) -> Result<Self> {
        let years = |input| -> Result<usize> {
            let years =
                resolver.whole_number("model.lesion.surveillance", input, Unit::Years, &[])?;
            limits::check(
                "a surveillance interval in years",
                years,
                1,
                LONGEST_INTERVAL,
            )?;
            Ok(years)
        };
        Ok(Self {
            after_none: years(&spec.after_none)?,
            after_low: years(&spec.after_low)?,
            after_high: years(&spec.after_high)?,
            after_many: years(&spec.after_many)?,
            after_earlier_high: years(&spec.after_earlier_high)?,
        })
    }

    /// Years to the next colonoscopy, from the findings of the latest and of the one before it.
    #[inline]
    pub fn interval(&self, latest: Adenomas, earlier: Adenomas) -> usize {
        let usual = if latest.is_empty() {
            self.after_none
        } else if latest.count >= MANY {
            self.after_many
        } else if latest.is_high_risk() {
            self.after_high
        } else {
            self.after_low
        };
        if earlier.count >= LASTING_RISK_COUNT || earlier.any_large {
            usual.min(self.after_earlier_high)
        } else {
            usual
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::Study;

    const ONE_LARGE: Adenomas = Adenomas {
        count: 1,
        any_large: true,
    };

    fn small(count: usize) -> Adenomas {
        let any_large = false;
        Adenomas { count, any_large }
    }

    #[test]
    fn surveillance_follows_table_8_of_the_report() {
        let study = Study::built_in("us").unwrap();
        let spec = &study.model.lesion.as_ref().unwrap().surveillance;
        let rules = Surveillance::resolve(&Resolver::new(&study, &study.values()), spec).unwrap();

        let latest = [small(0), small(2), small(3), ONE_LARGE, small(11)];
        let intervals_after = |earlier| latest.map(|latest| rules.interval(latest, earlier));
        assert_eq!(intervals_after(small(4)), [10, 7, 3, 3, 1]);
        assert_eq!(intervals_after(small(5)), [5, 5, 3, 3, 1]);
        assert_eq!(intervals_after(ONE_LARGE), [5, 5, 3, 3, 1]);
    }
}
