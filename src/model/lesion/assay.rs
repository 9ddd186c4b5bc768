//! A stool or blood test at one cut-off, round after round.
//!
//! It judges a person by their worst lesion. Misses and false positives can repeat, but each is
//! arranged so that a first round has exactly the stated accuracy.

use enum_map::EnumMap;

use super::class::LesionClass;
use super::history::{Lesion, Outlook};
use super::inputs::{Accuracy, ByClass, Model};

/// Ready for a replay.
pub struct Assay {
    /// The chance of a positive result without a lesion.
    pub false_positive: f64,
    /// The share of people who are positive in every round.
    pub always_positive: f64,
    /// By site.
    lesions: Vec<SiteSigns>,
    /// The lowest and the highest chance for any lesion of a class. Most results lie outside them,
    /// and need no search for the lesion.
    bounds: EnumMap<LesionClass, [f64; 2]>,
    serrated: Option<ByClass>,
}

/// For the lesions at one site. An adenoma has one entry, and a cancer one for each stage.
type SiteSigns = EnumMap<LesionClass, Vec<Sign>>;

/// The chances of a positive result, for someone who is judged by one kind of lesion.
#[derive(Clone, Copy)]
struct Sign {
    /// In a first round.
    sensitivity: f64,
    /// The share of such lesions that never bleed.
    silent: f64,
    when_silent: f64,
    when_bleeding: f64,
}

impl Sign {
    /// A silent lesion is found only by chance, so the rest must be found more often.
    fn new(sensitivity: f64, always_missed: f64, false_positive: f64) -> Self {
        let when_silent = false_positive.min(sensitivity);
        let by_bleeding = sensitivity - when_silent;
        let mut sign = Self {
            sensitivity,
            silent: 0.0,
            when_silent: sensitivity,
            when_bleeding: sensitivity,
        };
        if always_missed > 0.0 && by_bleeding > 0.0 {
            // At least so many must bleed as are found by it.
            let bleeding = (1.0 - always_missed).max(by_bleeding / (1.0 - when_silent));
            sign.silent = 1.0 - bleeding;
            sign.when_silent = when_silent;
            sign.when_bleeding = when_silent + by_bleeding / bleeding;
        }
        sign
    }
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

        let mut lesions = Vec::new();
        for (stated, reach) in test.sensitivity.iter().zip(&test.reach) {
            lesions.push(SiteSigns::from_fn(|class| {
                let overall = with_odds_times(stated[class], odds_ratios[class]);
                let silent = accuracy.always_missed[class];
                let sign = |sensitivity| Sign::new(sensitivity * reach, silent, false_positive);
                if class != LesionClass::Cancer || stage_misses.is_empty() {
                    return vec![sign(overall)];
                }
                let at_stage = |misses: &f64| (1.0 - (1.0 - overall) * misses).max(0.0);
                stage_misses.iter().map(at_stage).map(sign).collect()
            }));
        }

        let at_cut_off = |_, stated| with_odds_times(stated, clear_odds_ratio);
        Self {
            false_positive,
            always_positive: false_positive * accuracy.always_positive,
            bounds: EnumMap::from_fn(|class| bounds(&lesions, class)),
            lesions,
            serrated: accuracy.serrated.map(|stated| stated.map(at_cut_off)),
        }
    }

    /// The chance of a positive first round with a lesion of this class: the mean over sites.
    pub fn sensitivity(&self, class: LesionClass, stage_mix: &[f64]) -> f64 {
        let mut sum = 0.0;
        for site in &self.lesions {
            sum += match &site[class][..] {
                [only] => only.sensitivity,
                stages => {
                    let shares = stages.iter().zip(stage_mix);
                    shares.map(|(sign, share)| sign.sensitivity * share).sum()
                }
            };
        }
        sum / self.lesions.len() as f64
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
        reading < highest && (reading < lowest || reading < self.chance(lesions, worst, age))
    }

    /// Of several lesions in the `worst` class, the one that the test is most sensitive to counts,
    /// or else the oldest.
    fn chance(&self, lesions: &[Lesion], worst: LesionClass, age: usize) -> f64 {
        let mut judged: Option<(&Lesion, Sign)> = None;
        for lesion in lesions {
            if lesion.as_adenoma().class_at(age) != Some(worst) {
                continue;
            }
            let sign = match &self.lesions[lesion.site()][worst][..] {
                [only] => *only,
                by_stage => by_stage[lesion.stage_at(age)],
            };
            if judged.is_none_or(|(_, best)| sign.sensitivity > best.sensitivity) {
                judged = Some((lesion, sign));
            }
        }
        match judged {
            Some((lesion, sign)) if lesion.quietness() < sign.silent => sign.when_silent,
            Some((_, sign)) => sign.when_bleeding,
            None => self.false_positive,
        }
    }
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

fn bounds(lesions: &[SiteSigns], class: LesionClass) -> [f64; 2] {
    let mut lowest: f64 = 1.0;
    let mut highest: f64 = 0.0;
    for sign in lesions.iter().flat_map(|site| &site[class]) {
        lowest = lowest.min(sign.when_silent);
        highest = highest.max(sign.when_bleeding);
    }
    [lowest, highest]
}
