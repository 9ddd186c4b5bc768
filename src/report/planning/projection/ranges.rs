//! How sure a projection is, in words.

use crate::analysis::planning::projection::{Projection, Total};
use crate::numeric::statistics::Z_95;
use crate::report::format;

/// Sampling that could move a figure by more than this share of it is worth telling of.
const NOISY: f64 = 0.1;
/// From this share on, noise could account for most of the change.
const MOSTLY_NOISE: f64 = 0.5;

/// The ranges of what a strategy comes to. None if it has no bands, or changes nothing.
pub fn how_sure(projection: &Projection, strategy: usize) -> Option<String> {
    if projection.changes_nothing(strategy) {
        return None;
    }
    let money = |amount: f64| format::rough_money(&projection.study.currency, amount.abs());
    let count = |count: f64| format::roughly(count.abs());
    let deaths = match projection.interval(strategy, Total::DeathsPrevented)? {
        [low, high] if low >= 0.0 => format!("{} to {} fewer deaths", count(low), count(high)),
        [low, high] if high <= 0.0 => format!("{} to {} more deaths", count(high), count(low)),
        [low, high] => format!("from {} more deaths to {} fewer", count(low), count(high)),
    };
    let net_cost = projection.interval(strategy, Total::NetCost)?;
    let cost = match net_cost {
        [low, high] if low >= 0.0 => format!("a net cost of {} to {}", money(low), money(high)),
        [low, high] if high <= 0.0 => format!("a saving of {} to {}", money(high), money(low)),
        [low, high] => format!("from {} saved to {} spent", money(low), money(high)),
    };
    let [fewest, most] = projection
        .interval(strategy, Total::PeakColonoscopies)?
        .map(count);
    let last_year = projection.calendar().end - 1;
    let load = format!("a total of {fewest} to {most} colonoscopies in the busiest year");
    let has_prices = !projection.lacks_prices();
    let mut text = if has_prices {
        format!("The 95% ranges are {deaths} by {last_year}, {load}, and {cost} in all.")
    } else {
        format!("The 95% ranges are {deaths} by {last_year}, and {load}.")
    };
    if net_cost[0] < 0.0 && net_cost[1] > 0.0 && has_prices && !projection.is_a_cut(strategy) {
        text += " So it may or may not have paid for itself by then.";
    }
    if projection
        .spread(strategy, Total::DeathsPrevented)?
        .is_rough
    {
        text += " The change in deaths is too small for so few simulated people, so its range is \
                 rough.";
    }
    Some(text)
}

/// A note where the deaths that a strategy prevents are few beside the simulation's own noise.
pub fn noisy_deaths(projection: &Projection, strategy: usize, name: &str) -> Option<String> {
    let reach = Z_95 * projection.sampling_error(strategy, Total::DeathsPrevented)?;
    let change = projection.deaths_prevented(strategy).abs();
    if reach <= NOISY * change || projection.changes_nothing(strategy) {
        return None;
    }
    let doubt = if reach > MOSTLY_NOISE * change {
        "the change in deaths is too small to be clear"
    } else {
        "the deaths are rough"
    };
    let reach = a_year(projection, reach);
    Some(format!(
        "{name}: {doubt}, since another run of the model could differ by {reach} a year."
    ))
}

/// A range is stretched to hold the central figure. This explains one that then stands at its end.
pub fn deaths_off_centre(projection: &Projection, strategy: usize) -> Option<String> {
    let prevented = projection.deaths_prevented(strategy);
    let ends = projection.interval(strategy, Total::DeathsPrevented)?;
    if !ends.contains(&prevented) || prevented == 0.0 {
        return None;
    }
    let mean = projection.spread(strategy, Total::DeathsPrevented)?.mean;
    let verb = if mean < 0.0 { "add" } else { "prevent" };
    let off = if mean.abs() < prevented.abs() {
        "high"
    } else {
        "low"
    };
    Some(format!(
        "Other runs {verb} about {} a year, so {} may be too {off}.",
        format::deaths(&a_year(projection, mean), ""),
        a_year(projection, prevented),
    ))
}

fn a_year(projection: &Projection, deaths: f64) -> String {
    format::roughly(deaths.abs() / projection.current.len() as f64)
}

/// What the ranges rest on. None where there are none.
pub fn method_of_ranges(projection: &Projection) -> Option<String> {
    let draws = format::count(projection.bands.as_ref()?.draws.len());
    let pooled = match projection.study.pooled_slot() {
        Some(_) => ", and with cancers that take few years or many to grow",
        None => "",
    };
    Some(format!(
        "Ranges are from {draws} runs with other plausible inputs{pooled}. They do not allow \
         for changes in the population or in treatment."
    ))
}
