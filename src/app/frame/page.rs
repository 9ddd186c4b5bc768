//! The page as a whole.

use leptos::ev::keydown;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, KeyboardEvent};

use super::header::Header;
use super::messages::{CopyDialog, NoticeBar};
use super::title::Title;
use super::work_status::{SaveReminder, WorkStatus};
use crate::app::browser;
use crate::app::computing::{Fitting, SharedResults};
use crate::app::inputs::InputPanel;
use crate::app::pool;
use crate::app::state::{Downloads, Navigation, Persistence, State, Tab, navigation, state};
use crate::app::tabs::OpenTab;

/// Opens the user's work, starts the workers, and shows everything.
#[component]
pub fn Page(
    /// A JavaScript function that gives a new worker.
    spawn_worker: js_sys::Function,
) -> AnyView {
    let persistence = match Persistence::start() {
        Ok(persistence) => persistence,
        Err(error) => {
            let message = format!("Polypath cannot start: {error}.");
            return view! { <p role="alert">{message}</p> }.into_any();
        }
    };
    let state = persistence.state;
    pool::start(spawn_worker, move |news| persistence.notices.tell(news));
    provide_to_components(persistence);
    window_event_listener(keydown, move |event| undo_or_redo(state, &event));
    browser::ignore_double_clicks();

    let title = Memo::new(move |_| state.workspace.read().title().to_string());
    Effect::new(move |_| document().set_title(&format!("{} · Polypath", title.get())));
    let tab = navigation().tab;
    view! {
        <Header />
        <Title />
        <div class="layout" class:no-inputs=move || !tab.get().has_sliders()>
            <InputPanel />
            <main id="main" tabindex="-1">
                <WorkStatus />
                <OpenTab />
            </main>
        </div>
        <Footer />
        <SaveReminder />
        <NoticeBar />
        <CopyDialog />
    }
    .into_any()
}

/// Lets any component reach the things that the page has one of.
fn provide_to_components(persistence: Persistence) {
    let navigation = Navigation::new(persistence);
    provide_context(persistence);
    provide_context(persistence.state);
    provide_context(persistence.notices);
    provide_context(persistence.supplement);
    provide_context(navigation);
    provide_context(Downloads::new(persistence.notices));
    provide_context(Fitting::new(persistence.state, navigation));
    provide_context(SharedResults::new(persistence.state, navigation));
}

/// Ctrl+Z undoes, and Ctrl+Shift+Z or Ctrl+Y redoes. On a Mac, Cmd serves for Ctrl.
fn undo_or_redo(state: State, event: &KeyboardEvent) {
    let has_ctrl = event.ctrl_key() || event.meta_key();
    // A text box has an undo of its own.
    if !has_ctrl || is_in_text_box(event) {
        return;
    }
    match event.key().as_str() {
        "z" | "Z" if !event.shift_key() => state.undo(),
        "z" | "Z" | "y" => state.redo(),
        _ => return,
    }
    event.prevent_default();
}

fn is_in_text_box(event: &KeyboardEvent) -> bool {
    let Some(target) = event.target() else {
        return false;
    };
    let Ok(element) = target.dyn_into::<Element>() else {
        return false;
    };
    element.matches("textarea, [type=text], [type=search]") == Ok(true)
}

/// The study's citation, and what the page is and is not for.
#[component]
fn Footer() -> AnyView {
    let state = state();
    let tab = navigation().tab;
    let citation = move || state.study.read().citation.clone();
    view! {
        <footer>
            <p hidden=move || tab.get() == Tab::Country>{citation}</p>
            <p>
                "Polypath " {env!("CARGO_PKG_VERSION")}
                " informs policy. It is not advice for an individual. "
                "Everything is computed on this device, and nothing leaves it."
            </p>
        </footer>
    }
    .into_any()
}
