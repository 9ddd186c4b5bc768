//! Figures that a model is compared with or calibrated to. They never feed a displayed result.

mod calibration;
mod conclusion;
pub mod country;
mod fitted;
mod measure;
mod published;
mod trial;

pub use calibration::{Calibration, KeptSets, Method, Target};
pub use conclusion::{Claim, Conclusion};
pub use fitted::{FittedTo, Observation};
pub use measure::{Contrast, LesionClass, Measure, Quantity};
pub use published::{Fit, Published, Registry};
pub use trial::{Endpoint, Found, ObservedProgramme, Trial, TrialResult, Yield};
