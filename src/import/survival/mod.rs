//! Reads survival after a diagnosis. docs/survival.md says what is accepted.
//!
//! | File | Its job |
//! | --- | --- |
//! | `columns` | The headings that are known, and the stage of a row |
//! | `time` | Days, weeks, months or years since diagnosis, or the dates that give them |
//! | `status` | Which codes mean death |
//! | `records` | A row for each patient |
//! | `published` | Survival by year and stage |
//! | `reading` | Finds the sheet, hands it to one of those two, and asks whether it could be true |

mod columns;
mod published;
mod reading;
mod records;
mod status;
#[cfg(test)]
mod tests;
mod time;

#[cfg(feature = "web")]
pub use columns::SURVIVAL_ROLES;
pub use reading::SurvivalReading;
