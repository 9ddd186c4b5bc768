//! The columns of a file of survival.

use std::collections::HashMap;
use std::ops::Range;

use crate::analysis::survival::stages::{group_for, number_of, rank_of};
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::file::Row;
use crate::import::listing::quoted_list;
use crate::import::options::UNUSED;
use crate::import::table::{Meanings, Role, Table};
use crate::import::text::{Heading, is_among, is_text, lower_case_without_accents, normalised};

/// What the user can say that a column is.
pub const SURVIVAL_ROLES: [&str; 10] = [
    "time",
    "status",
    "censored",
    "stage",
    "survival",
    "entry",
    "diagnosis",
    "count",
    "id",
    UNUSED,
];
/// What the user can say that a stage is. The numbered ones come first.
const STAGES: [&str; 8] = [
    "I", "II", "III", "IV", "local", "regional", "distant", UNSTAGED,
];
const NUMBERED: Range<usize> = 0..4;
const SUMMARY: Range<usize> = 4..7;
const UNSTAGED: &str = "unstaged";
/// What the user calls the patients who have a 1 in no stage's column.
const NO_INDICATOR: &str = "none";

/// Since diagnosis. A bare "year" comes last, since records may have a year of diagnosis.
pub const TIME: Role = Role::new(
    "time",
    "time survivaltime survtime stime followup followuptime futime ostime timetoevent duration \
            timeyears timemonths timedays survivalyears survivalmonths survivaldays followupyears \
            followupmonths followupdays dssmonths osmonths osdays yearssincediagnosis \
            monthssincediagnosis dayssincediagnosis timesincediagnosis yearsincediagnosis \
            yearsafterdiagnosis years months weeks days stop tstop aval t year month",
);
/// A time or a date, which only those who died have.
pub const DEATH: Role = Role::new(
    TIME.id,
    "daystodeath monthstodeath timetodeath dateofdeath deathdate datedeath dod",
);
/// The same for the end of follow-up.
pub const LAST_SEEN: Role = Role::new(
    TIME.id,
    "daystolastfollowup daystolastcontact dateoflastcontact dateoflastfollowup \
            lastcontactdate lastfollowupdate lastcontact lastfollowup lastseen datelastseen \
            exitdate dateofexit enddate exit end",
);
/// Its date.
pub const DIAGNOSIS: Role = Role::new(
    "diagnosis",
    "dateofdiagnosis diagnosisdate datediagnosis datediag diagdate dxdate datedx \
            incidencedate dateofincidence dx diagnosis",
);
/// The time or date at which follow-up began, where that is after the diagnosis.
pub const ENTRY: Role = Role::new(
    "entry",
    "entry entrytime timeofentry entryyears entrymonths entrydays tstart starttime start \
            entrydate dateofentry startdate",
);
/// Whether a patient's follow-up ended in death. Those that tell the cause come first.
pub const STATUS: Role = Role::new(
    "status",
    "seercausespecificdeathclassification dssstatus status event dead died death \
            vitalstatus vitalstatusrecode osstatus eventobserved observed censor cens stat",
);
/// The opposite.
pub const CENSORED: Role = Role::new("censored", "censored cnsr alive");
/// How many patients a row stands for.
pub const COUNT: Role = Role::new(
    "count",
    "count freq frequency patients numberofpatients npatients",
);
/// A patient's.
pub const ID: Role = Role::new(
    "id",
    "patientid usubjid subjectid subjid caseid casesubmitterid personid pid id patient",
);
/// At diagnosis.
pub const STAGE: Role = Role::new(
    "stage",
    "stage stageatdiagnosis stagegroup ajccstage ajccpathologicstage \
            ajccpathologictumorstage tnmstage dukes dukesstage summarystage stadium estadio \
            stade extent group",
);
/// With one of these in its heading or its cells, a column of I to IV is of stages.
const OF_STAGING: &str = "stage tnm uicc ajcc dukes";
/// Under these headings, 1 to 4 need not be the stages I to IV.
const OTHER_SCALES: &str = "summarystage extent";
/// The share who are alive.
pub const SURVIVAL: Role = Role::new(
    "survival",
    "survival netsurvival relativesurvival causespecificsurvival observedsurvival \
            overallsurvival survivalrate survivalprobability surv",
);

/// The name of each row's group. A stage that is spelled in several ways gets the first. Patients
/// can be `pooled`, so their substages are; published figures cannot.
pub fn groups_in_rows<'a>(table: &mut Table<'a>, pooled: bool) -> Result<Vec<&'a str>> {
    let mut columns = table.header.matching(STAGE);
    if columns.is_empty() {
        // "6th Stage" holds stages, and neither "T Stage" nor "Grade" does.
        let is_stage = |cell: &str| is_text(cell) && number_of(cell).is_some();
        let says_stage = |cell: &str| Heading::new(cell).mentions(OF_STAGING);
        let holds_stages = |&it: &usize| {
            (says_stage(table.header.text(it)) || table.is_mostly(it, says_stage))
                && table.is_mostly(it, is_stage)
        };
        columns.extend(table.free_columns().into_iter().filter(holds_stages));
    }
    let Some(column) = table.take_among(STAGE.id, &columns)? else {
        return match pooled {
            true => groups_in_indicators(table),
            false => Ok(vec!["All"; table.rows.len()]),
        };
    };
    let mut meanings = table.stated_meanings(column, &STAGES);
    let is_settled = meanings.values().any(Option::is_some);
    let has_other_scale = is_among(&table.heading(column).name(), OTHER_SCALES)
        && table.header.chosen(STAGE.id).is_empty()
        && meanings.keys().any(|value| value.parse::<u8>().is_ok());
    if pooled && !has_other_scale {
        pool_substages(&mut meanings);
    }
    let is_plain =
        |(value, meaning): (&&str, &Option<_>)| meaning.is_none() && rank_of(value).is_some();
    if has_other_scale || !meanings.iter().all(is_plain) {
        table.record(column, &meanings, &STAGES);
    }
    if has_other_scale && !is_settled {
        return Err(codes_of_no_stage(table, column));
    }

    let mut spellings = HashMap::new();
    let mut names = HashMap::new();
    for (cell, meaning) in meanings {
        let name = meaning.unwrap_or(if cell.is_empty() { "No stage" } else { cell });
        let plain: String = lower_case_without_accents(&normalised(name)).collect();
        let key = plain.trim_end_matches('.').to_string();
        names.insert(cell, *spellings.entry(key).or_insert(name));
    }
    Ok(table.cells(column).map(|cell| names[cell]).collect())
}

/// The same for records that were coded for a regression, with a column of 0 and 1 for each stage.
/// One stage may have no column, and is then that of the rows with no 1.
fn groups_in_indicators<'a>(table: &mut Table<'a>) -> Result<Vec<&'a str>> {
    let stage_of = |column: usize| {
        let heading = table.heading(column);
        let is_indicator = || table.cells(column).all(|it| ["0", "1"].contains(&it));
        let stage = match number_of(&heading.text) {
            Some(number) => heading.mentions(OF_STAGING).then_some(STAGES[number]),
            None => group_for(&heading.text, &STAGES[SUMMARY]).map(|it| STAGES[SUMMARY][it]),
        };
        Some((column, stage.filter(|_| is_indicator())?))
    };
    let columns = Vec::from_iter(table.free_columns().into_iter().filter_map(stage_of));
    if columns.len() < 2 {
        return Ok(vec!["All"; table.rows.len()]);
    }
    let has_column = |stage: &&str| columns.iter().any(|(_, it)| it == stage);
    let lacking = [NUMBERED, SUMMARY].into_iter().find_map(|scale| {
        match Vec::from_iter(STAGES[scale].iter().copied().filter(|it| !has_column(it)))[..] {
            [only] => Some(only),
            _ => None,
        }
    });
    let rest = table
        .stated_meaning(NO_INDICATOR, &STAGES)
        .or(lacking)
        .unwrap_or(UNSTAGED);
    table.offer(
        "Stage",
        &Meanings::from([(NO_INDICATOR, Some(rest))]),
        &STAGES,
    );
    let line = Phrase::from(format!(
        "Patients with a 1 in no column of stages were read as {rest}"
    ));
    table.account.caution(
        line.see(Setting::Value, format!("STAGE={NO_INDICATOR}"))
            .then("."),
    );
    columns
        .iter()
        .for_each(|&(column, _)| table.assign(column, STAGE.id));

    let group = |row: &Row| {
        let mut marked = columns
            .iter()
            .filter(|&&(column, _)| row.cell(column) == "1");
        match (marked.next(), marked.next()) {
            (_, Some(&(column, _))) => {
                let problem = Phrase::from("this patient is in two stages: set one column aside");
                Err(Error::saying(problem.then(table.how_to_set_aside(column)))
                    .at(row.place(column)))
            }
            (only, None) => Ok(only.map_or(rest, |&(_, stage)| stage)),
        }
    };
    table.rows.iter().map(group).collect()
}

/// A stage that has only one name keeps it, unless that is a substage's.
fn pool_substages(meanings: &mut Meanings) {
    for (number, stage) in STAGES[NUMBERED].iter().copied().enumerate() {
        let mut names = Vec::from_iter(meanings.keys().copied());
        names.retain(|name| number_of(name) == Some(number));
        if names.len() > 1 || group_for(stage, &names).is_none() {
            for name in names {
                meanings[name].get_or_insert(stage);
            }
        }
    }
}

fn codes_of_no_stage(table: &Table, column: usize) -> Error {
    let problem = Phrase::from(format!(
        "{} holds the codes {}, which may be the depth or spread of the tumour and not its stage. \
         Say which stage each is",
        table.header.describe(column),
        quoted_list(table.distinct_cells(column)),
    ));
    let problem = problem
        .see(Setting::Value, "local=1")
        .then(", or set the column aside");
    Error::saying(problem.then(table.how_to_set_aside(column)))
}
