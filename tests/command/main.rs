//! The `polypath` command, as its users meet it. One binary holds all of these, since each would link anew.

mod analyses;
mod by_hand;
mod calibration;
mod contract;
mod dimensions;
mod engines;
mod importing;
mod own_results;
mod replication;
mod stored;
mod support;
