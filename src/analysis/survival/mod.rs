//! Which curve describes survival after a diagnosis? docs/survival.md gives the method.
//!
//! | File | Its job |
//! | --- | --- |
//! | [`observed`] | A registry's records or its published survival, and Kaplan and Meier's curve |
//! | `likelihood` | How likely those are under a curve |
//! | [`estimate`] | The likeliest curve of one form, with its standard errors |
//! | [`comparison`] | Every form in every group of patients |
//! | [`stages`] | Which group stands for each of a study's stages |
//! | [`apply`] | Puts the chosen curves into a study |

pub mod apply;
pub mod comparison;
pub mod estimate;
mod likelihood;
pub mod observed;
pub mod stages;
#[cfg(test)]
mod tests;
