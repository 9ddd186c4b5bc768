//! A fit to a registry that the lesion engine made, which shares no sampling with the fit.

use std::ops::Range;

use super::draft::Draft;
use super::fit::{Fit, fit};
use super::modelled::Agreement;
use super::prices::{Money, convert, key_prices, scale};
use crate::analysis::decision::compare::{Sampling, simulate};
use crate::analysis::job::{Inline, block_on};
use crate::model::ledger::{Cause, Ledger, Tally};
use crate::study::figures::Endpoint;
use crate::study::figures::country::{AgeSeries, Band, Figure, Figures, Origin, Quantity};
use crate::study::planning::Outlook;
use crate::study::{Evidence, Study};
use crate::testing::study;

const PROGRAMME: &str = "FIT 50-74, 2";
const RISK: f64 = 1.8;
const HAZARD: f64 = 1.5;

/// Without screening, and in the programme.
fn ledgers(study: &Study) -> Vec<Ledger> {
    let mut study = study.clone();
    study.set_strategies(&["No screening", PROGRAMME]).unwrap();
    let sampling = Sampling::new(&study, None, Some(600_000), 5).unwrap();
    block_on(simulate(&Inline, &study, sampling, |_| {}))
        .unwrap()
        .ledgers
        .to_vec()
}

/// Cases and deaths per person-year.
fn rates(ledger: &Ledger, ages: &Range<usize>) -> [f64; 2] {
    let years = ledger.count_at(ages, |tally| tally == Tally::Alive);
    let deaths = ledger.count_at(ages, |tally| tally == Tally::Death(Cause::Cancer));
    [
        ledger.count_at(ages, Tally::is_case) / years,
        deaths / years,
    ]
}

fn registry(ledger: &Ledger) -> Figures {
    let series = |quantity, place: usize| {
        let band = |from: usize| Band {
            ages: from..from + 5,
            value: rates(ledger, &(from..from + 5))[place],
        };
        AgeSeries {
            quantity,
            sex: None,
            bands: (35..90).step_by(5).map(band).collect(),
            origin: Origin {
                file: String::new(),
                source: "registry".into(),
                evidence: Evidence::Published,
                year: Some(2020),
                years_pooled: 1,
            },
        }
    };
    let mut figures = Figures {
        series: vec![
            series(Quantity::Incidence, 0),
            series(Quantity::Mortality, 1),
        ],
        ..Figures::default()
    };
    figures.set(Figure::Population, 5e7).unwrap();
    figures
}

fn fitted(figures: &Figures, current: &str) -> Fit {
    let mut draft = Draft::new(&study("us-plan", &[]), figures, None).unwrap();
    let outlook = Outlook {
        current: Some(current.into()),
        ..Outlook::default()
    };
    draft.plan.change_projection(&outlook).unwrap();
    block_on(fit(&Inline, &draft)).unwrap()
}

#[test]
fn known_risk_and_survival_are_recovered_from_under_a_running_programme() {
    let hazard_key = "natural_history.medium.hazard_ratio";
    let start = study("us-plan", &[]);
    let changes = [
        ("cohort.start_age", 20.0),
        ("risk.irr", RISK * start.parameters["risk.irr"].number()),
        (hazard_key, HAZARD * start.parameters[hazard_key].number()),
    ];
    let truth = ledgers(&study("us-plan", &changes));
    let figures = registry(&truth[1]);
    let fit = fitted(&figures, PROGRAMME);

    let value = |key: String| fit.plan.parameters[&key].number();
    let middle = |values: [f64; 3]| values.iter().product::<f64>().cbrt();
    // Fewer adenomas, or fewer that turn: a registry shows only the product.
    let onset = middle([40, 50, 60].map(|age| value(format!("risk.fitted.onset.medium.{age}"))));
    let turning = [55, 65, 75].map(|age| value(format!("risk.fitted.turning.medium.{age}")));
    let hazard = [50, 60, 70].map(|age| value(format!("cancer.hazard_ratio.fitted.medium.{age}")));
    let found = [onset * middle(turning) / RISK, middle(hazard) / HAZARD];
    println!("Found, over true: {found:?}");
    assert!(
        found.iter().all(|ratio| (ratio - 1.0).abs() < 0.07),
        "{found:?}"
    );

    // What the registry never saw: the same people without screening.
    let unscreened = |fit: &Fit| {
        let [found, expected] = [&ledgers(&fit.plan)[0], &truth[0]].map(|it| rates(it, &(55..85)));
        [found[0] / expected[0], found[1] / expected[1]]
    };
    let ratios = unscreened(&fit);
    println!("Unscreened, over true: {ratios:?}");
    assert!(
        ratios.iter().all(|ratio| (ratio - 1.0).abs() < 0.05),
        "{ratios:?}"
    );
    let [_, deaths_if_ignored] = unscreened(&fitted(&figures, "No screening"));
    assert!(deaths_if_ignored < 0.75, "{deaths_if_ignored}");

    // The evidence tab works the rates out afresh.
    let afresh = block_on(Agreement::of(&Inline, &fit.plan))
        .unwrap()
        .unwrap();
    for band in afresh.fitted_to.of(Endpoint::Incidence) {
        let ratio = afresh.rate(0, band) / fit.agreement.rate(0, band);
        assert!((ratio - 1.0).abs() < 0.03, "{}: {ratio}", band.group());
    }
}

/// The cases and the deaths that a plan gives for its registry, with one refit at a position.
fn totals(plan: &Study, refit: &str, position: f64) -> [f64; 2] {
    let mut moved = plan.clone();
    let key = format!("natural_history.refit.{refit}");
    moved
        .set(&key, crate::study::Value::Number(position))
        .unwrap();
    let agreement = block_on(Agreement::of(&Inline, &moved)).unwrap().unwrap();
    Endpoint::BOTH.map(|endpoint| agreement.total(0, endpoint).unwrap().modelled)
}

#[test]
fn a_small_registry_leaves_a_plan_less_sure_and_growth_stays_open() {
    let truth = ledgers(&study("us-plan", &[("cohort.start_age", 20.0)]));
    let mut figures = registry(&truth[0]);
    figures.set(Figure::Population, 2e5).unwrap();
    let plan = fitted(&figures, "No screening").plan;
    let observations = &plan.fit.as_ref().unwrap().observations;
    let fitted = totals(&plan, "risk", 0.0);

    for (place, refit) in ["risk", "survival"].into_iter().enumerate() {
        let counted = observations
            .iter()
            .filter(|it| it.of == Endpoint::BOTH[place]);
        let events: f64 = counted.map(|observation| observation.events()).sum();
        assert!(events < 300.0, "{events}");
        let standard_error = (1.0 / events + 0.05 * 0.05).sqrt();
        let moved = totals(&plan, refit, 1.0);
        let change = |place: usize| (moved[place] / fitted[place]).ln();
        assert!(
            (change(place) - 2.0 * standard_error).abs() < 0.01,
            "{refit}"
        );
        assert!(change(1 - place).abs() < 0.01, "{refit}");
    }
    // The starting plan's refits meet this registry too.
    for (refit, position) in [("adenomas", -1.0), ("adenomas", 1.0), ("dwell", 1.0)] {
        let moved = totals(&plan, refit, position);
        assert!((moved[0] / fitted[0] - 1.0).abs() < 0.05, "{refit}");
    }
    assert_eq!(
        plan.parameters["natural_history.refit.adenomas"].se,
        Some(0.5)
    );
}

#[test]
fn prices_follow_health_spending_and_then_the_exchange_rate() {
    let mut plan = study("us-plan", &[]);
    let [colonoscopy, kit] = ["tests.COL.cost", "tests.FIT.cost"];
    let before = [colonoscopy, kit].map(|key| plan.parameters[key].number());
    scale(&mut plan, "the US plan", 12_434.0 / 4.0).unwrap();
    let money = Money {
        currency: Some("kr".into()),
        exchange_rate: Some(10.0),
        threshold: None,
    };
    convert(&mut plan, &money).unwrap();

    for (key, expected) in [(colonoscopy, before[0] * 2.5), (kit, before[1] * 5.0)] {
        let price = &plan.parameters[key];
        assert!((price.number() / expected - 1.0).abs() < 0.01, "{key}");
        assert_eq!(price.evidence, Evidence::Borrowed);
    }
    assert_eq!(plan.threshold, 250_000.0);
}

#[test]
fn a_price_that_is_made_to_matter_is_asked_for_first() {
    let key = "costs.complication.other_gi";
    let asked = |changes| block_on(key_prices(&Inline, &study("us-plan", changes))).unwrap();
    let usual = asked(&[]);
    assert_eq!((usual.len(), usual[0].as_str()), (5, "tests.COL.cost"));
    assert!(usual.iter().all(|other| other != key));
    assert_eq!(asked(&[(key, 1e7)])[0], key);
}
