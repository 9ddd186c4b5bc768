//! Calibration targets: a row for each observed figure that the model should reproduce.

use std::sync::Arc;

use super::import::Import;
use crate::analysis::calibration::objective::Objective;
use crate::error::{Error, Result, Setting, counted};
use crate::import::file::{Row, letter};
use crate::import::table::{Header, Numbers, Role, Table};
use crate::import::text::{Scale, is_among};
use crate::limits;
use crate::study::figures::{Calibration, Measure, Target};
use crate::study::{Changes, Strategy, Study, Unit, from_id};

const MEASURE: Role = Role::new("measure", "measure");
const VALUE: Role = Role::new("value", "value target observed");
const STRATEGY: Role = Role::new("strategy", "strategy");
const FROM_AGE: Role = Role::new(
    "from_age",
    "fromage agefrom startage agestart minage agemin",
);
const TO_AGE: Role = Role::new("to_age", "toage ageto endage ageend maxage agemax");
const STAGE: Role = Role::new("stage", "stage");
const SITE: Role = Role::new("site", "site");
const LESION: Role = Role::new("lesion", "lesion");
const TEST: Role = Role::new("test", "test");
const PER: Role = Role::new("per", "per");
const SCALE: Role = Role::new("scale", "scale");
/// A sheet with this column holds parameters, whatever else it has.
const PARAMETER_KEY: Role = Role::new("key", "key parameter");
/// Columns that narrow what a target counts in a way that cannot be read.
const NARROWING: &str = "age ages agegroup ageband sex gender unit units";
/// What the study calls the calibration that the targets make.
pub const IMPORTED_CALIBRATION: &str = "imported";

/// Whether these are the headings of calibration targets.
pub fn is_header(header: &Header) -> bool {
    header.has(MEASURE) && header.has(VALUE) && !header.has(PARAMETER_KEY)
}

/// Makes the targets the study's first calibration, with the parameters and bounds of the one that
/// was first, and says what they are. `origin` is given as their source.
pub fn read(import: &mut Import, table: &mut Table, origin: &str) -> Result<&'static str> {
    let columns = Columns::take(table)?;
    check_not_narrowed(table)?;
    table.leave_out_any_summary(columns.measure);
    let study = &mut import.study;
    let mut targets = Vec::new();
    for &row in &table.rows {
        targets.push(target(study, &columns, row)?);
    }
    let count = targets.len();
    limits::check("the number of targets", count, 1, limits::TARGETS)?;

    let mut calibration = Calibration {
        source: origin.to_string(),
        targets,
        ..Calibration::default()
    };
    if let Some(first) = study.calibrations.values().next() {
        calibration.bounds = first.bounds.clone();
    }
    study.check_calibration(&calibration)?;
    check_can_be_modelled(study, &calibration)?;
    Arc::make_mut(&mut study.calibrations).shift_insert(
        0,
        IMPORTED_CALIBRATION.into(),
        calibration,
    );
    let targets = counted(count, "calibration target", "calibration targets");
    import.note(format!(
        "{targets}, as the calibration \"{IMPORTED_CALIBRATION}\"."
    ));
    Ok("calibration targets")
}

/// Models every target once, with each parameter at its lower bound.
fn check_can_be_modelled(study: &Study, calibration: &Calibration) -> Result<()> {
    let objective = Objective::new(study, calibration)?;
    let bounds = calibration.bounds.values();
    let lower_bounds: Vec<f64> = bounds.map(|&[low, _high]| low).collect();
    objective.modelled(&lower_bounds)?;
    Ok(())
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
        Ok(Self {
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
        })
    }
}

/// Refuses a column that would narrow the targets, since passing over it would change their sense.
fn check_not_narrowed(table: &Table) -> Result<()> {
    for column in table.free_columns() {
        let is_filled = table.rows.iter().any(|row| row.is_filled(column));
        if is_filled && is_among(&table.heading(column).name(), NARROWING) {
            let problem = format!(
                "{} would change what the targets count, but cannot be read: targets are for both \
                 sexes, with ages in from_age and to_age, and a unit in per. Move it there, or set \
                 it aside",
                table.header.describe(column)
            );
            return Err(Error::asking(
                problem,
                Setting::Column,
                format!("unused={}", letter(column)),
            ));
        }
    }
    Ok(())
}

fn target(study: &Study, columns: &Columns, row: Row) -> Result<Target> {
    let ages = ages(columns, row)?;
    let strategy = match optional_text(row, columns.strategy) {
        Some(text) => strategy(study, &text).map_err(|error| error.at(row.name()))?,
        None => Strategy::default(),
    };
    let ValueUnit { numbers, per } = ValueUnit::of(columns, row)?;
    let measure = Measure {
        ages,
        per,
        ..measure(columns, row)?
    };
    let value = numbers.read(row, "the value")?;
    // The gap is divided by this, so it is in the unit of the value.
    let scale = optional_number(row, columns.scale, SCALE.id)?;
    let scale = scale.map(|written| numbers.scale.apply(written));
    Ok(Target {
        measure,
        strategy,
        set: Changes::new(),
        value,
        scale,
    })
}

fn strategy(study: &Study, text: &str) -> Result<Strategy> {
    study.recognise(&text.parse()?)
}

/// What a row counts, apart from its ages and its denominator.
fn measure(columns: &Columns, row: Row) -> Result<Measure> {
    let name = row.text(columns.measure, "the measure")?;
    let mut measure = Measure {
        of: from_id(name).map_err(|error| error.at(row.place(columns.measure)))?,
        stage: optional_text(row, columns.stage),
        test: optional_text(row, columns.test),
        ..Measure::default()
    };
    if let Some(site) = optional_text(row, columns.site) {
        measure.sites = vec![site];
    }
    if let Some(lesion) = optional_text(row, columns.lesion) {
        measure.lesion = Some(from_id(&lesion).map_err(|error| error.at(row.name()))?);
    }
    Ok(measure)
}

/// The first and last age, in years. `None` if the row gives neither.
fn ages(columns: &Columns, row: Row) -> Result<Option<[usize; 2]>> {
    let from = optional_age(row, columns.from_age, FROM_AGE.id)?;
    let to = optional_age(row, columns.to_age, TO_AGE.id)?;
    if from.is_none() && to.is_none() {
        return Ok(None);
    }
    Ok(Some([from.unwrap_or(0), to.unwrap_or(limits::AGE)]))
}

/// How one row's value is to be read.
struct ValueUnit {
    numbers: Numbers,
    /// The number of people that the value is for, such as 100,000.
    per: Option<f64>,
}

impl ValueUnit {
    /// A heading's "per 100,000" stands for the column per, and the two must not both divide.
    fn of(columns: &Columns, row: Row) -> Result<Self> {
        let mut numbers = columns.value;
        let in_heading = numbers.scale;
        let per = match optional_number(row, columns.per, PER.id)? {
            Some(per) if in_heading != Scale::ONE => per,
            None if in_heading.is_per_people() => in_heading.per,
            per => return Ok(Self { numbers, per }),
        };
        if in_heading != Scale::rate(per) {
            let error = Error::not_allowed(PER.id, per, "the same as the unit of the values");
            return Err(error.at(row.name()));
        }
        numbers.scale = Scale::ONE;
        let per = Some(per);
        Ok(Self { numbers, per })
    }
}

fn optional_text(row: Row, column: Option<usize>) -> Option<String> {
    let column = row.if_filled(column)?;
    Some(row.cell(column).to_string())
}

fn optional_number(row: Row, column: Option<usize>, what: &str) -> Result<Option<f64>> {
    match row.if_filled(column) {
        Some(column) => row.number(column, what).map(Some),
        None => Ok(None),
    }
}

fn optional_age(row: Row, column: Option<usize>, what: &str) -> Result<Option<usize>> {
    let Some(age) = optional_number(row, column, what)? else {
        return Ok(None);
    };
    let checked = Unit::Age.check(what, age);
    checked.map_err(|error| error.at(row.name()))?;
    Ok(Some(age as usize))
}
