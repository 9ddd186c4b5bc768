//! The things that are drawn within a chart's axes.

use crate::report::style::{Colour, SeriesStyle};

/// Where a bar's two edges lie within its row, as shares of the way down. The row's name goes
/// above them.
pub(super) const BAR_TOP: f64 = 0.52;
const BAR_BOTTOM: f64 = 0.9;

/// `[x, y]`, in the units of the axes.
pub type Position = [f64; 2];

/// One thing that is drawn.
#[derive(Debug, Clone, PartialEq)]
pub enum Mark {
    /// A series, in its own colour, with its symbol here and there.
    Line(SeriesStyle, Vec<Position>),
    /// A line with no symbols.
    Stroke {
        colour: Colour,
        /// In CSS pixels.
        width: f64,
        points: Vec<Position>,
    },
    Symbol(SeriesStyle, Position, Emphasis),
    /// A few words beside the symbol at this place.
    Label(Position, String),
    /// Many faint points.
    Cloud(Colour, Vec<Position>),
    /// A filled outline.
    Area(Colour, Vec<Position>),
    /// A rectangle, by two opposite corners.
    Bar(Colour, [Position; 2]),
    /// A dashed line right across the chart. It does not widen the axes.
    Guide {
        through: Position,
        /// A step along it, in `[x, y]`.
        direction: [f64; 2],
        label: String,
    },
    /// A state of a diagram, by its centre and its name.
    Box(Colour, Position, String),
    /// Between the boxes with these centres.
    Arrow {
        from: Position,
        to: Position,
    },
}

/// How much a symbol stands out.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Emphasis {
    Full,
    Hollow,
    Small,
}

impl Mark {
    /// A bar in one of the rows of [`super::Axis::rows`].
    pub fn bar_in_row(colour: Colour, row: usize, [from, to]: [f64; 2]) -> Self {
        let row = row as f64;
        Self::Bar(colour, [[from, row + BAR_TOP], [to, row + BAR_BOTTOM]])
    }

    /// A dashed line from the bottom of the chart to its top.
    pub fn vertical_guide(through: Position) -> Self {
        Self::Guide {
            through,
            direction: [0.0, 1.0],
            label: String::new(),
        }
    }

    /// A dashed line from one side of the chart to the other.
    pub fn horizontal_guide(through: Position) -> Self {
        Self::Guide {
            through,
            direction: [1.0, 0.0],
            label: String::new(),
        }
    }

    /// The points that the axes must take in.
    pub(super) fn points(&self) -> &[Position] {
        match self {
            Self::Line(_, points)
            | Self::Stroke { points, .. }
            | Self::Cloud(_, points)
            | Self::Area(_, points) => points,
            Self::Bar(_, corners) => corners,
            Self::Symbol(_, at, _) | Self::Box(_, at, _) => std::slice::from_ref(at),
            Self::Guide { .. } | Self::Arrow { .. } | Self::Label(..) => &[],
        }
    }
}
