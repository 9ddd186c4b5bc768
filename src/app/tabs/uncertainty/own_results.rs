//! The same tables and charts, for results from any other model.

use std::sync::Arc;

use leptos::prelude::*;

use super::probabilistic::{report, value_of_information};
use crate::analysis::job::Runner;
use crate::app::analysis::{Analysis, Same};
use crate::app::state::state;
use crate::app::tabs::import::decimal_picker;
use crate::app::tabs::{picker, setter};
use crate::app::widgets::{blocks, file_picker, following, number_field, progress};
use crate::error::Result;
use crate::import::{DEFAULT_THRESHOLD, Decimal, Foreign, Upload};
use crate::report::{Block, Framing, decision};
use crate::study::{Unit, threshold_limit};

type Files = Vec<(String, Vec<u8>)>;

pub fn own_results() -> AnyView {
    let (state, (decimal, decimal_list)) = (state(), decimal_picker());
    let (files, threshold) = (RwSignal::new(None::<Same<Files>>), RwSignal::new(DEFAULT_THRESHOLD));
    let read: Analysis<Foreign> = Analysis::new(
        move || Some((files.get()?, decimal.get(), threshold_limit(threshold.get()))),
        async |run, (files, decimal, threshold_limit): (Same<Files>, Option<Decimal>, f64)| {
            let mut upload = Upload { files: files.0.to_vec(), decimal, threshold_limit };
            upload.sort_by_name()?;
            Ok(run.runner.collect(upload).await?.remove(0))
        },
    );
    let names = Memo::new(move |_| {
        read.value.get().map_or(vec![String::new()], |foreign| foreign.draws.names.clone())
    });
    let (comparator, comparator_list) = picker(
        "Comparator",
        move || names.get().into_iter().map(|name| (name.clone(), name)).collect(),
        || None,
    );
    let framing = Memo::new(move |_| {
        let place = names.read().iter().position(|name| *name == comparator.get());
        Framing::foreign(&names.read(), threshold.get(), place.unwrap_or(0))
    });
    let source = Memo::new(move |_| {
        let foreign = read.value.get().filter(|foreign| foreign.probabilistic)?;
        Some((Same(Arc::new(foreign.draws.clone())), Same(Arc::new(foreign.inputs.clone()))))
    });
    let findings = move || {
        let (framing, Some(foreign)) = (&framing.read(), read.value.get()) else { return Vec::new() };
        let frontier = foreign.draws.frontier();
        let mut blocks = vec![Block::Finding(decision::verdict(framing, &frontier))];
        blocks.extend(foreign.notes.iter().cloned().map(Block::Caution));
        if !foreign.probabilistic {
            blocks.extend([
                decision::icer_table(framing, &frontier, None, None).into(),
                decision::plane(framing, &frontier, None, false).into(),
            ]);
        }
        blocks
    };
    let (has_files, has_draws) =
        (Memo::new(move |_| files.read().is_some()), Memo::new(move |_| source.read().is_some()));
    let probabilistic = move || {
        (
            report(framing, Signal::derive(move || source.get().map(|(draws, _)| draws.0))),
            value_of_information(framing, source),
        )
    };
    let content =
        move || (blocks(findings), move || has_draws.get().then(|| untrack(probabilistic))).into_any();
    let take =
        move |given: Result<Files>| state.report(given.map(|given| files.set(Some(Same(Arc::new(given))))));
    let set_threshold =
        move |value| Unit::Money.check("the threshold", value).and_then(|()| setter(threshold, value));
    view! {
        <p class="note">
            "CSV or xlsx from any model, with the columns " <code>"strategy, cost, effect"</code> ". For a PSA add " <code>"draw"</code>
            " and any parameters. Or give the matrices of dampack, BCEA or SAVI together, with “cost”, “effect” and “param” in their file names."
        </p>
        <div class="drop">{file_picker("Choose or drop results", true, take)}</div>
        <div class="row">
            {number_field("Threshold for these results", move || threshold.get(), set_threshold)}
            {decimal_list}
            <span hidden=move || read.value.read().is_none()>{comparator_list}</span>
        </div>
        {move || has_files.get().then(|| untrack(|| (progress("Reading", read), following("own-results", read, content()))))}
    }
    .into_any()
}
