//! Each published figure beside ours.

use indexmap::IndexSet;

use super::wording;
use crate::analysis::evidence::agreement::Grade;
use crate::analysis::evidence::comparison::Comparison;
use crate::analysis::evidence::replicate::Replication;
use crate::report::table::{Cell, Table};
use crate::report::{Block, format};
use crate::study::Study;
use crate::study::figures::{Published, Quantity};

/// One for each section of the study's published figures.
pub fn tables(replication: &Replication) -> Vec<Block> {
    let published = replication.study.published.iter();
    let sections: IndexSet<&String> = published.map(|figures| &figures.section).collect();
    sections
        .into_iter()
        .map(|section| table(replication, section).into())
        .collect()
}

fn table(replication: &Replication, section: &str) -> Table {
    let columns = [
        "Figure",
        "Strategy",
        "Published",
        "Polypath",
        "Difference",
        "Kind",
        "Agreement",
    ];
    let mut table = Table::new(section, columns);
    for comparison in &replication.comparisons {
        let published = &replication.study.published[comparison.block];
        if published.section != section {
            continue;
        }
        table
            .rows
            .push(row(&replication.study, published, comparison));
        if !published.note.is_empty() && !table.notes.contains(&published.note) {
            table.notes.push(published.note.clone());
        }
    }
    table
}

fn row(study: &Study, published: &Published, comparison: &Comparison) -> Vec<Cell> {
    let strategy = &comparison.strategy;
    let gap = comparison.ours - comparison.nearest();
    let mut ours = Cell::fixed(comparison.ours, wording::decimals(comparison));
    let mut difference = Cell::number(gap_in_words(comparison), gap);
    if published.measure.of == Quantity::CostPerQaly && !is_meaningful_ratio(comparison.ours) {
        ours = Cell::text("No ratio");
        difference.text.clear();
    }
    vec![
        Cell::text(&published.label),
        Cell::strategy(&study.describe(strategy), &strategy.to_string()),
        published_cell(comparison),
        ours,
        difference,
        Cell::text(wording::fit_label(comparison.fit)),
        wording::grade_cell(comparison.grade()),
    ]
}

/// A negative cost per QALY has no meaning.
fn is_meaningful_ratio(ratio: f64) -> bool {
    ratio.is_finite() && ratio >= 0.0
}

fn is_range(comparison: &Comparison) -> bool {
    comparison.published_low < comparison.published_high
}

fn published_cell(comparison: &Comparison) -> Cell {
    let text = wording::published(comparison);
    if is_range(comparison) {
        Cell::text(text)
    } else {
        Cell::number(text, comparison.published_low)
    }
}

/// As a percentage of the published figure, where that has a meaning.
fn gap_in_words(comparison: &Comparison) -> String {
    let nearest = comparison.nearest();
    let gap = comparison.ours - nearest;
    if is_range(comparison) && comparison.ours == nearest {
        "In range".to_string()
    } else if nearest == 0.0 || comparison.grade() == Grade::OppositeSign {
        format::signed(format::fixed(gap, wording::decimals(comparison)))
    } else {
        format::signed(format::percent(gap / nearest.abs(), 1))
    }
}
