//! How an input is drawn, in the terms that a methods section needs.

use crate::study::Family;

/// The distribution that a parameter is really drawn from, which may not be the one that it states.
/// The plan makes each together with its rule, so the two cannot disagree.
#[derive(Debug, Clone, PartialEq)]
pub enum Shape {
    /// It has the same value in every draw.
    Fixed,
    Independent {
        family: Family,
        se: f64,
        /// Whether the stated spread was impossible.
        is_narrowed: bool,
        /// Whether a noticeable share of the draws meets the bounds of its unit.
        is_cut_off: bool,
    },
    /// Between these two values.
    Uniform([f64; 2]),
    /// The parameter in the slot `anchor`, plus a gap that has a gamma distribution.
    AboveAnchor { anchor: usize, gap: f64, se: f64 },
    /// The parameter in the slot `anchor`, less a share of it that has a beta distribution.
    BelowAnchor { anchor: usize, share: f64, se: f64 },
    Dirichlet {
        /// The slots of all the shares that are drawn together, with its own.
        members: Vec<usize>,
        /// It follows from the first uncertain member's, whatever this one states.
        se: f64,
    },
    /// With the other inputs of one of the sets that a calibration kept.
    KeptSets,
    /// A choice whose options take turns.
    InTurn,
}
