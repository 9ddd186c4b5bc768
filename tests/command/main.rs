//! The `polypath` command, as its users meet it. One binary holds all of these, since each would
//! link anew.

mod analyses;
mod by_hand;
mod calibration;
mod contract;
mod country;
mod dimensions;
mod engines;
mod importing;
mod input_sheets;
mod messages;
#[cfg(unix)]
mod output_files;
mod own_results;
mod plan;
mod projection;
mod psa_layouts;
mod replication;
mod result_tables;
mod stored;
mod support;
mod text_and_workbooks;
mod uncertainty;
