//! An author's own figures: parameters, a life table, a population, calibration targets.

mod by_age;
mod parameters;
mod targets;

pub use parameters::PARAMETER_COLUMNS;

use super::number::Decimal;
use super::sheet;
use crate::error::{Error, Result};
use crate::model;
use crate::study::Study;

/// A study with a file's figures in it, not yet taken up. The original is untouched, so it is all or nothing.
#[derive(Debug, Clone, PartialEq)]
pub struct Import {
    pub study: Study,
    /// What was read, in words, to be shown before it is applied.
    pub understood: Vec<String>,
}

impl Import {
    pub fn read(study: &Study, name: &str, bytes: &[u8], decimal: Option<Decimal>) -> Result<Self> {
        let mut import = Self { study: study.clone(), understood: Vec::new() };
        import.take(&format!("Imported from {name}"), bytes, decimal).map_err(|error| error.at(name))?;
        Ok(import)
    }

    fn take(&mut self, source: &str, bytes: &[u8], decimal: Option<Decimal>) -> Result<()> {
        let mut any = false;
        for sheet in sheet::read(bytes, decimal)? {
            if let Some(header) = sheet.header(&[parameters::KEY, parameters::VALUE]) {
                self.parameters(header)?;
            } else if let Some(header) = sheet.header(&[targets::MEASURE, targets::VALUE]) {
                self.targets(header, source)?;
            } else if let Some(header) = by_age::header(&sheet) {
                self.by_age(header, source)?;
            } else {
                self.understood
                    .push(format!("Sheet \"{}\" has no known headings and was left out.", sheet.name));
                continue;
            }
            any = true;
            self.understood.extend(sheet.assumptions());
        }
        if !any {
            return Err(Error::new(
                "no known headings: parameters need key and value; a life table, age and probability; a population, \
                 age and people; calibration targets, measure and value",
            ));
        }
        model::check(&self.study)
    }
}
