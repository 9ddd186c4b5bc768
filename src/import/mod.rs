//! Reads files as people really save them. docs/files.md says what is accepted.
//!
//! | Folder | Its job |
//! | --- | --- |
//! | `text` | What one cell says: a number, a heading, a unit |
//! | `file` | Opens text or a workbook as a `Source` of sheets |
//! | `table` | Finds a `Header` in a sheet, and hands out the columns of the `Table` below it |
//! | `reader` | Takes every file along that path, and gives the [`Mapping`] that it proposes |
//! | `country` | Reads a population's life table, people and registry, as publishers ship them |
//! | `inputs` | Reads parameters, life tables, populations and calibration targets into a study |
//! | `survival` | Reads patients' records, or published survival by year and stage |
//! | `results` | Reads the costs and effects of other models |
//! | `plan` | Makes a plan, ready to be fitted, of all that a user says of their population |
//!
//! Each uses only those above it. Closing a table lists in the [`Account`] whatever was not taken
//! from it, so nothing is dropped in silence.

mod account;
mod country;
mod file;
mod inputs;
mod listing;
mod mapping;
mod options;
mod plan;
#[cfg(test)]
mod properties;
mod reader;
mod results;
mod study_file;
mod survival;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod value;

pub use account::Account;
pub use country::{COUNTRY_ROLES, CountryReading, Question};

pub use file::{NamedFile, decode};
pub use inputs::{IMPORTED_CALIBRATION, INPUT_ROLES, Import, PARAMETER_COLUMNS};
pub use mapping::Mapping;
#[cfg(feature = "web")]
pub use mapping::Preview;
pub use options::{Pair, ReadOptions};
pub use plan::{PlanRequest, set_own};
pub use reader::Attempt;
pub use results::{Content, DEFAULT_THRESHOLD, OwnResults, RESULT_ROLES, Upload};
pub use study_file::study_file;
#[cfg(feature = "web")]
pub use survival::SURVIVAL_ROLES;
pub use survival::SurvivalReading;
pub use table::Code;
pub use text::{Decimal, typed_number};
pub use value::typed_value;
