//! Records a calculation as a graph of operations, each distinct one once.

use std::cell::RefCell;
use std::ops::{Add, Div, Mul, Sub};

use rustc_hash::FxHashMap;

use super::Scalar;
use super::operator::Operator;

#[derive(Debug, Clone, Copy)]
pub(super) enum Node {
    Input,
    Constant(f64),
    Operation(Operator, u32, u32),
}

#[derive(Default)]
struct Recording {
    nodes: Vec<Node>,
    constants: FxHashMap<u64, u32>,
    operations: FxHashMap<(Operator, u32, u32), u32>,
}

thread_local! {
    static RECORDING: RefCell<Recording> = RefCell::default();
}

impl Recording {
    fn index(&mut self, value: Traced) -> u32 {
        match value.0 {
            Term::Node(index) => index,
            Term::Constant(x) => *self
                .constants
                .entry(x.to_bits())
                .or_insert_with(|| push(&mut self.nodes, Node::Constant(x))),
        }
    }

    fn operation(&mut self, operator: Operator, a: Traced, b: Traced) -> u32 {
        let (a, b) = (self.index(a), self.index(b));
        let node = Node::Operation(operator, a, b);
        *self
            .operations
            .entry((operator, a, b))
            .or_insert_with(|| push(&mut self.nodes, node))
    }
}

fn push(nodes: &mut Vec<Node>, node: Node) -> u32 {
    nodes.push(node);
    nodes.len() as u32 - 1
}

/// Runs `calculation` on stand-ins for its inputs. Gives the graph, whose first nodes are the inputs and whose
/// next is the constant 1, and the nodes of the outputs.
pub(super) fn record<E>(
    inputs: usize,
    calculation: impl FnOnce(&[Traced]) -> Result<Vec<Traced>, E>,
) -> Result<(Vec<Node>, Vec<u32>), E> {
    let mut fresh = Recording {
        nodes: vec![Node::Input; inputs],
        ..Recording::default()
    };
    fresh.index(Traced::one());
    RECORDING.set(fresh);
    let inputs: Vec<Traced> = (0..inputs as u32)
        .map(|index| Traced(Term::Node(index)))
        .collect();
    let outputs = calculation(&inputs);
    let mut recording = RECORDING.take();
    let outputs = outputs?
        .into_iter()
        .map(|output| recording.index(output))
        .collect();
    Ok((recording.nodes, outputs))
}

/// A number in a calculation that is being recorded.
#[derive(Debug, Clone, Copy)]
pub struct Traced(Term);

#[derive(Debug, Clone, Copy)]
enum Term {
    Constant(f64),
    Node(u32),
}

impl Traced {
    fn apply(self, operator: Operator, other: Self) -> Self {
        use Operator::{Add, Divide, Multiply, Subtract};
        match (operator, self.known(), other.known()) {
            (_, Some(a), Some(b)) => operator.apply(a, b).into(),
            (Add | Subtract, _, Some(0.0)) | (Multiply | Divide, _, Some(1.0)) => self,
            (Add, Some(0.0), _) | (Multiply, Some(1.0), _) => other,
            (Multiply, Some(0.0), _) | (Multiply, _, Some(0.0)) => Self::zero(),
            _ => {
                Self(Term::Node(RECORDING.with_borrow_mut(|graph| {
                    graph.operation(operator, self, other)
                })))
            }
        }
    }
}

impl From<f64> for Traced {
    fn from(value: f64) -> Self {
        Self(Term::Constant(value))
    }
}

macro_rules! arithmetic {
    ($($name:ident::$method:ident => $operator:ident),*) => {$(
        impl $name for Traced {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                self.apply(Operator::$operator, other)
            }
        }
    )*};
}
arithmetic!(Add::add => Add, Sub::sub => Subtract, Mul::mul => Multiply, Div::div => Divide);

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
