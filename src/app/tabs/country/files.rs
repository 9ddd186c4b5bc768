//! A country's files, and the choices among their places, years and sites.

use leptos::prelude::*;

use super::answers::Answers;
use crate::app::browser::NamedFiles;
use crate::app::state::notices;
use crate::app::widgets::{
    Choice, DecimalMarkList, FilePicker, ReadingControls, RemoveButton, Select,
};
use crate::error::Result;
use crate::import::{COUNTRY_ROLES, CountryReading, Import, Question, ReadOptions};
use crate::report::country::PUBLISHERS;

/// Takes files, lists them, and asks what they leave open.
#[component]
pub fn FileList(
    /// That of the files.
    reading: Memo<CountryReading>,
) -> AnyView {
    let answers: Answers = expect_context();
    let notices = notices();
    let on_open = move |files: Result<NamedFiles>| match files {
        Ok(files) => {
            for file in files {
                remove(answers, &file.name);
                answers.files.write().push(file);
            }
        }
        Err(error) => notices.tell_error(&error),
    };
    let names = move || -> Vec<String> {
        answers
            .files
            .read()
            .iter()
            .map(|file| file.name.clone())
            .collect()
    };
    let questions = move || -> Vec<String> {
        reading
            .read()
            .questions
            .iter()
            .map(Question::filter_name)
            .collect()
    };
    let options = answers.reading.options;
    let outline = Memo::new(move |_| Import::outline(&answers.files.read(), &options.read()));
    let publishers = PUBLISHERS.map(|(kind, who)| view! { <li>{kind} ": " {who}</li> });
    view! {
        <p class="note">
            "A life table, a population by age, and a registry's colorectal cases and deaths by "
            "age: CSV, xlsx or text, just as their publishers ship them. They stay on this device."
        </p>
        <div class="row">
            <FilePicker label="Choose or drop your country's files" multiple=true on_open />
            <For each=names key=Clone::clone let:name>
                <FileName name />
            </For>
        </div>
        <details class="more">
            <summary>"Where to download them"</summary>
            <ul>{publishers}</ul>
        </details>
        <div class="row">
            <For each=questions key=Clone::clone let:name>
                <QuestionList reading name />
            </For>
        </div>
        <div hidden=move || answers.files.read().is_empty()>
            <ReadingControls reading=answers.reading outline roles=&COUNTRY_ROLES />
            <div class="row">
                <DecimalMarkList reading=answers.reading />
            </div>
        </div>
    }
    .into_any()
}

/// Takes a file out, with the choices that were made in it.
fn remove(answers: Answers, name: &str) {
    let is_listed = answers
        .files
        .read_untracked()
        .iter()
        .any(|file| file.name == name);
    if !is_listed {
        return;
    }
    answers.files.write().retain(|file| file.name != name);
    let of_file = format!("{name}:");
    let mut options = answers.reading.options.write();
    options
        .filters
        .retain(|filter| !filter.name.starts_with(&of_file));
    if answers.files.read_untracked().is_empty() {
        *options = ReadOptions::default();
    }
}

/// One file, and the button that takes it out.
#[component]
fn FileName(
    /// As the user's device has it.
    name: String,
) -> AnyView {
    let answers: Answers = expect_context();
    let own = name.clone();
    view! {
        <span class="file">
            {name.clone()} " " <RemoveButton name on_click=move || remove(answers, &own) />
        </span>
    }
    .into_any()
}

/// The places, years, sites or sheets of one file.
#[component]
fn QuestionList(
    /// Holds the question.
    reading: Memo<CountryReading>,
    /// That of the question's filters.
    name: String,
) -> AnyView {
    let answers: Answers = expect_context();
    let name = StoredValue::new(name);
    let question = move || {
        let reading = reading.read();
        let is_this = |question: &&Question| question.filter_name() == *name.read_value();
        reading.questions.iter().find(is_this).cloned()
    };
    let offered = move || question().map_or(Vec::new(), |question| question.offered());
    let label = untrack(question).map(|asked| format!("{} in {}", asked.column, asked.file));
    let choices = move || {
        let mut choices = vec![Choice::blank("Choose…")];
        choices.extend(offered().iter().map(|answer| Choice::named(&answer.label)));
        choices
    };
    let value = move || {
        let chosen = offered().into_iter().find(|answer| answer.is_chosen);
        chosen.map(|answer| answer.label).unwrap_or_default()
    };
    let on_commit = move |label: String| -> Result<()> {
        let answer = untrack(offered)
            .into_iter()
            .find(|answer| answer.label == label);
        let mut options = answers.reading.options.write();
        options
            .filters
            .retain(|filter| filter.name != *name.read_value());
        options
            .filters
            .extend(answer.into_iter().flat_map(|answer| answer.filters));
        Ok(())
    };
    view! { <Select label=label.unwrap_or_default() choices value on_commit /> }.into_any()
}
