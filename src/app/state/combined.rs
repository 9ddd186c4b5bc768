//! All the parts of the state in one value, for the views that are not yet components.

use leptos::prelude::*;

pub use super::TextToCopy as Handout;
use super::{Downloads, Navigation, Notices, Tab};
use crate::error::Result;
use crate::workspace::{Settings, Workspace};

#[derive(Clone, Copy)]
pub struct State {
    work: super::State,
    notices: Notices,
    navigation: Navigation,
    downloads: Downloads,
    pub supplement: super::supplement::Supplement,
    pub tab: RwSignal<Tab>,
    pub search: RwSignal<String>,
    pub notice: RwSignal<Option<String>>,
    pub handout: RwSignal<Option<Handout>>,
    pub refused: RwSignal<std::collections::BTreeSet<String>>,
}

pub fn state() -> State {
    let notices = super::notices();
    let navigation = super::navigation();
    let downloads = super::downloads();
    State {
        work: super::state(),
        notices,
        navigation,
        downloads,
        supplement: super::supplement(),
        tab: navigation.tab,
        search: navigation.search,
        notice: notices.message,
        handout: downloads.text_to_copy,
        refused: notices.refused_controls,
    }
}

impl std::ops::Deref for State {
    type Target = super::State;

    fn deref(&self) -> &super::State {
        &self.work
    }
}

impl State {
    pub fn edit(
        self,
        control: &str,
        change: impl FnOnce(&mut Workspace) -> Result<()>,
    ) -> Result<()> {
        self.work
            .edit((!control.is_empty()).then_some(control), change)
    }

    pub fn travel(self, forwards: bool) {
        if forwards { self.redo() } else { self.undo() }
    }

    pub fn report(self, outcome: Result<()>) {
        self.notices.report(outcome);
    }

    pub fn hides(self, list: fn(&Settings) -> &Vec<String>, id: &str) -> bool {
        let saved = self.supplement.authors_workspace();
        saved.is_some_and(|saved| list(&saved.settings).iter().any(|hidden| hidden == id))
    }

    pub fn go_to_input(self, key: String) {
        self.navigation.go_to_input(key);
    }

    pub fn save(self, name: &str, text: Result<String>) {
        self.downloads.save(name, text);
    }

    pub fn save_with(
        self,
        name: &str,
        text: Result<String>,
        download: impl FnOnce(&str) -> Result<()>,
    ) {
        self.downloads.save_with(name, text, download);
    }
}
