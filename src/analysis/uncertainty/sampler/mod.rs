//! Draws all of a study's uncertain inputs. Each has its own random stream, keyed by seed, name and
//! draw, so moving one slider leaves the draws of every other input as they were.
//!
//! `plan.rs` chooses a rule for each input, `rule.rs` draws by it, and `shape.rs` describes it.

mod plan;
mod rule;
mod shape;
#[cfg(test)]
mod tests;

pub use plan::Note;
pub use shape::Shape;

use crate::error::Result;
use crate::study::Study;
use plan::Plan;
use rule::Rule;

/// The joint distribution of a study's uncertain inputs.
pub struct Sampler {
    /// The slots that vary. A draw holds their values in this order.
    pub slots: Vec<usize>,
    /// One for each of `slots`.
    rules: Vec<Rule>,
    /// Where a distribution is not quite as the study states it.
    pub notes: Vec<Note>,
}

impl Sampler {
    /// Of every input that has a distribution and that the model uses.
    pub fn new(study: &Study, seed: u64) -> Result<Self> {
        let plan = Plan::new(study, seed)?;
        Ok(Self {
            slots: plan.slots,
            rules: plan.rules,
            notes: plan.notes,
        })
    }

    /// Writes the draw with this number into `values`, which may be shorter than `slots`.
    pub fn draw(&self, draw: usize, values: &mut [f64]) {
        for (place, rule) in self.rules.iter().enumerate().take(values.len()) {
            values[place] = rule.sample(draw, values);
        }
    }

    /// The slots that are parameters, which come before the cells of tables.
    pub fn parameters(&self, study: &Study) -> &[usize] {
        let is_parameter = |&slot: &usize| slot < study.parameters.len();
        let count = self.slots.partition_point(is_parameter);
        &self.slots[..count]
    }

    /// Whether it draws the cells of the table at this place among the study's.
    pub fn draws_table(&self, study: &Study, place: usize) -> bool {
        self.slots.contains(&study.table_offsets()[place])
    }

    /// For each of [`Sampler::parameters`], its value in each draw.
    pub fn columns(&self, study: &Study, draws: usize) -> Vec<Vec<f64>> {
        let count = self.parameters(study).len();
        let mut values = vec![0.0; count];
        let mut columns = vec![Vec::with_capacity(draws); count];
        for draw in 0..draws {
            self.draw(draw, &mut values);
            for (column, &value) in columns.iter_mut().zip(&values) {
                column.push(value);
            }
        }
        columns
    }
}

/// The slots of the refits' positions that are drawn, and that move the parameter in `slot`.
pub fn moved_by(study: &Study, slot: usize) -> Vec<usize> {
    let key = study.key(slot);
    let mut positions = Vec::new();
    for (position_key, refit) in study.refits.iter() {
        if refit.contains_key(key)
            && let Some(position) = study.parameters.get_index_of(position_key)
            && Shape::of(study, position) != Shape::Fixed
        {
            positions.push(position);
        }
    }
    positions
}
