//! Which inputs make the model match what has been observed?

pub mod calibrate;
pub mod objective;
