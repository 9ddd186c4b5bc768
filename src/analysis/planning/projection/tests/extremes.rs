//! Studies whose inputs have been moved at random, some to 0 or 1.

use proptest::prelude::*;

use super::{figures, projected_on, switching};
use crate::model::Engine;
use crate::testing::{perturbed, seeded};

proptest! {
    #![proptest_config(seeded(24))]
    #[test]
    fn every_count_is_a_number_and_none_is_negative(
        id in prop::sample::select(&["japan", "england", "norway", "us"][..]),
        seed: u64,
        current in 0..5usize,
        years_ago in 0..40usize,
        phase_in in 0..12usize,
        years in 1..=50usize,
        samples: bool,
    ) {
        let study = perturbed(id, seed);
        let names: Vec<String> = study.strategies.iter().map(ToString::to_string).collect();
        let mut study = switching(study, &names[current], years_ago, &[&names[0], &names[2]]);
        study.projection.phase_in = phase_in;
        study.projection.years = years;
        let engine = (samples && id != "us").then_some(Engine::Individual);
        let projection = projected_on(&study, engine, Some(300));

        for years in &projection.strategies {
            prop_assert!((years[0].people - projection.current[0].people).abs() < 1e-3);
            for (name, figure) in years.iter().flat_map(figures) {
                prop_assert!(figure > -1e-3, "{name}: {figure}");
            }
        }
    }
}
