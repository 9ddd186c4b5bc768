//! Giving the user a file, or text to copy where a file may not get through.

use leptos::prelude::*;

use super::notices::Notices;
use crate::app::browser;
use crate::error::Result;
use crate::report::export::file_name;
use crate::study::Study;
use crate::workspace::{Workspace, supplement};

/// Excel takes a CSV file for UTF-8 only if it begins with this.
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// What the copy dialog shows.
#[derive(Clone, PartialEq)]
pub struct TextToCopy {
    pub title: &'static str,
    /// Why the user is shown this, and what to do with it.
    pub explanation: String,
    pub text: String,
}

/// Saves files, and tells the user when that fails.
#[derive(Clone, Copy)]
pub struct Downloads {
    notices: Notices,
    /// None while the copy dialog is closed.
    pub text_to_copy: RwSignal<Option<TextToCopy>>,
    /// How many times the page has been saved as a file.
    pub pages_saved: RwSignal<usize>,
}

/// The page's [`Downloads`].
pub fn downloads() -> Downloads {
    expect_context()
}

impl Downloads {
    /// Failures go to `notices`.
    pub fn new(notices: Notices) -> Self {
        Self {
            notices,
            text_to_copy: RwSignal::default(),
            pages_saved: RwSignal::default(),
        }
    }

    /// Opens the copy dialog.
    pub fn offer_to_copy(self, text: TextToCopy) {
        self.text_to_copy.set(Some(text));
    }

    /// Downloads a text file. Where the host may forbid that, also offers the text to copy.
    pub fn save(self, name: &str, text: Result<String>) {
        let is_csv = name.ends_with(".csv");
        let mark = if is_csv { BYTE_ORDER_MARK } else { "" };
        self.save_with(name, text, |text| {
            browser::download(name, format!("{mark}{text}").as_bytes())
        });
    }

    /// Saves a file by calling `download`. For one that cannot be copied as text, `text` is the
    /// nearest thing that can.
    pub fn save_with(
        self,
        name: &str,
        text: Result<String>,
        download: impl FnOnce(&str) -> Result<()>,
    ) {
        let text = match text {
            Ok(text) => text,
            Err(error) => return self.notices.tell_error(&error),
        };
        let outcome = download(&text);
        if browser::is_sandboxed() {
            self.offer_in_place_of_file(name, text);
        } else {
            self.notices.report(outcome);
        }
    }

    /// Downloads this whole page, set to open on `workspace`.
    pub fn save_supplement(self, workspace: &Workspace) {
        let name = file_name(workspace.title(), "html");
        self.pages_saved.update(|count| *count += 1);
        self.save(&name, supplement(&browser::source(), workspace));
    }

    /// Saves a study as its file, named for its title.
    pub fn save_study(self, study: &Study) {
        self.save(&file_name(&study.title, "toml"), study.to_toml());
    }

    fn offer_in_place_of_file(self, name: &str, text: String) {
        let explanation = format!(
            "The site that shows this page may forbid downloads. If {name} did not arrive, copy \
             this text instead."
        );
        self.offer_to_copy(TextToCopy {
            title: "Copy instead",
            explanation,
            text,
        });
    }
}
