//! The sections of the evidence.

use leptos::prelude::*;

use super::published::PublishedResults;
use crate::app::state::state;
use crate::app::tabs::calibration::CalibrationSection;
use crate::app::widgets::{Blocks, Section, Sections};
use crate::report::{Block, inputs};

/// The tab "Evidence".
#[component]
pub fn EvidenceTab() -> AnyView {
    view! {
        <Sections>
            <Section slot:parts label="Published results">
                <PublishedResults />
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
    let report = move || -> Vec<Block> {
        let study = state.study.read();
        vec![
            inputs::assumed(&study).into(),
            inputs::sheet(&study).into(),
            inputs::tables(&study).into(),
        ]
    };
    view! { <Blocks report /> }.into_any()
}
