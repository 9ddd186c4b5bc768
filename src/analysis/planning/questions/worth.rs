//! Is a change worth its cost? That takes whole lives, since its gains run on after a projection.

use crate::analysis::decision::break_even::cost_per_unit_of;
use crate::analysis::decision::compare::Results;
use crate::analysis::decision::frontier::Point;
use crate::analysis::uncertainty::draws::Draws;
use crate::model::Effect;
use crate::study::Strategy;
use crate::study::spec::TestKind;

/// The place of the standard in [`super::Proposal::over_lifetimes`].
const STANDARD: usize = 0;

/// One strategy against the standard, at a threshold.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Worth {
    /// Per person, and discounted.
    pub increment: Point,
    /// That it has the more net benefit. None until there are draws.
    pub chance: Option<f64>,
    /// Where it brings in a new test: the price of that now, and the one at which the two are
    /// equally good value. That may be below nothing.
    pub prices: Option<[f64; 2]>,
    /// Where more people take the same test: the most that is worth spending to bring each further
    /// test about, on top of its price.
    pub persuasion: Option<f64>,
}

impl Worth {
    /// `results` and `draws` are of the proposal over lifetimes. None for the standard itself.
    pub fn of(
        strategy: &Strategy,
        results: &Results,
        draws: Option<&Draws>,
        effect: Effect,
        threshold: f64,
    ) -> Option<Self> {
        let place = results.position(strategy).filter(|&it| it != STANDARD)?;
        let standard = results.point(STANDARD, effect);
        let increment = results.point(place, effect).minus(standard);
        Some(Self {
            increment,
            chance: draws.map(|draws| draws.probability_better(place, STANDARD, threshold)),
            prices: prices(results, place, increment.net_benefit(threshold)),
            persuasion: None,
        })
    }

    /// The standard itself, against how things stand. `after` is of the proposal over lifetimes, and
    /// `before` of [`super::Proposal::as_things_stand`]. They share no draws, so it has no chance.
    pub fn of_standard([before, after]: [&Results; 2], effect: Effect, threshold: f64) -> Self {
        let as_things_stand = before.point(STANDARD, effect);
        let increment = after.point(STANDARD, effect).minus(as_things_stand);
        let net_benefit = increment.net_benefit(threshold);
        let further_tests = further_tests(before, after).filter(|&tests| tests > 0.0);
        Self {
            increment,
            chance: None,
            prices: None,
            persuasion: further_tests.map(|tests| net_benefit / tests),
        }
    }
}

/// Per person, and discounted. None unless both offer one and the same stool or blood test.
fn further_tests(before: &Results, after: &Results) -> Option<f64> {
    let study = &after.study;
    let standard = &study.strategies[STANDARD];
    let test = standard.only_test()?;
    let is_same = before.study.strategies[STANDARD] == *standard;
    if !is_same || study.tests.get(test)?.kind != TestKind::Sample {
        return None;
    }
    let slot = study.slot(&format!("tests.{test}.cost")).ok()?;
    let paid_for = |results| cost_per_unit_of(slot, results, STANDARD).ok();
    Some(paid_for(after)? - paid_for(before)?)
}

fn prices(results: &Results, place: usize, net_benefit: f64) -> Option<[f64; 2]> {
    let study = &results.study;
    let is_new = |test: &&str| !study.strategies[STANDARD].uses(test);
    let test = study.strategies[place].tests().find(is_new)?;
    let slot = study.slot(&format!("tests.{test}.cost")).ok()?;
    let price = study.parameters[slot].number();
    // The standard pays it too where the test is the colonoscopy that follows its own.
    let paid_for = |strategy| cost_per_unit_of(slot, results, strategy).ok();
    let extra_tests = paid_for(place)? - paid_for(STANDARD)?;
    (extra_tests > 0.0).then(|| [price, price + net_benefit / extra_tests])
}
