//! Refusing an entry, and saying why beside its control.

use std::sync::atomic::{AtomicUsize, Ordering};

use leptos::prelude::*;

use crate::app::state::{Notices, State, notices, state};
use crate::error::Result;

/// What a control does with an entry: takes it, or gives the reason why not.
pub type Commit<T> = Callback<T, Result<()>>;

/// Why a control's last entry was refused. While there is a reason, the page marks its results as
/// the last good ones.
#[derive(Clone, Copy)]
pub struct Refusal {
    state: State,
    notices: Notices,
    control_id: StoredValue<String>,
    reason: RwSignal<Option<String>>,
}

impl Refusal {
    /// For a new control, of which nothing has been refused.
    pub fn new() -> Self {
        static CONTROLS_MADE: AtomicUsize = AtomicUsize::new(0);
        let id = format!("control-{}", CONTROLS_MADE.fetch_add(1, Ordering::Relaxed));
        let notices = notices();
        let control_id = StoredValue::new(id.clone());
        on_cleanup(move || {
            let refused = notices.refused_controls;
            refused.try_maybe_update(|refused| (refused.remove(&id), ()));
        });
        Self {
            state: state(),
            notices,
            control_id,
            reason: RwSignal::new(None),
        }
    }

    /// Shows the reason for an error. A success takes any earlier reason away.
    pub fn note(self, outcome: Result<()>) {
        // The control may have been removed by now.
        let Some(id) = self.control_id.try_get_value() else {
            return;
        };
        let reason = match outcome {
            Ok(()) => None,
            Err(error) => Some(format!("{}.", self.state.explain(&error))),
        };
        self.notices.refused_controls.maybe_update(|refused| {
            if reason.is_some() {
                refused.insert(id)
            } else {
                refused.remove(&id)
            }
        });
        if *self.reason.read_untracked() != reason {
            self.reason.set(reason);
        }
    }

    /// Takes any reason away.
    pub fn clear(self) {
        self.note(Ok(()));
    }

    /// Commits the text of the control that raised `event`, and notes the outcome.
    pub(super) fn commit(self, on_commit: Commit<String>, event: &web_sys::Event) {
        if let Some(outcome) = on_commit.try_run(event_target_value(event)) {
            self.note(outcome);
        }
    }

    /// The id for the control's element.
    pub fn control_id(self) -> String {
        self.control_id.get_value()
    }

    /// The id of the element that gives the reason.
    pub(super) fn message_id(self) -> String {
        self.control_id() + "-refusal"
    }

    /// The value of the control's `aria-invalid`.
    pub(super) fn aria_invalid(self) -> &'static str {
        let is_refused = self.reason.read().is_some();
        if is_refused { "true" } else { "false" }
    }
}

/// The reason for a refusal. It is empty while there is none.
#[component]
pub fn RefusalMessage(
    /// That of the control beside it.
    refusal: Refusal,
) -> AnyView {
    let reason = move || refusal.reason.get();
    view! {
        <p class="refusal" role="alert" id=refusal.message_id()>
            {reason}
        </p>
    }
    .into_any()
}

/// A control with its label before it, and the reason for any refusal after it.
#[component]
pub fn Labelled(
    /// The control's name.
    label: String,
    /// The control's own.
    refusal: Refusal,
    /// Whether the control is a drop-down list, whose longest option would otherwise set its width.
    #[prop(optional)]
    is_list: bool,
    /// The control, which must have the refusal's `control_id`.
    children: Children,
) -> AnyView {
    view! {
        <div class="control" class:list=is_list>
            <label for=refusal.control_id()>{label}</label>
            {children()}
            <RefusalMessage refusal />
        </div>
    }
    .into_any()
}
