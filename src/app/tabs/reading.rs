//! The controls that settle how a file is read: its sheets, columns, rows, units and encoding.

use leptos::prelude::*;

use super::{choices, updater};
use crate::app::widgets::controls::{Choices, checkbox, field, select};
use crate::error::{Result, Setting};
use crate::import::{Outline, Pair, ReadOptions};
use crate::report::format::capitalised;
use crate::report::inputs::labels::control_label;
use crate::study::{from_id, id_of};

/// A PSA may have hundreds of columns of parameters, which need no list each.
const MOST_COLUMNS: usize = 60;

const ENCODINGS: [(&str, &str); 12] = [
    ("", "As the file shows"),
    ("windows-1252", "Western European"),
    ("windows-1250", "Central European"),
    ("windows-1257", "Baltic"),
    ("windows-1251", "Cyrillic"),
    ("windows-1253", "Greek"),
    ("windows-1254", "Turkish"),
    ("macintosh", "Mac Roman"),
    ("shift_jis", "Shift-JIS"),
    ("euc-kr", "Korean"),
    ("gbk", "Simplified Chinese"),
    ("big5", "Traditional Chinese"),
];

/// The user's choices for the file at hand.
#[derive(Clone, Copy)]
pub struct Reading {
    pub options: RwSignal<ReadOptions>,
}

impl Reading {
    pub fn new() -> Self {
        Self {
            options: RwSignal::new(ReadOptions::default()),
        }
    }

    /// Another file has other sheets and columns, but most likely the same decimal mark.
    pub fn forget_file(self) {
        let decimal = self.options.read_untracked().decimal;
        self.options.set(ReadOptions {
            decimal,
            ..ReadOptions::default()
        });
    }

    pub fn decimal_list(self) -> AnyView {
        let marks = || {
            choices(&[
                ("", "As the file shows"),
                ("point", "Point: 1,080.5"),
                ("comma", "Comma: 1.080,5"),
            ])
        };
        let chosen = move || {
            self.options
                .read()
                .decimal
                .map_or(String::new(), |mark| id_of(&mark))
        };
        let choose =
            move |id: &str| updater(self.options, |options| options.decimal = from_id(id).ok());
        select(control_label(Setting::Decimal), marks, chosen, choose)
    }

    /// All but the decimal mark. `roles` are what a column can be.
    pub fn controls(self, outline: Signal<Outline>, roles: &'static [&'static str]) -> AnyView {
        let sheets = move || outline.get().sheets;
        let columns = move || {
            outline
                .get()
                .columns
                .into_iter()
                .take(MOST_COLUMNS)
                .collect::<Vec<_>>()
        };
        view! {
            <details class="reading">
                <summary>"Choose sheets, columns, rows and units"</summary>
                <div class="row" role="group" aria-label="Sheets" hidden=move || { sheets().len() < 2 }>
                    <span class="note">{control_label(Setting::Sheet)} ":"</span>
                    <For each=sheets key=Clone::clone children=move |name| self.sheet_box(name) />
                </div>
                <p class="note">{control_label(Setting::Column)} ":"</p>
                <div class="row" role="group" aria-label="Columns">
                    <For each=columns key=Clone::clone children=move |name| self.column_list(name, roles) />
                </div>
                <div class="row">
                    {self.pairs_field(control_label(Setting::Rows), "COLUMN=VALUE", |options| &mut options.filters)}
                    {self.pairs_field(control_label(Setting::Unit), "ROLE=UNIT", |options| &mut options.units)}
                    {self.encoding_list()}
                    <span hidden=move || !outline.read().has_hidden_cells>{self.hidden_box()}</span>
                </div>
                <p class="note">
                    "Write rows as " <code>"sex=female; year=2020"</code> ", and units as "
                    <code>"cost=thousands; effect=DALYs"</code> " or " <code>"people=thousands"</code> "."
                </p>
            </details>
        }
        .into_any()
    }

    fn sheet_box(self, name: String) -> AnyView {
        let label = name.clone();
        let name = StoredValue::new(name);
        let is_chosen = move || self.options.read().sheets.contains(&name.read_value());
        let choose = move |is_chosen: bool| {
            updater(self.options, |options| {
                options.sheets.retain(|sheet| *sheet != *name.read_value());
                if is_chosen {
                    options.sheets.push(name.get_value());
                }
            })
        };
        checkbox(&label, is_chosen, choose)
    }

    fn column_list(self, name: String, roles: &'static [&'static str]) -> AnyView {
        let label = format!("Column {name}");
        let name = StoredValue::new(name);
        let offered = move || {
            let mut offered: Choices = choices(&[("", "As the file shows")]);
            offered.extend(
                roles
                    .iter()
                    .map(|role| (role.to_string(), capitalised(role))),
            );
            offered
        };
        let chosen = move || {
            let options = self.options.read();
            let pair = options
                .columns
                .iter()
                .find(|pair| pair.value == *name.read_value());
            pair.map_or(String::new(), |pair| pair.name.clone())
        };
        let choose = move |role: &str| {
            updater(self.options, |options| {
                options
                    .columns
                    .retain(|pair| pair.value != *name.read_value());
                if !role.is_empty() {
                    options.columns.push(Pair {
                        name: role.to_string(),
                        value: name.get_value(),
                    });
                }
            })
        };
        select(&label, offered, chosen, choose)
    }

    /// A field of `NAME=VALUE`s, with semicolons between them.
    fn pairs_field(
        self,
        label: &str,
        form: &'static str,
        part: fn(&mut ReadOptions) -> &mut Vec<Pair>,
    ) -> AnyView {
        let shown = move || {
            let pairs: Vec<String> = part(&mut self.options.get())
                .iter()
                .map(Pair::to_string)
                .collect();
            pairs.join("; ")
        };
        let commit = move |text: &str| {
            let written = text.split(';').filter(|pair| !pair.trim().is_empty());
            let pairs = written
                .map(|pair| Pair::parse(pair, form))
                .collect::<Result<_>>()?;
            updater(self.options, |options| *part(options) = pairs)
        };
        field(label, shown, commit)
    }

    fn encoding_list(self) -> AnyView {
        let chosen = move || self.options.get().encoding.unwrap_or_default();
        let choose = move |id: &str| {
            updater(self.options, |options| {
                options.encoding = (!id.is_empty()).then(|| id.to_string())
            })
        };
        select(
            control_label(Setting::Encoding),
            || choices(&ENCODINGS),
            chosen,
            choose,
        )
    }

    fn hidden_box(self) -> AnyView {
        let choose = move |skip: bool| updater(self.options, |options| options.skip_hidden = skip);
        checkbox(
            control_label(Setting::SkipHidden),
            move || self.options.read().skip_hidden,
            choose,
        )
    }
}
