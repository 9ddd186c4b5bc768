//! What stands around the inputs and the tabs.

mod header;
mod messages;
mod page;
mod saved_work;
mod work_status;

pub use page::Page;
