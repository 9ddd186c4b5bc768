//! What a change does in a year, in people and in money.

use super::content::likely;
use super::words::{directed, directed_range, span};
use crate::analysis::planning::projection::{Projection, Total};
use crate::analysis::planning::questions::{Measure, Period};
use crate::report::format;
use crate::report::planning::projection::deaths_off_centre;

/// `subject` names the change. Then come its deaths, colonoscopies and cost in a mean year.
pub fn effects(projection: &Projection, strategy: usize, subject: &str) -> String {
    if projection.changes_nothing(strategy) {
        return format!("{subject} would change nothing.");
    }
    let period = Period::mean_year(projection);
    let value = |measure| period.estimate(projection, strategy, measure).value;
    let money = |amount| format::rough_money(&projection.study.currency, amount);

    let prevented = value(Measure::DeathsPrevented);
    let deaths = format::in_words(prevented.abs());
    let deaths = if prevented < 0.0 {
        format!("lead to about {}", format::deaths(&deaths, "more"))
    } else {
        format!("prevent about {}", format::deaths(&deaths, ""))
    };
    let turn = turn_in_deaths(projection, strategy);
    let colonoscopies = value(Measure::ExtraColonoscopies);
    let colonoscopies = directed(colonoscopies, format::in_words, ["more", "fewer"]);
    let cost = directed(value(Measure::ExtraCost), money, ["more", "less"]);
    let cost = match projection.lacks_prices() {
        true => String::new(),
        false => format!(", and the programme would cost about {cost} a year"),
    };
    format!(
        "{subject} would {deaths} a year, on average from {}{turn}. It would take about \
         {colonoscopies} colonoscopies a year{cost}.",
        span(projection, &period),
    )
}

/// A clause, where the first years or the last go the other way from the mean.
pub fn turn_in_deaths(projection: &Projection, strategy: usize) -> &'static str {
    let deaths_rise = |period: Period| {
        let extra = period.estimate(projection, strategy, Measure::ExtraDeaths);
        extra.value > 0.0
    };
    let periods = [Period::budget, Period::mean_year, Period::closing];
    match periods.map(|period| deaths_rise(period(projection))) {
        [_, false, true] => ", though deaths are higher by the end",
        [_, true, false] => ", though deaths are lower by the end",
        [true, false, _] => ", though deaths rise at first",
        [false, true, _] => ", though deaths fall at first",
        _ => "",
    }
}

/// The ranges of those three, in a sentence or two. None until there are bands, or if nothing
/// changes.
pub fn how_sure(projection: &Projection, strategy: usize) -> Option<String> {
    let mut sentences = vec![likely(Some(ranges(projection, strategy)?))];
    sentences.extend(deaths_off_centre(projection, strategy));
    Some(sentences.join(" "))
}

fn ranges(projection: &Projection, strategy: usize) -> Option<String> {
    if projection.changes_nothing(strategy) {
        return None;
    }
    let period = Period::mean_year(projection);
    let interval = |measure| period.estimate(projection, strategy, measure).interval;
    let money = |amount| format::rough_money(&projection.study.currency, amount);

    let prevented = interval(Measure::DeathsPrevented)?;
    let deaths = directed_range(prevented, format::in_words, ["fewer", "more"]);
    let colonoscopies = interval(Measure::ExtraColonoscopies)?;
    let colonoscopies = directed_range(colonoscopies, format::in_words, ["more", "fewer"]);
    let cost = directed_range(interval(Measure::ExtraCost)?, money, ["more", "less"]);
    let spread = projection.spread(strategy, Total::DeathsPrevented)?;
    let doubt = if spread.is_rough { " (roughly)" } else { "" };
    if projection.lacks_prices() {
        return Some(format!(
            "{deaths} deaths{doubt} and {colonoscopies} colonoscopies a year"
        ));
    }
    Some(format!(
        "{deaths} deaths{doubt}, {colonoscopies} colonoscopies and {cost} a year"
    ))
}
