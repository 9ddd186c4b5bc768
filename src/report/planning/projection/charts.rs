//! One strategy's line through the years, beside that of the programme so far.

use super::context::context;
use super::setting::baseline;
use crate::analysis::planning::projection::{Figures, Projection, Year};
use crate::analysis::planning::questions::running_net_cost;
use crate::report::Block;
use crate::report::chart::{Axis, Chart, Series, Ticks};
use crate::report::style::SeriesStyle;

const FAINT_LINES: &str =
    "Faint lines are the other strategies, in the colours that stand beside their names.";

const LINES_MOVE_TOGETHER: &str = " All the lines rise and fall together within the range, so the \
                                   gap between them is surer than it looks: see deaths prevented.";

/// Deaths, cancers, colonoscopies and money, in pairs. The strategy at the place `chosen` stands
/// out, and the others are faint.
pub fn charts(projection: &Projection, chosen: usize) -> Vec<Block> {
    let study = &projection.study;
    let against = baseline(study);
    let chart = |title: &str, y: Axis, plotted: Figures| {
        let lines = Lines {
            projection,
            chosen,
            plotted,
        };
        lines.chart(title, y)
    };
    let of_totals = |title: &str, y: Axis, figure: fn(&Year) -> f64| {
        chart(title, y, &|years, _| years.iter().map(figure).collect())
    };
    let prevented: Figures = &|_, differences| {
        // A plain minus sign would turn no change into −0.
        differences.iter().map(|year| 0.0 - year.deaths).collect()
    };
    let net_cost: Figures = &|_, differences| running_net_cost(differences);

    let money = |label: &str| Axis::new(label, Ticks::Money(study.currency.clone()));
    let deaths = Axis::plain("A year, from the cancer or from screening");
    let fewer_deaths = Axis::plain(format!("A year, against {against}"));
    let planned = Axis::plain("A year, in the programme");
    let with_care = money(&format!("With cancer care, against {against}"));
    let mut note = FAINT_LINES.to_string();
    if projection.bands.is_some() {
        note += LINES_MOVE_TOGETHER;
    }
    let charts = [
        of_totals("Deaths", deaths, |year| year.deaths).with_note(note),
        chart("Deaths prevented", fewer_deaths, prevented),
        of_totals("Colonoscopies", planned, Year::programme_colonoscopies),
        of_totals("Cancers diagnosed", Axis::plain("A year"), Year::cases),
    ];
    let of_money = [
        of_totals("Programme cost", money("A year"), |year| {
            year.programme_cost
        }),
        chart("Net cost, added up", with_care, net_cost),
    ];
    let context = context(projection);
    let of_money = of_money.into_iter().filter(|_| !projection.lacks_prices());
    let all = charts.into_iter().chain(of_money);
    all.map(|chart| Block::from(chart).with_context(&context))
        .collect()
}

/// The lines of one chart.
struct Lines<'a> {
    projection: &'a Projection,
    chosen: usize,
    plotted: Figures<'a>,
}

impl Lines<'_> {
    fn chart(&self, title: &str, y: Axis) -> Chart {
        let projection = self.projection;
        let years: Vec<f64> = projection.calendar().map(|year| year as f64).collect();
        let x = Axis::new("Year", Ticks::Years);
        let in_front = vec![self.as_things_stand(), self.of_strategy(self.chosen)];
        let mut chart = Chart::lines(title, x, y.including_zero(), &years, in_front);
        if let Some(intervals) = projection.intervals(self.chosen, self.plotted)
            && intervals.iter().any(|[low, high]| low < high)
        {
            chart.add_band(SeriesStyle(self.chosen), &years, &intervals);
        }
        for (place, strategy) in projection.study.strategies.iter().enumerate() {
            // Stopping is so far from the rest that its line would flatten theirs.
            let is_a_change = !projection.changes_nothing(place);
            if place != self.chosen && is_a_change && !strategy.is_no_screening() {
                chart.add_faint_line(&years, &self.of_strategy(place));
            }
        }
        chart
    }

    fn as_things_stand(&self) -> Series {
        let current = &self.projection.current;
        let no_difference = vec![Year::default(); current.len()];
        let label = if self.projection.study.projection.has_programme() {
            "The programme so far, carried on"
        } else {
            "No screening"
        };
        Series {
            style: SeriesStyle::BLACK,
            label: label.to_string(),
            values: (self.plotted)(current, &no_difference),
        }
    }

    fn of_strategy(&self, place: usize) -> Series {
        let projection = self.projection;
        let study = &projection.study;
        Series {
            style: SeriesStyle(place),
            label: study.describe(&study.strategies[place]),
            values: (self.plotted)(
                &projection.strategies[place],
                &projection.differences(place),
            ),
        }
    }
}
