//! Which of a table's columns of numbers are read.

use super::headings::{VALUES, ValueColumn, has_numbers, says_age};
use super::measure::{Form, Measure, Purpose, bare_name};
use super::outline::SECTIONS;
use super::sexes::SEX;
use super::wish::Topic;
use super::years::period_in;
use crate::import::file::Row;
use crate::import::table::Header;
use crate::import::text::is_among;
use crate::study::Sex;

/// The user's own and those that name a measure; or else those that are understood, such as "Men"
/// and "2020"; or else the rest.
pub fn to_read<'a>(
    header: &Header,
    mut all: Vec<ValueColumn<'a>>,
    purpose: Purpose,
) -> Vec<ValueColumn<'a>> {
    if !all
        .iter()
        .any(|it| it.measure.is_some_and(Measure::is_of_diagnoses))
    {
        for each in &mut all {
            each.measure = each.measure.map(|it| purpose.adapted(it, each.form));
        }
    }
    follow_choices(header, &mut all);
    let mut others = Vec::from_iter(all.extract_if(.., |it| !it.is_understood));
    others.retain(|it| !holds_codes(header, it));
    let mut unnamed = Vec::from_iter(all.extract_if(.., |it| it.measure.is_none()));
    let mut named = best_named(header, all, purpose);
    if others.iter().any(|it| it.is_wanted(header.options)) {
        return [named, others].concat();
    }

    let is_rate = |it: &ValueColumn| it.form == Some(Form::Rate);
    let says_unit = |it: &ValueColumn| header.headings[it.column].scale.is_per_people();
    if let Some(first) = named.first().and_then(|it| it.measure) {
        // Beside one measure, a bare rate is its rate. A bare count or value is something else.
        let is_only = purpose == Purpose::Fit && named.iter().all(|it| it.measure == Some(first));
        for mut each in unnamed.into_iter().filter(|_| is_only) {
            let is_value =
                !bare_name(&header.headings[each.column]).is_empty() || each.form.is_some();
            if first == Measure::People && is_value && !is_rate(&each) && each.sex == named[0].sex {
                each.is_understood = false;
                named.push(each);
            } else if is_rate(&each) && says_unit(&each) && first.in_form(each.form) != first {
                each.measure = Some(first.in_form(each.form));
                named.push(each);
            }
        }
        return named;
    }
    if !unnamed.iter().all(is_rate) {
        unnamed.retain(|it| !is_rate(it) || says_unit(it) || header.rows.len() > 1);
    }
    keep_best(&mut unnamed, is_rate);
    if unnamed.is_empty() { others } else { unnamed }
}

/// A column of numbers with no heading, between two that are read. A merged heading leaves one.
pub fn gap(header: &Header, read: &[ValueColumn]) -> Option<usize> {
    let between = read.first()?.column..read.last()?.column;
    let mut unheaded = header
        .open_columns()
        .into_iter()
        .filter(|&it| between.contains(&it) && header.text(it).is_empty());
    unheaded.find(|&column| has_numbers(header, column))
}

/// Whether its numbers label the rows, as a year, the end of a band or the code of a place does.
fn holds_codes(header: &Header, column: &ValueColumn) -> bool {
    let name = header.headings[column.column].name();
    let mut lists = Topic::NAMED
        .map(Topic::names)
        .into_iter()
        .chain([SEX.names]);
    let is_after = |ages| column.column < ages && !SECTIONS.contains(&header.text(ages));
    let is_period = |row: Row| period_in(row.cell(column.column)).is_some();
    column.ages.column().is_some_and(is_after)
        || says_age(&header.headings[column.column])
        || lists.any(|names| !name.is_empty() && is_among(&name, names))
        || header
            .first_rows()
            .filter(|row| row.is_filled(column.column))
            .all(is_period)
}

/// A column that the user chose takes the place of those that have its role by name.
fn follow_choices(header: &Header, all: &mut Vec<ValueColumn>) {
    let open = header.open_columns();
    let of_sexes = Sex::BOTH.map(|sex| (sex, header.chosen(sex.id())));
    let of_measures = Measure::ALL.map(|it| (Some(it), header.chosen(it.role().id)));
    let of_values = (None, header.chosen(VALUES.id));
    let roles = match of_values.1[..] {
        [] => of_measures.to_vec(),
        _ => vec![of_values.clone()],
    };
    all.retain_mut(|each| {
        let sex = of_sexes.iter().find(|(_, its)| its.contains(&each.column));
        let role = roles.iter().find(|(_, its)| its.contains(&each.column));
        if sex.is_none() && role.is_none() {
            // To say whose one column is, is to leave out the others.
            return open.contains(&each.column)
                && of_values.1.is_empty()
                && of_sexes.iter().all(|(_, its)| its.is_empty())
                && roles
                    .iter()
                    .all(|(it, its)| *it != each.measure || its.is_empty());
        }
        if let Some(&(measure, _)) = role {
            (each.measure, each.form) = (measure, measure.map(Measure::form));
        }
        each.sex = sex.map(|&(sex, _)| sex).or(each.sex);
        (each.is_understood, each.rank) = (true, Default::default());
        true
    });
}

/// For each measure that is read, the columns with the likeliest of its names.
fn best_named<'a>(
    header: &Header,
    mut named: Vec<ValueColumn<'a>>,
    purpose: Purpose,
) -> Vec<ValueColumn<'a>> {
    let is_chosen = |it: Measure| !header.chosen(it.role().id).is_empty();
    let mut measures = Vec::from_iter(named.iter().filter_map(|it| it.measure));
    // The user's own column takes the place of one that would go before it.
    if purpose.rivals().iter().any(|&it| is_chosen(it)) {
        measures.retain(|&it| is_chosen(it) || !purpose.rivals().contains(&it));
    }
    named.retain(|each| {
        each.measure
            .is_some_and(|it| is_chosen(it) || purpose.reads(it, &measures))
    });
    keep_best(&mut named, |it| it.measure);
    // Actuaries write x for a man's age where they write y for a woman's.
    let is_of_women = |each: &ValueColumn| header.headings[each.column].mentions("qy");
    if named.iter().any(is_of_women) {
        for each in &mut named {
            each.sex = Some(Sex::BOTH[usize::from(is_of_women(each))]);
        }
    }
    named
}

/// Keeps those with the lowest rank among the columns that have one `key`.
fn keep_best<Key: PartialEq>(columns: &mut Vec<ValueColumn>, key: impl Fn(&ValueColumn) -> Key) {
    let ranks = Vec::from_iter(columns.iter().map(|it| (key(it), it.rank)));
    columns.retain(|each| {
        !ranks
            .iter()
            .any(|(other, rank)| *other == key(each) && *rank < each.rank)
    });
}
