//! The whole of a study's evidence, in the order in which it is read.

use super::{agreement, conclusions, figures, registry, trials, yields};
use crate::analysis::evidence::replicate::Replication;
use crate::report::{Block, country};

/// Whether the paper's conclusions are reproduced and how its figures are graded, then every one.
pub fn report(replication: &Replication) -> Vec<Block> {
    let mut blocks = Vec::from_iter(trials::finding(replication));
    blocks.extend(yields::finding(replication));
    blocks.extend(conclusions::summary(replication));
    blocks.extend(agreement::summary(replication));
    if let Some(fit) = &replication.fit {
        blocks.extend(country::report(&replication.study, fit));
    }
    blocks.extend(trials::plots(replication));
    blocks.extend(yields::table(replication));
    blocks.extend(figures::tables(replication));
    blocks.extend(registry::charts(replication));
    blocks
}
