//! The answer to the question of the budget: a change's first years, and when it pays back.

use super::compose::{Answering, BY_ITSELF};
use super::content::{Answer, Finding, likely};
use super::effects::turn_in_deaths;
use super::value;
use super::words::{directed, directed_range, span};
use crate::analysis::planning::projection::{Projection, Total, Year};
use crate::analysis::planning::questions::{Measure, Payback, Period, Worth};
use crate::report::format;
use crate::report::planning::projection::deaths_off_centre;
use crate::study::Strategy;

const NO_LASTING_SAVING: &str = "The saving above is for these years only.";

impl Answering<'_> {
    /// What the projection's first strategy would cost, when it pays back, and whether it is worth
    /// that. `limit` is any that the user has set on a year's colonoscopies.
    pub fn budget(&self, worth: impl Fn(&Strategy) -> Option<Worth>, limit: Option<f64>) -> Answer {
        let projection = self.projection;
        if self.framing.lacks_prices {
            return self.changes(|_| None);
        }
        let mut finding = Finding {
            heading: None,
            paragraphs: vec![costs(projection, 0, &self.subject(0))],
            how_sure: likely(ranges(projection, 0)),
        };
        finding.add_after_ranges(deaths_off_centre(projection, 0));
        let mut merits = Vec::from_iter(limit.map(|it| against_limit(projection, 0, it)));
        if !projection.changes_nothing(0)
            && let Some(worth) = worth(&projection.study.strategies[0])
        {
            let it = self.against_how_things_stand(limit);
            merits.push(value::reasoned_verdict(self.framing, &worth, it));
            let saves_in_these_years = projection.total(0, Total::NetCost) < 0.0;
            if saves_in_these_years && worth.increment.cost > 0.0 {
                merits.push(NO_LASTING_SAVING.to_string());
            }
            finding.add_after_ranges(value::chance(&worth));
        }
        if !merits.is_empty() {
            finding.paragraphs.push(merits.join(" "));
        }
        self.with_cut_off_explained(Answer {
            findings: vec![finding],
            payback: Some(self.charts(&[0]).payback().into()),
            ..self.years(&[0], limit)
        })
    }

    /// The subject of a budget's verdict, whose comparator a `limit` may rule out.
    fn against_how_things_stand(&self, limit: Option<f64>) -> &'static str {
        let as_now = self.projection.current_peak(Year::programme_colonoscopies);
        if self.is_judged_by_itself(0) {
            BY_ITSELF
        } else if limit.is_some_and(|most| as_now > most) {
            "Beside today's, and leaving the limit aside, it"
        } else if self.projection.study.projection.has_programme() {
            "Against carrying on as now, it"
        } else {
            "Against no screening, it"
        }
    }
}

/// `subject` names the change.
fn costs(projection: &Projection, strategy: usize, subject: &str) -> String {
    let period = Period::budget(projection);
    let value = |measure| period.estimate(projection, strategy, measure).value;
    let money = |amount| format::rough_money(&projection.study.currency, amount);
    let span = span(projection, &period);
    let in_all = money(value(Measure::Cost));
    if projection.changes_nothing(strategy) {
        return format!("{subject} would cost about {in_all} from {span}, and change nothing.");
    }

    let extra = directed(value(Measure::ExtraCost), money, ["more", "less"]);
    let yearly = value(Measure::ExtraCost) / period.years.len() as f64;
    let yearly = directed(yearly, money, ["more", "less"]);
    let net = directed(value(Measure::NetCost), money, ["more", "less"]);
    let prevented = Period::mean_year(projection)
        .estimate(projection, strategy, Measure::DeathsPrevented)
        .value;
    let direction = if prevented < 0.0 { "more" } else { "fewer" };
    let deaths = format::deaths(&format::in_words(prevented.abs()), direction);
    let changes = projection.differences(strategy);
    let extra_cases = Year::total(&changes[period.years.clone()]).cases();
    // The reason is one for paying more, and would seem to explain a saving.
    let care_rises = value(Measure::NetCost) > value(Measure::ExtraCost).max(0.0);
    let why = if care_rises && extra_cases > 0.0 {
        ", as cancers are found sooner"
    } else {
        ""
    };
    let last_year = projection.calendar().end - 1;
    let payback = match Payback::of(projection, strategy).year {
        Some(year) if year == projection.calendar().start => "It saves money from the start".into(),
        Some(year) => format!("Savings on cancer care pay it back by {year}"),
        None if projection.total(strategy, Total::NetCost) < 0.0 => {
            "It saves money only by doing less, so there is nothing to pay back".into()
        }
        None if saves_at_first(projection, strategy) => {
            format!("Later costs outweigh that saving by {last_year}")
        }
        None => format!("It has not paid for itself by {last_year}"),
    };
    let costs = format!(
        "would cost the programme about {extra} from {span}, or {yearly} a year. Counting cancer \
         care, those years cost about {net}{why}. {payback}."
    );
    let turn = turn_in_deaths(projection, strategy);
    let deaths = format!("about {deaths} a year, on average up to {last_year}{turn}");
    if prevented < 0.0 {
        // A saving must not be read before the harm that it comes with.
        return format!("{subject} would mean {deaths}. It {costs}");
    }
    format!("{subject} {costs} It means {deaths}.")
}

/// Whether it keeps to a `limit` on a year's colonoscopies, and whether today's programme does.
fn against_limit(projection: &Projection, strategy: usize, limit: f64) -> String {
    let load = Year::programme_colonoscopies;
    let excess = projection.peak(strategy, load) - limit;
    let the_limit = format!(
        "the limit of {} colonoscopies a year",
        format::fixed(limit, 0)
    );
    if excess > 0.0 {
        let excess = format::in_words(excess);
        format!("It goes over {the_limit}, by up to {excess}.")
    } else if projection.current_peak(load) > limit {
        format!("It stays within {the_limit}, which today's programme does not.")
    } else {
        format!("It stays within {the_limit}.")
    }
}

/// If so, there is no outlay to pay back.
fn saves_at_first(projection: &Projection, strategy: usize) -> bool {
    let net_cost = Period::budget(projection).estimate(projection, strategy, Measure::NetCost);
    net_cost.value < 0.0
}

/// The ranges of that, to follow a colon. None until there are bands, or if nothing changes.
fn ranges(projection: &Projection, strategy: usize) -> Option<String> {
    if projection.changes_nothing(strategy) {
        return None;
    }
    let period = Period::budget(projection);
    let money = |amount| format::rough_money(&projection.study.currency, amount);
    let range = |measure| {
        let interval = period.estimate(projection, strategy, measure).interval?;
        Some(directed_range(interval, money, ["more", "less"]))
    };
    let last_year = projection.calendar().end - 1;
    let payback = match Payback::of(projection, strategy).interval? {
        _ if saves_at_first(projection, strategy) || projection.is_a_cut(strategy) => {
            let in_all = projection.interval(strategy, Total::NetCost)?;
            let in_all = directed_range(in_all, money, ["more", "less"]);
            format!("{in_all} in all by {last_year}")
        }
        [Some(soonest), Some(latest)] if soonest == latest => format!("paid back in {soonest}"),
        [Some(soonest), Some(latest)] => format!("paid back between {soonest} and {latest}"),
        [Some(soonest), None] => {
            format!("paid back in {soonest} at best, and at worst not by {last_year}")
        }
        [None, _] => format!("not paid back by {last_year} even at best"),
    };
    Some(format!(
        "{} for the programme, {} with cancer care, and {payback}",
        range(Measure::ExtraCost)?,
        range(Measure::NetCost)?,
    ))
}
