//! Tests, jargon and kinds of input, in plain words.

use indexmap::IndexSet;

use super::Passage;
use crate::report::format::capitalised;
use crate::study::spec::TestKind;
use crate::study::{Parameter, Strategy, Study, Unit};

/// The line under a title explains this many tests. The glossary has them all.
const TESTS_IN_LEAD: usize = 2;

/// By the usual id of each test. Any other is explained by its kind.
const TESTS: [(&str, &str); 10] = [
    (
        "FIT",
        "a home stool test for hidden blood (faecal immunochemical test)",
    ),
    ("FOBT", "an older home stool test for hidden blood"),
    ("HSgFOBT", "an older home stool test for hidden blood"),
    (
        "sDNA-FIT",
        "a home stool test for hidden blood and altered DNA",
    ),
    (
        "Cologuard-Plus",
        "a home stool test for hidden blood and altered DNA",
    ),
    ("ColoSense", "a home stool test for hidden blood and RNA"),
    (
        "BLOOD",
        "a test of blood from the arm, just accurate enough for US Medicare to cover it",
    ),
    ("Shield", "a test of blood from the arm"),
    ("Freenome", "a test of blood from the arm"),
    (
        "AI-COL",
        "a colonoscopy in which software points out polyps",
    ),
];

const CUT_OFF_UNIT: &str = "µg/g";
/// For a reader who meets "FIT at 47 µg/g".
const CUT_OFF: &str = "A figure in µg/g is how much blood makes a stool test positive. A higher \
                       one finds less, and needs fewer colonoscopies.";

/// Only the lesion model has these.
const TERMS_OF_LESIONS: [(&str, &str); 4] = [
    ("Cut-off", CUT_OFF),
    (
        "Serrated lesion",
        "A flat kind of polyp, which tests often miss.",
    ),
    (
        "Dwell",
        "The years that an adenoma takes to become a cancer.",
    ),
    (
        "Sojourn",
        "The years that a cancer takes to cause symptoms.",
    ),
];

const TERMS: [(&str, &str); 11] = [
    (
        "Adenoma",
        "A polyp: a growth in the bowel that may slowly turn into cancer.",
    ),
    (
        "Surveillance",
        "Further colonoscopies, for someone who has had an adenoma removed.",
    ),
    (
        "Strategy",
        "Which test is offered, at what ages, and how often.",
    ),
    (
        "Natural history",
        "How the disease develops without screening. Much of it cannot be seen.",
    ),
    (
        "QALY",
        "A quality-adjusted life-year: one year of life in full health.",
    ),
    ("Threshold", "The most that is worth paying for one QALY."),
    (
        "ICER",
        "Incremental cost-effectiveness ratio: what each extra QALY costs.",
    ),
    (
        "Dominated",
        "Another strategy gives more health for less money.",
    ),
    (
        "Net benefit",
        "The health gained, valued at the threshold, less the extra cost.",
    ),
    (
        "Discounting",
        "Counting later costs and health for a little less with each year.",
    ),
    (
        "PSA",
        "Probabilistic sensitivity analysis: many runs, or draws, with plausible inputs.",
    ),
];

/// By a word of an input's key. The first that fits is used.
const INPUTS: [(&str, &str); 10] = [
    ("uptake", "The share of those invited who take the test."),
    (
        "reinvite_next_year",
        "If on, the interval counts from the last test taken. Yearly tests are unaffected.",
    ),
    ("follow_up", "The share of those referred who have it."),
    ("sensitivity", "The share of these that the test finds."),
    (
        "specificity",
        "The share of healthy people whom the test clears.",
    ),
    (
        "cut_off",
        "A lower one finds more, and needs more colonoscopies.",
    ),
    ("discount", "How much less each later year counts."),
    ("profile", "How fast polyps turn into cancer."),
    ("perspective", "Whose costs are counted."),
    ("loss", "In years of full health."),
];

/// So that neither kind passes for the other.
pub fn kind_of_study(study: &Study) -> &'static str {
    if study.plan {
        "A plan: our model of a real population"
    } else {
        "A published study, rebuilt as its paper describes it"
    }
}

/// The same in a sentence, for a brief.
pub fn basis(study: &Study) -> &'static str {
    if study.plan {
        "The figures are from Polypath's own model of this population."
    } else {
        "The figures are from Polypath's rebuild of a published study, and are not its authors'."
    }
}

/// What is compared, and what its first tests are.
pub fn lead(study: &Study) -> String {
    let tests = tests_explained(study, &study.strategies);
    format!("Ways to screen for colorectal cancer. {tests}")
}

/// A sentence on each of the first tests of these strategies.
pub fn tests_explained(study: &Study, strategies: &[Strategy]) -> String {
    let used: IndexSet<&str> = strategies.iter().flat_map(Strategy::tests).collect();
    let first = used.into_iter().take(TESTS_IN_LEAD);
    Vec::from_iter(first.filter_map(|id| test_help(study, id))).join(" ")
}

/// With that of the programme so far, if it has one. None unless the `text` gives a cut-off.
pub fn cut_off_explained(study: &Study, text: &str) -> Option<String> {
    let current = study.projection.current_strategy();
    let usual = |test| study.parameters.get(&format!("tests.{test}.cut_off"));
    // A programme with a cut-off of its own has it in its name.
    let is_named = study.describe(&current).contains(CUT_OFF_UNIT);
    let today = match current.tests().find_map(usual) {
        Some(it) if !is_named => format!(" Today's is {} {CUT_OFF_UNIT}.", it.base_value()),
        _ => String::new(),
    };
    text.contains(CUT_OFF_UNIT)
        .then(|| format!("{CUT_OFF}{today}"))
}

/// "FIT is a home stool test…". None if the study has no test with this id.
pub fn test_help(study: &Study, id: &str) -> Option<String> {
    let test = study.tests.get(id)?;
    let what = what_it_is(id, test.kind);
    Some(if test.label.contains(' ') {
        format!("“{}” is {what}.", test.label)
    } else {
        format!("{} is {what}.", test.label)
    })
}

fn what_it_is(id: &str, kind: TestKind) -> &'static str {
    if let Some((_, text)) = TESTS.iter().find(|(known, _)| *known == id) {
        return text;
    }
    match kind {
        TestKind::Sample => "a test of a sample of stool or blood",
        TestKind::Imaging => "a scan of the bowel",
        TestKind::Sigmoidoscopy => "a look at the lower bowel with a camera",
        TestKind::Colonoscopy => "a camera examination of the whole bowel that also removes polyps",
    }
}

/// The study's tests, and then the page's jargon.
pub fn glossary(study: &Study) -> Vec<Passage> {
    let mut entries = Vec::new();
    for (id, test) in study.tests.iter() {
        let text = capitalised(what_it_is(id, test.kind)) + ".";
        entries.push(Passage::new(&test.label, text));
    }
    entries.extend(TERMS.map(|(term, meaning)| Passage::new(term, meaning)));
    if study.model.lesion.is_some() {
        entries.extend(TERMS_OF_LESIONS.map(|(term, meaning)| Passage::new(term, meaning)));
    }
    entries
}

/// What an input of this kind means. None where its label says enough.
pub fn input_help(key: &str, parameter: &Parameter) -> Option<&'static str> {
    if parameter.unit == Unit::Money {
        return None;
    }
    let has = |word: &str| key.split('.').any(|part| part == word);
    match INPUTS.iter().find(|(word, _)| has(word)) {
        Some((_, help)) => Some(help),
        None if parameter.unit == Unit::Utility => Some("Quality of life: 1 is full health."),
        None => None,
    }
}
