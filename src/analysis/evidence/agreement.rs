//! The one scale on which every published figure of every study is graded.

use serde::Serialize;

/// The largest gaps, as shares of the published figure, that count as close and as fair.
pub const CLOSE: f64 = 0.05;
pub const FAIR: f64 = 0.20;

/// How well a figure of ours agrees with the published one. From best to worst.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Grade {
    Close,
    Fair,
    Far,
    /// One is a gain or a saving, and the other a loss or a cost.
    OppositeSign,
}

impl Grade {
    pub const ALL: [Self; 4] = [Self::Close, Self::Fair, Self::Far, Self::OppositeSign];

    pub fn of(ours: f64, published: f64) -> Self {
        let gap = relative_gap(ours, published);
        if ours * published < 0.0 {
            Self::OppositeSign
        } else if gap <= CLOSE {
            Self::Close
        } else if gap <= FAIR {
            Self::Fair
        } else {
            Self::Far
        }
    }
}

/// The size of the gap, as a share of the published figure. Infinite where only that is zero.
pub fn relative_gap(ours: f64, published: f64) -> f64 {
    if ours == published {
        0.0
    } else {
        ((ours - published) / published).abs()
    }
}

#[test]
fn the_scale_is_relative_and_a_change_of_sign_is_worst() {
    let graded = [
        (104.9, 100.0),
        (94.0, 100.0),
        (1.65, 2.67),
        (-641.0, -70.0),
        (-0.1, 59.0),
        (0.0, 0.0),
        (1.0, 0.0),
    ];
    use Grade::*;
    assert_eq!(
        graded.map(|(ours, published)| Grade::of(ours, published)),
        [Close, Fair, Far, Far, OppositeSign, Close, Far]
    );
}
