//! Who a projection counts, and what they have had so far.

use crate::analysis::planning::projection::{Projection, has_entrants, is_stationary};
use crate::report::format;
use crate::study::Study;
use crate::study::planning::TREND_BELOW_AGE;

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
