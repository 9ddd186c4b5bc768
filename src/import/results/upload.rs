//! The job of reading a user's files of results into draws that the analyses can use.

use serde::{Deserialize, Serialize};

use super::figures::{Figures, Strategy};
use super::layout::Layout;
use super::matrix;
use crate::analysis::job::Job;
use crate::analysis::uncertainty::draws::Draws;
use crate::analysis::uncertainty::voi::Inputs;
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::account::Account;
use crate::import::file::outline::{Outline, check_names, list_columns};
use crate::import::file::sheet::Sheet;
use crate::import::file::source::{NamedFile, Source, several_sheets};
use crate::import::options::{ReadOptions, UNUSED};
use crate::limits;

/// What the user can say that a column of results is.
pub const RESULT_ROLES: [&str; 6] = ["strategy", "cost", "effect", "draw", "parameter", UNUSED];
/// The willingness to pay for a unit of effect, for results that come with no study.
pub const DEFAULT_THRESHOLD: f64 = 50_000.0;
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

/// What came of an upload. The outline lets the user settle whatever kept it from being read.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Attempt {
    pub outline: Outline,
    pub results: Result<OwnResults>,
}

impl Job for Upload {
    type Prepared = ();
    type Part = Attempt;

    fn chunks(&self) -> usize {
        1
    }

    fn prepare(&self) -> Result<()> {
        limits::check("the number of files", self.files.len(), 1, limits::FILES)
    }

    fn work(&self, _prepared: &(), _chunk: usize) -> Result<Attempt> {
        Ok(match Source::open_all(&self.files, &self.options) {
            Ok(sources) => Attempt {
                outline: Outline::of(&sources, &self.options),
                results: self.read(&sources),
            },
            Err(error) => Attempt {
                outline: Outline::default(),
                results: Err(error),
            },
        })
    }
}

impl Upload {
    /// Puts files that were dropped together into order, by their names.
    #[cfg(any(test, feature = "web"))]
    pub fn sort_by_name(&mut self) -> Result<()> {
        use super::matrix::Content;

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

    fn read(&self, sources: &[Source]) -> Result<OwnResults> {
        self.options.check_roles(&RESULT_ROLES)?;
        check_names(sources, &self.options)?;
        let mut account = Account::default();
        let figures = match sources {
            [source] => read_one_file(source, &self.options, &mut account)?,
            _ => matrix::read_files(sources, &self.options, &mut account)?,
        };
        account.check_applied(&self.options)?;
        Ok(OwnResults {
            draws: self.draws(&figures.strategies)?,
            probabilistic: figures.probabilistic,
            counts_dalys: figures.counts_dalys,
            inputs: Inputs::Columns(figures.parameters),
            account,
        })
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

/// From its one sheet with both costs and effects, or else from a sheet for each.
fn read_one_file(source: &Source, options: &ReadOptions, account: &mut Account) -> Result<Figures> {
    let in_file = |error: Error| error.in_file(&source.name);
    let mut layouts = Vec::new();
    for sheet in source.offered_sheets(options) {
        layouts.extend(Layout::of(sheet, options));
    }
    let sheets: Vec<&Sheet> = layouts.iter().map(Layout::sheet).collect();
    if sheets.len() > 1 {
        return Err(in_file(several_sheets("results", &sheets)));
    }
    if let Some(layout) = layouts.pop() {
        let figures = layout.read(&source.name, account).map_err(in_file)?;
        account.append(source.unused_sheets(&sheets));
        return Ok(figures);
    }
    match matrix::read_workbook(source, options, account)? {
        Some(figures) => Ok(figures),
        None => Err(in_file(no_header(source, options))),
    }
}

fn no_header(source: &Source, options: &ReadOptions) -> Error {
    let problem = Phrase::from(format!(
        "there is no header with the columns strategy, cost and effect, nor with a cost and an \
         effect for each strategy. The columns seem to be {}: say which is the strategy, cost or \
         effect",
        list_columns(source, options)
    ))
    .see(Setting::Column, "ROLE=HEADING")
    .then(source.hidden_sheets_hint());
    Error::saying(problem)
}
