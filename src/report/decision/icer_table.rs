//! The tables of an incremental analysis. Each makes one comparison: along the frontier, or with
//! the comparator.

use super::ratios::{standing_cell, trade_off_cell};
use crate::analysis::decision::compare::Results;
use crate::analysis::decision::frontier::{Frontier, Point};
use crate::analysis::uncertainty::draws::Draws;
use crate::error::counted;
use crate::model::{Effect, Outcome};
use crate::numeric::statistics::interval_95;
use crate::report::table::{Cell, Table, Tone};
use crate::report::{Framing, format};

/// Effects have the decimals that show the largest gain to this many digits, within the bounds.
const GAIN_DIGITS: i32 = 3;
const LEAST_DECIMALS: usize = 3;
const MOST_DECIMALS: usize = 6;

/// Each strategy's discounted cost and effect per person, and its ICER, cheapest first.
///
/// With standard errors if `sampled` has them. With `draws`, it also has 95% intervals and each
/// strategy's chance of being best.
pub fn icer_table(
    framing: &Framing,
    frontier: &Frontier,
    sampled: Option<(&Results, Effect)>,
    draws: Option<&Draws>,
) -> Table {
    let figures = Figures::new(framing, frontier, sampled, draws);
    let decision = draws
        .filter(|_| !framing.lacks_prices)
        .map(|draws| draws.decision(framing.threshold));

    let units = format::capitalised(framing.unit.plural);
    let mut table = Table::new(
        "Cost-effectiveness, per person",
        ["Strategy", "Cost", &units, "ICER"],
    );
    if decision.is_some() {
        table.columns.push("Chance best".into());
    }
    for strategy in frontier.cheapest_first() {
        let mut row = vec![
            figures.name(strategy),
            figures.cost(strategy),
            figures.effect(strategy),
            standing_cell(frontier.standings[strategy], |icer| framing.money(icer)),
        ];
        if let Some(decision) = &decision {
            let chance = decision.probability_best[strategy];
            row.push(Cell::number(format::chance(chance), chance));
        }
        table.rows.push(row);
    }
    if framing.lacks_prices {
        return without_money(table);
    }
    table
        .with_context(framing.threshold_context())
        .with_note(format!(
            "The ICER is the cost of each extra {}, against the next cheaper strategy that is not \
         dominated. One is dominated if another does more for less; extendedly, if a mix of two \
         does.{}",
            framing.unit.singular,
            ranges(draws),
        ))
}

/// Each other strategy's gain, extra cost and net benefit over the comparator. None if there is no
/// other.
pub fn comparator_table(
    framing: &Framing,
    frontier: &Frontier,
    sampled: Option<(&Results, Effect)>,
    draws: Option<&Draws>,
) -> Option<Table> {
    let figures = Figures::new(framing, frontier, sampled, draws);
    let is_mean = sampled.is_none() && draws.is_some();
    let columns = [
        "Strategy",
        "Extra cost",
        &format!("{} gained", format::capitalised(framing.unit.plural)),
        &format!("Cost per {}", framing.unit.singular),
        if is_mean {
            "Net benefit, mean of the draws"
        } else {
            "Net benefit"
        },
    ];
    let title = format!("Against “{}”, per person", framing.comparator_label());
    let mut table = Table::new(title, columns);
    for strategy in frontier.cheapest_first() {
        if strategy != framing.comparator {
            let mut row = vec![figures.name(strategy)];
            row.extend(figures.against_comparator(strategy));
            table.rows.push(row);
        }
    }
    if framing.lacks_prices {
        return (!table.rows.is_empty()).then(|| without_money(table));
    }
    let note = format!(
        "Net benefit is the health gained, valued at {}, less the extra cost.",
        framing.at_threshold()
    );
    (!table.rows.is_empty()).then(|| table.with_note(note))
}

/// Only the strategies and their health, for a plan that has no prices.
fn without_money(mut table: Table) -> Table {
    const KEPT: [usize; 2] = [0, 2];
    table.columns = KEPT.map(|place| table.columns[place].clone()).into();
    for row in &mut table.rows {
        *row = KEPT.map(|place| row[place].clone()).into();
    }
    table.with_note("Costs are left out until the plan has a price level.")
}

/// A sentence with a space before it, where there are draws.
fn ranges(draws: Option<&Draws>) -> String {
    let Some(draws) = draws else {
        return String::new();
    };
    let count = counted(format::count(draws.len()), "draw", "draws");
    let pooled = match draws.profiles.len() {
        0 => "",
        _ => " and natural histories",
    };
    format!(" Ranges hold 95% of {count}: runs with other plausible inputs{pooled}.")
}

fn effect_decimals(frontier: &Frontier, comparator: usize) -> usize {
    let gain = |point: &Point| (point.effect - frontier.points[comparator].effect).abs();
    let largest_gain = frontier.points.iter().map(gain).fold(0.0, f64::max);
    format::decimals_for(largest_gain, GAIN_DIGITS).clamp(LEAST_DECIMALS, MOST_DECIMALS)
}

/// What the table's cells are taken from.
struct Figures<'a> {
    framing: &'a Framing,
    frontier: &'a Frontier,
    sampled: Option<(&'a Results, Effect)>,
    draws: Option<&'a Draws>,
    effect_decimals: usize,
}

impl<'a> Figures<'a> {
    fn new(
        framing: &'a Framing,
        frontier: &'a Frontier,
        sampled: Option<(&'a Results, Effect)>,
        draws: Option<&'a Draws>,
    ) -> Self {
        Self {
            framing,
            frontier,
            sampled,
            draws,
            effect_decimals: effect_decimals(frontier, framing.comparator),
        }
    }

    fn name(&self, strategy: usize) -> Cell {
        let cell = self.framing.strategy_cell(strategy);
        let best = self.frontier.best(self.framing.threshold);
        if self.framing.if_priced(best) == Some(strategy) {
            cell.with_tone(Tone::Strong)
        } else {
            cell
        }
    }

    fn cost(&self, strategy: usize) -> Cell {
        let interval = self
            .draws
            .map(|draws| interval_95(draws.costs[strategy].clone()));
        self.money(self.frontier.points[strategy].cost, interval)
            .with_error(self.cost_error(strategy, None))
    }

    fn effect(&self, strategy: usize) -> Cell {
        let cell = Cell::fixed(self.frontier.points[strategy].effect, self.effect_decimals)
            .with_error(self.effect_error(strategy, None));
        let Some(draws) = self.draws else {
            return cell;
        };
        let [low, high] = interval_95(draws.effects[strategy].clone());
        // Enough to show the interval's width to two digits.
        let decimals = format::decimals_for(high - low, 2).clamp(1, self.effect_decimals);
        cell.with_interval(Some([low, high]), |end| format::fixed(end, decimals))
    }

    /// The extra cost, the gain, their ratio and the net benefit.
    fn against_comparator(&self, strategy: usize) -> [Cell; 4] {
        let comparator = self.framing.comparator;
        let increment = self.frontier.points[strategy].minus(self.frontier.points[comparator]);

        let interval = self.increment_interval(strategy, &|draw| draw.cost);
        let extra_cost = self
            .money(increment.cost, interval)
            .with_error(self.cost_error(strategy, Some(comparator)));

        let interval = self.increment_interval(strategy, &|draw| draw.effect);
        let gain = Cell::fixed(increment.effect, self.effect_decimals)
            .with_error(self.effect_error(strategy, Some(comparator)))
            .with_interval(interval, |end| format::fixed(end, self.effect_decimals));

        let ratio = trade_off_cell(self.framing, increment);

        let threshold = self.framing.threshold;
        let interval = self.increment_interval(strategy, &|draw| draw.net_benefit(threshold));
        let net_benefit = self.money(increment.net_benefit(threshold), interval);

        [extra_cost, gain, ratio, net_benefit]
    }

    /// The amount in full, and the ends of its interval to three significant digits.
    fn money(&self, amount: f64, interval: Option<[f64; 2]>) -> Cell {
        let show = |end| self.framing.compact_money(to_three_digits(end));
        let cell = self.framing.money_cell(amount);
        cell.with_interval(interval, show)
    }

    /// The 95% interval, over the draws, of some measure of the increment over the comparator.
    fn increment_interval(
        &self,
        strategy: usize,
        measure: &dyn Fn(Point) -> f64,
    ) -> Option<[f64; 2]> {
        let increments = self.draws?.increments(strategy, self.framing.comparator);
        Some(interval_95(increments.map(measure).collect()))
    }

    fn cost_error(&self, strategy: usize, against: Option<usize>) -> Option<f64> {
        let (results, _) = self.sampled?;
        results.standard_error(Outcome::Cost, strategy, against)
    }

    fn effect_error(&self, strategy: usize, against: Option<usize>) -> Option<f64> {
        let (results, effect) = self.sampled?;
        results.standard_error(effect.outcome(), strategy, against)
    }
}

fn to_three_digits(amount: f64) -> f64 {
    format!("{amount:.2e}").parse().unwrap_or(amount)
}
