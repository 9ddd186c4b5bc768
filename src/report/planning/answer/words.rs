//! The phrases that the answers share.

use crate::analysis::planning::projection::Projection;
use crate::analysis::planning::questions::{Change, Period};
use crate::model;
use crate::report::format;
use crate::study::{Strategy, Study};

/// Two participations that are closer than this could read the same as whole percentages.
const SMALL_STEP: f64 = 0.01;

/// A change, as the subject of a sentence: "Starting at 45 instead of 50".
pub fn subject(study: &Study, strategy: &Strategy) -> String {
    let percent = format::participation;
    let name = study.describe(strategy);
    let current = study.projection.current_strategy();
    match Change::of(study, strategy) {
        Change::Participation { from, to } => {
            let verb = if to < from { "Lowering" } else { "Raising" };
            let [from, to] = if (to - from).abs() < SMALL_STEP {
                [from, to].map(|share| format::brief_percent(share, 4))
            } else {
                [from, to].map(percent)
            };
            format!("{verb} participation from {from} to {to}")
        }
        Change::FirstAge { from, to } => format!("Starting at {to} instead of {from}"),
        Change::LastAge { from, to } => format!("Stopping at {to} instead of {from}"),
        Change::BothAges { from, to } => format!(
            "Inviting ages {} to {} instead of {} to {}",
            to[0], to[1], from[0], from[1]
        ),
        Change::Switch if *strategy == current => "Carrying on as now".to_string(),
        Change::Switch if strategy.is_no_screening() => "Ending the programme".to_string(),
        Change::Switch => {
            let verb = if study.projection.has_programme() {
                "Switching to"
            } else {
                "Offering"
            };
            let price = price_of_new_test(study, strategy).map(|it| format!("at {it} a test"));
            // A change of participation in today's test is named among the what-ifs.
            let so_far = model::as_so_far(study).ok();
            let before = so_far.and_then(|so_far| so_far.uptake_of(strategy));
            let keeps_test = strategy.tests().any(|test| current.uses(test));
            let uptake = study.uptake_of(strategy);
            let uptake = uptake.filter(|&share| !keeps_test || before == Some(share));
            let uptake = uptake.map(|share| format!("with {} taking part", percent(share)));
            let terms = Vec::from_iter(price.into_iter().chain(uptake));
            if terms.is_empty() {
                return format!("{verb} “{name}”");
            }
            format!("{verb} “{name}”, {},", format::listed(&terms))
        }
    }
}

/// An answer turns on it. A first programme's is left out, unless it is a what-if.
fn price_of_new_test(study: &Study, strategy: &Strategy) -> Option<String> {
    let current = study.projection.current_strategy();
    let test = strategy.only_test().filter(|test| !current.uses(test))?;
    let price = study.parameters.get(&format!("tests.{test}.cost"))?;
    let matters = study.projection.has_programme() || price.is_changed();
    matters.then(|| format::money(&study.currency, price.number()))
}

/// The same in two or three words, for a line of a chart.
pub(super) fn short_name(study: &Study, strategy: &Strategy, is_alone: bool) -> String {
    match Change::of(study, strategy) {
        Change::Participation { to, .. } => {
            format::capitalised(&format!("{} take part", format::participation(to)))
        }
        Change::FirstAge { to, .. } => format!("Start at {to}"),
        Change::LastAge { to, .. } => format!("Stop at {to}"),
        Change::BothAges { to, .. } => format!("Ages {} to {}", to[0], to[1]),
        Change::Switch if is_alone => "New programme".to_string(),
        Change::Switch => study.describe(strategy),
    }
}

/// Whom the answers are for, and what they are set against.
pub fn today(study: &Study) -> String {
    let people = match &study.population {
        Some(population) => format!("about {} people", format::population(population.size())),
        None => "an assumed population".to_string(),
    };
    let current = study.projection.current_strategy();
    let first_year = study.projection.first_year;
    if current.is_no_screening() {
        return format!("For {people}, from {first_year}, against no screening.");
    }
    let name = study.describe(&current);
    format!("For {people}, from {first_year}, against today's programme: “{name}”.")
}

/// "2027", or "2027 to 2031".
pub(super) fn span(projection: &Projection, period: &Period) -> String {
    let first = projection.calendar().start + period.years.start;
    match period.years.len() {
        1 => first.to_string(),
        years => format!("{first} to {}", first + years - 1),
    }
}

/// A size, and which way it goes: "600,000 more", "¥2 billion less".
pub(super) fn directed(change: f64, show: impl Fn(f64) -> String, [up, down]: [&str; 2]) -> String {
    let direction = if change < 0.0 { down } else { up };
    format!("{} {direction}", show(change.abs()))
}

/// The same for a range: "4 to 9 more", or "4 fewer to 9 more".
pub(super) fn directed_range(
    [low, high]: [f64; 2],
    show: impl Fn(f64) -> String,
    [up, down]: [&str; 2],
) -> String {
    let [lower, higher] = [low, high].map(|end| show(end.abs()));
    if low >= 0.0 {
        format!("{lower} to {higher} {up}")
    } else if high <= 0.0 {
        format!("{higher} to {lower} {down}")
    } else {
        format!("{lower} {down} to {higher} {up}")
    }
}
