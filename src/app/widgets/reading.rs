//! The controls that settle how a file is read: its sheets, columns, rows, units and encoding.

use leptos::prelude::*;

use super::buttons::Checkbox;
use super::fields::TextField;
use super::lists::{Choice, Select};
use super::refusal::Commit;
use crate::app::state::state;
use crate::error::{Result, Setting};
use crate::import::{Code, Outline, Pair, ReadOptions};
use crate::report::format::capitalised;
use crate::report::inputs::labels::control_label;
use crate::study::{from_id, id_of};
use crate::workspace::Workspace;

/// A PSA may have hundreds of columns of parameters, which need no list each.
const MOST_COLUMNS: usize = 60;
const MOST_SHEETS_SHOWN: usize = 6;
/// The label of the entry that leaves a matter to be worked out from the file.
const AUTOMATIC: &str = "As the file shows";

/// The user's choices for the file at hand.
#[derive(Clone, Copy)]
pub struct Reading {
    options: Memo<ReadOptions>,
    on_commit: Commit<ReadOptions>,
}

impl Reading {
    /// `options` finds them in the work, and `set` puts them there.
    pub fn new(
        options: fn(&Workspace) -> Option<&ReadOptions>,
        set: fn(&mut Workspace, ReadOptions) -> Result<()>,
    ) -> Self {
        let state = state();
        Self {
            options: Memo::new(move |_| {
                options(&state.workspace.read())
                    .cloned()
                    .unwrap_or_default()
            }),
            on_commit: Callback::new(move |new| state.edit(None, |workspace| set(workspace, new))),
        }
    }

    /// No choice is refused here: one that does not fit the file shows when that is read.
    pub fn change(self, change: impl FnOnce(&mut ReadOptions)) -> Result<()> {
        let mut options = self.options.get_untracked();
        change(&mut options);
        self.on_commit.run(options)
    }
}

/// The list that says whether a point or a comma marks the decimals.
#[component]
pub fn DecimalMarkList(
    /// Keeps the choice.
    reading: Reading,
) -> AnyView {
    let choices = vec![
        Choice::blank(AUTOMATIC),
        Choice::new("point", "Point: 1,080.5"),
        Choice::new("comma", "Comma: 1.080,5"),
    ];
    let value = move || match reading.options.read().decimal {
        Some(mark) => id_of(&mark),
        None => String::new(),
    };
    let on_commit = move |id: String| reading.change(|options| options.decimal = from_id(&id).ok());
    view! { <Select label=control_label(Setting::Decimal) choices value on_commit /> }.into_any()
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
    let mut choices = vec![Choice::blank(AUTOMATIC)];
    for &meaning in code.choices {
        choices.push(Choice::new(
            meaning,
            capitalised(&meaning.replace('-', " ")),
        ));
    }
    let code = StoredValue::new(code);
    let value = move || {
        let code = code.read_value();
        let is_this = |it: &Code| it.heading == code.heading && it.value == code.value;
        let now = codes.get().into_iter().find(is_this);
        now.and_then(|it| it.meaning)
            .unwrap_or_default()
            .to_string()
    };
    let on_commit = move |name: String| {
        let Code { value, choices, .. } = code.get_value();
        let is_about_this = |it: &Pair| it.value == value && choices.contains(&it.name.as_str());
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

/// All the controls but the decimal mark, folded away.
#[component]
pub fn ReadingControls(
    /// Keeps the choices.
    reading: Reading,
    /// The sheets and columns that there are to choose from.
    #[prop(into)]
    outline: Signal<Outline>,
    /// What a column can be.
    roles: &'static [&'static str],
) -> AnyView {
    let sheets = move || outline.get().sheets;
    let has_no_choice_of_sheet = move || sheets().len() < 2;
    let columns = move || outline.get().columns.into_iter().take(MOST_COLUMNS);
    let first_rows = move || {
        let corners = outline.get().first_rows.into_iter().take(MOST_SHEETS_SHOWN);
        corners
            .map(|(name, rows)| view! { <FirstRows name rows /> })
            .collect_view()
    };
    view! {
        <details class="reading">
            <summary>"Choose sheets, columns, rows and units"</summary>
            <div class="row" role="group" aria-label="Sheets" hidden=has_no_choice_of_sheet>
                <span class="note">{control_label(Setting::Sheet)} ":"</span>
                <For each=sheets key=Clone::clone let:sheet>
                    <SheetCheckbox reading sheet />
                </For>
            </div>
            {first_rows}
            <p class="note">{control_label(Setting::Column)} ":"</p>
            <div class="row" role="group" aria-label="Columns">
                <For each=columns key=Clone::clone let:column>
                    <ColumnRoleList reading column roles />
                </For>
            </div>
            <div class="row">
                <RowAndUnitFields reading />
                <EncodingList reading />
                <span hidden=move || !outline.read().has_hidden_cells>
                    <SkipHiddenCheckbox reading />
                </span>
            </div>
            <p class="note">
                "Write values as " <code>"female=0; total=2016-2020"</code> ", rows as "
                <code>"sex=female; year=2020"</code> ", and units as "
                <code>"cost=thousands; effect=DALYs"</code> " or " <code>"people=thousands"</code>
                "."
            </p>
        </details>
    }
    .into_any()
}

/// The top of a file as it was opened, to check the choices against.
#[component]
fn FirstRows(
    /// Of the file, and of its sheet.
    name: String,
    /// The first has the columns' letters.
    rows: Vec<Vec<String>>,
) -> AnyView {
    let label = format!("The first rows of {name}");
    let mut rows = rows.into_iter();
    let letters = rows.next().unwrap_or_default().into_iter();
    let letters = letters
        .map(|text| view! { <th scope="col">{text}</th> })
        .collect_view();
    let cells = |row: Vec<String>| {
        row.into_iter()
            .map(|text| view! { <td>{text}</td> })
            .collect_view()
    };
    let rows = rows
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

/// Whether one sheet of a workbook is read.
#[component]
fn SheetCheckbox(
    /// Keeps the choice.
    reading: Reading,
    /// The sheet's name.
    sheet: String,
) -> AnyView {
    let label = sheet.clone();
    let sheet = StoredValue::new(sheet);
    let checked = move || reading.options.read().sheets.contains(&sheet.read_value());
    let on_commit = move |is_chosen: bool| {
        let sheet = sheet.get_value();
        reading.change(|options| {
            options.sheets.retain(|other| *other != sheet);
            if is_chosen {
                options.sheets.push(sheet);
            }
        })
    };
    view! { <Checkbox label checked on_commit /> }.into_any()
}

/// What one column is. The options hold that as a pair, `ROLE=COLUMN`.
#[component]
fn ColumnRoleList(
    /// Keeps the choice.
    reading: Reading,
    /// The column's heading or letter.
    column: String,
    /// What it can be.
    roles: &'static [&'static str],
) -> AnyView {
    let label = format!("Column {column}");
    let column = StoredValue::new(column);
    let mut choices = vec![Choice::blank(AUTOMATIC)];
    for &role in roles {
        choices.push(Choice::new(role, capitalised(role)));
    }
    let is_this_column = move |pair: &Pair| pair.value == *column.read_value();
    let value = move || {
        let options = reading.options.read();
        let pair = options.columns.iter().find(|pair| is_this_column(pair));
        pair.map_or(String::new(), |pair| pair.name.clone())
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

/// What values mean, which rows are read, and the units that their numbers are in.
#[component]
fn RowAndUnitFields(
    /// Keeps the choices.
    reading: Reading,
) -> AnyView {
    let rows = move || reading.options.read().filters.clone();
    let set_rows = move |pairs: Vec<Pair>| reading.change(|options| options.filters = pairs);
    let units = move || reading.options.read().units.clone();
    let set_units = move |pairs: Vec<Pair>| reading.change(|options| options.units = pairs);
    let values = move || reading.options.read().values.clone();
    let set_values = move |pairs: Vec<Pair>| reading.change(|options| options.values = pairs);
    view! {
        <PairsField setting=Setting::Value form="MEANING=VALUE" pairs=values on_commit=set_values />
        <PairsField setting=Setting::Rows form="COLUMN=VALUE" pairs=rows on_commit=set_rows />
        <PairsField setting=Setting::Unit form="ROLE=UNIT" pairs=units on_commit=set_units />
    }
    .into_any()
}

/// A field of `NAME=VALUE`s, with semicolons between them.
#[component]
fn PairsField(
    /// What it settles, which gives its label.
    setting: Setting,
    /// How one pair is written, for a refusal.
    form: &'static str,
    /// The pairs to show.
    #[prop(into)]
    pairs: Signal<Vec<Pair>>,
    /// Gets the pairs that were typed.
    #[prop(into)]
    on_commit: Commit<Vec<Pair>>,
) -> AnyView {
    let label = control_label(setting);
    let text = move || {
        let written: Vec<String> = pairs.read().iter().map(Pair::to_string).collect();
        written.join("; ")
    };
    let commit_text = move |text: String| {
        let written = text.split(';').filter(|pair| !pair.trim().is_empty());
        let pairs: Result<Vec<Pair>> = written.map(|pair| Pair::parse(pair, form)).collect();
        on_commit.run(pairs?)
    };
    view! { <TextField label value=text on_commit=commit_text /> }.into_any()
}

/// The encoding of a text file.
#[component]
fn EncodingList(
    /// Keeps the choice.
    reading: Reading,
) -> AnyView {
    let choices = vec![
        Choice::blank(AUTOMATIC),
        Choice::new("windows-1252", "Western European"),
        Choice::new("windows-1250", "Central European"),
        Choice::new("windows-1257", "Baltic"),
        Choice::new("windows-1251", "Cyrillic"),
        Choice::new("windows-1253", "Greek"),
        Choice::new("windows-1254", "Turkish"),
        Choice::new("macintosh", "Mac Roman"),
        Choice::new("shift_jis", "Shift-JIS"),
        Choice::new("euc-kr", "Korean"),
        Choice::new("gbk", "Simplified Chinese"),
        Choice::new("big5", "Traditional Chinese"),
        Choice::new("utf-16le", "UTF-16"),
    ];
    let value = move || reading.options.get().encoding.unwrap_or_default();
    let on_commit = move |id: String| {
        let encoding = if id.is_empty() { None } else { Some(id) };
        reading.change(|options| options.encoding = encoding)
    };
    view! { <Select label=control_label(Setting::Encoding) choices value on_commit /> }.into_any()
}

/// Whether a workbook's hidden rows and columns are left out.
#[component]
fn SkipHiddenCheckbox(
    /// Keeps the choice.
    reading: Reading,
) -> AnyView {
    let checked = move || reading.options.read().skip_hidden;
    let on_commit = move |skip: bool| reading.change(|options| options.skip_hidden = skip);
    view! { <Checkbox label=control_label(Setting::SkipHidden) checked on_commit /> }.into_any()
}
