//! What was made of a user's figures, in a few numbers that they can check by eye.

use crate::analysis::country::draft::{Draft, EXPECTANCY_AGE, RegistrySummary};
use crate::analysis::country::population::{OLD_AGE, People};
use crate::error::counted;
use crate::report::format;
use crate::report::table::{Cell, Table, Tone};
use crate::study::figures::country::Origin;
use crate::study::figures::{Endpoint, FittedTo};
use crate::study::{Evidence, Sex};

/// A row for each of the life table, the people, cases, deaths and prices.
pub fn understood(draft: &Draft) -> Table {
    let mut table = Table::new("What was understood", ["What", "Understood as", "From"]);
    let mut add = |what: &str, understood: String, source: &str, evidence: Evidence| {
        let from = match evidence {
            Evidence::Assumed => Cell::text(format!("Assumed: {source}")).with_tone(Tone::Warning),
            Evidence::Borrowed => {
                Cell::text(format!("Borrowed: {source}")).with_tone(Tone::Warning)
            }
            _ => Cell::text(source),
        };
        table
            .rows
            .push(vec![Cell::text(what), Cell::text(understood), from]);
    };

    let [men, women] = Sex::BOTH.map(|sex| draft.life_table.expectancy_of(sex, EXPECTANCY_AGE));
    let Origin {
        source, evidence, ..
    } = &draft.life_table_origin;
    let what = format!("Life expectancy at {EXPECTANCY_AGE}");
    add(
        &what,
        format!("Men {men:.1} years, women {women:.1}"),
        source,
        *evidence,
    );

    if let Some(population) = &draft.plan.population {
        let people = People::of(population);
        let size = format::fixed(people.size(), 0);
        let old = format::percent(people.share_old(), 1);
        let understood = format!("{size}, of whom {old} are {OLD_AGE} or more");
        add(
            "People",
            understood,
            &population.source,
            population.evidence,
        );
    }
    for (endpoint, summary) in &draft.registry {
        if let (Some(summary), Some(fitted_to)) = (summary, &draft.plan.fit) {
            let what = format::capitalised(endpoint.events());
            let understood = registry(fitted_to, endpoint, summary);
            add(
                &what,
                understood,
                &summary.origin.source,
                Evidence::Published,
            );
        }
    }
    if let (Some(origin), Some(level)) = (&draft.health_spending_origin, draft.plan.price_level) {
        let spending = format!("{} a head", format::money("US$", level.health_spending));
        add(
            "Health spending",
            spending,
            &origin.source,
            Evidence::Published,
        );
    }
    table
}

fn registry(fitted_to: &FittedTo, endpoint: Endpoint, summary: &RegistrySummary) -> String {
    let mut parts = Vec::new();
    if let Some(events) = summary.events_a_year {
        parts.push(format!("{} a year", format::fixed(events, 0)));
    }
    let observations = fitted_to.of(endpoint);
    for observation in observations.clone().filter(|each| each.standardised) {
        let whose = observation.sex.map(|sex| format!(" {}", sex.people()));
        let rate = format::brief(observation.rate, 4);
        parts.push(format!(
            "{rate} per 100,000{}, standardised",
            whose.unwrap_or_default()
        ));
    }
    let bands = observations.filter(|each| !each.standardised);
    if let Some(first) = bands.clone().next() {
        let count = bands.clone().filter(|band| band.sex == first.sex).count();
        let by_sex = if bands.count() > count {
            " for each sex"
        } else {
            ""
        };
        parts.push(format!(
            "in {} of age{by_sex}",
            counted(count, "band", "bands")
        ));
    }
    parts.join(", ")
}
