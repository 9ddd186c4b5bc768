//! Each published figure beside ours.

use indexmap::IndexSet;

use super::chart::{Axis, Chart, Emphasis, Key, Look, Mark, Series};
use super::table::{Cell, Table, Tone};
use super::{Block, format};
use crate::analysis::replicate::{Comparison, Replication};
use crate::study::figures::Fit;
use crate::study::id_of;

pub fn summary(replication: &Replication) -> String {
    let all = &replication.comparisons;
    let with_goal = all.iter().filter(|comparison| comparison.meets_goal.is_some()).count();
    let met = all.iter().filter(|comparison| comparison.meets_goal == Some(true)).count();
    let fitted = all.iter().filter(|comparison| comparison.fit == Fit::Fitted).count();
    format!(
        "Of {} published figures, {fitted} were fitted and {} are predictions. {with_goal} have a goal for agreement: {met} meet it, and {} miss.",
        all.len(),
        all.len() - fitted,
        with_goal - met
    )
}

/// One for each section of the study's published figures.
pub fn tables(replication: &Replication) -> Vec<Table> {
    let blocks = &replication.study.published;
    let sections: IndexSet<&String> = blocks.iter().map(|block| &block.section).collect();
    let table = |section: &String| {
        let comparisons =
            replication.comparisons.iter().filter(|comparison| blocks[comparison.block].section == *section);
        let mut table = Table::new(
            section,
            ["Figure", "Strategy", "Published", "Polypath", "Difference", "Kind", "Goal"],
        );
        table.rows = comparisons.clone().map(|comparison| row(replication, comparison)).collect();
        let goals: Vec<bool> = comparisons.filter_map(|comparison| comparison.meets_goal).collect();
        if goals.len() > 20 {
            let met = goals.iter().filter(|&&met| met).count();
            table.notes.push(format!(
                "{met} of {} ({}) meet the goal.",
                goals.len(),
                format::percent(met as f64 / goals.len() as f64, 0)
            ));
        }
        let notes: IndexSet<&String> = blocks
            .iter()
            .filter(|block| block.section == *section && !block.note.is_empty())
            .map(|block| &block.note)
            .collect();
        table.notes.extend(notes.into_iter().cloned());
        table
    };
    sections.into_iter().map(table).collect()
}

fn row(replication: &Replication, comparison: &Comparison) -> Vec<Cell> {
    let block = &replication.study.published[comparison.block];
    let ([low, high], ours, nearest) = (comparison.published, comparison.ours, comparison.nearest());
    let written = |value: f64| format::brief(value, 7);
    let decimals = |text: String| text.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    let decimals = decimals(written(high)).max(format::decimals_for(high, 3)).min(4);
    let (absolute, relative) = (
        format::signed(format::fixed(ours - nearest, decimals)),
        format::signed(format::percent((ours - nearest) / nearest.abs(), 1)),
    );
    let difference = match block.margin {
        _ if low < high && ours == nearest => "In range".to_string(),
        Some(_) if block.within.is_none() => absolute,
        _ if nearest == 0.0 || ours * nearest < 0.0 => absolute,
        _ => relative,
    };
    let allowed = [
        block.within.map(|share| format::brief(100.0 * share, 3) + "%"),
        block.margin.filter(|&margin| margin > 0.0).map(written),
    ];
    let allowed: Vec<String> = allowed.into_iter().flatten().collect();
    let allowed = if allowed.is_empty() { String::new() } else { format!(" (±{})", allowed.join(" or ")) };
    vec![
        Cell::text(&block.label),
        Cell::text(&comparison.strategy),
        if low < high {
            Cell::text(format!("{} to {}", written(low), written(high)))
        } else {
            Cell::number(written(low), low)
        },
        Cell::fixed(ours, decimals),
        Cell::number(difference, ours - nearest),
        Cell::text(format::capitalised(&id_of(&comparison.fit))),
        match comparison.meets_goal {
            Some(true) => Cell::text(format!("Met{allowed}")),
            Some(false) => Cell::text(format!("Missed{allowed}")).with_tone(Tone::Warning),
            None => Cell::blank(),
        },
    ]
}

pub fn registry_charts(replication: &Replication) -> Vec<Block> {
    let study = &replication.study;
    let chart = |(series, modelled): (&crate::study::figures::Registry, &Vec<Vec<f64>>)| {
        let ages: Vec<f64> = (0..series.rates.len())
            .map(|band| f64::from(series.first_age) + 5.0 * band as f64 + 2.5)
            .collect();
        let line = |(strategy, values): (&crate::study::Strategy, &Vec<f64>)| Series {
            look: Look(study.strategies.iter().position(|known| known == strategy).unwrap_or(0)),
            label: format!("Model: {}", study.describe(strategy)),
            values: values.clone(),
        };
        let registry = Series { look: Look(7), label: "Registry".into(), values: series.rates.clone() };
        let lines = series.strategies.iter().zip(modelled).map(line).chain([registry]).collect();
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
        chart.legend.last_mut().into_iter().for_each(|(key, _)| *key = Key::Symbol(Look(7)));
        chart.with_note(format!("Predicted. {}.", series.source)).into()
    };
    study.registry.iter().zip(&replication.registry).map(chart).collect()
}
