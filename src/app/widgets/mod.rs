//! The small parts that the views are made of.

mod blocks;
mod canvas;
mod chart;
mod controls;
mod progress;
mod table;

pub use blocks::{blocks, clickable_blocks};
pub use controls::{
    Choices, Refusal, button, checkbox, field, file_picker, follow_open, number_field, select,
    text_area, whole_field,
};
pub use progress::{following, progress};
pub use table::swatch;
