//! Year by year: what a switch to each strategy would bring to the whole population.

use leptos::prelude::*;

use super::outlook::{CurrentEditor, ParticipationField, PopulationEditor, YearsEditor};
use super::workload::WorkloadEditor;
use crate::analysis::planning::projection::Projection;
use crate::app::computing::{Banded, projection_analysis};
use crate::app::state::state;
use crate::app::tabs::decision::strategy_choices;
use crate::app::widgets::{AnalysisOutput, Blocks, Choice, Picker, Progress, Selection};
use crate::report::Block;
use crate::report::planning::projection::{
    Basis, Topic, by_year, cautions, charts, how_sure, method_of_ranges, setting, summary, verdict,
};
use crate::study::{Study, from_id, id_of};
use crate::workspace::views::List;

/// The id of the choice to show each figure less that of the programme so far.
const DIFFERENCES: &str = "differences";

/// The tab "Year by year".
#[component]
pub fn ProjectionTab() -> AnyView {
    let state = state();
    let analysis = projection_analysis(state.study, move || state.sampling());
    let status = analysis.status;
    let chosen = Selection::with_default(
        List::SwitchTo,
        move || strategy_choices(&state.study.read()),
        move || first_switch(&state.study.read()),
    );

    let banded = Banded::new(analysis, move || Some(vec![chosen.id.read().parse().ok()?]));

    let warnings = move || {
        report(banded, |projection| {
            let cautions = cautions(&state.study.read(), projection);
            cautions.into_iter().map(Block::Caution).collect()
        })
    };
    let finding = move || {
        report(banded, |projection| {
            let strategy = place(projection, chosen);
            vec![Block::Finding(verdict(
                &state.study.read(),
                projection,
                strategy,
            ))]
        })
    };
    let ranges = move || {
        let projection = banded.latest()?;
        how_sure(&projection, place(&projection, chosen))
    };
    let findings = move || {
        report(banded, |projection| {
            let mut blocks = charts(projection, place(projection, chosen));
            blocks.push(summary(projection).into());
            blocks
        })
    };
    let method = move || {
        let projection = banded.latest()?;
        let of_ranges = method_of_ranges(&projection).unwrap_or_default();
        Some(format!("{} {of_ranges}", setting(&projection)))
    };
    let assumed = move || Some(analysis.value.get()?.population.clone());
    let population = move || state.study.read().population.clone().or_else(assumed);
    view! {
        <div class="prominent">
            <Blocks report=warnings />
        </div>
        <div class="row">
            <CurrentEditor />
        </div>
        <div class="row">
            <Picker selection=chosen />
            <ParticipationField strategy=chosen.id />
            <YearsEditor />
            <Progress doing="Projecting" status />
        </div>
        <AnalysisOutput name="projection" status>
            <Blocks report=finding />
            <div class="ranges">
                <Show when=move || analysis.is_done()>
                    <AnalysisOutput name="bands" status=banded.status()>
                        <p>{ranges}</p>
                        <Progress doing="Finding the ranges" status=banded.status() />
                    </AnalysisOutput>
                </Show>
            </div>
            <Blocks report=findings />
            <p class="note">{method}</p>
            <EachYear banded chosen />
        </AnalysisOutput>
        <PopulationEditor population />
        <WorkloadEditor />
    }
    .into_any()
}

/// The programme so far, so that a slider is drawn against it. Otherwise the first that screens.
fn first_switch(study: &Study) -> Option<String> {
    let current = study.projection.current_strategy();
    let mut screening = study.strategies.clone();
    screening.retain(|strategy| !strategy.is_no_screening());
    let as_now = screening.iter().find(|&strategy| *strategy == current);
    as_now.or(screening.first()).map(ToString::to_string)
}

/// What `describe` makes of the latest projection. Nothing until there is one.
fn report(banded: Banded, describe: impl Fn(&Projection) -> Vec<Block>) -> Vec<Block> {
    match banded.latest() {
        Some(projection) => describe(&projection),
        None => Vec::new(),
    }
}

/// That of the chosen strategy. A projection from before it was added shows its first instead.
fn place(projection: &Projection, chosen: Selection) -> usize {
    let name = chosen.id.read();
    let mut strategies = projection.study.strategies.iter();
    let place = strategies.position(|strategy| strategy.to_string() == *name);
    place.unwrap_or(0)
}

/// One strategy's figures, with a row for each year.
#[component]
fn EachYear(
    /// Of all the strategies.
    banded: Banded,
    /// The strategy to show.
    chosen: Selection,
) -> AnyView {
    let topic = Selection::new(List::YearlyFigures, || {
        Topic::ALL
            .map(|topic| Choice::new(id_of(&topic), topic.label()))
            .into()
    });
    let basis = Selection::new(List::YearlyBasis, || {
        vec![
            Choice::new("totals", "Totals"),
            Choice::new(DIFFERENCES, "Differences from the programme so far"),
        ]
    });
    let table = move || {
        let topic = from_id(&topic.id.read()).unwrap_or(Topic::Overview);
        let basis = match basis.id.read().as_str() {
            DIFFERENCES => Basis::Differences,
            _ => Basis::Totals,
        };
        report(banded, |projection| {
            vec![by_year(projection, place(projection, chosen), topic, basis).into()]
        })
    };
    view! {
        <h2>"Each year"</h2>
        <div class="row">
            <Picker selection=topic />
            <Picker selection=basis />
        </div>
        <Blocks report=table />
    }
    .into_any()
}
