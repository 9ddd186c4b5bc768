//! The one scale on which every published figure of every study is graded.

use serde::Serialize;

/// The largest gap that counts as close, as a share of the published figure.
pub const CLOSE: f64 = 0.05;
/// The largest that counts as fair.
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
    /// From best to worst.
    pub const ALL: [Self; 4] = [Self::Close, Self::Fair, Self::Far, Self::OppositeSign];

    /// By the [`relative_gap`] between the two, unless their signs differ.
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

#[cfg(test)]
mod tests {
    use super::Grade;

    #[test]
    fn the_scale_is_relative_and_a_change_of_sign_is_worst() {
        assert_eq!(Grade::of(104.9, 100.0), Grade::Close);
        assert_eq!(Grade::of(94.0, 100.0), Grade::Fair);
        assert_eq!(Grade::of(1.65, 2.67), Grade::Far);
        assert_eq!(Grade::of(-641.0, -70.0), Grade::Far);
        assert_eq!(Grade::of(-0.1, 59.0), Grade::OppositeSign);
        assert_eq!(Grade::of(0.0, 0.0), Grade::Close);
        assert_eq!(Grade::of(1.0, 0.0), Grade::Far);
    }
}
