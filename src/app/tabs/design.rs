//! Design a programme: every combination of tests, ages and intervals on one frontier.

use std::sync::Arc;

use indexmap::IndexSet;
use leptos::prelude::*;

use super::{choices, decision, picker, setter};
use crate::analysis::decision::frontier::Status;
use crate::analysis::planning::efficiency::{self, Axes, Limits};
use crate::analysis::planning::sweep;
use crate::app::computing::Simulation;
use crate::app::state::combined::{State, state};
use crate::app::widgets::controls::{
    blocks, clickable_blocks, field, following, progress, text_area,
};
use crate::error::{Error, Result};
use crate::import::typed_number;
use crate::model::Effect;
use crate::report::planning::design::{self, Design};
use crate::report::{Block, Framing, cautions};
use crate::study::planning::Grid;
use crate::study::{Strategy, Study, from_id};

const ALL: &str = "*";
const EACH: &str = "**";

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split([',', ';', ' ', '、'])
        .filter(|word| !word.is_empty())
}

fn ages(text: &str) -> Result<Vec<usize>> {
    let age = |word| {
        typed_number("an age", word).and_then(|age| {
            crate::study::Unit::Age
                .check("an age", age)
                .map(|()| age as usize)
        })
    };
    words(text).map(age).collect()
}

fn listed<T: ToString>(items: Option<&Vec<T>>) -> String {
    items
        .into_iter()
        .flatten()
        .map(T::to_string)
        .collect::<Vec<_>>()
        .join(", ")
}

fn grid_editor(state: State) -> AnyView {
    let grid = Memo::new(move |_| state.study.read().grid.clone());
    let edit = move |change: &dyn Fn(&mut Grid)| {
        state.edit_study(|study| {
            change(&mut study.grid);
            sweep::distinct(study, &study.grid).map(drop)
        })
    };
    let set_ages = move |text: &str, place: &dyn Fn(&mut Grid) -> &mut Vec<usize>| {
        ages(text).and_then(|ages| edit(&|grid| place(grid).clone_from(&ages)))
    };
    let tests = Memo::new(move |_| {
        Vec::from_iter(
            state
                .study
                .read()
                .tests
                .keys()
                .chain(grid.read().intervals.keys())
                .cloned()
                .collect::<IndexSet<_>>(),
        )
    });
    let test = move |id: String| {
        let label = state
            .study
            .read_untracked()
            .tests
            .get(&id)
            .map_or(id.clone(), |test| test.label.clone());
        let id = StoredValue::new(id);
        let set_intervals = move |text: &str| {
            edit(&|grid| {
                _ = grid
                    .intervals
                    .insert(id.get_value(), words(text).map(String::from).collect())
            })
        };
        let set_once =
            move |text: &str| set_ages(text, &|grid| grid.once.entry(id.get_value()).or_default());
        view! {
            <div class="pair">
                {field(&format!("{label}: years between"), move || listed(grid.read().intervals.get(&id.get_value())), set_intervals)}
                {field(&format!("{label}: once, at ages"), move || listed(grid.read().once.get(&id.get_value())), set_once)}
            </div>
        }
    };
    let also = move || {
        grid.read()
            .also
            .iter()
            .map(Strategy::to_string)
            .collect::<Vec<_>>()
            .join("\n")
    };
    let set_also = move |text: &str| {
        let strategies: Vec<Strategy> = text
            .lines()
            .filter(|line| !line.trim().is_empty())
            .map(str::parse)
            .collect::<Result<_>>()?;
        edit(&|grid| grid.also.clone_from(&strategies))
    };
    view! {
        <details class="more" open=tests.read_untracked().len() <= 3>
            <summary>"Choose tests, ages and intervals"</summary>
            <div class="row">
                {field("Start ages", move || listed(Some(&grid.read().start_ages)), move |text| set_ages(text, &|grid| &mut grid.start_ages))}
                {field("Stop ages", move || listed(Some(&grid.read().stop_ages)), move |text| set_ages(text, &|grid| &mut grid.stop_ages))}
            </div>
            <div class="row"><For each=move || tests.get() key=Clone::clone children=test /></div>
            <p class="note">"List several with commas. An empty box leaves the test out."</p>
            <details><summary>"Further strategies, such as sequences"</summary>{text_area("One on each line", also, set_also)}</details>
        </details>
    }
    .into_any()
}

fn limit(label: &'static str, limit: RwSignal<Option<f64>>) -> AnyView {
    let set = move |text: &str| match Some(text.trim())
        .filter(|text| !text.is_empty())
        .map(|text| typed_number(label, text))
        .transpose()?
    {
        Some(amount) if amount < 0.0 => Err(Error::not_allowed(label, amount, "0 or more")),
        amount => setter(limit, amount),
    };
    field(
        label,
        move || {
            limit.get().map_or(String::new(), |limit| {
                crate::report::format::brief(limit, 7)
            })
        },
        set,
    )
}

pub fn design() -> AnyView {
    let state = state();
    let distinct = Memo::new(move |_| {
        let study = state.study.read();
        // A study without a grid still has its own strategies to show.
        sweep::distinct(&study, &study.grid)
            .or_else(|_| {
                sweep::distinct(
                    &study,
                    &Grid {
                        also: study.strategies.clone(),
                        ..Grid::default()
                    },
                )
            })
            .unwrap_or_default()
    });
    let study: Memo<Arc<Study>> = Memo::new(move |_| {
        Arc::new(
            state
                .study
                .read()
                .with_strategies(distinct.read().keys().cloned().collect()),
        )
    });
    let simulation = Simulation::new(
        *state,
        study,
        Signal::derive(move || !distinct.read().is_empty()),
    );
    let axes_choices = || {
        choices(&[
            ("cost_qalys", "Cost and QALYs"),
            ("colonoscopies_life_years", "Colonoscopies and life-years"),
            ("colonoscopies_qalys", "Colonoscopies and QALYs"),
            ("colonoscopies_deaths", "Colonoscopies and deaths averted"),
        ])
    };
    let (axes, axes_list) = picker("Burden and benefit", axes_choices, move || {
        state
            .study
            .read()
            .model
            .lesion
            .as_ref()
            .map(|_| "colonoscopies_life_years".into())
    });
    let classes = move || {
        let study = study.read();
        let classes: IndexSet<String> = study
            .strategies
            .iter()
            .skip(1)
            .map(|strategy| efficiency::class(&study.grid, strategy))
            .collect();
        let own = classes
            .into_iter()
            .map(|class| (class.clone(), format!("Only {class}")));
        choices(&[(ALL, "Across all classes"), (EACH, "Within each class")])
            .into_iter()
            .chain(own)
            .collect()
    };
    let (class, class_list) = picker("Compare", classes, move || {
        state
            .study
            .read()
            .model
            .lesion
            .as_ref()
            .map(|_| EACH.into())
    });
    let [colonoscopies, cost] = [None; 2].map(RwSignal::new);
    let report = move |part: fn(&Design, Limits) -> Vec<Block>| {
        let Some(results) = simulation.results() else {
            return Vec::new();
        };
        let (axes, class) = (
            from_id::<Axes>(&axes.read()).unwrap_or_default(),
            class.get(),
        );
        let (within_class, framing) =
            (class != ALL, Framing::new(&results.study, Effect::Qalys, 0));
        let (efficiency, class) = (
            &efficiency::efficiency(&results, axes, within_class),
            Some(class.as_str()).filter(|class| ![ALL, EACH].contains(class)),
        );
        let limits = Limits {
            colonoscopies: colonoscopies.get().map(|most| most / 1000.0),
            cost: cost.get(),
        };
        part(
            &Design {
                framing: &framing,
                results: &results,
                axes,
                within_class,
                efficiency,
                class,
            },
            limits,
        )
    };
    let chart = move || {
        report(|design, limits| {
            (limits != Limits::default())
                .then(|| Block::Finding(design.affordable(limits)))
                .into_iter()
                .chain([design.chart().into()])
                .collect()
        })
    };
    let table = move || {
        report(|design, _| {
            vec![
                design
                    .table("Efficient and near-efficient", |entry| {
                        entry.standing.status == Status::Efficient || entry.near_efficient
                    })
                    .into(),
            ]
        })
    };
    let add = move |name: String| {
        let added = name
            .parse()
            .and_then(|strategy| decision::add_strategy(*state, &strategy));
        state.report(added.map(|()| {
            state.notice.set(Some(format!(
                "“{name}” was added to the comparison under Results."
            )))
        }));
    };
    let content = view! { <div class="wide">{clickable_blocks(chart, add)}</div> {blocks(table)} {blocks(move || cautions(&study.read()).collect())} <decision::EarlierStart study /> };
    view! {
        {grid_editor(state)}
        <div class="row">
            {axes_list} {class_list} {limit("At most: colonoscopies per 1,000", colonoscopies)} {limit("At most: extra cost a person", cost)}
        </div>
        <p class="note">{move || design::count(&distinct.read())} " A click on one adds it to the main comparison."</p>
        {progress("Simulating", simulation.analysis)}
        {following("sweep", simulation.analysis, content.into_any())}
    }
    .into_any()
}
