//! A state-transition study as numbers.

mod care;
mod new_adenoma;
mod surveillance;

use serde::Deserialize;

use care::CancerCare;
pub use care::{MortalityFrom, RecurrenceTo};
use new_adenoma::NewAdenoma;
use surveillance::Surveillance;

use super::health::{FIRST_CANCER_STEP, Health, Prevalence};
use super::lesion::LesionClass;
use crate::error::{Error, Result};
use crate::model::programme::Programme;
use crate::numeric::{Scalar, total};
use crate::study::natural_history::TransitionSpec;
use crate::study::{Input, Resolver, Unit};

/// How an undiagnosed cancer's two ways out combine within a year.
#[derive(Debug, Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Exits {
    SymptomsFirst,
    ProgressionFirst,
    Joint,
}

pub struct Model<S> {
    pub(super) programme: Programme<S, LesionClass>,
    pub(super) half_cycle: bool,
    pub(super) at_entry: Vec<Prevalence<S>>,
    /// By age, like the last index of the others.
    pub(super) other_cause_mortality: Vec<S>,
    pub(super) onset: Vec<S>,
    pub(super) site_shares: Vec<S>,
    /// By step and site.
    pub(super) progression: Vec<Vec<Vec<S>>>,
    /// By stage.
    pub(super) presentation: Vec<Vec<S>>,
    pub(super) exits: Exits,
    /// By stage.
    pub(super) undiagnosed_mortality: Vec<Vec<S>>,
    /// After a low-risk and a high-risk adenoma.
    pub(super) new_adenoma: [Option<NewAdenoma<S>>; 2],
    pub(super) surveillance: Surveillance,
    pub(super) care: CancerCare<S>,
}

impl<S: Scalar> Model<S> {
    pub fn resolve(resolver: &Resolver<S>) -> Result<Self> {
        let model = &resolver.study.model;
        let spec = model
            .transition
            .as_ref()
            .ok_or_else(|| Error::new("this study has no state-transition model"))?;
        let yearly = |name: &str, input: &Input, context: &[(&str, &str)]| {
            resolver.by_age(
                &format!("model.transition.{name}"),
                input,
                Unit::Probability,
                context,
            )
        };
        let by_stage = |name, input| -> Result<Vec<_>> {
            model
                .stages
                .iter()
                .map(|stage| yearly(name, input, &[("stage", stage)]))
                .collect()
        };
        let steps: Vec<&str> = ["low", "high"]
            .into_iter()
            .chain(model.stages.iter().map(String::as_str))
            .collect();
        let progression = steps[..steps.len() - 1].iter().map(|&state| {
            let at = |site: &String| {
                yearly(
                    "progression",
                    &spec.progression,
                    &[("state", state), ("site", site)],
                )
            };
            model.sites.iter().map(at).collect()
        });
        if let Some(class) = spec
            .after_polypectomy
            .keys()
            .find(|class| !steps[..2].contains(&class.as_str()))
        {
            return Err(Error::unknown("class of adenoma", class, ["low", "high"]));
        }
        let new_adenoma = |class| {
            spec.after_polypectomy
                .get(class)
                .map(|spec| NewAdenoma::resolve(resolver, spec))
        };
        let site_shares = site_shares(resolver, spec)?;
        Ok(Self {
            programme: Programme::resolve(resolver, LesionClass::id)?,
            half_cycle: resolver.switch("model.transition.half_cycle", &spec.half_cycle, &[])?,
            at_entry: at_entry(resolver, spec, &steps, &site_shares)?,
            other_cause_mortality: resolver.by_age(
                "model.other_cause_mortality",
                &model.other_cause_mortality,
                Unit::Probability,
                &[],
            )?,
            onset: yearly("onset", &spec.onset, &[])?,
            site_shares,
            progression: progression.collect::<Result<_>>()?,
            presentation: by_stage("presentation", &spec.presentation)?,
            exits: resolver.option("model.transition.exits", &spec.exits)?,
            undiagnosed_mortality: by_stage("undiagnosed_mortality", &spec.undiagnosed_mortality)?,
            new_adenoma: [
                new_adenoma("low").transpose()?,
                new_adenoma("high").transpose()?,
            ],
            surveillance: Surveillance::resolve(resolver, &spec.surveillance)?,
            care: CancerCare::resolve(resolver, &spec.care)?,
        })
    }

    pub(super) fn last_stage(&self) -> u8 {
        self.progression.len() as u8 - FIRST_CANCER_STEP
    }
}

fn site_shares<S: Scalar>(resolver: &Resolver<S>, spec: &TransitionSpec) -> Result<Vec<S>> {
    let sites = &resolver.study.model.sites;
    let (mut shares, mut rest) = (Vec::new(), S::one());
    for site in &sites[..sites.len() - 1] {
        let field = "model.transition.site_share";
        let share = resolver
            .one(
                field,
                &spec.site_share,
                Unit::Probability,
                &[("site", site)],
            )?
            .least(rest);
        shares.push(share);
        rest = rest - share;
    }
    shares.push(rest);
    Ok(shares)
}

fn at_entry<S: Scalar>(
    resolver: &Resolver<S>,
    spec: &TransitionSpec,
    steps: &[&str],
    site_shares: &[S],
) -> Result<Vec<Prevalence<S>>> {
    let field = "model.transition.prevalence";
    let share = |&state: &&str| {
        resolver.one(
            field,
            &spec.prevalence,
            Unit::Probability,
            &[("state", state)],
        )
    };
    let shares: Vec<S> = steps.iter().map(share).collect::<Result<_>>()?;
    let affected = total(shares.iter().copied());
    if let Some(sum) = affected.known().filter(|&sum| sum > 1.0 + 1e-9) {
        return Err(Error::not_allowed(
            "the sum of the prevalences at entry",
            sum,
            "at most 1",
        ));
    }
    // A draw of independent shares can exceed the whole; it is scaled back to it.
    let whole = affected.greatest(S::one());
    let mut states = vec![((affected / whole).complement(), Health::Clear)];
    for (step, share) in (0..).zip(shares) {
        states.extend(
            (0..)
                .zip(site_shares)
                .map(|(site, &at)| (share / whole * at, Health::Lesion { step, site })),
        );
    }
    Ok(states
        .into_iter()
        .map(|(share, health)| Prevalence { health, share })
        .collect())
}
