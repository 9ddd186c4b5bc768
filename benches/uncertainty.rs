//! The lesion model's PSA against brute force: the same draws, each simulated in full.

use polypath::bench::against_brute_force;
use polypath::{Error, Study};

const DRAWS: usize = 300;
/// In each draw of the brute force.
const PEOPLE: usize = 400_000;

fn main() -> Result<(), Error> {
    let mut pooled = Study::built_in("us")?;
    pooled.pool_profiles(true);
    // Any words on the command line pick the cases by name.
    let mut wanted: Vec<String> = std::env::args().skip(1).collect();
    wanted.retain(|word| !word.starts_with('-'));
    for (name, study) in [
        ("us", Study::built_in("us")?),
        ("us-pooled", pooled),
        ("us-plan", Study::built_in("us-plan")?),
        ("japan-plan", Study::built_in("japan-plan")?),
    ] {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            println!("{name}: the PSA against {DRAWS} draws of {PEOPLE} people each");
            against_brute_force(&study, DRAWS, PEOPLE)?;
        }
    }
    Ok(())
}
