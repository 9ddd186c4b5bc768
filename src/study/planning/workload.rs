//! How much endoscopy a member of staff or a unit can do, which turns demand into capacity.

use serde::{Deserialize, Serialize};

use crate::error::Result;
use crate::limits;

/// The most procedures a year that a workload may state.
const MOST_PROCEDURES: f64 = 1e6;

/// Procedures a year for each whole-time member of staff and each endoscopy unit.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Workload {
    pub sigmoidoscopies_per_nurse: f64,
    pub colonoscopies_per_consultant: f64,
    pub sigmoidoscopies_per_unit: f64,
    pub colonoscopies_per_unit: f64,
}

impl Default for Workload {
    /// Derived from Table 5 of Tappenden et al., Gut 2007;56:677-684.
    fn default() -> Self {
        Self {
            sigmoidoscopies_per_nurse: 3130.0,
            colonoscopies_per_consultant: 1570.0,
            sigmoidoscopies_per_unit: 9000.0,
            colonoscopies_per_unit: 4200.0,
        }
    }
}

impl Workload {
    /// Each workload with its label, so that a form can show and change it.
    pub fn fields(&mut self) -> [(&'static str, &mut f64); 4] {
        [
            (
                "Sigmoidoscopies a year per nurse endoscopist",
                &mut self.sigmoidoscopies_per_nurse,
            ),
            (
                "Colonoscopies a year per consultant",
                &mut self.colonoscopies_per_consultant,
            ),
            (
                "Sigmoidoscopies a year per unit",
                &mut self.sigmoidoscopies_per_unit,
            ),
            (
                "Colonoscopies a year per unit",
                &mut self.colonoscopies_per_unit,
            ),
        ]
    }

    /// Refuses a workload under one procedure a year, or an absurdly large one.
    pub fn check(&self) -> Result<()> {
        let mut copy = self.clone();
        for (label, procedures) in copy.fields() {
            limits::check_number(label, *procedures, 1.0, MOST_PROCEDURES)?;
        }
        Ok(())
    }
}
