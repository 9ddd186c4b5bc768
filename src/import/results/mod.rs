//! Results from anyone's model: one row a strategy, long or wide PSA rows, or matrices.

mod draws;
mod long;
mod matrix;
mod outcome;
mod pairing;
mod parameters;
mod totals;
mod wide;

use serde::{Deserialize, Serialize};

use crate::analysis::job::Job;
use crate::analysis::uncertainty::draws::Draws;
use crate::analysis::uncertainty::voi::Inputs;
use crate::error::{Error, Result};
use crate::import::account::Account;
use crate::import::file::outline::{Outline, check_names};
use crate::import::file::sheet::Sheet;
use crate::import::file::source::{Source, several_sheets};
use crate::import::listing::quoted;
use crate::import::options::{ReadOptions, UNUSED};
use crate::import::table::Table;
use crate::import::table::header::Header;
use crate::limits;
use matrix::Content;
use outcome::Outcome;

/// What the user can say that a column of results is.
pub const RESULT_ROLES: [&str; 6] = ["strategy", "cost", "effect", "draw", "parameter", UNUSED];
/// For results that come with no study, and so with no threshold.
pub const DEFAULT_THRESHOLD: f64 = 50_000.0;
const MOST_DRAWS: usize = 10 * limits::DRAWS;

/// One file; or those of costs, effects and perhaps parameters, in that order.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Upload {
    /// Name and content.
    pub files: Vec<(String, Vec<u8>)>,
    pub options: ReadOptions,
    /// How far the acceptability curves reach.
    pub threshold_limit: f64,
}

/// The results of another model, and how they were read.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct OwnResults {
    /// A single draw, where the file has one row a strategy.
    pub draws: Draws,
    pub probabilistic: bool,
    /// Whether a unit of effect is a DALY averted.
    pub counts_dalys: bool,
    pub inputs: Inputs,
    pub account: Account,
}

/// What came of an upload. The outline lets the user settle whatever kept it from being read.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Attempt {
    pub outline: Outline,
    pub results: Result<OwnResults>,
}

/// What every layout comes down to.
struct Figures {
    strategies: Vec<Strategy>,
    /// Each one's name, and its value in each draw.
    parameters: Vec<(String, Vec<f64>)>,
    probabilistic: bool,
    counts_dalys: bool,
}

/// A strategy's cost and effect in each draw.
struct Strategy {
    name: String,
    costs: Vec<f64>,
    effects: Vec<f64>,
}

/// How one sheet holds both costs and effects.
enum Layout<'a> {
    /// A row for each strategy, in each draw.
    Long(Header<'a>),
    /// A row for each draw, and two columns for each strategy.
    Wide(Header<'a>),
}

impl Job for Upload {
    type Prepared = ();
    type Part = Attempt;

    fn chunks(&self) -> usize {
        1
    }

    fn prepare(&self) -> Result<()> {
        limits::check("the number of files", self.files.len(), 1, 3)
    }

    fn work(&self, (): &(), _: usize) -> Result<Attempt> {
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
        self.files.sort_by_key(|(name, _)| Content::named(name));
        let mut contents = self
            .files
            .iter()
            .map(|(name, _)| Content::named(name))
            .zip(Content::ALL);
        if self.files.len() > 1 && !contents.all(|(named, expected)| named == Some(expected)) {
            return Err(Error::new(
                "name the files so that one has \"cost\" in its name, one \"effect\", and any third \"param\"",
            ));
        }
        Ok(())
    }

    fn read(&self, sources: &[Source]) -> Result<OwnResults> {
        self.options.check_roles(&RESULT_ROLES)?;
        check_names(sources, &self.options)?;
        let mut account = Account::default();
        let figures = match sources {
            [source] => self.read_one(source, &mut account)?,
            _ => pairing::read_files(sources, &self.options, &mut account)?,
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

    fn read_one(&self, source: &Source, account: &mut Account) -> Result<Figures> {
        let mut sheets = Vec::new();
        let mut layouts = Vec::new();
        for sheet in source.offered_sheets(&self.options) {
            if let Some(layout) = Layout::of(sheet, &self.options) {
                sheets.push(sheet);
                layouts.push(layout);
            }
        }
        if sheets.len() > 1 {
            return Err(several_sheets("results", &sheets).at(&source.name));
        }
        let Some(layout) = layouts.pop() else {
            let figures = pairing::read_workbook(source, &self.options, account)?;
            return figures.ok_or_else(|| no_header(source, &self.options).at(&source.name));
        };
        let figures = layout
            .read(&source.name, account)
            .map_err(|error| error.at(&source.name))?;
        account.append(source.unused_sheets(&sheets));
        Ok(figures)
    }

    fn draws(&self, strategies: &[Strategy]) -> Result<Draws> {
        limits::check(
            "the number of strategies",
            strategies.len(),
            1,
            limits::STRATEGIES,
        )?;
        let count = strategies[0].costs.len();
        limits::check("the number of draws", count, 1, MOST_DRAWS)?;
        let mut results = Vec::new();
        for draw in 0..count {
            for strategy in strategies {
                results.extend([strategy.costs[draw], strategy.effects[draw]]);
            }
        }
        let names = strategies
            .iter()
            .map(|strategy| strategy.name.clone())
            .collect();
        let mut draws = Draws::new(names, self.threshold_limit);
        draws.extend(&results);
        Ok(draws)
    }
}

impl<'a> Layout<'a> {
    /// The surest sign is looked for first: a title with commas in it can pass for a header by the weaker ones.
    fn of(sheet: &'a Sheet, options: &'a ReadOptions) -> Option<Self> {
        let headers = || Header::candidates(sheet, options).map(Header::with_row_names);
        let has_outcomes = |header: &Header| {
            header.is_above_numbers() && Outcome::BOTH.iter().all(|outcome| outcome.is_in(header))
        };
        if let Some(header) =
            headers().find(|header| header.has(long::STRATEGY) && has_outcomes(header))
        {
            return Some(Self::Long(header));
        }
        for header in headers().filter(Header::is_above_numbers) {
            if wide::has_strategies(&header) {
                return Some(Self::Wide(header));
            }
            if let Some(header) = header.with_row_above().filter(wide::has_strategies) {
                return Some(Self::Wide(header));
            }
        }
        let by_words = headers().find(has_outcomes);
        // With no numbers below it, the header can still say which cell is at fault.
        let is_full = |header: &Header| {
            header.has(long::STRATEGY) && Outcome::BOTH.iter().all(|outcome| outcome.is_in(header))
        };
        by_words.or_else(|| headers().find(is_full)).map(Self::Long)
    }

    fn read(self, file: &str, account: &mut Account) -> Result<Figures> {
        let is_wide = matches!(self, Self::Wide(_));
        let (Self::Long(header) | Self::Wide(header)) = self;
        let mut table = Table::new(header)?;
        let figures = if is_wide {
            wide::read(&mut table)?
        } else {
            long::read(&mut table)?
        };
        account.append(table.close(file));
        Ok(figures)
    }
}

fn no_header(source: &Source, options: &ReadOptions) -> Error {
    let columns = Outline::of(std::slice::from_ref(source), options).columns;
    Error::new(format!(
        "there is no header with the columns strategy, cost and effect, nor with a cost and an effect for each \
         strategy. The columns seem to be {}: say which is the strategy, cost or effect (--column ROLE=HEADING){}",
        crate::import::listing::listed(columns.iter().map(|column| quoted(column))),
        source.hidden_sheets_hint()
    ))
}

/// Refuses results that have nothing to be set against. `what` is all that there is.
fn no_comparator(what: &str) -> Error {
    Error::new(format!(
        "{what}, so there is nothing to compare with. Give every strategy's own cost and effect; or, if these are \
         increments over one comparator, add the comparator as a strategy whose costs and effects are 0"
    ))
}
