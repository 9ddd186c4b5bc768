//! The work that the page keeps in the browser's storage.
//!
//! Tabs share one storage and cannot lock it. So no key's work is ever written over: each save goes
//! under a new key, and only then is the version that it follows removed.

mod entry;
mod list;
mod open;
#[cfg(test)]
mod tests;

pub use entry::SavedWork;
pub use list::SavedList;
pub use open::{OpenWork, Work};

use crate::error::Result;

/// What saving needs from a browser.
pub trait Storage {
    /// Every key in the storage, whichever page wrote it.
    fn keys(&self) -> Vec<String>;

    /// The text under this key.
    fn get(&self, key: &str) -> Option<String>;

    /// Stores `text` under this key. The error says why it could not be stored.
    fn set(&self, key: &str, text: &str) -> Result<()>;

    /// Removes this key, if it is there.
    fn remove(&self, key: &str);

    /// Milliseconds since 1970.
    fn now(&self) -> f64;

    /// Text that no tab has been given before.
    fn new_id(&self) -> String;
}
