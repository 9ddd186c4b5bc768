//! The JSON of `dsa`. Strategies are in the notation, and an input's values are in its own unit.

use serde::Serialize;

use crate::analysis::uncertainty::dsa::{OneWay, Switch, ThresholdSearch, TwoWay};
use crate::report::Framing;
use crate::report::uncertainty::sensitivity;
use crate::study::Study;

/// A one-way analysis. Each net benefit is that of `strategy` over `comparator`, per person.
#[derive(Serialize)]
pub struct OneWayJson {
    strategy: String,
    comparator: String,
    /// The willingness to pay for one unit of effect.
    threshold: f64,
    /// With every input at its present value.
    net_benefit: f64,
    /// The one that moves the net benefit most is first.
    parameters: Vec<SwingJson>,
}

/// One input, at the low and the high end of its range.
#[derive(Serialize)]
struct SwingJson {
    key: String,
    label: String,
    low: f64,
    high: f64,
    net_benefit_low: f64,
    net_benefit_high: f64,
    /// Of all the strategies, the one with the most net benefit at that end.
    best_low: String,
    best_high: String,
}

impl OneWayJson {
    /// For `strategy` against one other.
    pub fn new(
        framing: &Framing,
        study: &Study,
        analysis: &OneWay,
        [strategy, against]: [usize; 2],
    ) -> Self {
        let threshold = framing.threshold;
        let mut parameters = Vec::new();
        for swing in analysis.ranked(strategy, against, threshold) {
            let at_low = swing.low.increment(strategy, against);
            let at_high = swing.high.increment(strategy, against);
            parameters.push(SwingJson {
                key: study.key(swing.slot).to_string(),
                label: study.parameters[swing.slot].label.clone(),
                low: swing.low.value,
                high: swing.high.value,
                net_benefit_low: at_low.net_benefit(threshold),
                net_benefit_high: at_high.net_benefit(threshold),
                best_low: framing.names[swing.low.best(threshold)].clone(),
                best_high: framing.names[swing.high.best(threshold)].clone(),
            });
        }
        let base_increment = analysis.base[strategy].minus(analysis.base[against]);
        Self {
            strategy: framing.names[strategy].clone(),
            comparator: framing.names[against].clone(),
            threshold,
            net_benefit: base_increment.net_benefit(threshold),
            parameters,
        }
    }
}

/// A two-way analysis.
#[derive(Serialize)]
pub struct TwoWayJson {
    /// Of the two inputs.
    keys: [String; 2],
    cells: Vec<CellJson>,
}

#[derive(Serialize)]
struct CellJson {
    /// In the order of the keys.
    values: [f64; 2],
    /// The strategy with the most net benefit at those values.
    best: String,
}

impl TwoWayJson {
    /// At the framing's threshold.
    pub fn new(framing: &Framing, study: &Study, analysis: &TwoWay) -> Self {
        let slots = [analysis.across.slot, analysis.up.slot];
        let keys = slots.map(|slot| study.key(slot).to_string());
        let mut cells = Vec::new();
        for cell in &analysis.cells {
            cells.push(CellJson {
                values: [cell.across, cell.up],
                best: framing.names[cell.best(framing.threshold)].clone(),
            });
        }
        Self { keys, cells }
    }
}

/// The values of an input at which the best strategy changes.
#[derive(Serialize)]
pub struct ThresholdsJson {
    thresholds: Vec<SearchJson>,
}

#[derive(Serialize)]
struct SearchJson {
    key: String,
    /// What was searched, from low to high.
    range: [f64; 2],
    /// The best strategy at the input's present value.
    best: String,
    /// The first change going down from that value. Null if there is none.
    below: Option<SwitchJson>,
    /// The first change going up.
    above: Option<SwitchJson>,
    /// The same, in words.
    text: String,
}

#[derive(Serialize)]
struct SwitchJson {
    /// The input's last value before the change.
    value: f64,
    /// The strategy that takes over.
    then: String,
}

impl ThresholdsJson {
    /// A list of the one search.
    pub fn new(framing: &Framing, study: &Study, search: &ThresholdSearch) -> Self {
        let switch = |switch: Switch| SwitchJson {
            value: switch.value,
            then: framing.names[switch.then_best].clone(),
        };
        let thresholds = vec![SearchJson {
            key: study.key(search.slot).to_string(),
            range: search.range,
            best: framing.names[search.best].clone(),
            below: search.below.map(switch),
            above: search.above.map(switch),
            text: sensitivity::threshold(framing, study, search),
        }];
        Self { thresholds }
    }
}
