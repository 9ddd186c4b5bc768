//! The views, grouped by the user's question under the same names as `analysis` and `report`.

mod author;
mod bar;
mod brief;
mod calibration;
mod country;
mod decision;
mod evidence;
mod planning;
mod uncertainty;

pub use bar::Tabs;
