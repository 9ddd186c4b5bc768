//! The second step in compiling a tape: gives each number a register.
//!
//! Most numbers are needed only briefly. A register is used again as soon as its last reader has
//! run, which keeps the working memory small.

use super::instructions::Program;
use crate::numeric::trace::{Graph, Node};

/// The register of a node that has none yet.
const UNASSIGNED: u32 = u32::MAX;

/// What a tape keeps where. The inputs have the first registers, and the constants the next.
#[derive(Debug)]
pub struct Layout {
    pub register_count: usize,
    pub constants: Vec<Constant>,
    /// The register of each result.
    pub outputs: Vec<u32>,
}

/// A register that holds the same value in every lane and every run.
#[derive(Debug)]
pub struct Constant {
    pub register: u32,
    pub value: f64,
}

/// Replaces each node in `program` by a register.
pub fn allocate(program: &mut Program, graph: &Graph) -> Layout {
    let mut reads_left = count_reads(program, graph);
    let mut register_of = vec![UNASSIGNED; graph.nodes.len()];
    let mut pool = Pool::default();

    let mut constants = Vec::new();
    for (index, &node) in graph.nodes.iter().enumerate() {
        match node {
            Node::Input => register_of[index] = pool.take(),
            Node::Constant(value) if reads_left[index] > 0 => {
                let register = pool.take();
                register_of[index] = register;
                constants.push(Constant { register, value });
            }
            _ => {}
        }
    }
    // Inputs and constants keep their registers from one run to the next.
    let first_reusable = pool.count;

    let mut operands = program.operands.as_mut_slice();
    for instruction in &mut program.instructions {
        let (pairs, later_pairs) = operands.split_at_mut(instruction.pair_count as usize);
        operands = later_pairs;
        for operand in pairs.as_flattened_mut() {
            let node = *operand as usize;
            let register = register_of[node];
            *operand = register;
            reads_left[node] -= 1;
            if reads_left[node] == 0 && register >= first_reusable {
                pool.free.push(register);
            }
        }
        let register = pool.take();
        register_of[instruction.target as usize] = register;
        instruction.target = register;
    }

    let outputs = graph.outputs.iter().map(|&node| register_of[node as usize]);
    Layout {
        register_count: pool.count as usize,
        constants,
        outputs: outputs.collect(),
    }
}

/// For each node, how often it is read. An output is read once more after the program has ended,
/// so its register is never freed.
fn count_reads(program: &Program, graph: &Graph) -> Vec<u32> {
    let mut reads = vec![0; graph.nodes.len()];
    for &node in program.operands.as_flattened() {
        reads[node as usize] += 1;
    }
    for &node in &graph.outputs {
        reads[node as usize] += 1;
    }
    reads
}

/// The registers that have been handed out so far.
#[derive(Default)]
struct Pool {
    count: u32,
    /// Those whose value is no longer needed.
    free: Vec<u32>,
}

impl Pool {
    /// The register that was freed last, or else a new one.
    fn take(&mut self) -> u32 {
        if let Some(register) = self.free.pop() {
            return register;
        }
        let register = self.count;
        self.count += 1;
        register
    }
}
