//! Where on the page the user is. The address keeps that, and Undo leaves it alone.

use leptos::ev::hashchange;
use leptos::prelude::*;

use super::address;
use super::persistence::Persistence;
use super::tab::Tab;
use crate::app::browser;
use crate::error::Result;

/// Milliseconds that the panel of inputs is given to show what a search found.
const SEARCH_DELAY: f64 = 50.0;

/// A tab, and one of its sections.
#[derive(Clone, PartialEq)]
struct Place {
    tab: Tab,
    /// Empty for the first.
    section: String,
}

impl Place {
    /// Reads "uncertainty/two-way". Anything unknown is the results.
    fn parse(text: &str) -> Self {
        let (id, section) = text.split_once('/').unwrap_or((text, ""));
        let tab = Tab::ALL.into_iter().find(|tab| tab.id() == id);
        Self {
            tab: tab.unwrap_or(Tab::Results),
            section: section.to_string(),
        }
    }
}

/// The open tab and section, and the search among the inputs.
#[derive(Clone, Copy)]
pub struct Navigation {
    persistence: Persistence,
    /// The study on screen may lack its tab.
    wanted: RwSignal<Place>,
    /// Those that the study on screen has, and its readers may see.
    pub offered: Memo<Vec<Tab>>,
    pub tab: Memo<Tab>,
    /// Its id. Empty for a tab's first.
    pub section: Memo<String>,
    /// The text in the search box of the inputs.
    pub search: RwSignal<String>,
}

/// The page's [`Navigation`].
pub fn navigation() -> Navigation {
    expect_context()
}

impl Navigation {
    /// Where the address says; or else on a plan's questions, or a published study's results.
    pub fn new(persistence: Persistence) -> Self {
        let first = address::read_view().unwrap_or_else(|| {
            let is_plan = persistence.state.study.read_untracked().plan;
            let tab = if is_plan {
                Tab::Questions
            } else {
                Tab::Results
            };
            tab.id().to_string()
        });
        let wanted = RwSignal::new(Place::parse(&first));
        let offered = Memo::new(move |_| offered_tabs(persistence));
        let tab = Memo::new(move |_| {
            let tab = wanted.read().tab;
            let is_offered = offered.read().contains(&tab);
            if is_offered { tab } else { Tab::Results }
        });
        let navigation = Self {
            persistence,
            wanted,
            offered,
            tab,
            section: Memo::new(move |_| wanted.read().section.clone()),
            search: RwSignal::default(),
        };
        navigation.keep_in_address();
        navigation
    }

    fn keep_in_address(self) {
        Effect::new(move |earlier: Option<()>| {
            let view = self.view();
            // The page as it first opens keeps its plain address.
            if earlier.is_some() || view != Tab::Results.id() {
                address::write_view(view);
            }
        });
        window_event_listener(hashchange, move |_| {
            if let Some(view) = address::read_view() {
                self.wanted.set(Place::parse(&view));
            }
        });
    }

    /// As [`Place::parse`] reads it.
    fn view(self) -> String {
        let tab = self.tab.get().id();
        match self.section.read().as_str() {
            "" => tab.to_string(),
            section => format!("{tab}/{section}"),
        }
    }

    /// An address that restores the work on screen, and this view of it.
    pub fn link(self) -> Result<String> {
        let view = Some(untrack(|| self.view())).filter(|view| view != Tab::Results.id());
        address::link(&self.persistence.state.work().workspace, view)
    }

    /// Opens a tab at its first section. A question stays the same in its brief.
    pub fn open(self, tab: Tab) {
        let present = self.tab.get_untracked();
        let keeps_section = tab == present || (tab.shows_an_answer() && present.shows_an_answer());
        self.persistence.notices.dismiss();
        self.wanted.update(|place| {
            place.tab = tab;
            if !keeps_section {
                place.section.clear();
            }
        });
    }

    /// Opens the section of the open tab that has this id.
    pub fn open_section(self, id: String) {
        self.wanted.update(|place| place.section = id);
    }

    /// Searches for the input with this key, if the study has it, and focuses its slider.
    pub fn go_to_input(self, key: String) {
        let study = self.persistence.state.study.get_untracked();
        if !study.parameters.contains_key(&key) {
            return;
        }
        let slider_id = format!("all-{key}");
        self.search.set(key);
        browser::after(SEARCH_DELAY, move || browser::focus(&slider_id));
    }
}

fn offered_tabs(persistence: Persistence) -> Vec<Tab> {
    let is_plan = persistence.state.study.read().plan;
    let mut tabs = Tab::ALL.to_vec();
    tabs.retain(|&tab| is_plan || tab != Tab::Questions);
    tabs.retain(|&tab| !persistence.supplement.hides_tab(tab));
    tabs
}
