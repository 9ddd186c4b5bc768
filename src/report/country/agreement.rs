//! How near a fitted model is to its registry.

use super::chart;
use crate::analysis::country::modelled::{Agreement, SCREENING_AGES};
use crate::model;
use crate::report::table::{Cell, Table};
use crate::report::{Block, format};
use crate::study::Study;
use crate::study::figures::Endpoint;

/// How near the model is and any cautions, and then the charts.
pub fn report(plan: &Study, agreement: &Agreement) -> Vec<Block> {
    let mut blocks = vec![Block::Finding(finding(plan, agreement))];
    blocks.extend(model::plan_cautions(plan).into_iter().map(Block::Caution));
    blocks.extend(chart::charts(agreement).into_iter().map(Block::from));
    blocks.extend(gaps(agreement).map(Block::from));
    blocks
}

fn finding(plan: &Study, agreement: &Agreement) -> String {
    let fitted_to = &agreement.fitted_to;
    let mut text = match &fitted_to.programme {
        None => "Fitted with no screening.".to_string(),
        Some(programme) => {
            let strategy = plan.describe(&programme.strategy);
            match programme.since {
                Some(since) => {
                    format!(
                        "Fitted to {}, under “{strategy}” since {since}.",
                        fitted_to.year
                    )
                }
                None => format!("Fitted under “{strategy}”, taken to have always run."),
            }
        }
    };
    for endpoint in Endpoint::BOTH {
        let events = endpoint.events();
        if let Some(total) = agreement.total(0, endpoint) {
            let gap = gap(total.modelled / total.observed - 1.0);
            text += &format!(" The model's {events} are {gap} in all");
            if let Some((_, worst)) = agreement.worst_band(0, endpoint) {
                let [from, to] = SCREENING_AGES;
                let worst = (100.0 * worst.abs()).ceil();
                text += &format!(
                    ", and within {worst}% in every band from {from} to {}",
                    to - 1
                );
            }
            text += ".";
        }
        for observation in fitted_to.of(endpoint).filter(|each| each.standardised) {
            let whose = observation.sex.map(|sex| format!(" {}", sex.people()));
            text += &format!(
                " The model has {} {events} per 100,000{}, standardised, against {}.",
                format::fixed(agreement.rate(0, observation), 1),
                whose.unwrap_or_default(),
                format::fixed(observation.rate, 1),
            );
        }
    }
    text
}

fn gap(share: f64) -> String {
    let side = if share < 0.0 { "below" } else { "above" };
    format!("{} {side} the registry's", format::percent(share.abs(), 1))
}

/// None where nothing was observed by age.
fn gaps(agreement: &Agreement) -> Option<Table> {
    let mut table = Table::new(
        "Model less registry, by natural history",
        ["Natural history"],
    );
    let by_age = |endpoint: &Endpoint| agreement.total(0, *endpoint).is_some();
    let endpoints: Vec<Endpoint> = Endpoint::BOTH.into_iter().filter(by_age).collect();
    for endpoint in &endpoints {
        let events = format::capitalised(endpoint.events());
        table.columns.extend([
            format!("{events}, all ages"),
            format!("{events}, worst band"),
        ]);
    }
    let cell = |share: f64| Cell::number(format::signed(format::percent(share, 1)), share);
    for (place, each) in agreement.profiles.iter().enumerate() {
        let mut row = vec![Cell::text(&each.profile.label)];
        for &endpoint in &endpoints {
            let total = agreement.total(place, endpoint)?;
            row.push(cell(total.modelled / total.observed - 1.0));
            let worst = agreement.worst_band(place, endpoint);
            row.push(worst.map_or_else(Cell::blank, |(_, share)| cell(share)));
        }
        table.rows.push(row);
    }
    let [from, to] = SCREENING_AGES;
    let note = format!(
        "Fitted, not predicted. The worst band is among ages {from} to {}.",
        to - 1
    );
    (!endpoints.is_empty()).then(|| table.with_note(note))
}
