//! A population's life table, people and registry, from files as their publishers ship them.
//!
//! | File | Its job |
//! | --- | --- |
//! | `gathering` | Goes through the files and their `sheets`, for an import or a fit's `reading` |
//! | `layout` | Where a sheet's table is, and whether its ages run down or across |
//! | `headings` | What each column's heading says, by the names in `measure` |
//! | `columns` | Which of those columns are read |
//! | `outline` | Gives each row the labels that stand once for a whole section |
//! | `labels` | What a label says of ages, sex and years |
//! | `indicators` | What the numbers are, where no heading says |
//! | `clues` | What a title or a file's name adds to that |
//! | `choice` | Which country, year and site to read: each a `question`, settled by a `wish` |
//! | `sexes` | Which sex a row is of |
//! | `codes` | The names of places and sites that a file gives only by number |
//! | `tidy` | Puts each figure in the `group` of its measure and sex, whichever way those run |
//! | `cells` | The number that a cell stands for, in its unit |
//! | `meaning` | Whether "mortality" is a count, a rate or a life table |
//! | `checks`, `places` | Whether those can mean what they seem to, and are of one place |
//! | `period` | How many years a count is of |
//! | `pooling`, `tiling` | A year's worth of them, in bands that cover each age once |
//! | `summary` | Standardised rates and health spending, which have no ages |

mod cells;
mod checks;
mod choice;
mod clues;
mod codes;
mod columns;
mod gathering;
mod group;
mod headings;
mod indicators;
mod labels;
mod layout;
#[cfg(test)]
mod layouts;
mod meaning;
mod measure;
mod outline;
mod period;
mod places;
mod pooling;
mod question;
mod reading;
mod sexes;
mod sheets;
mod summary;
#[cfg(test)]
mod tests;
mod tidy;
mod tiling;
mod wish;

pub(super) use gathering::{Found, Known, gather};
pub use measure::COUNTRY_ROLES;
pub(super) use measure::{Measure, Purpose};
pub(super) use pooling::Pooled;
pub use question::Question;
pub use reading::CountryReading;
pub(super) use tiling::NO_END;
