//! Calibration targets.

use std::sync::Arc;

use super::import::Import;
use crate::analysis::calibration::objective::Objective;
use crate::error::{Error, Result};
use crate::import::file::sheet::{Row, letter};
use crate::import::table::Table;
use crate::import::table::header::Header;
use crate::import::table::roles::Role;
use crate::import::table::units::Numbers;
use crate::import::text::scale::Scale;
use crate::import::text::spelling::is_among;
use crate::study::figures::{Calibration, Measure, Target};
use crate::study::{Changes, Strategy, Unit, from_id};

const MEASURE: Role = Role {
    id: "measure",
    names: "measure",
};
const VALUE: Role = Role {
    id: "value",
    names: "value target observed",
};
const STRATEGY: Role = Role {
    id: "strategy",
    names: "strategy",
};
const FROM_AGE: Role = Role {
    id: "from_age",
    names: "fromage agefrom startage agestart minage agemin",
};
const TO_AGE: Role = Role {
    id: "to_age",
    names: "toage ageto endage ageend maxage agemax",
};
const STAGE: Role = Role {
    id: "stage",
    names: "stage",
};
const SITE: Role = Role {
    id: "site",
    names: "site",
};
const LESION: Role = Role {
    id: "lesion",
    names: "lesion",
};
const TEST: Role = Role {
    id: "test",
    names: "test",
};
const PER: Role = Role {
    id: "per",
    names: "per",
};
const SCALE: Role = Role {
    id: "scale",
    names: "scale",
};
/// Columns that narrow what a target counts in a way that cannot be read.
const NARROWING: &str = "age ages agegroup ageband sex gender unit units";
const NAME: &str = "imported";

pub(super) fn is_header(header: &Header) -> bool {
    header.has(MEASURE)
        && header.has(VALUE)
        && !header.has(Role {
            id: "key",
            names: "key parameter",
        })
}

/// Where the sheet has each thing.
struct Columns {
    measure: usize,
    value: Numbers,
    strategy: Option<usize>,
    from_age: Option<usize>,
    to_age: Option<usize>,
    stage: Option<usize>,
    site: Option<usize>,
    lesion: Option<usize>,
    test: Option<usize>,
    per: Option<usize>,
    scale: Option<usize>,
}

impl Columns {
    fn take(table: &mut Table) -> Result<Self> {
        let measure = table.require(MEASURE)?;
        let value = table.require(VALUE)?;
        let columns = Self {
            measure,
            value: table.numbers(value, VALUE.id, Scale::ONE)?,
            strategy: table.take(STRATEGY)?,
            from_age: table.take(FROM_AGE)?,
            to_age: table.take(TO_AGE)?,
            stage: table.take(STAGE)?,
            site: table.take(SITE)?,
            lesion: table.take(LESION)?,
            test: table.take(TEST)?,
            per: table.take(PER)?,
            scale: table.take(SCALE)?,
        };
        for column in table.free_columns() {
            let is_filled = table.rows.iter().any(|row| !row.cell(column).is_empty());
            if is_filled && is_among(&table.header.headings[column].name(), NARROWING) {
                return Err(Error::new(format!(
                    "{} would change what the targets count, but cannot be read: targets are for both sexes, with \
                     ages in from_age and to_age, and a unit in per. Move it there, or set it aside \
                     (--column unused={})",
                    table.header.describe(column),
                    letter(column)
                )));
            }
        }
        Ok(columns)
    }
}

impl Import {
    /// They become the study's first calibration, with the parameters and bounds of the one that was first.
    pub(super) fn targets(&mut self, table: &mut Table, origin: &str) -> Result<String> {
        let columns = Columns::take(table)?;
        table.leave_out_any_summary(columns.measure);
        let targets: Vec<Target> = table
            .rows
            .iter()
            .map(|&row| self.target(&columns, row))
            .collect::<Result<_>>()?;
        crate::limits::check("the number of targets", targets.len(), 1, 2_000)?;
        let bounds = self
            .study
            .calibrations
            .first()
            .map(|(_, first)| first.bounds.clone())
            .unwrap_or_default();
        let calibration = Calibration {
            source: origin.to_string(),
            bounds,
            targets,
            ..Calibration::default()
        };
        self.study.check_calibration(&calibration)?;
        Objective::new(&self.study, &calibration)?.many(0..1, |_, values| {
            values
                .iter_mut()
                .zip(calibration.bounds.values())
                .for_each(|(value, bounds)| *value = bounds[0]);
        })?;
        self.note(format!(
            "{} calibration targets, as the calibration \"{NAME}\".",
            calibration.targets.len()
        ));
        Arc::make_mut(&mut self.study.calibrations).shift_insert(0, NAME.into(), calibration);
        Ok("calibration targets".into())
    }

    fn target(&self, columns: &Columns, row: Row) -> Result<Target> {
        let filled = |column: Option<usize>| column.filter(|&column| !row.cell(column).is_empty());
        let text =
            |column: Option<usize>| filled(column).map(|column| row.cell(column).to_string());
        let number = |column: Option<usize>, what: &str| {
            filled(column)
                .map(|column| row.number(column, what))
                .transpose()
        };
        let in_row = |error: Error| error.at(format!("row {}", row.line()));
        let age = |column: Option<usize>, what: &str| -> Result<Option<usize>> {
            let Some(age) = number(column, what)? else {
                return Ok(None);
            };
            Unit::Age.check(what, age).map_err(in_row)?;
            Ok(Some(age as usize))
        };
        let ages = match (
            age(columns.from_age, "from_age")?,
            age(columns.to_age, "to_age")?,
        ) {
            (None, None) => None,
            (from, to) => Some([from.unwrap_or(0), to.unwrap_or(crate::limits::AGE)]),
        };
        let strategy = match text(columns.strategy) {
            Some(text) => text
                .parse()
                .and_then(|parsed| self.study.recognise(&parsed))
                .map_err(in_row)?,
            None => Strategy::default(),
        };
        let mut value = columns.value;
        let mut per = number(columns.per, "per")?;
        // A heading's "per 100,000" stands for the column per, and the two must not both divide.
        if value.scale.per > 100.0 || (per.is_some() && value.scale != Scale::ONE) {
            let stated = *per.get_or_insert(value.scale.per);
            if value.scale
                != (Scale {
                    times: 1.0,
                    per: stated,
                })
            {
                return Err(in_row(Error::not_allowed(
                    "per",
                    stated,
                    "the same as the unit of the values",
                )));
            }
            value.scale = Scale::ONE;
        }
        let quantity = from_id(row.text(columns.measure, "the measure")?);
        Ok(Target {
            measure: Measure {
                of: quantity.map_err(|error| error.at(row.place(columns.measure)))?,
                ages,
                stage: text(columns.stage),
                sites: text(columns.site).into_iter().collect(),
                lesion: text(columns.lesion)
                    .map(|lesion| from_id(&lesion))
                    .transpose()
                    .map_err(in_row)?,
                test: text(columns.test),
                per,
                ..Measure::default()
            },
            strategy,
            set: Changes::new(),
            value: value.scaled(row, row.number(value.column, "the value")?),
            // The gap is divided by this, so it is in the unit of the value.
            scale: number(columns.scale, "scale")?.map(|scale| value.scale.apply(scale)),
        })
    }
}
