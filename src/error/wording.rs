//! What the page and the command line name differently.

use serde::{Deserialize, Serialize};

/// A way to settle how a file is read: a flag on the command line, and a control on the page.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Setting {
    Sheet,
    Column,
    Value,
    Rows,
    Unit,
    SkipHidden,
    Decimal,
    Encoding,
}

/// How parameters and settings are named to the user.
pub trait Wording {
    /// What a parameter is called, if not by its key.
    fn label(&self, key: &str) -> Option<&str>;

    /// A value of the parameter as a percentage, if that is how it is shown.
    fn percentage(&self, key: &str, value: f64) -> Option<String>;

    /// Where to find a setting. `example` is a value for it, or empty.
    fn setting(&self, setting: Setting, example: &str) -> String;
}

/// Keys and flags: the wording of the command line and the library.
pub struct Keys;

impl Wording for Keys {
    fn label(&self, _key: &str) -> Option<&str> {
        None
    }

    fn percentage(&self, _key: &str, _value: f64) -> Option<String> {
        None
    }

    fn setting(&self, setting: Setting, example: &str) -> String {
        let flag = match setting {
            Setting::Sheet => "--sheet",
            Setting::Column => "--column",
            Setting::Value => "--value",
            Setting::Rows => "--where",
            Setting::Unit => "--unit",
            Setting::SkipHidden => "--skip-hidden",
            Setting::Decimal => "--decimal",
            Setting::Encoding => "--encoding",
        };
        if example.is_empty() {
            flag.to_string()
        } else {
            format!("{flag} {example}")
        }
    }
}
