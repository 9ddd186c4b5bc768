//! How sure is the decision, and what would change it?
//!
//! | File | What it shows |
//! | --- | --- |
//! | `curves` | Acceptability and expected loss, at each threshold |
//! | `quadrants` | Where on the cost-effectiveness plane a PSA's draws fall |
//! | `convergence` | Whether there are enough draws |
//! | `draws_csv` | Every draw, for other software |
//! | [`information`] | What further research would be worth |
//! | [`sensitivity`] | What moving one input does, or two |
//! | [`profiles`], `profile_range` | The verdict and the outcomes under each natural history |
//! | [`scenarios`] | Named sets of changes, side by side |
//! | [`json`] | The JSON of `psa`, `cea`, `dsa` and `scenarios` |

mod convergence;
mod curves;
mod draws_csv;
pub mod information;
pub mod json;
mod profile_range;
pub mod profiles;
mod quadrants;
pub mod scenarios;
pub mod sensitivity;

pub use convergence::convergence;
pub use curves::{acceptability, acceptability_frontier, expected_loss, pairwise_acceptability};
pub use draws_csv::draws_csv;
pub use profile_range::range;
pub use quadrants::quadrants;
