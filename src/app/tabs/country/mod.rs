//! Your country: from three files or six figures to a plan.
//!
//! | File | Its job |
//! | --- | --- |
//! | `answers` | Reading and changing what the user has said, which is kept in their work |
//! | `tab` | The steps, in order |
//! | `files`, `figures` | Step 1: the population and its cancers |
//! | `programme` | Step 2: the screening that it has |
//! | `prices` | Step 4, after the fit: currency, threshold and five prices |

mod answers;
mod figures;
mod files;
mod prices;
mod programme;
mod tab;

pub use tab::{CountryTab, FitProgress};
