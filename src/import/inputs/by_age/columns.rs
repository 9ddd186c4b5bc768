//! Which columns of a table by age hold the figures, and what those count.

use crate::import::table::header::Header;
use crate::import::table::roles::Role;
use crate::import::text::heading::Heading;
use crate::import::text::spelling::is_among;
use crate::import::text::vocabulary::Meaning;
use crate::study::Sex;

/// The column of ages or bands of ages.
pub const AGE: Role = Role {
    id: "age",
    names: "age ages agegroup ageband ageyears agex alter edad alder 年齢 x",
};
const PROBABILITY: Role = Role {
    id: "probability",
    names: "probability qx q mortality nqx probabilityofdeath probabilityofdying deathprobability \
        死亡率",
};
const RATE: Role = Role {
    id: "rate",
    names: "mx nmx mortalityrate deathrate",
};
const PEOPLE: Role = Role {
    id: "people",
    names: "people population persons count pop totalpopulation numberofpeople 人口",
};
const BOTH_SEXES: Role = Role {
    id: "value",
    names: "total all both bothsexes",
};

/// What the figures count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quantity {
    /// The chance of dying within a year.
    Probability,
    People,
    /// Deaths per person-year.
    Rate,
    /// Headed only "Total", "Men" or the like: a probability or people, as its size shows.
    Unnamed,
}

impl Quantity {
    /// The likeliest first.
    const ALL: [Self; 4] = [Self::Probability, Self::People, Self::Rate, Self::Unnamed];

    /// The role of its column for everyone.
    pub fn role(self) -> Role {
        match self {
            Self::Probability => PROBABILITY,
            Self::People => PEOPLE,
            Self::Rate => RATE,
            Self::Unnamed => BOTH_SEXES,
        }
    }
}

/// The sex that a heading names, unless it names both.
fn sex_in_heading(heading: &Heading) -> Option<Sex> {
    match (heading.has(Meaning::Male), heading.has(Meaning::Female)) {
        (true, false) => Some(Sex::Male),
        (false, true) => Some(Sex::Female),
        _ => None,
    }
}

/// The columns that may hold one quantity.
pub struct Candidates {
    pub quantity: Quantity,
    /// Those that are not for one sex.
    pub everyone: Vec<usize>,
    men: Vec<usize>,
    women: Vec<usize>,
}

impl Candidates {
    /// Those of the first quantity that the user chose, or else that a heading names.
    pub fn find(header: &Header) -> Option<Self> {
        for quantity in Quantity::ALL {
            let chosen = header.chosen(quantity.role().id);
            if !chosen.is_empty() {
                return Some(Self {
                    quantity,
                    everyone: chosen,
                    men: Vec::new(),
                    women: Vec::new(),
                });
            }
        }
        Quantity::ALL
            .into_iter()
            .map(|quantity| Self::of(header, quantity))
            .find(|candidates| candidates.are_enough(header))
    }

    fn of(header: &Header, quantity: Quantity) -> Self {
        let role = quantity.role();
        let mut candidates = Self {
            quantity,
            everyone: header.matching_by(role, name_if_for_everyone),
            men: columns_of_sex(header, role, Sex::Male),
            women: columns_of_sex(header, role, Sex::Female),
        };
        if candidates.everyone.is_empty() && !candidates.has_both_sexes() {
            // A table for one sex stands for the whole cohort.
            candidates.everyone =
                header.matching_by(role, |heading| Some(name_without_sex(heading)));
        }
        candidates
    }

    /// Whether there are figures for everyone, or for both sexes. Bare sexes name no quantity.
    fn are_enough(&self, header: &Header) -> bool {
        let names_quantity = |&column: &usize| {
            let name = name_without_sex(&header.headings[column]);
            is_among(&name, self.quantity.role().names)
        };
        let is_named = self.men.iter().chain(&self.women).any(names_quantity);
        let may_be_this_quantity = is_named || self.quantity == Quantity::Unnamed;
        !self.everyone.is_empty() || (self.has_both_sexes() && may_be_this_quantity)
    }

    /// Whether men and women each have a column.
    pub fn has_both_sexes(&self) -> bool {
        !self.men.is_empty() && !self.women.is_empty()
    }

    /// Those that are for one sex.
    pub fn of_sex(&self, sex: Sex) -> &[usize] {
        match sex {
            Sex::Male => &self.men,
            Sex::Female => &self.women,
        }
    }
}

/// The columns for one sex, of the quantity that has this role.
fn columns_of_sex(header: &Header, quantity: Role, sex: Sex) -> Vec<usize> {
    let role = Role {
        id: sex.id(),
        names: quantity.names,
    };
    // "Men" by itself names no quantity, and so goes with any, but only as the last resort.
    let least_likely_name = quantity.names.rsplit(' ').next().unwrap_or_default();
    header.matching_by(role, |heading| {
        let name = name_without_sex(heading);
        if sex_in_heading(heading) != Some(sex) {
            None
        } else if name.is_empty() {
            Some(least_likely_name.to_string())
        } else {
            Some(name)
        }
    })
}

fn name_if_for_everyone(heading: &Heading) -> Option<String> {
    match sex_in_heading(heading) {
        Some(_) => None,
        None => Some(name_without_sex(heading)),
    }
}

fn name_without_sex(heading: &Heading) -> String {
    heading.name_without(&[Meaning::Male, Meaning::Female])
}
