//! Randomised trials beside our replays of them, as forest plots.

use super::wording;
use crate::analysis::evidence::replicate::Replication;
use crate::analysis::evidence::trials::ReplayedRatio;
use crate::report::chart::{Axis, Chart, Emphasis, Mark, Swatch};
use crate::report::style::SeriesStyle;
use crate::report::table::{Cell, Table, Tone};
use crate::report::{Block, format};
use crate::study::figures::{Endpoint, Fit};

/// Where a row's marks lie within it, as a share of the way down. Its name goes above them.
const DEPTH: f64 = 0.7;
/// In CSS pixels.
const INTERVAL_WIDTH: f64 = 2.0;
const THEIRS: SeriesStyle = SeriesStyle::GREY;
const OURS_INSIDE: SeriesStyle = SeriesStyle::BLUE;
const OURS_OUTSIDE: SeriesStyle = SeriesStyle::RED;

/// How many of our ratios are inside the trials' intervals. None where the study has no trials.
pub fn finding(replication: &Replication) -> Option<Block> {
    let ratios = replication.trial_ratios();
    if ratios.is_empty() {
        return None;
    }
    let count = |wanted: fn(&&ReplayedRatio) -> bool| ratios.iter().filter(wanted).count();
    let inside = count(|ratio| ratio.is_inside());
    let hopeful = count(|ratio| ratio.ours < ratio.result.ratio);
    let all = ratios.len();
    Some(Block::Finding(format!(
        "Replaying the randomised trials gives {inside} of {all} ratios inside their 95% \
         intervals, and {} outside. The model shows more benefit than the trial did in {hopeful} \
         of the {all}.",
        all - inside,
    )))
}

/// A forest plot for deaths and one for cancers, and then how each trial was replayed.
pub fn plots(replication: &Replication) -> Vec<Block> {
    let mut blocks = Vec::new();
    for endpoint in [Endpoint::Mortality, Endpoint::Incidence] {
        let mut ratios = replication.trial_ratios();
        ratios.retain(|ratio| ratio.result.of == endpoint);
        if !ratios.is_empty() {
            blocks.push(forest_plot(endpoint, &ratios).into());
        }
    }
    let mut designs = Table::new("How each trial is replayed", ["Trial", "Design"]);
    for trial in replication.study.trials.iter() {
        let [youngest, oldest] = trial.ages;
        let design = format!("Ages {youngest} to {oldest}. {}", trial.note);
        designs
            .rows
            .push(vec![Cell::text(&trial.name), Cell::text(design)]);
    }
    if !designs.rows.is_empty() {
        blocks.push(designs.into());
    }
    blocks
}

fn forest_plot(endpoint: Endpoint, ratios: &[ReplayedRatio]) -> Chart {
    let events = match endpoint {
        Endpoint::Incidence => "Cancers",
        Endpoint::Mortality => "Cancer deaths",
    };
    let x = Axis::plain(format!("{events}, screening arm ÷ control arm"));
    let y = Axis::rows(ratios.iter().map(name).collect());
    let title = format!("{events}: the trials and the model");
    let mut chart = Chart::new(table(&title, ratios), x, y);
    chart.marks.push(Mark::vertical_guide([1.0, 0.0]));
    for (row, ratio) in ratios.iter().enumerate() {
        add_row(&mut chart, row as f64 + DEPTH, ratio);
    }
    chart.add_to_legend(Swatch::Line(THEIRS), "The trial, with its 95% interval");
    chart.add_to_legend(Swatch::Symbol(OURS_INSIDE), "The model, inside it");
    if !ratios.iter().all(ReplayedRatio::is_inside) {
        chart.add_to_legend(Swatch::Symbol(OURS_OUTSIDE), "The model, outside it");
    }
    chart
}

fn add_row(chart: &mut Chart, height: f64, ratio: &ReplayedRatio) {
    let ours = [ratio.ours, height];
    let style = if ratio.is_inside() {
        OURS_INSIDE
    } else {
        OURS_OUTSIDE
    };
    chart.marks.extend([
        Mark::Stroke {
            colour: THEIRS.colour(),
            width: INTERVAL_WIDTH,
            points: ratio.result.interval.map(|end| [end, height]).to_vec(),
        },
        Mark::Symbol(THEIRS, [ratio.result.ratio, height], Emphasis::Full),
        Mark::Symbol(style, ours, Emphasis::Full),
    ]);
    let figures = format!(
        "Trial {}\nModel {}",
        published(ratio),
        format::fixed(ratio.ours, 2)
    );
    chart.add_tooltip(ours, format!("{}\n{figures}", name(ratio)));
}

fn table(title: &str, ratios: &[ReplayedRatio]) -> Table {
    let columns = ["Trial", "Published", "Polypath", "Kind", "Interval"];
    let mut table = Table::new(title, columns);
    table
        .notes
        .push("A ratio of 0.8 means 20% fewer; 1 means no effect.".into());
    table.notes.extend(in_view_note(ratios));
    for ratio in ratios {
        let fit = Fit::unfitted(ratio.result.in_view);
        let verdict = if ratio.is_inside() {
            Cell::text("Inside")
        } else {
            Cell::text("Outside").with_tone(Tone::Warning)
        };
        table.rows.push(vec![
            Cell::text(name(ratio)),
            Cell::text(published(ratio)),
            Cell::fixed(ratio.ours, 3),
            Cell::text(wording::fit_label(fit)),
            verdict,
        ]);
        if !ratio.result.note.is_empty() {
            table
                .notes
                .push(format!("{}: {}", name(ratio), ratio.result.note));
        }
    }
    table
}

/// Names the trials whose ratios are no blind predictions. None if all are.
fn in_view_note(ratios: &[ReplayedRatio]) -> Option<String> {
    let in_view = ratios.iter().filter(|ratio| ratio.result.in_view);
    let mut names: Vec<&str> = in_view.map(|ratio| ratio.trial.name.as_str()).collect();
    names.dedup();
    let listed = names.join("; ");
    let note = format!("Seen before the model was final, and so no blind predictions: {listed}.");
    (!names.is_empty()).then_some(note)
}

fn name(ratio: &ReplayedRatio) -> String {
    let years = format::brief(ratio.result.years, 3);
    format!("{}, {years} years", ratio.trial.name)
}

fn published(ratio: &ReplayedRatio) -> String {
    let [low, high] = ratio.result.interval.map(|end| format::fixed(end, 2));
    format!("{} ({low} to {high})", format::fixed(ratio.result.ratio, 2))
}
