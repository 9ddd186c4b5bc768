//! A population's life table, people and registry, from files as their publishers ship them.
//!
//! | File | Its job |
//! | --- | --- |
//! | `reading` | Goes through the files and their `sheets` |
//! | `layout` | Which columns of a sheet hold what, by their names in `measure` |
//! | `clues` | What a title or a file's name adds to that |
//! | `choice` | Which country, year and site to read: each a `question`, settled by a `wish` |
//! | `sexes` | Which sex a row is of |
//! | `codes` | The names of places and sites that a file gives only by number |
//! | `series`, `pooling`, `tiling` | The figures by age, in plain units, in bands that cover each age once |
//! | `summary` | Standardised rates and health spending, which have no ages |

mod choice;
mod clues;
mod codes;
mod layout;
mod measure;
mod pooling;
mod question;
mod reading;
mod series;
mod sexes;
mod sheets;
mod summary;
#[cfg(test)]
mod tests;
mod tiling;
mod wish;

pub use measure::COUNTRY_ROLES;
pub use question::Question;
pub use reading::CountryReading;
