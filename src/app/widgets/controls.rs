//! Fields, lists and buttons. None sits in a form, since a sandboxed frame does not let forms submit.

use std::sync::atomic::{AtomicUsize, Ordering};

use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::{FileList, HtmlInputElement};

use super::{AnalysisOutput, Progress};
use super::{Blocks, Swatch};
use crate::app::browser::read_files;
use crate::app::computing::Analysis;
use crate::app::state::combined::{State, state};
use crate::error::{Error, Result};
use crate::import::typed_number;
use crate::report::Block;
use crate::report::format;

/// Each option's value and label.
pub type Choices = Vec<(String, String)>;

/// Why a control's last entry was refused. While there is a reason, the page marks its results as the last good ones.
#[derive(Clone, Copy)]
pub struct Refusal {
    state: State,
    id: StoredValue<String>,
    reason: RwSignal<Option<String>>,
}

impl Refusal {
    pub fn new() -> Self {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let (state, id) = (
            state(),
            format!("control-{}", COUNT.fetch_add(1, Ordering::Relaxed)),
        );
        let refusal = Self {
            state,
            id: StoredValue::new(id.clone()),
            reason: RwSignal::new(None),
        };
        on_cleanup(move || {
            _ = state
                .refused
                .try_maybe_update(|refused| (refused.remove(&id), ()))
        });
        refusal
    }

    pub fn note(self, outcome: Result<()>) {
        let (reason, Some(id)) = (
            outcome
                .err()
                .map(|error| format!("{}.", self.state.explain(&error))),
            self.id.try_get_value(),
        ) else {
            return;
        };
        self.state.refused.maybe_update(|refused| {
            if reason.is_some() {
                refused.insert(id)
            } else {
                refused.remove(&id)
            }
        });
        self.reason
            .maybe_update(|old| std::mem::replace(old, reason.clone()) != reason);
    }

    pub fn id(self) -> String {
        self.id.get_value()
    }

    pub fn message_id(self) -> String {
        self.id() + "-refusal"
    }

    pub fn is_invalid(self) -> impl Fn() -> &'static str + Copy + Send + Sync {
        move || {
            if self.reason.read().is_some() {
                "true"
            } else {
                "false"
            }
        }
    }

    pub fn view(self) -> AnyView {
        view! { <p class="refusal" role="alert" id=self.message_id()>{move || self.reason.get()}</p> }
            .into_any()
    }

    /// A text box that commits on Enter or on leaving it, and shows `value` again whenever that changes.
    pub fn input(
        self,
        label: Option<String>,
        value: impl Fn() -> String + Send + Sync + 'static,
        commit: impl Fn(&str) -> Result<()> + 'static,
    ) -> AnyView {
        let value = Memo::new(move |_| value());
        Effect::watch(move || value.get(), move |_, _, _| self.note(Ok(())), false);
        view! {
            <input
                type="text"
                id=self.id()
                autocomplete="off"
                spellcheck="false"
                aria-label=label
                aria-describedby=self.message_id()
                aria-invalid=self.is_invalid()
                prop:value=move || value.get()
                on:change=move |event| self.note(commit(&event_target_value(&event)))
            />
        }
        .into_any()
    }

    fn labelled(self, label: &str, control: AnyView) -> AnyView {
        view! { <div class="control"><label for=self.id()>{label.to_string()}</label>{control}{self.view()}</div> }.into_any()
    }
}

pub fn field(
    label: &str,
    value: impl Fn() -> String + Send + Sync + 'static,
    commit: impl Fn(&str) -> Result<()> + 'static,
) -> AnyView {
    let refusal = Refusal::new();
    refusal.labelled(label, refusal.input(None, value, commit))
}

pub fn number_field(
    label: &str,
    value: impl Fn() -> f64 + Send + Sync + 'static,
    commit: impl Fn(f64) -> Result<()> + 'static,
) -> AnyView {
    let name = label.to_string();
    field(
        label,
        move || format::brief(value(), 6),
        move |text| commit(typed_number(&name, text)?),
    )
}

pub fn whole_field(
    label: &str,
    value: impl Fn() -> u64 + Send + Sync + 'static,
    commit: impl Fn(u32) -> Result<()> + 'static,
) -> AnyView {
    let name = label.to_string();
    let whole = move |number: f64| match f64::from(number as u32) == number {
        true => commit(number as u32),
        false => Err(Error::not_allowed(
            &name,
            number,
            format!("a whole number from 0 to {}", u32::MAX),
        )),
    };
    number_field(label, move || value() as f64, whole)
}

pub fn text_area(
    label: &str,
    value: impl Fn() -> String + Send + Sync + 'static,
    commit: impl Fn(&str) -> Result<()> + 'static,
) -> AnyView {
    let (refusal, value) = (Refusal::new(), Memo::new(move |_| value()));
    let area = view! {
        <textarea
            id=refusal.id()
            rows="6"
            spellcheck="false"
            aria-describedby=refusal.message_id()
            aria-invalid=refusal.is_invalid()
            prop:value=move || value.get()
            on:change=move |event| refusal.note(commit(&event_target_value(&event)))
        ></textarea>
    };
    refusal.labelled(label, area.into_any())
}

pub fn select(
    label: &str,
    choices: impl Fn() -> Choices + Send + Sync + 'static,
    value: impl Fn() -> String + Send + Sync + 'static,
    commit: impl Fn(&str) -> Result<()> + 'static,
) -> AnyView {
    let (refusal, choices, value) = (
        Refusal::new(),
        Memo::new(move |_| choices()),
        Memo::new(move |_| value()),
    );
    // A list that stands for an action keeps its value, and so has to be put back after each pick.
    let picked = Trigger::new();
    let option = move |(id, label): (String, String)| {
        let is_selected = {
            let id = id.clone();
            move || {
                picked.track();
                *value.read() == id
            }
        };
        view! { <option value=id prop:selected=is_selected>{label}</option> }
    };
    let pick = move |event| {
        refusal.note(commit(&event_target_value(&event)));
        picked.notify();
    };
    let list = view! {
        <select id=refusal.id() aria-describedby=refusal.message_id() on:change=pick>
            {move || choices.get().into_iter().map(option).collect_view()}
        </select>
    };
    refusal.labelled(label, list.into_any())
}

pub fn checkbox(
    label: &str,
    value: impl Fn() -> bool + Send + Sync + 'static,
    commit: impl Fn(bool) -> Result<()> + 'static,
) -> AnyView {
    let state = state();
    let toggle = move |event| state.report(commit(event_target_checked(&event)));
    view! { <label class="check"><input type="checkbox" prop:checked=value on:change=toggle />{label.to_string()}</label> }.into_any()
}

pub fn button(label: &str, action: impl Fn() + 'static) -> AnyView {
    view! { <button type="button" on:click=move |_| action()>{label.to_string()}</button> }
        .into_any()
}

/// For the toggle event of a `<details>` whose content is built only while it is open.
pub fn follow_open(open: RwSignal<bool>) -> impl Fn(web_sys::Event) {
    move |event| open.set(event_target::<web_sys::HtmlDetailsElement>(&event).open())
}

/// A button that opens files, which is also a place to drop them.
pub fn file_picker(
    label: &str,
    several: bool,
    opened: impl Fn(Result<Vec<(String, Vec<u8>)>>) + Copy + 'static,
) -> AnyView {
    let take = move |files: Option<FileList>| {
        let reading = read_files(files);
        spawn_local(async move { opened(reading.await) });
    };
    let choose = move |event| {
        let input: HtmlInputElement = event_target(&event);
        take(input.files());
        // So that choosing the same file again counts as a change.
        input.set_value("");
    };
    let drop = move |event: web_sys::DragEvent| {
        event.prevent_default();
        take(event.data_transfer().and_then(|transfer| transfer.files()));
    };
    view! {
        <label class="picker" on:dragover=|event| event.prevent_default() on:drop=drop>
            {label.to_string()}
            <input type="file" class="unseen" multiple=several on:change=choose />
        </label>
    }
    .into_any()
}

pub fn progress<T: Send + Sync>(doing: &'static str, analysis: Analysis<T>) -> AnyView {
    view! { <Progress doing status=analysis.status /> }.into_any()
}

pub fn following<T: Send + Sync>(
    name: &'static str,
    analysis: Analysis<T>,
    content: AnyView,
) -> AnyView {
    view! { <AnalysisOutput name status=analysis.status>{content}</AnalysisOutput> }.into_any()
}

pub fn blocks(report: impl Fn() -> Vec<Block> + Send + Sync + 'static) -> AnyView {
    view! { <Blocks report /> }.into_any()
}

pub fn clickable_blocks(
    report: impl Fn() -> Vec<Block> + Send + Sync + 'static,
    on_click: impl Fn(String) + Send + Sync + 'static,
) -> AnyView {
    view! { <Blocks report on_click=Callback::new(on_click) /> }.into_any()
}

pub fn swatch(look: crate::report::chart::Look) -> AnyView {
    view! { <Swatch look /> }.into_any()
}
