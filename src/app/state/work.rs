//! What the user has set up, and the one way of changing it.

use std::sync::Arc;

use leptos::prelude::*;

use super::history::History;
use crate::analysis::decision::compare::Sampling;
use crate::error::{Error, Phrase, Result};
use crate::report::inputs::labels::Labels;
use crate::study::Study;
use crate::workspace::country::Country;
use crate::workspace::saved::Work;
use crate::workspace::views::Views;
use crate::workspace::{Settings, Workspace};

/// The workspace on screen, its edits, and their undoing.
#[derive(Clone, Copy)]
pub struct State {
    /// Always valid.
    pub workspace: RwSignal<Arc<Workspace>>,
    /// The piece of work that the workspace belongs to.
    work_id: StoredValue<usize>,
    /// The same, for what follows a change to another piece of work.
    pub id: Memo<usize>,
    /// The workspace's study. What reads this is not disturbed by a change of settings.
    pub study: Memo<Arc<Study>>,
    /// The workspace's settings. What reads this is not disturbed by a slider.
    pub settings: Memo<Settings>,
    /// What the study is made from, if it is the user's own plan.
    pub country: Memo<Option<Arc<Country>>>,
    sampling: Memo<Option<Sampling>>,
    pub history: RwSignal<History>,
}

/// The page's [`State`].
pub fn state() -> State {
    expect_context()
}

/// Answers are large, and copied only when they change.
fn address(country: Option<&Option<Arc<Country>>>) -> Option<*const Country> {
    country?.as_ref().map(Arc::as_ptr)
}

impl State {
    /// With nothing to undo.
    pub fn new(work: Work) -> Self {
        let workspace = RwSignal::new(work.workspace);
        let work_id = StoredValue::new(work.id);
        Self {
            workspace,
            work_id,
            id: Memo::new(move |_| {
                workspace.track();
                work_id.get_value()
            }),
            country: Memo::new_with_compare(
                move |_| workspace.read().country.clone(),
                |before, after| address(before) != address(after),
            ),
            sampling: Memo::new(move |_| workspace.read().sampling().ok()),
            study: Memo::new(move |_| Arc::new(workspace.read().study.clone())),
            settings: Memo::new(move |_| workspace.read().settings.clone()),
            history: RwSignal::default(),
        }
    }

    /// What is on screen. Reading this does not subscribe to its changes.
    pub fn work(self) -> Work {
        Work {
            id: self.work_id.get_value(),
            workspace: self.workspace.get_untracked(),
        }
    }

    /// Makes the change if what it leads to is valid, and otherwise changes nothing. Quick changes
    /// that name the same `control` are undone together.
    pub fn edit(
        self,
        control: Option<&str>,
        change: impl FnOnce(&mut Workspace) -> Result<()>,
    ) -> Result<()> {
        if let Some(work) = self.changed(change)? {
            self.step_to(work, control);
        }
        Ok(())
    }

    /// As [`Self::edit`], for what follows from the last step, such as its fit. It is undone with
    /// that step.
    pub fn amend(self, change: impl FnOnce(&mut Workspace) -> Result<()>) -> Result<()> {
        if let Some(work) = self.changed(change)? {
            self.show(work);
        }
        Ok(())
    }

    /// The work after a change. None if that changes nothing.
    fn changed(self, change: impl FnOnce(&mut Workspace) -> Result<()>) -> Result<Option<Work>> {
        let Work { id, workspace } = self.work();
        let mut after = Workspace::clone(&workspace);
        change(&mut after)?;
        after.check()?;
        Ok((after != *workspace).then(|| Work {
            id,
            workspace: Arc::new(after),
        }))
    }

    /// An edit of what is entered in the views, as one step to undo.
    pub fn edit_views(self, change: impl FnOnce(&mut Views)) -> Result<()> {
        self.edit(None, |workspace| {
            change(&mut workspace.views);
            Ok(())
        })
    }

    /// An edit of the study, as one step to undo.
    pub fn edit_study(self, change: impl FnOnce(&mut Study) -> Result<()>) -> Result<()> {
        self.edit(None, |workspace| change(&mut workspace.study))
    }

    /// For a change that cannot fail by itself. What it leads to is checked all the same.
    pub fn change_study(self, change: impl FnOnce(&mut Study)) -> Result<()> {
        self.edit_study(|study| {
            change(study);
            Ok(())
        })
    }

    /// Takes another study into the same piece of work, which keeps its settings and baseline.
    pub fn replace_study(self, study: Study) -> Result<()> {
        self.change_study(|present| *present = study)
    }

    /// An edit of the settings, as one step to undo.
    pub fn edit_settings(self, change: impl FnOnce(&mut Settings)) -> Result<()> {
        self.edit(None, |workspace| {
            change(&mut workspace.settings);
            Ok(())
        })
    }

    /// Puts another piece of work on screen. Undo leads back.
    pub fn switch_to(self, work: Work) {
        if work.id != self.work_id.get_value() {
            self.step_to(work, None);
        }
    }

    /// Goes back one step, if there is one.
    pub fn undo(self) {
        let earlier = self.history.write().undo(self.work());
        if let Some(work) = earlier {
            self.show(work);
        }
    }

    /// Takes again the step that was last undone, if there is one.
    pub fn redo(self) {
        let later = self.history.write().redo(self.work());
        if let Some(work) = later {
            self.show(work);
        }
    }

    fn step_to(self, work: Work, control: Option<&str>) {
        self.history.write().record(self.work(), control);
        self.show(work);
    }

    fn show(self, work: Work) {
        self.work_id.set_value(work.id);
        self.workspace.set(work.workspace);
    }

    /// An error in the page's words, which name an input by its label and not by its key.
    pub fn explain(self, error: &Error) -> String {
        error.worded(&Labels(&self.study.read_untracked()))
    }

    /// A note on how a file was read, in the page's words.
    pub fn word(self, phrase: &Phrase) -> String {
        phrase.worded(&Labels(&self.study.read_untracked()))
    }

    /// The engine, people and seed to simulate with. Interval cancers are not told apart, which
    /// would take twice as long.
    pub fn sampling(self) -> Option<Sampling> {
        let mut sampling = self.sampling.get()?;
        sampling.interval_cancers = false;
        Some(sampling)
    }
}
