//! Your study: name it, give it new tests and figures, and save it for readers.

mod files;
mod identity;
mod import;
mod new_test;
mod readers;
mod survival;
mod tab;

pub use tab::AuthorTab;
