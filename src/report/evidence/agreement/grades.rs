//! Every published figure counted by its grade, and the worst named.

use crate::analysis::evidence::agreement::{CLOSE, FAIR, Grade};
use crate::analysis::evidence::comparison::Comparison;
use crate::analysis::evidence::replicate::Replication;
use crate::report::evidence::{wording, yields};
use crate::report::table::{Cell, Table};
use crate::report::{Block, format};
use crate::study::Study;
use crate::study::figures::{Fit, Quantity};

/// A sentence on the grades, and a table of them if there is anything to grade.
pub fn summary(replication: &Replication) -> Vec<Block> {
    if replication.comparisons.is_empty() && replication.fit.is_some() {
        return Vec::new();
    }
    let mut blocks = vec![Block::Finding(sentence(replication))];
    if !replication.comparisons.is_empty() || !replication.registry.is_empty() {
        blocks.push(table(replication).into());
    }
    blocks
}

fn count_of(wanted: Grade, grades: &[Grade]) -> usize {
    grades.iter().filter(|&&grade| grade == wanted).count()
}

/// The grades of the published figures that are `wanted`.
fn grades(replication: &Replication, wanted: &dyn Fn(&Comparison) -> bool) -> Vec<Grade> {
    let comparisons = replication.comparisons.iter();
    let chosen = comparisons.filter(|comparison| wanted(comparison));
    chosen.map(Comparison::grade).collect()
}

fn sentence(replication: &Replication) -> String {
    let Some(worst) = worst(replication) else {
        return "This study has no published figures to compare with.".into();
    };
    let all = grades(replication, &|_| true);
    let counts = format!(
        "Of {} published figures, ours are close to {}, fair for {}, far from {}, and of the \
         opposite sign for {}.",
        all.len(),
        count_of(Grade::Close, &all),
        count_of(Grade::Fair, &all),
        count_of(Grade::Far, &all),
        count_of(Grade::OppositeSign, &all),
    );
    format!("{counts} {}", furthest(&replication.study, worst))
}

fn furthest(study: &Study, worst: &Comparison) -> String {
    let published = &study.published[worst.block];
    let [ours, theirs] = match published.measure.of {
        Quantity::Cost | Quantity::CostPerQaly => {
            [worst.ours, worst.nearest()].map(|amount| format::money(&study.currency, amount))
        }
        _ => [
            format::fixed(worst.ours, wording::decimals(worst)),
            wording::published(worst),
        ],
    };
    format!(
        "The furthest off is {ours} here, where {theirs} was published: “{}” for “{}”.",
        published.label,
        study.describe(&worst.strategy),
    )
}

/// The heading under which the furthest is listed, as a note.
fn where_to_find(replication: &Replication) -> Option<String> {
    let section = &replication.study.published[worst(replication)?.block].section;
    Some(format!("The furthest off is listed under “{section}”."))
}

fn worst(replication: &Replication) -> Option<&Comparison> {
    let comparisons = replication.comparisons.iter();
    comparisons.max_by(|first, second| first.relative_gap().total_cmp(&second.relative_gap()))
}

/// A row for each kind of figure, and a column for each grade.
fn table(replication: &Replication) -> Table {
    let mut table = Table::new("Agreement", ["Figures", "Number"]);
    table.columns.extend(Grade::ALL.map(wording::grade_label));

    add_row(&mut table, "All", &grades(replication, &|_| true));
    let published = &replication.study.published;
    let increments = grades(replication, &|comparison| {
        published[comparison.block].measure.is_increment()
    });
    add_row(&mut table, "Differences between strategies", &increments);
    for fit in [Fit::Fitted, Fit::InView, Fit::Predicted] {
        let of_kind = grades(replication, &|comparison| comparison.fit == fit);
        add_row(&mut table, wording::fit_label(fit), &of_kind);
    }
    add_registry_rows(&mut table, replication);
    let label = "Besides: real programmes' yield by round";
    add_row(&mut table, label, &yields::grades(replication));

    table.notes = notes(&replication.comparisons);
    table.notes.extend(where_to_find(replication));
    table
}

/// One for each registry series and each strategy that it is set beside.
fn add_registry_rows(table: &mut Table, replication: &Replication) {
    for (series, modelled) in replication.study.registry.iter().zip(&replication.registry) {
        let quantity = series.label.to_lowercase();
        for (strategy, rates) in series.strategies.iter().zip(modelled) {
            let mut by_band = Vec::new();
            for (&ours, &observed) in rates.iter().zip(&series.rates) {
                by_band.push(Grade::of(ours, observed));
            }
            let strategy = replication.study.describe(strategy);
            let label = format!("Besides: registry {quantity} by age, against “{strategy}”");
            add_row(table, &label, &by_band);
        }
    }
}

/// A kind that has no figures gets no row.
fn add_row(table: &mut Table, label: &str, grades: &[Grade]) {
    if grades.is_empty() {
        return;
    }
    let mut row = vec![Cell::text(label), Cell::fixed(grades.len() as f64, 0)];
    for grade in Grade::ALL {
        row.push(Cell::fixed(count_of(grade, grades) as f64, 0));
    }
    table.rows.push(row);
}

fn notes(comparisons: &[Comparison]) -> Vec<String> {
    let close = format::percent(CLOSE, 0);
    let fair = format::percent(FAIR, 0);
    let mut notes = vec![format!(
        "One scale serves every study. Close is within {close} of the published figure, fair \
         within {fair}, and far is beyond."
    )];
    let ranges = comparisons
        .iter()
        .filter(|comparison| comparison.published_low < comparison.published_high)
        .count();
    if ranges > 0 {
        notes.push(format!(
            "{ranges} of the figures are ranges, and the gap is taken to the nearer end. That is \
             an easier test than a single figure."
        ));
    }
    let kinds = "Inputs were chosen to match a fitted figure, so agreeing with it proves little. \
                 One in view was seen while the model was shaped, and is no blind prediction. \
                 A predicted one played no part.";
    notes.push(kinds.into());
    notes
}
