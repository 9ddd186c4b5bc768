//! Results as words, tables and charts. The page and the command line show the same ones.

pub mod calibration;
pub mod chart;
pub mod decision;
pub mod evidence;
pub mod export;
pub mod format;
pub mod inputs;
pub mod json;
pub mod planning;
pub mod style;
pub mod table;
pub mod uncertainty;

use crate::analysis::decision::frontier::Frontier;
use crate::model::Effect;
use crate::study::{Strategy, Study};
use chart::{Axis, Chart, Look, Ticks};
use table::{Cell, Table};

/// One piece of a report.
#[derive(Debug, Clone, PartialEq)]
pub enum Block {
    Finding(String),
    Caution(String),
    Table(Table),
    Chart(Box<Chart>),
}

impl From<Table> for Block {
    fn from(table: Table) -> Self {
        Self::Table(table)
    }
}

impl From<Chart> for Block {
    fn from(chart: Chart) -> Self {
        Self::Chart(chart.into())
    }
}

/// The terms in which a decision is reported, whether it is a study's or comes from a file.
#[derive(Debug, Clone, PartialEq)]
pub struct Framing {
    /// Each strategy in the notation.
    pub names: Vec<String>,
    /// And in plain words.
    pub labels: Vec<String>,
    pub currency: String,
    /// One unit of effect, and several.
    pub unit: [&'static str; 2],
    pub threshold: f64,
    pub comparator: usize,
}

impl Framing {
    pub fn new(study: &Study, effect: Effect, comparator: usize) -> Self {
        Self {
            names: study.strategies.iter().map(ToString::to_string).collect(),
            labels: study
                .strategies
                .iter()
                .map(|strategy| study.describe(strategy))
                .collect(),
            currency: study.currency.clone(),
            unit: if effect == Effect::Qalys {
                ["QALY", "QALYs"]
            } else {
                ["life-year", "life-years"]
            },
            threshold: study.threshold,
            comparator,
        }
    }

    /// For results that name neither their currency nor their measure of effect.
    pub fn foreign(names: &[String], threshold: f64, comparator: usize) -> Self {
        let (names, labels) = (names.to_vec(), names.to_vec());
        Self {
            names,
            labels,
            currency: String::new(),
            unit: ["unit of effect", "effect"],
            threshold,
            comparator,
        }
    }

    /// For effects that are DALYs averted, each of which is a healthy year.
    pub fn counting_dalys(mut self, counts_dalys: bool) -> Self {
        if counts_dalys {
            self.unit = ["DALY averted", "healthy years"];
        }
        self
    }

    pub fn money(&self, amount: f64) -> String {
        format::money(&self.currency, amount)
    }

    /// "¥5,000,000 per QALY".
    pub fn at_threshold(&self) -> String {
        format!("{} per {}", self.money(self.threshold), self.unit[0])
    }

    /// What to set a strategy against: a comparator that was chosen, or else its nearest rival.
    pub fn opponent(&self, frontier: &Frontier, strategy: usize) -> usize {
        let is_chosen = self.names[self.comparator] != Strategy::default().to_string();
        if is_chosen && self.comparator != strategy {
            self.comparator
        } else {
            frontier.best_other_than(strategy, self.threshold)
        }
    }

    fn others(&self) -> impl Iterator<Item = usize> + Clone + '_ {
        (0..self.names.len()).filter(|&strategy| strategy != self.comparator)
    }

    fn strategy_cell(&self, strategy: usize) -> Cell {
        Cell::strategy(&self.labels[strategy], &self.names[strategy]).with_style(Look(strategy))
    }

    fn money_cell(&self, amount: f64) -> Cell {
        Cell::number(self.money(amount), amount)
    }

    fn money_axis(&self, label: &str) -> Axis {
        Axis::new(label, Ticks::Money(self.currency.clone()))
    }

    fn threshold_axis(&self) -> Axis {
        self.money_axis(&format!("Willingness to pay per {}", self.unit[0]))
    }
}

/// What a reader should know about a study's strategies.
pub fn cautions(study: &Study) -> impl Iterator<Item = Block> + use<> {
    crate::model::grouped_cautions(study)
        .into_iter()
        .map(|(caution, names)| Block::Caution(format!("{names}: {caution}")))
}
