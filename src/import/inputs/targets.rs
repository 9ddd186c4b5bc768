//! Calibration targets.

use std::sync::Arc;

use super::Import;
use crate::analysis::objective::Objective;
use crate::error::{Error, Result};
use crate::import::sheet::Row;
use crate::study::figures::{Calibration, Measure, Target};
use crate::study::{Changes, Strategy, Unit, from_id};

pub(super) const MEASURE: &[&str] = &["measure"];
pub(super) const VALUE: &[&str] = &["value", "target"];
const NAME: &str = "imported";

impl Import {
    /// They become the study's first calibration, with the parameters and bounds of the one that was first.
    pub(super) fn targets(&mut self, header: Row, source: &str) -> Result<()> {
        header.check_headings()?;
        let targets: Vec<Target> =
            header.below().map(|row| self.target(header, row)).collect::<Result<_>>()?;
        crate::limits::check("the number of targets", targets.len(), 1, 2_000)?;
        let bounds =
            self.study.calibrations.first().map(|(_, first)| first.bounds.clone()).unwrap_or_default();
        let calibration =
            Calibration { source: source.to_string(), bounds, targets, ..Calibration::default() };
        self.study.check_calibration(&calibration)?;
        Objective::new(&self.study, &calibration)?.many(0..1, |_, values| {
            values.iter_mut().zip(calibration.bounds.values()).for_each(|(value, bounds)| *value = bounds[0]);
        })?;
        self.understood.push(format!(
            "{} calibration targets, as the calibration \"{NAME}\".",
            calibration.targets.len()
        ));
        Arc::make_mut(&mut self.study.calibrations).shift_insert(0, NAME.into(), calibration);
        Ok(())
    }

    fn target(&self, header: Row, row: Row) -> Result<Target> {
        row.check_width(header.width())?;
        let filled = |name: &str| header.column(&[name]).filter(|&column| !row.cell(column).is_empty());
        let text = |name: &str| filled(name).map(|column| row.cell(column).to_string());
        let number = |name: &str| filled(name).map(|column| row.number(column, name)).transpose();
        let in_row = |error: Error| error.at(format!("row {}", row.line()));
        let age = |name: &str| {
            number(name)?
                .map(|age| Unit::Age.check(name, age).map(|()| age as usize).map_err(in_row))
                .transpose()
        };
        let [measure, value] = [MEASURE, VALUE].map(|names| header.column(names).unwrap_or(0));
        let strategy = text("strategy").map(|text| self.study.recognise(&text.parse::<Strategy>()?));
        Ok(Target {
            measure: Measure {
                of: from_id(row.text(measure, "the measure")?)
                    .map_err(|error| error.at(row.place(measure)))?,
                ages: match (age("from_age")?, age("to_age")?) {
                    (None, None) => None,
                    (from, to) => Some([from.unwrap_or(0), to.unwrap_or(crate::limits::AGE)]),
                },
                stage: text("stage"),
                sites: text("site").into_iter().collect(),
                lesion: text("lesion").map(|lesion| from_id(&lesion)).transpose().map_err(in_row)?,
                test: text("test"),
                per: number("per")?,
                ..Measure::default()
            },
            strategy: strategy.transpose().map_err(in_row)?.unwrap_or_default(),
            set: Changes::new(),
            value: row.number(value, "the value")?,
            scale: number("scale")?,
        })
    }
}
