//! The fit against known curves and against lifelines, and its curves within a study.

use super::apply::{Application, apply};
use super::comparison::Comparison;
use super::estimate::Estimate;
use super::observed::{Exits, Group, Observed, Point, step_at};
use crate::analysis::decision::compare::{self, Sampling};
use crate::analysis::job::{Inline, block_on};
use crate::analysis::uncertainty::psa::Psa;
use crate::model::{Effect, Outcome};
use crate::numeric::random::Stream;
use crate::numeric::solve::root;
use crate::numeric::statistics::{covariance, mean, standard_deviation};
use crate::study::survival::{Curve, Law};
use crate::study::{Family, Resolver, Study};
use crate::testing::study;

type Formula = fn(f64) -> f64;

/// Each form as a textbook writes it, with its parameters.
const KNOWN: [(Law, &[f64], Formula); 5] = [
    (Law::Exponential, &[0.2], |t| (-0.2 * t).exp()),
    (Law::Weibull, &[0.7, 4.0], |t| (-(t / 4.0).powf(0.7)).exp()),
    (Law::Gompertz, &[-0.3, 0.4], |t| {
        (0.4 / 0.3 * (-0.3 * t).exp_m1()).exp()
    }),
    (Law::LogNormal, &[1.0, 1.5], |t| {
        libm::erfc((t.ln() - 1.0) / 1.5 / 2_f64.sqrt()) / 2.0
    }),
    (Law::LogLogistic, &[1.4, 3.0], |t| {
        1.0 / (1.0 + (t / 3.0).powf(1.4))
    }),
];

#[track_caller]
fn assert_near(found: f64, expected: f64, share: f64) {
    assert!(
        (found / expected - 1.0).abs() < share,
        "{found}, not {expected}"
    );
}

/// Patients who are followed for up to 12 years.
fn sample(survival: Formula, patients: usize, stream: Stream) -> Observed {
    let record = |patient: usize| {
        let own = stream.child(patient);
        let death = root([0.0, 20.0], |years| own.uniform(0) - survival(years));
        let last_seen = 12.0 * own.uniform(1);
        Exits::new(death.min(last_seen), death < last_seen, 1.0)
    };
    Observed::from_records((0..patients).map(record).collect())
}

fn published(survival: Formula) -> Observed {
    let point = |years: f64| Point {
        years,
        survival: survival(years),
    };
    Observed::Published([1.0, 2.0, 3.0, 5.0, 10.0].map(point).to_vec())
}

fn compare(groups: &[(&str, Observed)]) -> Comparison {
    let group = |(name, observed): &(&str, Observed)| Group {
        name: name.to_string(),
        observed: observed.clone(),
    };
    Comparison::new(
        "registry.csv",
        &Vec::from_iter(groups.iter().map(group)),
        None,
    )
    .unwrap()
}

#[test]
fn each_known_curve_is_recovered_and_chosen_from_records_and_from_published_figures() {
    for (law, parameters, survival) in KNOWN {
        let records = sample(survival, 6000, Stream::new(1, "patients"));
        for (observed, within) in [(records, 0.07), (published(survival), 1e-4)] {
            let comparison = compare(&[("All", observed)]);
            // An exponential is also a Weibull and a Gompertz, which AIC prefers one time in six.
            let bic = |law: Law| comparison.total(law, Estimate::bic);
            assert!(Law::ALL.iter().all(|&other| bic(law) <= bic(other)));
            assert!(comparison.best() == law || law == Law::Exponential);
            let estimate = comparison.groups[0].estimate(law).unwrap();
            for ((_, found), &expected) in estimate.usual_parameters().into_iter().zip(parameters) {
                assert_near(found, expected, within);
            }
            // The formula that a study runs on is not the likelihood's.
            assert_near(
                estimate.curve.dying(4),
                1.0 - survival(4.0) / survival(3.0),
                within,
            );
        }
    }
}

/// The expected figures are those of lifelines 0.30.3 on the same 200 records. Its Gompertz was a
/// `ParametricUnivariateFitter` with the cumulative hazard rate × (exp(shape × t) − 1) / shape.
#[test]
fn a_censored_sample_gives_what_lifelines_gives() {
    let record = |patient: usize| {
        let quantile = |place: usize| (place as f64 + 0.5) / 200.0;
        let death = 6.0 * (-(1.0 - quantile(patient)).ln()).powf(1.0 / 0.8);
        let last_seen = 10.0 * quantile(patient * 73 % 200);
        Exits::new(
            (12.0 * death.min(last_seen)).ceil() / 12.0,
            death <= last_seen,
            1.0,
        )
    };
    let observed = Observed::from_records((0..200).map(record).collect());
    assert_eq!(observed.counts(), Some((200, 104)));
    assert_near(step_at(&observed.points(), 1.0), 0.79730479, 1e-7);
    assert_near(step_at(&observed.points(), 5.0), 0.42095131, 1e-7);

    let lifelines: [(&[f64], f64, f64, f64); 5] = [
        (&[1.0 / 5.751603], 0.0, 573.8915, 577.1899),
        (&[0.86593, 6.052432], 0.071229 / 0.86593, 572.625, 579.2217),
        (&[-0.10688, 0.22364], 0.052022, 571.3181, 577.9147),
        (
            &[1.323964, 1.654488],
            0.121313 / 1.654488,
            570.4803,
            577.0769,
        ),
        (
            &[1.064418, 3.760713],
            0.087281 / 1.064418,
            571.1862,
            577.7828,
        ),
    ];
    for (law, (parameters, shape_se, aic, bic)) in Law::ALL.into_iter().zip(lifelines) {
        let estimate = Estimate::new(law, &observed, 1.0).unwrap();
        for ((_, found), &expected) in estimate.usual_parameters().into_iter().zip(parameters) {
            assert_near(found, expected, 1e-4);
        }
        assert!((estimate.shape_se - shape_se).abs() < 1e-5, "{law:?}");
        assert_near(estimate.aic(), aic, 1e-6);
        assert_near(estimate.bic(), bic, 1e-6);
    }
}

#[test]
fn the_errors_are_those_of_repeated_samples_and_are_uncorrelated() {
    for (law, _, survival) in &KNOWN[1..3] {
        let fit = |number: usize| {
            let observed = sample(*survival, 150, Stream::new(2, "samples").child(number));
            Estimate::new(*law, &observed, 1.0).unwrap()
        };
        let estimates: Vec<Estimate> = (0..200).map(fit).collect();
        let of = |figure: &dyn Fn(&Estimate) -> f64| Vec::from_iter(estimates.iter().map(figure));
        let at = mean(&of(&|each| each.curve.at));
        let levels = of(&|each| (-each.curve.survival(at).ln()).ln());
        let shapes = of(&|each| each.curve.shape);
        let [of_level, of_shape] = [&levels, &shapes].map(|values| standard_deviation(values));
        assert_near(mean(&of(&|each| each.level_se)), of_level, 0.12);
        assert_near(mean(&of(&|each| each.shape_se)), of_shape, 0.12);
        assert!((covariance(&levels, &shapes) / of_level / of_shape).abs() < 0.2);
    }
}

#[test]
fn a_gompertz_without_a_slope_is_an_exponential() {
    let curve = Curve {
        law: Law::Gompertz,
        at: 2.0,
        level: 0.4_f64.ln(),
        shape: 0.0,
    };
    assert_near(curve.survival(5.0), (-1_f64).exp(), 1e-6);
}

#[test]
fn too_few_figures_leave_out_a_form_and_say_so() {
    let one = |survival| {
        Observed::Published(vec![Point {
            years: 5.0,
            survival,
        }])
    };
    let comparison = compare(&[("I", one(1.0)), ("IV", one(0.1))]);
    assert_eq!(comparison.laws, [Law::Exponential]);
    assert!(comparison.cautions[0].contains("Nobody in “I” dies"));
    assert!(comparison.cautions[1].contains("too few figures for these curves: Weibull"));
    assert!(comparison.choose(Some(Law::Weibull)).is_err());
}

fn with_curves(start: &Study, law: Law) -> Study {
    let groups = [
        ("local", KNOWN[0].2),
        ("regional", KNOWN[1].2),
        ("distant", KNOWN[4].2),
    ];
    let comparison = compare(&groups.map(|(name, survival)| (name, published(survival))));
    let how = Application {
        law: Some(law),
        ..Application::default()
    };
    apply(start, &comparison, &how).unwrap().study
}

#[test]
fn every_kind_of_study_runs_on_the_curve_and_keeps_it_in_its_file() {
    let survival = KNOWN[1].2;
    for (id, stage) in [
        ("japan", "C"),
        ("england", "C"),
        ("norway", "regional"),
        ("us", "III"),
    ] {
        // Applied twice, so that the first curves must make way.
        let applied = with_curves(&with_curves(&study(id, &[]), Law::Gompertz), Law::Weibull);
        let applied = Study::from_toml(&applied.to_toml().unwrap()).unwrap();
        let (input, expected) = match (&applied.model.transition, &applied.model.lesion) {
            (Some(spec), _) => (&spec.care.mortality, 1.0 - survival(3.0) / survival(2.0)),
            (_, spec) => (&spec.as_ref().unwrap().survival, survival(3.0)),
        };
        let values = applied.values();
        let resolver = Resolver::new(&applied, &values);
        let by_age = resolver
            .by_age_and_year("", input, 3, &[("stage", stage)])
            .unwrap();
        assert_near(by_age[60][2], expected, 1e-4);
        assert_eq!(
            applied
                .notes
                .iter()
                .filter(|note| note.contains("registry.csv"))
                .count(),
            1
        );
    }
}

#[test]
fn patients_die_as_the_curve_says_in_a_study_that_had_recurrences() {
    // Nobody dies of anything else, and everyone has cancer at 40, which a colonoscopy finds.
    let changes = [
        ("mortality.multiplier", 0.0),
        ("complications.adverse_event", 0.0),
        ("tests.COL.uptake", 1.0),
        ("tests.COL.sensitivity.cancer", 1.0),
    ];
    let mut japan = study("japan", &changes);
    japan.set_strategies(&["COL at 40"]).unwrap();
    let spec = std::sync::Arc::make_mut(&mut japan.model)
        .transition
        .as_mut()
        .unwrap();
    spec.prevalence = serde_json::from_str(r#"{ "by": "state", "C": 1, "otherwise": 0 }"#).unwrap();

    // Applied twice, since the note must outlast the recurrences.
    let applied = with_curves(&with_curves(&japan, Law::Gompertz), Law::Weibull);
    let sampling = Sampling::new(&applied, None, None, 1).unwrap();
    let results = block_on(compare::compare(&Inline, &applied, sampling)).unwrap();
    // The study takes those who live five years to be cured.
    let regional = KNOWN[1].2;
    assert_near(
        results.totals[0][Outcome::Deaths],
        1.0 - regional(5.0),
        1e-4,
    );
    assert!(
        applied
            .notes
            .last()
            .unwrap()
            .contains("replace the study's own recurrences")
    );

    // Nothing is left that would vary or fit the recurrences.
    let bounds = &applied.calibrations["paper"].bounds;
    assert!(bounds.len() == 8 && !bounds.contains_key("cancer.recurrence.D"));
    assert_eq!(applied.scenarios.len(), japan.scenarios.len() - 1);

    let norway = with_curves(&study("norway", &[]), Law::Weibull);
    assert!(!norway.notes.last().unwrap().contains("recurrence"));
}

#[test]
fn a_psa_draws_every_form_of_curve() {
    let mut certain = study("norway", &[]);
    for parameter in certain.parameters.values_mut() {
        parameter.distribution = Family::Fixed;
    }
    for table in std::sync::Arc::make_mut(&mut certain.tables).values_mut() {
        table.cv = None;
    }
    let spread_of_qalys = |study: &Study| {
        let sampling = Sampling::new(study, None, None, 1).unwrap();
        let psa = block_on(Psa::prepare(&Inline, study, Effect::Qalys, sampling, 50));
        let draws = block_on(psa.unwrap().run(&Inline, 1e5, |_| {})).unwrap();
        standard_deviation(&draws.effects[0])
    };
    assert!(spread_of_qalys(&certain) < 1e-9);
    for law in Law::ALL {
        let spread = spread_of_qalys(&with_curves(&certain, law));
        assert!((0.001..0.1).contains(&spread), "{law:?}: {spread}");
    }
}

#[test]
fn counting_close_times_together_leaves_a_curve_as_it_was() {
    let record = |patient: usize| {
        let own = Stream::new(3, "patients").child(patient);
        let (death, last_seen) = (
            6.0 * (-own.uniform(0).ln()).powf(1.25),
            12.0 * own.uniform(1),
        );
        Exits::new(death.min(last_seen), death < last_seen, 1.0)
    };
    let mut records = Vec::from_iter((0..8000).map(record));
    records.sort_by(|one, next| one.years.total_cmp(&next.years));
    let together = Observed::from_records(records.clone());
    assert!(together.points().len() < 3000);
    let [exact, together] = [Observed::Records(records), together].map(|observed| {
        Estimate::new(Law::Weibull, &observed, 0.0)
            .unwrap()
            .usual_parameters()
    });
    for ((_, exact), (_, together)) in exact.into_iter().zip(together) {
        assert_near(together / exact, 1.0, 1e-4);
    }
}
