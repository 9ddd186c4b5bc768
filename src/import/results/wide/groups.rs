//! Finds the strategies in the headings of a wide table, by grouping the columns that share a name.

use indexmap::IndexMap;

use crate::import::results::outcome::{Measure, Outcome, Rank};
use crate::import::table::{Header, Ranked};
use crate::import::text::{Heading, letters_and_digits, words};

/// A column of costs or effects. One that the user chose has no rank, and so comes first.
pub type Candidate = Ranked<Option<Rank>>;

/// The columns whose headings have one name, which may be a strategy's.
#[derive(Default)]
pub struct Group {
    pub name: String,
    pub costs: Vec<Candidate>,
    pub effects: Vec<Candidate>,
    /// Whether the name stands in brackets, as in "Cost (FIT)".
    pub is_bracketed: bool,
}

/// How a group's columns are headed. Parameters such as cost_cancer and utility_cancer also come in
/// pairs, but in another style than the strategies. The lowest is the likeliest to be theirs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Style {
    lacks_brackets: bool,
    pub measure: Measure,
}

impl Group {
    /// Its columns of one outcome.
    pub fn candidates(&self, outcome: Outcome) -> &[Candidate] {
        match outcome {
            Outcome::Cost => &self.costs,
            Outcome::Effect => &self.effects,
        }
    }

    /// Its costs, and then its effects.
    pub fn columns(&self) -> Vec<usize> {
        let candidates = self.costs.iter().chain(&self.effects);
        candidates.map(|candidate| candidate.column).collect()
    }

    /// Whether it has both a cost and an effect.
    pub fn is_pair(&self) -> bool {
        !self.costs.is_empty() && !self.effects.is_empty()
    }

    /// Its style, by the best of its effects.
    pub fn style(&self) -> Style {
        let ranks = self.effects.iter().filter_map(|effect| effect.rank);
        Style {
            lacks_brackets: !self.is_bracketed,
            measure: ranks.map(|rank| rank.measure).min().unwrap_or_default(),
        }
    }
}

/// The strategies, and the other names that have a cost or an effect.
#[derive(Default)]
pub struct Groups {
    pub strategies: Vec<Group>,
    pub others: Vec<Group>,
}

impl Groups {
    /// By the first convention that gives two strategies or more, or else as the user chose.
    pub fn of(header: &Header) -> Self {
        for convention in [
            Convention::Words,
            Convention::Letters,
            Convention::NameFirst,
        ] {
            let groups = Self::pick_strategies(group_by_name(header, convention));
            if groups.strategies.len() >= 2 {
                return groups;
            }
        }
        Self::as_chosen(header)
    }

    /// The strategies are the named pairs in the likeliest style that two of them share. If none
    /// is shared, they are all the named pairs.
    fn pick_strategies(all: Vec<Group>) -> Self {
        let mut styles = Vec::new();
        for group in &all {
            let may_be_strategy =
                group.is_pair() && !group.name.is_empty() && !is_difference(&group.name, &all);
            styles.push(may_be_strategy.then(|| group.style()));
        }
        let is_shared = |style: &Style| {
            let alike = styles.iter().flatten().filter(|other| *other == style);
            alike.count() >= 2
        };
        let best = styles.iter().flatten().copied().filter(is_shared).min();

        let mut groups = Self::default();
        for (group, style) in all.into_iter().zip(styles) {
            if style.is_some() && (best.is_none() || style == best) {
                groups.strategies.push(group);
            } else {
                groups.others.push(group);
            }
        }
        groups
    }

    /// Costs and effects that the user chose, whatever their headings, are paired in order.
    fn as_chosen(header: &Header) -> Self {
        let costs = header.chosen(Outcome::Cost.id());
        let effects = header.chosen(Outcome::Effect.id());
        let are_chosen_one_by_one = header.options.columns.len() >= costs.len() + effects.len();
        let mut groups = Self::default();
        if costs.len() != effects.len() || !are_chosen_one_by_one {
            return groups;
        }
        let chosen = |column: usize| vec![Candidate { rank: None, column }];
        for (cost, effect) in costs.into_iter().zip(effects) {
            groups.strategies.push(Group {
                name: header.describe(cost).replace('"', ""),
                costs: chosen(cost),
                effects: chosen(effect),
                is_bracketed: false,
            });
        }
        groups
    }
}

/// Whether a name is such as "FIT - None", beside groups called FIT and None.
pub fn is_difference(name: &str, groups: &[Group]) -> bool {
    let Some((first, second)) = name.split_once(" - ").or(name.split_once(" minus ")) else {
        return false;
    };
    let names_group = |part: &str| groups.iter().any(|group| is_same_name(&group.name, part));
    names_group(first) && names_group(second)
}

/// Whether two names have the same letters and digits.
pub fn is_same_name(name: &str, other: &str) -> bool {
    letters_and_digits(name) == letters_and_digits(other)
}

/// How headings say which outcome they hold.
#[derive(Clone, Copy)]
enum Convention {
    /// "Cost (FIT)" and "qaly_FIT".
    Words,
    /// BCEA's "c.FIT" and "e.FIT", with the letter first or last.
    Letters,
    /// "FIT_cost_cu" and "FIT_qalys", where what follows the outcome is its unit.
    NameFirst,
}

/// What a heading of a cost or an effect says.
struct Label {
    /// That of its group.
    name: String,
    rank: Rank,
}

impl Convention {
    /// `None` unless the heading is of this outcome, and of no increment.
    fn read(self, outcome: Outcome, heading: &Heading) -> Option<Label> {
        if heading.is_increment() {
            return None;
        }
        Some(match self {
            Self::Words => Label {
                rank: outcome.rank(heading)?,
                name: heading.remainder(),
            },
            Self::NameFirst => {
                let named = heading.words.iter().find(|it| it.meaning.is_outcome())?;
                Label {
                    rank: outcome.rank(heading)?,
                    name: Heading::new(&heading.text[..named.span.start]).remainder(),
                }
            }
            Self::Letters => Label {
                rank: Rank::default(),
                name: name_beside_letter(outcome, heading)?.to_string(),
            },
        })
    }
}

fn name_beside_letter(outcome: Outcome, heading: &Heading) -> Option<&str> {
    let letters = match outcome {
        Outcome::Cost => "c",
        Outcome::Effect => "e q",
    };
    let name = match &heading.words[..] {
        [first, second, ..] if first.is_among(letters) => &heading.text[second.span.start..],
        // "c.Plan E" is a cost, whatever it ends with.
        [first, ..] if first.is_among("c e q") => return None,
        [.., before, last] if last.is_among(letters) => &heading.text[..before.span.end],
        _ => return None,
    };
    // Cutting "c (FIT)" leaves a closing bracket behind.
    let opening_brackets = name.matches(['(', '[']).count();
    let closing_brackets = name.matches([')', ']']).count();
    if opening_brackets == closing_brackets {
        Some(name)
    } else {
        Some(name.trim_end_matches([')', ']']))
    }
}

/// Gathers the columns of costs and effects by the words of their names.
fn group_by_name(header: &Header, convention: Convention) -> Vec<Group> {
    let open = header.open_columns();
    let chosen_costs = header.chosen(Outcome::Cost.id());
    let chosen_effects = header.chosen(Outcome::Effect.id());
    let mut groups: IndexMap<Vec<String>, Group> = IndexMap::new();
    for (column, heading) in header.headings.iter().enumerate() {
        let is_open = open.binary_search(&column).is_ok();
        for outcome in Outcome::BOTH {
            let is_chosen = match outcome {
                Outcome::Cost => chosen_costs.contains(&column),
                Outcome::Effect => chosen_effects.contains(&column),
            };
            let (name, rank) = match convention.read(outcome, heading) {
                Some(label) if is_chosen => (label.name, None),
                Some(label) if is_open => (label.name, Some(label.rank)),
                None if is_chosen => (heading.remainder(), None),
                _ => continue,
            };
            let spelling = words(&name).into_iter().map(|word| word.text).collect();
            let group = groups.entry(spelling).or_insert_with(|| Group {
                is_bracketed: stands_in_brackets(&name, heading),
                name,
                ..Group::default()
            });
            match outcome {
                Outcome::Cost => group.costs.push(Candidate { rank, column }),
                Outcome::Effect => group.effects.push(Candidate { rank, column }),
            }
        }
    }
    groups.into_values().collect()
}

/// Whether a name begins within the brackets of its heading.
fn stands_in_brackets(name: &str, heading: &Heading) -> bool {
    if heading.unused_brackets().is_empty() {
        return false;
    }
    let beginning = name.split(" (").next().unwrap_or_default();
    for (place, _) in heading.text.match_indices(beginning) {
        let before = &heading.text[..place];
        if before.matches('(').count() > before.matches(')').count() {
            return true;
        }
    }
    false
}
