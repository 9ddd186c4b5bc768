//! What is the model for my own population?
//!
//! | File | What it shows |
//! | --- | --- |
//! | `publishers` | Where the files can be downloaded |
//! | `understood` | What was made of the user's figures, before they are used |
//! | `agreement` | How near the fitted model is to the registry |
//! | `chart` | The registry's rates by age, against the model's |
//! | [`json`] | The JSON of `fit` |

mod agreement;
mod chart;
pub mod json;
mod publishers;
mod understood;

pub use agreement::report;
pub use publishers::PUBLISHERS;
pub use understood::understood;
