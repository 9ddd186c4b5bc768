//! Death from other causes. It is independent of the cancer, so it is applied as a weight and is
//! never sampled.

use crate::limits::AGES;

/// A number for each year of age, from 0.
pub type ByAge = [f64; AGES];

/// What other causes of death alone would do to people who are alive at the start age.
pub struct LifeTable {
    /// The share who are alive at each birthday.
    pub alive: [f64; AGES + 1],
    /// The share who are alive in the middle of each year, which is also the time lived in it.
    pub lived: ByAge,
    /// The share who die in each year.
    pub deaths: ByAge,
    /// Of the time lived in each year, the share that lies within a year of death.
    pub last_year_share: ByAge,
}

impl LifeTable {
    /// `mortality` is the yearly chance of dying, by age.
    pub fn new(mortality: &[f64], start_age: usize) -> Self {
        let mut table = Self {
            alive: [1.0; AGES + 1],
            lived: [1.0; AGES],
            deaths: [0.0; AGES],
            last_year_share: [0.0; AGES],
        };
        for (age, chance) in mortality.iter().enumerate().skip(start_age) {
            let at_start = table.alive[age];
            let at_end = at_start * (1.0 - chance);
            let lived = (at_start + at_end) / 2.0;
            let deaths = at_start - at_end;
            table.alive[age + 1] = at_end;
            table.lived[age] = lived;
            table.deaths[age] = deaths;
            if lived > 0.0 {
                table.last_year_share[age] = (deaths / lived).min(1.0);
            }
        }
        table
    }
}
