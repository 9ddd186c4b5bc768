//! Where lesions lie, and who already has one at the entry age.

use enum_map::EnumMap;

use crate::error::{Error, Result};
use crate::model::transition::health::{Health, Prevalence};
use crate::model::transition::lesion::AdenomaRisk;
use crate::numeric::{Scalar, total};
use crate::study::natural_history::TransitionSpec;
use crate::study::{Resolver, Unit};

/// How far above 1 rounding may take the sum of the prevalences.
const ROUNDING: f64 = 1e-9;

/// The share of new adenomas at each site. The last site takes the rest, so that they sum to one
/// in every draw.
pub fn site_shares<S: Scalar>(resolver: &Resolver<S>, spec: &TransitionSpec) -> Result<Vec<S>> {
    let field = "model.transition.site_share";
    let sites = &resolver.study.model.sites;
    let mut shares = Vec::new();
    let mut rest = S::one();
    for site in &sites[..sites.len() - 1] {
        let context = [("site", site.as_str())];
        let stated = resolver.value(field, &spec.site_share, Unit::Probability, &context)?;
        let share = stated.least(rest);
        shares.push(share);
        rest = rest - share;
    }
    shares.push(rest);
    Ok(shares)
}

/// The cohort's health at the entry age. Lesions of every kind are spread over the sites alike.
pub fn at_entry<S: Scalar>(
    resolver: &Resolver<S>,
    spec: &TransitionSpec,
    site_shares: &[S],
) -> Result<Vec<Prevalence<S>>> {
    let field = "model.transition.prevalence";
    let prevalence = |state: &str| {
        let context = [("state", state)];
        resolver.value(field, &spec.prevalence, Unit::Probability, &context)
    };
    let with_adenoma = EnumMap::try_from_fn(|risk: AdenomaRisk| prevalence(risk.id()))?;
    let mut with_cancer = Vec::new();
    for stage in &resolver.study.model.stages {
        with_cancer.push(prevalence(stage)?);
    }

    let affected = total(with_adenoma.values().chain(&with_cancer).copied());
    if let Some(sum) = affected.known()
        && sum > 1.0 + ROUNDING
    {
        let what = "the sum of the prevalences at entry";
        return Err(Error::not_allowed(what, sum, "at most 1"));
    }
    // A draw of independent shares can exceed the whole; it is scaled back to it.
    let whole = affected.greatest(S::one());

    let mut states = vec![Prevalence {
        health: Health::Clear,
        share: (affected / whole).complement(),
    }];
    for (risk, share) in with_adenoma {
        let adenoma_at = |site| Health::Adenoma { risk, site };
        states.extend(by_site(share / whole, site_shares, &adenoma_at));
    }
    for (stage, share) in with_cancer.into_iter().enumerate() {
        let stage = stage as u8;
        let cancer_at = |site| Health::Cancer { stage, site };
        states.extend(by_site(share / whole, site_shares, &cancer_at));
    }
    Ok(states)
}

/// Spreads the `share` who have one kind of lesion over the sites.
fn by_site<S: Scalar>(
    share: S,
    site_shares: &[S],
    health_at: &dyn Fn(u8) -> Health,
) -> Vec<Prevalence<S>> {
    let mut states = Vec::new();
    for (site, &at_site) in site_shares.iter().enumerate() {
        states.push(Prevalence {
            health: health_at(site as u8),
            share: share * at_site,
        });
    }
    states
}
