//! A plan for any population.

use super::Study;
use crate::analysis::country::draft::Draft;
use crate::analysis::country::fit::{Fit, fit};
use crate::analysis::country::prices::Money;
use crate::analysis::job::{Inline, block_on};
use crate::error::Error;
use crate::import::{Account, NamedFile, Pair, PlanRequest};
use crate::model;
use crate::study::planning::Outlook;
use crate::study::{from_id, id_of};

/// What is known of a population. Start from [`Country::default`]. Each field is as the flag of
/// `polypath fit`.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Country {
    /// The name and content of each life table, population and registry.
    pub files: Vec<(String, Vec<u8>)>,
    /// As `--where`: a column, and what a row must hold there.
    pub rows: Vec<(String, String)>,
    /// A role such as `cases`, and the heading of its column.
    pub columns: Vec<(String, String)>,
    /// A meaning such as `female`, and a value that has it.
    pub values: Vec<(String, String)>,
    /// A role such as `people`, and its unit.
    pub units: Vec<(String, String)>,
    /// In place of files, by names such as `incidence`.
    pub figures: Vec<(String, f64)>,
    /// That of the figures.
    pub year: Option<usize>,
    /// The programme so far, in the notation.
    pub current: Option<String>,
    /// The year in which it began.
    pub since: Option<usize>,
    /// Parameters, by key, with the values that they take before the fit.
    pub set: Vec<(String, String)>,
    /// The symbol of the plan's currency.
    pub currency: Option<String>,
    /// Units of it to the US dollar.
    pub exchange_rate: Option<f64>,
    /// The willingness to pay for a QALY.
    pub threshold: Option<f64>,
}

/// A plan, and how well it meets its registry.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Fitted {
    /// It runs, projects and saves like any study.
    pub plan: Study,
    /// What it was fitted to.
    pub rates: Vec<FittedRate>,
    /// How the files were read.
    pub account: Vec<String>,
    /// What to know before trusting the plan.
    pub warnings: Vec<String>,
}

/// One of a registry's rates, per 100,000 a year.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct FittedRate {
    /// `incidence` or `mortality`.
    pub measure: String,
    /// Its ages, and any sex, in words.
    pub group: String,
    /// The registry's.
    pub observed: f64,
    /// The plan's.
    pub modelled: f64,
}

impl Study {
    /// Makes a plan for a population, starting from this study. Runs on the calling thread.
    ///
    /// ```
    /// # use polypath::{Country, Study};
    /// let mut country = Country::default();
    /// country.figures = vec![("incidence".into(), 30.0), ("mortality".into(), 12.0)];
    ///
    /// let fitted = Study::built_in("us-plan")?.fit(&country)?;
    /// assert!((fitted.rates[0].modelled - 30.0).abs() < 1.0);
    /// # Ok::<(), polypath::Error>(())
    /// ```
    ///
    /// # Errors
    /// For files or figures that cannot be read or cannot be right, for a file that holds several
    /// places or years of which none is chosen, and for a study that is not on the lesion model.
    pub fn fit(&self, country: &Country) -> Result<Fitted, Error> {
        let (_, fit, account) = self.fitted(&country.request()?)?;
        let observations = fit.agreement.fitted_to.observations.iter();
        let rates = observations.map(|observation| FittedRate {
            measure: id_of(&observation.of),
            group: observation.group(),
            observed: observation.rate,
            modelled: fit.agreement.rate(0, observation),
        });
        Ok(Fitted {
            rates: rates.collect(),
            warnings: model::plan_cautions(&fit.plan),
            plan: Self(fit.plan),
            account: account.sentences(),
        })
    }

    /// All that [`Study::fit`] computes.
    pub(crate) fn fitted(&self, request: &PlanRequest) -> Result<(Draft, Fit, Account), Error> {
        let mut reading = request.read();
        let draft = request.draft(&self.0, &mut reading)?;
        let fit = block_on(fit(&Inline, &draft))?;
        Ok((draft, fit, reading.account))
    }
}

impl Country {
    pub(crate) fn request(&self) -> Result<PlanRequest, Error> {
        let mut request = PlanRequest {
            year: self.year,
            outlook: Outlook {
                current: self.current.clone(),
                since: self.since,
                ..Outlook::default()
            },
            money: Money {
                currency: self.currency.clone(),
                exchange_rate: self.exchange_rate,
                threshold: self.threshold,
            },
            set: self.set.clone(),
            ..PlanRequest::default()
        };
        for (name, bytes) in &self.files {
            request.files.push(NamedFile::new(name, bytes.clone()));
        }
        request.options.filters = Pair::all(self.rows.clone());
        request.options.columns = Pair::all(self.columns.clone());
        request.options.values = Pair::all(self.values.clone());
        request.options.units = Pair::all(self.units.clone());
        for (name, value) in &self.figures {
            request.figures.push((from_id(name)?, *value));
        }
        Ok(request)
    }
}
