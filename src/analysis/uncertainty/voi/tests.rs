//! EVPPI where the answer is known: two strategies, and a formula for the gain from the new one.

use super::*;
use crate::analysis::job::{Inline, block_on};
use crate::analysis::uncertainty::draws::Draws;
use crate::numeric::random::Stream;
use crate::study::{Distribution, Family};

/// The new strategy's incremental net benefit, from the parameters `a` and `b`.
type Benefit = fn(f64, f64) -> f64;

/// A PSA at a threshold of 1.
struct Example {
    draws: Draws,
    inputs: Inputs,
}

impl Example {
    /// The first two of `names` are `a` and `b`. `column` gives a parameter's draws.
    fn new(names: &[&str], column: fn(&str) -> Vec<f64>, benefit: Benefit) -> Self {
        let mut draws = Draws::new(vec!["old".into(), "new".into()], 1.0);
        for (a, b) in column("a").into_iter().zip(column("b")) {
            draws.extend(&[0.0, 0.0, 0.0, benefit(a, b)]);
        }
        let columns = names.iter().map(|&name| Series {
            name: name.to_string(),
            values: column(name),
        });
        let inputs = Inputs::Columns(columns.collect());
        Self { draws, inputs }
    }

    fn evpi(&self) -> f64 {
        self.draws.decision(1.0).evpi
    }

    fn subset(&self, keys: &[&str]) -> Subset {
        let keys: Vec<String> = keys.iter().map(ToString::to_string).collect();
        self.inputs.subset(&keys).unwrap()
    }

    fn evppi(&self, subsets: Vec<Subset>) -> Vec<Evppi> {
        block_on(evppi(&Inline, &self.draws, &self.inputs, subsets, 1.0)).unwrap()
    }

    /// Of each parameter by itself, and of `a` and `b` together.
    fn usual_evppi(&self) -> Vec<Evppi> {
        let mut subsets = self.inputs.usual_subsets().unwrap();
        subsets.push(self.subset(&["a", "b"]));
        self.evppi(subsets)
    }
}

fn many_normal_draws(name: &str) -> Vec<f64> {
    let normal = Distribution::matching(Family::Normal, 0.0, 1.0).found;
    let stream = Stream::new(9, name);
    (0..20_000)
        .map(|draw| normal.sample(stream.child(draw)))
        .collect()
}

fn few_uniform_draws(name: &str) -> Vec<f64> {
    let stream = Stream::new(4, name);
    (0..90)
        .map(|draw| 2.0 * stream.uniform(draw) - 1.0)
        .collect()
}

fn normal_example(benefit: Benefit) -> Example {
    Example::new(&["a", "b", "unused"], many_normal_draws, benefit)
}

fn labelled<'a>(values: &'a [Evppi], label: &str) -> &'a Evppi {
    let found = values.iter().find(|value| value.subset.label == label);
    found.unwrap()
}

/// E max(0, X) for a normal X.
fn loss_integral(mean: f64, sd: f64) -> f64 {
    let z = mean / sd;
    sd * libm::exp(-z * z / 2.0) / std::f64::consts::TAU.sqrt()
        + mean * libm::erfc(-z / 2f64.sqrt()) / 2.0
}

#[test]
fn a_linear_normal_model_matches_its_closed_form() {
    let example = normal_example(|a, b| -1.0 + 3.0 * a + 4.0 * b);
    let evpi = example.evpi();
    assert!((evpi / loss_integral(-1.0, 5.0) - 1.0).abs() < 0.03);

    let values = example.usual_evppi();
    for (label, sd) in [("a", 3.0), ("b", 4.0), ("a + b", 5.0)] {
        let value = labelled(&values, label);
        let gap = (value.evppi - loss_integral(-1.0, sd)).abs();
        assert!(gap < 3.0 * value.standard_error, "{value:?}");
        assert!(value.standard_error < 0.04 * value.evppi);
        assert!(value.evppi <= evpi);
    }
    assert_eq!(labelled(&values, "a + b").caution, None);
    assert!((0.0..0.005 * evpi).contains(&labelled(&values, "unused").evppi));
}

#[test]
fn a_curve_and_an_interaction_are_found() {
    // E max(0, a² − 1) is twice the normal density at 1.
    let values = normal_example(|a, b| a * a - 1.0 + b).usual_evppi();
    assert!((labelled(&values, "a").evppi - 0.4839).abs() < 0.03);

    let interaction = normal_example(|a, b| a * b);
    let values = interaction.usual_evppi();
    assert!(labelled(&values, "a").evppi < 0.05 * interaction.evpi());
    assert!(labelled(&values, "a + b").evppi > 0.97 * interaction.evpi());
}

#[test]
fn idle_parameters_do_not_hide_an_interaction_or_a_curve() {
    let names = ["a", "b", "idle", "spare"];
    let interaction: Benefit = |a, b| a * b;
    let curve: Benefit = |a, _| a * a - 0.3;
    for benefit in [interaction, curve] {
        let example = Example::new(&names, few_uniform_draws, benefit);
        let subsets = vec![example.subset(&names), example.subset(&["idle", "spare"])];
        let values = example.evppi(subsets);

        let all = &values[0];
        assert!((all.evppi / example.evpi() - 1.0).abs() < 1e-6, "{all:?}");
        assert!(all.caution.is_none());
        let idle = &values[1];
        assert!(idle.evppi < 0.3 * example.evpi(), "{idle:?}");
        assert!(idle.caution.is_some());
    }
}

#[test]
fn later_cohorts_are_discounted() {
    assert_eq!(effective_population(100.0, 3, 1.0), 175.0);
}
