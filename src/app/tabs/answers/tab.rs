//! A plan's five questions, each with its answer beside its controls.

use leptos::prelude::*;

use super::brief::PlanBrief;
use super::capacity::best_within_capacity;
use super::controls::Controls;
use super::entries::{asked, enter};
use super::live::LiveAnswer;
use super::parts::{AnswerBody, part};
use crate::app::browser;
use crate::app::inputs::ResetAllButton;
use crate::app::state::{Tab, navigation, notices, state};
use crate::app::widgets::{Blocks, Button, Rebuilt, RestsOn};
use crate::report::inputs;
use crate::report::planning::answer::{Answer, today};
use crate::study::planning::{Costed, Question};
use crate::study::{from_id, id_of};

/// The tab "Questions", and a plan's brief.
#[component]
pub fn QuestionsAndBrief() -> AnyView {
    let navigation = navigation();
    let open =
        Memo::new(move |_| from_id::<Question>(&navigation.section.read()).unwrap_or_default());
    let is_brief = Memo::new(move |_| navigation.tab.get() == Tab::Brief);
    // Its search takes longest, so it outlasts a look at another question.
    let capacity =
        best_within_capacity(Memo::new(move |_| open.get() == Question::Capacity).into());
    let buttons = Question::ALL.map(|question| view! { <QuestionButton question open /> });
    view! {
        <div class="questions" class:of-brief=is_brief>
            <div class="question-list screen-only" role="group" aria-label="Question">
                {buttons}
            </div>
            <Rebuilt key=open>
                <OneQuestion question=open.get_untracked() is_brief capacity />
            </Rebuilt>
        </div>
    }
    .into_any()
}

/// Asks one question.
#[component]
fn QuestionButton(
    /// Which one.
    question: Question,
    /// The one that is being answered.
    open: Memo<Question>,
) -> AnyView {
    let navigation = navigation();
    let is_pressed = move || (open.get() == question).to_string();
    let ask = move |_| navigation.open_section(id_of(&question));
    view! {
        <button type="button" aria-pressed=is_pressed on:click=ask>
            <span class="in-full">{question.text()}</span>
            <span class="topic">{question.topic()}</span>
        </button>
    }
    .into_any()
}

/// One question's controls, and its answer in either form.
#[component]
fn OneQuestion(
    /// Which one.
    question: Question,
    /// Whether the answer is laid out as a brief.
    is_brief: Memo<bool>,
    /// The answer to the question of capacity.
    capacity: LiveAnswer,
) -> AnyView {
    let live = match question {
        Question::Capacity => capacity,
        _ => LiveAnswer::of_question(question),
    };
    let on_screen = move || view! { <OnScreen question live /> };
    let found = Memo::new(move |_| part(capacity, |it| it.strategies.first().cloned()));
    view! {
        <Controls question usual_limit=live.usual_limit found=found.into() />
        <Show when=move || is_brief.get() fallback=on_screen>
            <PlanBrief question live />
        </Show>
    }
    .into_any()
}

/// An answer, and where to go from it.
#[component]
fn OnScreen(
    /// What was asked.
    question: Question,
    /// Its answer.
    live: LiveAnswer,
) -> AnyView {
    let state = state();
    let navigation = navigation();
    let show_brief = move || {
        navigation.open(Tab::Brief);
        browser::focus("main");
    };
    let more = move || part(live, |answer| answer.explained(answer.more.clone()));
    view! {
        <div class="answer">
            <div class="asked">
                <div>
                    <h2>{question.text()}</h2>
                    <p class="note">{move || today(&state.study.read())}</p>
                </div>
                <div class="next">
                    <BudgetButton question live />
                    <Button label="Make a one-page brief" on_click=show_brief />
                </div>
            </div>
            <RestsOn ready=move || live.ready()>
                <AnswerBody
                    live
                    charts=Answer::leading_charts
                    tables=|answer| answer.tables.clone()
                />
                <ChangedInputs />
                <div class="wide further">
                    <Blocks report=more />
                </div>
            </RestsOn>
            <p class="note">{move || part(live, |answer| answer.method.clone())}</p>
        </div>
    }
    .into_any()
}

/// Carries a question's change over to the question of the budget.
#[component]
fn BudgetButton(
    /// What was asked.
    question: Question,
    /// Its answer.
    live: LiveAnswer,
) -> AnyView {
    let state = state();
    let navigation = navigation();
    let notices = notices();
    let change = Memo::new(move |_| match question {
        Question::Participation => Some(Costed::Participation),
        Question::Ages => Some(asked(state, |it| it.ages_to_cost())),
        Question::Capacity => part(live, |it| it.strategies.first().cloned()).map(Costed::Switch),
        Question::NewTest => Some(Costed::NewTest),
        Question::Budget => None,
    });
    let cost_it = move || {
        if let Some(change) = change.get_untracked() {
            notices.report(enter(state, Question::Budget, |it| it.costed = change));
            navigation.open_section(id_of(&Question::Budget));
            browser::focus("main");
        }
    };
    view! {
        <Show when=move || change.read().is_some()>
            <Button label="What will this cost?" on_click=cost_it />
        </Show>
    }
    .into_any()
}

/// Names the sliders that have been moved, since their panel is not in view.
#[component]
fn ChangedInputs() -> AnyView {
    let state = state();
    let changes = move || {
        let study = state.study.read();
        inputs::listed(&study, &study.changes())
    };
    view! {
        <p class="caution" hidden=move || changes().is_empty()>
            "This rests on your changes to the plan's inputs. "
            {changes}
            ". "
            <ResetAllButton />
        </p>
    }
    .into_any()
}
