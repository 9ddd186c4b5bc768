//! What the page remembers: the user's work, where they are, and what they have been told.
//!
//! There is one of each of these, and a component gets it from the function of the same name:
//! `state()`, `notices()`, `navigation()`, `downloads()`, `supplement()` and `persistence()`.

mod address;
mod downloads;
mod history;
mod kept;
mod navigation;
mod notices;
mod persistence;
mod supplement;
mod tab;
mod work;

pub use downloads::{Downloads, TextToCopy, downloads};
pub use kept::Kept;
pub(crate) use kept::kept;
pub use navigation::{Navigation, navigation};
pub use notices::{Notices, notices};
pub use persistence::{Persistence, persistence};
pub use supplement::supplement;
pub use tab::Tab;
pub use work::{State, state};
