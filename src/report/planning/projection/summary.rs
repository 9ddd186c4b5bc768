//! What a switch to each strategy comes to over all the years.

use super::context::context;
use super::figures::{count_cell, money_cell, with_range};
use super::setting::baseline;
use crate::analysis::planning::projection::{Projection, Total};
use crate::report::style::SeriesStyle;
use crate::report::table::{Cell, Table};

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
        "Deaths stay lower from",
        "Colonoscopies in the busiest year",
        "Programme cost in the dearest year",
        "Net cost in all",
        "Paid for itself by",
    ];
    let year_cell = |year: Option<usize>| match year {
        Some(year) => Cell::number(year.to_string(), year as f64),
        None => Cell::text(format!("Not by {last_year}")),
    };

    let mut table = Table::new(title, columns).with_context(context(projection));
    for (place, strategy) in study.strategies.iter().enumerate() {
        let name = Cell::strategy(&study.describe(strategy), &strategy.to_string());
        let is_unchanged = projection.changes_nothing(place);
        let when = |year| {
            if is_unchanged {
                Cell::text("No change")
            } else {
                year_cell(year)
            }
        };
        let paid_back = if projection.lacks_prices() {
            Cell::text("Needs prices")
        } else if projection.is_a_cut(place) && !is_unchanged {
            Cell::text("Does not apply")
        } else {
            when(projection.paid_back_in(place))
        };
        let count = |total| {
            let interval = projection.interval(place, total);
            with_range(projection.total(place, total), interval, count_cell)
        };
        let money = |total| {
            if projection.lacks_prices() {
                return Cell::text("Needs prices");
            }
            let interval = projection.interval(place, total);
            let cell = |amount| money_cell(study, amount);
            with_range(projection.total(place, total), interval, cell)
        };
        table.rows.push(vec![
            name.with_style(SeriesStyle(place)),
            count(Total::DeathsPrevented),
            when(projection.deaths_fall_from(place)),
            count(Total::PeakColonoscopies),
            money(Total::PeakCost),
            money(Total::NetCost),
            paid_back,
        ]);
    }
    table.with_note(format!(
        "Colonoscopies are for screening, follow-up and surveillance, which goes on for a time \
         after screening stops. The net cost is that of the programme and of cancer care together, \
         against {against}. A strategy has paid for itself once its savings have overtaken its \
         costs for good, which does not apply to one that saves by preventing fewer deaths."
    ))
}
