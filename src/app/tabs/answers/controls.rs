//! What can be entered for each question.

use leptos::prelude::*;

use super::entries::{EntrySlider, asked, enter};
use crate::analysis::planning::questions::Asked;
use crate::app::browser;
use crate::app::inputs::Sliders;
use crate::app::state::{State, state, supplement};
use crate::app::tabs::decision::strategy_choices;
use crate::app::widgets::{Choice, Select};
use crate::report::format;
use crate::report::inputs::slider::Scale;
use crate::report::method::test_help;
use crate::study::planning::{Costed, Question};
use crate::study::{Strategy, Unit, from_id, id_of, uptake_key};

const SHARES: Scale = Scale {
    low: 0.0,
    high: 1.0,
    step: 0.01,
};
const FIRST_AGES: Scale = Scale {
    low: 30.0,
    high: 65.0,
    step: 1.0,
};
const LAST_AGES: Scale = Scale {
    low: 60.0,
    high: 90.0,
    step: 1.0,
};
const INTERVALS: Scale = Scale {
    low: 1.0,
    high: 10.0,
    step: 1.0,
};
/// The slider of colonoscopies reaches this many times the usual limit.
const LIMIT_REACH: f64 = 3.0;

/// The controls of one question.
#[component]
pub fn Controls(
    /// Which one.
    question: Question,
    /// The colonoscopies that are asked about until some are entered, once that is known.
    usual_limit: Signal<Option<f64>>,
    /// The programme that the question of capacity last gave.
    found: Signal<Option<Strategy>>,
) -> AnyView {
    let state = state();
    let is_first_programme = move || !has_programme(state) && question != Question::Capacity;
    let own = match question {
        Question::Participation => view! { <Participation /> }.into_any(),
        Question::Ages => view! {
            <FirstAge />
            <LastAge />
        }
        .into_any(),
        Question::Capacity => view! { <Limit usual_limit /> }.into_any(),
        Question::NewTest => view! { <NewTest /> }.into_any(),
        Question::Budget => view! { <ChangeToCost found /> }.into_any(),
    };
    view! {
        <div class="asking">
            <Show when=is_first_programme>
                <FirstProgramme question />
            </Show>
            {own}
        </div>
    }
    .into_any()
}

fn has_programme(state: State) -> bool {
    state.study.read().projection.has_programme()
}

/// Where there has been no screening, the programme that the questions are about.
#[component]
fn FirstProgramme(
    /// The one that is being asked.
    question: Question,
) -> AnyView {
    let state = state();
    let choices = move || {
        let mut choices = strategy_choices(&state.study.read());
        choices.retain(|choice| choice.id != Strategy::default().to_string());
        choices
    };
    let value = move || asked(state, |it| it.standard().unwrap_or_default().to_string());
    let on_commit = move |name: String| {
        let programme = Some(name.parse()?);
        // Ages that suited one programme need not suit another.
        enter(state, question, |entries| {
            entries.programme = programme;
            entries.first_age = None;
            entries.last_age = None;
        })
    };
    view! { <Select label="The programme to start" choices value on_commit /> }.into_any()
}

/// The share who would take part.
#[component]
fn Participation() -> AnyView {
    let state = state();
    let value = move || asked(state, |it| it.participation());
    let today = move || {
        let meaning = "The share of invitations that are taken up.";
        match asked(state, |it| it.participation_so_far()) {
            Some(share) if has_programme(state) => {
                let share = format::participation(share);
                format!("{meaning} This plan takes it to be {share} today.")
            }
            _ => meaning.to_string(),
        }
    };
    let on_commit = move |share: f64| {
        enter(state, Question::Participation, |it| {
            it.participation = Some(share)
        })
    };
    view! {
        <EntrySlider
            label="People who take part"
            unit=Unit::Probability
            scale=SHARES
            value
            today
            on_commit
        />
    }
    .into_any()
}

/// The age of the first invitation.
#[component]
fn FirstAge() -> AnyView {
    let state = state();
    let value = move || asked(state, |it| it.first_age() as f64);
    let today = move || format!("In place of {}.", asked(state, |it| it.ages_so_far()[0]));
    let on_commit = move |age: f64| {
        enter(state, Question::Ages, |it| {
            it.first_age = Some(age as usize)
        })
    };
    let scale = FIRST_AGES;
    view! { <EntrySlider label="Start at age" unit=Unit::Age scale value today on_commit /> }
        .into_any()
}

/// The age after which nobody is invited.
#[component]
fn LastAge() -> AnyView {
    let state = state();
    let value = move || asked(state, |it| it.last_age() as f64);
    let today = move || format!("In place of {}.", asked(state, |it| it.ages_so_far()[1]));
    let on_commit =
        move |age: f64| enter(state, Question::Ages, |it| it.last_age = Some(age as usize));
    let scale = LAST_AGES;
    view! { <EntrySlider label="Stop at age" unit=Unit::Age scale value today on_commit /> }
        .into_any()
}

/// The most colonoscopies that can be done in a year.
#[component]
fn Limit(
    /// As for [`Controls`].
    usual_limit: Signal<Option<f64>>,
) -> AnyView {
    let state = state();
    let usual = move || usual_limit.get().unwrap_or(0.0);
    let entered = move || state.settings.read().questions.colonoscopies;
    let value = move || entered().unwrap_or_else(usual);
    let is_blank = Signal::derive(move || entered().is_none() && usual_limit.get().is_none());
    let scale = move || Scale::covering([0.0, LIMIT_REACH * usual()]);
    let today = move || {
        let counted = "For screening, after a positive test, and for check-ups after a polyp. \
                       Those for symptoms are not counted.";
        match usual_limit.get() {
            Some(need) if has_programme(state) => {
                let need = format::in_words(need);
                format!("{counted} It starts at {need}, just above today's busiest year.")
            }
            _ => counted.to_string(),
        }
    };
    let on_commit = move |most: f64| {
        enter(state, Question::Capacity, |it| {
            it.colonoscopies = Some(most)
        })
    };
    view! {
        <EntrySlider
            label="Colonoscopies a year, at most"
            unit=Unit::Factor
            scale
            value
            is_blank
            today
            on_commit
        />
    }
    .into_any()
}

/// Which test, how often, and the inputs that describe it best.
#[component]
fn NewTest() -> AnyView {
    let state = state();
    let supplement = supplement();
    let choices = move || {
        asked(state, |it| {
            let choice = |id: String| Choice::new(&id, &it.study.tests[&id].label);
            it.other_tests().into_iter().map(choice).collect()
        })
    };
    let test = Memo::new(move |_| asked(state, |it| it.new_test().unwrap_or_default()));
    let set_test = move |id: String| enter(state, Question::NewTest, |it| it.new_test = Some(id));
    let help = move || test_help(&state.study.read(), &test.read());
    let interval = move || asked(state, |it| it.interval() as f64);
    let set_interval = move |years: f64| {
        enter(state, Question::NewTest, |it| {
            it.interval = Some(years as usize)
        })
    };
    let keys = Memo::new(move |_| {
        let id = test.read();
        let mut keys = vec![format!("tests.{id}.cost"), uptake_key(&id)];
        keys.retain(|key| !supplement.hides_input(key));
        keys
    });
    view! {
        <Select label="The new test" choices value=test on_commit=set_test />
        <p class="note">{help}</p>
        // On a phone these would push the answer off the screen.
        <details class="terms-of-test" open=!browser::is_narrow()>
            <summary>"Its price, how often, and who takes it"</summary>
            <EntrySlider
                label="Years between tests"
                unit=Unit::Years
                scale=INTERVALS
                value=interval
                today=String::new()
                on_commit=set_interval
            />
            <Sliders id_prefix="question" keys />
            <p class="note">
                "If more people would take this test, raise its participation. A test that is not \
                listed can be added under “Your study”."
            </p>
        </details>
    }
    .into_any()
}

/// The change whose budget is asked for, and its own control.
#[component]
fn ChangeToCost(
    /// As for [`Controls`].
    found: Signal<Option<Strategy>>,
) -> AnyView {
    let state = state();
    let costed = Memo::new(move |_| state.settings.read().questions.costed.clone());
    let choices = move || asked(state, |it| changes_to_cost(it, found.get()));
    let value = move || choice_id(&costed.read());
    let on_commit = move |id: String| {
        let costed = match from_id(&id) {
            Ok(change) => change,
            Err(_) => Costed::Switch(id.parse()?),
        };
        enter(state, Question::Budget, |it| it.costed = costed)
    };
    let control = move || match costed.get() {
        Costed::Participation => view! { <Participation /> }.into_any(),
        Costed::FirstAge => view! { <FirstAge /> }.into_any(),
        Costed::LastAge => view! { <LastAge /> }.into_any(),
        Costed::BothAges => view! {
            <FirstAge />
            <LastAge />
        }
        .into_any(),
        Costed::NewTest => view! { <NewTest /> }.into_any(),
        // The list may be too narrow for its name.
        Costed::Switch(strategy) => {
            let name = move || format!("A switch to “{}”.", state.study.read().describe(&strategy));
            view! { <p class="note">{name}</p> }.into_any()
        }
    };
    view! {
        <Select label="Which change" choices value on_commit />
        {control}
    }
    .into_any()
}

fn choice_id(change: &Costed) -> String {
    match change {
        Costed::Switch(strategy) => strategy.to_string(),
        other => id_of(other),
    }
}

/// The changes of the other questions, with any programme that was `found` for a limit, and then a
/// switch to each strategy.
fn changes_to_cost(asked: Asked, found: Option<Strategy>) -> Vec<Choice> {
    let named = [
        (Costed::Participation, "More people take part"),
        (Costed::FirstAge, "Another starting age"),
        (Costed::LastAge, "Another stopping age"),
        (Costed::BothAges, "Both ages together"),
        (Costed::NewTest, "A new test"),
    ];
    let mut choices =
        Vec::from(named.map(|(change, label)| Choice::new(choice_id(&change), label)));
    let mut strategies = asked.study.strategies.clone();
    if let Costed::Switch(chosen) = &asked.entries.costed
        && !strategies.contains(chosen)
    {
        strategies.insert(0, chosen.clone());
    }
    if let Some(found) = found {
        strategies.retain(|strategy| *strategy != found);
        let label = format!("Found for the limit: {}", asked.study.describe(&found));
        choices.push(Choice::new(found.to_string(), label));
    }
    for strategy in strategies {
        choices.push(Choice::new(
            strategy.to_string(),
            asked.study.describe(&strategy),
        ));
    }
    choices
}
