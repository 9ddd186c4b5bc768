//! The list of saved work.

use leptos::html::Dialog;
use leptos::prelude::*;

use crate::app::browser::local_time;
use crate::app::state::{navigation, persistence, state};
use crate::app::widgets::Button;
use crate::workspace::saved::SavedWork;

/// The list, in which work is named, reopened and deleted.
#[component]
pub fn SavedWorkDialog(
    /// Whether the dialog is showing.
    is_open: RwSignal<bool>,
) -> AnyView {
    let persistence = persistence();
    let dialog = NodeRef::<Dialog>::new();
    Effect::new(move |_| {
        let Some(dialog) = dialog.get() else { return };
        if is_open.get() {
            persistence.save_now();
            let _ = dialog.show_modal();
        } else {
            dialog.close();
        }
    });
    let entries = Memo::new(move |_| {
        if is_open.get() {
            persistence.open_work.read().list.entries()
        } else {
            Vec::new()
        }
    });
    let close = move || is_open.set(false);
    let navigation = navigation();
    let start_afresh = move || {
        let present = persistence.state.work().workspace;
        navigation.open_work(|open_work| open_work.start_again(&present));
        close();
    };
    view! {
        <dialog node_ref=dialog aria-labelledby="saved-title" on:close=move |_| close()>
            <h2 id="saved-title">"Saved work"</h2>
            <p class="note">
                "Changes are saved as you make them, in this browser only. "
                "Type a name to keep a version as it is: later changes then go to a new entry. "
                "A link or a supplement takes work elsewhere."
            </p>
            <p class="caution" hidden=move || persistence.is_lasting.get() == Some(true)>
                "This browser has not promised to keep saved work, and Safari clears it after "
                "seven days without a visit. “Save this page” keeps the work on screen in a file."
            </p>
            <p hidden=move || !entries.read().is_empty()>"Nothing has been changed yet."</p>
            <ul class="saved">
                <For each=move || entries.get() key=|entry| entry.key.clone() let:entry>
                    <Entry entry entries is_open />
                </For>
            </ul>
            <div class="row">
                <Button label="Start again from the unchanged study" on_click=start_afresh />
                <Button label="Close" on_click=close />
            </div>
        </dialog>
    }
    .into_any()
}

/// One piece of saved work.
#[component]
fn Entry(
    /// As it was when it was first listed.
    entry: SavedWork,
    /// The whole list, which has its present name.
    entries: Memo<Vec<SavedWork>>,
    /// Whether the dialog is showing.
    is_open: RwSignal<bool>,
) -> AnyView {
    let state = state();
    let persistence = persistence();
    let navigation = navigation();
    let open_work = persistence.open_work;
    let key = StoredValue::new(entry.key.clone());
    let refusal = RwSignal::new(None::<String>);

    let name = move || {
        let entries = entries.read();
        let entry = entries.iter().find(|entry| entry.key == *key.read_value());
        entry.map_or(String::new(), |entry| entry.label().to_string())
    };
    let is_on_screen = move || {
        state.workspace.track();
        open_work.read().key(state.work().id) == Some(&key.get_value())
    };
    let is_stored = move || open_work.read().list.is_stored(&key.get_value());
    let rename = move |event| {
        let name = event_target_value(&event);
        let renamed = open_work.write().rename(&key.get_value(), &name);
        refusal.try_set(renamed.err().map(|error| format!("Not renamed: {error}.")));
    };
    let reopen = move || {
        is_open.set(false);
        navigation.open_work(|open_work| open_work.open_saved(&key.get_value()));
    };
    let delete = move || {
        if untrack(is_on_screen) {
            let present = state.work().workspace;
            navigation.open_work(|open_work| open_work.open_afresh(present.subject()));
        }
        open_work.write().delete(&key.get_value());
    };
    view! {
        <li>
            <input type="text" aria-label="Name" prop:value=name on:change=rename />
            <Button label="Reopen" on_click=reopen />
            <DeleteButton on_confirm=delete />
            <p class="note">
                <strong hidden=move || !is_on_screen()>"On screen. "</strong>
                <strong class="warning" hidden=is_stored>
                    "Not stored. "
                </strong>
                {details(&entry)}
            </p>
            <p class="refusal" role="alert">
                {refusal}
            </p>
        </li>
    }
    .into_any()
}

/// A button that asks at the first click, and acts at the second.
#[component]
fn DeleteButton(
    /// Deletes.
    #[prop(into)]
    on_confirm: Callback<()>,
) -> AnyView {
    let is_asking = RwSignal::new(false);
    let text = move || {
        if is_asking.get() {
            "Yes, delete"
        } else {
            "Delete"
        }
    };
    let click = move |_| {
        if is_asking.get_untracked() {
            on_confirm.run(());
        } else {
            is_asking.set(true);
        }
    };
    // The button also loses the focus as it is removed, when its signal is gone.
    let stop_asking = move |_| {
        is_asking.try_set(false);
    };
    view! {
        <button type="button" class:warning=is_asking on:click=click on:blur=stop_asking>
            {text}
        </button>
    }
    .into_any()
}

/// The line that tells an entry from the others: what it is of, what was changed, and when.
fn details(entry: &SavedWork) -> String {
    let subject = if entry.name.is_empty() {
        origin(entry)
    } else {
        entry.title.clone()
    };
    let mut parts = vec![subject, entry.summary.clone()];
    if entry.saved_at > 0.0 {
        parts.push(local_time(entry.saved_at));
    }
    parts.retain(|part| !part.is_empty());
    parts.join(" · ")
}

/// Which named work an entry was changed from. Empty if none.
pub fn origin(entry: &SavedWork) -> String {
    if entry.changed_from.is_empty() {
        String::new()
    } else {
        format!("Changed from “{}”", entry.changed_from)
    }
}
