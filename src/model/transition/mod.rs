//! The state-transition model. `cycle` describes the year once; `graph` unfolds it into every path that a life can
//! take; `cohort` sends everyone along all paths, and `individual` sends each person along one.

mod cohort;
mod cycle;
mod graph;
mod health;
mod individual;
mod inputs;
mod lesion;
mod moment;
mod person;

pub use individual::{Episode, Microsimulation};
pub use inputs::Model;
pub use lesion::LesionClass;
