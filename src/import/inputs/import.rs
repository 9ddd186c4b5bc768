//! A study with imported figures in it, before the user has accepted them.

use crate::error::{Error, Phrase, Result};
use crate::import::file::{Source, base_name};
use crate::study::{Parameter, Study, Value, id_of};

/// A sheet's key and value, and then the columns of [`details`].
const DETAILS: [&str; 10] = [
    "key",
    "value",
    "label",
    "low",
    "high",
    "distribution",
    "se",
    "cv",
    "evidence",
    "source",
];

fn details(parameter: &Parameter) -> [String; 8] {
    let number = |number: Option<f64>| number.map(|it| it.to_string()).unwrap_or_default();
    [
        parameter.label.clone(),
        number(parameter.range.map(|[low, _]| low)),
        number(parameter.range.map(|[_, high]| high)),
        id_of(&parameter.distribution),
        number(parameter.se),
        number(parameter.cv),
        id_of(&parameter.evidence),
        parameter.source.clone(),
    ]
}

/// A study with some files' figures in it, not yet taken up. The original is untouched, so it is
/// all or nothing.
#[derive(Debug, Clone, PartialEq)]
pub struct Import {
    pub study: Study,
    /// What was read and what was not, in words, to be shown before it is applied.
    pub understood: Vec<Phrase>,
    /// The keys of the parameters that were read, and the name of any targets.
    pub(super) replaced: Vec<String>,
}

impl Import {
    /// The parameters that were read into `before`, as CSV that sets the same in any study that has
    /// them. A detail that did not change is left blank.
    pub fn as_parameter_sheet(&self, before: &Study) -> Result<String> {
        let mut sheet = csv::Writer::from_writer(Vec::new());
        sheet.write_record(DETAILS).map_err(Error::new)?;
        for key in &self.replaced {
            let Some((old, new)) = before
                .parameters
                .get(key)
                .zip(self.study.parameters.get(key))
            else {
                continue;
            };
            // Not as a message would show it, which is rounded.
            let value = match &new.value {
                Value::Number(number) => number.to_string(),
                Value::Choice(option) => option.clone(),
            };
            let mut row = vec![key.clone(), value];
            for (old, new) in details(old).into_iter().zip(details(new)) {
                row.push(if new == old { String::new() } else { new });
            }
            sheet.write_record(row).map_err(Error::new)?;
        }
        String::from_utf8(sheet.into_inner().map_err(Error::new)?).map_err(Error::new)
    }

    /// Adds a line to what was understood.
    pub(super) fn note(&mut self, line: impl Into<Phrase>) {
        self.understood.push(line.into());
    }

    /// Says that two files give the same thing.
    pub(super) fn note_overwritten(&mut self, earlier: &Source, later: &Source, what: &str) {
        let (earlier, later) = (&earlier.name, &later.name);
        self.note(format!(
            "Both {earlier} and {later} give {what}: the later counts."
        ));
    }
}

/// What a study gives as the source of a file's figures.
pub fn imported_from(file: &str) -> String {
    format!("Imported from {}", base_name(file))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::import::{NamedFile, ReadOptions};
    use crate::testing::study;

    #[test]
    fn a_kept_sheet_has_every_digit_of_a_value() {
        let start = study("us-plan", &[]);
        let row = "tests.COL.cost,12345.678901234567";
        let file = NamedFile::new("prices.csv", format!("key,value\n{row}").as_bytes());
        let import = Import::read(&start, &[file], &ReadOptions::default()).unwrap();
        let sheet = import.as_parameter_sheet(&start).unwrap();
        assert!(sheet.contains(row), "{sheet}");
    }
}
