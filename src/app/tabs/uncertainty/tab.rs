//! The sections on uncertainty.

use leptos::context::Provider;
use leptos::prelude::*;

use super::own_results::OwnResultsSection;
use super::probabilistic::{InformationSection, PsaSection};
use super::scenarios::ScenarioSection;
use super::sensitivity::{OneWaySection, ThresholdSection, TwoWaySection};
use crate::app::widgets::{Section, Sections};
use crate::report::export::Origin;

/// The tab "Uncertainty".
#[component]
pub fn UncertaintyTab() -> AnyView {
    view! {
        <Sections>
            <Section slot:parts label="Probabilistic">
                <PsaSection />
            </Section>
            <Section slot:parts label="One-way">
                <OneWaySection />
            </Section>
            <Section slot:parts label="Two-way">
                <TwoWaySection />
            </Section>
            <Section slot:parts label="Threshold">
                <ThresholdSection />
            </Section>
            <Section slot:parts label="Value of information">
                <InformationSection />
            </Section>
            <Section slot:parts label="Scenarios">
                <ScenarioSection />
            </Section>
            <Section slot:parts label="Your own results">
                <Provider value=Origin::OwnResults>
                    <OwnResultsSection />
                </Provider>
            </Section>
        </Sections>
    }
    .into_any()
}
