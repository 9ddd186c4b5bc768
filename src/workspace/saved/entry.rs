//! One entry of the list of saved work.

use serde::{Deserialize, Serialize};

use crate::workspace::Workspace;

/// A workspace as the browser stores it, with what the list shows of it. People's storage holds
/// these fields as JSON, so none can be renamed.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct SavedWork {
    /// Where it is in the storage.
    #[serde(skip)]
    pub key: String,
    /// Empty until the user gives it one. Named work never changes.
    pub name: String,
    /// The name of the work that this was changed from, if that had one.
    pub changed_from: String,
    /// As [`Workspace::subject`] gives it.
    pub study_id: String,
    /// Of its study.
    pub title: String,
    /// What tells it from other work on the study.
    pub summary: String,
    /// Milliseconds since 1970, or 0 where that is not known.
    pub saved_at: f64,
    /// The key of the entry that its tab began from.
    pub opened_from: Option<String>,
    /// The workspace itself, as [`Workspace::to_link`] writes it.
    pub link: String,
}

impl SavedWork {
    /// Its name, or else its study's title.
    pub fn label(&self) -> &str {
        if !self.name.is_empty() {
            &self.name
        } else if !self.title.is_empty() {
            &self.title
        } else {
            "Work that this version cannot read"
        }
    }

    /// The entry that the storage holds under `key` as `text`: JSON, or else a bare link.
    pub(super) fn read(key: &str, text: String) -> Self {
        let mut work = match serde_json::from_str(&text) {
            Ok(work) => work,
            Err(_) => Self::from_bare_link(text),
        };
        work.key = key.to_string();
        work
    }

    /// What cannot be read is listed all the same, so that opening it gives the reason.
    fn from_bare_link(link: String) -> Self {
        let Ok(workspace) = Workspace::unpack(&link) else {
            return Self {
                link,
                ..Self::default()
            };
        };
        Self {
            link: workspace.to_link().unwrap_or(link),
            study_id: workspace.study.id,
            title: workspace.study.title,
            summary: "Stored by an earlier version of Polypath".into(),
            ..Self::default()
        }
    }
}
