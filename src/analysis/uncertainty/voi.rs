//! The expected value of partial perfect information, by regression (Strong, Oakley and Brennan, Med Decis Making
//! 2014;34:311-326).

use serde::{Deserialize, Serialize};

use crate::analysis::job::{Job, Runner};
use crate::analysis::uncertainty::draws::Draws;
use crate::analysis::uncertainty::sampler::Sampler;
use crate::error::{Error, Result};
use crate::numeric::random::Stream;
use crate::numeric::regression::{Basis, Fit};
use crate::numeric::statistics::{mean, standard_deviation, standard_error};
use crate::study::{Group, Study, as_json};

pub const LEAST_DRAWS: usize = 50;
const BOOTSTRAP_SAMPLES: usize = 20;
/// How many of the optimal strategy's nearest rivals decide which interactions are fitted.
const RIVALS: usize = 5;
/// With fewer draws than this for each term, a regression follows the noise.
const LEAST_DRAWS_PER_TERM: usize = 5;

/// The inputs behind some draws.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Inputs {
    /// Drawn again from the seed when they are needed, instead of being stored.
    Study(#[serde(with = "as_json")] Box<Study>, u64),
    /// From a file: a name and a value for each draw.
    Columns(Vec<(String, Vec<f64>)>),
}

/// One parameter, or several that would be researched together.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Question {
    pub label: String,
    pub keys: Vec<String>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Evppi {
    #[serde(flatten)]
    pub question: Question,
    pub evppi: f64,
    pub standard_error: f64,
    /// Why the figure may be off by more than its standard error.
    pub caution: Option<String>,
}

/// What one regression gives.
#[derive(Serialize, Deserialize)]
pub struct Estimate {
    value: f64,
    standard_error: f64,
    caution: Option<String>,
}

impl Inputs {
    pub fn keys(&self) -> Result<Vec<String>> {
        Ok(match self {
            Self::Study(study, seed) => Sampler::new(study, *seed)?
                .parameters(study)
                .iter()
                .map(|&slot| study.key(slot).to_string())
                .collect(),
            Self::Columns(columns) => columns.iter().map(|(name, _)| name.clone()).collect(),
        })
    }

    /// In the order of [`Inputs::keys`].
    pub fn columns(&self, draws: usize) -> Result<Vec<Vec<f64>>> {
        Ok(match self {
            Self::Study(study, seed) => Sampler::new(study, *seed)?.columns(study, draws),
            Self::Columns(columns) => columns.iter().map(|(_, values)| values.clone()).collect(),
        })
    }

    /// Every parameter by itself, and a study's groups of them.
    pub fn questions(&self) -> Result<Vec<Question>> {
        let keys = self.keys()?;
        let single = |key: &String, label: &String| Question {
            label: label.clone(),
            keys: vec![key.clone()],
        };
        let Self::Study(study, _) = self else {
            return Ok(keys.iter().map(|key| single(key, key)).collect());
        };
        let group = |group: Group| {
            let members = keys
                .iter()
                .filter(|key| study.parameters[*key].role.group == group);
            Question {
                label: format!("{}, together", group.label()),
                keys: members.cloned().collect(),
            }
        };
        let groups = Group::ALL
            .into_iter()
            .map(group)
            .filter(|question| question.keys.len() > 1);
        Ok(groups
            .chain(
                keys.iter()
                    .map(|key| single(key, &study.parameters[key].label)),
            )
            .collect())
    }

    /// The question about the parameters with these keys.
    pub fn group(&self, keys: &[String]) -> Result<Question> {
        let known = self.keys()?;
        let key = |key: &String| {
            Ok(known[crate::study::find("uncertain parameter", key.trim(), known.iter())?].clone())
        };
        let keys: Vec<String> = keys.iter().map(key).collect::<Result<_>>()?;
        Ok(Question {
            label: keys.join(" + "),
            keys,
        })
    }
}

#[derive(Serialize, Deserialize)]
pub struct Regress {
    /// Net benefit over the optimal strategy's, for each other strategy and draw.
    gains: Vec<Vec<f64>>,
    draws: usize,
    inputs: Inputs,
    /// Places among the inputs' columns.
    questions: Vec<Vec<usize>>,
}

impl Job for Regress {
    type Prepared = Vec<Vec<f64>>;
    type Part = Estimate;

    fn chunks(&self) -> usize {
        self.questions.len()
    }

    fn prepare(&self) -> Result<Self::Prepared> {
        self.inputs.columns(self.draws)
    }

    fn work(&self, columns: &Self::Prepared, chunk: usize) -> Result<Estimate> {
        let predictors: Vec<Vec<f64>> = self.questions[chunk]
            .iter()
            .map(|&column| columns[column].clone())
            .collect();
        let mut rivals: Vec<&Vec<f64>> = self.gains.iter().collect();
        rivals.sort_by_cached_key(|gain| gain.iter().filter(|&&gain| gain <= 0.0).count());
        let rivals: Vec<Vec<f64>> = rivals.into_iter().take(RIVALS).cloned().collect();
        let basis = Basis::new(&predictors, &rivals, self.draws);
        let fits: Vec<Fit> = self.gains.iter().map(|gain| basis.fit(gain)).collect();
        // A wild bootstrap: one sign for each draw keeps the strategies' residuals correlated as they are.
        let resampled = |sample: usize| {
            let signs = Stream::new(0, "bootstrap").child(sample);
            let signs: Vec<f64> = (0..self.draws)
                .map(|draw| (signs.uniform(draw) - 0.5).signum())
                .collect();
            let refit = |(gain, fit): (&Vec<f64>, &Fit)| {
                let flipped = gain
                    .iter()
                    .zip(&fit.residuals)
                    .zip(&signs)
                    .map(|((gain, residual), sign)| gain + (sign - 1.0) * residual);
                basis.fit(&flipped.collect::<Vec<_>>())
            };
            mean(&informed_gains(
                &basis,
                &self.gains.iter().zip(&fits).map(refit).collect::<Vec<_>>(),
                self.draws,
            ))
        };
        let gains = informed_gains(&basis, &fits, self.draws);
        let from_fit =
            standard_deviation(&(0..BOOTSTRAP_SAMPLES).map(resampled).collect::<Vec<_>>());
        Ok(Estimate {
            value: mean(&gains),
            standard_error: from_fit.hypot(standard_error(&gains).unwrap_or(0.0)),
            caution: caution(&basis, &fits, self.draws).map(String::from),
        })
    }
}

/// Where the draws cannot support the whole fit.
fn caution(basis: &Basis, fits: &[Fit], draws: usize) -> Option<&'static str> {
    // A fit that leaves nothing unexplained has missed no term.
    let is_exact = |fit: &Fit| fit.residuals.norm() <= 1e-6 * fit.coefficients.norm();
    if fits.is_empty() {
        None
    } else if draws < LEAST_DRAWS_PER_TERM * basis.terms() {
        Some("Unreliable: too few draws for so many inputs")
    } else if !basis.is_complete && !fits.iter().all(is_exact) {
        Some("May be too low: the draws support only the clearest curves and interactions")
    } else {
        None
    }
}

/// For each draw, what is gained by choosing with the predictors known. Fitted noise would look like information,
/// so each fit is shrunk by the variance that noise alone would give it.
fn informed_gains(basis: &Basis, fits: &[Fit], draws: usize) -> Vec<f64> {
    let mut gains = vec![0.0f64; draws];
    for fit in fits {
        let terms = basis.terms() as f64;
        let noise = terms * fit.residuals.norm_squared() / (draws as f64 - terms - 1.0).max(1.0);
        let kept = (1.0 - noise / fit.coefficients.norm_squared())
            .max(0.0)
            .sqrt();
        for (gain, fitted) in gains.iter_mut().zip(&basis.predict(fit)) {
            *gain = gain.max(fit.mean + kept * (fitted - fit.mean));
        }
    }
    gains
}

/// The most valuable first.
pub async fn evppi(
    runner: &impl Runner,
    draws: &Draws,
    inputs: &Inputs,
    questions: Vec<Question>,
    threshold: f64,
) -> Result<Vec<Evppi>> {
    if draws.len() < LEAST_DRAWS {
        return Err(Error::not_allowed(
            "the number of draws",
            draws.len(),
            format!("at least {LEAST_DRAWS} for EVPPI"),
        ));
    }
    let decision = draws.decision(threshold);
    // A strategy that never beats the optimal one cannot be chosen on any knowledge.
    let contends = |&other: &usize| {
        other != decision.optimal
            && draws.probability_better(other, decision.optimal, threshold) > 0.0
    };
    let gain = |other| {
        draws
            .increments(other, decision.optimal)
            .map(|increment| increment.net_benefit(threshold))
            .collect()
    };
    let keys = inputs.keys()?;
    let places = |question: &Question| {
        question
            .keys
            .iter()
            .filter_map(|key| keys.iter().position(|known| known == key))
            .collect()
    };
    let job = Regress {
        gains: (0..draws.names.len()).filter(contends).map(gain).collect(),
        draws: draws.len(),
        inputs: inputs.clone(),
        questions: questions.iter().map(places).collect(),
    };
    let answer = |(question, estimate): (Question, Estimate)| Evppi {
        question,
        evppi: estimate.value.min(decision.evpi),
        standard_error: estimate.standard_error,
        caution: estimate.caution,
    };
    let mut answers: Vec<Evppi> = questions
        .into_iter()
        .zip(runner.collect(job).await?)
        .map(answer)
        .collect();
    answers.sort_by(|a, b| b.evppi.total_cmp(&a.evppi));
    Ok(answers)
}

/// The people whom a decision affects: so many a year for some years, the later ones discounted.
pub fn population(each_year: f64, years: usize, discount_rate: f64) -> f64 {
    (0..years)
        .map(|year| each_year / (1.0 + discount_rate).powf(year as f64))
        .sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::job::{Inline, finish};
    use crate::study::{Distribution, Family};

    /// E max(0, X) for a normal X.
    fn loss_integral(mean: f64, sd: f64) -> f64 {
        let z = mean / sd;
        sd * libm::exp(-z * z / 2.0) / std::f64::consts::TAU.sqrt()
            + mean * libm::erfc(-z / 2f64.sqrt()) / 2.0
    }

    fn analyse(gain: impl Fn(f64, f64) -> f64) -> (f64, impl Fn(&str) -> Evppi) {
        let normal = Distribution::new(Family::Normal, 0.0, 1.0).0;
        let column = |name: &str| {
            (
                name.to_string(),
                (0..20_000)
                    .map(|draw| normal.sample(Stream::new(9, name).child(draw)))
                    .collect::<Vec<_>>(),
            )
        };
        let columns = ["a", "b", "unused"].map(column).to_vec();
        let mut draws = Draws::new(vec!["old".into(), "new".into()], 1.0);
        columns[0]
            .1
            .iter()
            .zip(&columns[1].1)
            .for_each(|(&a, &b)| draws.extend(&[0.0, 0.0, 0.0, gain(a, b)]));
        let inputs = Inputs::Columns(columns);
        let mut questions = inputs.questions().unwrap();
        questions.push(inputs.group(&["a".into(), "b".into()]).unwrap());
        let answers = finish(evppi(&Inline, &draws, &inputs, questions, 1.0)).unwrap();
        (draws.decision(1.0).evpi, move |label: &str| {
            answers
                .iter()
                .find(|answer| answer.question.label == label)
                .unwrap()
                .clone()
        })
    }

    #[test]
    fn a_linear_normal_model_matches_its_closed_form() {
        let (evpi, answer) = analyse(|a, b| -1.0 + 3.0 * a + 4.0 * b);
        assert!((evpi / loss_integral(-1.0, 5.0) - 1.0).abs() < 0.03);
        for (label, sd) in [("a", 3.0), ("b", 4.0), ("a + b", 5.0)] {
            let Evppi {
                evppi,
                standard_error,
                ..
            } = answer(label);
            assert!(
                (evppi - loss_integral(-1.0, sd)).abs() < 3.0 * standard_error,
                "{label}: {evppi} ± {standard_error}"
            );
            assert!(standard_error < 0.04 * evppi && evppi <= evpi);
        }
        assert_eq!(answer("a + b").caution, None);
        assert!((0.0..0.005 * evpi).contains(&answer("unused").evppi));
    }

    #[test]
    fn a_curve_and_an_interaction_are_found() {
        // E max(0, a² − 1) is twice the normal density at 1.
        assert!((analyse(|a, b| a * a - 1.0 + b).1("a").evppi - 0.4839).abs() < 0.03);
        let (evpi, answer) = analyse(|a, b| a * b);
        assert!(answer("a").evppi < 0.05 * evpi && answer("a + b").evppi > 0.97 * evpi);
    }

    #[test]
    fn idle_parameters_do_not_hide_an_interaction_or_a_curve() {
        let column = |name: &str| {
            let stream = Stream::new(4, name);
            (
                name.to_string(),
                (0..90)
                    .map(|draw| 2.0 * stream.uniform(draw) - 1.0)
                    .collect::<Vec<f64>>(),
            )
        };
        let columns = ["a", "b", "idle", "spare"].map(column).to_vec();
        let keys: Vec<String> = columns.iter().map(|(name, _)| name.clone()).collect();
        let gains: [fn(f64, f64) -> f64; 2] = [|a, b| a * b, |a, _| a * a - 0.3];
        for gain in gains {
            let mut draws = Draws::new(vec!["old".into(), "new".into()], 1.0);
            for (&a, &b) in columns[0].1.iter().zip(&columns[1].1) {
                draws.extend(&[0.0, 0.0, 0.0, gain(a, b)]);
            }
            let (inputs, evpi) = (Inputs::Columns(columns.clone()), draws.decision(1.0).evpi);
            let questions = vec![
                inputs.group(&keys).unwrap(),
                inputs.group(&keys[2..]).unwrap(),
            ];
            let answers = finish(evppi(&Inline, &draws, &inputs, questions, 1.0)).unwrap();
            assert!((answers[0].evppi / evpi - 1.0).abs() < 1e-6, "{answers:?}");
            assert_eq!(
                [answers[0].caution.is_some(), answers[1].caution.is_some()],
                [false, true]
            );
            assert!(answers[1].evppi < 0.3 * evpi, "{answers:?}");
        }
    }

    #[test]
    fn later_cohorts_are_discounted() {
        assert_eq!(population(100.0, 3, 1.0), 175.0);
    }
}
