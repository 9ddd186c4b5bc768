//! A study's numbers as one list: the parameters in order, then the cells of each table.
//!
//! A place in this list is called a slot. Sliders, the PSA, sensitivity analyses and calibration
//! all work by putting other numbers into some slots.

use super::Study;
use super::names::find;
use super::parameter::Parameter;
use crate::error::Result;

impl Study {
    /// Every number that a model can read, by slot.
    pub fn values(&self) -> Vec<f64> {
        let mut values: Vec<f64> = self.parameters.values().map(Parameter::number).collect();
        for table in self.tables.values() {
            values.extend_from_slice(&table.values);
        }
        values
    }

    /// The slot of each table's first cell.
    pub fn table_offsets(&self) -> Vec<usize> {
        let mut offsets = Vec::with_capacity(self.tables.len());
        let mut next_slot = self.parameters.len();
        for table in self.tables.values() {
            offsets.push(next_slot);
            next_slot += table.values.len();
        }
        offsets
    }

    /// The slot of the parameter with this key, in any letter case.
    pub fn slot(&self, key: &str) -> Result<usize> {
        find("parameter", key, self.parameters.keys())
    }

    /// The key of the parameter in this slot. Empty for a table's cell.
    pub fn key(&self, slot: usize) -> &str {
        self.parameters.get_index(slot).map_or("", |(key, _)| key)
    }
}
