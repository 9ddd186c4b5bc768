//! How well a study agrees with its paper, in a few lines: every figure counted, and the worst named.

use crate::analysis::evidence::agreement::{CLOSE, FAIR, Grade};
use crate::analysis::evidence::comparison::Comparison;
use crate::analysis::evidence::conclusions::{Exception, Verdict};
use crate::analysis::evidence::replicate::Replication;
use crate::report::table::{Cell, Table, Tone};
use crate::report::{Block, format};
use crate::study::figures::{Fit, Quantity};
use crate::study::{Study, id_of};

/// How many departures from the paper are spelled out beside the results.
const DEPARTURES_NAMED: usize = 2;

pub fn grade_label(grade: Grade) -> String {
    format::capitalised(&id_of(&grade))
}

pub fn fit_label(fit: Fit) -> &'static str {
    match fit {
        Fit::Fitted => "Fitted",
        Fit::InView => "In view",
        Fit::Predicted => "Predicted",
    }
}

/// The published figure or range, as it was printed.
pub fn published(comparison: &Comparison) -> String {
    let low = format::brief(comparison.published_low, 7);
    let high = format::brief(comparison.published_high, 7);
    if low == high {
        low
    } else {
        format!("{low} to {high}")
    }
}

/// The decimals to show of our figure: those of the published one, and at least three digits.
pub fn decimals(comparison: &Comparison) -> usize {
    let high = comparison.published_high;
    let printed = format::brief(high, 7)
        .split_once('.')
        .map_or(0, |(_, decimals)| decimals.len());
    printed.max(format::decimals_for(high, 3)).min(4)
}

/// Whether the paper's conclusions are reproduced, and how its figures are graded.
pub fn summary(replication: &Replication) -> Vec<Block> {
    let mut blocks = conclusions(replication);
    blocks.push(Block::Finding(count(replication)));
    if !replication.comparisons.is_empty() || !replication.registry.is_empty() {
        blocks.push(grades(replication).into());
    }
    blocks
}

fn conclusions(replication: &Replication) -> Vec<Block> {
    let (study, verdicts) = (&replication.study, &replication.verdicts);
    let reproduced = verdicts
        .iter()
        .filter(|verdict| verdict.is_reproduced())
        .count();
    let finding = match reproduced {
        _ if verdicts.is_empty() => return Vec::new(),
        0 => "The paper's conclusions are not reproduced".to_string(),
        _ if reproduced == verdicts.len() => "The paper's conclusions are reproduced".into(),
        _ => "The paper's conclusions are reproduced only in part".into(),
    };
    let mut table = Table::new("The paper's conclusions", ["Conclusion", "Here", "Why"]);
    for (conclusion, verdict) in study.conclusions.iter().zip(verdicts) {
        let here = if verdict.is_reproduced() {
            Cell::text("Reproduced")
        } else {
            Cell::text("Not reproduced").with_tone(Tone::Warning)
        };
        table.rows.push(vec![
            Cell::text(&conclusion.text),
            here,
            Cell::text(reason(study, verdict)),
        ]);
    }
    vec![
        Block::Finding(format!(
            "{finding}: {reproduced} of {} hold here.",
            verdicts.len()
        )),
        table.into(),
    ]
}

/// What our results say against a conclusion, or the count that decides it.
pub fn reason(study: &Study, verdict: &Verdict) -> String {
    let exception = |Exception {
                         strategy,
                         against,
                         increment,
                     }: &Exception| {
        format!(
            "Against “{against}”, “{strategy}” {} {} and {} {} QALYs.",
            if increment.cost < 0.0 {
                "saves"
            } else {
                "costs"
            },
            format::money(&study.currency, increment.cost.abs()),
            if increment.effect < 0.0 {
                "loses"
            } else {
                "gains"
            },
            format::significant(increment.effect.abs(), 2),
        )
    };
    let sentences: Vec<String> = match verdict {
        Verdict::Exceptions(exceptions) => exceptions.iter().map(exception).collect(),
        Verdict::Inefficient(strategies) => strategies
            .iter()
            .map(|strategy| format!("“{strategy}” is neither efficient nor near-efficient."))
            .collect(),
        Verdict::StartAges {
            age,
            matching,
            efficient,
        } => {
            vec![format!("{matching} of {efficient} start at {age}.")]
        }
    };
    sentences.join(" ")
}

/// How many of `grades` have each grade, from best to worst.
fn tally(grades: &[Grade]) -> [usize; 4] {
    Grade::ALL.map(|grade| grades.iter().filter(|&&other| other == grade).count())
}

fn count(replication: &Replication) -> String {
    let all = &replication.comparisons;
    let Some(worst) = all
        .iter()
        .max_by(|a, b| a.relative_gap().total_cmp(&b.relative_gap()))
    else {
        return "This study has no published figures to compare with.".into();
    };
    let [close, fair, far, opposite] =
        tally(&all.iter().map(Comparison::grade).collect::<Vec<_>>());
    let block = &replication.study.published[worst.block];
    format!(
        "Of {} published figures, ours are close to {close}, fair for {fair}, far from {far}, and of the opposite sign \
         for {opposite}. The worst is “{}” for “{}”, under “{}”: {} here, against {}.",
        all.len(),
        block.label,
        worst.strategy,
        block.section,
        format::fixed(worst.ours, decimals(worst)),
        published(worst),
    )
}

fn grades(replication: &Replication) -> Table {
    let study = &replication.study;
    let columns = ["Figures".to_string(), "Number".into()]
        .into_iter()
        .chain(Grade::ALL.map(grade_label));
    let mut table = Table::new("Agreement", columns);
    let mut add = |label: &str, grades: Vec<Grade>| {
        if !grades.is_empty() {
            let counts = [grades.len()].into_iter().chain(tally(&grades));
            let cells = counts.map(|count| Cell::fixed(count as f64, 0));
            table
                .rows
                .push([Cell::text(label)].into_iter().chain(cells).collect());
        }
    };
    let graded = |wanted: &dyn Fn(&Comparison) -> bool| {
        replication
            .comparisons
            .iter()
            .filter(|comparison| wanted(comparison))
            .map(Comparison::grade)
            .collect()
    };
    add("All", graded(&|_| true));
    add(
        "Differences between strategies",
        graded(&|comparison| study.published[comparison.block].measure.is_increment()),
    );
    for fit in [Fit::Fitted, Fit::InView, Fit::Predicted] {
        add(fit_label(fit), graded(&|comparison| comparison.fit == fit));
    }
    for (series, modelled) in study.registry.iter().zip(&replication.registry) {
        for (strategy, rates) in series.strategies.iter().zip(modelled) {
            let grades = rates
                .iter()
                .zip(&series.rates)
                .map(|(&ours, &registry)| Grade::of(ours, registry));
            add(
                &format!(
                    "Besides: registry {} by age, against {strategy}",
                    series.label.to_lowercase()
                ),
                grades.collect(),
            );
        }
    }
    let [close, fair] = [CLOSE, FAIR].map(|share| format::percent(share, 0));
    table.notes.push(format!(
        "One scale serves every study. Close is within {close} of the published figure, fair within {fair}, and far is beyond."
    ));
    let ranges = replication
        .comparisons
        .iter()
        .filter(|comparison| comparison.published_low < comparison.published_high);
    let ranges = ranges.count();
    if ranges > 0 {
        table.notes.push(format!(
            "{ranges} of the figures are ranges, and the gap is taken to the nearer end. That is an easier test than a single figure."
        ));
    }
    table.with_note(
        "Inputs were chosen to match a fitted figure, so agreeing with it proves little. One in view was seen while \
         the model was shaped, and is no blind prediction. A predicted one played no part.",
    )
}

/// For the results table: where the cost or QALYs that a decision rests on are far from the paper's. `replication` is
/// that of the study's decisive part.
pub fn departures(replication: &Replication, threshold: f64) -> Option<Block> {
    let study = &replication.study;
    let measure = |comparison: &Comparison| &study.published[comparison.block].measure;
    let per_person =
        |comparison: &Comparison, value: f64| value / measure(comparison).per.unwrap_or(1.0);
    let in_money = |comparison: &Comparison| {
        let gap = per_person(comparison, comparison.ours - comparison.nearest()).abs();
        if measure(comparison).of == Quantity::Cost {
            gap
        } else {
            gap * threshold
        }
    };
    let mut far: Vec<&Comparison> = replication
        .comparisons
        .iter()
        .filter(|comparison| comparison.grade() > Grade::Fair)
        .collect();
    if far.is_empty() {
        return None;
    }
    far.sort_by(|a, b| in_money(b).total_cmp(&in_money(a)));
    let mut text = "With its own inputs, this study differs much from its paper.".to_string();
    for comparison in far.iter().take(DEPARTURES_NAMED) {
        let [ours, theirs] =
            [comparison.ours, comparison.nearest()].map(|value| per_person(comparison, value));
        let (what, [ours, theirs]) = match measure(comparison).of {
            Quantity::Cost => (
                "the extra cost is",
                [ours, theirs].map(|cost| format::money(&study.currency, cost)),
            ),
            Quantity::Qalys => (
                "the QALYs gained are",
                [ours, theirs].map(|gain| format::significant(gain, 2)),
            ),
            _ => (
                "the undiscounted QALYs gained are",
                [ours, theirs].map(|gain| format::significant(gain, 2)),
            ),
        };
        text += &format!(
            " For “{}” against “{}”, {what} {ours} here and {theirs} in the paper.",
            study.describe(&comparison.strategy),
            study.describe(&measure(comparison).against),
        );
    }
    if far.len() > DEPARTURES_NAMED {
        text += &format!(
            " The evidence has {} more like these.",
            far.len() - DEPARTURES_NAMED
        );
    }
    Some(Block::Caution(text))
}
