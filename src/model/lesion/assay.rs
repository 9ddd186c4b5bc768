//! A stool or blood test at one cut-off, round after round.
//!
//! It judges a person by their worst lesion that bleeds. Misses and false positives can repeat,
//! but each is arranged so that a first round has exactly the stated accuracy.

use enum_map::EnumMap;

use super::class::LesionClass;
use super::history::{Lesion, Outlook};
use super::inputs::{Accuracy, ByClass, Model};
use crate::numeric::Scalar;

/// Ready for a replay.
#[derive(PartialEq)]
pub struct Assay {
    /// The chance of a positive result without a lesion.
    pub false_positive: f64,
    /// The share of people who are positive in every round.
    pub always_positive: f64,
    /// By site.
    sensitivity: Vec<AtSite>,
    always_missed: ByClass,
    /// The lowest and the highest chance for any lesion of a class. Most results lie outside them,
    /// and need no search for the lesion.
    bounds: EnumMap<LesionClass, [f64; 2]>,
    serrated: Option<ByClass>,
}

/// In a first round, by the worst lesion. A cancer has an entry for each stage, if that matters.
type AtSite = EnumMap<LesionClass, Vec<f64>>;

/// Someone's lesions of one class.
#[derive(Default, Clone, Copy)]
struct Present {
    count: usize,
    /// The highest that any of them has.
    sensitivity: f64,
    /// The highest of their [`Lesion::bleeding`]. None bleeds if this is below the silent share.
    bleeding: f64,
}

/// One person's sample in one round, as a uniform random number. The lower it is, the more blood
/// there is, and the result is positive if it is below the chance of that.
#[derive(Clone, Copy)]
pub struct Reading(f64);

impl Assay {
    /// The test at the place `index`. Without a `cut_off` it has its usual one.
    pub fn new(model: &Model, index: usize, cut_off: Option<usize>) -> Self {
        let test = &model.programme.tests[index];
        let accuracy = &model.accuracy[index];
        let (odds_ratios, clear_odds_ratio) = odds_ratios(accuracy, cut_off);
        let false_positive = with_odds_times(1.0 - test.specificity, clear_odds_ratio);
        let stage_misses = relative_misses(&accuracy.stage_misses, &model.stage_mix());

        let mut sensitivity = Vec::new();
        for (stated, reach) in test.sensitivity.iter().zip(&test.reach) {
            sensitivity.push(AtSite::from_fn(|class| {
                let overall = with_odds_times(stated[class], odds_ratios[class]);
                if class != LesionClass::Cancer || stage_misses.is_empty() {
                    return vec![overall * reach];
                }
                let at_stage = |misses: &f64| (1.0 - (1.0 - overall) * misses).max(0.0) * reach;
                stage_misses.iter().map(at_stage).collect()
            }));
        }

        let at_cut_off = |_, stated| with_odds_times(stated, clear_odds_ratio);
        Self {
            false_positive,
            always_positive: false_positive * accuracy.always_positive,
            bounds: bounds(&sensitivity, &accuracy.always_missed, false_positive),
            sensitivity,
            always_missed: accuracy.always_missed,
            serrated: accuracy.serrated.map(|stated| stated.map(at_cut_off)),
        }
    }

    /// The chance of a positive first round with a lesion of this class: the mean over sites.
    pub fn sensitivity(&self, class: LesionClass, stage_mix: &[f64]) -> f64 {
        let mut sum = 0.0;
        for site in &self.sensitivity {
            sum += match &site[class][..] {
                [only] => *only,
                stages => {
                    let shares = stages.iter().zip(stage_mix);
                    shares.map(|(sensitivity, share)| sensitivity * share).sum()
                }
            };
        }
        sum / self.sensitivity.len() as f64
    }

    /// `tendency` is a uniform random number that a person keeps for life, and `chance` is new in
    /// each round. Those whose tendency is low enough have the same reading every time.
    #[inline(always)]
    pub fn reading(&self, tendency: f64, chance: f64) -> Reading {
        let always = self.always_positive;
        if tendency < always {
            Reading(tendency)
        } else {
            Reading(always + (1.0 - always) * chance)
        }
    }

    /// The chance of a positive result in each round, for someone without a lesion.
    pub fn false_positive_for(&self, tendency: f64) -> f64 {
        let always = self.always_positive;
        if tendency < always {
            1.0
        } else {
            (self.false_positive - always) / (1.0 - always)
        }
    }

    /// For someone of this `age`, whose `lesions` add up to `outlook`.
    #[inline(always)]
    pub fn is_positive(
        &self,
        Reading(reading): Reading,
        lesions: &[Lesion],
        outlook: &Outlook,
        age: usize,
    ) -> bool {
        if let Some(sensitivity) = &self.serrated
            && let Some(size) = outlook.serrated.class_at(age)
            && reading < sensitivity[size]
        {
            return true;
        }
        let Some(worst) = outlook.adenomas.class_at(age) else {
            return reading < self.false_positive;
        };
        let [lowest, highest] = self.bounds[worst];
        reading < highest && (reading < lowest || reading < self.chance(lesions, age))
    }

    /// Of a positive result in each round, while the lesions stay as they are. From the mildest
    /// class up: where none of a class bleeds, the chance stays that of the milder lesions. Where
    /// one does, it is so much higher that the mean of the two cases is the stated sensitivity.
    fn chance(&self, lesions: &[Lesion], age: usize) -> f64 {
        let mut chance = self.false_positive;
        let mut with_milder = self.false_positive;
        let by_class = self.present(lesions, age);
        for &class in &LesionClass::ALL {
            let present = &by_class[class];
            if present.count == 0 {
                continue;
            }
            let stated = present.sensitivity;
            let silent = silent_share(self.always_missed[class], stated, with_milder);
            if present.bleeding >= silent {
                let all_silent = (0..present.count).fold(1.0, |share, _| share * silent);
                chance = when_bleeding(stated, all_silent, with_milder);
            }
            with_milder = stated;
        }
        chance
    }

    /// `lesions` are in order of onset.
    #[inline(always)]
    fn present(&self, lesions: &[Lesion], age: usize) -> EnumMap<LesionClass, Present> {
        let mut by_class: EnumMap<LesionClass, Present> = EnumMap::default();
        for lesion in lesions.iter().take_while(|lesion| lesion.has_begun(age)) {
            let Some(class) = lesion.as_adenoma().class_at(age) else {
                continue;
            };
            let sensitivity = match &self.sensitivity[lesion.site()][class][..] {
                [only] => *only,
                by_stage => by_stage[lesion.stage_at(age)],
            };
            let present = &mut by_class[class];
            present.count += 1;
            present.sensitivity = present.sensitivity.greatest(sensitivity);
            present.bleeding = present.bleeding.greatest(lesion.bleeding());
        }
        by_class
    }
}

/// The share that is `always_missed`, unless too few would be left to give the `stated`
/// sensitivity. `otherwise` is the chance of a positive result without such a lesion.
#[inline(always)]
fn silent_share(always_missed: f64, stated: f64, otherwise: f64) -> f64 {
    if stated > otherwise {
        always_missed.least((1.0 - stated) / (1.0 - otherwise))
    } else {
        0.0
    }
}

#[inline(always)]
fn when_bleeding(stated: f64, silent: f64, otherwise: f64) -> f64 {
    (stated - silent * otherwise) / (1.0 - silent)
}

/// What the cut-off multiplies the stated odds of a positive result by: for each class of lesion,
/// and for none.
fn odds_ratios(accuracy: &Accuracy, cut_off: Option<usize>) -> (ByClass, f64) {
    let Some(haemoglobin) = &accuracy.haemoglobin else {
        return (ByClass::from_fn(|_| 1.0), 1.0);
    };
    let cut_off = cut_off.map_or(haemoglobin.usual_cut_off, |stated| stated as f64);
    let odds_ratio = |slope| libm::pow(haemoglobin.stated_at / cut_off, slope);
    let by_class = haemoglobin.slope.map(|_, slope| odds_ratio(slope));
    (by_class, odds_ratio(haemoglobin.clear_slope))
}

fn with_odds_times(chance: f64, odds_ratio: f64) -> f64 {
    if odds_ratio == 1.0 || chance <= 0.0 || chance >= 1.0 {
        return chance;
    }
    1.0 / (1.0 + (1.0 - chance) / (chance * odds_ratio))
}

/// Scaled to a mean of 1 over the cancers that a first round meets. Empty if none is missed.
fn relative_misses(misses: &[f64], stage_mix: &[f64]) -> Vec<f64> {
    let pairs = misses.iter().zip(stage_mix);
    let mean: f64 = pairs.map(|(miss, share)| miss * share).sum();
    if mean > 0.0 {
        misses.iter().map(|miss| miss / mean).collect()
    } else {
        Vec::new()
    }
}

/// By the worst class of lesion: the least and the most that [`Assay::chance`] can be.
fn bounds(
    sensitivity: &[AtSite],
    always_missed: &ByClass,
    false_positive: f64,
) -> EnumMap<LesionClass, [f64; 2]> {
    // Over no lesion, and all the milder classes.
    let mut least = false_positive;
    let mut most = false_positive;
    let mut bounds = EnumMap::default();
    for class in LesionClass::ALL {
        let can_be_silent = always_missed[class] > 0.0;
        let [mut lowest, mut highest] = if can_be_silent {
            [least, most]
        } else {
            [1.0, 0.0]
        };
        for &stated in sensitivity.iter().flat_map(|site| &site[class]) {
            let silent = silent_share(always_missed[class], stated, least);
            lowest = lowest.min(stated);
            highest = highest.max(when_bleeding(stated, silent, least));
        }
        bounds[class] = [lowest, highest];
        least = least.min(lowest);
        most = most.max(highest);
    }
    bounds
}
