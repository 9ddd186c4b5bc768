//! Who a projection counts, and what they have had so far.

use crate::analysis::planning::projection::{Projection, has_entrants, is_stationary};
use crate::model;
use crate::report::format;
use crate::report::inputs::shown_value;
use crate::study::planning::TREND_BELOW_AGE;
use crate::study::{Group, Strategy, Study};

/// The population, the programme so far and the roll-out, in a paragraph.
pub fn setting(projection: &Projection) -> String {
    let study = &projection.study;
    let spec = &study.projection;
    let population = &projection.population;
    let first_year = spec.first_year;
    let mut text = format!(
        "{}: {}, taken as the population of {first_year}. Source: {}.",
        population.label,
        format::people(population.size()),
        population.source
    );
    if is_stationary(population) {
        let age = population.first_age;
        text += &format!(" Each younger year of age is taken to be as large as that aged {age}.");
    } else if has_entrants(population) {
        text += " Births stay as they are, and nobody migrates.";
    }
    text += &format!(" {}", programme_so_far(study));
    if spec.phase_in > 1 {
        let years = spec.phase_in;
        text += &format!(" A switch is rolled out over {years} years, to an equal share in each.");
    }
    if spec.risk_trend != 0.0 {
        let trend = format::signed(format::brief_percent(spec.risk_trend, 3));
        text += &format!(
            " Among those now under {TREND_BELOW_AGE}, the risk of adenomas changes by {trend} \
             with each year of birth."
        );
    }
    text + " Costs are as they fall due, with no discount for later years."
}

fn programme_so_far(study: &Study) -> String {
    let spec = &study.projection;
    let Some(current) = &spec.current else {
        return format!("Nobody has been screened before {}.", spec.first_year);
    };
    let strategy = study.describe(&current.strategy);
    let since = match current.since {
        Some(year) => format!("since {year}"),
        None => "for as long as anyone has been alive".to_string(),
    };
    let uptake = match current.uptake {
        Some(uptake) => format::brief_percent(uptake, 3) + " participation",
        None => "the study's own participation".to_string(),
    };
    format!("The programme so far is “{strategy}”, {since}, with {uptake}.")
}

/// What the strategies are set against, to follow the word "against".
pub fn baseline(study: &Study) -> &'static str {
    if study.projection.has_programme() {
        "the programme so far"
    } else {
        "no screening"
    }
}

/// What else changes with a switch to any of these strategies, in a sentence. None if nothing does.
pub fn what_ifs(study: &Study, strategies: &[Strategy]) -> Option<String> {
    let past = model::as_so_far(study).ok()?;
    let current = study.projection.current_strategy();
    // Participation in a test can change only if that is offered both before and after.
    let is_offered = |id: &str| {
        let offers = |strategy: &Strategy| strategy.tests().any(|test| test == id);
        offers(&current) && strategies.iter().any(offers)
    };
    let mut changes = Vec::new();
    for (slot, parameter) in study.parameters.values().enumerate() {
        let before = &past.parameters[slot].value;
        let role = &parameter.role;
        let is_idle = role.group == Group::Participation
            && role.test.as_deref().is_some_and(|test| !is_offered(test));
        if *before != parameter.value && !is_idle {
            let before = shown_value(study, slot, before);
            let after = shown_value(study, slot, &parameter.value);
            changes.push(format!(
                "“{}” goes from {before} to {after}",
                parameter.label
            ));
        }
    }
    (!changes.is_empty()).then(|| format!("With the switch, {}.", changes.join(", and ")))
}
