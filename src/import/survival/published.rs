//! Survival by year and stage, with the years down the table or across it.

use indexmap::IndexMap;

use super::columns::{STAGE, SURVIVAL, TIME, groups_in_rows};
use super::time::{Times, years_in_heading};
use crate::analysis::survival::observed::{Group, Observed, Point};
use crate::error::{Allowed, Error, Phrase, Result, Setting};
use crate::import::file::Row;
use crate::import::table::{Header, Role, Table, not_used};
use crate::import::text::{Heading, is_number, number_in};
use crate::numeric::statistics::extent;

/// Relative survival may be a little over 1. Anything larger than this is a percentage.
const LARGEST_SHARE: f64 = 1.2;
/// If no group's first figure reaches this, they may be chances of death.
const DOUBTFUL_SURVIVAL: f64 = 0.7;
/// In the name of a file, these say that it holds chances of death.
const OF_DEATHS: &str = "mortality death deaths dying";
/// In a heading, these say that the deaths are of every cause.
const OF_EVERY_CAUSE: &str = "overall observed";
/// In a heading beside the stages, these say that it is no stage.
const NO_STAGE: &str = "n patients risk se lower upper ci lci uci age sex";
/// A column that has only these is no survival.
const STATUS_CODES: [&str; 3] = ["0", "1", "2"];

/// One published figure.
struct Figure<'a> {
    group: String,
    years: f64,
    value: f64,
    row: Row<'a>,
    column: usize,
}

/// What the figures are.
#[derive(Clone, Copy, PartialEq)]
enum Meaning {
    Survival,
    /// Of those alive at the time before, the share who die by this one.
    Deaths,
}

/// Whether it heads such a table.
pub fn is_header(header: &Header) -> bool {
    time_in(header).is_some() || (header.has(STAGE) && !times_across(header).is_empty())
}

/// A curve that was traced from a chart has only the name of its axis.
fn time_in(header: &Header) -> Option<Role> {
    let traced = (header.text(0) == "x").then_some(Role::new(TIME.id, "x"));
    header.has(TIME).then_some(TIME).or(traced)
}

/// A group for each stage, and whether the headings say that the deaths are of every cause. `file`
/// is the name of the table's file.
pub fn read(table: &mut Table, file: &str) -> Result<(Vec<Group>, bool)> {
    let across = times_across(&table.header);
    let mut figures = match table.header.has(STAGE) && !table.header.has(SURVIVAL) {
        true if !across.is_empty() => with_times_across(table, &across)?,
        _ => with_times_down(table)?,
    };
    make_shares(table, &mut figures)?;
    let all_causes = figures
        .iter()
        .any(|it| table.heading(it.column).mentions(OF_EVERY_CAUSE));
    let mut by_group: IndexMap<String, Vec<Figure>> = IndexMap::new();
    for figure in figures {
        by_group
            .entry(figure.group.clone())
            .or_default()
            .push(figure);
    }
    for figures in by_group.values_mut() {
        figures.sort_by(|one, next| one.years.total_cmp(&next.years));
        keep_foot_of_each_step(table, figures);
        check_each_time_stands_once(table, figures)?;
    }
    let meaning = meaning(table, file, &by_group)?;
    let group = |(name, figures): (String, Vec<Figure>)| Group {
        observed: Observed::Published(points(table, &name, &figures, meaning)),
        name,
    };
    Ok((by_group.into_iter().map(group).collect(), all_causes))
}

/// Each column whose heading is a time, with its years.
fn times_across(header: &Header) -> Vec<(usize, f64)> {
    let with_years = |column: usize| Some((column, years_in_heading(header.text(column))?));
    header
        .open_columns()
        .into_iter()
        .filter_map(with_years)
        .collect()
}

fn with_times_across<'a>(table: &mut Table<'a>, times: &[(usize, f64)]) -> Result<Vec<Figure<'a>>> {
    let groups = groups_in_rows(table, false)?;
    let mut figures = Vec::new();
    for &(column, years) in times {
        table.assign(column, SURVIVAL.id);
        caution_about_gaps(table, column);
        for (&row, group) in table.rows.iter().zip(&groups) {
            figures.extend(figure(group, years, row, column)?);
        }
    }
    Ok(figures)
}

fn with_times_down<'a>(table: &mut Table<'a>) -> Result<Vec<Figure<'a>>> {
    let time = table.require(time_in(&table.header).unwrap_or(TIME))?;
    let first = table.rows.first().map(|row| row.line());
    table.leave_out("traced from just before the curve begins", |row| {
        Some(row.line()) == first
            && number_in(row.cell(time)).is_some_and(|it| -1.0 < it && it < 0.0)
    });
    let groups = groups_in_rows(table, false)?;
    let is_long = table.header.has(STAGE) || table.header.matching(SURVIVAL).len() == 1;
    let columns = match is_long {
        true => Vec::from_iter(table.take(SURVIVAL)?),
        false => columns_of_stages(table),
    };
    let may_be_status = |&column: &usize| {
        let codes = table.distinct_cells(column);
        codes.len() > 1 && codes.iter().all(|it| STATUS_CODES.contains(it))
    };
    let may_be_records = !table.header.has(SURVIVAL) && columns.iter().any(may_be_status);
    if may_be_records || (is_long && columns.is_empty()) {
        let problem = "there is no column of status, as patients' records have, nor one of \
                       survival: choose one";
        let example = "status=HEADING, or survival=HEADING";
        return Err(Error::asking(problem, Setting::Column, example));
    }
    let times = Times::of_numbers(table, time)?;
    let mut figures = Vec::new();
    for column in columns {
        caution_about_gaps(table, column);
        for (&row, &stage) in table.rows.iter().zip(&groups) {
            let group = if is_long {
                stage
            } else {
                table.header.text(column)
            };
            figures.extend(figure(group, times.years(row)?, row, column)?);
        }
    }
    Ok(figures)
}

/// Takes those that the user chose, or else every column of numbers that may be a stage.
fn columns_of_stages(table: &mut Table) -> Vec<usize> {
    let mut columns = table.header.chosen(SURVIVAL.id);
    if columns.is_empty() {
        columns = table.free_columns();
        columns.retain(|&column| {
            let heading = table.heading(column);
            let is_stage = !heading.text.is_empty() && !heading.mentions(NO_STAGE);
            is_stage && table.cells(column).any(is_number)
        });
    }
    for &column in &columns {
        table.assign(column, SURVIVAL.id);
    }
    columns
}

/// An empty cell is no fault: some groups are followed for longer than others.
fn caution_about_gaps(table: &mut Table, column: usize) {
    let empty = table
        .rows
        .iter()
        .copied()
        .filter(|row| !row.is_filled(column));
    let empty: Vec<Row> = empty.collect();
    if !empty.is_empty() {
        let why = format!("nothing under {}", table.header.describe(column));
        table.account.caution(not_used(&empty, &why));
    }
}

/// None for an empty cell, and for the time of diagnosis itself.
fn figure<'a>(group: &str, years: f64, row: Row<'a>, column: usize) -> Result<Option<Figure<'a>>> {
    if !row.is_filled(column) || years == 0.0 {
        return Ok(None);
    }
    Ok(Some(Figure {
        group: group.to_string(),
        years,
        value: row.number_like_others(column, "the survival")?,
        row,
        column,
    }))
}

fn make_shares(table: &mut Table, figures: &mut [Figure]) -> Result<()> {
    let is_bare = |figure: &Figure| !figure.row.cell(figure.column).ends_with('%');
    let says_percent = |figure: &Figure| table.heading(figure.column).scale.is_percent();
    let are_percent = figures
        .iter()
        .any(|figure| is_bare(figure) && (figure.value > LARGEST_SHARE || says_percent(figure)));
    if are_percent {
        table.account.note("The figures were read as percentages.");
    }
    for figure in figures {
        if are_percent && is_bare(figure) {
            figure.value /= 100.0;
        }
        if !(0.0..=LARGEST_SHARE).contains(&figure.value) {
            let cell = figure.row.cell(figure.column);
            let allowed = "a share or a percentage. Records need a column of status";
            let error = Error::not_allowed("the survival", cell, allowed);
            return Err(error.at(figure.row.place(figure.column)));
        }
    }
    Ok(())
}

/// A curve that was traced from a chart has two figures at each step, one after the other.
fn keep_foot_of_each_step(table: &mut Table, figures: &mut Vec<Figure>) {
    let count = figures.len();
    figures.dedup_by(|next, kept| {
        let is_alike = |&column: &usize| {
            let cell = next.row.cell(column);
            cell == kept.row.cell(column) || is_number(cell)
        };
        let is_step = next.years == kept.years
            && next.row.line() == kept.row.line() + 1
            && table.free_columns().iter().all(is_alike)
            && table.columns_that_tell_apart(kept.row, next.row).is_empty();
        if is_step {
            (kept.value, kept.row) = (kept.value.min(next.value), next.row);
        }
        is_step
    });
    if figures.len() < count {
        let line = "Where a time stands twice, the lower figure was taken, as at a curve's step.";
        table.account.caution(line);
    }
}

fn check_each_time_stands_once(table: &Table, figures: &[Figure]) -> Result<()> {
    let Some([first, second]) = figures
        .windows(2)
        .find(|pair| pair[0].years == pair[1].years)
    else {
        return Ok(());
    };
    let problem = format!(
        "\"{}\" has two figures for year {}",
        first.group, first.years
    );
    let hint = table
        .subgroup_hint(first.row, second.row)
        .unwrap_or_default();
    Err(Error::saying(Phrase::from(problem).then(hint)).at(second.row.place(second.column)))
}

/// Yearly chances of death fall with time too, so the numbers alone cannot tell.
fn meaning(
    table: &mut Table,
    file: &str,
    groups: &IndexMap<String, Vec<Figure>>,
) -> Result<Meaning> {
    if let Some(unit) = table.take_unit(SURVIVAL.id) {
        return match unit.to_lowercase().as_str() {
            "alive" => Ok(Meaning::Survival),
            "deaths" => Ok(Meaning::Deaths),
            other => {
                let allowed = Allowed::one_of(["alive", "deaths"]);
                Err(Error::not_allowed("the unit of survival", other, allowed))
            }
        };
    }
    let first_figures = groups.values().map(|figures| figures[0].value);
    let [least, most] = extent(first_figures);
    let is_named_for_deaths = Heading::new(file).mentions(OF_DEATHS);
    let telling = if is_named_for_deaths { least } else { most };
    if telling >= DOUBTFUL_SURVIVAL || table.header.has(SURVIVAL) || groups.is_empty() {
        return Ok(Meaning::Survival);
    }
    if !is_named_for_deaths {
        let problem = "these may be shares alive, or yearly chances of death: state which";
        let problem = Phrase::from(problem).see(Setting::Unit, "survival=alive, or deaths");
        return Err(Error::saying(problem));
    }
    let line = "The figures were read as yearly chances of death, as the file's name suggests. \
                If they are shares alive, state it";
    table.account.caution(
        Phrase::from(line)
            .see(Setting::Unit, "survival=alive")
            .then("."),
    );
    Ok(Meaning::Deaths)
}

/// Relative survival can rise, and no curve can.
fn points(table: &mut Table, name: &str, figures: &[Figure], meaning: Meaning) -> Vec<Point> {
    let mut points = Vec::new();
    let mut alive = 1.0;
    let mut has_risen = false;
    for &Figure { years, value, .. } in figures {
        let stated = match meaning {
            Meaning::Survival => value,
            Meaning::Deaths => alive * (1.0 - value).max(0.0),
        };
        has_risen |= stated > alive;
        alive = stated.min(alive);
        points.push(Point {
            years,
            survival: alive,
        });
    }
    if has_risen {
        table.account.caution(format!(
            "Where survival rises in \"{name}\", it was held level."
        ));
    }
    points
}
