//! The frame of the page.

use leptos::ev::keydown;
use leptos::html::{Dialog, Textarea};
use leptos::prelude::*;
use wasm_bindgen::JsCast;

use super::computing::SharedResults;
use super::frame::WorkStatus;
use super::state::Persistence;
use super::state::combined::State;
use super::widgets::controls::button;
use super::{browser, header, inputs, pool, tabs};

pub fn page(spawn: js_sys::Function) -> AnyView {
    let persistence = match Persistence::start() {
        Ok(persistence) => persistence,
        Err(error) => {
            return view! { <p role="alert">{format!("Polypath cannot start: {error}.")}</p> }
                .into_any();
        }
    };
    provide_context(persistence.state);
    provide_context(persistence.notices);
    provide_context(persistence.supplement);
    provide_context(super::state::Navigation::new(persistence.state));
    provide_context(super::state::Downloads::new(persistence.notices));
    let state = super::state::combined::state();
    pool::start(spawn, move |message| state.notice.set(Some(message.into())));
    provide_context(SharedResults::new(*state, super::state::navigation()));
    provide_context(persistence);
    listen_for_undo(state);
    let title = Memo::new(move |_| state.study.read().title.clone());
    Effect::new(move |_| document().set_title(&format!("{} · Polypath", title.get())));
    view! {
        {header::header()}
        <div class="layout">
            <inputs::InputPanel />
            <main id="main" tabindex="-1">
                <h1>{title}</h1>
                <WorkStatus />
                {tabs::tabs()}
            </main>
        </div>
        <footer>
            <p>{move || state.study.read().citation.clone()}</p>
            <p>
                "Polypath " {env!("CARGO_PKG_VERSION")}
                " informs policy. It is not advice for an individual. Everything is computed on this device, and nothing leaves it."
            </p>
        </footer>
        {notice(state)}
        {handout(state)}
    }
    .into_any()
}

fn listen_for_undo(state: State) {
    window_event_listener(keydown, move |event| {
        // A text box has an undo of its own.
        let target = event
            .target()
            .and_then(|target| target.dyn_into::<web_sys::Element>().ok());
        let typing = target.is_some_and(|element| {
            element.matches("textarea, [type=text], [type=search]") == Ok(true)
        });
        if (event.ctrl_key() || event.meta_key())
            && !typing
            && matches!(event.key().as_str(), "z" | "Z" | "y")
        {
            event.prevent_default();
            state.travel(event.shift_key() || event.key() == "y");
        }
    });
}

fn notice(state: State) -> AnyView {
    let dismiss = move || {
        state.notice.set(None);
        browser::focus("main");
    };
    let content = move || {
        state
            .notice
            .get()
            .map(|text| view! { <div><p>{text}</p> {button("Dismiss", dismiss)}</div> })
    };
    view! { <div class="notice" role="alert">{content}</div> }.into_any()
}

fn handout(state: State) -> AnyView {
    let (dialog, area) = (NodeRef::<Dialog>::new(), NodeRef::<Textarea>::new());
    Effect::new(move |_| {
        if let (Some(handout), Some(dialog), Some(area)) =
            (state.handout.get(), dialog.get(), area.get())
        {
            area.set_value(&handout.text);
            let _ = dialog.show_modal();
            area.select();
        }
    });
    view! {
        <dialog node_ref=dialog aria-labelledby="handout-title" on:close=move |_| state.handout.set(None)>
            <h2 id="handout-title">{move || state.handout.read().as_ref().map(|handout| handout.title)}</h2>
            <p>{move || state.handout.read().as_ref().map(|handout| handout.explanation.clone())}</p>
            <textarea node_ref=area readonly rows="6" aria-label="Text to copy"></textarea>
            {button("Close", move || dialog.get_untracked().into_iter().for_each(|dialog| dialog.close()))}
        </dialog>
    }
    .into_any()
}
