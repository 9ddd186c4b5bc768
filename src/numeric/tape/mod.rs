//! A recorded calculation, compiled to run on many sets of inputs at once.
//!
//! A tape is a list of instructions. Each reads some registers, which are numbered places in its
//! working memory, and writes one. A register has a lane for each set of inputs.
//!
//! Whatever does not reach an output is dropped, and chains of additions become sums of products
//! that stay in the processor until they are complete. Nothing is reordered or fused, so the digits
//! equal those of the plain calculation.

mod instructions;
mod registers;
#[cfg(test)]
mod tests;

use super::lanes::{Accumulator, LANES, Lanes};
use super::operator::Operator;
use super::trace::{Graph, Traced};
use instructions::{Instruction, Pair, Program};
use registers::Layout;

/// A calculation that can be run again on new inputs.
///
/// Take its [`registers`](Self::registers), write input `i` into register `i` with one set of
/// inputs in each lane, [`run`](Self::run) it, and read each lane's [`outputs`](Self::outputs).
#[derive(Debug)]
pub struct Tape {
    program: Program,
    layout: Layout,
}

impl Tape {
    /// Records `calculation`, which is handed a stand-in for each of so many `inputs`.
    pub fn record<E>(
        inputs: usize,
        calculation: impl FnOnce(&[Traced]) -> Result<Vec<Traced>, E>,
    ) -> Result<Self, E> {
        let graph = Graph::record(inputs, calculation)?;
        let mut program = instructions::select(&graph);
        let layout = registers::allocate(&mut program, &graph);
        Ok(Self { program, layout })
    }

    /// Working memory for [`Tape::run`], reusable from one pass to the next.
    pub fn registers(&self) -> Vec<Lanes> {
        let mut registers = vec![Lanes::default(); self.layout.register_count];
        for constant in &self.layout.constants {
            registers[constant.register as usize] = Lanes([constant.value; LANES]);
        }
        registers
    }

    /// Works out every lane. The inputs stay as they are.
    pub fn run(&self, registers: &mut [Lanes]) {
        let program = &self.program;
        execute(&program.instructions, &program.operands, registers);
    }

    /// One lane's results after a run, in the order in which the calculation gave them.
    pub fn outputs<'a>(
        &'a self,
        registers: &'a [Lanes],
        lane: usize,
    ) -> impl Iterator<Item = f64> + 'a {
        let outputs = self.layout.outputs.iter();
        outputs.map(move |&register| registers[register as usize].0[lane])
    }
}

/// The inner loop of a PSA. It is compiled twice: for processors with AVX2, and for the rest.
#[multiversion::multiversion(targets("x86_64+avx2"))]
fn execute(instructions: &[Instruction], mut operands: &[Pair], registers: &mut [Lanes]) {
    for instruction in instructions {
        let (pairs, later_pairs) = operands.split_at(instruction.pair_count as usize);
        operands = later_pairs;

        let [left, right] = pairs[0];
        let left = &registers[left as usize];
        let right = &registers[right as usize];
        if instruction.is_sum_of_products() {
            let mut sum = Accumulator::of(Operator::Multiply, left, right);
            for &[left, right] in &pairs[1..] {
                sum.add_product(&registers[left as usize], &registers[right as usize]);
            }
            sum.store(&mut registers[instruction.target as usize]);
        } else {
            let result = Accumulator::of(instruction.operator, left, right);
            result.store(&mut registers[instruction.target as usize]);
        }
    }
}
