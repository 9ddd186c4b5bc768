//! The lesion-level model: several adenomas a person, each followed in continuous time.
//!
//! 1. A `history` without screening is drawn once: each lesion's `onset`, and its `course` as an
//!    adenoma or a `serrated` lesion.
//! 2. `replay` runs each strategy over the lives that `thinning` keeps. People who never get a
//!    lesion are not sampled: `lesion_free` gives their exact expectation.
//!    An `assay` gives the result of a stool or blood test, and `detection` that of any other.
//! 3. `aftermath` takes the expectation over other-cause death and survival after diagnosis.
//!
//! `simulation` joins these steps for one cohort, and `projection` for a whole population. A
//! `store` keeps the lives of step 1 for the next simulation.
//! `reference` does the same the plain way, for tests, and `census` gives the unscreened population
//! without sampling, for calibration. A `cross_section` gives the rates that a cancer registry
//! would see in one year.

mod aftermath;
mod assay;
mod block;
mod calendar;
mod census;
mod class;
mod counts;
mod course;
mod cross_section;
mod detection;
mod first_round;
mod growth;
mod history;
mod inputs;
mod lesion_free;
mod onset;
mod patients;
mod projection;
#[cfg(any(test, feature = "bench"))]
pub mod reference;
mod replay;
mod serrated;
mod simulation;
mod specimen;
mod standing;
mod store;
#[cfg(test)]
mod tests;
mod thinning;

pub use class::LesionClass;
pub use cross_section::{Adjustment, CrossSection, Rates};
pub use inputs::{AgeCurve, ByAge, Knot, Model, read_screening};
pub use projection::{Batch, Projection};
pub use simulation::Simulation;
pub use store::Lives;
#[cfg(feature = "web")]
pub use store::{MOST_PEOPLE_KEPT, keep_lives};
