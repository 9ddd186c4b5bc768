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

/// One number of a [`Workload`], as a form shows and changes it.
#[derive(Clone, Copy)]
pub struct WorkloadField {
    pub label: &'static str,
    pub get: fn(&Workload) -> f64,
    pub set: fn(&mut Workload, f64),
}

impl Workload {
    /// Each of its numbers, in the order of the page.
    pub const FIELDS: [WorkloadField; 4] = [
        WorkloadField {
            label: "Sigmoidoscopies a year per nurse endoscopist",
            get: |workload| workload.sigmoidoscopies_per_nurse,
            set: |workload, procedures| workload.sigmoidoscopies_per_nurse = procedures,
        },
        WorkloadField {
            label: "Colonoscopies a year per consultant",
            get: |workload| workload.colonoscopies_per_consultant,
            set: |workload, procedures| workload.colonoscopies_per_consultant = procedures,
        },
        WorkloadField {
            label: "Sigmoidoscopies a year per unit",
            get: |workload| workload.sigmoidoscopies_per_unit,
            set: |workload, procedures| workload.sigmoidoscopies_per_unit = procedures,
        },
        WorkloadField {
            label: "Colonoscopies a year per unit",
            get: |workload| workload.colonoscopies_per_unit,
            set: |workload, procedures| workload.colonoscopies_per_unit = procedures,
        },
    ];

    /// Refuses a workload under one procedure a year, or an absurdly large one.
    pub fn check(&self) -> Result<()> {
        for field in Self::FIELDS {
            let procedures = (field.get)(self);
            limits::check_number(field.label, procedures, 1.0, MOST_PROCEDURES)?;
        }
        Ok(())
    }
}
