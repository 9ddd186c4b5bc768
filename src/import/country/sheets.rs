//! Which sheets of a workbook to read, where several hold the same kind of figures.

use super::clues::Clues;
use super::layout::Layout;
use super::measure::Measure;
use super::question::{Candidate, Question};
use super::wish::{Topic, Wish};
use crate::error::Result;
use crate::import::account::Account;
use crate::study::Sex;

/// What a sheet holds, as far as its headings and titles show.
type Content = Vec<(Option<Measure>, Option<Sex>)>;

/// Those to read, and the question if there is one. While it is open, none of its sheets is read.
pub fn chosen_sheets<'a>(
    file: &str,
    mut layouts: Vec<Layout<'a>>,
    wishes: &[Wish],
    account: &mut Account,
) -> Result<(Vec<Layout<'a>>, Option<Question>)> {
    let contents: Vec<Content> = layouts.iter().map(|layout| content(layout, file)).collect();
    let mut rivals = Vec::new();
    for (layout, own) in layouts.iter().zip(&contents) {
        if contents.iter().filter(|other| *other == own).count() > 1 {
            rivals.push(layout.header.sheet.name.clone());
        }
    }
    if rivals.is_empty() {
        return Ok((layouts, None));
    }
    // No workbook knows the names of the parts of a sheet, so they are chosen as rows are.
    let (topic, name) = match layouts.iter().any(|it| it.header.sheet.is_part) {
        true => (Topic::Other, "Table"),
        false => (Topic::Sheet, "Sheet"),
    };
    let mut question = Question::among(file, topic, name, rivals);
    let is_column = |it: &str| topic == Topic::Other && it.eq_ignore_ascii_case(name);
    account.applied.extend(question.settle(wishes, is_column)?);
    layouts.retain(|layout| {
        let is_this = |candidate: &Candidate| candidate.label == layout.header.sheet.name;
        question.answers().any(is_this) || !question.candidates.iter().any(is_this)
    });
    Ok((layouts, Some(question)))
}

fn content(layout: &Layout, file: &str) -> Content {
    let clues = Clues::new(&layout.header, file);
    let measure = clues.measure().map(|inferred| inferred.value);
    let sex = clues.sex().map(|inferred| inferred.value);
    let own = layout
        .values
        .iter()
        .map(|it| (it.measure.or(measure), it.sex.or(sex)));
    match layout.values[..] {
        [] => vec![(measure, sex)],
        _ => own.collect(),
    }
}
