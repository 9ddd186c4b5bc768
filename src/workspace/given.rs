//! Files that a user has opened. Work keeps what was read from a file, and never the file, which
//! may be large, or hold records and sheets that must not travel in a link.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::import::{NamedFile, ReadOptions};

/// The files of one reader, and how to read them. The files last as long as the browser's tab.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Given {
    #[serde(skip)]
    pub files: Arc<Vec<NamedFile>>,
    pub options: ReadOptions,
    /// Those of the files that the options are for.
    names: Vec<String>,
}

impl Given {
    /// Files that are chosen again, after the page was closed, are read as they were before. Others
    /// have other sheets and columns, but most likely the same decimal mark.
    pub fn replace(&mut self, files: Vec<NamedFile>) {
        let names = Vec::from_iter(files.iter().map(|file| file.name.clone()));
        if names.is_empty() || names != self.names || !self.files.is_empty() {
            self.options = ReadOptions {
                decimal: self.options.decimal,
                ..ReadOptions::default()
            };
        }
        self.files = Arc::new(files);
        self.names = names;
    }

    /// Whether it has a file of this name.
    pub fn has(&self, name: &str) -> bool {
        self.files.iter().any(|file| file.name == name)
    }
}

/// Work is compared at each move of a slider, so files are told apart by their address.
impl PartialEq for Given {
    fn eq(&self, other: &Self) -> bool {
        let has_none = self.files.is_empty() && other.files.is_empty();
        (has_none || Arc::ptr_eq(&self.files, &other.files)) && self.options == other.options
    }
}
