//! Brings matrices of costs, effects and parameters together, draw by draw and strategy by strategy.

use std::collections::{BTreeSet, HashMap};

use super::content::Content;
use super::header::{FirstRow, first_full_row};
use super::open::OpenMatrix;
use super::values::Matrix;
use crate::error::{Error, Result};
use crate::import::account::Account;
use crate::import::file::sheet::Sheet;
use crate::import::file::source::{Source, several_sheets};
use crate::import::listing::{listed, quoted};
use crate::import::options::ReadOptions;
use crate::import::results::draws;
use crate::import::results::figures::{Figures, Strategy};
use crate::import::text::heading::Heading;
use crate::import::text::number::whole_number;
use crate::import::text::spelling::letters_and_digits;

/// Where one matrix is.
struct Part<'a> {
    file: &'a str,
    sheet: &'a Sheet,
}

impl Part<'_> {
    fn name(&self) -> String {
        if self.sheet.name.is_empty() {
            self.file.to_string()
        } else {
            format!("sheet {} of {}", quoted(&self.sheet.name), self.file)
        }
    }
}

/// From a file each of costs, effects and perhaps parameters.
pub fn read_files(
    sources: &[Source],
    options: &ReadOptions,
    account: &mut Account,
) -> Result<Figures> {
    let mut parts = Vec::new();
    for (place, source) in sources.iter().enumerate() {
        let sheet = choose_sheet(source, place, options).map_err(|error| error.at(&source.name))?;
        parts.push(Part {
            file: &source.name,
            sheet,
        });
    }
    if parts[0].name() == parts[1].name() {
        let name = parts[0].name();
        return Err(Error::new(format!(
            "the costs and the effects would both be read from {name}"
        )));
    }
    let figures = read(&parts, options, account)?;
    for (place, source) in sources.iter().enumerate() {
        // One workbook may be given for all three.
        if sources[..place]
            .iter()
            .all(|earlier| earlier.name != source.name)
        {
            let of_file = parts.iter().filter(|part| part.file == source.name);
            let unused = source.unused_sheets(&of_file.map(|part| part.sheet).collect::<Vec<_>>());
            account.append(unused.about(&source.name));
        }
    }
    Ok(figures)
}

/// From one workbook with a sheet each, if its sheets are so named, or the user chose them in order.
pub fn read_workbook(
    source: &Source,
    options: &ReadOptions,
    account: &mut Account,
) -> Result<Option<Figures>> {
    let offered = source.offered_sheets(options);
    let mut sheets = Vec::new();
    for content in Content::ALL {
        let mut named = offered.clone();
        named.retain(|sheet| Content::named(&sheet.name) == Some(content));
        match named[..] {
            [] => break,
            [sheet] => sheets.push(sheet),
            _ => return Err(several_sheets("a matrix of the same kind", &named).at(&source.name)),
        }
    }
    if sheets.len() < 2 && (2..=3).contains(&options.sheets.len()) {
        sheets = offered;
    }
    if sheets.len() < 2 {
        return Ok(None);
    }
    let parts: Vec<Part> = sheets
        .iter()
        .map(|&sheet| Part {
            file: &source.name,
            sheet,
        })
        .collect();
    let figures = read(&parts, options, account)?;
    account.append(source.unused_sheets(&sheets));
    Ok(Some(figures))
}

/// The only sheet with numbers; or the one whose name says so; or the one that the user named in this place.
fn choose_sheet<'a>(source: &'a Source, place: usize, options: &ReadOptions) -> Result<&'a Sheet> {
    let mut sheets = source.offered_sheets(options);
    sheets.retain(|sheet| first_full_row(sheet).is_some());
    let mut named = sheets.clone();
    named.retain(|sheet| Content::named(&sheet.name) == Some(Content::ALL[place]));
    let in_place = options
        .sheets
        .get(place)
        .and_then(|name| source.sheet(name));
    match (&sheets[..], &named[..], in_place) {
        ([], _, _) => Err(Error::new(format!(
            "there are no rows of numbers{}",
            source.hidden_sheets_hint()
        ))),
        (&[sheet], _, _) | (_, &[sheet], _) | (_, _, Some(sheet)) => Ok(sheet),
        _ => Err(several_sheets("numbers", &sheets)),
    }
}

fn read(parts: &[Part], options: &ReadOptions, account: &mut Account) -> Result<Figures> {
    let has_header = have_same_first_row(parts[0].sheet, parts[1].sheet);
    let mut opened = Vec::new();
    for (part, content) in parts.iter().zip(Content::ALL) {
        let first_row = if has_header && content != Content::Parameters {
            FirstRow::Header
        } else {
            FirstRow::Unknown
        };
        let mut matrix = OpenMatrix::new(part.sheet, options, content, first_row)
            .map_err(|error| error.at(part.file))?;
        // A file's name, such as dalys.csv, may be all that says what it holds.
        let file_name = part.file.rsplit(['/', '\\']).next().unwrap_or_default();
        if letters_and_digits(file_name).contains("daly") {
            matrix
                .table
                .remarks
                .add(file_name.replace(char::is_numeric, ""));
        }
        opened.push(matrix);
    }
    find_draw_numbers(&mut opened);
    let mut matrices = Vec::new();
    for (part, mut matrix) in parts.iter().zip(opened) {
        matrices.push(matrix.read().map_err(|error| error.at(part.file))?);
        account.append(matrix.table.close(part.file).about(part.file));
    }
    let mut costs = matrices.remove(0);
    for (part, matrix) in parts[1..].iter().zip(&mut matrices) {
        align_draws(&costs, matrix, [parts[0].name(), part.name()], account)?;
    }
    let mut effects = matrices.remove(0);
    let places = match_strategies(&costs, &effects, account)?;
    let mut strategies = Vec::new();
    for ((name, costs), place) in costs.columns.drain(..).zip(places) {
        strategies.push(Strategy {
            name,
            costs,
            effects: std::mem::take(&mut effects.columns[place].1),
        });
    }
    let parameters = matrices.pop().map_or(Vec::new(), |matrix| matrix.columns);
    Ok(Figures {
        strategies,
        parameters,
        probabilistic: true,
        counts_dalys: effects.counts_dalys,
    })
}

/// Costs and effects do not begin with the same numbers, unless those name the strategies: 45, 50, 55.
fn have_same_first_row(costs: &Sheet, effects: &Sheet) -> bool {
    let cells =
        |sheet| first_full_row(sheet).map_or(BTreeSet::new(), |row| row.filled_cells().collect());
    cells(costs).len() > 1 && cells(costs) == cells(effects)
}

/// A first column numbers the draws, whatever its heading, if costs and effects have the same whole numbers in it, or
/// if it counts up and the other matrix has no column to match it.
fn find_draw_numbers(matrices: &mut [OpenMatrix]) {
    let mut widths = Vec::new();
    let mut numberings = Vec::new();
    for matrix in matrices.iter() {
        let columns = matrix.table.free_columns();
        let is_open = !matrix.is_long && matrix.labels.is_none_or(|labels| labels.is_row_names);
        let first = columns.first().filter(|_| is_open && columns.len() > 1);
        numberings.push(first.and_then(|&first| draws::numbering(&matrix.table, first)));
        widths.push(columns.len());
    }
    for (place, matrix) in matrices.iter_mut().enumerate() {
        let Some(numbers) = &numberings[place] else {
            continue;
        };
        let other = usize::from(place == 0);
        let is_plausible = widths[place] > 2 || draws::counts_up(numbers);
        let is_shared = is_plausible && numberings[other].as_ref() == Some(numbers);
        let is_extra = place == 2 || widths[place] > widths[other];
        if is_shared || (is_extra && draws::counts_up(numbers)) {
            matrix.number_by(matrix.table.free_columns()[0]);
        }
    }
}

/// Puts the rows of `other` in the order of those of `costs`.
fn align_draws(
    costs: &Matrix,
    other: &mut Matrix,
    names: [String; 2],
    account: &mut Account,
) -> Result<()> {
    let [costs_name, other_name] = &names;
    let (expected, found) = (costs.columns[0].1.len(), other.columns[0].1.len());
    if expected != found {
        return Err(Error::new(format!(
            "{other_name} has {found} draws but {costs_name} has {expected}: the row of draw {} is missing from one",
            found.min(expected) + 1
        )));
    }
    if costs.labels == other.labels {
        return Ok(());
    }
    if let Some(order) = order_by_labels(costs, other) {
        for (_, values) in &mut other.columns {
            *values = order.iter().map(|&place| values[place]).collect();
        }
        account.note(format!(
            "The rows of {other_name} were matched to those of {costs_name} by their draws."
        ));
        return Ok(());
    }
    let numbers = |matrix: &Matrix| -> Option<Vec<i64>> {
        matrix
            .labels
            .as_ref()?
            .iter()
            .map(|label| whole_number(label))
            .collect()
    };
    let both_number_draws = [costs, other]
        .iter()
        .all(|matrix| matrix.labels.is_some() && !matrix.has_row_names);
    let is_in_order = |matrix: &Matrix| match numbers(matrix) {
        // One program may count from 0, and the other from 1.
        Some(numbers) if both_number_draws => draws::counts_up(&numbers),
        Some(numbers) => numbers.is_sorted(),
        None => !both_number_draws,
    };
    if !is_in_order(costs) || !is_in_order(other) {
        return Err(Error::new(format!(
            "{costs_name} and {other_name} do not number their draws alike, so their rows cannot be matched. Give \
             both the same numbers; or, if the rows are in the same order, set the numbers aside \
             (--column unused=HEADING)"
        )));
    }
    account.note(format!(
        "The rows of {other_name} were matched to those of {costs_name} by position."
    ));
    Ok(())
}

/// For each row of `costs`, the row of `other` with its label, if they have the same labels once each.
fn order_by_labels(costs: &Matrix, other: &Matrix) -> Option<Vec<usize>> {
    let mut places: HashMap<&String, usize> = other.labels.as_ref()?.iter().zip(0..).collect();
    costs
        .labels
        .as_ref()?
        .iter()
        .map(|label| places.remove(label))
        .collect()
}

/// For each column of costs, the place of its effects: by name, or by position if the two share no name.
fn match_strategies(costs: &Matrix, effects: &Matrix, account: &mut Account) -> Result<Vec<usize>> {
    let names = |matrix: &Matrix| {
        matrix
            .columns
            .iter()
            .map(|(name, _)| name.clone())
            .collect::<Vec<_>>()
    };
    let (cost_names, effect_names) = (names(costs), names(effects));
    let list = |names: &[String]| listed(names.iter().map(|name| quoted(name)));
    if cost_names.len() != effect_names.len() {
        return Err(Error::new(format!(
            "there are costs for {} strategies ({}) but effects for {} ({}): set aside a column that is none \
             (--column unused=HEADING)",
            cost_names.len(),
            list(&cost_names),
            effect_names.len(),
            list(&effect_names)
        )));
    }
    let mut places: Vec<Option<usize>> = vec![None; cost_names.len()];
    let spellings: [fn(&str) -> String; 4] =
        [str::to_string, str::to_lowercase, as_r_spells_it, |name| {
            as_r_spells_it(&Heading::new(name).remainder())
        }];
    for spell in spellings {
        match_spelling(&cost_names, &effect_names, spell, &mut places);
    }
    if places.iter().all(Option::is_none) {
        let pairs = cost_names.iter().zip(&effect_names);
        let pairs =
            listed(pairs.map(|(cost, effect)| format!("{} with {}", quoted(cost), quoted(effect))));
        account.caution(format!(
            "Costs and effects were matched by the position of their columns: {pairs}."
        ));
        return Ok((0..cost_names.len()).collect());
    }
    let mut matched = Vec::new();
    for (name, place) in cost_names.iter().zip(places) {
        matched.push(place.ok_or_else(|| {
            let (name, known) = (quoted(name), list(&effect_names));
            Error::new(format!(
                "there are costs for {name} but no effects: those are for {known}"
            ))
        })?);
    }
    Ok(matched)
}

/// Pairs the names that are still unmatched, where a spelling belongs to just one on each side.
fn match_spelling(
    costs: &[String],
    effects: &[String],
    spell: fn(&str) -> String,
    places: &mut [Option<usize>],
) {
    let mut by_spelling: HashMap<String, [Vec<usize>; 2]> = HashMap::new();
    for place in 0..costs.len() {
        if places[place].is_none() {
            by_spelling.entry(spell(&costs[place])).or_default()[0].push(place);
        }
        if !places.contains(&Some(place)) {
            by_spelling.entry(spell(&effects[place])).or_default()[1].push(place);
        }
    }
    for (spelling, [of_costs, of_effects]) in by_spelling {
        if let (false, &[cost], &[effect]) = (spelling.is_empty(), &of_costs[..], &of_effects[..]) {
            places[cost] = Some(effect);
        }
    }
}

/// R turns every sign and space into a dot, and puts an X before a name that begins with no letter.
fn as_r_spells_it(name: &str) -> String {
    let bare = name
        .strip_prefix('X')
        .filter(|rest| rest.starts_with(|c: char| !c.is_alphabetic()));
    letters_and_digits(bare.unwrap_or(name))
}
