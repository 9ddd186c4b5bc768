//! Why the model can be trusted: our results beside the published ones, calibration, and the
//! source of every input.

mod published;
mod tab;

pub use published::StudyNotes;
pub use tab::EvidenceTab;
