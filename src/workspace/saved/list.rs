//! The list of saved work. docs/page.md describes its keys and entries.

use serde::{Deserialize, Serialize};

use super::Storage;
use crate::error::{Error, Result};
use crate::limits;
use crate::workspace::Workspace;

const LONGEST_NAME: usize = 200;

/// One entry of the list.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct SavedWork {
    #[serde(skip)]
    pub key: String,
    /// Empty until the user gives it one. Named work never changes.
    pub name: String,
    /// The name of the work that this was changed from, if that had one.
    pub changed_from: String,
    pub study_id: String,
    pub title: String,
    /// What tells it from other work on the study.
    pub summary: String,
    /// Milliseconds since 1970, or 0 where that is not known.
    pub saved_at: f64,
    /// The key of the entry that its tab began from.
    pub opened_from: Option<String>,
    pub link: String,
}

impl SavedWork {
    /// Its name, or else its study's title.
    pub fn label(&self) -> &str {
        let known = [&self.name, &self.title]
            .into_iter()
            .find(|text| !text.is_empty());
        known.map_or("Work that this version cannot read", String::as_str)
    }
}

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
    page: String,
    unstored: Vec<Unstored>,
}

impl<S: Storage> SavedList<S> {
    /// `supplement` is the data that the page was saved with. Pages opened from disk share their storage, so each
    /// supplement has keys of its own.
    pub fn new(storage: S, supplement: Option<&str>) -> Self {
        let mut page = "polypath".to_string();
        if let Some(data) = supplement {
            let mut checksum = flate2::Crc::new();
            checksum.update(data.as_bytes());
            page += &format!(".{:08x}", checksum.sum());
        }
        Self {
            storage,
            page,
            unstored: Vec::new(),
        }
    }

    /// The first release kept one bare link for a page, and set aside one that it could not read.
    fn is_bare_link(&self, key: &str) -> bool {
        key.strip_prefix(&self.page)
            .is_some_and(|rest| rest.is_empty() || rest == ".unread")
    }

    /// Newest first.
    pub fn entries(&self) -> Vec<SavedWork> {
        let prefix = format!("{}.work.", self.page);
        let mut keys = self.storage.keys();
        keys.retain(|key| key.starts_with(&prefix) || self.is_bare_link(key));
        keys.sort();
        let mut entries: Vec<SavedWork> = keys.iter().filter_map(|key| self.get(key)).collect();
        entries.extend(self.unstored.iter().map(|unstored| unstored.work.clone()));
        entries.sort_by(|a, b| b.saved_at.total_cmp(&a.saved_at));
        entries
    }

    pub fn get(&self, key: &str) -> Option<SavedWork> {
        if let Some(unstored) = self
            .unstored
            .iter()
            .find(|unstored| unstored.work.key == key)
        {
            return Some(unstored.work.clone());
        }
        let text = self.storage.get(key)?;
        let work = serde_json::from_str(&text).unwrap_or_else(|_| from_bare_link(text));
        Some(SavedWork {
            key: key.to_string(),
            ..work
        })
    }

    /// Adds `work` under a new key, which it returns. Once that is stored, the entry that it `follows` goes.
    pub fn add(&mut self, work: SavedWork, follows: Option<&str>) -> String {
        let key = format!("{}.work.{}", self.page, self.storage.new_id());
        // A page of the first release may still be in use, and looks for its link where it left it.
        let mut follows = follows
            .filter(|key| !self.is_bare_link(key))
            .map(String::from);
        if let Some(unstored) = follows.as_deref().and_then(|key| self.take_unstored(key)) {
            follows = unstored.follows;
        }
        self.store(
            SavedWork {
                key: key.clone(),
                saved_at: self.storage.now(),
                ..work
            },
            follows,
        );
        key
    }

    fn store(&mut self, work: SavedWork, follows: Option<String>) {
        match self.write(&work) {
            Err(cause) => self.unstored.push(Unstored {
                work,
                cause,
                follows,
            }),
            Ok(()) => {
                if let Some(key) = follows {
                    self.storage.remove(&key);
                }
            }
        }
    }

    fn write(&self, work: &SavedWork) -> Result<()> {
        self.storage
            .set(&work.key, &serde_json::to_string(work).map_err(Error::new)?)
    }

    fn take_unstored(&mut self, key: &str) -> Option<Unstored> {
        let place = self
            .unstored
            .iter()
            .position(|unstored| unstored.work.key == key)?;
        Some(self.unstored.remove(place))
    }

    /// Gives the entry's key, which is a new one for a bare link.
    pub fn rename(&mut self, key: &str, name: &str) -> Result<String> {
        let name = name.trim().to_string();
        limits::check(
            "the length of the name",
            name.chars().count(),
            0,
            LONGEST_NAME,
        )?;
        let work = SavedWork {
            name,
            ..self.get(key).ok_or_else(gone)?
        };
        if let Some(unstored) = self
            .unstored
            .iter_mut()
            .find(|unstored| unstored.work.key == key)
        {
            unstored.work = work;
        } else if self.is_bare_link(key) {
            return Ok(self.add(work, None));
        } else {
            self.write(&work)?;
        }
        Ok(key.to_string())
    }

    /// Also tries again to store whatever there was no room for.
    pub fn delete(&mut self, key: &str) {
        self.take_unstored(key);
        self.storage.remove(key);
        for Unstored { work, follows, .. } in std::mem::take(&mut self.unstored) {
            self.store(work, follows);
        }
    }

    pub fn is_stored(&self, key: &str) -> bool {
        self.unstored
            .iter()
            .all(|unstored| unstored.work.key != key)
    }

    /// Why some work is not in the storage, while any is not.
    pub fn failure(&self) -> Option<&Error> {
        self.unstored.last().map(|unstored| &unstored.cause)
    }

    /// What was last on screen, in any tab: the key of an entry, or the id of a study that had no changes.
    pub fn last_shown(&self) -> Option<String> {
        self.storage.get(&format!("{}.last", self.page))
    }

    pub fn set_last_shown(&self, shown: &str) {
        // Without it the page opens on the newest entry, so a failure loses nothing.
        let key = format!("{}.last", self.page);
        if self.storage.set(&key, shown).is_err() {
            self.storage.remove(&key);
        }
    }
}

pub(super) fn gone() -> Error {
    Error::new("that work has been changed or deleted in another tab")
}

/// What cannot be read is listed all the same, so that opening it gives the reason.
fn from_bare_link(text: String) -> SavedWork {
    let Ok(workspace) = Workspace::unpack(&text) else {
        return SavedWork {
            link: text,
            ..SavedWork::default()
        };
    };
    SavedWork {
        link: workspace.to_link().unwrap_or(text),
        study_id: workspace.study.id,
        title: workspace.study.title,
        summary: "Stored by an earlier version of Polypath".into(),
        ..SavedWork::default()
    }
}
