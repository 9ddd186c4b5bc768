//! Holds back a download until all that it shows is of the present inputs. On screen, what is out
//! of date is faded. In a file nothing would tell it from the rest.

use leptos::context::Provider;
use leptos::prelude::*;

use crate::app::computing::{Phase, Status};
use crate::app::state::notices;

const STOPPED: &str = "Nothing was saved, because these results are incomplete or out of date. \
                       Run them again first.";

/// When some results will be current. Of several, the last to be so counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ready {
    Now,
    Soon,
    /// They were cancelled, or failed.
    Never,
}

impl Ready {
    /// For the result of one analysis.
    pub fn of(status: Status) -> Self {
        match status.phase.get() {
            Phase::Done => Self::Now,
            Phase::Running => Self::Soon,
            Phase::Cancelled | Phase::Failed(_) => Self::Never,
        }
    }

    /// Now, or else soon.
    pub fn unless(is_waiting: bool) -> Self {
        if is_waiting { Self::Soon } else { Self::Now }
    }
}

/// That of everything that a part of the page stands within.
#[derive(Clone, Copy)]
struct Readiness(Signal<Ready>);

fn readiness() -> Signal<Ready> {
    use_context().map_or(Signal::stored(Ready::Now), |Readiness(ready)| ready)
}

/// Says that its content is current only when some results are.
#[component]
pub fn RestsOn(
    /// When those are.
    #[prop(into)]
    ready: Signal<Ready>,
    /// The content.
    children: Children,
) -> AnyView {
    let outer = readiness();
    let value = Readiness(Signal::derive(move || outer.get().max(ready.get())));
    view! { <Provider value>{children()}</Provider> }.into_any()
}

/// Gives a flag to raise. `action` then runs as soon as the results around the caller are current,
/// and the flag is lowered.
pub fn when_current(action: impl Fn() + 'static) -> RwSignal<bool> {
    let notices = notices();
    let ready = readiness();
    let is_waiting = RwSignal::new(false);
    Effect::new(move |_| {
        if !is_waiting.get() {
            return;
        }
        match ready.get() {
            Ready::Soon => return,
            Ready::Now => untrack(&action),
            Ready::Never => notices.tell(STOPPED),
        }
        is_waiting.set(false);
    });
    is_waiting
}
