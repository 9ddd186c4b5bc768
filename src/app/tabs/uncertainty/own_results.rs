//! The same tables and charts, for results from any other model.

use std::sync::Arc;

use leptos::prelude::*;

use super::information::{CompletePsa, ValueOfInformation};
use super::psa_report::PsaReport;
use crate::analysis::job::Runner;
use crate::app::browser::NamedFiles;
use crate::app::computing::{Analysis, ByAddress, Phase};
use crate::app::state::{State, kept, notices, state};
use crate::app::widgets::{
    AnalysisOutput, Blocks, Choice, DecimalMarkList, FileName, FilePicker, NumberField, Picker,
    Progress, Reading, ReadingControls, Selection, keep_in,
};
use crate::error::Result;
use crate::import::{Account, Mapping, OwnResults, RESULT_ROLES, Upload};
use crate::report::decision::Spread;
use crate::report::{Block, Framing, decision};
use crate::study::threshold_limit;
use crate::workspace::views::List;
use crate::workspace::{Given, KeptResults, OwnResultsForm};

const TOO_LARGE: &str = "These results are too large to be saved with your work. They last until \
                         the page is closed or reloaded, and no link or supplement holds them.";
const NOT_KEPT: &str = "These results were not saved with this work. Choose the files again.";

/// Where results come from: the files while they are open, and otherwise what was kept of them.
#[derive(Clone, PartialEq)]
enum Source {
    Files(Given),
    Kept(ByAddress<KeptResults>),
}

fn form<T>(state: State, read: impl FnOnce(&OwnResultsForm) -> T) -> T {
    read(&state.workspace.read().views.own_results)
}

fn source(form: &OwnResultsForm) -> Option<Source> {
    if form.given.files.is_empty() {
        return Some(Source::Kept(ByAddress(form.kept.clone()?)));
    }
    Some(Source::Files(form.given.clone()))
}

/// Keeps the files read. `mapping` gets their sheets and columns, even where reading fails.
fn reading_analysis(state: State, mapping: RwSignal<Mapping>) -> Analysis<OwnResults> {
    let inputs = move || {
        form(state, |it| {
            Some((source(it)?, threshold_limit(it.threshold)))
        })
    };
    Analysis::new(inputs, async move |run, (source, threshold_limit)| {
        let given = match source {
            Source::Kept(kept) => return Ok(kept.results(threshold_limit)),
            Source::Files(given) => given,
        };
        let mut upload = Upload {
            files: given.files.to_vec(),
            options: given.options.clone(),
            threshold_limit,
        };
        upload.sort_by_name()?;
        let attempt = run.runner().collect(upload).await?.remove(0);
        mapping.try_set(attempt.mapping);
        let results = attempt.result?;
        state.amend(|workspace| {
            let form = &mut workspace.views.own_results;
            if form.given == given {
                form.kept = KeptResults::of(&results).map(Arc::new);
            }
            Ok(())
        })?;
        Ok(results)
    })
}

/// The section "Your own results".
#[component]
pub fn OwnResultsSection() -> AnyView {
    let state = state();
    let mapping = RwSignal::new(Mapping::default());
    let analysis = reading_analysis(state, mapping);
    let threshold = kept!(own_results.threshold);
    let reading = Reading::new(
        |workspace| Some(&workspace.views.own_results.given.options),
        |workspace, options| {
            let form = &mut workspace.views.own_results;
            form.given.options = options;
            form.kept = None;
            Ok(())
        },
    );
    // A framing needs a comparator, so until there are results it has one without a name.
    let names = Memo::new(move |_| match analysis.value.get() {
        Some(results) => results.draws.names.clone(),
        None => vec![String::new()],
    });
    let comparator = Selection::new(List::OwnComparator, move || {
        names
            .read()
            .iter()
            .map(|name| Choice::named(name))
            .collect()
    });
    let framing = Memo::new(move |_| {
        let names = names.get();
        let place = names.iter().position(|name| *name == comparator.id.get());
        let counts_dalys = analysis
            .value
            .get()
            .is_some_and(|results| results.counts_dalys);
        Framing::of_own_results(&names, threshold.get(), place.unwrap_or(0))
            .counting_dalys(counts_dalys)
    });
    let has_files = Memo::new(move |_| form(state, |it| !it.given.files.is_empty()));
    let has_source = Memo::new(move |_| form(state, source).is_some());
    view! {
        <ResultsPicker analysis />
        <div class="row">
            // Their currency may not be the study's.
            <NumberField
                label="Threshold for these results"
                value=threshold.value
                on_commit=keep_in(threshold)
            />
            <span hidden=move || !has_files.get()>
                <DecimalMarkList reading />
            </span>
            <span hidden=move || !has_source.get() || analysis.value.read().is_none()>
                <Picker selection=comparator />
            </span>
        </div>
        <div hidden=move || !has_files.get()>
            <ReadingControls reading mapping roles=&RESULT_ROLES />
        </div>
        <Show when=move || has_source.get()>
            <div hidden=move || is_awaiting(state, analysis).is_some()>
                <Progress doing="Reading" status=analysis.status />
            </div>
            <AnalysisOutput name="own-results" status=analysis.status>
                <OwnReport analysis framing />
            </AnalysisOutput>
        </Show>
    }
    .into_any()
}

/// The matrices that are yet to be chosen, where those that have been give no results alone.
fn is_awaiting(state: State, analysis: Analysis<OwnResults>) -> Option<&'static str> {
    let has_failed = matches!(analysis.status.phase.get(), Phase::Failed(_));
    form(state, OwnResultsForm::awaited).filter(|_| has_failed)
}

/// Says which files will do, takes them, and lists them.
#[component]
fn ResultsPicker(
    /// Their reading.
    analysis: Analysis<OwnResults>,
) -> AnyView {
    let state = state();
    let notices = notices();
    let on_open = move |files: Result<NamedFiles>| {
        let were_read = analysis.status.phase.try_get_untracked() == Some(Phase::Done);
        notices.report(files.and_then(|files| {
            state.edit_views(|views| {
                views.own_results.choose(files, were_read);
                views.own_information.group.clear();
            })
        }));
    };
    let names = move || form(state, |it| it.names.clone());
    let remove = move |name: String| state.edit_views(|views| views.own_results.remove(&name));
    let standing = move || {
        if let (Some(awaited), Phase::Failed(error)) =
            (is_awaiting(state, analysis), analysis.status.phase.get())
        {
            let reason = state.explain(&error);
            return Some(format!(
                "Now choose {awaited}. If this file should hold all the results, it could not be \
                 read: {reason}."
            ));
        }
        let (is_kept, is_open) = form(state, |it| {
            (
                it.names.is_empty() || it.kept.is_some(),
                !it.given.files.is_empty(),
            )
        });
        match (is_kept, is_open) {
            (false, false) => Some(NOT_KEPT.to_string()),
            (false, true) if analysis.is_done() => Some(TOO_LARGE.to_string()),
            _ => None,
        }
    };
    view! {
        <p class="note">
            "CSV or xlsx from any model, with the columns " <code>"strategy, cost, effect"</code>
            ". For a PSA add " <code>"draw"</code>
            " and any parameters, or give the table of TreeAge, heemod, hesim or a spreadsheet "
            "as it is. Or give the matrices of dampack, BCEA or SAVI, together or one at a time, "
            "with “cost”, “effect” and “param” in their file names. "
            "The numbers that are read become part of your work, and of its links."
        </p>
        <div class="drop">
            <FilePicker label="Choose or drop results" multiple=true on_open />
        </div>
        <div class="row">
            <For each=names key=Clone::clone let:name>
                <FileName name on_remove=remove />
            </For>
        </div>
        <p class="caution" role="status">
            {standing}
        </p>
    }
    .into_any()
}

/// What was read, the verdict, and for a PSA all that the study's own would show.
#[component]
fn OwnReport(
    /// The reading of the files.
    analysis: Analysis<OwnResults>,
    /// Their strategies' names, the threshold and the comparator.
    framing: Memo<Framing>,
) -> AnyView {
    let state = state();
    let psa = Memo::new(move |_| {
        let results = analysis.value.get()?;
        results.probabilistic.then(|| CompletePsa {
            draws: ByAddress::new(results.draws.clone()),
            inputs: ByAddress::new(results.inputs.clone()),
        })
    });
    let draws = move || Some(psa.get()?.draws.into_arc());
    let report = move || match analysis.value.get() {
        Some(results) => findings(state, &framing.read(), &results),
        None => Vec::new(),
    };
    let what_was_read = move || {
        let account = analysis.value.get()?.account.clone();
        Some(view! { <WhatWasRead account /> })
    };
    // An earlier file's results must not stand beneath the refusal of this one.
    let is_refused = move || matches!(analysis.status.phase.get(), Phase::Failed(_));
    view! {
        <div hidden=is_refused>
            {what_was_read} <Blocks report /> <Show when=move || psa.read().is_some()>
                <PsaReport framing draws lists=[List::OwnStrategy, List::OwnAgainst] />
                <ValueOfInformation framing psa entries=kept!(own_information) />
            </Show>
        </div>
    }
    .into_any()
}

/// The verdict and its cautions. Results without draws get their table and plane here.
fn findings(state: State, framing: &Framing, results: &OwnResults) -> Vec<Block> {
    let frontier = results.draws.frontier();
    let mut blocks = vec![Block::Finding(decision::verdict(framing, &frontier))];
    for caution in &results.account.cautions {
        blocks.push(Block::Caution(state.word(caution)));
    }
    if !results.probabilistic {
        blocks.push(decision::icer_table(framing, &frontier, None, None).into());
        blocks.extend(decision::comparator_table(framing, &frontier, None, None).map(Block::from));
        blocks.push(decision::plane(framing, &frontier, Spread::None).into());
    }
    blocks
}

/// Everything that was and was not used. The cautions stand beside the verdict instead.
#[component]
fn WhatWasRead(
    /// The reader's account of the files.
    account: Account,
) -> AnyView {
    let state = state();
    let mut items = Vec::new();
    for line in &account.lines {
        if !account.cautions.contains(line) {
            items.push(view! { <li>{state.word(line)}</li> });
        }
    }
    view! {
        <ul class="note notes" aria-label="What was read">
            {items}
        </ul>
    }
    .into_any()
}
