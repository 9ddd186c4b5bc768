//! Puts a population into a study.

use super::import::{Import, imported_from};
use crate::error::{Error, Result, counted, in_figures};
use crate::import::country::{NO_END, Pooled};
use crate::study::Evidence;
use crate::study::planning::Population;

/// `series` is one for everyone, or one for men and one for women.
pub fn replace(import: &mut Import, series: &[&Pooled]) -> Result<()> {
    let bands = &series[0].given.bands;
    let people = by_single_age(series);
    let men = match series {
        [_men, _women] => by_single_age(&series[..1]),
        _ => Vec::new(),
    };
    let first_age = bands[0].ages.start;
    let last_age = first_age + people.len() - 1;
    let total: f64 = people.iter().sum();
    let total = counted(in_figures(total.round()), "person", "people");
    import.note(format!(
        "A population of {total}, aged {first_age} to {last_age}."
    ));
    if bands.last().is_some_and(|band| band.ages.end == NO_END) {
        import.note(format!(
            "Everyone in the last, open band is counted as aged {last_age}."
        ));
    }
    import.study.population = Some(Population {
        label: "Your population".to_string(),
        evidence: Evidence::Own,
        source: imported_from(&series[0].given.origin.file),
        first_age: u8::try_from(first_age).map_err(Error::new)?,
        people,
        men,
    });
    Ok(())
}

/// Adds up the people of all `series`, and spreads those of each band evenly over its ages.
fn by_single_age(series: &[&Pooled]) -> Vec<f64> {
    let mut people = Vec::new();
    for (place, band) in series[0].given.bands.iter().enumerate() {
        let in_band: f64 = series.iter().map(|sex| sex.given.bands[place].value).sum();
        let years = if band.ages.end == NO_END {
            1
        } else {
            band.ages.len()
        };
        people.extend(vec![in_band / years as f64; years]);
    }
    people
}
