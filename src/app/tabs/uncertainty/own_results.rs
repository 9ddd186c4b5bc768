//! The same tables and charts, for results from any other model.

use std::sync::Arc;

use leptos::prelude::*;

use super::information::{CompletePsa, ValueOfInformation};
use super::psa_report::PsaReport;
use crate::analysis::job::Runner;
use crate::app::computing::{Analysis, ByAddress, Phase};
use crate::app::state::combined::state;
use crate::app::tabs::reading::Reading;
use crate::app::tabs::{picker, setter};
use crate::app::widgets::controls::{blocks, file_picker, following, number_field, progress};
use crate::error::Result;
use crate::import::{
    Account, DEFAULT_THRESHOLD, Outline, OwnResults, RESULT_ROLES, ReadOptions, Upload,
};
use crate::report::{Block, Framing, decision};
use crate::study::{Unit, threshold_limit};

type Files = Vec<(String, Vec<u8>)>;

/// Everything that was and was not used. The cautions stand beside the verdict instead.
fn what_was_read(account: &Account) -> AnyView {
    let state = state();
    let lines = account
        .lines
        .iter()
        .filter(|line| !account.cautions.contains(line));
    let items = lines
        .map(|line| view! { <li>{state.word(line)}</li> })
        .collect_view();
    view! { <ul class="note notes" aria-label="What was read">{items}</ul> }.into_any()
}

/// The files and how to read them. They outlive the view, so that a look at another tab does not lose them.
#[derive(Clone, Copy)]
pub struct OwnFiles {
    files: RwSignal<Option<ByAddress<Files>>>,
    reading: Reading,
    threshold: RwSignal<f64>,
}

impl OwnFiles {
    pub fn new() -> Self {
        Self {
            files: RwSignal::new(None),
            reading: Reading::new(),
            threshold: RwSignal::new(DEFAULT_THRESHOLD),
        }
    }
}

pub fn own_results() -> AnyView {
    let state = state();
    let OwnFiles {
        files,
        reading,
        threshold,
    } = expect_context();
    let outline = RwSignal::new(Outline::default());
    let read: Analysis<OwnResults> = Analysis::new(
        move || {
            Some((
                files.get()?,
                reading.options.get(),
                threshold_limit(threshold.get()),
            ))
        },
        async move |run, (files, options, threshold_limit): (ByAddress<Files>, ReadOptions, f64)| {
            let mut upload = Upload {
                files: files.0.to_vec(),
                options,
                threshold_limit,
            };
            upload.sort_by_name()?;
            let attempt = run.runner().collect(upload).await?.remove(0);
            outline.try_set(attempt.outline);
            attempt.results
        },
    );
    let names = Memo::new(move |_| {
        read.value
            .get()
            .map_or(vec![String::new()], |results| results.draws.names.clone())
    });
    let (comparator, comparator_list) = picker(
        "Comparator",
        move || {
            names
                .get()
                .into_iter()
                .map(|name| (name.clone(), name))
                .collect()
        },
        || None,
    );
    let framing = Memo::new(move |_| {
        let place = names
            .read()
            .iter()
            .position(|name| *name == comparator.get());
        let counts_dalys = read.value.get().is_some_and(|results| results.counts_dalys);
        Framing::foreign(&names.read(), threshold.get(), place.unwrap_or(0))
            .counting_dalys(counts_dalys)
    });
    let source = Memo::new(move |_| {
        let results = read.value.get().filter(|results| results.probabilistic)?;
        Some(CompletePsa {
            draws: ByAddress::new(results.draws.clone()),
            inputs: ByAddress::new(results.inputs.clone()),
        })
    });
    let findings = move || {
        let (framing, Some(results)) = (&framing.read(), read.value.get()) else {
            return Vec::new();
        };
        let frontier = results.draws.frontier();
        let mut blocks = vec![Block::Finding(decision::verdict(framing, &frontier))];
        blocks.extend(
            results
                .account
                .cautions
                .iter()
                .map(|caution| Block::Caution(state.word(caution))),
        );
        if !results.probabilistic {
            blocks.extend([
                decision::icer_table(framing, &frontier, None, None).into(),
                decision::plane(framing, &frontier, None, false).into(),
            ]);
        }
        blocks
    };
    let (has_files, has_draws) = (
        Memo::new(move |_| files.read().is_some()),
        Memo::new(move |_| source.read().is_some()),
    );
    let draws = move || Some(source.get()?.draws.into_arc());
    let probabilistic =
        move || view! { <PsaReport framing draws /> <ValueOfInformation framing psa=source /> };
    let account = move || {
        read.value
            .get()
            .map(|results| what_was_read(&results.account))
    };
    // An earlier file's results must not stand beneath the refusal of this one.
    let is_refused = move || matches!(read.status.phase.get(), Phase::Failed(_));
    let content = move || {
        view! {
            <div hidden=is_refused>
                {account}
                {blocks(findings)}
                {move || has_draws.get().then(|| untrack(probabilistic))}
            </div>
        }
        .into_any()
    };
    let take = move |given: Result<Files>| {
        state.report(given.map(|given| {
            reading.forget_file();
            files.set(Some(ByAddress(Arc::new(given))));
        }));
    };
    let set_threshold = move |value| {
        Unit::Money
            .check("the threshold", value)
            .and_then(|()| setter(threshold, value))
    };
    view! {
        <p class="note">
            "CSV or xlsx from any model, with the columns " <code>"strategy, cost, effect"</code> ". For a PSA add " <code>"draw"</code>
            " and any parameters, or give the table of TreeAge, heemod, hesim or a spreadsheet as it is. Or give the matrices of dampack, BCEA or SAVI together, with “cost”, “effect” and “param” in their file names."
        </p>
        <div class="drop">{file_picker("Choose or drop results", true, take)}</div>
        <div class="row">
            {number_field("Threshold for these results", move || threshold.get(), set_threshold)}
            {reading.decimal_list()}
            <span hidden=move || read.value.read().is_none()>{comparator_list}</span>
        </div>
        <div hidden=move || !has_files.get()>{reading.controls(outline.into(), &RESULT_ROLES)}</div>
        {move || has_files.get().then(|| untrack(|| (progress("Reading", read), following("own-results", read, content()))))}
    }
    .into_any()
}
