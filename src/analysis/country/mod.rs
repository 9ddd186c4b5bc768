//! What is the model for my own population? docs/your-country.md gives the method.
//!
//! | File | Its job |
//! | --- | --- |
//! | [`draft`] | Makes a plan of what the user knows, from the next five |
//! | `inherit` | What a plan keeps of the study that it starts from |
//! | [`life_table`], [`population`] | Each by sex and single age, by way of `graduate` |
//! | `registry` | The rates to fit to, and what cannot be right in them |
//! | [`prices`] | Scales prices, converts them, and ranks them |
//! | [`fit`] | Fits the draft's risk and survival by age, with the next three |
//! | `curves` | The unknowns, and how smooth they are expected to be |
//! | `objective` | How far the model is from the registry |
//! | `doubt` | How sure the fit is, for the PSA |
//! | [`modelled`] | A plan's rates under each of its natural histories, weighted by [`exposure`] |

mod curves;
mod doubt;
pub mod draft;
pub mod exposure;
pub mod fit;
mod graduate;
mod inherit;
pub mod life_table;
pub mod modelled;
mod objective;
pub mod population;
pub mod prices;
pub mod registry;
#[cfg(test)]
mod tests;
