//! Reads survival after a diagnosis. docs/survival.md says what is accepted.
//!
//! | File | Its job |
//! | --- | --- |
//! | `columns` | The headings that are known, and the stage of a row |
//! | `time` | Days, weeks, months or years since diagnosis |
//! | `records` | A row for each patient |
//! | `published` | Survival by year and stage |
//! | `reading` | Finds the sheet, and hands it to one of those two |

mod columns;
mod published;
mod reading;
mod records;
#[cfg(test)]
mod tests;
mod time;

#[cfg(feature = "web")]
pub use columns::SURVIVAL_ROLES;
pub use reading::SurvivalReading;
