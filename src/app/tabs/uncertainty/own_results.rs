//! The same tables and charts, for results from any other model.

use leptos::prelude::*;

use super::information::{CompletePsa, ValueOfInformation};
use super::psa_report::PsaReport;
use crate::analysis::job::Runner;
use crate::app::browser::NamedFiles;
use crate::app::computing::{Analysis, ByAddress, Phase};
use crate::app::state::{State, notices, state};
use crate::app::widgets::{
    AnalysisOutput, Blocks, Choice, DecimalMarkList, FilePicker, NumberField, Picker, Progress,
    Reading, ReadingControls, Selection,
};
use crate::error::Result;
use crate::import::{Account, DEFAULT_THRESHOLD, Outline, OwnResults, RESULT_ROLES, Upload};
use crate::report::decision::Spread;
use crate::report::{Block, Framing, decision};
use crate::study::{Unit, threshold_limit};

/// The files and how to read them. They outlive the view, so that a look at another tab does not
/// lose them.
#[derive(Clone, Copy)]
pub struct OwnFiles {
    files: RwSignal<Option<ByAddress<NamedFiles>>>,
    reading: Reading,
    /// The willingness to pay, in the files' own units.
    threshold: RwSignal<f64>,
}

impl OwnFiles {
    /// With no files yet.
    pub fn new() -> Self {
        Self {
            files: RwSignal::new(None),
            reading: Reading::new(),
            threshold: RwSignal::new(DEFAULT_THRESHOLD),
        }
    }

    /// Keeps the files read. `outline` gets their sheets and columns, even where reading fails.
    fn analysis(self, outline: RwSignal<Outline>) -> Analysis<OwnResults> {
        let inputs = move || {
            let files = self.files.get()?;
            let limit = threshold_limit(self.threshold.get());
            Some((files, self.reading.options.get(), limit))
        };
        Analysis::new(inputs, async move |run, (files, options, limit)| {
            let mut upload = Upload {
                files: files.to_vec(),
                options,
                threshold_limit: limit,
            };
            upload.sort_by_name()?;
            let attempt = run.runner().collect(upload).await?.remove(0);
            outline.try_set(attempt.outline);
            attempt.results
        })
    }
}

/// The section "Your own results".
#[component]
pub fn OwnResultsSection() -> AnyView {
    let own: OwnFiles = expect_context();
    let outline = RwSignal::new(Outline::default());
    let analysis = own.analysis(outline);
    // A framing needs a comparator, so until there are results it has one without a name.
    let names = Memo::new(move |_| match analysis.value.get() {
        Some(results) => results.draws.names.clone(),
        None => vec![String::new()],
    });
    let comparator = Selection::new(move || {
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
        Framing::of_own_results(&names, own.threshold.get(), place.unwrap_or(0))
            .counting_dalys(counts_dalys)
    });
    let has_files = Memo::new(move |_| own.files.read().is_some());
    view! {
        <ResultsPicker own />
        <div class="row">
            <ThresholdField threshold=own.threshold />
            <DecimalMarkList reading=own.reading />
            <span hidden=move || analysis.value.read().is_none()>
                <Picker label="Comparator" selection=comparator />
            </span>
        </div>
        <div hidden=move || !has_files.get()>
            <ReadingControls reading=own.reading outline roles=&RESULT_ROLES />
        </div>
        <Show when=move || has_files.get()>
            <Progress doing="Reading" status=analysis.status />
            <AnalysisOutput name="own-results" status=analysis.status>
                <OwnReport analysis framing />
            </AnalysisOutput>
        </Show>
    }
    .into_any()
}

/// Says which files will do, and takes them.
#[component]
fn ResultsPicker(
    /// Keeps them.
    own: OwnFiles,
) -> AnyView {
    let notices = notices();
    let on_open = move |files: Result<NamedFiles>| match files {
        Ok(files) => {
            own.reading.forget_file();
            own.files.set(Some(ByAddress::new(files)));
        }
        Err(error) => notices.tell_error(&error),
    };
    view! {
        <p class="note">
            "CSV or xlsx from any model, with the columns " <code>"strategy, cost, effect"</code>
            ". For a PSA add " <code>"draw"</code>
            " and any parameters, or give the table of TreeAge, heemod, hesim or a spreadsheet "
            "as it is. Or give the matrices of dampack, BCEA or SAVI together, "
            "with “cost”, “effect” and “param” in their file names."
        </p>
        <div class="drop">
            <FilePicker label="Choose or drop results" multiple=true on_open />
        </div>
    }
    .into_any()
}

/// These results have a threshold of their own, since their currency may not be the study's.
#[component]
fn ThresholdField(
    /// Is shown, and gets each entry.
    threshold: RwSignal<f64>,
) -> AnyView {
    let on_commit = move |entry: f64| -> Result<()> {
        Unit::Money.check("the threshold", entry)?;
        threshold.set(entry);
        Ok(())
    };
    view! { <NumberField label="Threshold for these results" value=threshold on_commit /> }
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
                <PsaReport framing draws />
                <ValueOfInformation framing psa />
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
