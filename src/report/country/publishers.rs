//! Where each kind of file can be downloaded.

/// A kind of file, and who publishes it.
pub const PUBLISHERS: [(&str, &str); 4] = [
    (
        "Life table",
        "population.un.org/dataportal, mortality.org, or your statistics office",
    ),
    (
        "Population",
        "population.un.org/dataportal, Eurostat (demo_pjangroup), or the same office",
    ),
    (
        "Cases and deaths",
        "your cancer registry, gco.iarc.who.int/today, or ci5.iarc.who.int",
    ),
    ("Health spending", "apps.who.int/nha/database"),
];
