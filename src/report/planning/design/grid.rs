//! A grid's results, and the units in which they are shown.

use indexmap::IndexMap;

use crate::analysis::decision::compare::Results;
use crate::analysis::planning::efficiency::{Axes, Efficiency, by_burden};
use crate::error::counted;
use crate::report::Framing;
use crate::report::chart::{Axis, Position};
use crate::study::{Strategy, Study};

/// Counts are for this many people, as in the USPSTF report.
pub const PEOPLE_PER_COUNT: f64 = 1000.0;

/// A grid's results, and the way in which they are judged.
pub struct Design<'a> {
    pub framing: &'a Framing,
    pub results: &'a Results,
    /// What is taken as the burden, and what as the benefit.
    pub axes: Axes,
    /// Whether each strategy was judged only against those of its class.
    pub within_class: bool,
    /// By strategy.
    pub efficiency: &'a [Efficiency],
    /// Show only this class.
    pub class: Option<&'a str>,
    /// The strategies that the study lists, whose colours their classes take.
    pub own: &'a [Strategy],
}

impl Design<'_> {
    /// Whether the burden is money, and not colonoscopies. The best then has the most net benefit,
    /// and not simply the most benefit.
    pub(super) fn is_by_cost(&self) -> bool {
        self.axes == Axes::CostQalys
    }

    /// Whether the strategies of this class are to be shown.
    pub(super) fn shows_class(&self, class: &str) -> bool {
        self.class.is_none_or(|only| only == class)
    }

    /// The strategies to show, from the least burden to the most.
    pub(super) fn shown(&self) -> Vec<usize> {
        by_burden(self.efficiency, self.class)
    }

    /// How many people the burden and the benefit are shown for. Money is per person.
    pub(super) fn people(&self) -> f64 {
        if self.is_by_cost() {
            1.0
        } else {
            PEOPLE_PER_COUNT
        }
    }

    /// A strategy's burden and benefit, for that many people.
    pub(super) fn position(&self, strategy: usize) -> Position {
        let per_person = self.efficiency[strategy].point;
        let burden = per_person.cost * self.people();
        let benefit = per_person.effect * self.people();
        [burden, benefit]
    }

    /// Names the burden, with its unit.
    pub(super) fn burden_axis(&self) -> Axis {
        if self.is_by_cost() {
            self.framing.money_axis("Extra cost per person")
        } else {
            Axis::plain("Colonoscopies per 1,000")
        }
    }

    /// Names the benefit, with its unit.
    pub(super) fn benefit_label(&self) -> &'static str {
        match self.axes {
            Axes::CostQalys => "QALYs gained per person",
            Axes::ColonoscopiesLifeYears => "Life-years gained per 1,000",
            Axes::ColonoscopiesQalys => "QALYs gained per 1,000",
            Axes::ColonoscopiesDeaths => "Deaths averted per 1,000",
        }
    }
}

/// The size of a grid, in a sentence. `distinct` has each strategy with its duplicates.
pub fn count(distinct: &IndexMap<Strategy, Vec<Strategy>>) -> String {
    let different = distinct.len();
    let duplicates: usize = distinct.values().map(Vec::len).sum();
    let all = counted(different + duplicates, "strategy", "strategies");
    format!("{all}, counting no screening; {different} of them differ.")
}

/// A class in plain words: "FIT, then Colonoscopy" for "FIT then COL".
pub fn class_name(study: &Study, class: &str) -> String {
    let name = |id: &str| {
        let label = study.tests.get(id).map_or(id, |test| &test.label);
        let stands_for_others = study.grid.class.values().any(|leader| leader == id);
        let is_alone = id == class;
        if stands_for_others && is_alone {
            format!("{label} or similar")
        } else {
            label.to_string()
        }
    };
    let mut phases = Vec::new();
    for phase in class.split(" then ") {
        phases.push(Vec::from_iter(phase.split('+').map(name)).join(" and "));
    }
    phases.join(", then ")
}
