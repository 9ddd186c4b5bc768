//! What appears over the page: a notice, or text to copy.

use leptos::html::{Dialog, Textarea};
use leptos::prelude::*;

use crate::app::browser;
use crate::app::state::{downloads, notices};
use crate::app::widgets::{Button, CopyButton};

/// The latest notice, at the foot of the screen.
#[component]
pub fn NoticeBar() -> AnyView {
    let notices = notices();
    let dismiss = move || {
        notices.dismiss();
        browser::focus("main");
    };
    let content = move || {
        let text = notices.message.get()?;
        Some(view! {
            <div>
                <p>{text}</p>
                <Button label="Dismiss" on_click=dismiss />
            </div>
        })
    };
    view! {
        <div class="notice" role="alert">
            {content}
        </div>
    }
    .into_any()
}

/// Opens whenever there is text to copy, with that text selected.
#[component]
pub fn CopyDialog() -> AnyView {
    let offered = downloads().text_to_copy;
    let dialog = NodeRef::<Dialog>::new();
    let text_area = NodeRef::<Textarea>::new();
    Effect::new(move |_| {
        if let Some(offered) = offered.get()
            && let Some(dialog) = dialog.get()
            && let Some(text_area) = text_area.get()
        {
            text_area.set_value(&offered.text);
            let _ = dialog.show_modal();
            text_area.select();
        }
    });
    let title = move || Some(offered.read().as_ref()?.title);
    let explanation = move || Some(offered.read().as_ref()?.explanation.clone());
    let select = move || {
        if let Some(text_area) = text_area.get_untracked() {
            text_area.select();
        }
    };
    let close = move || {
        if let Some(dialog) = dialog.get_untracked() {
            dialog.close();
        }
    };
    view! {
        <dialog node_ref=dialog aria-labelledby="handout-title" on:close=move |_| offered.set(None)>
            <h2 id="handout-title">{title}</h2>
            <p>{explanation}</p>
            <textarea node_ref=text_area readonly rows="6" aria-label="Text to copy"></textarea>
            <div class="row">
                <Show when=move || offered.read().is_some()>
                    <CopyButton label="Copy" select />
                </Show>
                <Button label="Close" on_click=close />
            </div>
        </dialog>
    }
    .into_any()
}
