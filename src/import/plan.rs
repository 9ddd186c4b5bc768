//! From a user's files, figures and choices to a plan that is ready to be fitted.

use super::country::{CountryReading, Known};
use super::file::NamedFile;
use super::inputs::{Import, holds_parameters};
use super::options::ReadOptions;
use super::reader;
use super::value::typed_value;
use crate::analysis::country::draft::Draft;
use crate::analysis::country::prices::{self, Money};
use crate::error::{Error, Result};
use crate::model;
use crate::study::figures::country::{Figure, Figures};
use crate::study::planning::{Outlook, check_year};
use crate::study::{Evidence, Study, Value, uptake_key};

const NEEDED: &str = "no known headings: a life table needs age, and probability, qx or mx; a \
                      population, age and population; a registry, age, and cases and deaths or \
                      incidence and mortality";
/// The source of the values that a user sets before a fit.
const OWN_FIGURE: &str = "Your figure";
const SAME_UPTAKE: &str =
    "As in the present programme, so that tests are compared at equal participation";

/// Everything that a user says of their population.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct PlanRequest {
    /// Life tables, populations, registries, and sheets of parameters.
    pub files: Vec<NamedFile>,
    pub options: ReadOptions,
    pub figures: Vec<(Figure, f64)>,
    /// That of the figures.
    pub year: Option<usize>,
    /// The programme so far.
    pub outlook: Outlook,
    pub money: Money,
    pub title: Option<String>,
    /// Part of a study file, to lay over the plan.
    pub details: Option<NamedFile>,
    /// Keys, and their values as typed.
    pub set: Vec<(String, String)>,
}

impl PlanRequest {
    /// What its files hold, and what they leave to be chosen.
    pub fn read(&self) -> CountryReading {
        let typed = self
            .figures
            .iter()
            .find(|(it, _)| *it == Figure::Population);
        let known = Known {
            year: self.year,
            people: typed.map(|&(_, people)| people),
        };
        CountryReading::new(&self.files, &self.options, known)
    }

    /// `reading` is that of its files. Lines on any sheets of parameters are added to its account.
    pub fn draft(&self, start: &Study, reading: &mut CountryReading) -> Result<Draft> {
        let sheets = self.sheets_of_parameters(reading)?;
        let figures = self.all_figures(reading)?;
        if let Some(year) = self.year {
            check_year("the year of the figures", year)?;
        }
        let mut draft = Draft::new(start, &figures, self.year)?;
        draft.cautions.extend(reading.caution_about_places());

        let plan = &mut draft.plan;
        prices::convert(plan, &self.money)?;
        let inherited = plan.clone();
        if let Some(title) = &self.title {
            plan.title.clone_from(title);
        }
        if let Some(details) = &self.details {
            let text = super::decode(&details.bytes);
            let detailed = text.and_then(|text| plan.with_details(&text));
            *plan = detailed.map_err(|error| error.in_file(&details.name))?;
        }
        if !sheets.is_empty() {
            let import = Import::read(plan, &sheets, &self.options.of_text_only())?;
            reading.account.lines.extend(import.understood);
            *plan = import.study;
        }
        mark_as_own(plan, &inherited);
        for (key, text) in &self.set {
            set_own(plan, key, typed_value(plan, key, text)?)?;
        }
        plan.change_projection(&self.outlook)?;
        carry_over_uptake(plan, start, &self.set)?;
        model::check(plan)?;
        Ok(draft)
    }

    /// Each of its sheets of parameters as CSV, with only what it sets in `start`.
    pub fn tidy_sheets(
        &self,
        start: &Study,
        reading: &CountryReading,
    ) -> Result<Vec<(String, String)>> {
        let mut tidy = Vec::new();
        for sheet in self.sheets_of_parameters(reading)? {
            let options = self.options.of_text_only();
            let import = Import::read(start, std::slice::from_ref(&sheet), &options)?;
            tidy.push((sheet.name, import.as_parameter_sheet(start)?));
        }
        Ok(tidy)
    }

    fn all_figures(&self, reading: &CountryReading) -> Result<Figures> {
        let mut figures = reading.figures.clone()?;
        for (place, &(figure, value)) in self.figures.iter().enumerate() {
            if self.figures[..place]
                .iter()
                .any(|(earlier, _)| *earlier == figure)
            {
                return Err(Error::new(format!("{} is given twice", figure.name())));
            }
            figures.set(figure, value)?;
        }
        Ok(figures)
    }

    /// Refuses any other file that holds no figures of a population.
    fn sheets_of_parameters(&self, reading: &CountryReading) -> Result<Vec<NamedFile>> {
        let others = reading
            .other_files
            .iter()
            .map(|&place| self.files[place].clone());
        let others: Vec<NamedFile> = others.collect();
        let options = self.options.of_text_only();
        let attempt = reader::read(&others, &options, &[], |reader| {
            match reader
                .sources
                .iter()
                .find(|it| !holds_parameters(it, &options))
            {
                Some(source) => Err(reader.no_table(source, NEEDED, "ROLE=HEADING")),
                None => Ok(()),
            }
        });
        attempt.result.map(|()| others)
    }
}

/// Gives a plan one of the user's figures as its own value, even if that is the value that it had.
pub fn set_own(plan: &mut Study, key: &str, value: Value) -> Result<()> {
    plan.set(key, value)?;
    let slot = plan.slot(key)?;
    plan.parameters[slot].adopt(Evidence::Own, OWN_FIGURE);
    Ok(())
}

/// Marks the values that the user's files have changed as theirs, unless those files say otherwise.
fn mark_as_own(plan: &mut Study, inherited: &Study) {
    for (key, parameter) in plan.parameters.iter_mut() {
        let before = inherited.parameters.get(key);
        let Some(before) = before.filter(|before| before.value != parameter.value) else {
            continue;
        };
        let has_source = parameter.source != before.source;
        let has_evidence = parameter.evidence != before.evidence
            || (has_source && parameter.evidence != Evidence::Borrowed);
        let evidence = if has_evidence {
            parameter.evidence
        } else {
            Evidence::Own
        };
        let source = if has_source {
            parameter.source.clone()
        } else {
            OWN_FIGURE.to_string()
        };
        if parameter.is_changed() {
            parameter.adopt(evidence, &source);
        } else {
            (parameter.evidence, parameter.source) = (evidence, source);
        }
    }
}

/// Tests that the starting study compares at equal participation stay equal, unless the user gave
/// their own. Otherwise a poorly attended programme would lose to any other test.
fn carry_over_uptake(plan: &mut Study, start: &Study, given: &[(String, String)]) -> Result<()> {
    let current = plan.projection.current_strategy();
    let (Some(before), Some(now)) = (start.uptake_of(&current), plan.uptake_of(&current)) else {
        return Ok(());
    };
    for key in start.tests.keys().map(|test| uptake_key(test)) {
        let is_as_before = |study: &Study| {
            let uptake = study.parameters.get(&key);
            uptake.is_some_and(|uptake| uptake.number() == before)
        };
        let is_own = given.iter().any(|(own, _)| *own == key);
        if now != before && is_as_before(start) && is_as_before(plan) && !is_own {
            plan.set(&key, Value::Number(now))?;
            plan.parameters[&key].adopt(Evidence::Assumed, SAME_UPTAKE);
        }
    }
    Ok(())
}
