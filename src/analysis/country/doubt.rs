//! How sure a fit is: the same fit to a registry that had counted a little more, or less.
//!
//! Three figures sum a registry up. Each is off by chance, and because no registry is complete and
//! no year is like the next. Each becomes a [refit](crate::study::Refit) of the plan, whose ends are
//! two standard errors away, and which leaves the other two figures as they are.

use std::sync::Arc;

use libm::log;
use serde::{Deserialize, Serialize};

use super::curves::{Curve, Multiplies};
use super::exposure::Exposure;
use crate::model::lesion::Rates;
use crate::numeric::solve::least_squares;
use crate::study::figures::{Endpoint, Observation};
use crate::study::{Family, Parameter, Profile, Study, Unit};

/// Assumed: the standard error of the log of a total, however many were counted.
const TOTAL_ALLOWANCE: f64 = 0.05;
/// The same for the mean age of the cases, in years.
const AGE_ALLOWANCE: f64 = 0.5;
/// Roughly the standard deviation of the age at diagnosis, in years.
const SPREAD_OF_AGES: f64 = 12.0;
/// A registry with fewer events is treated as if it had so many. Its fit is then mostly the start.
const LEAST_EVENTS: f64 = 10.0;
/// An open band of ages is taken to end here.
const OLDEST: usize = 90;
/// Holds a curve back only where no move of it would give the figure that is sought.
const RESTRAINT: f64 = 0.03;
/// In standard errors.
const ENDS: [f64; 2] = [-2.0, 2.0];

const SOURCE: &str = "The chance in the registry's counts, and an assumed standard error of 5% \
                      in its totals and half a year in the mean age of its cases";
/// The starting plan's refit for how common adenomas are.
const ADENOMAS: &str = "natural_history.refit.adenomas";
const ADENOMAS_SOURCE: &str = "A registry cannot tell many adenomas that seldom turn from few that \
                               often do, so the whole of the starting plan's refit is allowed for";

/// One of the figures that sum a registry up.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Doubt {
    Cases,
    Deaths,
    AgeOfCases,
}

impl Doubt {
    const ALL: [Self; 3] = [Self::Cases, Self::Deaths, Self::AgeOfCases];

    /// The key and the label of its position.
    fn position(self) -> [&'static str; 2] {
        match self {
            Self::Cases => [
                "natural_history.refit.risk",
                "Fewer cancers than were fitted (−1), or more (+1)",
            ],
            Self::Deaths => [
                "natural_history.refit.survival",
                "Fewer deaths than were fitted (−1), or more (+1)",
            ],
            Self::AgeOfCases => [
                "natural_history.refit.age",
                "Cancers come younger than was fitted (−1), or older (+1)",
            ],
        }
    }

    fn observed(self, all: &[Observation]) -> impl Iterator<Item = &Observation> {
        let endpoint = match self {
            Self::Cases | Self::AgeOfCases => Endpoint::Incidence,
            Self::Deaths => Endpoint::Mortality,
        };
        all.iter().filter(move |each| each.of == endpoint)
    }

    /// The model's figure, in units of the registry's standard error.
    fn figure(self, registry: &Registry, rates: &Rates) -> f64 {
        let mut counted = 0.0;
        let mut modelled = f64::MIN_POSITIVE;
        let mut sum_of_ages = 0.0;
        for observation in self.observed(registry.observations) {
            let events = observation.events_at(registry.exposure.rate(rates, observation));
            let [from, to] = observation.ages.map(|age| age.min(OLDEST) as f64);
            counted += observation.events();
            modelled += events;
            sum_of_ages += events * from.midpoint(to);
        }
        let by_chance = 1.0 / f64::max(counted, LEAST_EVENTS).sqrt();
        match self {
            Self::Cases | Self::Deaths => log(modelled) / by_chance.hypot(TOTAL_ALLOWANCE),
            Self::AgeOfCases => {
                sum_of_ages / modelled / (SPREAD_OF_AGES * by_chance).hypot(AGE_ALLOWANCE)
            }
        }
    }

    /// Whether moving this curve moves its figure.
    fn moves(self, curve: &Curve) -> bool {
        match self {
            Self::Cases => curve.multiplies == Multiplies::Onset,
            Self::Deaths => curve.multiplies == Multiplies::Hazard,
            Self::AgeOfCases => curve.multiplies == Multiplies::Onset && curve.has_ages(),
        }
    }
}

/// What a fit was made to.
pub struct Registry<'a> {
    pub observations: &'a [Observation],
    pub exposure: &'a Exposure,
}

/// A fit's curves at the low and the high end of one doubt.
#[derive(Serialize, Deserialize)]
pub struct Ends {
    doubt: Doubt,
    curves: [Vec<Curve>; 2],
}

/// For each doubt that the `fitted` curves can answer to. `rates` gives the model's for any curves.
pub fn ends(registry: &Registry, fitted: &[Curve], rates: &dyn Fn(&[Curve]) -> Rates) -> Vec<Ends> {
    let mut doubts = Doubt::ALL.to_vec();
    doubts.retain(|doubt| fitted.iter().any(|curve| doubt.moves(curve)));
    let moved = |moves: &[f64]| {
        let mut curves = fitted.to_vec();
        for curve in &mut curves {
            for (&doubt, &by) in doubts.iter().zip(moves) {
                match doubt {
                    _ if !doubt.moves(curve) => {}
                    Doubt::AgeOfCases => curve.tilt(by),
                    Doubt::Cases | Doubt::Deaths => curve.raise(by),
                }
            }
        }
        curves
    };
    let figures = |curves: &[Curve]| -> Vec<f64> {
        let rates = rates(curves);
        let figure = |doubt: &Doubt| doubt.figure(registry, &rates);
        doubts.iter().map(figure).collect()
    };

    let mut all = Vec::new();
    for (place, &doubt) in doubts.iter().enumerate() {
        let curves = ENDS.map(|errors| {
            let mut sought = figures(fitted);
            sought[place] += errors;
            let residuals = |moves: &[f64]| {
                let pairs = figures(&moved(moves)).into_iter().zip(&sought);
                let gaps = pairs.map(|(figure, sought)| figure - sought);
                gaps.chain(moves.iter().map(|by| RESTRAINT * by)).collect()
            };
            moved(&least_squares(&vec![0.0; doubts.len()], &residuals))
        });
        all.push(Ends { doubt, curves });
    }
    all
}

impl Ends {
    /// Enters it in a plan, as the refit of one natural history's `fitted` curves.
    pub fn put_into(&self, plan: &mut Study, profile: &Profile, fitted: &[Curve]) {
        let [key, label] = self.doubt.position();
        let mut position = Parameter::assumed(key, label.into(), 0.0, Unit::Coefficient, SOURCE);
        position.distribution = Family::Normal;
        position.se = Some(1.0 / ENDS[1]);
        plan.parameters.insert(key.into(), position);

        let mut ratios = Vec::new();
        for (place, curve) in fitted.iter().enumerate() {
            let ends = self.curves.each_ref().map(|curves| &curves[place]);
            ratios.extend(curve.ratios_to(ends, plan, profile));
        }
        let refit = Arc::make_mut(&mut plan.refits).entry(key.into());
        refit.or_default().extend(ratios);
    }
}

/// Takes out the starting plan's doubts about its own registry, for which this fit has its own. How
/// common adenomas are is then less sure, since the starting plan's autopsies are of another place.
pub fn forget_those_of_start(plan: &mut Study, curves: &[Curve]) {
    for doubt in Doubt::ALL {
        let [key, _] = doubt.position();
        if curves.iter().any(|curve| doubt.moves(curve)) {
            Arc::make_mut(&mut plan.refits).shift_remove(key);
        }
    }
    if let Some(position) = plan.parameters.get_mut(ADENOMAS) {
        position.se = Some(1.0 / ENDS[1]);
        position.cv = None;
        position.source = ADENOMAS_SOURCE.into();
    }
}
