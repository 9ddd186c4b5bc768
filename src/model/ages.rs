//! The ages and intervals that frame a study's model.

use std::ops::Range;

use crate::error::{Error, Key, Phrase, Result};
use crate::numeric::Scalar;
use crate::study::{Resolver, Study, Unit, Value};

/// The years of age in which outcomes are counted, at the study's present values.
pub fn ages(study: &Study) -> Result<Range<usize>> {
    counted_ages(&Resolver::new(study, &study.values()))
}

/// The years of age from `cohort.start_age` to `cohort.end_age`.
pub fn counted_ages<S: Scalar>(resolver: &Resolver<S>) -> Result<Range<usize>> {
    let age = |key: &str| resolver.whole_number(key, &key.into(), Unit::Age, &[]);
    let start = age("cohort.start_age")?;
    let end = age("cohort.end_age")?;
    if end <= start {
        // The refusal is of the one that was moved.
        let parameters = &resolver.study.parameters;
        if parameters
            .get("cohort.end_age")
            .is_some_and(|end| !end.is_changed())
        {
            let allowed = Phrase::from("below ")
                .then(Key("cohort.end_age"))
                .then(format!(", {end}"));
            return Err(Error::not_allowed(Key("cohort.start_age"), start, allowed));
        }
        let allowed = Phrase::from("above ")
            .then(Key("cohort.start_age"))
            .then(format!(", {start}"));
        return Err(Error::not_allowed(Key("cohort.end_age"), end, allowed));
    }
    Ok(start..end)
}

/// The age from which disease develops in the model, and so the earliest possible start age.
pub fn entry_age(study: &Study) -> Result<usize> {
    let values = study.values();
    let input = &study.model.entry_age;
    Resolver::new(study, &values).whole_number("model.entry_age", input, Unit::Age, &[])
}

/// Years from a clear colonoscopy to the next invitation; 0 where people keep to the calendar.
pub fn resume_interval(study: &Study) -> Result<usize> {
    let values = study.values();
    let input = &study.model.colonoscopy.resume_after;
    Resolver::new(study, &values).whole_number("model.colonoscopy", input, Unit::Years, &[])
}

/// The study with its outcomes counted from the age at which its model begins.
pub fn from_entry(study: &Study) -> Result<Study> {
    let mut from_entry = study.clone();
    from_entry.set("cohort.start_age", Value::Number(entry_age(study)? as f64))?;
    Ok(from_entry)
}
