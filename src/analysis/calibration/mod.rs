//! Which inputs make the model match what has been observed?

pub mod calibrate;
mod identifiability;
pub mod objective;
mod unit_cube;
