//! The names, units, threshold and comparator with which results are reported.

use std::ops::Range;

use super::chart::{Axis, Ticks};
use super::format;
use super::style::SeriesStyle;
use super::table::Cell;
use crate::analysis::decision::frontier::{Frontier, Standing, Status};
use crate::model::Effect;
use crate::study::{Strategy, Study};

/// The terms in which a decision is reported, whether it is a study's or comes from a file.
#[derive(Debug, Clone, PartialEq)]
pub struct Framing {
    /// Each strategy in the notation.
    pub names: Vec<String>,
    /// Each strategy in plain words.
    pub labels: Vec<String>,
    /// Its symbol, such as "£". Empty where it is not known.
    pub currency: String,
    pub unit: EffectUnit,
    /// The willingness to pay for one unit of effect.
    pub threshold: f64,
    /// The strategy that the others are set against.
    pub comparator: usize,
    /// Whether the amounts are another country's, so that no verdict on value may be given.
    pub lacks_prices: bool,
}

/// What health is counted in, as a sentence names it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct EffectUnit {
    /// As in "cost per QALY".
    pub singular: &'static str,
    /// As in "QALYs gained".
    pub plural: &'static str,
}

impl EffectUnit {
    const QALY: Self = Self {
        singular: "QALY",
        plural: "QALYs",
    };
    const LIFE_YEAR: Self = Self {
        singular: "life-year",
        plural: "life-years",
    };
    const DALY_AVERTED: Self = Self {
        singular: "DALY averted",
        plural: "healthy years",
    };
    const UNKNOWN: Self = Self {
        singular: "unit of effect",
        plural: "effect",
    };

    /// The singular, for a reader who has not met it before.
    pub fn in_plain_words(self) -> &'static str {
        if self == Self::QALY {
            "year of healthy life (QALY)"
        } else {
            self.singular
        }
    }
}

impl Framing {
    /// For a study's own results, at its threshold.
    pub fn new(study: &Study, effect: Effect, comparator: usize) -> Self {
        let describe = |strategy| study.describe(strategy);
        Self {
            names: study.strategies.iter().map(ToString::to_string).collect(),
            labels: study.strategies.iter().map(describe).collect(),
            currency: study.currency.clone(),
            unit: match effect {
                Effect::Qalys => EffectUnit::QALY,
                Effect::LifeYears => EffectUnit::LIFE_YEAR,
            },
            threshold: study.threshold,
            comparator,
            lacks_prices: study.missing_prices().is_some(),
        }
    }

    /// For another model's results, which name neither their currency nor their measure of effect.
    pub fn of_own_results(names: &[String], threshold: f64, comparator: usize) -> Self {
        Self {
            names: names.to_vec(),
            labels: names.to_vec(),
            currency: String::new(),
            unit: EffectUnit::UNKNOWN,
            threshold,
            comparator,
            lacks_prices: false,
        }
    }

    /// For effects that are DALYs averted, each of which is a healthy year.
    pub fn counting_dalys(mut self, counts_dalys: bool) -> Self {
        if counts_dalys {
            self.unit = EffectUnit::DALY_AVERTED;
        }
        self
    }

    /// A verdict on value, or None where that may not be given.
    pub fn if_priced<T>(&self, verdict: T) -> Option<T> {
        (!self.lacks_prices).then_some(verdict)
    }

    /// A strategy's place on the `frontier`, where that may be given.
    pub fn standing(&self, frontier: &Frontier, strategy: usize) -> Standing {
        let withheld = Standing {
            status: Status::NotJudged,
            icer: None,
        };
        self.if_priced(frontier.standings[strategy])
            .unwrap_or(withheld)
    }

    /// "¥408,058".
    pub fn money(&self, amount: f64) -> String {
        format::money(&self.currency, amount)
    }

    /// "¥408.1k".
    pub(super) fn compact_money(&self, amount: f64) -> String {
        format::compact(&self.currency, amount)
    }

    /// "¥5,000,000 per QALY".
    pub fn at_threshold(&self) -> String {
        format!("{} per {}", self.money(self.threshold), self.unit.singular)
    }

    /// For the context of a table or chart that depends on the threshold and does not state it.
    pub(super) fn threshold_context(&self) -> [String; 1] {
        [format!("The threshold is {}.", self.at_threshold())]
    }

    /// What to set a strategy against: a comparator that was chosen, or else its nearest rival.
    pub fn opponent(&self, frontier: &Frontier, strategy: usize) -> usize {
        let no_screening = Strategy::default().to_string();
        let is_chosen = self.names[self.comparator] != no_screening;
        if is_chosen && self.comparator != strategy {
            self.comparator
        } else {
            frontier.best_other_than(strategy, self.threshold)
        }
    }

    /// The comparator in plain words.
    pub(super) fn comparator_label(&self) -> &str {
        &self.labels[self.comparator]
    }

    /// Every strategy.
    pub(super) fn strategies(&self) -> Range<usize> {
        0..self.names.len()
    }

    /// Every strategy but the comparator.
    pub(super) fn others(&self) -> impl Iterator<Item = usize> + '_ {
        self.strategies()
            .filter(|&strategy| strategy != self.comparator)
    }

    /// A strategy's name, beside the symbol that it has in charts.
    pub(super) fn strategy_cell(&self, strategy: usize) -> Cell {
        let cell = Cell::strategy(&self.labels[strategy], &self.names[strategy]);
        cell.with_style(SeriesStyle(strategy))
    }

    /// An amount, shown in full.
    pub(super) fn money_cell(&self, amount: f64) -> Cell {
        Cell::number(self.money(amount), amount)
    }

    /// An amount that may run to millions, shown to four digits.
    pub(super) fn compact_money_cell(&self, amount: f64) -> Cell {
        Cell::number(self.compact_money(amount), amount)
    }

    /// "Net benefit over “No screening”". Its size means nothing without that name.
    pub(super) fn net_benefit_over(&self, strategy: usize) -> String {
        format!("Net benefit over “{}”", self.labels[strategy])
    }

    /// An axis whose ticks carry the currency's symbol.
    pub(super) fn money_axis(&self, label: &str) -> Axis {
        Axis::new(label, Ticks::Money(self.currency.clone()))
    }
}
