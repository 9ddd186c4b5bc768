//! The browser's own services. Any of them may be missing, as in a sandboxed frame.

mod clicks;
mod document;
mod error;
mod files;
mod paper;
mod storage;
mod time;

pub use clicks::ignore_double_clicks;
pub use document::{
    copy_selection, focus, is_narrow, is_sandboxed, keep_source, select, source, text_of,
};
pub use error::refused;
pub use files::{NamedFiles, download, download_url, read_files};
pub use paper::fit_to_one_page;
pub use storage::{LocalStorage, persist, storage};
pub use time::{after, local_time, now, pause, today, wait};
