//! The small parts that the views are made of.
//!
//! No control sits in a form, since a sandboxed frame does not let forms submit. Each component
//! returns an `AnyView`, so that the types of views do not pile up and slow the build.

mod fields;
mod lists;
mod refusal;

pub use fields::{
    CountField, NumberField, TextArea, TextField, TextInput, WholeNumberField, store_in,
    store_trimmed_in,
};
pub use lists::{Choice, Picker, Select, Selection};
pub use refusal::{Commit, Refusal, RefusalMessage};

mod blocks;
mod canvas;
mod chart;
pub mod controls;
mod progress;
mod table;
