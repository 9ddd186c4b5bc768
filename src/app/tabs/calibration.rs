//! Calibration: pick parameters, bounds and targets, run it, and apply the result.

use leptos::prelude::*;

use super::decision::SeedField;
use super::{choices, picker, setter, strategy_choices};
use crate::analysis::calibration::calibrate::calibrate;
use crate::analysis::calibration::problem::{DEFAULT_KEEP, DEFAULT_SETS, Problem, SamplingOptions};
use crate::analysis::calibration::solution::Solution;
use crate::app::computing::Analysis;
use crate::app::state::combined::{State, state};
use crate::app::widgets::controls::{
    Refusal, blocks, button, following, number_field, progress, select, whole_field,
};
use crate::error::Result;
use crate::report::calibration::{describe, report};
use crate::study::figures::{Calibration, Measure, Method, Quantity, Target};
use crate::study::{Changes, from_id, id_of};

/// A calibration that is being set up. It is checked at each change.
#[derive(Clone, Copy)]
struct Draft(State, RwSignal<Calibration>);

impl Draft {
    fn edit(self, change: impl FnOnce(&mut Calibration)) -> Result<()> {
        let mut calibration = self.1.get_untracked();
        change(&mut calibration);
        self.0
            .study
            .read_untracked()
            .check_calibration(&calibration)?;
        setter(self.1, calibration)
    }

    fn remove_button(
        self,
        name: impl Fn() -> String + Send + Sync + 'static,
        remove: impl Fn(&mut Calibration) + 'static,
    ) -> AnyView {
        let click = move |_| self.0.report(self.edit(&remove));
        view! { <button type="button" class="link" aria-label=move || format!("Remove {}", name()) on:click=click>"Remove"</button> }.into_any()
    }
}

fn parameters(draft @ Draft(state, calibration): Draft) -> AnyView {
    let row = move |key: String| {
        let label = state
            .study
            .read_untracked()
            .parameters
            .get(&key)
            .map_or(key.clone(), |parameter| parameter.label.clone());
        let (key, name) = (StoredValue::new(key), label.clone());
        let bound = |title, side: usize| {
            let value = move || {
                calibration
                    .read()
                    .bounds
                    .get(&key.get_value())
                    .map_or(0.0, |bounds| bounds[side])
            };
            number_field(title, value, move |value| {
                draft.edit(|calibration| {
                    calibration.bounds.entry(key.get_value()).or_default()[side] = value
                })
            })
        };
        let remove = draft.remove_button(
            move || name.clone(),
            move |calibration| _ = calibration.bounds.shift_remove(&key.get_value()),
        );
        view! { <li><span>{label}</span> {bound("From", 0)} {bound("To", 1)} {remove}</li> }
    };
    let candidates = move || {
        let study = state.study.read();
        let free = study.parameters.iter().filter(|(key, parameter)| {
            !parameter.unit.is_discrete() && !calibration.read().bounds.contains_key(*key)
        });
        choices(&[("", "Choose one…")])
            .into_iter()
            .chain(free.map(|(key, parameter)| (key.clone(), parameter.label.clone())))
            .collect()
    };
    let add = move |key: &str| {
        let range = state
            .study
            .read_untracked()
            .parameters
            .get(key)
            .map(|parameter| parameter.sweep_range());
        draft.edit(|calibration| {
            calibration
                .bounds
                .extend(range.map(|range| (key.to_string(), range)))
        })
    };
    view! {
        <h2>"Parameters and bounds"</h2>
        <ul class="editable"><For each=move || calibration.get().bounds.into_keys() key=Clone::clone children=row /></ul>
        <div class="row">{select("Add a parameter", candidates, String::new, add)}</div>
    }
    .into_any()
}

fn new_target(draft @ Draft(state, _): Draft) -> AnyView {
    let kinds = move || {
        let stages: Vec<_> = state
            .study
            .read()
            .model
            .stages
            .iter()
            .map(|stage| {
                (
                    format!("stage_share:{stage}"),
                    format!("Share of cases at stage {stage}"),
                )
            })
            .collect();
        let others = [
            ("cases", "Cumulative risk of cancer"),
            ("deaths", "Cumulative risk of death"),
            ("incidence", "Incidence per 100,000"),
            ("mortality", "Mortality per 100,000"),
            ("prevalence", "Prevalence of any lesion"),
        ];
        choices(&others).into_iter().chain(stages).collect()
    };
    let ((kind, kind_list), (strategy, strategy_list)) = (
        picker("Measure", kinds, || None),
        picker(
            "Under",
            move || strategy_choices(&state.study.read()),
            || None,
        ),
    );
    let ([from, to], value, refusal) = (
        [50, 80].map(RwSignal::new),
        RwSignal::new(0.05),
        Refusal::new(),
    );
    let add = move || -> Result<()> {
        let kind = kind.get_untracked();
        let (of, stage) = kind
            .split_once(':')
            .map_or((kind.as_str(), None), |(of, stage)| {
                (of, Some(stage.to_string()))
            });
        let (of, ages, value): (Quantity, _, f64) = (
            from_id(of)?,
            [from, to].map(|age| age.get_untracked() as usize),
            value.get_untracked(),
        );
        let per = matches!(of, Quantity::Incidence | Quantity::Mortality).then_some(1e5);
        let measure = Measure {
            of,
            ages: Some(ages),
            stage,
            per,
            ..Measure::default()
        };
        // Rates and risks differ a thousandfold in size, so a rate's gap is put on the scale of a risk.
        let target = Target {
            measure,
            strategy: strategy.get_untracked().parse()?,
            set: Changes::new(),
            value,
            scale: per.map(|_| 10.0 * value.max(1.0)),
        };
        draft.edit(|calibration| calibration.targets.push(target))
    };
    let age = |label, age: RwSignal<u32>| {
        whole_field(
            label,
            move || age.get().into(),
            move |value| setter(age, value),
        )
    };
    view! {
        <div class="row">
            {kind_list} {strategy_list} {age("From age", from)} {age("Until age", to)}
            {number_field("Its value", move || value.get(), move |number| setter(value, number))}
            {button("Add target", move || refusal.note(add()))}
        </div>
        {refusal.view()}
    }
    .into_any()
}

fn targets(draft @ Draft(state, calibration): Draft) -> AnyView {
    let row = move |place: usize| {
        let name = move || {
            calibration
                .read()
                .targets
                .get(place)
                .map_or(String::new(), |target| {
                    describe(&state.study.read(), target)
                })
        };
        let value = move || {
            calibration
                .read()
                .targets
                .get(place)
                .map_or(0.0, |target| target.value)
        };
        let set = move |value| draft.edit(|calibration| calibration.targets[place].value = value);
        view! { <li><span>{name}</span> {number_field("Target", value, set)} {draft.remove_button(name, move |calibration| _ = calibration.targets.remove(place))}</li> }
    };
    view! {
        <h2>"Targets"</h2>
        <ul class="editable"><For each=move || 0..calibration.read().targets.len() key=|place| *place children=row /></ul>
        {new_target(draft)}
    }
    .into_any()
}

pub fn calibration() -> AnyView {
    let state = state();
    let names = move || {
        state
            .study
            .read()
            .calibrations
            .keys()
            .map(|name| (name.clone(), crate::report::format::capitalised(name)))
            .collect()
    };
    let (name, name_list) = picker("Start from", names, || None);
    let stored = Memo::new(move |_| {
        state
            .study
            .read()
            .calibrations
            .get(&name.get())
            .cloned()
            .unwrap_or_default()
    });
    let draft = Draft(state, RwSignal::new(stored.get_untracked()));
    Effect::new(move |_| draft.1.set(stored.get()));
    let ([sets, keep], asked, refusal) = (
        [DEFAULT_SETS, DEFAULT_KEEP].map(RwSignal::new),
        RwSignal::new(None::<Problem>),
        Refusal::new(),
    );
    let solved: Analysis<(Problem, Solution)> = Analysis::new(
        move || asked.get(),
        async |run, problem: Problem| {
            calibrate(run.runner(), &problem)
                .await
                .map(|solution| (problem, solution))
        },
    );
    let problem = move || {
        let sampling = SamplingOptions {
            seed: state.settings.read().seed,
            sets: sets.get(),
            keep: keep.get(),
        };
        Problem::new(&state.study.read(), draft.1.get(), sampling)
    };
    let is_out_of_date =
        Memo::new(move |_| asked.read().is_some() && *asked.read() != problem().ok());
    let solve = move || {
        solved.status.resume();
        refusal.note(untrack(problem).map(|problem| asked.set(Some(problem))));
    };
    let apply = move || {
        let Some((problem, solution)) = solved.value.get_untracked().as_deref().cloned() else {
            return;
        };
        let applied = solution
            .apply(&problem, &state.study.get_untracked())
            .and_then(|study| state.replace_study(study));
        state.report(applied.map(|()| {
            asked.set(None);
            state.notice.set(Some(
                "The fitted values are now the study's own. Undo takes them back.".into(),
            ))
        }));
    };
    let method = Memo::new(move |_| draft.1.read().method);
    let set_method = move |id: &str| {
        from_id(id).and_then(|method| draft.edit(|calibration| calibration.method = method))
    };
    let count = move |label, count: RwSignal<usize>| {
        whole_field(
            label,
            move || count.get() as u64,
            move |value| setter(count, value as usize),
        )
    };
    let outcome = move || {
        let blocks = blocks(move || {
            solved.value.get().map_or(Vec::new(), |solved| {
                report(&state.study.read(), &solved.0, &solved.1)
            })
        });
        let warning = move || {
            is_out_of_date.get().then_some(
                "An input, bound or target has changed since this calibration. Calibrate again to apply it.",
            )
        };
        view! {
            {progress("Calibrating", solved)}
            <p class="caution" role="status">{warning}</p>
            <div class="row" hidden=move || !solved.is_done() || is_out_of_date.get()>{button("Apply the result", apply)}</div>
            <div class:stale=is_out_of_date>{following("calibration", solved, blocks)}</div>
        }
    };
    let begun = Memo::new(move |_| asked.read().is_some());
    view! {
        <div class="row">
            {name_list}
            {select("Method", || choices(&[("bobyqa", "BOBYQA"), ("sampling", "Sampling, keeping the best")]), move || id_of(&method.get()), set_method)}
            {move || (method.get() == Method::Sampling).then(|| [count("Sets to draw", sets), count("Sets to keep", keep), SeedField()])}
            {button("Calibrate", solve)}
        </div>
        {refusal.view()}
        {move || begun.get().then(outcome)}
        {parameters(draft)}
        {targets(draft)}
    }
    .into_any()
}
