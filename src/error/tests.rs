use super::*;

fn refusal() -> Error {
    Error::not_allowed(Key("tests.FIT.uptake"), 1.2, Allowed::Probability)
        .at("cell B2")
        .in_file("inputs.csv")
}

const SENTENCE: &str = "inputs.csv: cell B2: tests.FIT.uptake is 1.2, \
                        but must be a probability from 0 to 1 (0% to 100%)";

#[test]
fn a_sentence_gives_where_what_found_and_allowed() {
    assert_eq!(refusal().to_string(), SENTENCE);
}

#[test]
fn other_programs_see_only_a_message() {
    let json = serde_json::json!({ "message": SENTENCE });
    assert_eq!(serde_json::to_value(refusal()).unwrap(), json);
    assert_eq!(serde_json::from_value::<Error>(json).unwrap(), refusal());
}

#[test]
fn a_setting_is_a_flag() {
    let phrase = Phrase::from("choose one")
        .see(Setting::Sheet, "NAME")
        .then(", or leave it out")
        .see(Setting::SkipHidden, "");
    assert_eq!(
        phrase.to_string(),
        "choose one (--sheet NAME), or leave it out (--skip-hidden)"
    );
}

#[test]
fn a_number_is_written_as_a_person_would() {
    for (number, text) in [
        (0.14 / 100.0, "0.0014"),
        (-0.0, "0"),
        (2027.0, "2027"),
        (-123_456.5, "-123,456.5"),
        (1e15, "1,000 trillion"),
        (-2.5e30, "-2.5 × 10^30"),
        (1e-300, "1 × 10^-300"),
        (f64::NAN, "NaN"),
    ] {
        assert_eq!(in_figures(number), text);
    }
}

#[test]
fn a_number_is_never_rounded_to_the_limit_that_it_breaks() {
    let error = Error::not_allowed("it", 1.0 + f64::EPSILON, Allowed::range(0.0, 1.0));
    assert_eq!(
        error.to_string(),
        "it is just over 1, but must be from 0 to 1"
    );
}
