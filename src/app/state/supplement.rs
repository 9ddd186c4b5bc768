//! What a supplement's authors saved in this page, and what they left out.

use std::sync::Arc;

use leptos::prelude::*;

use super::tab::Tab;
use crate::workspace::Workspace;

/// What this page was saved with. On the ordinary page that is nothing, and nothing is hidden.
#[derive(Clone, Copy)]
pub struct Supplement {
    saved: StoredValue<Option<Arc<Workspace>>>,
}

/// The page's [`Supplement`].
pub fn supplement() -> Supplement {
    expect_context()
}

impl Supplement {
    pub(super) fn new(saved: Option<Workspace>) -> Self {
        let saved = StoredValue::new(saved.map(Arc::new));
        Self { saved }
    }

    /// The workspace as its authors saved it. None unless this page is a supplement.
    pub fn authors_workspace(self) -> Option<Arc<Workspace>> {
        self.saved.get_value()
    }

    /// Whether the authors keep this tab from their readers.
    pub fn hides_tab(self, tab: Tab) -> bool {
        let Some(saved) = self.authors_workspace() else {
            return false;
        };
        let hidden = &saved.settings.hidden_tabs;
        tab.can_be_hidden() && hidden.iter().any(|id| id == tab.id())
    }

    /// Whether the authors keep the input with this key from their readers.
    pub fn hides_input(self, key: &str) -> bool {
        let Some(saved) = self.authors_workspace() else {
            return false;
        };
        let hidden = &saved.settings.hidden_inputs;
        hidden.iter().any(|hidden_key| hidden_key == key)
    }
}
