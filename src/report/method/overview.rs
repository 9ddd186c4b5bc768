//! A page of method, for a reader with no training. docs/model.md has the exact rules.

use super::Passage;
use crate::study::Study;

const DISEASE: &str = "Most colorectal cancers grow from an adenoma, over many years. A cancer \
    then advances by stages until it causes symptoms. The later its stage, the more likely it is \
    to kill.";
const BY_STATES: &str = "This model moves people between the states of the diagram once a year, \
    by their most advanced growth.";
const BY_LESIONS: &str = "This model simulates people one by one, and each of their adenomas. It \
    replays the same lives under every strategy, so that a difference is due to the strategy.";
const SCREENING: &str = "Some of those who are invited take the test. It misses some growths, and \
    raises some false alarms. A positive result leads to a colonoscopy, which removes adenomas \
    before they turn and finds cancers early, but now and then does harm. People who have had \
    adenomas may be called back for surveillance.";
const VALUE: &str = "Each strategy's costs and QALYs are added up over whole lives, and \
    discounted. The best value is the one with the most net benefit: its QALYs, valued at the \
    threshold, less its costs.";
const POPULATION: &str = "Figures for calendar years follow everyone in the population, at every \
    age. They have had the programme so far, and a change begins in the first year. These figures \
    are not discounted. Nobody migrates, and treatment does not improve.";
const UNCERTAINTY: &str = "The model is run again with other plausible values for its uncertain \
    inputs, all at once. A likely range holds about 95% of those runs, and a chance is the share \
    of them in which something holds. Neither allows for what the model leaves out.";
const PUBLISHED: &str = "This study is rebuilt from what its paper prints, faults and all, and is \
    not its authors' own model. “Evidence” sets each of the paper's figures beside ours, the \
    misses too.";
const PLAN: &str = "A plan is Polypath's own model, and no paper's. “Evidence” sets it beside \
    what has been observed, the misses too.";
const INPUTS: &str = "Every input is marked as published, calibrated, borrowed from another \
    population, assumed or the user's own, with its source.";

/// From the disease to how far the results can be trusted.
pub fn overview(study: &Study) -> Vec<Passage> {
    let model = match study.model.lesion {
        Some(_) => BY_LESIONS,
        None => BY_STATES,
    };
    let standing = if study.plan { PLAN } else { PUBLISHED };
    vec![
        Passage::new("The disease", format!("{DISEASE} {model}")),
        Passage::new("What screening does", SCREENING),
        Passage::new("What is good value", VALUE),
        Passage::new("A whole population", POPULATION),
        Passage::new("How sure it is", UNCERTAINTY),
        Passage::new("Why believe it", format!("{standing} {INPUTS}")),
    ]
}
