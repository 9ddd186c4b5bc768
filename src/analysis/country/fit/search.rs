//! The search for one natural history's curves.
//!
//! Rates without screening are smooth and quick to work out, so the search runs on those, times the
//! effect of the programme. That effect is simulated. It hardly depends on the curves, so it is
//! simply simulated again once they have been found.

use std::cell::Cell;
use std::ops::Range;

use enum_map::EnumMap;
use serde::{Deserialize, Serialize};

use crate::analysis::country::curves::{Curve, Multiplies};
use crate::analysis::country::doubt::{self, Ends, Registry};
use crate::analysis::country::exposure::Exposure;
use crate::analysis::country::modelled::{fitted_to, programme_effect};
use crate::analysis::country::objective::Objective;
use crate::analysis::job::{Job, report_progress};
use crate::error::Result;
use crate::model::lesion::{Adjustment, CrossSection, Rates};
use crate::numeric::solve::least_squares;
use crate::study::figures::Endpoint;
use crate::study::{Profile, Sex, Study, as_json};

/// How often the effect of the programme is simulated.
const SIMULATIONS: usize = 2;

/// A chunk for each natural history.
#[derive(Serialize, Deserialize)]
pub struct FitJob {
    #[serde(with = "as_json")]
    pub(super) plan: Study,
}

/// What was found for one natural history.
#[derive(Serialize, Deserialize)]
pub struct Found {
    pub(super) curves: Vec<Curve>,
    /// Of each doubt about them.
    pub(super) ends: Vec<Ends>,
    /// With those curves, under the programme.
    pub(super) rates: Rates,
    pub(super) squared_error: f64,
    pub(super) evaluations: usize,
}

impl Job for FitJob {
    type Prepared = Exposure;
    type Part = Found;

    fn chunks(&self) -> usize {
        Profile::all(&self.plan).len()
    }

    fn prepare(&self) -> Result<Exposure> {
        Exposure::new(&self.plan)
    }

    fn work(&self, exposure: &Exposure, chunk: usize) -> Result<Found> {
        let profile = &Profile::all(&self.plan)[chunk];
        let plan = profile.chosen_in(&self.plan)?;
        let mut search = Search::new(&plan, exposure)?;
        search.improve();
        for done in 1..=SIMULATIONS {
            report_progress(done as f64 / (SIMULATIONS + 1) as f64);
            let mut so_far = plan.clone();
            for curve in search.curves_for_plan() {
                curve.put_into(&mut so_far, profile);
            }
            let Some(effect) = programme_effect(&search.section, &so_far)? else {
                break;
            };
            search.effect = effect;
            search.improve();
        }
        Ok(search.found(&Registry {
            observations: &fitted_to(&plan)?.observations,
            exposure,
        }))
    }
}

struct Search<'a> {
    section: CrossSection,
    /// Of the programme, as last simulated.
    effect: Rates,
    /// Risk is fitted in the first, and survival in any second.
    steps: Vec<Step<'a>>,
    /// Onset is first.
    curves: Vec<Curve>,
    evaluations: Cell<usize>,
}

/// Some curves, and what they are fitted to.
struct Step<'a> {
    objective: Objective<'a>,
    /// Their places among the search's.
    curves: Range<usize>,
}

impl<'a> Search<'a> {
    fn new(plan: &Study, exposure: &'a Exposure) -> Result<Self> {
        let observations = &fitted_to(plan)?.observations;
        let objective = |endpoint| Objective::new(exposure, observations, endpoint);
        let objectives = Endpoint::BOTH.into_iter().filter_map(objective);
        let mut curves = Vec::new();
        let mut steps = Vec::new();
        for (objective, multiplies) in objectives.zip([Multiplies::Onset, Multiplies::Hazard]) {
            let first = curves.len();
            curves.push(Curve::new(multiplies, &objective.observations));
            if multiplies == Multiplies::Onset && curves[first].has_ages() {
                curves.push(Curve::new(Multiplies::Turning, &objective.observations));
            }
            steps.push(Step {
                objective,
                curves: first..curves.len(),
            });
        }
        Ok(Self {
            section: CrossSection::new(plan)?,
            effect: Rates::all(1.0),
            steps,
            curves,
            evaluations: Cell::new(0),
        })
    }

    /// Survival has next to no effect on incidence, so each step is taken by itself.
    fn improve(&mut self) {
        for step in &self.steps {
            let shortfall = step.objective.log_shortfall(&self.rates(&self.curves));
            self.curves[step.curves.start].raise(shortfall);

            let with = |unknowns: &[f64]| {
                let mut curves = self.curves.clone();
                let old = curves[step.curves.clone()]
                    .iter_mut()
                    .flat_map(|curve| &mut curve.unknowns);
                for (old, new) in old.zip(unknowns) {
                    *old = *new;
                }
                curves
            };
            let residuals = |unknowns: &[f64]| {
                let curves = with(unknowns);
                let mut residuals = step.objective.residuals(&self.rates(&curves));
                residuals.extend(
                    curves[step.curves.clone()]
                        .iter()
                        .flat_map(Curve::surprises),
                );
                residuals
            };
            let fitted = self.curves[step.curves.clone()].iter();
            let start: Vec<f64> = fitted.flat_map(|curve| curve.unknowns.clone()).collect();
            self.curves = with(&least_squares(&start, &residuals));
        }
    }

    /// No more than all can turn, so that curve's peak is moved to onset. The rates stay the same.
    fn curves_for_plan(&self) -> Vec<Curve> {
        let mut curves = self.curves.clone();
        if let [onset, turning, ..] = &mut curves[..]
            && turning.multiplies == Multiplies::Turning
        {
            let peak = turning.peak();
            turning.raise(-peak);
            onset.raise(peak);
        }
        curves
    }

    fn rates(&self, curves: &[Curve]) -> Rates {
        self.evaluations.set(self.evaluations.get() + 1);
        let mut adjustments: EnumMap<Sex, Adjustment> = EnumMap::from_fn(|_| Adjustment::NONE);
        for curve in curves {
            for (sex, by_age) in curve.by_age() {
                match curve.multiplies {
                    Multiplies::Onset => adjustments[sex].onset = by_age,
                    Multiplies::Turning => adjustments[sex].turning = by_age,
                    Multiplies::Hazard => adjustments[sex].hazard = by_age,
                }
            }
        }
        self.section.unscreened(&adjustments).times(&self.effect)
    }

    fn found(self, registry: &Registry) -> Found {
        let curves = self.curves_for_plan();
        let rates = self.rates(&curves);
        let residuals = self
            .steps
            .iter()
            .flat_map(|step| step.objective.residuals(&rates));
        Found {
            squared_error: residuals.map(|residual| residual * residual).sum(),
            rates,
            evaluations: self.evaluations.get(),
            ends: doubt::ends(registry, &curves, &|curves| self.rates(curves)),
            curves,
        }
    }
}
