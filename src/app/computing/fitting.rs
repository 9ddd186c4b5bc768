//! Keeps a user's own plan fitted to their answers, whichever view is open.

use std::sync::Arc;

use leptos::prelude::*;

use super::analysis::Analysis;
use super::status::Status;
use crate::analysis::country::draft::Draft;
use crate::analysis::country::fit::fit;
use crate::app::state::{Navigation, State, Tab};
use crate::error::{Error, Result};

/// The fit that the answers under Your country are waiting for.
#[derive(Clone, Copy)]
pub struct Fitting {
    /// What was made of the answers. None while there are none, or nothing needs it.
    pub draft: Memo<Option<Result<Arc<Draft>>>>,
    /// Whether the plan on screen is of earlier answers, or there is none yet.
    pub is_behind: Memo<bool>,
    /// Whether a fit is on its way.
    pub is_pending: Memo<bool>,
    pub status: Status,
    /// Why the plan could not take up the latest fit.
    pub failure: RwSignal<Option<Error>>,
}

/// The page's [`Fitting`].
pub fn fitting() -> Fitting {
    expect_context()
}

impl Fitting {
    /// A plan whose answers have not changed is never fitted again.
    pub fn new(state: State, navigation: Navigation) -> Self {
        let is_behind = Memo::new(move |_| state.country.get().is_some_and(|it| it.needs_fit));
        let is_wanted = Memo::new(move |_| is_behind.get() || navigation.tab.get() == Tab::Country);
        let draft = Memo::new(move |_| {
            let country = state.country.get().filter(|_| is_wanted.get())?;
            Some(country.draft()?.map(Arc::new))
        });
        let to_fit = Memo::new(move |_| draft.get().filter(|_| is_behind.get())?.ok());
        let analysis = Analysis::new(
            move || to_fit.get(),
            async |run, draft: Arc<Draft>| Ok((fit(run.runner(), &draft).await?.plan, draft)),
        );
        let failure = RwSignal::new(None);
        Effect::new(move |_| {
            let is_of_answers =
                |done: &Arc<(_, Arc<Draft>)>| to_fit.read().as_ref() == Some(&done.1);
            let outcome = analysis.done().filter(is_of_answers).map(|done| {
                untrack(|| state.amend(|workspace| workspace.take_up_fit(done.0.clone())))
            });
            let error = outcome.and_then(Result::err);
            failure.set(error.map(|it| it.at("your changes to the plan do not suit its new fit")));
        });
        Self {
            draft,
            is_behind,
            is_pending: Memo::new(move |_| to_fit.read().is_some()),
            status: analysis.status,
            failure,
        }
    }
}
