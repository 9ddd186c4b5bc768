//! What `run` and `psa` say of a study's other natural histories.

use crate::analysis::uncertainty::draws::Draws;
use crate::analysis::uncertainty::profiles::Verdicts;
use crate::report::uncertainty::profiles::{VerdictsJson, by_profile, whether_it_holds};
use crate::report::{Block, Framing};

/// Puts a sentence after the verdict, which is the first of `blocks`, and a table at their end.
pub fn report_verdicts(
    blocks: &mut Vec<Block>,
    framing: &Framing,
    verdicts: &Verdicts,
    draws: Option<&Draws>,
) -> VerdictsJson {
    blocks.insert(1, Block::Finding(whether_it_holds(framing, verdicts)));
    blocks.push(by_profile(framing, verdicts, draws).into());
    VerdictsJson::new(framing, verdicts, draws)
}
