//! A grid's strategies against the yearly limit that they must stay within.

use super::yearly::SearchReport;
use crate::analysis::planning::yearly_limits::Candidate;
use crate::report::chart::{Axis, Chart, Emphasis, Hotspot, Mark, Position, Swatch};
use crate::report::planning::projection::context;
use crate::report::planning::projection::figures::{count_cell, money_cell};
use crate::report::style::SeriesStyle;
use crate::report::table::{Cell, Table};

const NET_BENEFIT: &str = "Net benefit is the health that one person gains in a lifetime, valued \
     at the threshold, less what that costs.";
const WITHIN: SeriesStyle = SeriesStyle::BLUE;
const BEYOND: SeriesStyle = SeriesStyle::GREY;
const BEST: SeriesStyle = SeriesStyle::RED;

impl SearchReport<'_> {
    /// What each strategy takes at its height, and its merit. The best is marked and named. Where
    /// both are limited, the chart is of colonoscopies.
    pub fn chart(&self) -> Chart {
        let framing = self.design.framing;
        let x = match self.search.limits.colonoscopies {
            Some(_) => Axis::plain("Colonoscopies in the busiest year (dashed: the limit)"),
            None => framing.money_axis("Programme cost in the dearest year (dashed: the limit)"),
        };
        let y = if self.design.is_by_cost() {
            framing.money_axis("Net benefit per person, against no screening")
        } else {
            Axis::plain(self.design.benefit_label())
        };
        let mut chart = Chart::new(self.table(&y), x.including_zero(), y);
        let limit = self.search.limits.colonoscopies.or(self.search.limits.cost);
        chart
            .marks
            .extend(limit.map(|most| Mark::vertical_guide([most, 0.0])));
        for &candidate in &self.search.candidates {
            self.add_symbol(&mut chart, candidate);
        }
        chart.add_to_legend(Swatch::Symbol(WITHIN), "Within the limits");
        chart.add_to_legend(Swatch::Symbol(BEYOND), "Beyond them");

        // Last, so that nothing covers it.
        if let Some(best) = self.search.affordable.best {
            let at = self.position(best);
            let label = if self.search.projection.changes_nothing(best.strategy) {
                "Best: as now".to_string()
            } else {
                format!("Best: {}", framing.labels[best.strategy])
            };
            chart.marks.push(Mark::Symbol(BEST, at, Emphasis::Full));
            chart.marks.push(Mark::Label(at, label));
        }
        if self.design.is_by_cost() {
            chart = chart.with_note(NET_BENEFIT);
        }
        chart
    }

    fn position(&self, candidate: Candidate) -> Position {
        let need = match self.search.limits.colonoscopies {
            Some(_) => candidate.peak.colonoscopies,
            None => candidate.peak.cost,
        };
        [need, candidate.merit * self.design.people()]
    }

    /// A click on it leads to the strategy.
    fn add_symbol(&self, chart: &mut Chart, candidate: Candidate) {
        let framing = self.design.framing;
        let at = self.position(candidate);
        let is_best = self
            .search
            .affordable
            .best
            .is_some_and(|best| best.strategy == candidate.strategy);
        if !self.search.limits.allow(candidate.peak) {
            chart.marks.push(Mark::Symbol(BEYOND, at, Emphasis::Small));
        } else if !is_best {
            chart.marks.push(Mark::Symbol(WITHIN, at, Emphasis::Full));
        }
        let [need, merit] = at;
        let text = format!(
            "{}\nAt its height: {} a year\n{}: {}",
            framing.labels[candidate.strategy],
            chart.x.text(need),
            chart.y.label,
            chart.y.text(merit),
        );
        let key = Some(framing.names[candidate.strategy].clone());
        chart.hotspots.push(Hotspot { at, text, key });
    }

    fn table(&self, merit: &Axis) -> Table {
        let framing = self.design.framing;
        let calendar = self.search.projection.calendar();
        let title = format!(
            "Under the yearly limits, {} to {}",
            calendar.start,
            calendar.end - 1
        );
        let columns = [
            "Strategy",
            "Colonoscopies in the busiest year",
            "Programme cost in the dearest year",
            "Deaths prevented",
            &merit.label,
            "Within the limits",
        ];
        let mut table = Table::new(title, columns);
        for candidate in &self.search.candidates {
            let strategy = candidate.strategy;
            let is_within = self.search.limits.allow(candidate.peak);
            table.rows.push(vec![
                Cell::strategy(&framing.labels[strategy], &framing.names[strategy]),
                count_cell(candidate.peak.colonoscopies),
                money_cell(&self.search.projection.study, candidate.peak.cost),
                count_cell(self.search.projection.deaths_prevented(strategy)),
                merit.cell(candidate.merit * self.design.people()),
                Cell::text(if is_within { "Yes" } else { "No" }),
            ]);
        }
        let limits = format!("The limits are {}.", self.limits_in_words());
        table
            .with_context([limits])
            .with_context(framing.threshold_context())
            .with_context(context(self.search.projection))
    }
}
