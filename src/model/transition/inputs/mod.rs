//! A state-transition study as numbers.

mod care;
mod entry;
mod new_adenoma;
mod surveillance;

use enum_map::EnumMap;
use serde::Deserialize;

use care::CancerCare;
pub use care::{MortalityFrom, RecurrenceTo};
use new_adenoma::NewAdenoma;
use surveillance::Surveillance;

use super::health::Prevalence;
use super::lesion::{AdenomaRisk, LesionClass};
use crate::error::{Error, Result};
use crate::model::programme::{self, Programme};
use crate::numeric::Scalar;
use crate::study::natural_history::TransitionSpec;
use crate::study::{Input, Resolver, Study, Unit};

/// A test, with sensitivities for this model's classes of lesion.
pub type Test<S> = programme::Test<S, LesionClass>;

/// A yearly probability for each age.
type ByAge<S> = Vec<S>;

/// How an undiagnosed cancer's two ways out, symptoms and progression, combine within a year.
#[derive(Debug, Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Exits {
    /// Only a cancer without symptoms can progress.
    SymptomsFirst,
    /// Only a cancer that does not progress can have symptoms.
    ProgressionFirst,
    /// Both chances hold as stated, as far as they fit within one.
    Joint,
}

/// All that decides what happens to people in a state-transition study, whatever the strategy.
pub struct Model<S> {
    pub(super) programme: Programme<S, LesionClass>,
    /// Whether those who die in a year are credited with half of it, instead of all.
    pub(super) half_cycle: bool,
    /// The cohort's health at the entry age.
    pub(super) at_entry: Vec<Prevalence<S>>,
    pub(super) other_cause_mortality: ByAge<S>,
    /// Of a low-risk adenoma, in someone who is clear.
    pub(super) onset: ByAge<S>,
    /// By site: its share of new adenomas.
    pub(super) site_shares: Vec<S>,
    /// From low risk to high, and from high risk to cancer. By risk class and site.
    pub(super) adenoma_progression: EnumMap<AdenomaRisk, Vec<ByAge<S>>>,
    /// Of an undiagnosed cancer to the next stage. By stage, without the last, and site.
    pub(super) cancer_progression: Vec<Vec<ByAge<S>>>,
    /// Of symptoms that lead to a diagnosis. By stage.
    pub(super) presentation: Vec<ByAge<S>>,
    pub(super) exits: Exits,
    /// Of death from an undiagnosed cancer. By stage.
    pub(super) undiagnosed_mortality: Vec<ByAge<S>>,
    /// By the risk class that was removed. None where the ordinary onset holds.
    pub(super) new_adenoma: EnumMap<AdenomaRisk, Option<NewAdenoma<S>>>,
    pub(super) surveillance: Surveillance,
    pub(super) care: CancerCare<S>,
}

impl<S: Scalar> Model<S> {
    /// The model at the resolver's values, which may be those of one draw.
    pub fn resolve(resolver: &Resolver<S>) -> Result<Self> {
        let Some(spec) = &resolver.study.model.transition else {
            return Err(Error::new("this study has no state-transition model"));
        };
        check_classes_after_polypectomy(spec)?;
        let site_shares = entry::site_shares(resolver, spec)?;
        let reader = Reader { resolver, spec };
        Ok(Self {
            programme: Programme::resolve(resolver, LesionClass::id)?,
            half_cycle: resolver.switch("model.transition.half_cycle", &spec.half_cycle, &[])?,
            at_entry: entry::at_entry(resolver, spec, &site_shares)?,
            other_cause_mortality: reader.other_cause_mortality()?,
            onset: reader.by_age("onset", &spec.onset, &[])?,
            site_shares,
            adenoma_progression: reader.adenoma_progression()?,
            cancer_progression: reader.cancer_progression()?,
            presentation: reader.by_stage("presentation", &spec.presentation)?,
            exits: resolver.option("model.transition.exits", &spec.exits)?,
            undiagnosed_mortality: reader
                .by_stage("undiagnosed_mortality", &spec.undiagnosed_mortality)?,
            new_adenoma: EnumMap::try_from_fn(|removed| reader.new_adenoma(removed))?,
            surveillance: Surveillance::resolve(resolver, &spec.surveillance)?,
            care: CancerCare::resolve(resolver, &spec.care)?,
        })
    }

    /// The place of the most advanced stage among the study's stages.
    pub(super) fn last_stage(&self) -> u8 {
        self.presentation.len() as u8 - 1
    }
}

/// Reads the programme and the rules of surveillance, so that the resolver notes their inputs.
pub fn read_screening(resolver: &Resolver<f64>) -> Result<()> {
    Programme::resolve(resolver, LesionClass::id)?;
    if let Some(spec) = &resolver.study.model.transition {
        Surveillance::resolve(resolver, &spec.surveillance)?;
    }
    Ok(())
}

fn check_classes_after_polypectomy(spec: &TransitionSpec) -> Result<()> {
    let known = AdenomaRisk::ALL.map(AdenomaRisk::id);
    for class in spec.after_polypectomy.keys() {
        if !known.contains(&class.as_str()) {
            return Err(Error::unknown("class of adenoma", class, known));
        }
    }
    Ok(())
}

/// Reads a study's yearly probabilities.
struct Reader<'a, S> {
    resolver: &'a Resolver<'a, S>,
    spec: &'a TransitionSpec,
}

impl<S: Scalar> Reader<'_, S> {
    fn other_cause_mortality(&self) -> Result<ByAge<S>> {
        let field = "model.other_cause_mortality";
        let input = &self.resolver.study.model.other_cause_mortality;
        self.resolver.by_age(field, input, Unit::Probability, &[])
    }

    fn adenoma_progression(&self) -> Result<EnumMap<AdenomaRisk, Vec<ByAge<S>>>> {
        EnumMap::try_from_fn(|risk: AdenomaRisk| self.progression_from(risk.id()))
    }

    fn cancer_progression(&self) -> Result<Vec<Vec<ByAge<S>>>> {
        let stages = &self.resolver.study.model.stages;
        let all_but_last = stages[..stages.len() - 1].iter();
        all_but_last
            .map(|stage| self.progression_from(stage))
            .collect()
    }

    /// By site. `state` is a risk class of adenoma, or a stage.
    fn progression_from(&self, state: &str) -> Result<Vec<ByAge<S>>> {
        let mut by_site = Vec::new();
        for site in &self.resolver.study.model.sites {
            let context = [("state", state), ("site", site)];
            by_site.push(self.by_age("progression", &self.spec.progression, &context)?);
        }
        Ok(by_site)
    }

    fn new_adenoma(&self, removed: AdenomaRisk) -> Result<Option<NewAdenoma<S>>> {
        match self.spec.after_polypectomy.get(removed.id()) {
            Some(spec) => Ok(Some(NewAdenoma::resolve(self.resolver, spec)?)),
            None => Ok(None),
        }
    }

    fn by_stage(&self, name: &str, input: &Input) -> Result<Vec<ByAge<S>>> {
        let stages = self.resolver.study.model.stages.iter();
        stages
            .map(|stage| self.by_age(name, input, &[("stage", stage)]))
            .collect()
    }

    /// `name` is that of the input within `[model.transition]`.
    fn by_age(&self, name: &str, input: &Input, context: &[(&str, &str)]) -> Result<ByAge<S>> {
        let field = format!("model.transition.{name}");
        self.resolver
            .by_age(&field, input, Unit::Probability, context)
    }
}

/// Whether anyone can die of a cancer that was never diagnosed. Nobody does in a lesion model.
pub fn kills_undiagnosed(study: &Study) -> bool {
    let Ok(model) = Model::resolve(&Resolver::new(study, &study.values())) else {
        return false;
    };
    let mut chances = model.undiagnosed_mortality.iter().flatten();
    chances.any(|&chance| chance > 0.0)
}

/// Whether the cancer's deaths are a stated mortality from all causes, less the life table's.
pub fn counts_excess_deaths(study: &Study) -> bool {
    Model::resolve(&Resolver::new(study, &study.values()))
        .is_ok_and(|model| !matches!(model.care.mortality_from, MortalityFrom::Cancer))
}
