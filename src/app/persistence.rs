//! Where the page finds its work, and how it keeps it: in the address, and in storage where there is any.

use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::JsValue;

use super::browser::{LocalStorage, after, storage};
use super::state::combined::State;
use crate::error::Result;
use crate::report::inputs;
use crate::study::BUILT_IN;
use crate::workspace::saved::{OpenWork, SavedList, Work};
use crate::workspace::{DATA_ID, Workspace};

const FRAGMENT: &str = "#s=";
/// Milliseconds without a change before it is stored.
const QUIET: f64 = 300.0;

/// Opens work, and saves it as it changes.
#[derive(Clone, Copy)]
pub struct Persistence {
    pub state: State,
    pub open_work: RwSignal<OpenWork<LocalStorage>>,
    /// The latest change, until it is saved.
    unsaved: StoredValue<Option<Work>>,
}

pub fn persistence() -> Persistence {
    expect_context()
}

fn embedded() -> Option<String> {
    document()
        .get_element_by_id(DATA_ID)?
        .text_content()
        .filter(|text| !text.trim().is_empty())
}

fn linked() -> Option<Result<Workspace>> {
    let fragment = window().location().hash().ok()?;
    let opened = Workspace::unpack(fragment.strip_prefix(FRAGMENT)?);
    Some(opened.map_err(|error| error.at("the link cannot be opened")))
}

fn set_fragment(fragment: &str) {
    if let Ok(history) = window().history() {
        let _ = history.replace_state_with_url(&JsValue::NULL, "", Some(fragment));
    }
}

pub fn link(workspace: &Workspace) -> Result<String> {
    let address = window().location().href().unwrap_or_default();
    Ok(format!(
        "{}{FRAGMENT}{}",
        address.split('#').next().unwrap_or_default(),
        workspace.to_link()?
    ))
}

impl Persistence {
    /// A link comes first, then stored work, then what the page was saved with.
    pub fn start() -> Result<Self> {
        let mut problems = Vec::new();
        let mut note = |place: &str, error: crate::Error| problems.push(error.at(place));
        let data = embedded();
        let supplement = data.as_deref().and_then(|data| {
            Workspace::unpack(data)
                .map_err(|error| note("this page's own study cannot be opened", error))
                .ok()
        });
        let list = SavedList::new(LocalStorage, data.as_deref());
        let mut open_work = OpenWork::new(list, supplement.clone(), |workspace| {
            inputs::summary(&workspace.study)
        });
        let resumed = open_work.resume().and_then(|work| {
            work.map_err(|error| note("your stored work cannot be opened", error))
                .ok()
        });
        let linked = linked().and_then(|link| {
            link.and_then(|workspace| open_work.open_given(workspace))
                .map_err(|error| problems.push(error))
                .ok()
        });
        let first = match resumed.or(linked.clone()) {
            Some(work) => work,
            None => open_work.open_afresh(BUILT_IN[0].id)?,
        };
        let state = State::new(first, supplement);
        let persistence = Self {
            state,
            open_work: RwSignal::new(open_work),
            unsaved: StoredValue::new(None),
        };
        if let Some(work) = linked {
            // As a step, so that Undo leads back to the work that the link took the place of.
            state.switch_to(work);
            persistence.save_soon();
        }
        for problem in problems {
            state.report(Err(problem));
        }
        persistence.listen();
        Ok(persistence)
    }

    fn listen(self) {
        Effect::watch(
            move || self.state.workspace.track(),
            move |(), _, _| self.changed(),
            false,
        );
        window_event_listener(ev::pagehide, move |_| self.save_now());
        window_event_listener(ev::storage, move |_| {
            self.change_list(OpenWork::restore_replaced)
        });
        window_event_listener(ev::hashchange, move |_| {
            if let Some(link) = linked() {
                self.open(|open_work| open_work.open_given(link?));
            }
        });
    }

    fn changed(self) {
        // Until it is rewritten, the old address would take a reload back to before this change.
        let is_storing =
            storage().is_some() && self.open_work.read_untracked().list.failure().is_none();
        if is_storing && self.unsaved.read_value().is_none() {
            set_fragment("#");
        }
        self.save_soon();
    }

    fn save_soon(self) {
        let work = self.state.work();
        if self
            .unsaved
            .read_value()
            .as_ref()
            .is_some_and(|unsaved| unsaved.id != work.id)
        {
            self.save_now();
        }
        self.unsaved.set_value(Some(work.clone()));
        after(QUIET, move || {
            let is_latest = std::sync::Arc::ptr_eq(&work.workspace, &self.state.work().workspace);
            if is_latest {
                self.save_now();
            }
        });
    }

    /// Saves any change that is waiting for the user to pause.
    pub fn save_now(self) {
        let Some(work) = self.unsaved.write_value().take() else {
            return;
        };
        if let Ok(link) = work.workspace.to_link() {
            set_fragment(&format!("{FRAGMENT}{link}"));
        }
        self.change_list(|open_work| open_work.save(&work));
    }

    /// Does something to the list of saved work, and reports a refusal.
    pub fn change_list(self, change: impl FnOnce(&mut OpenWork<LocalStorage>) -> Result<()>) {
        let outcome = change(&mut self.open_work.write());
        self.state.report(outcome);
    }

    /// Saves the present work, and shows its study unchanged: in a supplement, the authors' own.
    pub fn start_afresh(self) {
        let study_id = self.state.study.read_untracked().id.clone();
        self.open(|open_work| open_work.open_afresh(&study_id));
    }

    /// Saves the present work, and puts other work on screen.
    pub fn open(self, choose: impl FnOnce(&mut OpenWork<LocalStorage>) -> Result<Work>) {
        self.save_now();
        let chosen = choose(&mut self.open_work.write());
        self.state
            .report(chosen.map(|work| self.state.switch_to(work)));
    }
}
