//! Each change's line through the years, beside that of the programme so far.

use super::words::short_name;
use crate::analysis::planning::projection::{Figures, Projection, Year};
use crate::analysis::planning::questions::{Measure, running_net_cost};
use crate::report::chart::{Axis, Chart, Mark, Series, Swatch, Ticks};
use crate::report::style::{Colour, SeriesStyle};

/// In CSS pixels.
const LIMIT_WIDTH: f64 = 1.5;

/// The charts of some of a projection's strategies.
pub struct Charts<'a> {
    pub projection: &'a Projection,
    /// The place of each, with its colour and symbol.
    pub shown: Vec<(usize, SeriesStyle)>,
}

impl Charts<'_> {
    /// The deaths that are prevented in each year, or added; or all of them, where nothing changes.
    pub fn deaths(&self) -> Chart {
        if self.shown.is_empty() {
            let all = |years: &[Year], changes: &[Year]| Measure::Deaths.by_year(years, changes);
            return self.chart("Deaths", Axis::plain("A year"), &all, Band::OfTheFigure);
        }
        let loses_lives = |&(place, _): &(usize, _)| self.projection.deaths_prevented(place) < 0.0;
        if self.shown.iter().all(loses_lives) {
            return self.change("Extra deaths", Axis::plain("A year"), Measure::ExtraDeaths);
        }
        let y = Axis::plain(if self.shown.iter().any(loses_lives) {
            "A year. Below 0 is more deaths"
        } else {
            "A year"
        });
        self.change("Deaths prevented", y, Measure::DeathsPrevented)
    }

    /// Against a `limit`, what matters is the range of the whole load.
    pub fn colonoscopies(&self, limit: Option<f64>) -> Chart {
        let y = Axis::plain("A year, in the programme");
        if self.has_several() {
            return self.change("Extra colonoscopies", y, Measure::ExtraColonoscopies);
        }
        let load =
            |years: &[Year], changes: &[Year]| Measure::Colonoscopies.by_year(years, changes);
        let Some(limit) = limit else {
            let band = Band::OfTheChange(Measure::ExtraColonoscopies);
            return self.chart("Colonoscopies", y, &load, band);
        };
        let mut chart = self.chart("Colonoscopies", y, &load, Band::OfTheFigure);
        let calendar = self.projection.calendar();
        let points = [calendar.start, calendar.end - 1].map(|year| [year as f64, limit]);
        chart.marks.push(Mark::Stroke {
            colour: Colour::MUTED,
            width: LIMIT_WIDTH,
            points: points.to_vec(),
        });
        chart.name_line(Swatch::Rule(Colour::MUTED), "The limit", points.to_vec());
        chart
    }

    /// What the programme costs in each year.
    pub fn budget(&self) -> Chart {
        let cost = |years: &[Year], changes: &[Year]| Measure::Cost.by_year(years, changes);
        let y = self.money_axis("A year, without cancer care");
        if self.has_several() {
            return self.change("Extra programme cost", y, Measure::ExtraCost);
        }
        self.chart(
            "Programme cost",
            y,
            &cost,
            Band::OfTheChange(Measure::ExtraCost),
        )
    }

    /// It has paid back where its line goes below nothing.
    pub fn payback(&self) -> Chart {
        let y = self.money_axis("With cancer care. Below 0 is a saving");
        let running = |_: &[Year], changes: &[Year]| running_net_cost(changes);
        self.chart("Net cost, added up", y, &running, Band::OfTheFigure)
    }

    /// Their totals would lie too close together to be told apart.
    fn has_several(&self) -> bool {
        self.shown.len() > 1
    }

    fn change(&self, title: &str, y: Axis, measure: Measure) -> Chart {
        let plotted = |years: &[Year], changes: &[Year]| measure.by_year(years, changes);
        self.chart(title, y, &plotted, Band::OfTheFigure)
    }

    fn money_axis(&self, label: &str) -> Axis {
        Axis::new(label, Ticks::Money(self.projection.study.currency.clone()))
    }

    fn chart(&self, title: &str, y: Axis, plotted: Figures, band: Band) -> Chart {
        let projection = self.projection;
        let study = &projection.study;
        let no_change = Year::differences(&projection.current, &projection.current);
        let as_now = plotted(&projection.current, &no_change);
        let mut lines = Vec::new();
        for &(place, style) in &self.shown {
            lines.push(Series {
                style,
                label: short_name(study, &study.strategies[place], self.shown.len() == 1),
                values: plotted(
                    &projection.strategies[place],
                    &projection.differences(place),
                ),
            });
        }
        let label = if study.projection.has_programme() {
            "As now"
        } else {
            "No screening"
        };
        lines.push(Series {
            style: SeriesStyle::BLACK,
            label: label.to_string(),
            values: as_now.clone(),
        });

        let years: Vec<f64> = projection.calendar().map(|year| year as f64).collect();
        let x = Axis::new("Year", Ticks::Years);
        let mut chart = Chart::lines(title, x, y.including_zero(), &years, lines);
        for (line, &(place, style)) in self.shown.iter().enumerate() {
            let intervals = match band {
                Band::OfTheFigure => projection.intervals(place, plotted),
                Band::OfTheChange(change) => around(&as_now, projection, place, change)
                    .or_else(|| projection.intervals(place, plotted)),
            };
            if let Some(intervals) = intervals {
                let name = chart.legend[line].label.clone();
                chart.shade(style, &format!("{name}: 95% range"), &years, &intervals);
            }
        }
        chart
    }
}

/// Both lines rise and fall together with the inputs, so the range of a total would hide how sure
/// the gap between them is.
#[derive(Clone, Copy)]
enum Band {
    OfTheFigure,
    /// It is added to the line of the programme so far.
    OfTheChange(Measure),
}

/// None where it would reach below nothing. Most of its doubt is then in the programme so far.
fn around(
    as_now: &[f64],
    projection: &Projection,
    strategy: usize,
    change: Measure,
) -> Option<Vec<[f64; 2]>> {
    let intervals = projection.intervals(strategy, &|years, gaps| change.by_year(years, gaps))?;
    let shifted = |([low, high], base): ([f64; 2], &f64)| {
        (base + low >= 0.0).then_some([base + low, base + high])
    };
    intervals.into_iter().zip(as_now).map(shifted).collect()
}
