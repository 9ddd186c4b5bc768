//! A recorded calculation, compiled to run on many sets of inputs at once in SIMD lanes.
//!
//! Whatever does not reach an output is dropped, and chains of additions become sums of products that stay in
//! the processor's registers. Nothing is reordered or fused, so the digits equal those of the plain calculation.

use super::lanes::{Accumulator, LANES, Lanes};
use super::operator::Operator;
use super::trace::{self, Node, Traced};

#[derive(Debug, Clone, Copy)]
struct Instruction {
    /// `Add` stands for a sum of products of the operand pairs; any other takes one pair.
    operator: Operator,
    pairs: u32,
    target: u32,
}

#[derive(Debug)]
pub struct Tape {
    instructions: Vec<Instruction>,
    operands: Vec<[u32; 2]>,
    constants: Vec<(u32, f64)>,
    outputs: Vec<u32>,
    registers: usize,
}

impl Tape {
    /// Records `calculation`. Input `i` is register `i`.
    pub fn record<E>(
        inputs: usize,
        calculation: impl FnOnce(&[Traced]) -> Result<Vec<Traced>, E>,
    ) -> Result<Self, E> {
        let (nodes, outputs) = trace::record(inputs, calculation)?;
        let mut tape = select_instructions(&nodes, outputs, inputs as u32);
        tape.allocate_registers(&nodes, inputs);
        Ok(tape)
    }

    /// Working memory for [`Tape::run`], reusable from one pass to the next.
    pub fn registers(&self) -> Vec<Lanes> {
        let mut registers = vec![Lanes::default(); self.registers];
        for &(register, value) in &self.constants {
            registers[register as usize] = Lanes([value; LANES]);
        }
        registers
    }

    pub fn run(&self, registers: &mut [Lanes]) {
        execute(&self.instructions, &self.operands, registers);
    }

    pub fn outputs<'a>(
        &'a self,
        registers: &'a [Lanes],
        lane: usize,
    ) -> impl Iterator<Item = f64> + 'a {
        self.outputs
            .iter()
            .map(move |&register| registers[register as usize].0[lane])
    }

    /// Replaces node numbers by registers, reusing each as soon as its last reader has run.
    fn allocate_registers(&mut self, nodes: &[Node], inputs: usize) {
        const UNASSIGNED: u32 = u32::MAX;
        let mut reads = vec![0u32; nodes.len()];
        for &node in self.operands.iter().flatten().chain(&self.outputs) {
            reads[node as usize] += 1;
        }
        let mut register = vec![UNASSIGNED; nodes.len()];
        let mut count = 0;
        for (index, node) in nodes.iter().enumerate() {
            if let (Node::Constant(value), 1..) = (node, reads[index]) {
                self.constants.push((count, *value));
            } else if index >= inputs {
                continue;
            }
            register[index] = count;
            count += 1;
        }
        let reserved = count;
        let mut free = Vec::new();
        let mut operands = self.operands.iter_mut();
        for instruction in &mut self.instructions {
            for operand in operands.by_ref().take(instruction.pairs as usize).flatten() {
                let node = *operand as usize;
                *operand = register[node];
                reads[node] -= 1;
                if reads[node] == 0 && *operand >= reserved {
                    free.push(*operand);
                }
            }
            let target = free.pop().unwrap_or_else(|| {
                count += 1;
                count - 1
            });
            register[instruction.target as usize] = target;
            instruction.target = target;
        }
        self.outputs
            .iter_mut()
            .for_each(|output| *output = register[*output as usize]);
        self.registers = count as usize;
    }
}

/// Works back from the outputs, folding each addition or product that has one reader into that reader's sum.
fn select_instructions(nodes: &[Node], outputs: Vec<u32>, one: u32) -> Tape {
    let mut readers = vec![0u32; nodes.len()];
    outputs
        .iter()
        .for_each(|&output| readers[output as usize] += 2);
    for (index, node) in nodes.iter().enumerate().rev() {
        if let (Node::Operation(_, a, b), 1..) = (*node, readers[index]) {
            readers[a as usize] += 1;
            readers[b as usize] += 1;
        }
    }
    let (mut instructions, mut operands) = (Vec::new(), Vec::new());
    for index in (0..nodes.len()).rev() {
        let (Node::Operation(operator, mut left, right), 1..) = (nodes[index], readers[index])
        else {
            continue;
        };
        let mut absorb = |node: u32, wanted: Operator| match nodes[node as usize] {
            Node::Operation(found, a, b) if found == wanted && readers[node as usize] == 1 => {
                readers[node as usize] = 0;
                Some([a, b])
            }
            _ => None,
        };
        let before = operands.len();
        if operator == Operator::Add {
            operands.push(absorb(right, Operator::Multiply).unwrap_or([right, one]));
            while let Some([rest, term]) = absorb(left, Operator::Add) {
                operands.push(absorb(term, Operator::Multiply).unwrap_or([term, one]));
                left = rest;
            }
            operands.push(absorb(left, Operator::Multiply).unwrap_or([left, one]));
        } else {
            operands.push([left, right]);
        }
        let operator = if operator == Operator::Multiply {
            Operator::Add
        } else {
            operator
        };
        instructions.push(Instruction {
            operator,
            pairs: (operands.len() - before) as u32,
            target: index as u32,
        });
    }
    instructions.reverse();
    operands.reverse();
    Tape {
        instructions,
        operands,
        constants: Vec::new(),
        outputs,
        registers: 0,
    }
}

#[multiversion::multiversion(targets("x86_64+avx2"))]
fn execute(instructions: &[Instruction], mut operands: &[[u32; 2]], registers: &mut [Lanes]) {
    for instruction in instructions {
        let (pairs, rest) = operands.split_at(instruction.pairs as usize);
        operands = rest;
        let (a, b) = (
            &registers[pairs[0][0] as usize],
            &registers[pairs[0][1] as usize],
        );
        if instruction.operator == Operator::Add {
            let mut sum = Accumulator::of(Operator::Multiply, a, b);
            for &[a, b] in &pairs[1..] {
                sum.add_product(&registers[a as usize], &registers[b as usize]);
            }
            sum.store(&mut registers[instruction.target as usize]);
        } else {
            Accumulator::of(instruction.operator, a, b)
                .store(&mut registers[instruction.target as usize]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::{Scalar, total};

    fn calculation<S: Scalar>(x: &[S]) -> Vec<S> {
        let shared = x[0] * x[1] + x[2];
        let sum = total([
            shared,
            x[0] * x[0],
            x[1] * S::from(0.3),
            shared * x[2],
            x[1],
        ]);
        let _unused = shared / x[0];
        vec![
            sum,
            shared,
            (sum - x[1]).least(x[2]).greatest(x[0] / x[1]),
            x[1].power(x[2]),
            x[0],
            S::from(7.0),
        ]
    }

    #[test]
    fn every_lane_gives_the_digits_of_the_plain_calculation() {
        let tape = Tape::record::<()>(3, |x| Ok(calculation(x))).unwrap();
        let inputs = |lane: usize| {
            [
                0.1 * lane as f64,
                1.7 + lane as f64,
                0.9 / (lane + 1) as f64,
            ]
        };
        let mut registers = tape.registers();
        for lane in 0..LANES {
            for (register, value) in registers.iter_mut().zip(inputs(lane)) {
                register.0[lane] = value;
            }
        }
        for _pass in 0..2 {
            tape.run(&mut registers);
            for lane in 0..LANES {
                assert_eq!(
                    tape.outputs(&registers, lane).collect::<Vec<_>>(),
                    calculation(&inputs(lane))
                );
            }
        }
    }
}
