//! The rules of surveillance after a polypectomy.

use crate::error::Result;
use crate::limits;
use crate::numeric::Scalar;
use crate::study::natural_history::TransitionSurveillanceSpec;
use crate::study::{Resolver, Unit};

/// Of intervals after a high-risk adenoma. Each adds states to the graph.
const MOST_INTERVALS: usize = 5;

/// When people are called back for a colonoscopy. An interval of 0 means that they are not.
pub struct Surveillance {
    /// Years after a low-risk adenoma.
    pub after_low: usize,
    /// Years after the first, second, ... high-risk adenoma in a row.
    pub after_high: Vec<usize>,
    /// This many clear visits in a row end surveillance.
    pub clear_visits: usize,
    /// Whether someone who misses a visit is invited again, instead of going back to screening.
    pub reinvite: bool,
}

impl Surveillance {
    /// Reads `[model.transition.surveillance]`.
    pub(super) fn resolve<S: Scalar>(
        resolver: &Resolver<S>,
        spec: &TransitionSurveillanceSpec,
    ) -> Result<Self> {
        let what = "the number of intervals after a high-risk adenoma";
        limits::check(what, spec.after_high.len(), 1, MOST_INTERVALS)?;

        let field = "model.transition.surveillance";
        let years = |input| resolver.whole_number(field, input, Unit::Years, &[]);
        Ok(Self {
            after_low: years(&spec.after_low)?,
            after_high: spec.after_high.iter().map(years).collect::<Result<_>>()?,
            clear_visits: resolver.whole_number(field, &spec.clear_visits, Unit::Count, &[])?,
            reinvite: resolver.switch(field, &spec.reinvite, &[])?,
        })
    }
}
