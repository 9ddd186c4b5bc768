//! The sections of the evidence.

use leptos::context::Provider;
use leptos::prelude::*;

use super::published::PublishedResults;
use crate::app::state::state;
use crate::app::tabs::calibration::CalibrationSection;
use crate::app::widgets::{Blocks, Section, Sections, TableFigure};
use crate::report::export::Origin;
use crate::report::{Block, inputs};

/// The tab "Evidence".
#[component]
pub fn EvidenceTab() -> AnyView {
    view! {
        <Sections>
            <Section slot:parts label="Published results">
                <Provider value=Origin::UnchangedStudy>
                    <PublishedResults />
                </Provider>
            </Section>
            <Section slot:parts label="Calibration">
                <CalibrationSection />
            </Section>
            <Section slot:parts label="Inputs and sources">
                <InputsAndSources />
            </Section>
        </Sections>
    }
    .into_any()
}

/// The inputs that are assumed, then every input with its source, then those that are tables.
#[component]
fn InputsAndSources() -> AnyView {
    let state = state();
    let assumed = move || vec![Block::from(inputs::assumed(&state.study.read()))];
    let table = Memo::new(move |_| inputs::with_sources(&state.study.read()));
    let saved = Memo::new(move |_| inputs::sheet(&state.study.read()));
    let tables = move || vec![Block::from(inputs::tables(&state.study.read()))];
    view! {
        <Blocks report=assumed />
        <TableFigure table saved />
        <p class="note">
            "The CSV and xlsx have each input's key too, and can be edited and imported again."
        </p>
        <Blocks report=tables />
    }
    .into_any()
}
