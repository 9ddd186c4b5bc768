//! Single lesions that are spread evenly over their random numbers. Sums over them have far less
//! noise than those over as many random ones.

use super::course::{self, Course};
use super::growth::FATE;
use super::inputs::{Model, Pathway};
use super::serrated;

/// The random numbers of each.
const DRAWS: usize = course::DRAWS + serrated::DRAWS;
/// The fractional parts of their square roots step evenly through every dimension (a Richtmyer
/// sequence).
const PRIMES: [f64; DRAWS] = [
    2.0, 3.0, 5.0, 7.0, 11.0, 13.0, 17.0, 19.0, 23.0, 29.0, 31.0, 37.0, 41.0, 43.0, 47.0,
];

/// One of the lesions that are followed.
pub struct Specimen {
    /// Its place among them all.
    place: f64,
    /// The square roots of [`PRIMES`].
    steps: [f64; DRAWS],
    /// The exact age at which it begins.
    pub onset: f64,
    /// The years over which all their onsets are spread.
    span: f64,
    /// How many there are.
    count: f64,
}

impl Specimen {
    /// This many, with their onsets spaced evenly over the model's ages.
    pub fn all(model: &Model, count: usize) -> impl Iterator<Item = Self> {
        let entry = model.programme.entry_age as f64;
        let span = model.programme.ages.end as f64 - entry;
        let steps = PRIMES.map(f64::sqrt);
        (0..count).map(move |lesion| {
            let place = lesion as f64 + 0.5;
            Self {
                place,
                steps,
                onset: entry + span * place / count as f64,
                span,
                count: count as f64,
            }
        })
    }

    /// The lesions that it stands for, where these many are expected by each birthday.
    pub fn weight(&self, cumulative_onset: &[f64]) -> f64 {
        let year = self.onset as usize;
        self.weight_at(cumulative_onset[year + 1] - cumulative_onset[year])
    }

    /// The same, where lesions arise at this yearly rate.
    pub fn weight_at(&self, rate: f64) -> f64 {
        rate * self.span / self.count
    }

    #[inline]
    fn uniform(&self, address: usize) -> f64 {
        (self.place * self.steps[address]).fract()
    }

    /// Its random numbers as a serrated lesion.
    pub fn serrated_uniform(&self, address: usize) -> f64 {
        self.uniform(course::DRAWS + address)
    }

    /// Calls `visit` with its course as an adenoma, and the share of its weight that has it. Where
    /// it has two fates each is visited, so that a change in their shares moves a sum smoothly.
    pub fn visit_fates(
        &self,
        model: &Model,
        pathway: &Pathway,
        mut visit: impl FnMut(&Course, f64),
    ) {
        let onset = self.onset;
        let course = Course::new(model, pathway, onset, |address| self.uniform(address));
        let Some(progressive) = pathway.sites[course.site].growth.progressive_share(onset) else {
            return visit(&course, 1.0);
        };
        // A random number of 0 makes the lesion progressive, and 1 does not.
        for (fate, share) in [(0.0, progressive), (1.0, 1.0 - progressive)] {
            let with_fate = |address| match address {
                FATE => fate,
                _ => self.uniform(address),
            };
            visit(&Course::new(model, pathway, onset, with_fate), share);
        }
    }
}
