//! A study's numbers as one list: the parameters in order, then the cells of each table.
//!
//! A place in this list is called a slot. Sliders, the PSA, sensitivity analyses and calibration
//! all work by putting other numbers into some slots.

use std::sync::Arc;

use super::Study;
use super::names::find;
use super::parameter::Parameter;
use super::value::Value;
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

    /// Puts this number in a slot, as the study's own. If the slot has a what-if, the study's own
    /// value moves by as much as that does.
    pub fn shift_to(&mut self, slot: usize, number: f64) {
        let Some((_, parameter)) = self.parameters.get_index_mut(slot) else {
            let offsets = self.table_offsets();
            let table = offsets.partition_point(|&first| first <= slot) - 1;
            Arc::make_mut(&mut self.tables)[table].values[slot - offsets[table]] = number;
            return;
        };
        if let Some((option, _)) = parameter.options.get_index(number as usize) {
            parameter.value = Value::Choice(option.clone());
            parameter.base = None;
            return;
        }
        let shift = number - parameter.number();
        parameter.value = Value::Number(number);
        if let Some(Value::Number(base)) = &mut parameter.base {
            *base = parameter.unit.clamp(*base + shift);
        }
    }

    /// Whether both have the same model, tables and slots, whatever their parameters' values are.
    pub fn differs_only_in_values(&self, other: &Self) -> bool {
        let is_alike = |(one, other): (&Parameter, &Parameter)| {
            one.unit == other.unit && one.options == other.options
        };
        let mut pairs = self.parameters.values().zip(other.parameters.values());
        is_same(&self.model, &other.model)
            && is_same(&self.tests, &other.tests)
            && is_same(&self.tables, &other.tables)
            && is_same(&self.refits, &other.refits)
            && self.parameters.keys().eq(other.parameters.keys())
            && pairs.all(is_alike)
    }

    /// The key of the parameter in this slot. Empty for a table's cell.
    pub fn key(&self, slot: usize) -> &str {
        self.parameters.get_index(slot).map_or("", |(key, _)| key)
    }
}

/// Copies of a study share their bulky parts, which then need no comparing.
fn is_same<T: PartialEq>(one: &Arc<T>, other: &Arc<T>) -> bool {
    Arc::ptr_eq(one, other) || one == other
}
