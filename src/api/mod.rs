//! The library's public face.

mod country;
mod projection;
mod survival;

use serde::{Deserialize, Serialize};

pub use country::{Country, Fitted, FittedRate};
pub use projection::{ProjectedYear, Projection, StrategyYears};
pub use survival::{Survival, SurvivalCurve, SurvivalOptions};

use crate::analysis::decision::compare::{DEFAULT_SEED, Results, Sampling, compare};
use crate::analysis::decision::frontier::Status;
use crate::analysis::job::{Inline, block_on};
use crate::analysis::uncertainty::psa::{DEFAULT_DRAWS, PsaWithVerdicts};
use crate::error::Error;
use crate::model::{self, Effect, Engine, Outcome};
use crate::report::Framing;
use crate::{import, study};

/// A study: its inputs, its model and the strategies to compare. One that exists is valid.
#[derive(Debug, Clone, PartialEq)]
pub struct Study(pub(crate) study::Study);

/// How to run a study. Start from [`Options::default`] and change what you need.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The study's usual engine, if not given. A PSA always uses the usual one.
    pub engine: Option<Engine>,
    /// How many people an engine that samples them should simulate.
    pub people: Option<usize>,
    /// Equal seeds give equal numbers on one platform, with any number of threads. Between
    /// platforms they agree to about nine digits, because the samplers take logarithms and powers
    /// from the platform's own maths library.
    pub seed: u64,
    /// The size of a PSA.
    pub draws: usize,
    /// Whether a projection gets 95% ranges, which takes about ten times as long.
    pub ranges: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            engine: None,
            people: None,
            seed: DEFAULT_SEED,
            draws: DEFAULT_DRAWS,
            ranges: false,
        }
    }
}

/// One strategy's results, per person alive and undiagnosed at the start age.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Outcomes {
    /// The strategy, in the notation.
    pub name: String,
    /// Discounted.
    pub cost: f64,
    /// Discounted.
    pub life_years: f64,
    /// Discounted.
    pub qalys: f64,
    /// Cancers diagnosed.
    pub cases: f64,
    /// From the cancer or from screening.
    pub deaths: f64,
    /// For any reason.
    pub colonoscopies: f64,
    /// Its place among the strategies, by cost and QALYs.
    pub status: Status,
    /// Per QALY, against the next cheaper efficient strategy.
    pub icer: Option<f64>,
}

/// What a PSA says at the study's threshold.
///
/// A plan that was fitted without health spending gets no verdict until it has prices of its own:
/// `optimal` is then empty, and the numbers are NaN.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Uncertainty {
    /// The strategy with the highest mean net benefit.
    pub optimal: String,
    /// For each strategy in order, the share of draws in which it has the most net benefit.
    pub probability_best: Vec<f64>,
    /// The expected value of perfect information, per person.
    pub evpi: f64,
    /// The id of each natural history, with its best strategy. Empty if the study has only one.
    pub optimal_by_profile: Vec<(String, String)>,
    /// What to know before trusting a fitted plan.
    pub warnings: Vec<String>,
}

impl Study {
    /// One of `japan`, `england`, `norway`, `us`, `us-plan` and `japan-plan`.
    ///
    /// # Errors
    /// For any other name.
    pub fn built_in(id: &str) -> Result<Self, Error> {
        study::Study::built_in(id).map(Self)
    }

    /// Reads a study file.
    ///
    /// ```
    /// # use polypath::Study;
    /// let norway = Study::built_in("norway")?;
    /// assert_eq!(Study::from_toml(&norway.to_toml()?)?, norway);
    /// # Ok::<(), polypath::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the text is not a valid study, or is of a newer format.
    pub fn from_toml(text: &str) -> Result<Self, Error> {
        import::study_file(text.as_bytes()).map(Self)
    }

    /// Writes a study file.
    ///
    /// # Errors
    /// If TOML cannot hold the study, which no valid study causes.
    pub fn to_toml(&self) -> Result<String, Error> {
        self.0.to_toml()
    }

    /// Changes a parameter to a number or an option. Text is read as on the page, so `"70%"`
    /// will do.
    ///
    /// # Errors
    /// For an unknown key or a value that is not allowed. The study is then as it was.
    pub fn set(&mut self, key: &str, value: impl ToString) -> Result<(), Error> {
        let value = import::typed_value(&self.0, key, &value.to_string())?;
        self.edit(|study| study.set(key, value))
    }

    /// Replaces the strategies, given in the notation: `FIT 45-75, 1`, `COL at 50`,
    /// `No screening`.
    ///
    /// # Errors
    /// For a strategy that cannot be read or that names an unknown test. The study is then as it
    /// was.
    pub fn set_strategies(&mut self, strategies: &[impl AsRef<str>]) -> Result<(), Error> {
        self.edit(|study| study.set_strategies(strategies))
    }

    /// Says whether the PSA draws among all the natural histories, or keeps to the chosen one.
    /// Unless told, a plan pools them and a published study does not.
    pub fn pool_profiles(&mut self, is_pooled: bool) {
        self.0.pool_profiles = Some(is_pooled);
    }

    /// Keeps a change only if the study is valid after it.
    fn edit(
        &mut self,
        change: impl FnOnce(&mut study::Study) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut study = self.0.clone();
        change(&mut study)?;
        model::check(&study)?;
        self.0 = study;
        Ok(())
    }

    /// Each strategy's outcomes, in order. Runs on the calling thread.
    ///
    /// # Errors
    /// If the engine cannot run this study or would pass over a part of it, or the number of people
    /// is beyond the limit.
    pub fn run(&self, options: &Options) -> Result<Vec<Outcomes>, Error> {
        let results = self.results(options)?;
        let frontier = results.frontier(Effect::Qalys);
        let framing = self.framing();
        let mut outcomes = Vec::new();
        for (place, strategy) in self.0.strategies.iter().enumerate() {
            let totals = &results.totals[place];
            let standing = framing.standing(&frontier, place);
            outcomes.push(Outcomes {
                name: strategy.to_string(),
                cost: totals[Outcome::Cost],
                life_years: totals[Outcome::LifeYears],
                qalys: totals[Outcome::Qalys],
                cases: totals[Outcome::Cases],
                deaths: totals[Outcome::Deaths],
                colonoscopies: totals[Outcome::Colonoscopies],
                status: standing.status,
                icer: standing.icer,
            });
        }
        Ok(outcomes)
    }

    /// A probabilistic sensitivity analysis. Runs on the calling thread.
    ///
    /// ```
    /// # use polypath::{Options, Study};
    /// let mut options = Options::default();
    /// options.draws = 200;
    /// let psa = Study::built_in("england")?.psa(&options)?;
    /// assert!((psa.probability_best.iter().sum::<f64>() - 1.0).abs() < 1e-9);
    /// # Ok::<(), polypath::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the number of draws or of people is beyond the limit.
    pub fn psa(&self, options: &Options) -> Result<Uncertainty, Error> {
        let PsaWithVerdicts { draws, verdicts } = self.draws(options)?;
        let mut optimal_by_profile = Vec::new();
        for verdict in verdicts.into_iter().flat_map(|all| all.by_profile) {
            optimal_by_profile.push((verdict.profile.id, draws.names[verdict.best].clone()));
        }
        let decision = draws.decision(self.0.threshold);
        let framing = self.framing();
        let optimal = framing.if_priced(draws.names[decision.optimal].clone());
        let if_priced = |figure| framing.if_priced(figure).unwrap_or(f64::NAN);
        Ok(Uncertainty {
            optimal: optimal.unwrap_or_default(),
            warnings: model::plan_cautions(&self.0),
            probability_best: decision
                .probability_best
                .into_iter()
                .map(if_priced)
                .collect(),
            evpi: if_priced(decision.evpi),
            optimal_by_profile,
        })
    }

    /// The terms in which the library and the JavaScript API report a decision.
    pub(crate) fn framing(&self) -> Framing {
        Framing::new(&self.0, Effect::Qalys, self.0.comparator())
    }

    fn sampling(&self, options: &Options) -> Result<Sampling, Error> {
        model::check_nothing_is_ignored(&self.0)?;
        Sampling::new(&self.0, options.engine, options.people, options.seed)
    }

    /// All that [`Study::run`] computes, of which [`Outcomes`] are a part.
    pub(crate) fn results(&self, options: &Options) -> Result<Results, Error> {
        block_on(compare(&Inline, &self.0, self.sampling(options)?))
    }

    /// Every draw of [`Study::psa`].
    pub(crate) fn draws(&self, options: &Options) -> Result<PsaWithVerdicts, Error> {
        let sampling = self.sampling(options)?;
        let psa = PsaWithVerdicts::run(&Inline, &self.0, Effect::Qalys, sampling, options.draws);
        block_on(psa)
    }
}
