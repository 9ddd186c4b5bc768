//! The ranges around a projection.

use crate::analysis::decision::compare::Sampling;
use crate::analysis::job::{Inline, block_on};
use crate::analysis::planning::bands::add_bands;
use crate::analysis::planning::projection::{Projection, Total, Year, project};
use crate::analysis::planning::yearly_limits::YearlyLimits;
use crate::numeric::statistics::standard_deviation;
use crate::study::planning::Outlook;
use crate::study::{Family, Study};
use crate::testing::study;

/// Over two years, with one strategy, and only these inputs uncertain.
fn banded(mut study: Study, current: &str, strategy: &str, drawn: &[&str]) -> Projection {
    for (key, parameter) in study.parameters.iter_mut() {
        if !drawn.contains(&key.as_str()) {
            parameter.distribution = Family::Fixed;
        }
    }
    for table in std::sync::Arc::make_mut(&mut study.tables).values_mut() {
        table.cv = None;
    }
    study.pool_profiles = Some(false);
    study.set_strategies(&[strategy]).unwrap();
    let outlook = Outlook {
        current: Some(current.into()),
        years: Some(2),
        ..Outlook::default()
    };
    study.change_projection(&outlook).unwrap();
    let sampling = Sampling::new(&study, None, Some(60_000), 1).unwrap();
    let mut projection = block_on(project(&Inline, &study, sampling, |_| {})).unwrap();
    block_on(add_bands(&Inline, &mut projection, study.strategies, 60)).unwrap();
    projection
}

#[test]
fn an_uncertain_price_gives_the_band_and_the_chance_that_are_worked_by_hand() {
    let key = "tests.FIT.cost";
    let japan = study("japan", &[]);
    let price_error = japan.parameters[key].standard_error();
    let projection = banded(japan, "No screening", "FIT 50-75, 1", &[key]);

    let kits = projection.strategies[0][0].tests[projection.study.test_index("FIT").unwrap()];
    let first_cost = &|years: &[Year], _: &[Year]| vec![years[0].programme_cost];
    let spread = projection.spreads(0, first_cost).unwrap()[0];
    // Sixty draws give a standard deviation to about 9%.
    let ratio = spread.standard_deviation / (kits * price_error);
    assert!((ratio - 1.0).abs() < 0.2, "{ratio}");
    let [low, high] = projection.interval(0, Total::DeathsPrevented).unwrap();
    assert!(high - low < 1e-6);

    let limits = YearlyLimits {
        colonoscopies: Some(projection.total(0, Total::PeakColonoscopies) + 1.0),
        cost: Some(projection.total(0, Total::PeakCost) + kits * price_error),
    };
    let risk = limits.risk(&projection, 0).unwrap();
    assert_eq!(risk.colonoscopies, Some(0.0));
    assert!((risk.cost.unwrap() - 0.16).abs() < 0.08, "{risk:?}");
}

#[test]
fn a_drawn_input_holds_for_the_past_too_so_carrying_on_changes_nothing() {
    let programme = "FIT 50-75, 2";
    let drawn = ["tests.FIT.uptake", "tests.FIT.specificity"];
    let as_now = banded(study("us-plan", &[]), programme, programme, &drawn);
    assert_eq!(as_now.interval(0, Total::NetCost), Some([0.0, 0.0]));
    let [low, high] = as_now.interval(0, Total::PeakColonoscopies).unwrap();
    assert!(high > 1.2 * low);

    // Nine points more of those who are invited come, whatever the share was before.
    let more = study("us-plan", &[("tests.FIT.uptake", 0.7)]);
    let more = banded(more, programme, programme, &drawn[..1]);
    for outline in &more.bands.as_ref().unwrap().draws {
        let [year, current] = [&outline.strategies[0][0], &outline.current[0]];
        let extra = (year.tests[0] - current.tests[0]) / current.invitations;
        assert!((extra - 0.09).abs() < 0.03, "{extra}");
    }
}

#[test]
fn most_of_the_sampling_noise_is_taken_out() {
    let projection = banded(study("us-plan", &[]), "No screening", "FIT 50-75, 2", &[]);
    let outlines = &projection.bands.as_ref().unwrap().draws;
    let raw: Vec<f64> = outlines.iter().map(|it| it.current[0].deaths).collect();
    let deaths = &|years: &[Year], _: &[Year]| vec![years[0].deaths];
    let spread = projection.spreads(0, deaths).unwrap()[0];
    assert!(spread.is_rough);
    assert!(spread.standard_deviation < 0.7 * standard_deviation(&raw));
}

#[test]
fn the_sampling_error_is_how_far_other_seeds_move_the_central_figure() {
    let projection = banded(study("us-plan", &[]), "No screening", "FIT 50-75, 2", &[]);
    let with_seed = |seed| {
        let sampling = Sampling {
            seed,
            ..projection.sampling
        };
        let again = block_on(project(&Inline, &projection.study, sampling, |_| {})).unwrap();
        again.total(0, Total::NetCost)
    };
    let costs: Vec<f64> = (100..120).map(with_seed).collect();
    let error = projection.sampling_error(0, Total::NetCost).unwrap();
    // Each side is from twenty runs. Without the scaling by people it would be 3.5.
    let ratio = error / standard_deviation(&costs);
    assert!((0.6..1.6).contains(&ratio), "{ratio}");
}
