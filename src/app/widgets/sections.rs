//! Content that is built, and so computed, only while it is shown.

use leptos::prelude::*;
use web_sys::{Event, HtmlDetailsElement};

use crate::app::state::navigation;

/// For the toggle event of a `<details>`: keeps `is_open` equal to whether it is open.
pub fn follow_open(is_open: RwSignal<bool>) -> impl Fn(Event) {
    move |event| is_open.set(event_target::<HtmlDetailsElement>(&event).open())
}

/// Builds its content afresh whenever a key changes, instead of patching the old one's elements.
#[component]
pub fn Rebuilt<Key: Send + Sync + 'static>(
    /// What the content belongs to.
    key: Memo<Key>,
    /// The content.
    children: ChildrenFn,
) -> AnyView {
    let generation = Memo::new(move |last: Option<&u64>| {
        // Read, so that this runs again whenever the key changes.
        key.with(|_| ());
        last.map_or(0, |last| last + 1)
    });
    // A list of one item, which is another item in each generation.
    let items = move || [generation.get()];
    let build = move |_| untrack(&*children);
    view! { <For each=items key=Clone::clone children=build /> }.into_any()
}

/// One part of a [`Sections`].
#[slot]
pub struct Section {
    /// The text of the button that shows it.
    label: &'static str,
    /// Its content.
    children: ChildrenFn,
}

/// A view in parts, with a button for each. Only the chosen part is built.
#[component]
pub fn Sections(
    /// The parts, each written as `<Section slot:parts>`. The first is shown at first.
    parts: Vec<Section>,
) -> AnyView {
    let section = navigation().section;
    let ids: Vec<String> = parts.iter().map(|part| id_of(part.label)).collect();
    let chosen = Memo::new(move |_| {
        let place = ids.iter().position(|id| *id == *section.read());
        place.unwrap_or(0)
    });
    let mut buttons = Vec::new();
    for (place, part) in parts.iter().enumerate() {
        buttons.push(view! { <SectionButton label=part.label place chosen /> });
    }
    let content = move || (parts[chosen.get_untracked()].children)();
    view! {
        <div class="segments sections" role="group" aria-label="Section">
            {buttons}
        </div>
        <Rebuilt key=chosen>{content()}</Rebuilt>
    }
    .into_any()
}

/// Links hold these, so a section that is renamed must keep its id.
fn id_of(label: &str) -> String {
    label.to_lowercase().replace(' ', "-")
}

/// The button that shows one section.
#[component]
fn SectionButton(
    /// Its text.
    label: &'static str,
    /// The place of its section among them all.
    place: usize,
    /// The place of the section that is shown.
    chosen: Memo<usize>,
) -> AnyView {
    let navigation = navigation();
    let open = move |_| navigation.open_section(id_of(label));
    let is_pressed = move || (chosen.get() == place).to_string();
    view! {
        <button type="button" aria-pressed=is_pressed on:click=open>
            {label}
        </button>
    }
    .into_any()
}
