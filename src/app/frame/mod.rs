//! What stands around the inputs and the tabs.

mod chooser;
mod header;
mod messages;
mod page;
mod saved_work;
mod title;
mod work_status;

pub use page::Page;
