//! The columns of a file of survival.

use std::collections::HashMap;

use crate::error::Result;
use crate::import::options::UNUSED;
use crate::import::table::Table;
use crate::import::table::roles::Role;
use crate::import::text::spelling::{lower_case_without_accents, normalised};

/// What the user can say that a column is.
pub const SURVIVAL_ROLES: [&str; 6] = ["time", "status", "censored", "stage", "survival", UNUSED];

/// Since diagnosis. A bare "year" comes last, since records may have a year of diagnosis.
pub const TIME: Role = Role {
    id: "time",
    names: "time survivaltime survtime followup followuptime futime ostime timetoevent duration \
            timeyears timemonths timedays survivalyears survivalmonths survivaldays followupyears \
            followupmonths followupdays osmonths yearssincediagnosis monthssincediagnosis \
            dayssincediagnosis timesincediagnosis yearsincediagnosis yearsafterdiagnosis years \
            months weeks days t year month",
};
/// Whether a patient's follow-up ended in death.
pub const STATUS: Role = Role {
    id: "status",
    names: "status event dead died death vitalstatus osstatus eventobserved observed",
};
/// The opposite.
pub const CENSORED: Role = Role {
    id: "censored",
    names: "censored alive",
};
/// At diagnosis.
pub const STAGE: Role = Role {
    id: "stage",
    names: "stage stageatdiagnosis stagegroup summarystage ajccstage tnmstage dukes dukesstage \
            extent group",
};
/// The share who are alive.
pub const SURVIVAL: Role = Role {
    id: "survival",
    names: "survival netsurvival relativesurvival causespecificsurvival observedsurvival \
            overallsurvival survivalrate survivalprobability surv",
};

/// The name of each row's group. A stage that is spelled in several ways gets the first.
pub fn groups_in_rows<'a>(table: &mut Table<'a>) -> Result<Vec<&'a str>> {
    let Some(column) = table.take(STAGE)? else {
        return Ok(vec!["All"; table.rows.len()]);
    };
    let mut spellings = HashMap::new();
    let name = |cell: &'a str| {
        let plain: String = lower_case_without_accents(&normalised(cell)).collect();
        let key = plain.trim_end_matches('.').to_string();
        *spellings
            .entry(key)
            .or_insert(if cell.is_empty() { "No stage" } else { cell })
    };
    Ok(table.cells(column).map(name).collect())
}
