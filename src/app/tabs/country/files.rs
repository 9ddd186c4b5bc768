//! A country's files, and the choices among their places, years and sites.

use leptos::prelude::*;

use super::answers::{answer, answers};
use crate::app::browser::NamedFiles;
use crate::app::state::{State, notices, state};
use crate::app::widgets::{
    Choice, DecimalMarkList, FileName, FilePicker, Reading, ReadingControls, Refused, Select,
};
use crate::error::{Error, Result};
use crate::import::{COUNTRY_ROLES, Question};
use crate::report::country::PUBLISHERS;

/// What the open files leave to be chosen.
fn questions(state: State) -> Vec<Question> {
    answers(state, |it| {
        it.files.reading.as_ref().map(|read| read.questions.clone())
    })
    .unwrap_or_default()
}

/// Why they cannot be read yet.
pub fn fault(state: State) -> Option<Error> {
    if questions(state).iter().any(Question::is_open) {
        return Some(Error::new("to go on, choose in each of the lists above"));
    }
    answers(state, |it| {
        it.files.reading.as_ref()?.figures.as_ref().err().cloned()
    })
}

/// Takes files, lists them, and asks what they leave open.
#[component]
pub fn FileList() -> AnyView {
    let state = state();
    let notices = notices();
    let on_open = move |files: Result<NamedFiles>| {
        notices.report(answer(state, |it| {
            files?.into_iter().for_each(|file| it.files.add(file));
            Ok(())
        }));
    };
    let remove = move |name: String| {
        answer(state, |it| {
            it.files.remove(&name);
            Ok(())
        })
    };
    let names = move || answers(state, |it| it.files.names());
    let questions = move || Vec::from_iter(questions(state).iter().map(Question::filter_name));
    let reading = Reading::new(
        |workspace| Some(&workspace.country.as_ref()?.answers.files.given.options),
        |workspace, options| {
            workspace.change_country(|country| {
                country.answers.files.given.options = options;
                Ok(())
            })
        },
    );
    let read = move || answers(state, |it| it.files.reading.clone());
    let mapping = Memo::new(move |_| read().map(|it| it.mapping.clone()).unwrap_or_default());
    let publishers = PUBLISHERS.map(|(kind, who)| view! { <li>{kind} ": " {who}</li> });
    view! {
        <p class="note">
            "A life table, a population by age, and a registry's colorectal cases and deaths by "
            "age: CSV, xlsx or text, just as their publishers ship them. They stay on this device, "
            "and only the figures that are read from them become part of your work."
        </p>
        <div class="row">
            <FilePicker label="Choose or drop your country's files" multiple=true on_open />
            <For each=names key=Clone::clone let:name>
                <FileName name on_remove=remove />
            </For>
        </div>
        <p class="note" hidden=move || !answers(state, |it| it.files.has_closed())>
            "Your work keeps the figures that were read from these files. "
            "To read another place or year from one, choose it again."
        </p>
        <details class="more">
            <summary>"Where to download them"</summary>
            <ul>{publishers}</ul>
        </details>
        <div class="row">
            <For each=questions key=Clone::clone let:name>
                <QuestionList reading name />
            </For>
        </div>
        <Refused error=move || fault(state) />
        <div hidden=move || read().is_none()>
            <ReadingControls reading mapping roles=&COUNTRY_ROLES />
            <div class="row">
                <DecimalMarkList reading />
            </div>
        </div>
    }
    .into_any()
}

/// The places, years, sites or sheets of one file.
#[component]
fn QuestionList(
    /// Keeps the answer.
    reading: Reading,
    /// That of the question's filters.
    name: String,
) -> AnyView {
    let state = state();
    let name = StoredValue::new(name);
    let question = move || {
        let is_this = |question: &Question| question.filter_name() == *name.read_value();
        questions(state).into_iter().find(is_this)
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
        reading.change(|options| {
            let filters = &mut options.filters;
            filters.retain(|filter| filter.name != *name.read_value());
            filters.extend(answer.into_iter().flat_map(|answer| answer.filters));
        })
    };
    view! { <Select label=label.unwrap_or_default() choices value on_commit /> }.into_any()
}
