//! What stands around the inputs and the tabs.

mod saved_work;
mod work_status;

pub use saved_work::SavedWorkDialog;
pub use work_status::WorkStatus;
