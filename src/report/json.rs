//! The JSON that the command line and the JavaScript API give.
//!
//! Each question's folder has a `json` module, whose structs are that JSON field by field and in
//! order. Programs read it, so a field may be added, but never renamed or removed.

use serde::Serialize;
use serde_json::Value;

use crate::error::{Error, Result};

/// One of those structs as a JSON tree. A number that is not finite becomes null.
pub fn tree(report: &impl Serialize) -> Result<Value> {
    serde_json::to_value(report).map_err(Error::new)
}
