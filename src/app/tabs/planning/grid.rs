//! The tests, ages and intervals whose every combination is a strategy.

use indexmap::IndexSet;
use leptos::prelude::*;

use crate::analysis::planning::sweep;
use crate::app::state::{State, state};
use crate::app::widgets::{Commit, TextArea, TextField};
use crate::error::{Error, Result};
use crate::import::typed_number;
use crate::study::planning::Grid;
use crate::study::{Strategy, Unit};

/// With more tests than this, the editor is folded away at first.
const MOST_TESTS_UNFOLDED: usize = 3;

/// The fields of the study's grid.
#[component]
pub fn GridEditor() -> AnyView {
    let state = state();
    let grid = Memo::new(move |_| state.study.read().grid.clone());
    // The study's tests, and any pairs of them that the grid has.
    let tests = Memo::new(move |_| {
        let mut ids: IndexSet<String> = state.study.read().tests.keys().cloned().collect();
        ids.extend(grid.read().intervals.keys().cloned());
        Vec::from_iter(ids)
    });
    let starts_open = tests.read_untracked().len() <= MOST_TESTS_UNFOLDED;
    let start_ages = move || grid.read().start_ages.clone();
    let stop_ages = move || grid.read().stop_ages.clone();
    let set_start_ages = move |ages: Vec<usize>| edit_grid(state, |grid| grid.start_ages = ages);
    let set_stop_ages = move |ages: Vec<usize>| edit_grid(state, |grid| grid.stop_ages = ages);
    view! {
        <details class="more" open=starts_open>
            <summary>"Choose tests, ages and intervals"</summary>
            <div class="row">
                <AgesField label="Start ages" ages=start_ages on_commit=set_start_ages />
                <AgesField label="Stop ages" ages=stop_ages on_commit=set_stop_ages />
            </div>
            <div class="row">
                <For each=move || tests.get() key=Clone::clone let:test>
                    <TestFields grid test />
                </For>
            </div>
            <p class="note">"List several with commas. An empty box leaves the test out."</p>
            <FurtherStrategies grid />
        </details>
    }
    .into_any()
}

/// Changes the grid, unless its strategies could then not be listed.
fn edit_grid(state: State, change: impl FnOnce(&mut Grid)) -> Result<()> {
    state.edit_study(|study| {
        change(&mut study.grid);
        sweep::distinct(study, &study.grid)?;
        Ok(())
    })
}

/// The intervals of one test, and the ages at which it is offered only once.
#[component]
fn TestFields(
    /// The study's grid.
    grid: Memo<Grid>,
    /// The id of a test, or of a pair such as `SIG+FIT`.
    test: String,
) -> AnyView {
    let state = state();
    let name = match state.study.read_untracked().tests.get(&test) {
        Some(spec) => spec.label.clone(),
        None => test.clone(),
    };
    let test = StoredValue::new(test);
    let intervals_label = format!("{name}: years between");
    let intervals = move || match grid.read().intervals.get(&test.get_value()) {
        Some(intervals) => intervals.join(", "),
        None => String::new(),
    };
    let set_intervals = move |text: String| {
        let intervals = list_items(&text).map(String::from).collect();
        edit_grid(state, |grid| {
            grid.intervals.insert(test.get_value(), intervals);
        })
    };
    let once_label = format!("{name}: once, at ages");
    let once = move || {
        grid.read()
            .once
            .get(&test.get_value())
            .cloned()
            .unwrap_or_default()
    };
    let set_once = move |ages: Vec<usize>| {
        edit_grid(state, |grid| {
            grid.once.insert(test.get_value(), ages);
        })
    };
    view! {
        <div class="pair">
            <TextField label=intervals_label value=intervals on_commit=set_intervals />
            <AgesField label=once_label ages=once on_commit=set_once />
            <CutOffsField grid test=test.get_value() />
        </div>
    }
    .into_any()
}

/// The cut-offs at which one test is tried. Nothing for a test that has only one setting.
#[component]
fn CutOffsField(
    /// The study's grid.
    grid: Memo<Grid>,
    /// The id of a test, or of a pair.
    test: String,
) -> AnyView {
    let state = state();
    let study = state.study.read_untracked();
    let index = study.tests.get_index_of(&test);
    let Some(index) = index.filter(|&index| study.has_cut_off(index)) else {
        return ().into_any();
    };
    let label = format!("{}: cut-offs to try, in µg/g", study.tests[index].label);
    let test = StoredValue::new(test);
    let value = move || match grid.read().cut_offs.get(&test.get_value()) {
        Some(cut_offs) => listed(cut_offs),
        None => String::new(),
    };
    let on_commit = move |text: String| {
        let cut_offs = typed_whole_numbers("a cut-off", Unit::Concentration, &text)?;
        edit_grid(state, |grid| {
            grid.cut_offs.insert(test.get_value(), cut_offs);
        })
    };
    view! { <TextField label value on_commit /> }.into_any()
}

/// A field for a list of ages.
#[component]
fn AgesField(
    /// Stands before the box.
    #[prop(into)]
    label: String,
    /// The ages to show.
    #[prop(into)]
    ages: Signal<Vec<usize>>,
    /// Gets the ages that were typed.
    #[prop(into)]
    on_commit: Commit<Vec<usize>>,
) -> AnyView {
    let text = move || listed(&ages.read());
    let commit_text =
        move |text: String| on_commit.run(typed_whole_numbers("an age", Unit::Age, &text)?);
    view! { <TextField label value=text on_commit=commit_text /> }.into_any()
}

fn list_items(text: &str) -> impl Iterator<Item = &str> {
    let items = text.split([',', ';', ' ', '、']);
    items.filter(|item| !item.is_empty())
}

fn listed(numbers: &[usize]) -> String {
    let items: Vec<String> = numbers.iter().map(usize::to_string).collect();
    items.join(", ")
}

/// `what` names one of them in a message.
fn typed_whole_numbers(what: &str, unit: Unit, text: &str) -> Result<Vec<usize>> {
    let mut numbers = Vec::new();
    for item in list_items(text) {
        let number = typed_number(what, item)?;
        unit.check(what, number)?;
        if number.fract() != 0.0 {
            return Err(Error::not_allowed(what, number, "a whole number"));
        }
        numbers.push(number as usize);
    }
    Ok(numbers)
}

/// Strategies that no combination gives, in the notation.
#[component]
fn FurtherStrategies(
    /// The study's grid.
    grid: Memo<Grid>,
) -> AnyView {
    let state = state();
    let value = move || {
        let lines: Vec<String> = grid.read().also.iter().map(Strategy::to_string).collect();
        lines.join("\n")
    };
    let on_commit = move |text: String| {
        let lines = text.lines().filter(|line| !line.trim().is_empty());
        let strategies = lines.map(str::parse).collect::<Result<Vec<Strategy>>>()?;
        edit_grid(state, |grid| grid.also = strategies)
    };
    view! {
        <details>
            <summary>"Further strategies, such as sequences"</summary>
            <TextArea label="One on each line" value on_commit />
        </details>
    }
    .into_any()
}
