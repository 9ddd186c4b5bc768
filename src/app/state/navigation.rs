//! Where on the page the user is.

use leptos::prelude::*;

use super::work::State;
use crate::app::browser;

/// Milliseconds that the panel of inputs is given to show what a search found.
const SEARCH_DELAY: f64 = 50.0;

/// One of the page's views.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Tab {
    Results,
    Outcomes,
    Uncertainty,
    Design,
    Projection,
    Evidence,
    Country,
    Author,
    /// Reached from the header.
    Brief,
}

impl Tab {
    /// Those that have a place in the bar of tabs, in its order.
    pub const IN_BAR: [Self; 8] = [
        Self::Results,
        Self::Outcomes,
        Self::Uncertainty,
        Self::Design,
        Self::Projection,
        Self::Evidence,
        Self::Country,
        Self::Author,
    ];

    /// Supplements store these, so none can be renamed.
    pub fn id(self) -> &'static str {
        match self {
            Self::Results => "results",
            Self::Outcomes => "outcomes",
            Self::Uncertainty => "uncertainty",
            Self::Design => "design",
            Self::Projection => "capacity",
            Self::Evidence => "evidence",
            Self::Country => "country",
            Self::Author => "author",
            Self::Brief => "brief",
        }
    }

    /// Its name on the page.
    pub fn label(self) -> &'static str {
        match self {
            Self::Results => "Results",
            Self::Outcomes => "Outcomes",
            Self::Uncertainty => "Uncertainty",
            Self::Design => "Design a programme",
            Self::Projection => "Year by year",
            Self::Evidence => "Evidence",
            Self::Country => "Your country",
            Self::Author => "Your study",
            Self::Brief => "Brief",
        }
    }

    /// Whether an author may keep it from the readers of a supplement.
    pub fn can_be_hidden(self) -> bool {
        self != Self::Results
    }
}

/// The open tab, and the search among the inputs. Neither is saved or undone.
#[derive(Clone, Copy)]
pub struct Navigation {
    state: State,
    pub tab: RwSignal<Tab>,
    /// The text in the search box of the inputs.
    pub search: RwSignal<String>,
}

/// The page's [`Navigation`].
pub fn navigation() -> Navigation {
    expect_context()
}

impl Navigation {
    /// On the results, with no search.
    pub fn new(state: State) -> Self {
        Self {
            state,
            tab: RwSignal::new(Tab::Results),
            search: RwSignal::default(),
        }
    }

    /// Searches for the input with this key, if the study has it, and focuses its slider.
    pub fn go_to_input(self, key: String) {
        let study = self.state.study.get_untracked();
        if !study.parameters.contains_key(&key) {
            return;
        }
        let slider_id = format!("all-{key}");
        self.search.set(key);
        browser::after(SEARCH_DELAY, move || browser::focus(&slider_id));
    }
}
