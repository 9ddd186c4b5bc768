//! The state-transition model: people move once a year between states of health, by their most
//! advanced lesion.
//!
//! `cycle` describes the year once. `unfold` turns it into a `graph` of every path that a life can
//! take. `cohort` sends everyone along all paths, as a `flow`, and `individual` sends each person
//! along one of the `routes`. `projection` does both for a whole population.

mod cohort;
mod cycle;
mod flow;
mod graph;
mod health;
mod individual;
mod inputs;
mod lesion;
mod moment;
mod person;
mod projection;
mod routes;
mod states;
mod unfold;

pub use individual::{Episode, Microsimulation};
pub use inputs::{Model, counts_excess_deaths, kills_undiagnosed, read_screening};
pub use lesion::{AdenomaRisk, LesionClass};
pub use projection::Projection;
