//! The columns of a file of survival.

use crate::import::file::sheet::Row;
use crate::import::options::UNUSED;
use crate::import::table::roles::Role;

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

/// The name of a row's group, in a file that may have a column of stages.
pub fn group_of(row: Row<'_>, stages: Option<usize>) -> &str {
    match stages.map(|column| row.cell(column)) {
        None => "All",
        Some("") => "No stage",
        Some(stage) => stage,
    }
}
