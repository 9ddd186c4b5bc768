//! Where the page finds its work, and how it keeps it: in the address, and in storage where there
//! is any.

use std::sync::Arc;

use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::address;
use super::notices::Notices;
use super::supplement::Supplement;
use super::work::State;
use crate::app::browser::{LocalStorage, after, persist, storage};
use crate::error::{Error, Result};
use crate::report::inputs;
use crate::study::BUILT_IN;
use crate::workspace::saved::{OpenWork, SavedList, Work};
use crate::workspace::{DATA_ID, Workspace};

/// Milliseconds without a change before it is stored.
const QUIET: f64 = 300.0;

/// Opens work, and saves it as it changes.
#[derive(Clone, Copy)]
pub struct Persistence {
    pub state: State,
    pub notices: Notices,
    pub supplement: Supplement,
    /// All that this tab of the browser has had open, and the list of saved work.
    pub open_work: RwSignal<OpenWork<LocalStorage>>,
    /// The latest change, until it is saved.
    unsaved: StoredValue<Option<Work>>,
    /// Whether the browser has promised to keep the storage. None until there is work in it.
    pub is_lasting: RwSignal<Option<bool>>,
}

/// The page's [`Persistence`].
pub fn persistence() -> Persistence {
    expect_context()
}

/// The packed workspace that a supplement carries. None on the ordinary page.
fn embedded_data() -> Option<String> {
    let text = document().get_element_by_id(DATA_ID)?.text_content();
    text.filter(|text| !text.trim().is_empty())
}

fn open_embedded(data: &str) -> Result<Workspace> {
    Workspace::unpack(data).map_err(|error| error.at("this page's own study cannot be opened"))
}

fn open_stored(open_work: &mut OpenWork<LocalStorage>) -> Option<Result<Work>> {
    let resumed = open_work.resume()?;
    Some(resumed.map_err(|error| error.at("your stored work cannot be opened")))
}

fn open_linked(open_work: &mut OpenWork<LocalStorage>) -> Option<Result<Work>> {
    let linked = address::read()?;
    Some(linked.and_then(|workspace| open_work.open_given(workspace)))
}

/// What was opened, if anything. A failure joins `problems`, so that the page can still start.
fn if_opened<T>(attempt: Option<Result<T>>, problems: &mut Vec<Error>) -> Option<T> {
    match attempt? {
        Ok(opened) => Some(opened),
        Err(error) => {
            problems.push(error);
            None
        }
    }
}

impl Persistence {
    /// Finds the work to show: a link comes first, then stored work, then what the page was saved
    /// with.
    pub fn start() -> Result<Self> {
        let mut problems = Vec::new();
        let data = embedded_data();
        let embedded = if_opened(data.as_deref().map(open_embedded), &mut problems);
        let list = SavedList::new(LocalStorage, data.as_deref());
        let mut open_work = OpenWork::new(list, embedded.clone(), inputs::summary);
        let stored = if_opened(open_stored(&mut open_work), &mut problems);
        let linked = if_opened(open_linked(&mut open_work), &mut problems);
        let first = match stored.or(linked.clone()) {
            Some(work) => work,
            None => open_work.open_afresh(BUILT_IN[0].id)?,
        };

        open_work.note_shown(first.id);
        let state = State::new(first);
        let persistence = Self {
            state,
            notices: Notices::new(state),
            supplement: Supplement::new(embedded),
            open_work: RwSignal::new(open_work),
            unsaved: StoredValue::new(None),
            is_lasting: RwSignal::new(None),
        };
        if let Some(work) = linked {
            // As a step, so that Undo leads back to the work that the link took the place of.
            state.switch_to(work);
            persistence.save_soon();
        }
        for problem in &problems {
            persistence.notices.tell_error(problem);
        }
        persistence.listen();
        Ok(persistence)
    }

    fn listen(self) {
        Effect::watch(
            move || self.state.workspace.track(),
            move |(), _, _| self.on_change(),
            false,
        );
        window_event_listener(ev::pagehide, move |_| self.save_now());
        window_event_listener(ev::storage, move |_| {
            let outcome = self.open_work.write().restore_replaced();
            self.notices.report(outcome);
        });
    }

    fn on_change(self) {
        // Until it is rewritten, the old address would take a reload back to before this change.
        let has_failed = self.open_work.read_untracked().list.failure().is_some();
        let is_storing = storage().is_some() && !has_failed;
        if is_storing && self.unsaved.read_value().is_none() {
            address::clear();
        }
        self.save_soon();
    }

    /// Saves the work on screen once the user pauses, and any other work that is waiting at once.
    fn save_soon(self) {
        let work = self.state.work();
        let waiting = self.unsaved.get_value();
        if waiting.is_some_and(|waiting| waiting.id != work.id) {
            self.save_now();
        }
        self.unsaved.set_value(Some(work.clone()));
        after(QUIET, move || {
            let is_latest = Arc::ptr_eq(&work.workspace, &self.state.work().workspace);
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
        address::write(&work.workspace);
        let outcome = self.open_work.write().save(&work);
        self.notices.report(outcome);
        if self.open_work.read_untracked().entry(work.id).is_some() {
            self.ask_for_lasting_storage();
        }
    }

    /// Once, and only when there is something to keep, since a browser may ask its user.
    fn ask_for_lasting_storage(self) {
        if self.is_lasting.get_untracked().is_none() {
            // The user may never answer.
            self.is_lasting.set(Some(false));
            spawn_local(async move { self.is_lasting.set(Some(persist().await)) });
        }
    }

    /// Saves the present work, and puts on screen the work that `choose` gives. False if it gives
    /// none.
    pub fn open(self, choose: impl FnOnce(&mut OpenWork<LocalStorage>) -> Result<Work>) -> bool {
        self.save_now();
        let chosen = choose(&mut self.open_work.write());
        match &chosen {
            Ok(work) => {
                self.notices.dismiss();
                self.state.switch_to(work.clone());
            }
            Err(error) => self.notices.tell_error(error),
        }
        chosen.is_ok()
    }

    /// After Back or Forward: goes on with the piece of work of that step, if it is still there.
    pub(super) fn return_to(self, id: Option<usize>) {
        self.save_now();
        let earlier = id.and_then(|id| self.open_work.read_untracked().reopen(id));
        if let Some(work) = earlier {
            self.state.switch_to(work);
        }
        // The address of that step may be from before some changes.
        address::write(&self.state.work().workspace);
    }
}
