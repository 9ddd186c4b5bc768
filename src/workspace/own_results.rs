//! Another model's results, as part of a user's work.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::given::Given;
use crate::analysis::uncertainty::draws::Draws;
use crate::analysis::uncertainty::voi::{Inputs, Series};
use crate::error::{Error, Phrase, Result};
use crate::import::{Account, Content, DEFAULT_THRESHOLD, NamedFile, OwnResults};
use crate::limits;

/// The files, what was read from them, and the threshold that they are judged at.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct OwnResultsForm {
    #[serde(skip)]
    pub given: Given,
    /// Those of the files, which outlast them.
    pub names: Vec<String>,
    /// None until the files are read, and where they hold too much.
    pub kept: Option<Arc<KeptResults>>,
    /// In the files' own units.
    pub threshold: f64,
}

/// The numbers of some [`OwnResults`]. Links hold these fields, so none can be renamed.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct KeptResults {
    strategies: Vec<String>,
    /// By strategy, and then by draw.
    costs: Vec<Vec<f64>>,
    effects: Vec<Vec<f64>>,
    parameters: Vec<Series>,
    probabilistic: bool,
    counts_dalys: bool,
    /// How the files were read, and those lines that could bear on the answer.
    lines: Vec<String>,
    cautions: Vec<String>,
}

impl Default for OwnResultsForm {
    fn default() -> Self {
        Self {
            given: Given::default(),
            names: Vec::new(),
            kept: None,
            threshold: DEFAULT_THRESHOLD,
        }
    }
}

impl OwnResultsForm {
    /// Takes files in place of the earlier ones, unless they are the matrices that those lack.
    /// `were_read` is whether the earlier ones gave results by themselves.
    pub fn choose(&mut self, mut files: Vec<NamedFile>, were_read: bool) {
        let content = |file: &NamedFile| Content::named(&file.name);
        let earlier = &self.given.files;
        let mut all = Vec::from_iter(earlier.iter().chain(&files).map(content));
        all.sort();
        let fit_together = !all.contains(&None) && all.windows(2).all(|pair| pair[0] != pair[1]);
        // A table that was read by itself is no matrix, whatever its name.
        let is_whole_table = were_read && earlier.len() == 1;
        if fit_together && !is_whole_table {
            files.splice(..0, earlier.iter().cloned());
        }
        self.replace(files);
    }

    /// Takes out the file with this name.
    pub fn remove(&mut self, name: &str) {
        let mut files = self.given.files.to_vec();
        files.retain(|file| file.name != name);
        self.replace(files);
    }

    fn replace(&mut self, files: Vec<NamedFile>) {
        self.names = files.iter().map(|file| file.name.clone()).collect();
        self.kept = None;
        self.given.replace(files);
    }

    /// The matrices that are yet to be chosen, if the names of the files say that they are some.
    pub fn awaited(&self) -> Option<&'static str> {
        let named = self
            .given
            .files
            .iter()
            .map(|file| Content::named(&file.name));
        let contents: Vec<Content> = named.collect::<Option<_>>()?;
        let has = |content| contents.contains(&content);
        match (has(Content::Costs), has(Content::Effects)) {
            (true, false) => Some("the file of effects"),
            (false, true) => Some("the file of costs"),
            (false, false) if !contents.is_empty() => Some("the files of costs and effects"),
            _ => None,
        }
    }

    pub(super) fn check(&self) -> Result<()> {
        self.kept.as_ref().map_or(Ok(()), |kept| kept.check())
    }
}

impl KeptResults {
    /// None for more numbers than a link and a browser's storage can hold.
    pub fn of(results: &OwnResults) -> Option<Self> {
        let Inputs::Columns(parameters) = &results.inputs else {
            return None;
        };
        let draws = &results.draws;
        if draws.len() * (2 * draws.names.len() + parameters.len()) > limits::KEPT_NUMBERS {
            return None;
        }
        let in_words = |lines: &[Phrase]| lines.iter().map(Phrase::without_settings).collect();
        let kept = Self {
            strategies: draws.names.clone(),
            costs: draws.costs.clone(),
            effects: draws.effects.clone(),
            parameters: parameters.clone(),
            probabilistic: results.probabilistic,
            counts_dalys: results.counts_dalys,
            lines: in_words(&results.account.lines),
            cautions: in_words(&results.account.cautions),
        };
        kept.check().is_ok().then_some(kept)
    }

    /// As they were read. The acceptability curves will reach `threshold_limit`.
    pub fn results(&self, threshold_limit: f64) -> OwnResults {
        let mut by_draw = Vec::new();
        for draw in 0..self.costs[0].len() {
            for (costs, effects) in self.costs.iter().zip(&self.effects) {
                by_draw.extend([costs[draw], effects[draw]]);
            }
        }
        let mut draws = Draws::new(self.strategies.clone(), threshold_limit);
        draws.extend(&by_draw);
        OwnResults {
            draws,
            probabilistic: self.probabilistic,
            counts_dalys: self.counts_dalys,
            inputs: Inputs::Columns(self.parameters.clone()),
            account: Account::of_sentences(&self.lines, &self.cautions),
        }
    }

    /// Every column must have a number for each draw.
    fn check(&self) -> Result<()> {
        let count = self.strategies.len();
        limits::check("the number of strategies", count, 1, limits::STRATEGIES)?;
        let draws = self.costs.first().map_or(0, Vec::len);
        let of_parameters = self.parameters.iter().map(|parameter| &parameter.values);
        let mut columns = self.costs.iter().chain(&self.effects).chain(of_parameters);
        let is_whole =
            |column: &Vec<f64>| column.len() == draws && column.iter().all(|it| it.is_finite());
        if [self.costs.len(), self.effects.len()] == [count; 2]
            && draws > 0
            && columns.all(is_whole)
        {
            return Ok(());
        }
        Err(Error::new(
            "the saved results of another model are incomplete",
        ))
    }
}
