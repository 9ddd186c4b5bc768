//! Whether the paper's conclusions hold here.

use crate::analysis::evidence::conclusions::{Exception, Verdict};
use crate::analysis::evidence::replicate::Replication;
use crate::report::table::{Cell, Table, Tone};
use crate::report::{Block, format};
use crate::study::{Strategy, Study};

/// How many hold, and a table of them. Nothing where the study states none.
pub fn summary(replication: &Replication) -> Vec<Block> {
    if replication.verdicts.is_empty() {
        return Vec::new();
    }
    let finding = Block::Finding(count(&replication.study, &replication.verdicts));
    vec![finding, table(replication).into()]
}

/// A plan has no paper of its own, and quotes the conclusions of others.
fn heading(study: &Study) -> &'static str {
    if study.plan {
        "Other models' conclusions"
    } else {
        "The paper's conclusions"
    }
}

fn count(study: &Study, verdicts: &[Verdict]) -> String {
    let all = verdicts.len();
    let holding = verdicts.iter().filter(|verdict| verdict.is_reproduced());
    let reproduced = holding.count();
    let extent = if reproduced == 0 {
        "not reproduced"
    } else if reproduced == all {
        "reproduced"
    } else {
        "reproduced only in part"
    };
    let conclusions = heading(study);
    format!("{conclusions} are {extent}: {reproduced} of {all} hold here.")
}

fn table(replication: &Replication) -> Table {
    let study = &replication.study;
    let mut table = Table::new(heading(study), ["Conclusion", "Here", "Why"]);
    for (conclusion, verdict) in study.conclusions.iter().zip(&replication.verdicts) {
        let here = if verdict.is_reproduced() {
            Cell::text("Reproduced")
        } else {
            Cell::text("Not reproduced").with_tone(Tone::Warning)
        };
        let why = Cell::text(reason(study, verdict, &|it| study.describe(it)));
        let row = vec![Cell::text(&conclusion.text), here, why];
        table.rows.push(row);
    }
    table
}

/// Gives a strategy in words, or in the notation.
type Naming<'a> = &'a dyn Fn(&Strategy) -> String;

/// What our results say against a conclusion, or the count that decides it.
pub fn reason(study: &Study, verdict: &Verdict, name: Naming) -> String {
    let sentences: Vec<String> = match verdict {
        Verdict::Exceptions(exceptions) => exceptions
            .iter()
            .map(|exception| exception_in_words(study, exception, name))
            .collect(),
        Verdict::Inefficient(strategies) => strategies
            .iter()
            .map(|it| format!("“{}” is neither efficient nor near-efficient.", name(it)))
            .collect(),
        Verdict::StartAges {
            age,
            matching,
            efficient,
        } => vec![format!("{matching} of {efficient} start at {age}.")],
    };
    sentences.join(" ")
}

fn exception_in_words(study: &Study, exception: &Exception, name: Naming) -> String {
    let increment = exception.increment;
    format!(
        "Against “{}”, “{}” {} {} and {} {} QALYs.",
        name(&exception.against),
        name(&exception.strategy),
        format::costs_or_saves(increment.cost),
        format::money(&study.currency, increment.cost.abs()),
        format::gains_or_loses(increment.effect),
        format::significant(increment.effect.abs(), 2),
    )
}
