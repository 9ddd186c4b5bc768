//! Where on the page the user is. The address and the browser's history keep that, and Undo leaves
//! it alone.

use leptos::ev::{hashchange, popstate};
use leptos::prelude::*;

use super::address::{self, Visit};
use super::persistence::Persistence;
use super::tab::Tab;
use super::work::State;
use crate::app::browser::{self, LocalStorage};
use crate::error::Result;
use crate::workspace::YOUR_COUNTRY;
use crate::workspace::saved::{OpenWork, Work};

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
        let state = persistence.state;
        let first =
            address::read_view().unwrap_or_else(|| untrack(|| first_tab(state)).id().into());
        let wanted = RwSignal::new(Place::parse(&first));
        let offered = Memo::new(move |_| offered_tabs(persistence));
        let tab = Memo::new(move |_| {
            let offered = offered.read();
            let mut tabs = [wanted.read().tab, first_tab(state)].into_iter();
            let found = tabs.find(|tab| offered.contains(tab));
            found.unwrap_or(Tab::Results)
        });
        let navigation = Self {
            persistence,
            wanted,
            offered,
            tab,
            section: Memo::new(move |_| wanted.read().section.clone()),
            search: RwSignal::default(),
        };
        navigation.arrive(&first);
        navigation.keep_in_history();
        Effect::new(move |_| {
            // Or the page would leave the form by itself, as soon as there was a fit.
            if first_tab(state) == Tab::Country && wanted.read().tab != Tab::Country {
                wanted.set(Place::parse(Tab::Country.id()));
            }
        });
        navigation
    }

    /// Each change of view or of work is a step for the browser's Back button.
    fn keep_in_history(self) {
        let persistence = self.persistence;
        Effect::new(move |earlier: Option<()>| {
            let visit = self.visit();
            if earlier.is_none() {
                // The page as it first opens keeps its plain address.
                visit.replace_present(visit.view != Tab::Results.id());
            } else if Visit::present().as_ref() != Some(&visit) {
                visit.push();
            }
        });
        window_event_listener(popstate, move |_| {
            if let Some(Visit { work, view }) = Visit::present() {
                persistence.return_to(work);
                self.wanted.set(Place::parse(&view));
                untrack(|| self.visit()).replace_present(true);
            }
        });
        window_event_listener(hashchange, move |_| {
            if Visit::present().is_some() {
                return;
            }
            let view = address::read_view();
            if let Some(linked) = address::read() {
                persistence.open(|open_work| open_work.open_given(linked?));
            }
            if let Some(view) = view {
                self.arrive(&view);
            }
            untrack(|| self.visit()).replace_present(true);
        });
    }

    /// Goes to the view that an address names.
    fn arrive(self, view: &str) {
        let place = Place::parse(view);
        if place.tab == Tab::Country {
            self.open_country();
        } else {
            self.wanted.set(place);
        }
    }

    fn visit(self) -> Visit {
        Visit {
            work: Some(self.persistence.state.id.get()),
            view: self.view(),
        }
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

    /// Puts on screen the work that `choose` gives. The tab stays, unless it is the form of a plan.
    pub fn open_work(self, choose: impl FnOnce(&mut OpenWork<LocalStorage>) -> Result<Work>) {
        if self.persistence.open(choose) && self.wanted.read_untracked().tab == Tab::Country {
            self.open(untrack(|| first_tab(self.persistence.state)));
        }
    }

    /// Opens the form of the plan on screen, or else of the user's latest plan, or a blank one.
    pub fn open_country(self) {
        let persistence = self.persistence;
        if persistence.supplement.hides_tab(Tab::Country) {
            return;
        }
        if persistence.state.work().workspace.country.is_none() {
            persistence.open(|open_work| open_work.open_study(YOUR_COUNTRY));
        }
        self.wanted.set(Place::parse(Tab::Country.id()));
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

/// The one that the work on screen opens on.
fn first_tab(state: State) -> Tab {
    let workspace = state.workspace.read();
    if workspace.is_unfitted() {
        Tab::Country
    } else if workspace.study.plan {
        Tab::Questions
    } else {
        Tab::Results
    }
}

fn offered_tabs(persistence: Persistence) -> Vec<Tab> {
    if first_tab(persistence.state) == Tab::Country {
        return vec![Tab::Country];
    }
    let is_own_plan = persistence.state.country.read().is_some();
    let is_plan = persistence.state.study.read().plan;
    let mut tabs = Tab::ALL.to_vec();
    tabs.retain(|&tab| is_plan || tab != Tab::Questions);
    tabs.retain(|&tab| is_own_plan || tab != Tab::Country);
    tabs.retain(|&tab| !persistence.supplement.hides_tab(tab));
    tabs
}
