//! What a switch to each strategy comes to over all the years.

use super::figures::{count_cell, money_cell};
use super::setting::baseline;
use crate::analysis::planning::projection::{Projection, Year};
use crate::report::format;
use crate::report::style::SeriesStyle;
use crate::report::table::{Cell, Table};
use crate::study::{Strategy, Study};

/// A row for each strategy.
pub fn summary(projection: &Projection) -> Table {
    let study = &projection.study;
    let calendar = projection.calendar();
    let last_year = calendar.end - 1;
    let against = baseline(study);
    let title = format!("{} to {last_year}, against {against}", calendar.start);
    let columns = [
        "Strategy",
        "Deaths prevented",
        "Deaths fall from",
        "Colonoscopies in the busiest year",
        "Programme cost in the dearest year",
        "Net cost in all",
        "Paid for itself by",
    ];
    let year_cell = |year: Option<usize>| match year {
        Some(year) => Cell::number(year.to_string(), year as f64),
        None => Cell::text(format!("Not by {last_year}")),
    };

    let mut table = Table::new(title, columns);
    for (place, strategy) in study.strategies.iter().enumerate() {
        let name = Cell::strategy(&study.describe(strategy), &strategy.to_string());
        let is_unchanged = projection.strategies[place] == projection.current;
        let when = |year| {
            if is_unchanged {
                Cell::text("No change")
            } else {
                year_cell(year)
            }
        };
        table.rows.push(vec![
            name.with_style(SeriesStyle(place)),
            count_cell(projection.deaths_prevented(place)),
            when(projection.deaths_fall_from(place)),
            count_cell(projection.peak(place, Year::programme_colonoscopies)),
            money_cell(study, projection.peak(place, |year| year.programme_cost)),
            money_cell(study, Year::total(&projection.differences(place)).cost()),
            when(projection.paid_back_in(place)),
        ]);
    }
    table.with_note(format!(
        "Colonoscopies are the programme's: for screening, follow-up and surveillance. The net \
         cost is that of the programme and of cancer care together, against {against}. A strategy \
         has paid for itself once its net costs so far stay below nothing."
    ))
}

/// What a switch to one strategy would bring, in a few sentences.
pub fn verdict(projection: &Projection, strategy: usize) -> String {
    let study = &projection.study;
    let name = study.describe(&study.strategies[strategy]);
    let calendar = projection.calendar();
    let first = &projection.strategies[strategy][0];
    let first_year = format!(
        "In {} it takes about {} colonoscopies and {}.",
        calendar.start,
        format::roughly(first.programme_colonoscopies()),
        format::rough_money(&study.currency, first.programme_cost),
    );
    if projection.strategies[strategy] == projection.current {
        let deaths = format::roughly(first.deaths);
        let first_year = calendar.start;
        return format!(
            "“{name}” is how things stand, with about {deaths} deaths from colorectal cancer in \
             {first_year}."
        );
    }
    let participation = participation(study, &study.strategies[strategy]);
    let deaths = deaths(projection, strategy);
    let money = money(projection, strategy);
    format!(
        "Against {}, “{name}”{participation} {deaths} {first_year} {money}",
        baseline(study)
    )
}

/// " at 60% participation". Empty unless one figure holds for all of the strategy's tests.
fn participation(study: &Study, strategy: &Strategy) -> String {
    let uptake = |test| {
        Some(
            study
                .parameters
                .get(&format!("tests.{test}.uptake"))?
                .number(),
        )
    };
    let mut uptakes: Vec<Option<f64>> = strategy.tests().map(uptake).collect();
    uptakes.dedup();
    match uptakes[..] {
        [Some(share)] => format!(" at {} participation", format::percent(share, 0)),
        _ => String::new(),
    }
}

/// The rest of a sentence whose subject is the strategy, and perhaps another.
fn deaths(projection: &Projection, strategy: usize) -> String {
    let last_year = projection.calendar().end - 1;
    let prevented = projection.deaths_prevented(strategy);
    let in_all = format::roughly(prevented.abs());
    let mut text = if prevented < 0.0 {
        format!("leads to about {in_all} more deaths by {last_year}.")
    } else {
        format!("prevents about {in_all} deaths by {last_year}.")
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
    text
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
        None => format!("has not paid for itself by {last_year}, and costs {amount} more in all"),
    };
    format!("Counting cancer care, it {outcome}.")
}
