//! The steps of making a supplement, in their order.

use leptos::prelude::*;

use super::files::SaveFiles;
use super::identity::Identity;
use super::import::ImportForm;
use super::new_test::NewTestForm;
use super::readers::WhatReadersSee;
use super::survival::SurvivalForm;

/// The tab "Your study".
#[component]
pub fn AuthorTab() -> AnyView {
    view! {
        <Identity />
        <ImportForm />
        <SurvivalForm />
        <NewTestForm />
        <WhatReadersSee />
        <SaveFiles />
    }
    .into_any()
}
