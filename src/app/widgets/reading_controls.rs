//! The controls that settle how a file is read: its sheets, columns, rows, units and encoding.

use leptos::prelude::*;

use super::buttons::Checkbox;
use super::fields::TextField;
use super::lists::{Choice, Select};
use super::mapping::{CodeLists, ColumnRoleList, FirstRows};
use super::reading::{AUTOMATIC, Reading};
use super::refusal::Commit;
use crate::error::{Result, Setting};
use crate::import::{Mapping, Pair};
use crate::report::inputs::labels::control_label;

/// A PSA may have hundreds of columns of parameters, which need no list each.
const MOST_COLUMNS: usize = 60;
const MOST_SHEETS_SHOWN: usize = 6;

/// What values were taken to mean; and, folded away, all the other controls but the decimal mark.
#[component]
pub fn ReadingControls(
    /// Keeps the choices.
    reading: Reading,
    /// What the reader proposes.
    #[prop(into)]
    mapping: Signal<Mapping>,
    /// What a column can be.
    roles: &'static [&'static str],
) -> AnyView {
    let sheets = move || mapping.read().sheets.clone();
    let has_no_choice_of_sheet = move || sheets().len() < 2;
    let proposed = Memo::new(move |_| mapping.read().roles());
    let columns = move || proposed.get().into_keys().take(MOST_COLUMNS);
    let codes = Memo::new(move |_| mapping.read().codes.clone());
    let first_rows = move || {
        let previews = mapping.get().previews.into_iter().take(MOST_SHEETS_SHOWN);
        previews
            .map(|preview| view! { <FirstRows preview /> })
            .collect_view()
    };
    view! {
        <CodeLists reading codes />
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
                    <ColumnRoleList reading column roles proposed />
                </For>
            </div>
            <div class="row">
                <RowAndUnitFields reading />
                <EncodingList reading />
                <span hidden=move || !mapping.read().has_hidden_cells>
                    <SkipHiddenCheckbox reading />
                </span>
            </div>
            <p class="note">
                "Write values as " <code>"female=0; 85+=oldest; total=2016-2020"</code> ", rows as "
                <code>"sex=female; year=2020"</code> ", and units as "
                <code>"cost=thousands; effect=DALYs"</code> " or " <code>"people=thousands"</code>
                "."
            </p>
        </details>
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
