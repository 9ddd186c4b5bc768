//! Each published figure beside ours.

pub mod agreement;
mod conclusions;
mod wording;

use indexmap::IndexSet;

use crate::analysis::evidence::agreement::Grade;
use crate::analysis::evidence::comparison::Comparison;
use crate::analysis::evidence::replicate::Replication;
use crate::report::chart::{Axis, Chart, Emphasis, Key, Look, Mark, Series};
use crate::report::table::{Cell, Table, Tone};
use crate::report::{Block, format};
use crate::study::figures::Quantity;

/// The summary, then every figure.
pub fn report(replication: &Replication) -> Vec<Block> {
    let mut blocks = conclusions::summary(replication);
    blocks.extend(agreement::summary(replication));
    let sections: IndexSet<&String> = replication
        .study
        .published
        .iter()
        .map(|block| &block.section)
        .collect();
    blocks.extend(
        sections
            .into_iter()
            .map(|section| table(replication, section).into()),
    );
    blocks.extend(registry_charts(replication));
    blocks
}

fn table(replication: &Replication, section: &str) -> Table {
    let blocks = &replication.study.published;
    let mut table = Table::new(
        section,
        [
            "Figure",
            "Strategy",
            "Published",
            "Polypath",
            "Difference",
            "Kind",
            "Agreement",
        ],
    );
    let mut notes = IndexSet::new();
    for comparison in &replication.comparisons {
        let block = &blocks[comparison.block];
        if block.section == section {
            table.rows.push(row(replication, comparison));
            notes.insert(block.note.clone());
        }
    }
    table.notes = notes.into_iter().filter(|note| !note.is_empty()).collect();
    table
}

fn row(replication: &Replication, comparison: &Comparison) -> Vec<Cell> {
    let block = &replication.study.published[comparison.block];
    let low = comparison.published_low;
    let high = comparison.published_high;
    let (ours, nearest, grade) = (comparison.ours, comparison.nearest(), comparison.grade());
    let decimals = wording::decimals(comparison);
    // A negative cost per QALY has no meaning.
    let has_no_ratio =
        block.measure.of == Quantity::CostPerQaly && !(ours.is_finite() && ours >= 0.0);
    let difference = if has_no_ratio {
        String::new()
    } else if low < high && ours == nearest {
        "In range".to_string()
    } else if nearest == 0.0 || grade == Grade::OppositeSign {
        format::signed(format::fixed(ours - nearest, decimals))
    } else {
        format::signed(format::percent((ours - nearest) / nearest.abs(), 1))
    };
    let published = wording::published(comparison);
    vec![
        Cell::text(&block.label),
        Cell::text(&comparison.strategy),
        if low < high {
            Cell::text(published)
        } else {
            Cell::number(published, low)
        },
        if has_no_ratio {
            Cell::text("No ratio")
        } else {
            Cell::fixed(ours, decimals)
        },
        Cell::number(difference, ours - nearest),
        Cell::text(wording::fit_label(comparison.fit)),
        Cell::text(wording::grade_label(grade)).with_tone(if grade > Grade::Fair {
            Tone::Warning
        } else {
            Tone::Plain
        }),
    ]
}

fn registry_charts(replication: &Replication) -> Vec<Block> {
    let study = &replication.study;
    let chart = |(series, modelled): (&crate::study::figures::Registry, &Vec<Vec<f64>>)| {
        let ages: Vec<f64> = (0..series.rates.len())
            .map(|band| f64::from(series.first_age) + 5.0 * band as f64 + 2.5)
            .collect();
        let line = |(strategy, values): (&crate::study::Strategy, &Vec<f64>)| Series {
            style: Look(
                study
                    .strategies
                    .iter()
                    .position(|known| known == strategy)
                    .unwrap_or(0),
            ),
            label: format!("Model: {}", study.describe(strategy)),
            values: values.clone(),
        };
        let registry = Series {
            style: Look(7),
            label: "Registry".into(),
            values: series.rates.clone(),
        };
        let lines = series
            .strategies
            .iter()
            .zip(modelled)
            .map(line)
            .chain([registry])
            .collect();
        let mut chart = Chart::lines(
            &format!("{} against the registry", series.label),
            Axis::plain("Age"),
            Axis::plain("Per 100,000 a year").including_zero(),
            &ages,
            lines,
        );
        // Observations are points, not a line.
        chart.marks.pop();
        chart.marks.extend(
            ages.iter()
                .zip(&series.rates)
                .map(|(&age, &rate)| Mark::Symbol(Look(7), [age, rate], Emphasis::Hollow)),
        );
        chart
            .legend
            .last_mut()
            .into_iter()
            .for_each(|(key, _)| *key = Key::Symbol(Look(7)));
        chart
            .with_note(format!("Predicted. {}.", series.source))
            .into()
    };
    study
        .registry
        .iter()
        .zip(&replication.registry)
        .map(chart)
        .collect()
}
