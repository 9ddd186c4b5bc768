//! The small parts that the views are made of.
//!
//! No control sits in a form, since a sandboxed frame does not let forms submit. Each component
//! returns an `AnyView`, so that the types of views do not pile up and slow the build.

mod account;
mod at_rest;
mod blocks;
mod body_class;
mod buttons;
mod canvas;
mod chart;
mod entries;
mod fields;
mod figure;
mod file_picker;
mod lists;
mod mapping;
mod plot;
mod progress;
mod reading;
mod reading_controls;
mod refusal;
mod sections;
mod table;
mod when_current;
mod width;
mod with_prices;

pub use account::{AccountOfReading, Refused};
pub use at_rest::BlocksAtRest;
pub use blocks::Blocks;
pub use body_class::body_class;
pub use buttons::{Button, Checkbox, CopyButton, RemoveButton};
pub use entries::{typed_count, typed_share, unless_empty};
pub use fields::{
    CountField, NumberField, ShareField, TextArea, TextField, TextInput, WholeNumberField, keep_in,
    keep_trimmed_in,
};
pub use file_picker::{FileName, FilePicker};
pub use lists::{Choice, Picker, Select, Selection};
pub use progress::{AnalysisOutput, Progress};
pub use reading::{DecimalMarkList, Reading};
pub use reading_controls::ReadingControls;
pub use refusal::{Commit, Refusal, RefusalMessage};
pub use sections::{Rebuilt, Section, Sections, follow_open};
pub use table::{Swatch, TableFigure};
pub use when_current::{Ready, RestsOn, when_current};
pub use with_prices::WithPrices;
