//! The list of saved work, and the lines above the results that say whose work is on screen and whether it is safe.

use leptos::html::Dialog;
use leptos::prelude::*;

use super::browser::local_time;
use super::state::persistence;
use super::widgets::controls::button;
use crate::workspace::saved::SavedWork;

/// The list, in which work is named, reopened and deleted.
#[component]
pub fn SavedWorkDialog(
    /// Whether the dialog is showing.
    is_open: RwSignal<bool>,
) -> impl IntoView {
    let persistence = persistence();
    let dialog = NodeRef::<Dialog>::new();
    Effect::new(move |_| match dialog.get() {
        Some(dialog) if is_open.get() => {
            persistence.save_now();
            let _ = dialog.show_modal();
        }
        Some(dialog) => dialog.close(),
        None => {}
    });
    let entries = Memo::new(move |_| {
        if is_open.get() {
            persistence.open_work.read().list.entries()
        } else {
            Vec::new()
        }
    });
    let start_afresh = move || {
        persistence.start_afresh();
        is_open.set(false);
    };
    view! {
        <dialog node_ref=dialog aria-labelledby="saved-title" on:close=move |_| is_open.set(false)>
            <h2 id="saved-title">"Saved work"</h2>
            <p class="note">
                "Changes are saved as you make them, in this browser only. Type a name to keep a version as it is: later changes then go to a new entry. \
                 A link or a supplement takes work elsewhere."
            </p>
            <p hidden=move || !entries.read().is_empty()>"Nothing has been changed yet."</p>
            <ul class="saved">
                <For each=move || entries.get() key=|entry| entry.key.clone() let:entry>
                    <Entry entry entries is_open />
                </For>
            </ul>
            <div class="row">
                {button("Start again from the unchanged study", start_afresh)}
                {button("Close", move || is_open.set(false))}
            </div>
        </dialog>
    }
}

#[component]
fn Entry(
    entry: SavedWork,
    entries: Memo<Vec<SavedWork>>,
    is_open: RwSignal<bool>,
) -> impl IntoView {
    let persistence = persistence();
    let state = super::state::combined::state();
    let key = StoredValue::new(entry.key.clone());
    let label = move || {
        let entries = entries.read();
        let entry = entries.iter().find(|entry| entry.key == *key.read_value());
        entry.map_or(String::new(), |entry| entry.label().to_string())
    };
    let is_on_screen = move || {
        state.workspace.track();
        persistence.open_work.read().key(state.work().id) == Some(&key.get_value())
    };
    let is_stored = move || {
        persistence
            .open_work
            .read()
            .list
            .is_stored(&key.get_value())
    };
    let refusal = RwSignal::new(None::<String>);
    let is_deleting = RwSignal::new(false);

    let rename = move |event| {
        let renamed = persistence
            .open_work
            .write()
            .rename(&key.get_value(), &event_target_value(&event));
        refusal.try_set(renamed.err().map(|error| format!("Not renamed: {error}.")));
    };
    let open = move || {
        is_open.set(false);
        persistence.open(|open_work| open_work.open_saved(&key.get_value()));
    };
    let delete = move |_| {
        if !is_deleting.get_untracked() {
            return is_deleting.set(true);
        }
        if untrack(is_on_screen) {
            persistence.start_afresh();
        }
        persistence.open_work.write().delete(&key.get_value());
    };

    let saved_at = if entry.saved_at > 0.0 {
        local_time(entry.saved_at)
    } else {
        String::new()
    };
    let title = if entry.name.is_empty() {
        origin(&entry)
    } else {
        entry.title
    };
    let details: Vec<String> = [title, entry.summary, saved_at]
        .into_iter()
        .filter(|text| !text.is_empty())
        .collect();
    view! {
        <li>
            <input type="text" aria-label="Name" prop:value=label on:change=rename />
            {button("Reopen", open)}
            <button type="button" class:warning=is_deleting on:click=delete on:blur=move |_| _ = is_deleting.try_set(false)>
                {move || if is_deleting.get() { "Yes, delete" } else { "Delete" }}
            </button>
            <p class="note">
                <strong hidden=move || !is_on_screen()>"On screen. "</strong>
                <strong class="warning" hidden=is_stored>"Not stored. "</strong>
                {details.join(" · ")}
            </p>
            <p class="refusal" role="alert">{refusal}</p>
        </li>
    }
}

fn origin(entry: &SavedWork) -> String {
    if entry.changed_from.is_empty() {
        String::new()
    } else {
        format!("Changed from “{}”", entry.changed_from)
    }
}

/// Names the work on screen. Says when it is not being stored, when a supplement shows the reader's edits, and
/// when a study has been revised.
#[component]
pub fn WorkStatus() -> impl IntoView {
    let persistence = persistence();
    let state = super::state::combined::state();
    let name = move || {
        state.workspace.track();
        let open_work = persistence.open_work.read();
        let entry = open_work.entry(state.work().id)?;
        Some(if entry.name.is_empty() {
            origin(entry)
        } else {
            format!("Saved as “{}”", entry.name)
        })
    };
    let failure = move || {
        let cause = persistence.open_work.read().list.failure()?.clone();
        Some(format!(
            "Your changes are not being stored: {cause}. Before you close this page, keep a link or save a supplement."
        ))
    };
    let edits = move || {
        let authors = state.supplement.authors_workspace()?;
        (authors != state.workspace.get())
            .then_some("This shows changes made in this browser or in a link, and not the study as its authors saved it.")
    };
    // A supplement stays as its authors made it.
    let news = Memo::new(move |_| {
        state
            .study
            .read()
            .news()
            .filter(|_| state.supplement.authors_workspace().is_none())
    });
    let take_up = move || {
        let revised = state.workspace.read_untracked().on_latest_revision();
        persistence.open(|open_work| {
            open_work.open_given(
                revised.map_err(|error| error.at("your changes do not fit the newer study"))?,
            )
        });
    };
    let model = Memo::new(move |_| {
        state
            .study
            .with(|study| (study.tests.clone(), study.model.clone()))
    });
    let ignored = move || {
        model.with(|_| ());
        let sentences = crate::model::ignored(&state.study.read_untracked());
        sentences
            .into_iter()
            .map(|text| view! { <p class="caution">"In the study file, " {text} "."</p> })
            .collect_view()
    };
    let offer = move || {
        let news = news.get()?;
        Some(view! {
            <p class="caution">
                "This work keeps the inputs that it was made with, and so its results. The study has since been revised. " {news} " "
                {button("Open a copy on the newer study", take_up)}
            </p>
        })
    };
    view! {
        <p class="note" hidden=move || name().is_none_or(|name| name.is_empty())>{name}</p>
        <p class="caution" role="alert">{failure}</p>
        <p class="caution">{edits}</p>
        {offer}
        {ignored}
    }
}
