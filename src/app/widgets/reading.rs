//! The user's choices of how a file is read, as its controls see them.

use leptos::prelude::*;

use super::lists::{Choice, Select};

use super::refusal::Commit;
use crate::app::state::state;
use crate::error::{Result, Setting};
use crate::import::ReadOptions;

use crate::report::inputs::labels::control_label;
use crate::study::{from_id, id_of};
use crate::workspace::Workspace;

/// The label of the entry that leaves a matter to be worked out from the file.
pub(super) const AUTOMATIC: &str = "As the file shows";

/// The user's choices for the file at hand.
#[derive(Clone, Copy)]
pub struct Reading {
    pub(super) options: Memo<ReadOptions>,
    on_commit: Commit<ReadOptions>,
}

impl Reading {
    /// `options` finds them in the work, and `set` puts them there.
    pub fn new(
        options: fn(&Workspace) -> Option<&ReadOptions>,
        set: fn(&mut Workspace, ReadOptions) -> Result<()>,
    ) -> Self {
        let state = state();
        Self {
            options: Memo::new(move |_| {
                options(&state.workspace.read())
                    .cloned()
                    .unwrap_or_default()
            }),
            on_commit: Callback::new(move |new| state.edit(None, |workspace| set(workspace, new))),
        }
    }

    /// No choice is refused here: one that does not fit the file shows when that is read.
    pub fn change(self, change: impl FnOnce(&mut ReadOptions)) -> Result<()> {
        let mut options = self.options.get_untracked();
        change(&mut options);
        self.on_commit.run(options)
    }
}

/// The list that says whether a point or a comma marks the decimals.
#[component]
pub fn DecimalMarkList(
    /// Keeps the choice.
    reading: Reading,
) -> AnyView {
    let choices = vec![
        Choice::blank(AUTOMATIC),
        Choice::new("point", "Point: 1,080.5"),
        Choice::new("comma", "Comma: 1.080,5"),
    ];
    let value = move || match reading.options.read().decimal {
        Some(mark) => id_of(&mark),
        None => String::new(),
    };
    let on_commit = move |id: String| reading.change(|options| options.decimal = from_id(&id).ok());
    view! { <Select label=control_label(Setting::Decimal) choices value on_commit /> }.into_any()
}
