//! The results of a PSA, ours or anyone's, and what they say about the decision.

use serde::{Deserialize, Serialize};

use crate::analysis::decision::frontier::{Frontier, Point};
use crate::numeric::statistics::{self, Z_95, evenly, mean};

const THRESHOLDS: usize = 81;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Draws {
    pub names: Vec<String>,
    /// By strategy and draw.
    pub costs: Vec<Vec<f64>>,
    pub effects: Vec<Vec<f64>>,
    /// Evenly spaced thresholds from zero, added to as the draws come in.
    curve: Vec<Contest>,
}

/// Which strategies win the draws at one threshold.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
struct Contest {
    threshold: f64,
    wins: Vec<f64>,
    /// Summed over draws: the best net benefit less each strategy's.
    regret: Vec<f64>,
}

impl Contest {
    fn new(threshold: f64, strategies: usize) -> Self {
        Self {
            threshold,
            wins: vec![0.0; strategies],
            regret: vec![0.0; strategies],
        }
    }

    /// Strategies that tie share the draw.
    fn add(&mut self, points: &[Point]) {
        let (mut best, mut winner, mut ties) = (f64::NEG_INFINITY, 0, 0);
        for (strategy, point) in points.iter().enumerate() {
            let benefit = point.net_benefit(self.threshold);
            ties += usize::from(benefit == best);
            if benefit > best {
                (best, winner, ties) = (benefit, strategy, 1);
            }
        }
        for (regret, point) in self.regret.iter_mut().zip(points) {
            *regret += best - point.net_benefit(self.threshold);
        }
        if ties == 1 {
            self.wins[winner] += 1.0;
            return;
        }
        for (wins, point) in self.wins.iter_mut().zip(points) {
            *wins += f64::from(point.net_benefit(self.threshold) == best) / ties as f64;
        }
    }

    fn decision(&self, draws: usize, means: &Frontier) -> Decision {
        let per_draw = |sums: &[f64]| {
            sums.iter()
                .map(|sum| sum / draws.max(1) as f64)
                .collect::<Vec<_>>()
        };
        let (expected_loss, optimal) = (per_draw(&self.regret), means.best(self.threshold));
        let evpi = expected_loss[optimal];
        Decision {
            threshold: self.threshold,
            probability_best: per_draw(&self.wins),
            expected_loss,
            optimal,
            evpi,
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Decision {
    pub threshold: f64,
    pub probability_best: Vec<f64>,
    pub expected_loss: Vec<f64>,
    /// The highest mean net benefit, which need not be the most often best.
    pub optimal: usize,
    /// Per person.
    pub evpi: f64,
}

/// The running mean of incremental net benefit, and its 95% interval.
pub struct Convergence {
    pub draws: usize,
    pub mean: f64,
    pub interval: [f64; 2],
}

impl Draws {
    pub fn new(names: Vec<String>, threshold_limit: f64) -> Self {
        let curve = evenly([0.0, threshold_limit], THRESHOLDS)
            .map(|at| Contest::new(at, names.len()))
            .collect();
        Self {
            costs: vec![Vec::new(); names.len()],
            effects: vec![Vec::new(); names.len()],
            names,
            curve,
        }
    }

    /// `results` holds, for each draw, cost and effect for each strategy in turn.
    pub fn extend(&mut self, results: &[f64]) {
        let mut points = Vec::new();
        for draw in results.chunks_exact(2 * self.names.len()) {
            points.clear();
            points.extend(draw.chunks_exact(2).map(|pair| Point {
                cost: pair[0],
                effect: pair[1],
            }));
            for (strategy, point) in points.iter().enumerate() {
                self.costs[strategy].push(point.cost);
                self.effects[strategy].push(point.effect);
            }
            self.curve
                .iter_mut()
                .for_each(|contest| contest.add(&points));
        }
    }

    /// Takes in further draws of the same strategies, with the same thresholds.
    pub fn append(&mut self, other: Self) {
        let columns = self.costs.iter_mut().chain(&mut self.effects);
        columns
            .zip(other.costs.into_iter().chain(other.effects))
            .for_each(|(column, more)| column.extend(more));
        for (contest, more) in self.curve.iter_mut().zip(other.curve) {
            let sums = contest.wins.iter_mut().chain(&mut contest.regret);
            sums.zip(more.wins.into_iter().chain(more.regret))
                .for_each(|(sum, more)| *sum += more);
        }
    }

    pub fn len(&self) -> usize {
        self.costs.first().map_or(0, Vec::len)
    }

    pub fn points(&self, draw: usize) -> impl Iterator<Item = Point> + '_ {
        self.costs
            .iter()
            .zip(&self.effects)
            .map(move |(costs, effects)| Point {
                cost: costs[draw],
                effect: effects[draw],
            })
    }

    /// Of the means, so that an ICER is a ratio of means and never a mean of ratios.
    pub fn frontier(&self) -> Frontier {
        let point = |(costs, effects): (&Vec<f64>, &Vec<f64>)| Point {
            cost: mean(costs),
            effect: mean(effects),
        };
        Frontier::new(self.costs.iter().zip(&self.effects).map(point).collect())
    }

    pub fn decision(&self, threshold: f64) -> Decision {
        let (mut contest, mut points) = (Contest::new(threshold, self.names.len()), Vec::new());
        for draw in 0..self.len() {
            points.clear();
            points.extend(self.points(draw));
            contest.add(&points);
        }
        contest.decision(self.len(), &self.frontier())
    }

    /// The decision at each threshold of the curves.
    pub fn curve(&self) -> Vec<Decision> {
        let means = self.frontier();
        self.curve
            .iter()
            .map(|contest| contest.decision(self.len(), &means))
            .collect()
    }

    pub fn increments(
        &self,
        strategy: usize,
        against: usize,
    ) -> impl Iterator<Item = Point> + Clone + '_ {
        let point = |of: usize, draw: usize| Point {
            cost: self.costs[of][draw],
            effect: self.effects[of][draw],
        };
        (0..self.len()).map(move |draw| point(strategy, draw).minus(point(against, draw)))
    }

    /// The chance that one strategy has more net benefit than one other; a tie counts half.
    pub fn probability_better(&self, strategy: usize, against: usize, threshold: f64) -> f64 {
        let halves = |increment: Point| {
            let benefit = increment.net_benefit(threshold);
            usize::from(benefit > 0.0) + usize::from(benefit >= 0.0)
        };
        self.increments(strategy, against)
            .map(halves)
            .sum::<usize>() as f64
            / (2 * self.len().max(1)) as f64
    }

    /// Shares of draws: more effective and cheaper, more effective and dearer, less effective and cheaper, less
    /// effective and dearer.
    pub fn quadrants(&self, strategy: usize, against: usize) -> [f64; 4] {
        let mut shares = [0.0; 4];
        for Point { cost, effect } in self.increments(strategy, against) {
            shares[2 * usize::from(effect < 0.0) + usize::from(cost > 0.0)] +=
                1.0 / self.len() as f64;
        }
        shares
    }

    /// The outline that holds 95% of a bivariate normal with the increments' mean and covariance.
    pub fn ellipse(&self, strategy: usize, against: usize) -> Vec<Point> {
        let (effects, costs): (Vec<f64>, Vec<f64>) = self
            .increments(strategy, against)
            .map(|p| (p.effect, p.cost))
            .unzip();
        let (across, up) = (
            statistics::standard_deviation(&effects),
            statistics::standard_deviation(&costs),
        );
        let correlation = if across * up > 0.0 {
            statistics::covariance(&effects, &costs) / (across * up)
        } else {
            0.0
        };
        let (lag, radius) = (
            correlation.clamp(-1.0, 1.0).acos(),
            (-2.0 * 0.05f64.ln()).sqrt(),
        );
        let (effect, cost) = (mean(&effects), mean(&costs));
        let point = |angle: f64| Point {
            effect: effect + radius * across * angle.cos(),
            cost: cost + radius * up * (angle + lag).cos(),
        };
        evenly([0.0, std::f64::consts::TAU], 73)
            .map(point)
            .collect()
    }

    /// At about 200 points, from the tenth draw on.
    pub fn convergence(&self, strategy: usize, against: usize, threshold: f64) -> Vec<Convergence> {
        let (mut mean, mut squares, mut points) = (0.0, 0.0, Vec::new());
        let step = (self.len() / 200).max(1);
        for (draws, increment) in (1usize..).zip(self.increments(strategy, against)) {
            // Welford's update.
            let (value, n) = (increment.net_benefit(threshold), draws as f64);
            let gap = value - mean;
            mean += gap / n;
            squares += gap * (value - mean);
            if draws >= 10 && (draws.is_multiple_of(step) || draws == self.len()) {
                let reach = Z_95 * (squares / (n - 1.0) / n).sqrt();
                points.push(Convergence {
                    draws,
                    mean,
                    interval: [mean - reach, mean + reach],
                });
            }
        }
        points
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Draws whose net benefit at a threshold of 1 is as given, by draw and strategy.
    fn benefits<const N: usize>(rows: &[[f64; N]]) -> Draws {
        let mut draws = Draws::new((0..N).map(|name| name.to_string()).collect(), 1.0);
        draws.extend(
            &rows
                .iter()
                .flatten()
                .flat_map(|&benefit| [0.0, benefit])
                .collect::<Vec<_>>(),
        );
        draws
    }

    #[test]
    fn the_optimal_strategy_need_not_be_best_most_often() {
        let draws = benefits(&[[2.0, 0.0], [2.0, 0.0], [2.0, 12.0]]);
        let decision = draws.decision(1.0);
        assert_eq!(
            (
                decision.optimal,
                decision.probability_best[1],
                decision.evpi
            ),
            (1, 1.0 / 3.0, 4.0 / 3.0)
        );
        assert_eq!(decision.expected_loss, [10.0 / 3.0, 4.0 / 3.0]);
        assert_eq!(draws.curve().last(), Some(&decision));
    }

    #[test]
    fn multi_way_and_pairwise_acceptability_differ() {
        let draws = benefits(&[[5.0, 6.0, 7.0]; 4]);
        assert_eq!(draws.decision(1.0).probability_best, [0.0, 0.0, 1.0]);
        assert_eq!(draws.probability_better(1, 0, 1.0), 1.0);
    }

    #[test]
    fn identical_strategies_share_the_probability() {
        let draws = benefits(&[[3.0, 3.0, 1.0], [3.0, 3.0, 4.0]]);
        assert_eq!(draws.decision(1.0).probability_best, [0.25, 0.25, 0.5]);
        assert!(
            draws
                .curve()
                .iter()
                .all(
                    |decision| (decision.probability_best.iter().sum::<f64>() - 1.0).abs() < 1e-12
                )
        );
        assert_eq!(draws.probability_better(0, 1, 1.0), 0.5);
    }

    #[test]
    fn the_icer_is_a_ratio_of_means() {
        let mut draws = Draws::new(vec!["a".into(), "b".into()], 1.0);
        draws.extend(&[0.0, 0.0, 100.0, 1.0, 0.0, 0.0, 100.0, 4.0]);
        assert_eq!(draws.frontier().standings[1].icer, Some(40.0));
        assert_eq!(draws.quadrants(1, 0), [0.0, 1.0, 0.0, 0.0]);
    }

    #[test]
    fn convergence_ends_at_the_mean_and_its_interval() {
        let rows: Vec<[f64; 2]> = (0..50).map(|draw| [0.0, f64::from(draw)]).collect();
        let last = benefits(&rows).convergence(1, 0, 1.0).pop().unwrap();
        assert_eq!((last.draws, last.mean), (50, 24.5));
        assert!((last.interval[1] - 24.5 - Z_95 * (212.5f64 / 50.0).sqrt()).abs() < 1e-9);
    }
}
