//! Which programme should a population have, and what will it take?
//!
//! | File | What it shows |
//! | --- | --- |
//! | [`answer`] | The answer to each of a policymaker's questions |
//! | [`design`] | Which of a whole grid of strategies are efficient, and which can be afforded |
//! | [`projection`] | The whole population, year by year |
//! | [`capacity`] | The tests, staff and money of a programme's first years |
//! | [`json`] | The JSON of `sweep`, `project` and `capacity` |

pub mod answer;
pub mod capacity;
pub mod design;
pub mod json;
pub mod projection;
