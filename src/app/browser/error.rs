//! A JavaScript exception as one of our errors.

use wasm_bindgen::JsValue;

use crate::error::Error;

/// The error for something that the browser would not do.
pub fn refused(exception: JsValue) -> Error {
    Error::new(format!("the browser refused: {exception:?}"))
}
