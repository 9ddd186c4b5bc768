//! The frontier of a whole grid of strategies.

use indexmap::{IndexMap, IndexSet};

use crate::analysis::decision::compare::Results;
use crate::analysis::decision::frontier::Status;
use crate::analysis::planning::efficiency::{Axes, Efficiency, Limits, best_within};
use crate::model::Outcome;
use crate::report::chart::{Axis, Chart, Colour, Emphasis, Key, Look, Mark};
use crate::report::decision::standing_cell;
use crate::report::table::{Cell, Table};
use crate::report::{Framing, format};
use crate::study::Strategy;

/// A grid's results, and the way in which they are judged.
pub struct Design<'a> {
    pub framing: &'a Framing,
    pub results: &'a Results,
    pub axes: Axes,
    pub within_class: bool,
    pub efficiency: &'a [Efficiency],
    /// Show only this class.
    pub class: Option<&'a str>,
}

impl Design<'_> {
    fn shown(&self) -> Vec<usize> {
        let in_class = |&strategy: &usize| {
            self.class
                .is_none_or(|class| self.efficiency[strategy].class == class)
        };
        let mut shown: Vec<usize> = (0..self.efficiency.len()).filter(in_class).collect();
        shown.sort_by(|&a, &b| {
            self.efficiency[a]
                .point
                .cost
                .total_cmp(&self.efficiency[b].point.cost)
        });
        shown
    }

    /// Money is per person, and counts are per 1,000 as in the USPSTF report.
    fn axes(&self) -> (Axis, Axis, f64) {
        let benefit = match self.axes {
            Axes::CostQalys => {
                return (
                    self.framing.money_axis("Extra cost per person"),
                    Axis::plain("QALYs gained per person"),
                    1.0,
                );
            }
            Axes::ColonoscopiesLifeYears => "Life-years gained",
            Axes::ColonoscopiesQalys => "QALYs gained",
            Axes::ColonoscopiesDeaths => "Deaths averted",
        };
        (
            Axis::plain("Colonoscopies per 1,000"),
            Axis::plain(format!("{benefit} per 1,000")),
            1000.0,
        )
    }

    pub fn table(&self, title: &str, wanted: impl Fn(&Efficiency) -> bool) -> Table {
        let (x, y, scale) = self.axes();
        let by_cost = self.axes == Axes::CostQalys;
        let row = |strategy: usize| {
            let entry = &self.efficiency[strategy];
            let error = self.results.standard_error(
                self.axes.benefit(),
                strategy,
                Some(self.results.reference()),
            );
            let ratio = standing_cell(entry.standing, |ratio| {
                if by_cost {
                    self.framing.money(ratio)
                } else {
                    format::significant(ratio, 2)
                }
            });
            vec![
                Cell::strategy(
                    &self.framing.labels[strategy],
                    &self.framing.names[strategy],
                ),
                Cell::text(&entry.class),
                if by_cost {
                    x.cell(entry.point.cost)
                } else {
                    Cell::fixed(entry.point.cost * scale, 0)
                },
                Cell::significant(entry.point.effect * scale, 3)
                    .with_error(error.map(|error| error * scale)),
                match entry.standing.icer {
                    _ if entry.near_efficient => Cell::text("Near-efficient"),
                    None if !by_cost && entry.standing.status == Status::Efficient => {
                        Cell::text("Fewest colonoscopies")
                    }
                    _ => ratio,
                },
            ]
        };
        let columns = [
            "Strategy",
            "Class",
            &x.label,
            &y.label,
            if by_cost { "ICER" } else { "Efficiency ratio" },
        ];
        Table::new(title, columns).with_rows(self.shown().into_iter().filter(|&strategy| wanted(&self.efficiency[strategy])).map(row)).with_note(format!(
            "{} Near-efficient strategies are within 3 days of life a person, or 0.75 deaths per 1,000, of the frontier{}.",
            if by_cost { "Discounted, against no screening." } else { "Undiscounted. The efficiency ratio is extra colonoscopies for each extra unit of benefit." },
            if self.within_class { " of their class" } else { "" }
        ))
    }

    pub fn chart(&self) -> Chart {
        let (x, y, scale) = self.axes();
        let mut chart = Chart::new(self.table("Every strategy", |_| true), x, y);
        let classes: IndexSet<&str> = self
            .efficiency
            .iter()
            .map(|entry| entry.class.as_str())
            .collect();
        let at = |strategy: usize| {
            [
                self.efficiency[strategy].point.cost * scale,
                self.efficiency[strategy].point.effect * scale,
            ]
        };
        let shown = self.shown();
        let efficient = shown
            .iter()
            .copied()
            .filter(|&strategy| self.efficiency[strategy].standing.status == Status::Efficient);
        if !self.within_class && self.class.is_none() {
            chart.marks.push(Mark::Stroke {
                colour: Colour::INK,
                width: 1.2,
                points: efficient.clone().map(at).collect(),
            });
        }
        for (look, class) in classes
            .iter()
            .enumerate()
            .filter(|(_, class)| self.class.is_none_or(|only| only == **class))
        {
            chart
                .legend
                .push((Key::Symbol(Look(look)), class.to_string()));
            if self.within_class {
                let members = efficient
                    .clone()
                    .filter(|&strategy| self.efficiency[strategy].class == *class);
                chart.marks.push(Mark::Stroke {
                    colour: Look(look).colour(),
                    width: 1.2,
                    points: members.map(at).collect(),
                });
            }
        }
        for emphasis in [Emphasis::Small, Emphasis::Hollow, Emphasis::Full] {
            for (place, &strategy) in shown.iter().enumerate() {
                let entry = &self.efficiency[strategy];
                let own = match entry.standing.status {
                    Status::Efficient => Emphasis::Full,
                    _ if entry.near_efficient => Emphasis::Hollow,
                    _ => Emphasis::Small,
                };
                if own == emphasis {
                    chart.marks.push(Mark::Symbol(
                        Look(classes.get_index_of(entry.class.as_str()).unwrap_or(0)),
                        at(strategy),
                        own,
                    ));
                    let [name, _, burden, benefit, standing] =
                        [0, 1, 2, 3, 4].map(|column| &chart.table.rows[place][column].text);
                    let text = format!(
                        "{name}\n{}: {burden}\n{}: {benefit}\n{standing}",
                        chart.x.label, chart.y.label
                    );
                    chart.hover(
                        at(strategy),
                        text,
                        Some(self.framing.names[strategy].clone()),
                    );
                }
            }
        }
        chart.table.notes = vec![
            "Full symbols are efficient, hollow ones near-efficient, and small ones neither."
                .into(),
        ];
        chart
    }

    pub fn best_within(&self, limits: Limits) -> Option<usize> {
        best_within(self.results, self.axes, limits, self.shown().into_iter())
    }

    /// Answers "which is best, if this is all that we can afford?"
    pub fn affordable(&self, limits: Limits) -> String {
        let Some(best) = self.best_within(limits) else {
            return "No strategy here stays within those limits.".into();
        };
        let (_, y, scale) = self.axes();
        format!(
            "Within those limits the most benefit comes from: {}. {}: {}. It takes {} colonoscopies per 1,000 people, and its cost over no screening is {} a person.",
            self.framing.labels[best],
            y.label,
            format::significant(self.efficiency[best].point.effect * scale, 3),
            format::fixed(
                1000.0 * self.results.totals[best][Outcome::Colonoscopies],
                0
            ),
            self.framing.money(self.results.difference(
                Outcome::Cost,
                best,
                self.results.reference()
            ))
        )
    }
}

pub fn count(distinct: &IndexMap<Strategy, Vec<Strategy>>) -> String {
    let all = distinct.len() + distinct.values().map(Vec::len).sum::<usize>();
    format!(
        "{all} strategies, counting no screening; {} of them differ.",
        distinct.len()
    )
}
