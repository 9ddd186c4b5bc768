//! The cautions that go with any of a study's results.

use super::Block;
use crate::model;
use crate::study::Study;

/// What a reader should know about a study's strategies: each caution once, after their names.
pub fn cautions(study: &Study) -> impl Iterator<Item = Block> + use<> {
    model::grouped_cautions(study, |strategy| study.describe(strategy))
        .into_iter()
        .map(Block::Caution)
}
