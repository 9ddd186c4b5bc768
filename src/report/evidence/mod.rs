//! How well does a study reproduce its paper?
//!
//! | File | What it shows |
//! | --- | --- |
//! | `replication` | The whole answer, made of the next six |
//! | `conclusions` | Whether the paper's conclusions hold here |
//! | [`agreement`] | Every figure counted by its grade, and the worst named |
//! | `trials` | Randomised trials beside our replays of them |
//! | `yields` | Real programmes' yield by round beside ours |
//! | `figures` | Each published figure beside ours |
//! | `registry` | The model's rates by age beside a cancer registry's |
//! | `wording` | The words and digits that those share |
//! | [`json`] | The JSON of `replicate` |

pub mod agreement;
mod conclusions;
mod figures;
pub mod json;
mod registry;
mod replication;
mod trials;
mod wording;
mod yields;

pub use replication::report;
