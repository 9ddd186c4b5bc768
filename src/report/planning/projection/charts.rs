//! Each strategy's line through the years.

use super::setting::baseline;
use crate::analysis::planning::projection::{Projection, Year};
use crate::report::Block;
use crate::report::chart::{Axis, Chart, Series, Ticks};
use crate::report::style::SeriesStyle;

/// What a chart plots, for some years and their differences from the programme so far.
type Plotted<'a> = &'a dyn Fn(&[Year], &[Year]) -> Vec<f64>;

/// Deaths, cancers, colonoscopies and money, in pairs.
pub fn charts(projection: &Projection) -> Vec<Block> {
    let study = &projection.study;
    let against = baseline(study);
    let money = |label: &str| Axis::new(label, Ticks::Money(study.currency.clone()));
    let of_totals = |title: &str, y: Axis, figure: fn(&Year) -> f64| {
        chart(projection, title, y, &|years, _| {
            years.iter().map(figure).collect()
        })
    };
    let prevented: Plotted = &|_, differences| {
        // A plain minus sign would turn no change into −0.
        differences.iter().map(|year| 0.0 - year.deaths).collect()
    };
    let net_cost: Plotted = &|_, differences| running_cost(differences);

    let deaths = Axis::plain("A year, from the cancer or from screening");
    let fewer_deaths = Axis::plain(format!("A year, against {against}"));
    let planned = Axis::plain("A year, in the programme");
    let with_care = money(&format!("With cancer care, against {against}"));
    vec![
        of_totals("Deaths", deaths, |year| year.deaths),
        chart(projection, "Deaths prevented", fewer_deaths, prevented),
        of_totals("Colonoscopies", planned, Year::programme_colonoscopies),
        of_totals("Cancers diagnosed", Axis::plain("A year"), Year::cases),
        of_totals("Programme cost", money("A year"), |year| {
            year.programme_cost
        }),
        chart(projection, "Net cost so far", with_care, net_cost),
    ]
}

fn running_cost(years: &[Year]) -> Vec<f64> {
    let mut so_far = 0.0;
    let mut sums = Vec::new();
    for year in years {
        so_far += year.cost();
        sums.push(so_far);
    }
    sums
}

/// The programme so far has a line of its own, unless one of the strategies is just that.
fn chart(projection: &Projection, title: &str, y: Axis, plotted: Plotted) -> Block {
    let study = &projection.study;
    let mut lines = Vec::new();
    for (place, strategy) in study.strategies.iter().enumerate() {
        lines.push(Series {
            style: SeriesStyle(place),
            label: study.describe(strategy),
            values: plotted(
                &projection.strategies[place],
                &projection.differences(place),
            ),
        });
    }
    let current = &projection.current;
    if !projection.strategies.contains(current) {
        let no_difference = vec![Year::default(); current.len()];
        lines.push(Series {
            style: SeriesStyle::BLACK,
            label: "As things stand".to_string(),
            values: plotted(current, &no_difference),
        });
    }
    let years: Vec<f64> = projection.calendar().map(|year| year as f64).collect();
    let x = Axis::new("Year", Ticks::Years);
    Chart::lines(title, x, y.including_zero(), &years, lines).into()
}
