//! A row for each draw, and a cost and an effect column for each strategy: TreeAge, BCEA, or a spreadsheet.

use indexmap::IndexMap;

use super::amounts::CostsAndEffects;
use super::figures::Figures;
use super::outcome::{Measure, Outcome, Rank};
use super::{draws, parameters};
use crate::error::{Error, Result};
use crate::import::listing::{listed, quoted};
use crate::import::table::Table;
use crate::import::table::header::Header;
use crate::import::table::roles::{Ranked, best_ranked};
use crate::import::text::heading::Heading;
use crate::import::text::spelling::{is_among, letters_and_digits};
use crate::import::text::words::words;

/// The columns whose headings have one name, which may be a strategy's.
#[derive(Default)]
struct Named {
    name: String,
    /// The costs, then the effects. One that the user chose has no rank, and so comes first.
    columns: [Vec<Ranked<Option<Rank>>>; 2],
    is_bracketed: bool,
}

/// How a strategy's columns are headed. Parameters such as cost_cancer and utility_cancer also come in pairs, but in
/// another style than the strategies. The least is the likeliest to be theirs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Style {
    is_bare: bool,
    measure: Measure,
}

impl Named {
    fn is_pair(&self) -> bool {
        self.columns.iter().all(|columns| !columns.is_empty())
    }

    fn style(&self) -> Style {
        let measures = self.columns[1]
            .iter()
            .filter_map(|Ranked { rank, .. }| Some(rank.as_ref()?.measure));
        Style {
            is_bare: !self.is_bracketed,
            measure: measures.min().unwrap_or_default(),
        }
    }

    fn all_columns(&self) -> impl Iterator<Item = usize> {
        self.columns.iter().flatten().map(|each| each.column)
    }
}

/// The strategies, and the other names that have a cost or an effect.
struct Names {
    strategies: Vec<Named>,
    others: Vec<Named>,
}

/// Whether a header has a cost and an effect for two strategies or more.
pub fn has_strategies(header: &Header) -> bool {
    Names::of(header).strategies.len() >= 2
}

impl Names {
    fn of(header: &Header) -> Self {
        let by_word = Self::sorted(named_columns(header, |outcome, heading| {
            let rank = outcome.rank(heading).filter(|rank| !rank.is_increment)?;
            Some((rank, heading.remainder()))
        }));
        if by_word.strategies.len() >= 2 {
            return by_word;
        }
        let by_letter = Self::sorted(named_columns(header, by_letter));
        if by_letter.strategies.len() >= 2 {
            by_letter
        } else {
            Self::as_chosen(header)
        }
    }

    fn sorted(all: Vec<Named>) -> Self {
        let is_strategy = |named: &Named| {
            named.is_pair() && !named.name.is_empty() && !is_difference(named, &all)
        };
        let styles: Vec<Option<Style>> = all
            .iter()
            .map(|named| is_strategy(named).then(|| named.style()))
            .collect();
        let is_shared = |style: &&Style| {
            styles
                .iter()
                .flatten()
                .filter(|other| other == style)
                .count()
                >= 2
        };
        let best = styles.iter().flatten().filter(is_shared).min().copied();
        let mut names = Self {
            strategies: Vec::new(),
            others: Vec::new(),
        };
        for (named, style) in all.into_iter().zip(&styles) {
            let is_strategy = style.is_some() && (best.is_none() || *style == best);
            if is_strategy {
                &mut names.strategies
            } else {
                &mut names.others
            }
            .push(named);
        }
        names
    }

    /// Costs and effects that the user chose, whatever their headings, are paired in order.
    fn as_chosen(header: &Header) -> Self {
        let [costs, effects] = Outcome::BOTH.map(|outcome| header.chosen(outcome.id()));
        let mut strategies = Vec::new();
        if costs.len() == effects.len() && header.options.columns.len() >= 2 * costs.len() {
            for (cost, effect) in costs.into_iter().zip(effects) {
                let name = header.describe(cost).replace('"', "");
                let columns = [cost, effect].map(|column| vec![Ranked { rank: None, column }]);
                strategies.push(Named {
                    name,
                    columns,
                    is_bracketed: false,
                });
            }
        }
        Self {
            strategies,
            others: Vec::new(),
        }
    }
}

/// Gathers columns by name. `read` gives the rank and name of a heading that is of an outcome.
fn named_columns(
    header: &Header,
    read: impl Fn(Outcome, &Heading) -> Option<(Rank, String)>,
) -> Vec<Named> {
    let mut all: IndexMap<Vec<String>, Named> = IndexMap::new();
    let open = header.open_columns();
    let chosen = Outcome::BOTH.map(|outcome| header.chosen(outcome.id()));
    for (column, heading) in header.headings.iter().enumerate() {
        for (side, outcome) in Outcome::BOTH.into_iter().enumerate() {
            let (rank, name) = match read(outcome, heading) {
                found if chosen[side].contains(&column) => {
                    (None, found.map_or(heading.remainder(), |(_, name)| name))
                }
                Some((rank, name)) if open.binary_search(&column).is_ok() => (Some(rank), name),
                _ => continue,
            };
            let spelling = words(&name).into_iter().map(|word| word.text).collect();
            let is_in_brackets = |(place, _): (usize, &str)| {
                let before = &heading.text[..place];
                before.matches('(').count() > before.matches(')').count()
            };
            let opening = name.split(" (").next().unwrap_or_default();
            let is_bracketed = !heading.unused_brackets().is_empty()
                && heading.text.match_indices(opening).any(is_in_brackets);
            let named = all.entry(spelling).or_insert(Named {
                name,
                is_bracketed,
                ..Named::default()
            });
            named.columns[side].push(Ranked { rank, column });
        }
    }
    all.into_values().collect()
}

/// BCEA's "c.FIT" and "e.FIT", with the letter first or last.
fn by_letter(outcome: Outcome, heading: &Heading) -> Option<(Rank, String)> {
    let letters = if outcome == Outcome::Cost { "c" } else { "e q" };
    let name = match &heading.words[..] {
        _ if heading.is_increment() => return None,
        [first, second, ..] if is_among(&first.text, "c e q") => {
            is_among(&first.text, letters).then(|| &heading.text[second.span.start..])?
        }
        [.., before, last] if is_among(&last.text, letters) => &heading.text[..before.span.end],
        _ => return None,
    };
    let is_closed = name.matches(['(', '[']).count() == name.matches([')', ']']).count();
    Some((
        Rank::default(),
        if is_closed {
            name
        } else {
            name.trim_end_matches([')', ']'])
        }
        .to_string(),
    ))
}

/// "FIT - None", beside the strategies FIT and None.
fn is_difference(named: &Named, all: &[Named]) -> bool {
    let is_name = |part: &str| {
        all.iter()
            .any(|other| letters_and_digits(&other.name) == letters_and_digits(part))
    };
    let parts = named
        .name
        .split_once(" - ")
        .or(named.name.split_once(" minus "));
    parts.is_some_and(|(first, second)| is_name(first) && is_name(second))
}

/// Costs, effects and parameters from one table.
pub fn read(table: &mut Table) -> Result<Figures> {
    let names = Names::of(&table.header);
    let [cost_columns, effect_columns] =
        [0, 1].map(|side| take_columns(table, &names.strategies, side));
    let (cost_columns, effect_columns) = (cost_columns?, effect_columns?);
    check_others(table, &names)?;
    let mut labels = draws::take_labels(table)?;
    if labels.is_none()
        && let Some(&first) = table
            .free_columns()
            .first()
            .filter(|&&first| first < cost_columns[0])
        && draws::numbering(table, first).is_some_and(|numbers| draws::counts_up(&numbers))
    {
        table.assign(first, draws::DRAW);
        labels = Some(draws::Labels {
            column: first,
            is_row_names: false,
        });
    }
    super::draw_rows::keep_draws(table, labels)?;
    let amounts = CostsAndEffects::new(table, &cost_columns, &effect_columns)?;
    let mut strategies = Vec::new();
    for (place, named) in names.strategies.iter().enumerate() {
        strategies.push(amounts.read(&named.name, place, &table.rows)?);
    }
    let mut columns = parameters::candidates(table);
    columns.retain(|&column| !is_result(&table.header.headings[column], &names));
    let rows = table.rows.clone();
    let parameters = parameters::read(table, columns, &rows)?;
    Ok(Figures {
        strategies,
        parameters,
        probabilistic: rows.len() > 1,
        counts_dalys: amounts.counts_dalys(),
    })
}

/// Each strategy's cost or effect, which must be of one kind for all.
fn take_columns(table: &mut Table, strategies: &[Named], side: usize) -> Result<Vec<usize>> {
    let outcome = Outcome::BOTH[side];
    let mut taken = Vec::new();
    let mut rivals = Vec::new();
    for named in strategies {
        let best = best_ranked(&named.columns[side]);
        taken.extend(table.take_among(outcome.id(), &best)?);
        rivals.extend(
            named.columns[side]
                .iter()
                .map(|each| each.column)
                .filter(|column| !best.contains(column)),
        );
    }
    let is_chosen = |named: &&Named| {
        named.columns[side]
            .iter()
            .any(|Ranked { rank, .. }| rank.is_none())
    };
    let is_open = |named: &&Named| !is_chosen(named) && named.columns[side].len() > 1;
    if strategies.iter().any(|named| is_chosen(&named))
        && let Some(named) = strategies.iter().find(is_open)
    {
        let (id, name) = (outcome.id(), quoted(&named.name));
        return Err(Error::new(format!(
            "choose the {id} of {name} too, so that all strategies are measured alike"
        )));
    }
    table.named_in_brackets.extend(&taken);
    outcome.caution_about_rivals(table, &taken, &rivals);
    Ok(taken)
}

/// A strategy must not go missing because its name is misspelt in one of its columns, or is not there.
fn check_others(table: &mut Table, names: &Names) -> Result<()> {
    let style = names.strategies[0].style();
    let mut doubtful = Vec::new();
    for named in names
        .others
        .iter()
        .filter(|named| !is_difference(named, &names.strategies))
    {
        let columns = listed(
            named
                .all_columns()
                .map(|column| table.header.describe(column)),
        );
        let is_alike = named.is_bracketed == names.strategies[0].is_bracketed;
        let is_lone_effect = named.columns[0].is_empty()
            && named.style() == style
            && style.measure == Measure::QalysOrDalys;
        let is_half =
            !named.is_pair() && !named.name.is_empty() && (named.is_bracketed || is_lone_effect);
        if (is_alike && is_half) || (named.is_pair() && named.name.is_empty()) {
            return Err(Error::new(format!(
                "{columns} may belong to a strategy, but each needs a cost and an effect with its name in both \
                 headings. Mend the headings, or set the column aside (--column unused=HEADING)"
            )));
        }
        if is_alike || (named.is_pair() && named.style().measure == style.measure) {
            doubtful.push(columns);
        }
    }
    if !doubtful.is_empty() {
        table.account.caution(format!(
            "Not taken for a strategy, for lack of a cost and an effect headed like the others: {}.",
            listed(doubtful)
        ));
    }
    Ok(())
}

/// Whether a column is another outcome of a strategy, such as "Deaths (FIT)", and so no parameter.
fn is_result(heading: &Heading, names: &Names) -> bool {
    let names_outcome = Outcome::BOTH
        .iter()
        .any(|outcome| outcome.rank(heading).is_some());
    let rest = Named {
        name: heading.remainder(),
        ..Named::default()
    };
    let is_of = |named: &Named| {
        heading.text.ends_with(&format!("({})", named.name))
            || (names_outcome && letters_and_digits(&rest.name) == letters_and_digits(&named.name))
    };
    let is_increment = heading.is_increment() || is_difference(&rest, &names.strategies);
    names.strategies.iter().any(is_of) || (names_outcome && is_increment)
}
