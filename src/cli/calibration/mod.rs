//! Which inputs make the model match what has been observed?

mod calibrate;

pub use calibrate::Calibrate;
