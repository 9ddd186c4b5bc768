//! Tests, staff, units and money in a programme's first years.

use crate::analysis::planning::capacity::{Capacity, Demand, StrategyDemand};
use crate::report::chart::{Axis, Chart, Look, Series, Ticks};
use crate::report::table::{Cell, Table};
use crate::report::{Block, format};
use crate::study::spec::TestKind;
use crate::study::{Strategy, Study};

pub fn charts(study: &Study, capacity: &Capacity) -> Vec<Block> {
    let years: Vec<f64> = (1..=capacity
        .demand
        .first()
        .map_or(0, |demand| demand.years.len()))
        .map(|year| year as f64)
        .collect();
    let chart = |title, y: Axis, value: fn(&Demand) -> f64| {
        let line = |StrategyDemand { strategy, years }: &StrategyDemand| Series {
            style: Look(
                study
                    .strategies
                    .iter()
                    .position(|known| known == strategy)
                    .unwrap_or(0),
            ),
            label: study.describe(strategy),
            values: years.iter().map(value).collect(),
        };
        Chart::lines(
            title,
            Axis::plain("Year of the programme"),
            y.including_zero(),
            &years,
            capacity.demand.iter().map(line).collect(),
        )
        .into()
    };
    vec![
        chart(
            "Colonoscopies",
            Axis::plain("Colonoscopies a year"),
            |year| year.colonoscopies,
        ),
        chart(
            "Budget",
            Axis::new(
                "Programme cost a year",
                Ticks::Money(study.currency.clone()),
            ),
            |year| year.programme_cost,
        ),
    ]
}

pub fn table(study: &Study, strategy: &Strategy, years: &[Demand]) -> Table {
    let workload = &study.workload;
    let mut table = Table::new(
        study.describe(strategy),
        ["Year".to_string()]
            .into_iter()
            .chain((1..=years.len()).map(|year| year.to_string())),
    );
    let mut add = |label: &str, value: &dyn Fn(&Demand) -> f64, show: &dyn Fn(f64) -> String| {
        if years.iter().any(|year| value(year) != 0.0) {
            table.rows.push(
                [Cell::text(label)]
                    .into_iter()
                    .chain(
                        years
                            .iter()
                            .map(|year| Cell::number(show(value(year)), value(year))),
                    )
                    .collect(),
            );
        }
    };
    let (whole, tenths, money) = (
        |value| format::fixed(value, 0),
        |value| format::fixed(value, 1),
        |value| format::compact(&study.currency, value),
    );
    for (index, test) in study
        .tests
        .values()
        .enumerate()
        .filter(|(_, test)| test.kind != TestKind::Colonoscopy)
    {
        add(&test.label, &|year| year.tests[index], &whole);
    }
    add("Colonoscopies", &|year| year.colonoscopies, &whole);
    add(
        "Nurse endoscopists, whole-time",
        &|year| year.nurses(workload),
        &tenths,
    );
    add(
        "Consultants, whole-time",
        &|year| year.consultants(workload),
        &tenths,
    );
    add("Endoscopy units", &|year| year.units(workload), &tenths);
    add("Programme cost", &|year| year.programme_cost, &money);
    add(
        "Net of the change in cancer care",
        &|year| year.net_cost,
        &money,
    );
    table
}

/// Who is counted, and any who are missing.
pub fn population(capacity: &Capacity) -> Vec<Block> {
    let population = &capacity.population;
    let entrants = if capacity.has_entrants {
        format!(
            " Each younger year of age is taken to be as large as that aged {}.",
            population.first_age
        )
    } else {
        String::new()
    };
    let mut blocks = vec![Block::Finding(format!(
        "{}: {} people. Source: {}.{entrants} Nobody has been screened before the first year, and costs are undiscounted.",
        population.label,
        format::fixed(population.people.iter().sum(), 0),
        population.source
    ))];
    blocks.extend(capacity.cautions.iter().cloned().map(Block::Caution));
    blocks
}
