//! Ways to read made-up files, and to check what comes of them.

mod cross_tables;
mod meanings;
mod periods;
mod publishers;
mod questions;

use super::{CountryReading, Known};
use crate::error::Result;
use crate::import::{NamedFile, Pair, ReadOptions};
use crate::study::Sex;
use crate::study::figures::country::{Figure, Figures, Quantity};

const MEN: Option<Sex> = Some(Sex::Male);
const WOMEN: Option<Sex> = Some(Sex::Female);

fn reading(files: &[(&str, &str)], filters: &[&str]) -> CountryReading {
    let files = Vec::from_iter(files.iter().map(|&(name, text)| NamedFile::new(name, text)));
    let options = ReadOptions {
        filters: filters
            .iter()
            .map(|text| Pair::parse(text, "").unwrap())
            .collect(),
        ..ReadOptions::default()
    };
    CountryReading::new(&files, &options, Known::default())
}

fn read(files: &[(&str, &str)], filters: &[&str]) -> Figures {
    reading(files, filters).figures.unwrap()
}

/// Each band's first age and value.
#[track_caller]
fn assert_series(
    figures: &Figures,
    quantity: Quantity,
    sex: Option<Sex>,
    expected: &[(usize, f64)],
) {
    let mut all = figures.series.iter();
    let series = all
        .find(|each| each.quantity == quantity && each.sex == sex)
        .unwrap();
    assert_eq!(series.bands.len(), expected.len(), "{series:?}");
    for (band, &(age, value)) in series.bands.iter().zip(expected) {
        assert_eq!(band.ages.start, age);
        assert!(
            (band.value - value).abs() <= 1e-9 * value,
            "{band:?}, not {value}"
        );
    }
}

fn read_with(text: &str, choices: &[&str]) -> Result<Figures> {
    read_all_with(&[("a.csv", text)], choices)
}

/// `choices` are flags without their dashes, as in `value female=0`.
fn read_all_with(files: &[(&str, &str)], choices: &[&str]) -> Result<Figures> {
    let files = Vec::from_iter(files.iter().map(|&(name, text)| NamedFile::new(name, text)));
    let mut options = ReadOptions::default();
    for choice in choices {
        let (flag, pair) = choice.split_once(' ').unwrap();
        let pairs = match flag {
            "value" => &mut options.values,
            "unit" => &mut options.units,
            "column" => &mut options.columns,
            _ => &mut options.filters,
        };
        pairs.push(Pair::parse(pair, "").unwrap());
    }
    CountryReading::new(&files, &options, Known::default()).figures
}
