//! The steps from a country's figures to its plan, in their order.

use std::sync::Arc;

use leptos::context::Provider;
use leptos::prelude::*;

use super::answers::answers;
use super::figures::FigureFields;
use super::files::{FileList, fault};
use super::prices::{CurrencyFields, PriceFields};
use super::programme::ProgrammeFields;
use crate::analysis::country::modelled::Agreement;
use crate::analysis::country::prices::key_prices;
use crate::app::computing::{Analysis, ByAddress, fitting};
use crate::app::state::{Tab, downloads, navigation, persistence, state};
use crate::app::widgets::{
    AccountOfReading, AnalysisOutput, Blocks, Button, Checkbox, Progress, Ready, Refused, RestsOn,
    TextField, unless_empty,
};
use crate::report::country::{report, understood};
use crate::report::export::Origin;
use crate::study::Study;
use crate::workspace::Workspace;
use crate::workspace::country::USUAL_START;

/// The tab "Your country".
#[component]
pub fn CountryTab() -> AnyView {
    let state = state();
    let persistence = persistence();
    let draft = fitting().draft;
    // What is wrong with a file is said beside it.
    let error = move || draft.get()?.err().filter(|_| fault(state).is_none());
    let account = move || answers(state, |it| it.files.account());
    let table = move || {
        Vec::from_iter(
            draft
                .get()
                .and_then(Result::ok)
                .map(|it| understood(&it).into()),
        )
    };
    let is_fitted = Memo::new(move |_| !state.workspace.read().is_unfitted());
    let start_another = move || {
        persistence.open(|open_work| open_work.open_given(Workspace::for_new_country()?));
    };
    view! {
        <p>
            "Make a plan for any population, from three files or six figures. "
            "Your answers are saved with the plan, so you can come back and correct any of them. "
            <span hidden=move || answers(state, |it| it.is_empty())>
                <Button label="Start another plan" on_click=start_another />
            </span>
        </p>
        <h2>"1. The population and its cancers"</h2>
        <FileList />
        <FigureFields />
        <StartCheckbox />
        <Refused error />
        <Provider value=Origin::OwnPopulation>
            <Blocks report=table />
        </Provider>
        <AccountOfReading account />
        <h2>"2. The present programme"</h2>
        <ProgrammeFields />
        <Show when=move || is_fitted.get() || matches!(*draft.read(), Some(Ok(_)))>
            <h2>"3. The fit"</h2>
            <FitProgress />
            <FitAndPlan is_fitted />
        </Show>
    }
    .into_any()
}

/// Offers the study that the user came from as the one to start from, if it can be.
#[component]
fn StartCheckbox() -> AnyView {
    let state = state();
    let open_work = persistence().open_work;
    let Ok(usual) = Study::built_in(USUAL_START).map(Arc::new) else {
        return ().into_any();
    };
    let is_usual =
        |study: &Study| study.id == USUAL_START && study.original().as_ref() == Ok(study);
    let present = state.country.get_untracked().map(|it| it.start.clone());
    let came_from = open_work
        .read_untracked()
        .shown_besides(state.work().id)
        .cloned();
    let mut others = present.into_iter().chain(came_from.map(Arc::new));
    let Some(other) = others.find(|it| it.model.lesion.is_some() && !is_usual(it)) else {
        return ().into_any();
    };
    let label = format!("Start from “{}”, in place of the US plan", other.title);
    let start = Memo::new(move |_| Some(ByAddress(state.country.get()?.start.clone())));
    let checked = Memo::new(move |_| start.get().is_some_and(|it| !is_usual(&it)));
    let on_commit = move |is_other: bool| {
        let start = if is_other {
            other.clone()
        } else {
            usual.clone()
        };
        state.edit(None, |workspace| {
            workspace.change_country(|country| {
                country.start = start;
                Ok(())
            })
        })
    };
    view! {
        <div class="row">
            <Checkbox label checked on_commit />
        </div>
    }
    .into_any()
}

/// The progress of a fit that is on its way, or why it could not be used.
#[component]
pub fn FitProgress() -> AnyView {
    let fitting = fitting();
    view! {
        <Show when=move || fitting.is_pending.get()>
            <AnalysisOutput name="fitting" status=fitting.status>
                <Progress doing="Fitting" status=fitting.status />
            </AnalysisOutput>
        </Show>
        <Refused error=fitting.failure />
    }
    .into_any()
}

/// How well a plan meets its registry, and the prices to ask about.
struct Review {
    agreement: Option<Agreement>,
    key_prices: Vec<String>,
}

/// The steps that follow from a fit.
#[component]
fn FitAndPlan(
    /// Whether there has been one.
    is_fitted: Memo<bool>,
) -> AnyView {
    let state = state();
    let is_behind = fitting().is_behind;
    // Only a new fit is reviewed, so that typing a price does not shuffle the prices.
    let fitted = Memo::new(move |last: Option<&Option<ByAddress<Study>>>| {
        let plan = state.country.get()?.fitted.clone()?;
        let fit_of = |plan: &Study| plan.fit.as_ref().map(Arc::as_ptr);
        let same = last
            .cloned()
            .flatten()
            .filter(|last| fit_of(last) == fit_of(&plan));
        same.or(Some(ByAddress(plan)))
    });
    let review = Analysis::new(
        move || fitted.get(),
        async |run, plan| {
            Ok(Review {
                agreement: Agreement::of(run.runner(), &plan).await?,
                key_prices: key_prices(run.runner(), &plan).await?,
            })
        },
    );
    let blocks = move || {
        let review = review.value.get();
        let agreement = review.as_ref().and_then(|it| it.agreement.as_ref());
        agreement.map_or(Vec::new(), |it| report(&state.study.read(), it))
    };
    let keys = move || {
        review
            .value
            .get()
            .map_or(Vec::new(), |it| it.key_prices.clone())
    };
    let waiting = || view! { <p class="note">"The plan is ready when the fit is."</p> };
    view! {
        <Show when=move || is_fitted.get()>
            <Progress doing="Checking the fit" status=review.status />
            <div class:stale=is_behind>
                <RestsOn ready=move || Ready::unless(is_behind.get())>
                    <AnalysisOutput name="fit" status=review.status>
                        <Blocks report=blocks />
                    </AnalysisOutput>
                </RestsOn>
            </div>
        </Show>
        <h2>"4. Money"</h2>
        <CurrencyFields />
        <Show when=move || is_fitted.get()>
            <PriceFields keys />
        </Show>
        <h2>"5. Your plan"</h2>
        <Show when=move || is_fitted.get()>
            <TitleField />
        </Show>
        <Show when=move || is_fitted.get() && !is_behind.get() fallback=waiting>
            <PlanButtons />
        </Show>
    }
    .into_any()
}

/// Names the plan.
#[component]
fn TitleField() -> AnyView {
    let state = state();
    let value = move || state.study.read().title.clone();
    let on_commit = move |text: String| {
        let title = unless_empty(&text, |text| Ok(text.trim().to_string()))?;
        state.edit(None, |workspace| workspace.set_own_title(title))
    };
    view! {
        <div class="row titled">
            <TextField label="Title of the plan" value on_commit />
        </div>
    }
    .into_any()
}

/// Opens or saves the plan.
#[component]
fn PlanButtons() -> AnyView {
    let state = state();
    let navigation = navigation();
    let downloads = downloads();
    let open = move || {
        navigation.open(Tab::Questions);
        window().scroll_to_with_x_and_y(0.0, 0.0);
    };
    let save_supplement = move || downloads.save_supplement(&state.work().workspace);
    let save_study = move || downloads.save_study(&state.study.get_untracked());
    view! {
        <div class="row">
            <Button label="Open the plan" on_click=open />
            <Button label="Save the plan as a supplement (HTML)" on_click=save_supplement />
            <Button label="Save the plan as a study file (TOML)" on_click=save_study />
        </div>
        <p class="note">
            "It opens on five questions: participation, ages, colonoscopy capacity, new tests and "
            "the budget. Whatever you change there stays when the plan is fitted again."
        </p>
    }
    .into_any()
}
