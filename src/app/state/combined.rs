//! What the user has set up, and the one way of changing it.

use std::collections::BTreeSet;
use std::sync::Arc;

use leptos::prelude::*;

use crate::analysis::decision::compare::Sampling;
use crate::app::browser::{self, now};
use crate::app::tabs::Tab;
use crate::error::{Error, Phrase, Result};
use crate::report::inputs::labels::Labels;
use crate::study::Study;
use crate::workspace::saved::Work;
use crate::workspace::{Settings, Workspace};

const UNDO_STEPS: usize = 200;
/// Milliseconds. Moves of one control closer together than this are one step to undo.
const ONE_GESTURE: f64 = 700.0;

#[derive(Default)]
pub struct History {
    pub past: Vec<Work>,
    pub future: Vec<Work>,
    /// The control last used, and when.
    gesture: (String, f64),
}

/// Text for the user to copy.
#[derive(Clone, PartialEq)]
pub struct Handout {
    pub title: &'static str,
    pub explanation: String,
    pub text: String,
}

#[derive(Clone, Copy)]
pub struct State {
    /// Always valid.
    pub workspace: RwSignal<Arc<Workspace>>,
    /// The piece of work that the workspace belongs to.
    work_id: StoredValue<usize>,
    pub study: Memo<Arc<Study>>,
    pub settings: Memo<Settings>,
    pub history: RwSignal<History>,
    /// What this page was saved with, if it is a supplement.
    pub supplement: StoredValue<Option<Arc<Workspace>>>,
    pub tab: RwSignal<Tab>,
    /// The text in the search box of the inputs.
    pub search: RwSignal<String>,
    pub notice: RwSignal<Option<String>>,
    pub handout: RwSignal<Option<Handout>>,
    /// The fields that hold something which was refused.
    pub refused: RwSignal<BTreeSet<String>>,
}

pub fn state() -> State {
    expect_context()
}

impl State {
    pub fn new(work: Work, supplement: Option<Workspace>) -> Self {
        let workspace = RwSignal::new(work.workspace);
        Self {
            workspace,
            work_id: StoredValue::new(work.id),
            study: Memo::new(move |_| Arc::new(workspace.read().study.clone())),
            settings: Memo::new(move |_| workspace.read().settings.clone()),
            history: RwSignal::default(),
            supplement: StoredValue::new(supplement.map(Arc::new)),
            tab: RwSignal::new(Tab::Results),
            search: RwSignal::default(),
            notice: RwSignal::default(),
            handout: RwSignal::default(),
            refused: RwSignal::default(),
        }
    }

    /// Makes the change if what it leads to is valid; otherwise changes nothing. Quick changes by the same
    /// `control` are undone together.
    pub fn edit(
        self,
        control: &str,
        change: impl FnOnce(&mut Workspace) -> Result<()>,
    ) -> Result<()> {
        let before = self.work();
        let mut after = Workspace::clone(&before.workspace);
        change(&mut after)?;
        after.check()?;
        if after != *before.workspace {
            self.step(
                control,
                Work {
                    id: before.id,
                    workspace: Arc::new(after),
                },
            );
        }
        Ok(())
    }

    /// What is on screen.
    pub fn work(self) -> Work {
        Work {
            id: self.work_id.get_value(),
            workspace: self.workspace.get_untracked(),
        }
    }

    /// Puts another piece of work on screen. Undo leads back.
    pub fn switch_to(self, work: Work) {
        if work.id != self.work_id.get_value() {
            self.step("", work);
        }
    }

    fn step(self, control: &str, work: Work) {
        self.history.update(|history| {
            let (last, when) =
                std::mem::replace(&mut history.gesture, (control.to_string(), now()));
            if control.is_empty() || last != control || now() - when > ONE_GESTURE {
                history.past.push(self.work());
            }
            history
                .past
                .drain(..history.past.len().saturating_sub(UNDO_STEPS));
            history.future.clear();
        });
        self.show(work);
    }

    fn show(self, work: Work) {
        self.work_id.set_value(work.id);
        self.workspace.set(work.workspace);
    }

    pub fn edit_study(self, change: impl FnOnce(&mut Study) -> Result<()>) -> Result<()> {
        self.edit("", |workspace| change(&mut workspace.study))
    }

    /// For a change that cannot fail by itself. What it leads to is checked all the same.
    pub fn change_study(self, change: impl FnOnce(&mut Study)) -> Result<()> {
        self.edit_study(|study| {
            change(study);
            Ok(())
        })
    }

    pub fn edit_settings(self, change: impl FnOnce(&mut Settings)) -> Result<()> {
        self.edit("", |workspace| {
            change(&mut workspace.settings);
            Ok(())
        })
    }

    pub fn replace_study(self, study: Study) -> Result<()> {
        self.change_study(|present| *present = study)
    }

    /// Undoes a step, or with `forwards` redoes one.
    pub fn travel(self, forwards: bool) {
        let present = self.work();
        let reached = self.history.try_update(
            |History {
                 past,
                 future,
                 gesture,
             }| {
                let (from, to) = if forwards {
                    (future, past)
                } else {
                    (past, future)
                };
                *gesture = Default::default();
                from.pop().inspect(|_| to.push(present))
            },
        );
        if let Some(work) = reached.flatten() {
            self.show(work);
        }
    }

    /// Tells the user of an error that has no field to stand beside.
    pub fn report(self, outcome: Result<()>) {
        if let Err(error) = outcome {
            let reason = self.explain(&error);
            self.notice
                .set(Some(format!("Nothing was changed: {reason}.")));
        }
    }

    /// An error in the page's words.
    pub fn explain(self, error: &Error) -> String {
        error.worded(&Labels(&self.study.read_untracked()))
    }

    /// A reader's note in the page's words.
    pub fn word(self, phrase: &Phrase) -> String {
        phrase.worded(&Labels(&self.study.read_untracked()))
    }

    pub fn sampling(self) -> Option<Sampling> {
        self.workspace
            .read()
            .sampling()
            .ok()
            .map(|sampling| Sampling {
                interval_cancers: false,
                ..sampling
            })
    }

    /// Whether the author of this supplement left something out.
    pub fn hides(self, list: fn(&Settings) -> &Vec<String>, id: &str) -> bool {
        self.supplement.with_value(|saved| {
            saved
                .as_ref()
                .is_some_and(|saved| list(&saved.settings).iter().any(|hidden| hidden == id))
        })
    }

    pub fn go_to_input(self, key: String) {
        if !self.study.read_untracked().parameters.contains_key(&key) {
            return;
        }
        self.search.set(key.clone());
        browser::after(50.0, move || browser::focus(&format!("all-{key}")));
    }

    /// Downloads a text file. Where the host may forbid that, also offers the text to copy.
    pub fn save(self, name: &str, text: Result<String>) {
        self.save_with(name, text, |text| {
            // Excel takes a CSV file for UTF-8 only if it begins with a byte-order mark.
            let mark = if name.ends_with(".csv") {
                "\u{feff}"
            } else {
                ""
            };
            browser::download(name, format!("{mark}{text}").as_bytes())
        });
    }

    /// For a file that cannot be copied as text, `text` is the nearest thing that can.
    pub fn save_with(
        self,
        name: &str,
        text: Result<String>,
        download: impl FnOnce(&str) -> Result<()>,
    ) {
        self.report(text.and_then(|text| {
            let downloaded = download(&text);
            if !browser::is_sandboxed() {
                return downloaded;
            }
            let explanation = format!("The site that shows this page may forbid downloads. If {name} did not arrive, copy this text instead.");
            self.handout.set(Some(Handout { title: "Copy instead", explanation, text }));
            Ok(())
        }));
    }
}
