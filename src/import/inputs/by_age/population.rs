//! Puts a population into a study.

use super::series::AgeSeries;
use crate::error::{Error, Result, counted, in_figures};
use crate::import::inputs::import::Import;
use crate::study::Evidence;
use crate::study::planning::Population;

/// `series` is one for everyone, or one for men and one for women. `origin` is given as their
/// source.
pub fn replace(import: &mut Import, series: &[AgeSeries], origin: &str) -> Result<()> {
    let bands = &series[0].bands;
    let people = by_single_age(series);
    let men = match series {
        [_men, _women] => by_single_age(&series[..1]),
        _ => Vec::new(),
    };
    let first_age = bands[0].first;
    let last_age = first_age + people.len() - 1;
    let total: f64 = people.iter().sum();
    let total = counted(in_figures(total.round()), "person", "people");
    import.note(format!(
        "A population of {total}, aged {first_age} to {last_age}."
    ));
    if bands.last().is_some_and(|band| band.is_open) {
        import.note(format!(
            "Everyone in the last, open band is counted as aged {last_age}."
        ));
    }
    import.study.population = Some(Population {
        label: "Your population".to_string(),
        evidence: Evidence::Own,
        source: origin.to_string(),
        first_age: u8::try_from(first_age).map_err(Error::new)?,
        people,
        men,
    });
    Ok(())
}

/// Adds up the people of all `series`, and spreads those of each band evenly over its ages.
fn by_single_age(series: &[AgeSeries]) -> Vec<f64> {
    let mut people = Vec::new();
    for (place, band) in series[0].bands.iter().enumerate() {
        let in_band: f64 = series.iter().map(|sex| sex.values[place]).sum();
        let at_each_age = in_band / band.years as f64;
        people.extend(vec![at_each_age; band.years]);
    }
    people
}
