//! Strategies as text.

use super::Strategy;

fn parsed(text: &str) -> Strategy {
    text.parse().unwrap()
}

#[track_caller]
fn assert_refused(text: &str, cause: &str) {
    let message = text.parse::<Strategy>().unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn every_form_reads_back_as_written() {
    for text in [
        "No screening",
        "sDNA-FIT 45-75, 1",
        "COL at 50",
        "SIG+FIT 50-75, 10_1",
        "SIG at 60; FOBT 61-70, 2",
    ] {
        assert_eq!(parsed(text).to_string(), text);
    }
}

#[test]
fn spacing_and_dashes_are_forgiven() {
    let strategy = parsed(" SIG + FIT  50–75,10_1 ");
    assert_eq!(strategy.to_string(), "SIG+FIT 50-75, 10_1");
}

#[test]
fn mistakes_are_named() {
    assert_refused(
        "FIT 75-40, 1",
        "the stop age is 40, but must be from the start age, 75, to 110",
    );
    assert_refused(
        "FIT 40-75, 0",
        "the interval in years is 0, but must be from 1 to 50",
    );
    assert_refused(
        "FIT 40-60, 1; COL at 55",
        "after the previous part ends at 60",
    );
    assert_refused("SIG+FIT 50-75, 10", "one interval for each test");
    assert_refused("FIT", "write it as");
}

#[test]
fn plain_words() {
    assert_eq!(
        parsed("SIG at 60; FOBT 61-70, 2").describe(|id| id),
        "SIG once, at 60; then FOBT every 2 years, ages 61 to 70"
    );
}
