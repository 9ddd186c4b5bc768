//! What every form of growth gives, and the random numbers that it may use to do so.

/// The age at which anything that changes with age takes its stated value.
pub const REFERENCE_AGE: f64 = 60.0;

/// A form of growth may ask for the uniform random numbers at the addresses below this.
pub const DRAWS: usize = 4;

/// The exact ages at which an adenoma passes each milestone: infinite for never.
pub struct Milestones {
    /// It reaches 6 mm.
    pub medium: f64,
    /// It reaches 10 mm.
    pub large: f64,
    /// It becomes a cancer, at whatever size it then has.
    pub cancer: f64,
}

impl Milestones {
    /// Of an adenoma that stays small for life.
    pub const NEVER: Self = Self {
        medium: f64::INFINITY,
        large: f64::INFINITY,
        cancer: f64::INFINITY,
    };
}

/// A unit exponential from a uniform: the cumulative hazard at which an event comes.
pub fn exponential(uniform: f64) -> f64 {
    -libm::log(uniform)
}

/// The odds of a uniform, which are log-logistic with a median of 1.
pub fn odds(uniform: f64) -> f64 {
    uniform / (1.0 - uniform)
}
