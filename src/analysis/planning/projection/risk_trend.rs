//! A risk that rises or falls from one birth cohort to the next.
//!
//! Cohorts can share their lives only if they share their risk. So the model is run at a few levels
//! of risk, and each cohort is divided between the two that lie either side of its own.

use crate::model::projection::{BirthCohort, Eras};
use crate::study::planning::TREND_BELOW_AGE;

/// From one level to the next. Outcomes are very nearly linear in the risk over such a step.
const STEP: f64 = 1.25;

/// The population in parts that each have one level of risk. Without a `trend` there is one part.
pub fn by_level_of_risk(eras: Eras, trend: f64) -> Vec<Eras> {
    if trend == 0.0 {
        return vec![eras];
    }
    let step = if trend > 0.0 { STEP } else { 1.0 / STEP };
    let mut levels: Vec<Vec<BirthCohort>> = vec![Vec::new()];
    for cohort in &eras.cohorts {
        let years_later = (TREND_BELOW_AGE - cohort.age).max(0) as f64;
        let risk = libm::pow(1.0 + trend, years_later);
        let nearer = (libm::log(risk) / libm::log(step)) as usize;
        let beyond = risk / libm::pow(step, nearer as f64);
        let further_share = (beyond - 1.0) / (step - 1.0);

        levels.resize(levels.len().max(nearer + 2), Vec::new());
        for (level, share) in [(nearer, 1.0 - further_share), (nearer + 1, further_share)] {
            if share > 0.0 {
                let people = share * cohort.people;
                levels[level].push(BirthCohort { people, ..*cohort });
            }
        }
    }

    let mut parts = Vec::new();
    for (level, cohorts) in levels.into_iter().enumerate() {
        if level > 0 && cohorts.is_empty() {
            continue;
        }
        let risk = libm::pow(step, level as f64);
        parts.push(Eras {
            past: eras.past.with_onset_times(risk),
            future: eras.future.with_onset_times(risk),
            cohorts,
            ..eras.clone()
        });
    }
    parts
}
