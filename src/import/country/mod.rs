//! A population's life table, people and registry, from files as their publishers ship them.
//!
//! | File | Its job |
//! | --- | --- |
//! | `gathering` | Goes through the files and their `sheets`, for an import or a fit's `reading` |
//! | `stack` | Parts a sheet that has several tables, one under another |
//! | `layout` | Where a sheet's table is, and whether its ages run down or across |
//! | `headings` | What each column's heading says, by the names in `measure` |
//! | `columns` | Which of those columns are read |
//! | `outline` | Gives each row the labels that stand once for a whole section |
//! | `labels`, `years` | What a label says of ages, sex and years |
//! | `indicators` | What the numbers are, where no heading says |
//! | `clues` | What a title or a file's name adds to that |
//! | `choice` | Which country, year and site to read: each a `question`, settled by a `wish` |
//! | `sexes`, `sites` | Which sex a row is of, and which labels are those of the bowel |
//! | `codes` | The names of places and sites that a file gives only by number |
//! | `tidy` | Puts each figure in the `group` of its measure and sex, whichever way those run |
//! | `cells` | The number that a cell stands for, in its unit |
//! | `form`, `cause` | Whether "mortality" is a count or a rate, and of the cancer or of all causes |
//! | `checks`, `places` | Whether those can mean what they seem to, and are of one place |
//! | `period` | How many years a count is of |
//! | `pooling`, `tiling` | A year's worth of them, in bands that cover each age once |
//! | `pooled` | The series that results, and whether a chance of death is for a year or a band |
//! | `summary` | Standardised rates and health spending, which have no ages |

mod cause;
mod cells;
mod checks;
mod choice;
mod clues;
mod codes;
mod columns;
mod form;
mod gathering;
mod group;
mod headings;
mod indicators;
mod labels;
mod layout;
#[cfg(test)]
mod layouts;
mod measure;
mod outline;
mod period;
mod places;
mod pooled;
mod pooling;
mod question;
mod reading;
mod sexes;
mod sheets;
mod sites;
mod stack;
mod summary;
#[cfg(test)]
mod tests;
mod tidy;
mod tiling;
mod wish;
mod years;

pub(super) use gathering::{Found, Known, gather};
pub use measure::COUNTRY_ROLES;
pub(super) use measure::{Measure, Purpose};
pub(super) use pooled::Pooled;
pub use question::Question;
pub use reading::CountryReading;
pub(super) use tiling::NO_END;
