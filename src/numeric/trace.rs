//! Records a calculation as a graph of operations, each distinct one once.
//!
//! A [`Traced`] number stands in for a value that is not known yet, such as a parameter that the
//! PSA will draw. Adding two of them works nothing out: it notes the addition, and gives a stand-in
//! for its result. So `(x + y) * x` leaves this graph:
//!
//! | Node | What it is      |
//! | ---- | --------------- |
//! | 0    | The input `x`   |
//! | 1    | The input `y`   |
//! | 2    | The constant 1  |
//! | 3    | Node 0 + node 1 |
//! | 4    | Node 3 × node 0 |

use std::cell::RefCell;
use std::ops::{Add, Div, Mul, Sub};

use rustc_hash::FxHashMap;

use super::operator::Operator;
use super::scalar::Scalar;

/// The place of a node in its graph.
pub(super) type NodeId = u32;

/// A recorded calculation.
pub(super) struct Graph {
    /// The inputs, then the constant 1, then the rest. An operation comes after its operands.
    pub nodes: Vec<Node>,
    /// How many of the nodes are inputs.
    pub input_count: usize,
    /// The nodes that hold the results.
    pub outputs: Vec<NodeId>,
}

/// One number in a recorded calculation.
#[derive(Debug, Clone, Copy)]
pub(super) enum Node {
    Input,
    Constant(f64),
    Operation(Operation),
}

/// An operator, and the two nodes that it reads.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Operation {
    pub operator: Operator,
    pub left: NodeId,
    pub right: NodeId,
}

impl Graph {
    /// Runs `calculation` on stand-ins for its inputs, and keeps what it does with them.
    pub fn record<E>(
        input_count: usize,
        calculation: impl FnOnce(&[Traced]) -> Result<Vec<Traced>, E>,
    ) -> Result<Self, E> {
        RECORDING.set(Recording::new(input_count));
        let inputs: Vec<Traced> = (0..input_count as NodeId).map(Traced::at_node).collect();
        let results = calculation(&inputs);
        // Taken before any error is passed on, so that a failure does not leave the graph behind.
        let mut recording = RECORDING.take();

        let mut outputs = Vec::new();
        for result in results? {
            outputs.push(recording.node_of(result));
        }
        Ok(Self {
            nodes: recording.nodes,
            input_count,
            outputs,
        })
    }

    /// The node of the constant 1.
    pub fn one(&self) -> NodeId {
        self.input_count as NodeId
    }
}

thread_local! {
    /// The graph that this thread is recording. `a + b` has no way to be handed one.
    static RECORDING: RefCell<Recording> = RefCell::default();
}

/// A graph in the making, with the means to find a node that it already has.
///
/// Each operation is listed under the later of its two operands. Those lists are short, and their
/// nodes were mostly made a moment ago, so this is far quicker than a hash table of them all.
#[derive(Default)]
struct Recording {
    nodes: Vec<Node>,
    /// By node.
    links: Vec<Links>,
    /// By the bits of the value, since an `f64` cannot be a key.
    constants: FxHashMap<u64, NodeId>,
}

/// Ends a list. No operation has this place, which is the first input's or the constant 1's.
const END: NodeId = 0;
/// A longer list is not searched to its end. An operation may then be done twice, with one result.
const LONGEST_SEARCH: usize = 32;

#[derive(Clone, Copy, Default)]
struct Links {
    /// The latest operation that is listed under this node.
    latest_reader: NodeId,
    /// The operation before this one, in the list that it is in.
    earlier_in_list: NodeId,
}

impl Recording {
    /// Begins with the inputs and the constant 1.
    fn new(input_count: usize) -> Self {
        let mut recording = Self {
            nodes: vec![Node::Input; input_count],
            links: vec![Links::default(); input_count],
            ..Self::default()
        };
        recording.node_of(Traced::one());
        recording
    }

    /// The node that holds `number`. A constant gets one when it is first needed.
    fn node_of(&mut self, number: Traced) -> NodeId {
        match number.0 {
            Term::Node(node) => node,
            Term::Constant(value) => {
                if let Some(&node) = self.constants.get(&value.to_bits()) {
                    return node;
                }
                let node = self.push(Node::Constant(value), END);
                self.constants.insert(value.to_bits(), node);
                node
            }
        }
    }

    /// The node that holds the result of an operation. It is new unless the same was done before.
    fn result_of(&mut self, operator: Operator, left: Traced, right: Traced) -> NodeId {
        let operation = Operation {
            operator,
            left: self.node_of(left),
            right: self.node_of(right),
        };
        let later = operation.left.max(operation.right) as usize;
        let latest = self.links[later].latest_reader;

        let mut listed = latest;
        for _ in 0..LONGEST_SEARCH {
            if listed == END {
                break;
            }
            if matches!(self.nodes[listed as usize], Node::Operation(known) if known == operation) {
                return listed;
            }
            listed = self.links[listed as usize].earlier_in_list;
        }
        let node = self.push(Node::Operation(operation), latest);
        self.links[later].latest_reader = node;
        node
    }

    /// Adds a node, and gives its place.
    fn push(&mut self, node: Node, earlier_in_list: NodeId) -> NodeId {
        self.nodes.push(node);
        self.links.push(Links {
            latest_reader: END,
            earlier_in_list,
        });
        self.nodes.len() as NodeId - 1
    }
}

/// A number in a calculation that is being recorded.
#[derive(Debug, Clone, Copy)]
pub struct Traced(Term);

#[derive(Debug, Clone, Copy)]
enum Term {
    /// It depends on no input, so its value is known.
    Constant(f64),
    /// It depends on an input.
    Node(NodeId),
}

impl Traced {
    fn at_node(node: NodeId) -> Self {
        Self(Term::Node(node))
    }

    /// Records an operation, unless its result is plain without knowing the inputs.
    fn apply(self, operator: Operator, other: Self) -> Self {
        use Operator::{Add, Divide, Multiply, Subtract};
        match (operator, self.known(), other.known()) {
            (_, Some(left), Some(right)) => Self::from(operator.apply(left, right)),
            // x + 0, x − 0, x × 1 and x ÷ 1
            (Add | Subtract, _, Some(0.0)) | (Multiply | Divide, _, Some(1.0)) => self,
            // 0 + x and 1 × x
            (Add, Some(0.0), _) | (Multiply, Some(1.0), _) => other,
            // 0 × x and x × 0
            (Multiply, Some(0.0), _) | (Multiply, _, Some(0.0)) => Self::zero(),
            _ => {
                let record = |recording: &mut Recording| recording.result_of(operator, self, other);
                Self::at_node(RECORDING.with_borrow_mut(record))
            }
        }
    }
}

impl From<f64> for Traced {
    fn from(value: f64) -> Self {
        Self(Term::Constant(value))
    }
}

impl Add for Traced {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.apply(Operator::Add, other)
    }
}

impl Sub for Traced {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.apply(Operator::Subtract, other)
    }
}

impl Mul for Traced {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        self.apply(Operator::Multiply, other)
    }
}

impl Div for Traced {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        self.apply(Operator::Divide, other)
    }
}

impl Scalar for Traced {
    fn known(self) -> Option<f64> {
        match self.0 {
            Term::Constant(value) => Some(value),
            Term::Node(_) => None,
        }
    }

    fn least(self, other: Self) -> Self {
        self.apply(Operator::Least, other)
    }

    fn greatest(self, other: Self) -> Self {
        self.apply(Operator::Greatest, other)
    }

    fn power(self, exponent: Self) -> Self {
        self.apply(Operator::Power, exponent)
    }
}
