//! The sections on uncertainty.

use leptos::context::Provider;
use leptos::prelude::*;

use super::own_results::OwnResultsSection;
use super::probabilistic::{InformationSection, PsaSection};
use super::scenarios::ScenarioSection;
use super::sensitivity::{OneWaySection, ThresholdSection, TwoWaySection};
use crate::app::widgets::{Section, Sections, WithPrices};
use crate::report::export::Origin;

/// The tab "Uncertainty".
#[component]
pub fn UncertaintyTab() -> AnyView {
    view! {
        <Sections>
            <Section slot:parts label="Probabilistic">
                <WithPrices>
                    <PsaSection />
                </WithPrices>
            </Section>
            <Section slot:parts label="One-way">
                <WithPrices>
                    <OneWaySection />
                </WithPrices>
            </Section>
            <Section slot:parts label="Two-way">
                <WithPrices>
                    <TwoWaySection />
                </WithPrices>
            </Section>
            <Section slot:parts label="Threshold">
                <WithPrices>
                    <ThresholdSection />
                </WithPrices>
            </Section>
            <Section slot:parts label="Value of information">
                <WithPrices>
                    <InformationSection />
                </WithPrices>
            </Section>
            <Section slot:parts label="Scenarios">
                <WithPrices>
                    <ScenarioSection />
                </WithPrices>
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
