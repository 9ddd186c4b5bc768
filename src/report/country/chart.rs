//! A registry's rates by age, against those of the model that was fitted to them.

use crate::analysis::country::modelled::Agreement;
use crate::report::chart::{Axis, Chart, Series};
use crate::report::format;
use crate::report::style::SeriesStyle;
use crate::report::table::Cell;
use crate::study::figures::{Endpoint, Observation};
use crate::study::id_of;

/// The bands that are drawn where none was observed: the first age of the first and of the last.
const ASSUMED_BANDS: [usize; 2] = [20, 85];
const BAND_YEARS: usize = 5;

/// One for each endpoint and sex that was observed.
pub fn charts(agreement: &Agreement) -> Vec<Chart> {
    let observations = &agreement.fitted_to.observations;
    let series = observations.chunk_by(|one, next| one.of == next.of && one.sex == next.sex);
    series.map(|observed| chart(agreement, observed)).collect()
}

fn chart(agreement: &Agreement, observed: &[Observation]) -> Chart {
    let first = &observed[0];
    let bands = if first.standardised {
        assumed_bands(first)
    } else {
        observed.to_vec()
    };
    let ages: Vec<f64> = bands
        .iter()
        .map(|band| agreement.exposure.mean_age(band))
        .collect();
    let mut lines = Vec::new();
    for (place, each) in agreement.profiles.iter().enumerate() {
        lines.push(Series {
            style: SeriesStyle(place + 1),
            label: each.profile.label.clone(),
            values: bands
                .iter()
                .map(|band| agreement.rate(place, band))
                .collect(),
        });
    }

    let whose = first.sex.map(|sex| format!(" in {}", sex.people()));
    let what = format!(
        "{}{}",
        format::capitalised(&id_of(&first.of)),
        whose.unwrap_or_default()
    );
    let title = match first.standardised {
        true => format!("{what} by age, as assumed"),
        false => format!("{what}: registry and model"),
    };
    let y = Axis::plain(match first.of {
        Endpoint::Incidence => "Cases per 100,000 a year",
        Endpoint::Mortality => "Deaths per 100,000 a year",
    });
    let mut chart = Chart::lines(&title, Axis::plain("Age"), y.including_zero(), &ages, lines);
    if !first.standardised {
        chart.add_observed(
            "Registry",
            &ages,
            bands.iter().map(|band| band.rate).collect(),
        );
    }
    for (row, band) in chart.table.rows.iter_mut().zip(&bands) {
        row[0] = Cell::text(
            Observation {
                sex: None,
                ..band.clone()
            }
            .group(),
        );
    }
    chart.with_note(match first.standardised {
        true => "The level is fitted, and the pattern by age is assumed.",
        false => "Fitted, under each of the model's accounts of how fast adenomas become cancers.",
    })
}

fn assumed_bands(summary: &Observation) -> Vec<Observation> {
    let [first, last] = ASSUMED_BANDS;
    let band = |from: usize| Observation {
        ages: [from, from + BAND_YEARS],
        standardised: false,
        ..summary.clone()
    };
    (first..=last).step_by(BAND_YEARS).map(band).collect()
}
