//! The list of saved work. docs/page.md describes its keys and entries.

use super::Storage;
use super::entry::SavedWork;
use crate::error::{Error, Result};
use crate::limits;

/// In characters.
const LONGEST_NAME: usize = 200;

/// An entry that the storage refused. It lasts as long as the tab.
struct Unstored {
    work: SavedWork,
    cause: Error,
    /// The key of the last version that was stored.
    follows: Option<String>,
}

/// The saved work of one page.
pub struct SavedList<S> {
    storage: S,
    /// Begins every key.
    prefix: String,
    unstored: Vec<Unstored>,
}

impl<S: Storage> SavedList<S> {
    /// `supplement` is the data that the page was saved with. Pages opened from disk share their
    /// storage, so each supplement has keys of its own.
    pub fn new(storage: S, supplement: Option<&str>) -> Self {
        let mut prefix = "polypath".to_string();
        if let Some(data) = supplement {
            let mut checksum = flate2::Crc::new();
            checksum.update(data.as_bytes());
            prefix += &format!(".{:08x}", checksum.sum());
        }
        Self {
            storage,
            prefix,
            unstored: Vec::new(),
        }
    }

    /// Every entry, stored or not, with the newest first.
    pub fn entries(&self) -> Vec<SavedWork> {
        let entry_prefix = self.entry_prefix();
        let mut keys = self.storage.keys();
        keys.retain(|key| key.starts_with(&entry_prefix) || self.is_bare_link(key));
        keys.sort();

        let mut entries: Vec<SavedWork> = keys.iter().filter_map(|key| self.get(key)).collect();
        for unstored in &self.unstored {
            entries.push(unstored.work.clone());
        }
        entries.sort_by(|a, b| b.saved_at.total_cmp(&a.saved_at));
        entries
    }

    /// The entry with this key, stored or not.
    pub fn get(&self, key: &str) -> Option<SavedWork> {
        if let Some(place) = self.unstored_place(key) {
            return Some(self.unstored[place].work.clone());
        }
        let text = self.storage.get(key)?;
        Some(SavedWork::read(key, text))
    }

    /// Adds `work` under a new key, which it returns. Once that is stored, the entry that it
    /// `follows` goes.
    pub fn add(&mut self, mut work: SavedWork, follows: Option<&str>) -> String {
        let key = self.entry_prefix() + &self.storage.new_id();
        let replaced = follows.and_then(|earlier| self.give_way(earlier));
        work.key = key.clone();
        work.saved_at = self.storage.now();
        self.store(work, replaced);
        key
    }

    /// Names an entry, and gives its key, which is a new one for a bare link.
    pub fn rename(&mut self, key: &str, name: &str) -> Result<String> {
        let name = name.trim();
        let length = name.chars().count();
        limits::check("the length of the name", length, 0, LONGEST_NAME)?;
        let mut work = self.get(key).ok_or_else(gone)?;
        work.name = name.to_string();

        if let Some(place) = self.unstored_place(key) {
            self.unstored[place].work = work;
        } else if self.is_bare_link(key) {
            return Ok(self.add(work, None));
        } else {
            self.write(&work)?;
        }
        Ok(key.to_string())
    }

    /// Deletes an entry, and tries again to store whatever there was no room for.
    pub fn delete(&mut self, key: &str) {
        self.take_unstored(key);
        self.storage.remove(key);
        let waiting = std::mem::take(&mut self.unstored);
        for unstored in waiting {
            self.store(unstored.work, unstored.follows);
        }
    }

    /// False for an entry that the storage refused, and that will be lost with the tab.
    pub fn is_stored(&self, key: &str) -> bool {
        self.unstored_place(key).is_none()
    }

    /// Why some work is not in the storage, while any is not.
    pub fn failure(&self) -> Option<&Error> {
        self.unstored.last().map(|unstored| &unstored.cause)
    }

    /// What was last on screen, in any tab: the key of an entry, or the id of a study that had no
    /// changes.
    pub fn last_shown(&self) -> Option<String> {
        self.storage.get(&self.last_shown_key())
    }

    /// Notes what is on screen, for [`Self::last_shown`].
    pub fn set_last_shown(&self, shown: &str) {
        let key = self.last_shown_key();
        if self.storage.set(&key, shown).is_err() {
            // Without it the page opens on the newest entry, so a failure loses nothing.
            self.storage.remove(&key);
        }
    }

    fn entry_prefix(&self) -> String {
        format!("{}.work.", self.prefix)
    }

    fn last_shown_key(&self) -> String {
        format!("{}.last", self.prefix)
    }

    /// The first release kept one bare link for a page, and set aside one that it could not read.
    fn is_bare_link(&self, key: &str) -> bool {
        matches!(key.strip_prefix(&self.prefix), Some("" | ".unread"))
    }

    /// Readies an entry to be replaced by its next version. Gives the key to remove from the
    /// storage once that version is in it.
    fn give_way(&mut self, key: &str) -> Option<String> {
        if self.is_bare_link(key) {
            // A page of the first release may still be in use, and looks for its link where it
            // left it.
            return None;
        }
        match self.take_unstored(key) {
            Some(unstored) => unstored.follows,
            None => Some(key.to_string()),
        }
    }

    /// Stores `work` and removes the version that it `follows`; or else keeps it for another try.
    fn store(&mut self, work: SavedWork, follows: Option<String>) {
        if let Err(cause) = self.write(&work) {
            self.unstored.push(Unstored {
                work,
                cause,
                follows,
            });
        } else if let Some(key) = follows {
            self.storage.remove(&key);
        }
    }

    fn write(&self, work: &SavedWork) -> Result<()> {
        let text = serde_json::to_string(work).map_err(Error::new)?;
        self.storage.set(&work.key, &text)
    }

    fn unstored_place(&self, key: &str) -> Option<usize> {
        self.unstored
            .iter()
            .position(|unstored| unstored.work.key == key)
    }

    fn take_unstored(&mut self, key: &str) -> Option<Unstored> {
        let place = self.unstored_place(key)?;
        Some(self.unstored.remove(place))
    }
}

/// The error for a key that is no longer in the list.
pub(super) fn gone() -> Error {
    Error::new("that work has been changed or deleted in another tab")
}
