//! Running a calibration, and applying its result.

use leptos::prelude::*;

use super::bounds::BoundsEditor;
use super::draft::Draft;
use super::targets::TargetEditor;
use crate::analysis::calibration::calibrate::calibrate;
use crate::analysis::calibration::problem::{Problem, SamplingOptions};
use crate::analysis::calibration::solution::Solution;
use crate::app::computing::Analysis;
use crate::app::state::{Kept, kept, notices, state};
use crate::app::tabs::decision::SeedField;
use crate::app::widgets::{
    AnalysisOutput, Blocks, Button, Choice, CountField, Picker, Progress, Refusal, RefusalMessage,
    Select, Selection,
};
use crate::report::calibration::{name, report};
use crate::study::figures::Method;
use crate::study::{Study, from_id, id_of};
use crate::workspace::views::List;

/// A solution, with the problem that it solves.
struct Solved {
    problem: Problem,
    solution: Solution,
}

/// Unlike the other analyses, a calibration runs only when the user asks for it.
#[component]
pub fn CalibrationSection() -> AnyView {
    let state = state();
    let refusal = Refusal::new();
    let start_from = Selection::new(List::Calibration, move || {
        calibration_choices(&state.study.read())
    });
    let draft = Draft::of(start_from.id);
    let sets = kept!(calibration.sets);
    let keep = kept!(calibration.keep);
    let present_problem = move || {
        let sampling = SamplingOptions {
            seed: state.settings.read().seed,
            sets: sets.get(),
            keep: keep.get(),
        };
        Problem::new(&state.study.read(), draft.calibration.get(), sampling)
    };

    // What was asked stays as it was while the inputs move on. Work that is reopened asks again.
    let is_asked = kept!(calibration.is_asked);
    let asked = RwSignal::new(None::<Problem>);
    Effect::new(move |_| {
        let problem = is_asked.get().then(|| untrack(present_problem).ok());
        asked.set(problem.flatten());
    });
    let analysis = Analysis::new(
        move || asked.get(),
        async |run, problem| {
            let solution = calibrate(run.runner(), &problem).await?;
            Ok(Solved { problem, solution })
        },
    );
    let is_out_of_date =
        Memo::new(move |_| asked.read().is_some() && *asked.read() != present_problem().ok());
    let source = move || {
        let source = draft.calibration.read().source.clone();
        (!source.is_empty()).then(|| format!("Its targets: {source}."))
    };
    let ask = move || {
        analysis.status.resume();
        asked.set(Some(untrack(present_problem)?));
        is_asked.set(true)
    };
    view! {
        <p class="note">
            "Calibration searches for the inputs, within their bounds, that bring the model "
            "closest to some observed targets. Nothing changes until you apply its result."
        </p>
        <div class="row">
            <Show when=move || !state.study.read().calibrations.is_empty()>
                <Picker selection=start_from />
            </Show>
            <MethodControls draft sets keep />
            <Button label="Calibrate" on_click=move || refusal.note(ask()) />
        </div>
        <p class="note">{source}</p>
        <RefusalMessage refusal />
        <Show when=move || asked.read().is_some()>
            <Outcome analysis is_out_of_date />
        </Show>
        <BoundsEditor draft />
        <TargetEditor draft />
    }
    .into_any()
}

fn calibration_choices(study: &Study) -> Vec<Choice> {
    let keys = study.calibrations.keys();
    keys.map(|key| Choice::new(key, name(study, key))).collect()
}

/// The method, and for sampling its options.
#[component]
fn MethodControls(
    /// Holds the method.
    draft: Draft,
    /// How many sets of values are drawn.
    sets: Kept<usize>,
    /// How many of the best are kept.
    keep: Kept<usize>,
) -> AnyView {
    let method = Memo::new(move |_| draft.calibration.read().method);
    let choices = vec![
        Choice::new("bobyqa", "Search for the best fit (BOBYQA)"),
        Choice::new("sampling", "Sampling, keeping the best"),
    ];
    let value = move || id_of(&method.get());
    let on_commit = move |id: String| {
        let method = from_id(&id)?;
        draft.edit(|calibration| calibration.method = method)
    };
    view! {
        <Select label="Method" choices value on_commit />
        <Show when=move || method.get() == Method::Sampling>
            <CountField label="Sets to draw" count=sets />
            <CountField label="Sets to keep" count=keep />
            <SeedField />
        </Show>
    }
    .into_any()
}

/// The fit, and the button that makes the fitted values the study's own.
#[component]
fn Outcome(
    /// The calibration that was asked for.
    analysis: Analysis<Solved>,
    /// Whether an input, bound or target has changed since.
    is_out_of_date: Memo<bool>,
) -> AnyView {
    const OUT_OF_DATE: &str = "An input, bound or target has changed since this calibration. \
                               Calibrate again to apply it.";
    let state = state();
    let notices = notices();
    let warning = move || is_out_of_date.get().then_some(OUT_OF_DATE);
    let cannot_apply = move || !analysis.is_done() || is_out_of_date.get();
    let apply = move || {
        let Some(solved) = analysis.value.get_untracked() else {
            return Ok(());
        };
        state.edit(None, |workspace| {
            workspace.study = solved.solution.apply(&solved.problem, &workspace.study)?;
            workspace.views.calibration.is_asked = false;
            Ok(())
        })?;
        notices.tell("The fitted values are now the study's own. Undo takes them back.");
        Ok(())
    };
    let fit = move || match analysis.value.get() {
        Some(solved) => report(&state.study.read(), &solved.problem, &solved.solution),
        None => Vec::new(),
    };
    view! {
        <Progress doing="Calibrating" status=analysis.status />
        <p class="caution" role="status">
            {warning}
        </p>
        <div class="row" hidden=cannot_apply>
            <Button label="Apply the result" on_click=move || notices.report(apply()) />
        </div>
        <div class:stale=is_out_of_date>
            <AnalysisOutput name="calibration" status=analysis.status>
                <Blocks report=fit />
            </AnalysisOutput>
        </div>
    }
    .into_any()
}
