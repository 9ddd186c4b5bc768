//! Outcomes broken down by age, by stage and by kind of cost.

use std::ops::Range;

use crate::analysis::decision::compare::Results;
use crate::error::Result;
use crate::model::ledger::{Ledger, Tally};
use crate::model::{self, CostCategory, transition};
use crate::report::chart::{Axis, BarPart, Chart, Series};
use crate::report::decision::costs::discounted_cost;
use crate::report::style::{Colour, SeriesStyle};
use crate::report::table::Cell;
use crate::report::{Block, Framing, format};

/// The width of an age band.
const BAND_YEARS: usize = 5;
/// Rates are for this many person-years.
const PERSON_YEARS: f64 = 1e5;
const EXCESS_DEATHS: &str = "This study gives patients' deaths from all causes. Only those beyond \
                             the life table's count here, so the rate can fall in old age.";

/// A kind of event whose rate is charted by age.
struct Rate {
    title: &'static str,
    axis_label: &'static str,
    is_event: fn(Tally) -> bool,
}

const INCIDENCE: Rate = Rate {
    title: "Incidence by age",
    axis_label: "Cases per 100,000 a year",
    is_event: Tally::is_case,
};

const MORTALITY: Rate = Rate {
    title: "Mortality by age",
    axis_label: "Deaths per 100,000 a year",
    is_event: Tally::is_death,
};

/// Incidence and mortality by age, stage at diagnosis, and where the money goes.
pub fn charts(framing: &Framing, results: &Results) -> Result<Vec<Block>> {
    let mut mortality = rate_by_age(framing, results, &MORTALITY)?;
    if transition::counts_excess_deaths(&results.study) {
        mortality = mortality.with_note(EXCESS_DEATHS);
    }
    Ok(vec![
        rate_by_age(framing, results, &INCIDENCE)?.into(),
        mortality.into(),
        stage_at_diagnosis(framing, results).into(),
        cost_by_category(framing, results)?.into(),
    ])
}

fn rate_by_age(framing: &Framing, results: &Results, rate: &Rate) -> Result<Chart> {
    let bands = age_bands(model::ages(&results.study)?);
    let mut lines = Vec::new();
    for (strategy, ledger) in results.ledgers.iter().enumerate() {
        lines.push(Series {
            style: SeriesStyle(strategy),
            label: framing.labels[strategy].clone(),
            values: bands.iter().map(|band| rate.within(ledger, band)).collect(),
        });
    }
    let middle = |band: &Range<usize>| (band.start + band.end) as f64 / 2.0;
    let middles: Vec<f64> = bands.iter().map(middle).collect();
    let x = Axis::plain("Age");
    let y = Axis::plain(rate.axis_label).including_zero();
    Ok(Chart::lines(rate.title, x, y, &middles, lines).with_note("In five-year bands."))
}

/// The last may be shorter than the others.
fn age_bands(ages: Range<usize>) -> Vec<Range<usize>> {
    let end = ages.end;
    ages.step_by(BAND_YEARS)
        .map(|from| from..end.min(from + BAND_YEARS))
        .collect()
}

impl Rate {
    /// Per 100,000 person-years. Zero where nobody is alive.
    fn within(&self, ledger: &Ledger, ages: &Range<usize>) -> f64 {
        let events = ledger.count_at(ages, self.is_event);
        let years_lived = ledger.count_at(ages, |tally| tally == Tally::Alive);
        PERSON_YEARS * events / years_lived.max(f64::MIN_POSITIVE)
    }
}

fn stage_at_diagnosis(framing: &Framing, results: &Results) -> Chart {
    let stages = &results.study.model.stages;
    let mut parts = Vec::new();
    for (stage, name) in stages.iter().enumerate() {
        let share = |ledger| share_at_stage(ledger, stage);
        parts.push(BarPart {
            colour: Colour::shade(stage, stages.len()),
            label: format!("Stage {name}"),
            values: results.ledgers.iter().map(share).collect(),
        });
    }
    let x = Axis::shares("Share of cancers");
    Chart::stacked("Stage at diagnosis", x, &strategy_cells(framing), &parts)
}

/// Of all diagnosed cancers. Zero where there are none.
fn share_at_stage(ledger: &Ledger, stage: usize) -> f64 {
    let is_at_stage = |tally| matches!(tally, Tally::Case(_, at) if usize::from(at) == stage);
    ledger.count(is_at_stage) / ledger.count(Tally::is_case).max(f64::MIN_POSITIVE)
}

fn cost_by_category(framing: &Framing, results: &Results) -> Result<Chart> {
    let weights = model::weights(&results.study)?;
    let mut parts = Vec::new();
    for (place, category) in CostCategory::ALL.into_iter().enumerate() {
        let cost = |ledger| discounted_cost(&weights, ledger, category);
        let costs: Vec<f64> = results.ledgers.iter().map(cost).collect();
        if costs.iter().all(|&cost| cost == 0.0) {
            continue;
        }
        // The first style is grey, and is left for the last category.
        let style = SeriesStyle((place + 1) % CostCategory::ALL.len());
        parts.push(BarPart {
            colour: style.colour(),
            label: format::capitalised(category.id()),
            values: costs,
        });
    }
    let x = framing.money_axis("Discounted cost per person");
    let chart = Chart::stacked("Where the money goes", x, &strategy_cells(framing), &parts);
    Ok(chart.with_note("The parts of each bar are in the order of the legend."))
}

fn strategy_cells(framing: &Framing) -> Vec<Cell> {
    let cell = |strategy| framing.strategy_cell(strategy);
    framing.strategies().map(cell).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::decision::compare::{Sampling, compare};
    use crate::analysis::job::{Inline, block_on};
    use crate::model::Effect;
    use crate::testing::study;

    #[test]
    fn excess_deaths_are_explained_only_where_they_are_what_is_counted() {
        let is_explained = |id| {
            let study = study(id, &[]);
            let sampling = Sampling::new(&study, None, None, 1).unwrap();
            let results = block_on(compare(&Inline, &study, sampling)).unwrap();
            let blocks = charts(&Framing::new(&study, Effect::Qalys, 0), &results).unwrap();
            format!("{:?}", blocks[1]).contains("deaths from all causes")
        };
        assert_eq!(["norway", "japan"].map(is_explained), [true, false]);
    }
}
