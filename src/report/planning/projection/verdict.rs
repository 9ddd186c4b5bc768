//! What a switch to one strategy would bring, in words.

use super::counted::AlsoCounted;
use super::setting::baseline;
use crate::analysis::planning::projection::{Projection, Year};
use crate::report::format;
use crate::study::{Strategy, Study};

/// Its deaths, its first year and its cost, each against the programme so far. `labelled` is the
/// study that was projected, with the labels that a projection need not hold.
pub fn verdict(labelled: &Study, projection: &Projection, strategy: usize) -> String {
    let study = &projection.study;
    let name = study.describe(&study.strategies[strategy]);
    if projection.changes_nothing(strategy) {
        return format!(
            "“{name}” is how things stand, with about {} from colorectal cancer in {}. \
             Choose another strategy or participation to see what would change.",
            format::deaths(&format::roughly(projection.current[0].deaths), ""),
            projection.calendar().start,
        );
    }
    let against = baseline(study);
    let switch_to = &study.strategies[strategy];
    let subject = format!("“{name}”{}", participation(study, switch_to));
    let subject = AlsoCounted::new(labelled, study, switch_to).after(&subject);
    let deaths = deaths(projection, strategy);
    let first_year = first_year(projection, strategy);
    let health = format!("Against {against}, {subject} {deaths} {first_year}");
    if projection.lacks_prices() {
        return health;
    }
    format!("{health} {}", money(projection, strategy))
}

/// " at 60% participation". Empty unless one figure holds for all of the strategy's tests.
fn participation(study: &Study, strategy: &Strategy) -> String {
    match study.uptake_of(strategy) {
        Some(share) => format!(" at {} participation", format::participation(share)),
        None => String::new(),
    }
}

/// The rest of a sentence whose subject is the strategy, and perhaps another.
fn deaths(projection: &Projection, strategy: usize) -> String {
    let last_year = projection.calendar().end - 1;
    let prevented = projection.deaths_prevented(strategy);
    let in_all = format::roughly(prevented.abs());
    let mut text = if prevented < 0.0 {
        format!(
            "leads to about {} by {last_year}.",
            format::deaths(&in_all, "more")
        )
    } else {
        format!(
            "prevents about {} by {last_year}.",
            format::deaths(&in_all, "")
        )
    };
    if let Some(year) = projection.deaths_fall_from(strategy)
        && let Some(last) = projection.differences(strategy).last()
    {
        let fewer = format::roughly(-last.deaths);
        text += &format!(
            " Deaths begin to fall in {year}, and by {last_year} there are about {fewer} fewer a \
             year."
        );
    }
    if rises_at_first(projection, strategy) {
        text += " They rise at first, as this model's risk of death goes up at diagnosis.";
    }
    text
}

/// Whether finding more cancers adds deaths at first. The lesion model allows for lead time.
pub fn rises_at_first(projection: &Projection, strategy: usize) -> bool {
    let change = projection.strategies[strategy][0].minus(&projection.current[0]);
    let has_no_lead_time = projection.study.model.transition.is_some();
    has_no_lead_time && change.cases() > 0.0 && change.deaths > 0.0
}

/// What it takes in all, and where there is a programme already, how that differs.
fn first_year(projection: &Projection, strategy: usize) -> String {
    let study = &projection.study;
    let year = projection.calendar().start;
    let first = &projection.strategies[strategy][0];
    let money = |amount: f64| format::rough_money(&study.currency, amount.abs());
    let colonoscopies = format::roughly(first.programme_colonoscopies());
    let cost = money(first.programme_cost);
    if projection.lacks_prices() {
        return format!("In {year} it takes about {colonoscopies} colonoscopies.");
    }
    if !study.projection.has_programme() {
        return format!("In {year} it takes about {colonoscopies} colonoscopies and {cost}.");
    }

    let change = first.minus(&projection.current[0]);
    let extra = change.programme_colonoscopies();
    format!(
        "In {year} it takes about {} {} colonoscopies ({colonoscopies} in all), and the programme \
         costs {} {} ({cost} in all).",
        format::roughly(extra.abs()),
        if extra < 0.0 { "fewer" } else { "more" },
        money(change.programme_cost),
        if change.programme_cost < 0.0 {
            "less"
        } else {
            "more"
        },
    )
}

fn money(projection: &Projection, strategy: usize) -> String {
    let calendar = projection.calendar();
    let last_year = calendar.end - 1;
    let net_cost = Year::total(&projection.differences(strategy)).cost();
    let amount = format::rough_money(&projection.study.currency, net_cost.abs());
    let outcome = match projection.paid_back_in(strategy) {
        Some(year) if year == calendar.start => {
            format!("saves money from the start, and {amount} by {last_year}")
        }
        Some(year) => format!("has paid for itself by {year}, and saves {amount} by {last_year}"),
        None if net_cost < 0.0 => format!("costs {amount} less in all by {last_year}"),
        None if projection.is_a_cut(strategy) => {
            format!("costs {amount} more in all by {last_year}")
        }
        None => format!("has not paid for itself by {last_year}, and costs {amount} more in all"),
    };
    format!("Counting cancer care, it {outcome}.")
}
