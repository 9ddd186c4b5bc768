//! Fits parameters to targets: by BOBYQA (Powell 2009), or by drawing many sets and keeping the best.

use std::cell::Cell;
use std::sync::Arc;

use basin::{
    Bobyqa, BoxBounds, ConstraintDescription, ConstraintSet, Constraints, CostFunction,
    EvaluationKind, Executor, PointState,
};
use serde::{Deserialize, Serialize};

use super::identifiability::identified_combinations;
use super::unit_cube;
use crate::analysis::calibration::objective::Objective;
use crate::analysis::job::{Job, Runner, chunk_range, report_progress};
use crate::error::{Error, Result};
use crate::limits;
use crate::numeric::random::Stream;
use crate::study::figures::{Calibration, KeptSets, Method};
use crate::study::{Evidence, Family, Study, Value, as_json};

pub const DEFAULT_SETS: usize = 60_000;
pub const DEFAULT_KEEP: usize = 100;
const SETS_PER_CHUNK: usize = 1024;
const EVALUATIONS_PER_PARAMETER: usize = 150;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Problem {
    #[serde(with = "as_json")]
    study: Study,
    #[serde(with = "as_json")]
    pub calibration: Calibration,
    /// For sampling: how many sets to draw, how many to keep, and the seed.
    pub sets: usize,
    pub keep: usize,
    pub seed: u64,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Solution {
    /// In the order of the bounds. For sampling, the mean of the kept sets.
    pub values: Vec<f64>,
    pub modelled: Vec<f64>,
    pub squared_error: f64,
    pub evaluations: usize,
    /// How many combinations of the parameters the targets pin down.
    pub identified: usize,
    /// Of the worst set that was kept.
    pub worst_kept_error: Option<f64>,
    /// Best first.
    pub kept: Vec<Vec<f64>>,
}

impl Problem {
    pub fn new(
        study: &Study,
        calibration: Calibration,
        sets: usize,
        keep: usize,
        seed: u64,
    ) -> Result<Self> {
        study.check_calibration(&calibration)?;
        limits::check(
            "the number of parameters to calibrate",
            calibration.bounds.len(),
            1,
            60,
        )?;
        limits::check("the number of targets", calibration.targets.len(), 1, 2_000)?;
        limits::check("the number of sets", sets, 1, limits::CALIBRATION_SETS)?;
        if calibration.method == Method::Sampling {
            limits::check("the number of sets to keep", keep, 1, sets.min(5_000))?;
        }
        Ok(Self {
            study: study.lean(),
            calibration,
            sets,
            keep,
            seed,
        })
    }

    pub async fn solve(&self, runner: &impl Runner) -> Result<Solution> {
        let mut best: Vec<(f64, usize)> = Vec::new();
        if self.calibration.method == Method::Sampling {
            let merge = |errors: Vec<(f64, usize)>| {
                best.extend(errors);
                best.sort_by(|a, b| a.0.total_cmp(&b.0));
                best.truncate(self.keep);
            };
            runner.run(Score(self.clone()), merge).await?;
        }
        let kept = best
            .into_iter()
            .map(|(_, set)| self.drawn(set).collect())
            .collect();
        runner
            .collect(Settle {
                problem: self.clone(),
                kept,
            })
            .await?
            .pop()
            .ok_or_else(|| Error::new("no solution"))
    }

    pub(super) fn bounds(&self) -> impl Iterator<Item = [f64; 2]> + '_ {
        self.calibration.bounds.values().copied()
    }

    fn drawn(&self, set: usize) -> impl Iterator<Item = f64> + '_ {
        let stream = Stream::new(self.seed, "calibration").child(set);
        self.bounds()
            .enumerate()
            .map(move |(place, [low, high])| low + (high - low) * stream.uniform(place))
    }

    /// What a reader should know before trusting the solution.
    pub fn warnings(&self, solution: &Solution) -> Vec<String> {
        let (parameters, targets) = (solution.values.len(), self.calibration.targets.len());
        let mut warnings = Vec::new();
        if solution.identified < parameters {
            warnings.push(format!(
                "These targets cannot identify the parameters: there are {parameters} parameters, and the {targets} \
                 targets pin down only {} combinations of them. Other values would fit as well.",
                solution.identified
            ));
        }
        if solution
            .worst_kept_error
            .is_some_and(|worst| solution.squared_error > worst)
        {
            warnings.push("The mean of the kept sets fits worse than any of them, because they lie along a curve. Narrow the bounds.".into());
        }
        let places = self
            .calibration
            .bounds
            .keys()
            .zip(unit_cube::to_positions(self, &solution.values));
        let stuck: Vec<&str> = places
            .filter(|(_, along)| !(0.001..=0.999).contains(along))
            .map(|(key, _)| key.as_str())
            .collect();
        if !stuck.is_empty() {
            warnings.push(format!(
                "At a bound, so the bound and not the targets set the value: {}.",
                stuck.join(", ")
            ));
        }
        warnings
    }

    /// The study with the solution as its own values, and any kept sets feeding its PSA.
    pub fn apply(&self, study: &Study, solution: &Solution) -> Result<Study> {
        if study.lean() != self.study {
            return Err(Error::new(
                "the study has changed since it was calibrated: calibrate it again",
            ));
        }
        let mut study = study.clone();
        let slots = self
            .calibration
            .bounds
            .keys()
            .map(|key| study.slot(key))
            .collect::<Result<Vec<_>>>()?;
        let sampled = !solution.kept.is_empty();
        if sampled {
            let earlier = study
                .parameters
                .values_mut()
                .filter(|parameter| parameter.distribution == Family::Kept);
            earlier.for_each(|parameter| parameter.distribution = Family::Fixed);
            let keys = slots
                .iter()
                .map(|&slot| study.key(slot).to_string())
                .collect();
            study.kept_sets = Arc::new(KeptSets {
                keys,
                rows: solution.kept.clone(),
            });
        }
        for (place, (&slot, &value)) in slots.iter().zip(&solution.values).enumerate() {
            let parameter = &mut study.parameters[slot];
            (parameter.value, parameter.base, parameter.evidence) =
                (Value::Number(value), None, Evidence::Calibrated);
            parameter.source = format!(
                "Calibrated in Polypath. Targets: {}",
                self.calibration.source
            );
            parameter.range = parameter.range.map(|_| parameter.sweep_range());
            if sampled {
                parameter.distribution = Family::Kept;
                parameter.range = Some(crate::numeric::statistics::extent(
                    solution.kept.iter().map(|set| set[place]),
                ));
            }
        }
        Ok(study)
    }
}

/// The squared error of each drawn set.
#[derive(Serialize, Deserialize)]
pub struct Score(Problem);

impl Job for Score {
    type Prepared = Objective;
    type Part = Vec<(f64, usize)>;

    fn chunks(&self) -> usize {
        self.0.sets.div_ceil(SETS_PER_CHUNK)
    }

    fn prepare(&self) -> Result<Objective> {
        Objective::new(&self.0.study, &self.0.calibration)
    }

    fn work(&self, objective: &Objective, chunk: usize) -> Result<Self::Part> {
        let sets = chunk_range(self.0.sets, SETS_PER_CHUNK, chunk);
        let fill = |set, values: &mut [f64]| {
            values
                .iter_mut()
                .zip(self.0.drawn(set))
                .for_each(|(value, drawn)| *value = drawn)
        };
        let modelled = objective.many(sets.clone(), fill)?;
        Ok(modelled
            .chunks(self.0.calibration.targets.len())
            .map(|modelled| objective.squared_error(modelled))
            .zip(sets)
            .collect())
    }
}

/// Finds the solution, by averaging the kept sets or else by BOBYQA, and sees how well the targets determine it.
#[derive(Serialize, Deserialize)]
pub struct Settle {
    problem: Problem,
    kept: Vec<Vec<f64>>,
}

impl Job for Settle {
    type Prepared = Objective;
    type Part = Solution;

    fn chunks(&self) -> usize {
        1
    }

    fn prepare(&self) -> Result<Objective> {
        Objective::new(&self.problem.study, &self.problem.calibration)
    }

    fn work(&self, objective: &Objective, _: usize) -> Result<Solution> {
        let Self { problem, kept } = self;
        let count = problem.calibration.bounds.len();
        let (values, evaluations) = if kept.is_empty() {
            minimise(problem, objective)?
        } else {
            let mean =
                |place: usize| kept.iter().map(|set| set[place]).sum::<f64>() / kept.len() as f64;
            ((0..count).map(mean).collect(), problem.sets)
        };
        let modelled = objective.modelled(&values)?;
        let worst_kept_error = kept
            .last()
            .map(|set| objective.modelled(set))
            .transpose()?
            .map(|modelled| objective.squared_error(&modelled));
        let identified = identified_combinations(problem, objective, &values, &modelled)?;
        Ok(Solution {
            squared_error: objective.squared_error(&modelled),
            values,
            modelled,
            evaluations,
            identified,
            worst_kept_error,
            kept: kept.clone(),
        })
    }
}

struct Search<'a> {
    problem: &'a Problem,
    objective: &'a Objective,
    cube: [Vec<f64>; 2],
    evaluations: &'a Cell<usize>,
    budget: usize,
}

impl Constraints for Search<'_> {
    type Set = ConstraintSet<BoxBounds<Vec<f64>>>;

    fn constraints(&self) -> <Self::Set as ConstraintDescription>::Borrowed<'_> {
        ConstraintSet::new().with_bounds(BoxBounds::new(Some(&self.cube[0]), Some(&self.cube[1])))
    }
}

impl CostFunction for Search<'_> {
    type Param = Vec<f64>;
    type Output = f64;
    type Error = Error;

    fn cost(&self, unit: &Vec<f64>) -> Result<f64> {
        self.evaluations.set(self.evaluations.get() + 1);
        if self.evaluations.get().is_multiple_of(25) {
            report_progress(self.evaluations.get() as f64 / self.budget as f64);
        }
        Ok(self.objective.squared_error(
            &self
                .objective
                .modelled(&unit_cube::to_values(self.problem, unit))?,
        ))
    }
}

/// Starts from the study's present values. A slightly rough surface can make BOBYQA settle early, so it starts
/// afresh from its answer for as long as that helps.
fn minimise(problem: &Problem, objective: &Objective) -> Result<(Vec<f64>, usize)> {
    let study = &problem.study;
    let start = problem
        .calibration
        .bounds
        .keys()
        .map(|key| Ok(study.parameters[study.slot(key)?].number()));
    let mut best = unit_cube::to_positions(problem, &start.collect::<Result<Vec<_>>>()?);
    let error_at = |unit: &[f64]| {
        Ok(objective.squared_error(&objective.modelled(&unit_cube::to_values(problem, unit))?))
    };
    let (evaluations, budget) = (Cell::new(0), EVALUATIONS_PER_PARAMETER * best.len());
    let mut error = error_at(&best)?;
    while evaluations.get() < budget {
        let cube = [0.0, 1.0].map(|corner| vec![corner; best.len()]);
        let search = Search {
            problem,
            objective,
            cube,
            evaluations: &evaluations,
            budget,
        };
        let solver = Bobyqa::new()
            .with_initial_radius(0.05)
            .with_final_radius(1e-6);
        let executor = Executor::new(search, solver, PointState::new(best.clone()));
        let left = (budget - evaluations.get()).max(3 * best.len() + 3);
        let result = executor
            .max_evaluations(EvaluationKind::Cost, left as u64)
            .run()
            .map_err(Error::new)?;
        let Some(record) = result.selected_record() else {
            break;
        };
        let before = error;
        if error_at(record.param)? < error {
            (error, best) = (error_at(record.param)?, record.param.to_vec());
        }
        if error >= 0.995 * before {
            break;
        }
    }
    Ok((unit_cube::to_values(problem, &best), evaluations.get()))
}

#[test]
fn a_solution_is_not_applied_to_a_study_whose_inputs_have_moved() {
    use crate::analysis::job::{Inline, finish};
    let japan = crate::testing::study("japan", &[]);
    let calibration = Calibration {
        method: Method::Sampling,
        ..japan.calibrations[0].clone()
    };
    let problem = Problem::new(&japan, calibration, 4, 2, 1).unwrap();
    let solution = finish(problem.solve(&Inline)).unwrap();
    assert!(
        problem
            .apply(
                &Study {
                    title: "Renamed".into(),
                    ..japan
                },
                &solution
            )
            .is_ok()
    );
    let moved = crate::testing::study("japan", &[("tests.FIT.uptake", 0.7)]);
    assert!(
        problem
            .apply(&moved, &solution)
            .unwrap_err()
            .to_string()
            .contains("calibrate it again")
    );
}
