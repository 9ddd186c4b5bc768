//! The views, grouped by the user's question under the same names as `analysis` and `report`.

mod answers;
mod author;
mod bar;
mod calibration;
mod country;
mod decision;
mod evidence;
mod method;
mod open;
mod planning;
mod uncertainty;

pub use bar::TabBar;
pub use country::FitProgress;
pub use open::OpenTab;
