//! What the lesion model knows of a test, beyond its stated sensitivity and specificity.

use enum_map::EnumMap;

use crate::error::Result;
use crate::model::lesion::class::LesionClass;
use crate::study::spec::{HaemoglobinSpec, TestKind};
use crate::study::{Input, Part, Resolver, Unit};

/// A number for each class of lesion.
pub type ByClass = EnumMap<LesionClass, f64>;

/// The default is a test with one setting, whose rounds are independent.
#[derive(Default)]
pub struct Accuracy {
    /// The sensitivity for serrated lesions that are not yet cancers, if it is stated.
    pub serrated: Option<ByClass>,
    /// By stage: the misses of cancer, in proportion. Empty if the stage makes no difference.
    pub stage_misses: Vec<f64>,
    /// The share of lesions that give no sign in any round.
    pub always_missed: ByClass,
    /// The share of false positives that are in people who are positive in every round.
    pub always_positive: f64,
    pub haemoglobin: Option<Haemoglobin>,
}

/// A quantitative test. [`HaemoglobinSpec`] says what its slopes mean.
pub struct Haemoglobin {
    /// The cut-off of a strategy that names none.
    pub usual_cut_off: f64,
    /// The cut-off at which accuracy is stated.
    pub stated_at: f64,
    pub slope: ByClass,
    pub clear_slope: f64,
}

impl Accuracy {
    /// For each of the study's tests, in order.
    pub(super) fn resolve_all(resolver: &Resolver<f64>) -> Result<Vec<Self>> {
        let mut by_test = Vec::new();
        for (index, id) in resolver.study.tests.keys().enumerate() {
            by_test.push(resolver.for_part(Part::Test(index), || Self::resolve(resolver, id))?);
        }
        Ok(by_test)
    }

    fn resolve(resolver: &Resolver<f64>, id: &str) -> Result<Self> {
        let spec = &resolver.study.tests[id];
        let field = format!("tests.{id}");
        let probability = |input: &Input, context: &[(&str, &str)]| {
            resolver.value(&field, input, Unit::Probability, context)
        };
        let for_class = |input: &Input, class: LesionClass| {
            probability(input, &[("test", id), ("lesion", class.id())])
        };

        let mut accuracy = Self::default();
        if let Some(input) = &spec.serrated_sensitivity {
            let mut by_size = ByClass::default();
            for size in LesionClass::SIZES {
                by_size[size] = for_class(input, size)?;
            }
            accuracy.serrated = Some(by_size);
        }
        if spec.kind != TestKind::Sample {
            return Ok(accuracy);
        }

        if let Some(input) = &spec.stage_sensitivity {
            for stage in &resolver.study.model.stages {
                let sensitivity = probability(input, &[("test", id), ("stage", stage)])?;
                accuracy.stage_misses.push(1.0 - sensitivity);
            }
        }
        accuracy.always_missed =
            ByClass::try_from_fn(|class| for_class(&spec.always_missed, class))?;
        accuracy.always_positive = probability(&spec.always_positive, &[("test", id)])?;
        if let Some(haemoglobin) = &spec.haemoglobin {
            accuracy.haemoglobin = Some(Haemoglobin::resolve(resolver, id, haemoglobin)?);
        }
        Ok(accuracy)
    }
}

impl Haemoglobin {
    fn resolve(resolver: &Resolver<f64>, id: &str, spec: &HaemoglobinSpec) -> Result<Self> {
        let field = format!("tests.{id}.haemoglobin");
        let slope = |class: LesionClass| {
            resolver.value(&field, &spec.slope, Unit::Factor, &[("lesion", class.id())])
        };
        let cut_off_key = format!("tests.{id}.cut_off");
        Ok(Self {
            usual_cut_off: resolver.parameter(&cut_off_key, Unit::Concentration)?,
            stated_at: resolver.value(&field, &spec.stated_at, Unit::Concentration, &[])?,
            slope: ByClass::try_from_fn(slope)?,
            clear_slope: resolver.value(&field, &spec.clear_slope, Unit::Factor, &[])?,
        })
    }
}
