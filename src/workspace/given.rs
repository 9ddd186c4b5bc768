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
}

impl Given {
    /// Other files have other sheets and columns, but most likely the same decimal mark.
    pub fn replace(&mut self, files: Vec<NamedFile>) {
        self.files = Arc::new(files);
        self.options = ReadOptions {
            decimal: self.options.decimal,
            ..ReadOptions::default()
        };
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
