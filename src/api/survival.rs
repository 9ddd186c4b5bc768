//! Survival from a registry.

use super::Study;
use crate::analysis::survival::apply::{Application, Applied, apply};
use crate::analysis::survival::comparison::Comparison;
use crate::error::Error;
use crate::import::{Account, NamedFile, Pair, ReadOptions, SurvivalReading};
use crate::study::survival::Law;

/// How to read and use a file of survival. Start from [`SurvivalOptions::default`]. Each field is
/// as the flag of `polypath survival`.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct SurvivalOptions {
    /// As `--where`: a column, and what a row must hold there.
    pub rows: Vec<(String, String)>,
    /// A role such as `time`, and the heading of its column.
    pub columns: Vec<(String, String)>,
    /// A meaning such as `dead`, and a value that has it.
    pub values: Vec<(String, String)>,
    /// A role such as `time`, and its unit.
    pub units: Vec<(String, String)>,
    /// Behind each published curve.
    pub patients: Option<usize>,
    /// The form to use. That with the lowest AIC, if not given.
    pub curve: Option<Law>,
    /// Whether the deaths are of every cause, and not only of the cancer.
    pub all_causes: bool,
    /// A study's stage, and the group that stands for it.
    pub stages: Vec<(String, String)>,
}

/// Five forms of curve, fitted to each group of a registry's patients.
#[derive(Debug, Clone, PartialEq)]
pub struct Survival {
    pub(crate) comparison: Comparison,
    pub(crate) chosen: Law,
    pub(crate) account: Account,
    application: Application,
}

/// One form, fitted to one group.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct SurvivalCurve {
    /// As the file names it.
    pub group: String,
    /// Its form.
    pub curve: Law,
    /// As R's flexsurv names them, with time in years.
    pub parameters: Vec<(String, f64)>,
    /// None for published survival.
    pub aic: Option<f64>,
    /// Likewise.
    pub bic: Option<f64>,
}

impl Survival {
    /// Reads patients' records or published survival, and fits the curves.
    ///
    /// ```
    /// # use polypath::{Law, Study, Survival, SurvivalOptions};
    /// let file = b"year,local,regional,distant\n1,0.97,0.9,0.5\n5,0.9,0.7,0.15\n";
    /// let mut options = SurvivalOptions::default();
    /// options.curve = Some(Law::Weibull);
    ///
    /// let survival = Survival::fit("registry.csv", file, &options)?;
    /// let (study, _warnings) = Study::built_in("norway")?.with_survival(&survival)?;
    /// assert!(study.to_toml()?.contains("weibull"));
    /// # Ok::<(), polypath::Error>(())
    /// ```
    ///
    /// # Errors
    /// For a file that cannot be read, or that has too few figures for the curve.
    pub fn fit(name: &str, content: &[u8], options: &SurvivalOptions) -> Result<Self, Error> {
        let how_to_read = ReadOptions {
            filters: Pair::all(options.rows.clone()),
            columns: Pair::all(options.columns.clone()),
            values: Pair::all(options.values.clone()),
            units: Pair::all(options.units.clone()),
            ..ReadOptions::default()
        };
        let reading = SurvivalReading::new(&NamedFile::new(name, content), &how_to_read)?;
        let comparison = reading.fit(name, options.patients)?;
        Ok(Self {
            chosen: comparison.choose(options.curve)?,
            comparison,
            account: reading.account,
            application: Application {
                law: options.curve,
                all_causes: options.all_causes,
                stages: options.stages.clone(),
            },
        })
    }

    /// The form that was asked for, or else the best.
    pub fn chosen(&self) -> Law {
        self.chosen
    }

    /// Every form in every group.
    pub fn curves(&self) -> Vec<SurvivalCurve> {
        let has_records = self.comparison.has_records();
        let mut curves = Vec::new();
        for group in &self.comparison.groups {
            for estimate in &group.estimates {
                let parameters = estimate.usual_parameters().into_iter();
                curves.push(SurvivalCurve {
                    group: group.name.clone(),
                    curve: estimate.curve.law,
                    parameters: parameters
                        .map(|(name, value)| (name.into(), value))
                        .collect(),
                    aic: has_records.then(|| estimate.aic()),
                    bic: has_records.then(|| estimate.bic()),
                });
            }
        }
        curves
    }

    /// How the file was read, and what to know before trusting the curves.
    pub fn notes(&self) -> Vec<String> {
        [self.account.sentences(), self.comparison.cautions.clone()].concat()
    }
}

impl Study {
    /// A copy with the chosen curves in place of its own survival, and any warnings about that.
    ///
    /// # Errors
    /// If one of its stages has no group, or if deaths of every cause are given to a lesion model.
    pub fn with_survival(&self, survival: &Survival) -> Result<(Self, Vec<String>), Error> {
        let Applied {
            study, cautions, ..
        } = apply(&self.0, &survival.comparison, &survival.application)?;
        Ok((Self(study), cautions))
    }
}
