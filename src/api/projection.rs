//! The whole population, year by year.

use super::{Options, Study};
use crate::analysis::job::{Inline, block_on};
use crate::analysis::planning::bands::{USUAL_DRAWS, add_bands};
use crate::analysis::planning::projection::{self, Year, project};
use crate::error::Error;
use crate::model::ledger::Reason;
use crate::report::planning::json::IntervalsJson;
use crate::report::planning::projection::cautions;
use crate::study::planning::Outlook;

/// What each strategy would bring to the study's population.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Projection {
    /// In the study's order.
    pub strategies: Vec<StrategyYears>,
    /// Each year, if the programme so far carries on.
    pub current: Vec<ProjectedYear>,
    /// What to know before trusting the counts.
    pub warnings: Vec<String>,
}

/// The years after a switch to one strategy.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct StrategyYears {
    /// The strategy, in the notation.
    pub name: String,
    /// From the first year on.
    pub by_year: Vec<ProjectedYear>,
    /// The year from which deaths stay below those of the programme so far.
    pub deaths_fall_from: Option<usize>,
    /// The year from which the net costs so far stay below nothing.
    pub paid_back_in: Option<usize>,
    /// For each year, the 95% range of its main figures by their names, such as `deaths` and
    /// `net_cost`. Empty unless [`Options::ranges`] is set.
    pub ranges: Vec<Vec<(String, [f64; 2])>>,
}

/// Counts for the whole population, undiscounted.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct ProjectedYear {
    /// Of the calendar.
    pub year: usize,
    /// Alive as it begins.
    pub people: f64,
    /// To screening.
    pub invitations: f64,
    /// Screens, by the test's id.
    pub tests: Vec<(String, f64)>,
    /// Results that call for a colonoscopy.
    pub positives: f64,
    /// For any reason.
    pub colonoscopies: f64,
    /// The same for `screening`, `follow_up`, `surveillance` and `symptoms`.
    pub colonoscopies_by_reason: Vec<(String, f64)>,
    /// Cancers diagnosed.
    pub cases: f64,
    /// The same by the study's stages.
    pub cases_by_stage: Vec<(String, f64)>,
    /// From the cancer or from screening.
    pub deaths: f64,
    /// Lived by everyone.
    pub life_years: f64,
    /// Whole-time, for the sigmoidoscopies.
    pub nurse_endoscopists: f64,
    /// Whole-time, for the programme's colonoscopies.
    pub consultants: f64,
    /// For both.
    pub endoscopy_units: f64,
    /// Without cancer care.
    pub programme_cost: f64,
    /// With cancer care, and less the same under the programme so far.
    pub net_cost: f64,
}

impl Study {
    /// Follows the study's whole population, after a switch from the programme so far to each
    /// strategy. A change to screening that was made with [`Study::set`] begins in the first year.
    /// Runs on the calling thread.
    ///
    /// ```
    /// # use polypath::{Options, Outlook, Study};
    /// let mut study = Study::built_in("england")?;
    /// study.set_strategies(&["FOBT 50-69, 2"])?;
    /// let mut outlook = Outlook::default();
    /// outlook.current = Some("FOBT 60-69, 2".into());
    /// outlook.since = Some(2006);
    ///
    /// let projection = study.project(&outlook, &Options::default())?;
    /// let from_50 = &projection.strategies[0].by_year;
    /// assert!(from_50[0].colonoscopies > projection.current[0].colonoscopies);
    /// assert!(from_50[29].deaths < projection.current[29].deaths);
    /// # Ok::<(), polypath::Error>(())
    /// ```
    ///
    /// # Errors
    /// For a programme so far that cannot be read, years that are out of bounds or out of order,
    /// and as for [`Study::run`].
    pub fn project(&self, outlook: &Outlook, options: &Options) -> Result<Projection, Error> {
        let projection = self.projection(outlook, options)?;
        let mut strategies = Vec::new();
        for (place, strategy) in self.0.strategies.iter().enumerate() {
            strategies.push(StrategyYears {
                name: strategy.to_string(),
                by_year: by_year(&projection, &projection.strategies[place]),
                deaths_fall_from: projection.deaths_fall_from(place),
                paid_back_in: projection.paid_back_in(place),
                ranges: ranges(&projection, place),
            });
        }
        Ok(Projection {
            strategies,
            current: by_year(&projection, &projection.current),
            warnings: cautions(&projection.study, &projection),
        })
    }

    /// All that [`Study::project`] computes.
    pub(crate) fn projection(
        &self,
        outlook: &Outlook,
        options: &Options,
    ) -> Result<projection::Projection, Error> {
        let mut study = self.0.clone();
        study.change_projection(outlook)?;
        let mut projection = block_on(project(&Inline, &study, self.sampling(options)?, |_| {}))?;
        if options.ranges {
            block_on(add_bands(
                &Inline,
                &mut projection,
                study.strategies,
                USUAL_DRAWS,
            ))?;
        }
        Ok(projection)
    }
}

fn ranges(projection: &projection::Projection, strategy: usize) -> Vec<Vec<(String, [f64; 2])>> {
    let Some(intervals) = IntervalsJson::new(projection, strategy) else {
        return Vec::new();
    };
    let mut by_year = Vec::new();
    for year in intervals.by_year {
        let named = |(name, range): (&str, [f64; 2])| (name.to_string(), range);
        by_year.push(year.into_iter().map(named).collect());
    }
    by_year
}

fn by_year(projection: &projection::Projection, years: &[Year]) -> Vec<ProjectedYear> {
    let study = &projection.study;
    let workload = &study.workload;
    let reasons = Reason::ALL.map(|reason| reason.id().to_string());
    let mut entries = Vec::new();
    for (place, year) in years.iter().enumerate() {
        entries.push(ProjectedYear {
            year: projection.calendar().start + place,
            people: year.people,
            invitations: year.invitations,
            tests: named(study.tests.keys(), &year.tests),
            positives: year.positives,
            colonoscopies: year.colonoscopies(),
            colonoscopies_by_reason: named(&reasons, &year.colonoscopies_by_reason),
            cases: year.cases(),
            cases_by_stage: named(&study.model.stages, &year.cases_by_stage),
            deaths: year.deaths,
            life_years: year.life_years,
            nurse_endoscopists: year.nurses(workload),
            consultants: year.consultants(workload),
            endoscopy_units: year.units(workload),
            programme_cost: year.programme_cost,
            net_cost: year.minus(&projection.current[place]).cost(),
        });
    }
    entries
}

fn named<'a>(names: impl IntoIterator<Item = &'a String>, counts: &[f64]) -> Vec<(String, f64)> {
    let names = names.into_iter().cloned();
    names.zip(counts.iter().copied()).collect()
}
