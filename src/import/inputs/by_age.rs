//! Life tables and populations.

use std::sync::Arc;

use super::Import;
use crate::error::{Error, Result};
use crate::import::sheet::{Row, Sheet};
use crate::import::text::narrow;
use crate::model;
use crate::study::planning::Population;
use crate::study::{Axis, Evidence, Series, Unit};

const AGE: &[&str] = &["age", "ages", "age_group"];
const RISK: &[&str] = &["probability", "qx", "q", "mortality"];
const PEOPLE: &[&str] = &["people", "population", "persons", "count"];
const EITHER: &[&str] = &["total", "all"];
const MALE: &[&str] = &["qx_male", "male", "males", "men"];
const FEMALE: &[&str] = &["qx_female", "female", "females", "women"];
/// The table that a study's other-cause mortality reads; with `.male` and `.female` where the model has sexes.
const LIFE_TABLE: &str = "life_table";

pub(super) fn header(sheet: &Sheet) -> Option<Row<'_>> {
    sheet.header(&[AGE, &[RISK, PEOPLE, EITHER].concat()]).or_else(|| sheet.header(&[AGE, MALE, FEMALE]))
}

struct Band<'a> {
    row: Row<'a>,
    years: usize,
}

/// The first age, and the rows in order of age. "40-44" spans five years, and "85+" one.
fn bands(header: Row<'_>) -> Result<(u8, Vec<Band<'_>>)> {
    let column = header.column(AGE).unwrap_or(0);
    let mut spans = Vec::new();
    for row in header.below() {
        row.check_width(header.width())?;
        let text = narrow(row.text(column, "the age")?);
        let text = text.trim_end_matches(['+', '歳']);
        let (from, to) = text.split_once('-').unwrap_or((text, text));
        let age = |text| {
            crate::import::typed_number("", text)
                .ok()
                .filter(|age| age.fract() == 0.0 && (0.0..130.0).contains(age))
        };
        let span = age(from).zip(age(to)).filter(|(from, to)| from <= to);
        let (from, to) = span.ok_or_else(|| {
            Error::value("the age", text, "a whole number, or a band such as 40-44").at(row.place(column))
        })?;
        spans.push((from as usize, Band { row, years: (to - from) as usize + 1 }));
    }
    spans.sort_by_key(|(from, _)| *from);
    if let Some([(from, band), (next, after)]) =
        spans.windows(2).find(|pair| pair[0].0 + pair[0].1.years != pair[1].0)
    {
        let allowed = format!("{}: every age must stand once", from + band.years);
        return Err(Error::value("the next age", next, allowed).at(after.row.place(column)));
    }
    let first = spans.first().ok_or_else(|| Error::new("there are no ages below the header"))?.0;
    Ok((first as u8, spans.into_iter().map(|(_, band)| band).collect()))
}

impl Import {
    pub(super) fn by_age(&mut self, header: Row, source: &str) -> Result<()> {
        header.check_headings()?;
        let (first_age, bands) = bands(header)?;
        let sexes = header.column(MALE).zip(header.column(FEMALE));
        let both = header.column(&[RISK, PEOPLE, EITHER].concat());
        let columns = both
            .map(|both| vec![both])
            .or(sexes.map(|(male, female)| vec![male, female]))
            .unwrap_or_default();
        let read = |&column: &usize| {
            bands.iter().map(|band| band.row.number_like_others(column, "the value")).collect()
        };
        let values: Vec<Vec<f64>> = columns.iter().map(read).collect::<Result<_>>()?;
        let fractions = values.iter().flatten().filter(|&&value| value < 1.0).count();
        let is_life_table = header.column(RISK).is_some()
            || (header.column(PEOPLE).is_none() && 2 * fractions > bands.len() * columns.len());
        let last_age = usize::from(first_age) + bands.iter().map(|band| band.years).sum::<usize>() - 1;
        if !is_life_table {
            let spread = |(place, band): (usize, &Band)| {
                vec![values.iter().map(|sex| sex[place]).sum::<f64>() / band.years as f64; band.years]
            };
            let people: Vec<f64> = bands.iter().enumerate().flat_map(spread).collect();
            self.understood.push(format!(
                "A population of {:.0} people, aged {first_age} to {last_age}.",
                people.iter().sum::<f64>()
            ));
            let (label, source) = ("Your population".to_string(), source.to_string());
            self.study.population =
                Some(Population { label, evidence: Evidence::Assumed, source, first_age, people });
            return Ok(());
        }
        for (&column, values) in columns.iter().zip(&values) {
            for (band, &value) in bands.iter().zip(values) {
                if band.years > 1 {
                    return Err(Error::new("a life table needs single years of age")
                        .at(format!("row {}", band.row.line())));
                }
                Unit::Probability
                    .check("the yearly chance of death", value)
                    .map_err(|error| error.at(band.row.place(column)))?;
            }
        }
        let start = model::ages(&self.study)?.start;
        if usize::from(first_age) > start {
            return Err(Error::value(
                "the life table's first age",
                first_age,
                format!("at most cohort.start_age, {start}"),
            ));
        }
        self.understood.push(format!(
            "A life table for ages {first_age} to {last_age}. Its last value holds for any later age."
        ));
        self.set_life_table(first_age, values, source);
        Ok(())
    }

    /// `values` has one column for everyone, or one for men and one for women.
    fn set_life_table(&mut self, first: u8, values: Vec<Vec<f64>>, source: &str) {
        let by_sex = ["male", "female"].map(|sex| format!("{LIFE_TABLE}.{sex}"));
        let tables = if by_sex.iter().all(|name| self.study.tables.contains_key(name)) {
            self.understood.push("It replaces the life table of the total population.".into());
            by_sex.into_iter().zip(values.iter().cycle().cloned()).collect()
        } else {
            if !self.study.tables.contains_key(LIFE_TABLE) {
                Arc::make_mut(&mut self.study.model).other_cause_mortality = LIFE_TABLE.into();
            }
            if values.len() > 1 {
                self.understood.push("Men and women were mixed, in equal numbers at the first age.".into());
            }
            vec![(LIFE_TABLE.to_string(), mixed(&values))]
        };
        for (name, values) in tables {
            let cv = self.study.tables.get(&name).and_then(|table| table.cv);
            let (label, source) =
                ("Yearly chance of death from other causes".to_string(), source.to_string());
            let table =
                Series { label, by: Axis::Age, first, cv, evidence: Evidence::Assumed, source, values };
            Arc::make_mut(&mut self.study.tables).insert(name, table);
        }
    }
}

/// The yearly chance of death among the survivors of equal groups.
fn mixed(groups: &[Vec<f64>]) -> Vec<f64> {
    let [men, women] = groups else { return groups.concat() };
    let mut male_share = 0.5;
    let year = |(&male, &female): (&f64, &f64)| {
        let dying = male_share * male + (1.0 - male_share) * female;
        male_share = (male_share * (1.0 - male) / (1.0 - dying)).min(1.0);
        dying.min(1.0)
    };
    men.iter().zip(women).map(year).collect()
}
