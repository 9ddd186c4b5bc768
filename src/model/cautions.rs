//! What a user should know about a strategy before trusting its results.

use indexmap::{IndexMap, IndexSet};

use super::ages::{ages, entry_age};
use crate::study::{MissingPrices, Parameter, Strategy, Study};

/// When more strategies than this share a caution, only the first is named.
const MOST_NAMED: usize = 4;

/// What a reader must know of any result of a plan: that it lacks prices, and how its fit went.
pub fn plan_cautions(study: &Study) -> Vec<String> {
    let mut cautions = Vec::from_iter(study.missing_prices().map(MissingPrices::explanation));
    if let Some(fit) = &study.fit {
        cautions.extend_from_slice(&fit.cautions);
    }
    cautions
}

/// The study's warnings about this strategy or its tests, and a sentence for any of its screens
/// that fall outside the cohort's ages.
pub fn cautions(study: &Study, strategy: &Strategy) -> Vec<String> {
    let name = strategy.to_string();
    let mut cautions = Vec::new();
    for (subject, warning) in &study.warnings {
        if *subject == name || strategy.tests().any(|test| test == subject) {
            cautions.push(warning.clone());
        }
    }
    cautions.extend(extrapolations(study, std::slice::from_ref(strategy)));

    let Ok(ages) = ages(study) else {
        return cautions;
    };
    if let Some(first_age) = strategy.first_age()
        && first_age < ages.start
    {
        cautions.push(format!(
            "Screens before the cohort's start age of {} do not happen. {}",
            ages.start,
            remedy_for_early_screens(study, strategy),
        ));
    }
    if let Some(last_phase) = strategy.phases().last()
        && last_phase.last_age >= ages.end
    {
        cautions.push(format!(
            "Screens from the cohort's end age of {} on do not happen.",
            ages.end
        ));
    }
    cautions
}

/// A sentence for each test that is read at a higher cut-off than its accuracy is known for.
pub fn extrapolations(study: &Study, strategies: &[Strategy]) -> IndexSet<String> {
    let mut sentences = IndexSet::new();
    let phases = strategies.iter().flat_map(Strategy::phases);
    for offer in phases.flat_map(|phase| &phase.offers) {
        let Some(test) = study.tests.get(&offer.test) else {
            continue;
        };
        let usual = study
            .parameters
            .get(&format!("tests.{}.cut_off", offer.test));
        let own = offer.cut_off.map(|cut_off| cut_off as f64);
        if let Some(haemoglobin) = &test.haemoglobin
            && let Some(cut_off) = own.or(usual.map(Parameter::number))
            && cut_off > haemoglobin.measured_up_to as f64
        {
            sentences.insert(format!(
                "The accuracy of {} above {} µg/g is an extrapolation from what was measured \
                 below that.",
                test.label, haemoglobin.measured_up_to,
            ));
        }
    }
    sentences
}

fn remedy_for_early_screens(study: &Study, strategy: &Strategy) -> String {
    let Some(age) = earlier_start_age(study, std::slice::from_ref(strategy)) else {
        return "This model begins at that age, so they cannot be counted.".into();
    };
    if strategy.first_age() == Some(age) {
        format!("A start age of {age} would count them.")
    } else {
        format!("The start age can go down to {age}, where this model begins.")
    }
}

/// The start age that would count the strategies' first screens, or as many as the model can.
/// None if the present one does as well.
pub fn earlier_start_age(study: &Study, strategies: &[Strategy]) -> Option<usize> {
    let first_screen = strategies.iter().filter_map(Strategy::first_age).min()?;
    let wanted = first_screen.max(entry_age(study).ok()?);
    let present = ages(study).ok()?.start;
    (wanted < present).then_some(wanted)
}

/// Those of the plan, and then each other caution once, after the strategies that it is about.
/// `name` gives what each is called.
pub fn grouped_cautions(study: &Study, name: impl Fn(&Strategy) -> String) -> Vec<String> {
    let mut groups: IndexMap<String, Vec<String>> = IndexMap::new();
    for strategy in &study.strategies {
        for caution in cautions(study, strategy) {
            let names = groups.entry(caution).or_default();
            names.push(name(strategy));
        }
    }
    let mut all = plan_cautions(study);
    for (caution, names) in groups {
        all.push(format!("{}: {caution}", listed(&names)));
    }
    all
}

fn listed(names: &[String]) -> String {
    if names.len() > MOST_NAMED {
        format!("{} and {} others", names[0], names.len() - 1)
    } else {
        names.join(" · ")
    }
}
