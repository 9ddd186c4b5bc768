//! Tests, staff, units and money in a programme's first years.

use crate::analysis::planning::capacity::{Capacity, Demand, StrategyDemand};
use crate::report::chart::{Axis, Chart, Series, Ticks};
use crate::report::style::SeriesStyle;
use crate::report::table::{Cell, Table};
use crate::report::{Block, format};
use crate::study::spec::TestKind;
use crate::study::{Strategy, Study};

/// Who is counted, and any who are missing.
pub fn population(capacity: &Capacity) -> Vec<Block> {
    let population = &capacity.population;
    let mut text = format!(
        "{}: {} people. Source: {}.",
        population.label,
        format::fixed(population.people.iter().sum(), 0),
        population.source
    );
    if capacity.has_entrants {
        let age = population.first_age;
        text += &format!(" Each younger year of age is taken to be as large as that aged {age}.");
    }
    text += " Nobody has been screened before the first year, and costs are undiscounted.";

    let mut blocks = vec![Block::Finding(text)];
    blocks.extend(capacity.cautions.iter().cloned().map(Block::Caution));
    blocks
}

/// Each strategy's colonoscopies and undiscounted cost in each year, for the whole population.
pub fn charts(study: &Study, capacity: &Capacity) -> Vec<Block> {
    let y = Axis::plain("Colonoscopies a year");
    let colonoscopies = by_year(study, capacity, "Colonoscopies", y, |year| {
        year.colonoscopies
    });
    let money = Ticks::Money(study.currency.clone());
    let y = Axis::new("Programme cost a year", money);
    let budget = by_year(study, capacity, "Budget", y, |year| year.programme_cost);
    vec![colonoscopies.into(), budget.into()]
}

fn by_year(
    study: &Study,
    capacity: &Capacity,
    title: &str,
    y: Axis,
    figure: fn(&Demand) -> f64,
) -> Chart {
    let mut lines = Vec::new();
    for StrategyDemand { strategy, years } in &capacity.demand {
        lines.push(Series {
            style: SeriesStyle::of_strategy(study, strategy),
            label: study.describe(strategy),
            values: years.iter().map(figure).collect(),
        });
    }
    let last_year = lines.first().map_or(0, |line| line.values.len());
    let years: Vec<f64> = (1..=last_year).map(|year| year as f64).collect();
    let x = Axis::plain("Year of the programme");
    Chart::lines(title, x, y.including_zero(), &years, lines)
}

/// All that one strategy takes, with a column for each year. What it never needs is left out.
pub fn table(study: &Study, strategy: &Strategy, years: &[Demand]) -> Table {
    let mut table = Table::new(study.describe(strategy), ["Year"]);
    for year in 1..=years.len() {
        table.columns.push(year.to_string());
    }
    let mut add_row = |label: &str, cell: &dyn Fn(f64) -> Cell, figure: &dyn Fn(&Demand) -> f64| {
        if years.iter().any(|year| figure(year) != 0.0) {
            let mut row = vec![Cell::text(label)];
            row.extend(years.iter().map(figure).map(cell));
            table.rows.push(row);
        }
    };
    let whole = &|count| Cell::fixed(count, 0);
    let tenths = &|count| Cell::fixed(count, 1);
    let money = &|amount| Cell::number(format::compact(&study.currency, amount), amount);
    let nurses = &|year: &Demand| year.nurses(&study.workload);
    let consultants = &|year: &Demand| year.consultants(&study.workload);
    let units = &|year: &Demand| year.units(&study.workload);
    let net_cost = &|year: &Demand| year.net_cost;

    for (place, test) in study.tests.values().enumerate() {
        if test.kind != TestKind::Colonoscopy {
            add_row(&test.label, whole, &|year| year.tests[place]);
        }
    }
    add_row("Colonoscopies", whole, &|year| year.colonoscopies);
    add_row("Nurse endoscopists, whole-time", tenths, nurses);
    add_row("Consultants, whole-time", tenths, consultants);
    add_row("Endoscopy units", tenths, units);
    add_row("Programme cost", money, &|year| year.programme_cost);
    add_row("Net of the change in cancer care", money, net_cost);
    table
}
