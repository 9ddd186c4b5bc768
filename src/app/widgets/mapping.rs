//! What a reader made of a file's columns and values, and the lists that correct it.

use indexmap::IndexMap;
use leptos::prelude::*;

use super::lists::{Choice, Select};
use super::reading::{AUTOMATIC, Reading};
use crate::error::Setting;
use crate::import::{Code, Pair, Preview};
use crate::report::format::capitalised;
use crate::report::inputs::labels::control_label;

/// The top of a file as it was opened, to check the choices against.
#[component]
pub fn FirstRows(
    /// With what each column was taken for.
    preview: Preview,
) -> AnyView {
    let Preview {
        file,
        sheet,
        columns,
        rows,
    } = preview;
    let label = format!("The first rows of {file} {sheet}")
        .trim()
        .to_string();
    let letters = columns
        .into_iter()
        .map(|it| view! { <th scope="col">{it.letter} <span class="role">{it.role}</span></th> })
        .collect_view();
    let cells = |row: Vec<String>| {
        row.into_iter()
            .map(|text| view! { <td>{text}</td> })
            .collect_view()
    };
    let rows = rows
        .into_iter()
        .map(|row| view! { <tr>{cells(row)}</tr> })
        .collect_view();
    view! {
        <p class="note">{label.clone()} ":"</p>
        <div class="first-rows" role="group" tabindex="0" aria-label=label>
            <table>
                <thead>
                    <tr>{letters}</tr>
                </thead>
                <tbody>{rows}</tbody>
            </table>
        </div>
    }
    .into_any()
}

/// What one column is. The options hold that as a pair, `ROLE=COLUMN`.
#[component]
pub fn ColumnRoleList(
    /// Keeps the choice.
    reading: Reading,
    /// The column's heading or letter.
    column: String,
    /// What it can be.
    roles: &'static [&'static str],
    /// What each column was taken for.
    proposed: Memo<IndexMap<String, String>>,
) -> AnyView {
    let label = format!("Column {column}");
    let column = StoredValue::new(column);

    let is_this_column = move |pair: &Pair| pair.value == *column.read_value();
    let value = move || {
        let options = reading.options.read();
        let pair = options.columns.iter().find(|pair| is_this_column(pair));
        pair.map_or(String::new(), |pair| pair.name.clone())
    };
    let choices = move || {
        let proposed = proposed.read().get(&*column.read_value()).cloned();
        let blank = match proposed.filter(|role| !role.is_empty() && value().is_empty()) {
            Some(role) => format!("{AUTOMATIC}: {role}"),
            None => AUTOMATIC.to_string(),
        };
        let mut choices = vec![Choice::blank(&blank)];
        choices.extend(
            roles
                .iter()
                .map(|&role| Choice::new(role, capitalised(role))),
        );
        choices
    };
    let on_commit = move |role: String| {
        reading.change(|options| {
            options.columns.retain(|pair| !is_this_column(pair));
            if !role.is_empty() {
                let value = column.get_value();
                options.columns.push(Pair { name: role, value });
            }
        })
    };
    view! { <Select label choices value on_commit /> }.into_any()
}

/// A list for each value of a file's columns of codes, which shows what it was taken to mean.
#[component]
pub fn CodeLists(
    /// Keeps the choices.
    reading: Reading,
    /// As the reader has them.
    codes: Memo<Vec<Code>>,
) -> AnyView {
    let name = |code: &Code| (code.heading.clone(), code.value.clone());
    view! {
        <div class="codes" hidden=move || codes.read().is_empty()>
            <p class="note">{control_label(Setting::Value)} ":"</p>
            <div class="row">
                <For each=move || codes.get() key=name let:code>
                    <MeaningList reading codes code />
                </For>
            </div>
        </div>
    }
    .into_any()
}

/// What one value means. The options hold that as a pair, `MEANING=VALUE`.
#[component]
fn MeaningList(
    /// Keeps the choice.
    reading: Reading,
    /// Has its present meaning.
    codes: Memo<Vec<Code>>,
    /// As it was when it was first listed.
    code: Code,
) -> AnyView {
    let label = format!("{}: “{}”", code.heading, code.value);
    let code = StoredValue::new(code);
    let value = move || {
        let code = code.read_value();
        let now = codes.get().into_iter().find(|it| it.is_same_as(&code));
        now.and_then(|it| it.meaning).unwrap_or_default()
    };
    let choices = move || {
        let is_open = value().is_empty();
        let mut choices = vec![Choice::blank(if is_open {
            "Choose one…"
        } else {
            AUTOMATIC
        })];
        for meaning in &code.read_value().choices {
            let words = capitalised(&meaning.replace('-', " "));
            choices.push(Choice::new(meaning, words));
        }
        choices
    };
    let on_commit = move |name: String| {
        let Code { value, choices, .. } = code.get_value();
        let is_about_this = |it: &Pair| it.value == value && choices.contains(&it.name);
        reading.change(|options| {
            options.values.retain(|pair| !is_about_this(pair));
            let value = value.clone();
            options
                .values
                .extend((!name.is_empty()).then_some(Pair { name, value }));
        })
    };
    view! { <Select label choices value on_commit /> }.into_any()
}
