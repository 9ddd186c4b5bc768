//! The first step in compiling a tape: turns a graph into a short list of instructions.
//!
//! A cohort model is mostly sums of people × probability. So `a * b + c * d + e` becomes one
//! instruction, the sum of the products of the pairs (a, b), (c, d) and (e, 1).

use crate::numeric::operator::Operator;
use crate::numeric::trace::{Graph, Node, NodeId, Operation};

/// A left and a right operand.
pub type Pair = [u32; 2];

/// Instructions in the order in which they run.
///
/// Operands and targets are nodes of the graph at first, and registers once those are allocated.
#[derive(Debug)]
pub struct Program {
    pub instructions: Vec<Instruction>,
    /// The pairs of the first instruction, then those of the second, and so on.
    pub operands: Vec<Pair>,
}

/// One step of a tape.
#[derive(Debug, Clone, Copy)]
pub struct Instruction {
    /// `Add` stands for a sum of the products of the pairs. Any other takes one pair.
    pub operator: Operator,
    /// How many of [`Program::operands`] it takes.
    pub pair_count: u32,
    /// Where its result goes.
    pub target: u32,
}

impl Instruction {
    /// Whether it multiplies each of its pairs, and adds them up.
    #[inline(always)]
    pub fn is_sum_of_products(&self) -> bool {
        self.operator == Operator::Add
    }
}

/// Works back from the outputs, and folds each addition or product that has one reader into that
/// reader's sum.
pub fn select(graph: &Graph) -> Program {
    let mut selection = Selection {
        graph,
        readers: count_readers(graph),
        instructions: Vec::new(),
        operands: Vec::new(),
    };
    for (index, &node) in graph.nodes.iter().enumerate().rev() {
        if let Node::Operation(operation) = node
            && selection.readers[index] > 0
        {
            selection.push_instruction(operation, index as NodeId);
        }
    }

    let mut program = Program {
        instructions: selection.instructions,
        operands: selection.operands,
    };
    program.instructions.reverse();
    program.operands.reverse();
    program
}

/// For each node, how often it is read on the way to an output.
fn count_readers(graph: &Graph) -> Vec<u32> {
    let mut readers = vec![0; graph.nodes.len()];
    for &output in &graph.outputs {
        // An output counts twice, so that it is never folded into a sum.
        readers[output as usize] += 2;
    }
    for (index, node) in graph.nodes.iter().enumerate().rev() {
        if let Node::Operation(operation) = node
            && readers[index] > 0
        {
            readers[operation.left as usize] += 1;
            readers[operation.right as usize] += 1;
        }
    }
    readers
}

/// A program in the making, with its last instruction and its last pair first.
struct Selection<'a> {
    graph: &'a Graph,
    /// By node. One with no readers needs no instruction.
    readers: Vec<u32>,
    instructions: Vec<Instruction>,
    operands: Vec<Pair>,
}

impl Selection<'_> {
    fn push_instruction(&mut self, operation: Operation, target: NodeId) {
        let earlier_pairs = self.operands.len();
        if operation.operator == Operator::Add {
            self.push_terms(operation);
        } else {
            self.operands.push([operation.left, operation.right]);
        }
        let operator = match operation.operator {
            // A lone product is a sum of one product.
            Operator::Multiply => Operator::Add,
            other => other,
        };
        self.instructions.push(Instruction {
            operator,
            pair_count: (self.operands.len() - earlier_pairs) as u32,
            target,
        });
    }

    /// Pushes each term of a chain such as `(a + b) + c`, from the right.
    fn push_terms(&mut self, addition: Operation) {
        self.push_term(addition.right);
        let mut rest = addition.left;
        while let Some([left, right]) = self.fold_in(rest, Operator::Add) {
            self.push_term(right);
            rest = left;
        }
        self.push_term(rest);
    }

    /// Pushes a term as two factors: its own if it can be folded in, or else itself and 1.
    fn push_term(&mut self, term: NodeId) {
        let factors = self.fold_in(term, Operator::Multiply);
        let times_one = [term, self.graph.one()];
        self.operands.push(factors.unwrap_or(times_one));
    }

    /// Takes over the operands of `node`, if it has this operator and nothing else reads it. It
    /// then gets no instruction of its own.
    fn fold_in(&mut self, node: NodeId, operator: Operator) -> Option<Pair> {
        let index = node as usize;
        let Node::Operation(operation) = self.graph.nodes[index] else {
            return None;
        };
        if operation.operator != operator || self.readers[index] != 1 {
            return None;
        }
        self.readers[index] = 0;
        Some([operation.left, operation.right])
    }
}
