//! The job of reading a user's files of results into draws that the analyses can use.

use serde::{Deserialize, Serialize};

use super::figures::{Figures, Strategy};
use super::layout::Layout;
use super::matrix;
use crate::analysis::job::Job;
use crate::analysis::uncertainty::draws::Draws;
use crate::analysis::uncertainty::voi::Inputs;
use crate::error::Result;
use crate::import::account::Account;
use crate::import::file::NamedFile;
use crate::import::options::{ReadOptions, UNUSED};
use crate::import::reader::{self, Attempt, Reader};
use crate::limits;

/// What the user can say that a column of results is.
pub const RESULT_ROLES: [&str; 6] = ["strategy", "cost", "effect", "draw", "parameter", UNUSED];
/// The willingness to pay for a unit of effect, for results that come with no study.
pub const DEFAULT_THRESHOLD: f64 = 50_000.0;
const NEEDED: &str = "there is no header with the columns strategy, cost and effect, nor with a \
                      cost and an effect for each strategy";
/// Draws from a file cost nothing to make, so more are allowed than in a PSA.
const MOST_DRAWS: usize = 10 * limits::DRAWS;

/// One file; or those of costs, effects and perhaps parameters, in that order.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Upload {
    pub files: Vec<NamedFile>,
    pub options: ReadOptions,
    /// The highest threshold on the acceptability curves, in money for a unit of effect.
    pub threshold_limit: f64,
}

/// The results of another model, and how they were read.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct OwnResults {
    /// A single draw, where the file has one row a strategy.
    pub draws: Draws,
    /// Whether they are the draws of a PSA.
    pub probabilistic: bool,
    /// Whether a unit of effect is a DALY averted.
    pub counts_dalys: bool,
    /// The parameters' values in each draw, for EVPPI.
    pub inputs: Inputs,
    pub account: Account,
}

impl Job for Upload {
    type Prepared = ();
    type Part = Attempt<OwnResults>;

    fn chunks(&self) -> usize {
        1
    }

    fn prepare(&self) -> Result<()> {
        limits::check("the number of files", self.files.len(), 1, limits::FILES)
    }

    fn work(&self, _prepared: &(), _chunk: usize) -> Result<Self::Part> {
        let attempt = reader::read(&self.files, &self.options, &RESULT_ROLES, read_files);
        Ok(attempt.and_then(|figures, account| {
            Ok(OwnResults {
                draws: self.draws(&figures.strategies)?,
                probabilistic: figures.probabilistic,
                counts_dalys: figures.counts_dalys,
                inputs: Inputs::Columns(figures.parameters),
                account,
            })
        }))
    }
}

impl Upload {
    /// Puts files that were dropped together into order, by their names.
    #[cfg(any(test, feature = "web"))]
    pub fn sort_by_name(&mut self) -> Result<()> {
        use super::matrix::Content;
        use crate::error::Error;

        if self.files.len() < 2 {
            return Ok(());
        }
        self.files.sort_by_key(|file| Content::named(&file.name));
        for (file, expected) in self.files.iter().zip(Content::ALL) {
            if Content::named(&file.name) != Some(expected) {
                return Err(Error::new(
                    "name the files so that one has \"cost\" in its name, one \"effect\", and any \
                     third \"param\"",
                ));
            }
        }
        Ok(())
    }

    fn draws(&self, strategies: &[Strategy]) -> Result<Draws> {
        let what = "the number of strategies";
        limits::check(what, strategies.len(), 1, limits::STRATEGIES)?;
        let draw_count = strategies[0].costs.len();
        limits::check("the number of draws", draw_count, 1, MOST_DRAWS)?;
        let mut results = Vec::new();
        for draw in 0..draw_count {
            for strategy in strategies {
                results.extend([strategy.costs[draw], strategy.effects[draw]]);
            }
        }
        let names = strategies.iter().map(|strategy| strategy.name.clone());
        let mut draws = Draws::new(names.collect(), self.threshold_limit);
        draws.extend(&results);
        Ok(draws)
    }
}

/// From one sheet with both costs and effects, or else from a file or a sheet for each.
fn read_files(reader: &mut Reader) -> Result<Figures> {
    let [source] = reader.sources else {
        return matrix::read(reader, &matrix::in_files(reader.sources, reader.options)?);
    };
    if let Some(layout) = reader.only_sheet(source, "results", Layout::of)? {
        return layout.read(reader, source);
    }
    match matrix::in_workbook(source, reader.options)? {
        Some(locations) => matrix::read(reader, &locations),
        None => Err(reader.no_table(source, NEEDED, "ROLE=HEADING")),
    }
}
