//! The tornado diagram of a one-way analysis.

use crate::analysis::uncertainty::dsa::{OneWay, Swing};
use crate::report::chart::{Axis, Chart, Mark, Swatch};
use crate::report::decision::trade_off_cell;
use crate::report::style::Colour;
use crate::report::table::{Cell, Table};
use crate::report::{Framing, inputs};
use crate::study::Study;

/// The chart shows this many inputs at most. Its table has them all.
const MOST_BARS: usize = 12;
const LOW_COLOUR: Colour = Colour::ORANGE;
const HIGH_COLOUR: Colour = Colour::BLUE;

/// How far each input moves one strategy's net benefit over another's, per person. The input that
/// moves it most is first.
pub fn tornado(
    framing: &Framing,
    study: &Study,
    analysis: &OneWay,
    [strategy, against]: [usize; 2],
) -> Chart {
    let base_increment = analysis.base[strategy].minus(analysis.base[against]);
    let tornado = Tornado {
        framing,
        study,
        strategy,
        against,
        base_benefit: base_increment.net_benefit(framing.threshold),
    };
    let ranked = analysis.ranked(strategy, against, framing.threshold);
    let widest = &ranked[..ranked.len().min(MOST_BARS)];

    let x = framing.money_axis(&framing.net_benefit_over(against));
    let y = Axis::rows(widest.iter().map(|swing| tornado.row_name(swing)).collect());
    let mut chart = Chart::new(tornado.table(&ranked), x, y);
    for (row, swing) in widest.iter().enumerate() {
        tornado.add_bars(&mut chart, row, swing);
    }
    chart.marks.push(Mark::vertical_guide([0.0, 0.0]));
    chart.add_to_legend(Swatch::Patch(LOW_COLOUR), "Input at its low end");
    chart.add_to_legend(Swatch::Patch(HIGH_COLOUR), "At its high end");
    chart.with_note(format!(
        "“{}” against “{}”, at {}: {} a person in the base case. Where a bar passes zero, the \
         other is the better choice.",
        framing.labels[strategy],
        framing.labels[against],
        framing.at_threshold(),
        framing.money(tornado.base_benefit)
    ))
}

struct Tornado<'a> {
    framing: &'a Framing,
    study: &'a Study,
    strategy: usize,
    against: usize,
    /// The incremental net benefit with every input at its present value, where the bars begin.
    base_benefit: f64,
}

impl Tornado<'_> {
    fn label(&self, swing: &Swing) -> &str {
        &self.study.parameters[swing.slot].label
    }

    fn row_name(&self, swing: &Swing) -> String {
        let low = inputs::shown(self.study, swing.slot, swing.low.value);
        let high = inputs::shown(self.study, swing.slot, swing.high.value);
        format!("{} ({low} to {high})", self.label(swing))
    }

    /// One for each end of the input's range.
    fn add_bars(&self, chart: &mut Chart, row: usize, swing: &Swing) {
        for (end, colour) in swing.ends().into_iter().zip([LOW_COLOUR, HIGH_COLOUR]) {
            let increment = end.increment(self.strategy, self.against);
            let benefit = increment.net_benefit(self.framing.threshold);
            let tooltip = format!(
                "{} at {}\nNet benefit {}",
                self.label(swing),
                inputs::shown(self.study, swing.slot, end.value),
                self.framing.money(benefit)
            );
            let key = self.study.key(swing.slot).to_string();
            let ends = [self.base_benefit, benefit];
            chart.add_bar(colour, row, ends, tooltip, Some(key));
        }
    }

    fn table(&self, swings: &[&Swing]) -> Table {
        let unit = self.framing.unit.singular;
        let columns = [
            "Input",
            "Low",
            "High",
            "Net benefit, low",
            "Net benefit, high",
            &format!("Cost per {unit}, low"),
            &format!("Cost per {unit}, high"),
            "Best, low",
            "Best, high",
        ];
        let mut table = Table::new("One-way analysis", columns);
        for swing in swings {
            table.rows.push(self.table_row(swing));
        }
        table
    }

    fn table_row(&self, swing: &Swing) -> Vec<Cell> {
        let framing = self.framing;
        let threshold = framing.threshold;
        let input_cell = |value| Cell::number(inputs::shown(self.study, swing.slot, value), value);
        let at_low = swing.low.increment(self.strategy, self.against);
        let at_high = swing.high.increment(self.strategy, self.against);
        vec![
            Cell::text(self.label(swing)),
            input_cell(swing.low.value),
            input_cell(swing.high.value),
            framing.money_cell(at_low.net_benefit(threshold)),
            framing.money_cell(at_high.net_benefit(threshold)),
            trade_off_cell(framing, at_low),
            trade_off_cell(framing, at_high),
            framing.strategy_cell(swing.low.best(threshold)),
            framing.strategy_cell(swing.high.best(threshold)),
        ]
    }
}
