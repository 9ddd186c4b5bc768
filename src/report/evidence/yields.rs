//! What real programmes found in each round, beside what the model finds.

use super::wording;
use crate::analysis::evidence::agreement::{FAIR, Grade};
use crate::analysis::evidence::replicate::Replication;
use crate::analysis::evidence::yields::ReplayedYield;
use crate::report::table::{Cell, Table};
use crate::report::{Block, format};
use crate::study::figures::{Fit, Found, Yield};

/// How many of our yields are far from the real ones. None where the study quotes no programme.
pub fn finding(replication: &Replication) -> Option<Block> {
    let grades = grades(replication);
    let far = grades.iter().filter(|&&grade| grade > Grade::Fair).count();
    let sentence = format!(
        "Of {} figures on what real programmes found in each round, ours are more than {} off for \
         {far}.",
        grades.len(),
        format::percent(FAIR, 0),
    );
    (!grades.is_empty()).then_some(Block::Finding(sentence))
}

/// None where the study quotes no programme.
pub fn table(replication: &Replication) -> Option<Block> {
    let columns = [
        "Programme",
        "Figure",
        "Published",
        "Polypath",
        "Kind",
        "Agreement",
    ];
    let mut table = Table::new("Real programmes: yield by round", columns);
    for replayed in replication.programme_yields() {
        let ReplayedYield {
            programme,
            observed,
            ours,
        } = replayed;
        table.rows.push(vec![
            Cell::text(&programme.name),
            Cell::text(label(observed)),
            Cell::number(format::brief(observed.value, 3), observed.value),
            Cell::significant(ours, 3),
            Cell::text(wording::fit_label(Fit::unfitted(programme.in_view))),
            wording::grade_cell(replayed.grade()),
        ]);
    }
    for programme in replication.study.programmes.iter() {
        table
            .notes
            .push(format!("{}: {}", programme.name, programme.note));
    }
    (!table.rows.is_empty()).then(|| table.into())
}

/// Of every yield of every programme.
pub fn grades(replication: &Replication) -> Vec<Grade> {
    let yields = replication.programme_yields();
    yields.iter().map(ReplayedYield::grade).collect()
}

/// "Cancers per 1,000 tested, round 2".
pub fn label(observed: &Yield) -> String {
    let found = match observed.of {
        Found::Positives => "Positives",
        Found::Adenomas => "Adenomas",
        Found::AdvancedAdenomas => "Advanced adenomas",
        Found::Cancers => "Cancers",
        Found::AdvancedNeoplasia => "Advanced neoplasia",
    };
    let numbers: Vec<String> = observed.rounds.iter().map(usize::to_string).collect();
    let rounds = match &numbers[..] {
        [only] => format!("round {only}"),
        several => format!("rounds {}", several.join("+")),
    };
    if observed.against_first {
        format!("{found}, {rounds} ÷ round 1")
    } else {
        format!("{found} per 1,000 tested, {rounds}")
    }
}
