//! Prints the `[refits]` of studies/us.toml, or the one that is named. Each takes some minutes:
//! `cargo run --release --features bench --example refits [dwell]`

use polypath::{Error, Study};

fn main() -> Result<(), Error> {
    let only = std::env::args().nth(1);
    polypath::bench::refits(&Study::built_in("us")?, only.as_deref())
}
