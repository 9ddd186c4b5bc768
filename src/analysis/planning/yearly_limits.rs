//! The best programme that stays within so many colonoscopies, or so much money, in every year.

use serde::Serialize;

use super::projection::{Projection, Total, Year};

/// A programme that takes no more than this share of each limit is unlikely to go over one.
const SAFE_SHARE: f64 = 0.75;

/// The most that a programme may take in any year. None is no limit.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct YearlyLimits {
    /// For screening, follow-up and surveillance.
    pub colonoscopies: Option<f64>,
    /// Of the programme, without cancer care.
    pub cost: Option<f64>,
}

/// The most that a strategy takes in any year.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Peak {
    pub colonoscopies: f64,
    pub cost: f64,
}

/// The chance that a strategy goes over each limit. None where there is no such limit.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
pub struct Risk {
    pub colonoscopies: Option<f64>,
    pub cost: Option<f64>,
}

impl Peak {
    /// That of the strategy at this place.
    pub fn of(projection: &Projection, strategy: usize) -> Self {
        Self {
            colonoscopies: projection.peak(strategy, Year::programme_colonoscopies),
            cost: projection.peak(strategy, |year| year.programme_cost),
        }
    }
}

impl YearlyLimits {
    /// Whether either limit is set.
    pub fn is_set(self) -> bool {
        self != Self::default()
    }

    /// How far a peak goes over each limit: 0 where it stays within it.
    pub fn excess(self, peak: Peak) -> Peak {
        let over = |need: f64, most: Option<f64>| most.map_or(0.0, |most| (need - most).max(0.0));
        Peak {
            colonoscopies: over(peak.colonoscopies, self.colonoscopies),
            cost: over(peak.cost, self.cost),
        }
    }

    /// Whether a peak stays within both.
    pub fn allow(self, peak: Peak) -> bool {
        let excess = self.excess(peak);
        excess.colonoscopies == 0.0 && excess.cost == 0.0
    }

    /// The chance that a strategy goes over each limit in some year. None if it has no bands.
    pub fn risk(self, projection: &Projection, strategy: usize) -> Option<Risk> {
        let colonoscopies = projection.spread(strategy, Total::PeakColonoscopies)?;
        let cost = projection.spread(strategy, Total::PeakCost)?;
        Some(Risk {
            colonoscopies: self
                .colonoscopies
                .map(|most| colonoscopies.chance_above(most)),
            cost: self.cost.map(|most| cost.chance_above(most)),
        })
    }

    /// How many times the tighter limit a peak is. A limit of 0 counts as one of 1.
    fn strain(self, peak: Peak) -> f64 {
        let times = |need: f64, most: Option<f64>| most.map_or(0.0, |most| need / most.max(1.0));
        times(peak.colonoscopies, self.colonoscopies).max(times(peak.cost, self.cost))
    }
}

/// A strategy that could be chosen.
#[derive(Debug, Clone, Copy)]
pub struct Candidate {
    /// Its place among the study's.
    pub strategy: usize,
    pub screens: bool,
    pub peak: Peak,
    /// What the choice goes by, per person. More is better.
    pub merit: f64,
}

/// What yearly limits leave to choose.
#[derive(Debug, Clone, Copy)]
pub struct Affordable {
    /// The candidate with the most merit within the limits. It may be no screening.
    pub best: Option<Candidate>,
    /// The best programme that leaves a wide margin, if that is another.
    pub safer: Option<Candidate>,
    /// Whether any that screens stays within them.
    pub any_programme_fits: bool,
    /// Of the programmes beyond the limits, the one that is least far beyond. Where any fits, it is
    /// the nearest that would be better.
    pub next: Option<Candidate>,
}

impl Affordable {
    /// Of candidates with equal merit, the first is best.
    pub fn new(candidates: &[Candidate], limits: YearlyLimits) -> Self {
        let mut best: Option<Candidate> = None;
        let mut any_programme_fits = false;
        let mut beyond = Vec::new();
        for &candidate in candidates {
            if limits.allow(candidate.peak) {
                any_programme_fits |= candidate.screens;
                if best.is_none_or(|best| candidate.merit > best.merit) {
                    best = Some(candidate);
                }
            } else if candidate.screens {
                beyond.push(candidate);
            }
        }
        if any_programme_fits && let Some(best) = best {
            beyond.retain(|candidate| candidate.merit > best.merit);
        }
        let strain = |candidate: &Candidate| limits.strain(candidate.peak);
        beyond.sort_by(|one, other| strain(one).total_cmp(&strain(other)));
        let mut safer: Option<Candidate> = None;
        for candidate in candidates.iter().filter(|each| strain(each) <= SAFE_SHARE) {
            if safer.is_none_or(|safer| candidate.merit > safer.merit) {
                safer = Some(*candidate);
            }
        }
        let is_another = |safer: &Candidate| best.is_some_and(|it| it.strategy != safer.strategy);
        Self {
            best,
            safer: safer.filter(|safer| safer.screens && is_another(safer)),
            any_programme_fits,
            next: beyond.first().copied(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The best strategy and the next, under a limit on colonoscopies.
    fn choice(most: f64) -> (Option<usize>, Option<usize>) {
        let peaks_and_merits = [
            (5.0, 0.0),
            (20.0, 3.0),
            (30.0, 2.0),
            (40.0, 4.0),
            (50.0, 9.0),
        ];
        let mut candidates = Vec::new();
        for (strategy, (colonoscopies, merit)) in peaks_and_merits.into_iter().enumerate() {
            candidates.push(Candidate {
                strategy,
                screens: strategy > 0,
                peak: Peak {
                    colonoscopies,
                    cost: 0.0,
                },
                merit,
            });
        }
        let limits = YearlyLimits {
            colonoscopies: Some(most),
            cost: None,
        };
        let Affordable { best, next, .. } = Affordable::new(&candidates, limits);
        let place = |candidate: Candidate| candidate.strategy;
        (best.map(place), next.map(place))
    }

    #[test]
    fn the_next_step_is_the_nearest_programme_that_is_better() {
        assert_eq!(choice(20.0), (Some(1), Some(3)));
        assert_eq!(choice(50.0), (Some(4), None));
        // Only stopping fits; and then not even the surveillance that it leaves behind.
        assert_eq!(choice(10.0), (Some(0), Some(1)));
        assert_eq!(choice(1.0), (None, Some(1)));
    }
}
