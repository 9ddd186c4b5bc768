//! The steps from a country's figures to its plan, in their order.

use std::sync::Arc;

use leptos::context::Provider;
use leptos::prelude::*;

use super::answers::Answers;
use super::figures::FigureFields;
use super::files::FileList;
use super::prices::{CurrencyFields, PriceFields};
use super::programme::ProgrammeFields;
use crate::analysis::country::draft::Draft;
use crate::analysis::country::fit::{Fit, fit};
use crate::analysis::country::prices::key_prices;
use crate::app::computing::Analysis;
use crate::app::state::{Tab, downloads, navigation, persistence, state};
use crate::app::widgets::{
    AccountOfReading, AnalysisOutput, Blocks, Button, Checkbox, Progress, Refused, TextField,
    store_in, unless_empty,
};
use crate::error::{Error, Result};
use crate::import::{Account, CountryReading, Question};
use crate::report::country::{report, understood};
use crate::report::export::{Origin, file_name};
use crate::study::Study;
use crate::workspace::Workspace;

/// The id of the study that a plan starts from.
const USUAL_START: &str = "us-plan";

/// A fit, and the prices to ask about.
struct Fitted {
    fit: Fit,
    key_prices: Vec<String>,
}

/// What was made of the answers, before the fit.
#[derive(Clone, PartialEq)]
struct Understood {
    draft: Result<Draft>,
    account: Account,
}

/// The tab "Your country".
#[component]
pub fn CountryTab() -> AnyView {
    let state = state();
    let answers: Answers = expect_context();
    let can_be_start = move || state.study.read().model.lesion.is_some();
    let start = Memo::new(
        move |_| match answers.starts_from_screen.get() && can_be_start() {
            true => Ok(state.study.get()),
            false => Study::built_in(USUAL_START).map(Arc::new),
        },
    );
    let reading = Memo::new(move |_| answers.request_to_read().read());
    let made = Memo::new(move |_| {
        (!answers.is_empty()).then(|| understand(answers, start.get(), reading.get()))
    });
    let draft = Memo::new(move |_| made.get()?.draft.ok());
    let analysis = Analysis::new(
        move || draft.get(),
        async |run, draft: Draft| {
            let fit = fit(run.runner(), &draft).await?;
            let key_prices = key_prices(run.runner(), &fit.plan).await?;
            Ok(Fitted { fit, key_prices })
        },
    );

    let has_open_question = move || reading.read().questions.iter().any(Question::is_open);
    let error = move || match has_open_question() {
        true => Some(Error::new("to go on, choose in each of the lists above")),
        false => made.get()?.draft.err(),
    };
    let account = move || made.get().map(|made| made.account).unwrap_or_default();
    let table = move || Vec::from_iter(draft.read().as_ref().map(|draft| understood(draft).into()));
    view! {
        <p>
            "Make a plan for any population, from three files or six figures. "
            "The study on screen stays as it is until you open the plan."
        </p>
        <h2>"1. The population and its cancers"</h2>
        <FileList reading />
        <FigureFields />
        <div class="row" hidden=move || !can_be_start()>
            <Checkbox
                label="Start from the study on screen, in place of the US plan"
                checked=answers.starts_from_screen
                on_commit=store_in(answers.starts_from_screen)
            />
        </div>
        <Refused error />
        <Provider value=Origin::OwnPopulation>
            <Blocks report=table />
        </Provider>
        <AccountOfReading account />
        <h2>"2. The present programme"</h2>
        <ProgrammeFields start=move || start.get().ok() />
        <Show when=move || draft.read().is_some()>
            <FitAndPlan analysis />
        </Show>
    }
    .into_any()
}

fn understand(answers: Answers, start: Result<Arc<Study>>, mut read: CountryReading) -> Understood {
    let draft = start.and_then(|start| answers.request().draft(&start, &mut read));
    Understood {
        draft,
        account: read.account,
    }
}

/// The steps that follow from a draft.
#[component]
fn FitAndPlan(
    /// The fit of that draft.
    analysis: Analysis<Fitted>,
) -> AnyView {
    let answers: Answers = expect_context();
    let status = analysis.status;
    let blocks = move || {
        analysis
            .value
            .get()
            .map_or(Vec::new(), |fitted| report(&fitted.fit.plan, &fitted.fit.agreement))
    };
    let plan = Memo::new(move |_| answers.finish(&analysis.value.get()?.fit.plan).ok());
    let keys = move || {
        analysis
            .value
            .get()
            .map_or(Vec::new(), |fitted| fitted.key_prices.clone())
    };
    view! {
        <h2>"3. The fit"</h2>
        <Progress doing="Fitting" status />
        <AnalysisOutput name="fit" status>
            <Provider value=Origin::OwnPopulation>
                <Blocks report=blocks />
            </Provider>
        </AnalysisOutput>
        <h2>"4. Money"</h2>
        <CurrencyFields />
        <PriceFields plan keys />
        <h2>"5. Your plan"</h2>
        <PlanButtons plan is_ready=move || analysis.is_done() />
    }
    .into_any()
}

/// Names the plan, and opens or saves it.
#[component]
fn PlanButtons(
    /// With all the user's answers.
    plan: Memo<Option<Study>>,
    /// Whether it is of the present answers.
    #[prop(into)]
    is_ready: Signal<bool>,
) -> AnyView {
    let answers: Answers = expect_context();
    let persistence = persistence();
    let navigation = navigation();
    let downloads = downloads();
    let title = move || plan.get().map(|plan| plan.title).unwrap_or_default();
    let set_title = move |text: String| -> Result<()> {
        answers
            .title
            .set(unless_empty(&text, |text| Ok(text.trim().to_string()))?);
        Ok(())
    };
    let open = move || {
        if let Some(plan) = plan.get_untracked() {
            navigation.open(Tab::Questions);
            persistence.open(|open_work| open_work.open_given(Workspace::new(plan)));
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
    };
    let save_supplement = move || {
        if let Some(plan) = plan.get_untracked() {
            downloads.save_supplement(&Workspace::new(plan));
        }
    };
    let save_study = move || {
        if let Some(plan) = plan.get_untracked() {
            downloads.save(&file_name(&plan.title, "toml"), plan.to_toml());
        }
    };
    let waiting = || view! { <p class="note">"The plan is ready when the fit is."</p> };
    view! {
        <Show when=move || is_ready.get() fallback=waiting>
            <div class="row titled">
                <TextField label="Title of the plan" value=title on_commit=set_title />
            </div>
            <div class="row">
                <Button label="Open the plan" on_click=open />
                <Button label="Save the plan as a supplement (HTML)" on_click=save_supplement />
                <Button label="Save the plan as a study file (TOML)" on_click=save_study />
            </div>
            <p class="note">
                "It opens on five questions: participation, ages, colonoscopy capacity, new tests "
                "and the budget."
            </p>
        </Show>
    }
    .into_any()
}
