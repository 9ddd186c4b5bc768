//! Results from anyone's model: one row a strategy, long PSA rows, or matrices of costs, effects and parameters.

use indexmap::{IndexMap, IndexSet};
use serde::{Deserialize, Serialize};

use super::number::{Decimal, Reading};
use super::sheet::{self, Row, Sheet, heading};
use crate::analysis::draws::Draws;
use crate::analysis::job::Job;
use crate::analysis::voi::Inputs;
use crate::error::{Error, Result, excerpt};
use crate::limits;

const STRATEGY: &[&str] = &["strategy", "strategies", "strategy_id", "intervention", "name"];
const COST: &[&str] = &["cost", "costs"];
const EFFECT: &[&str] = &["effect", "effects", "qalys", "qaly", "effectiveness", "life_years"];
const DRAW: &[&str] = &["draw", "sim", "simulation", "iteration", "sample", "run"];
/// Headings that R and pandas give to the column that numbers the rows.
const ROW_NAMES: &[&str] = &["", "x", "unnamed_0"];
/// For results that come with no study, and so with no threshold.
pub const DEFAULT_THRESHOLD: f64 = 50_000.0;
const MOST_DRAWS: usize = 10 * limits::DRAWS;

type Columns = Vec<(String, Vec<f64>)>;

/// One file of rows; or those of costs, effects and perhaps parameters, in that order.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Upload {
    /// Name and content.
    pub files: Vec<(String, Vec<u8>)>,
    pub decimal: Option<Decimal>,
    /// How far the acceptability curves reach.
    pub threshold_limit: f64,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Foreign {
    /// A single draw, where the file has one row a strategy.
    pub draws: Draws,
    pub probabilistic: bool,
    pub inputs: Inputs,
    pub notes: Vec<String>,
}

impl Job for Upload {
    type Prepared = ();
    type Part = Foreign;

    fn chunks(&self) -> usize {
        1
    }

    fn prepare(&self) -> Result<()> {
        limits::check("the number of files", self.files.len(), 1, 3)
    }

    fn work(&self, (): &(), _: usize) -> Result<Foreign> {
        if let [(name, bytes)] = &self.files[..] {
            return sheet::read(bytes, self.decimal)
                .and_then(|sheets| self.rows(&sheets))
                .map_err(|error| error.at(name));
        }
        let (mut matrices, mut notes) = (Vec::new(), Vec::new());
        for (name, bytes) in &self.files {
            let sheets = sheet::read(bytes, self.decimal).map_err(|error| error.at(name))?;
            let columns = matrix(&sheets[0]).map_err(|error| error.at(name))?;
            let rows = |columns: &Columns| columns[0].1.len();
            if let Some(first) = matrices.first().filter(|first| rows(first) != rows(&columns)) {
                let (ours, theirs, other) = (rows(&columns), rows(first), &self.files[0].0);
                return Err(Error::new(format!(
                    "{name} has {ours} draws but {other} has {theirs}: the row of draw {} is missing from one",
                    ours.min(theirs) + 1
                )));
            }
            notes.extend(sheets[0].assumptions());
            matrices.push(columns);
        }
        let parameters = matrices.split_off(2).concat();
        let effects = matched(&matrices[0], &matrices[1], &mut notes)?;
        let strategies = matrices[0]
            .iter()
            .zip(effects)
            .map(|((name, costs), effects)| (name.clone(), [costs.clone(), effects.to_vec()]));
        Ok(Foreign {
            draws: self.draws(strategies.collect())?,
            probabilistic: true,
            inputs: Inputs::Columns(parameters),
            notes,
        })
    }
}

impl Upload {
    /// Puts files that were dropped together into order, by their names.
    #[cfg(any(test, feature = "web"))]
    pub fn sort_by_name(&mut self) -> Result<()> {
        let role = |name: &str| {
            let name = name.to_lowercase();
            let words = [&["cost"][..], &["eff", "qaly", "benefit"], &["param", "input"]];
            words.iter().rposition(|words| words.iter().any(|word| name.contains(word)))
        };
        self.files.sort_by_key(|(name, _)| role(name));
        if self.files.len() > 1
            && !self.files.iter().enumerate().all(|(place, (name, _))| role(name) == Some(place))
        {
            return Err(Error::new(
                "name the files so that one has \"cost\" in its name, one \"effect\", and any third \"param\"",
            ));
        }
        Ok(())
    }

    fn draws(&self, strategies: IndexMap<String, [Vec<f64>; 2]>) -> Result<Draws> {
        limits::check("the number of strategies", strategies.len(), 1, limits::STRATEGIES)?;
        let count = strategies[0][0].len();
        limits::check("the number of draws", count, 1, MOST_DRAWS)?;
        let results: Vec<f64> = (0..count)
            .flat_map(|draw| strategies.values().flatten().map(move |values| values[draw]))
            .collect();
        let mut draws = Draws::new(strategies.into_keys().collect(), self.threshold_limit);
        draws.extend(&results);
        Ok(draws)
    }

    fn rows(&self, sheets: &[Sheet]) -> Result<Foreign> {
        let found = sheets.iter().find_map(|sheet| Some((sheet, sheet.header(&[STRATEGY, COST, EFFECT])?)));
        let (sheet, header) = found
            .ok_or_else(|| Error::new("there is no header with the columns strategy, cost and effect"))?;
        header.check_headings()?;
        let [strategy, cost, effect] =
            [STRATEGY, COST, EFFECT].map(|names| header.column(names).unwrap_or(0));
        let draw = header.column(DRAW);
        let is_parameter = |&column: &usize| {
            draw.is_some_and(|draw| ![draw, strategy, cost, effect].contains(&column))
                && !header.cell(column).is_empty()
        };
        let mut parameters: Vec<Parameter> = (0..header.width())
            .filter(is_parameter)
            .map(|column| Parameter { column, values: Vec::new(), varies_within: false })
            .collect();
        parameters
            .retain(|parameter| header.below().take(50).any(|row| is_number(row.cell(parameter.column))));
        let mut draws: IndexMap<&str, usize> = IndexMap::new();
        let mut strategies: IndexMap<String, [Vec<f64>; 2]> = IndexMap::new();
        for row in header.below() {
            row.check_width(header.width())?;
            let label = draw.map_or(Ok(""), |column| row.text(column, "the draw"))?;
            let entry = draws.entry(label);
            let number = entry.index();
            entry.or_insert(row.line());
            let name = row.text(strategy, "the strategy")?;
            let place = strategies
                .get_index_of(name)
                .unwrap_or_else(|| strategies.insert_full(name.into(), Default::default()).0);
            limits::check("the number of strategies", strategies.len(), 1, limits::STRATEGIES)?;
            limits::check(
                "the number of draws times strategies",
                draws.len() * strategies.len(),
                1,
                limits::CELLS,
            )?;
            for (values, (column, what)) in
                strategies[place].iter_mut().zip([(cost, "the cost"), (effect, "the effect")])
            {
                values.resize(values.len().max(number + 1), f64::NAN);
                if !std::mem::replace(&mut values[number], amount(row, column, what)?).is_nan() {
                    let remedy = if draw.is_some() {
                        " in this draw"
                    } else {
                        ": add a column named draw if these are PSA results"
                    };
                    return Err(Error::new(format!("strategy \"{}\" stands twice{remedy}", excerpt(name)))
                        .at(row.place(strategy)));
                }
            }
            for parameter in &mut parameters {
                let value = amount(row, parameter.column, header.cell(parameter.column))?;
                match parameter.values.get(number) {
                    Some(&earlier) => parameter.varies_within |= earlier != value,
                    None => parameter.values.push(value),
                }
            }
        }
        for (name, [costs, _]) in &strategies {
            if let Some((_, (label, line))) =
                draws.iter().enumerate().find(|(draw, _)| costs.get(*draw).is_none_or(|cost| cost.is_nan()))
            {
                return Err(Error::new(format!(
                    "the strategies have unequal draws: draw {label}, first seen in row {line}, has no row for \"{}\"",
                    excerpt(name)
                )));
            }
        }
        let mut notes = sheet.assumptions();
        let (outcomes, parameters): (Vec<_>, Vec<_>) =
            parameters.into_iter().partition(|parameter| parameter.varies_within);
        let left_out = |outcome: &Parameter| {
            format!(
                "The column \"{}\" differs between strategies within a draw, so it is not a parameter.",
                header.cell(outcome.column)
            )
        };
        notes.extend(outcomes.iter().map(left_out));
        let columns = parameters
            .into_iter()
            .map(|parameter| (header.cell(parameter.column).to_string(), parameter.values))
            .collect();
        Ok(Foreign {
            draws: self.draws(strategies)?,
            probabilistic: draw.is_some(),
            inputs: Inputs::Columns(columns),
            notes,
        })
    }
}

struct Parameter {
    column: usize,
    values: Vec<f64>,
    varies_within: bool,
}

fn is_number(cell: &str) -> bool {
    Reading::of(cell).value(Decimal::Point).is_some()
}

fn amount(row: Row, column: usize, what: &str) -> Result<f64> {
    let number = row.number_like_others(column, what)?;
    if number.abs() > limits::MONEY {
        return Err(Error::value(what, row.cell(column), "from -1e15 to 1e15").at(row.place(column)));
    }
    Ok(number)
}

/// A column for each strategy or parameter, and a row for each draw. The header is optional.
fn matrix(sheet: &Sheet) -> Result<Columns> {
    // R heads a column of row names with an empty cell, so such a row is a header even if it holds numbers.
    let follows_on =
        |row: Row| row.cell(0).is_empty() && row.below().next().is_some_and(|next| !next.cell(0).is_empty());
    let is_data = |(place, row): (usize, Row)| row.cells().any(is_number) && !(place == 0 && follows_on(row));
    let first = sheet
        .rows()
        .enumerate()
        .position(is_data)
        .ok_or_else(|| Error::new("there are no rows of numbers"))?;
    let (header, data) =
        (first.checked_sub(1).and_then(|above| sheet.rows().nth(above)), sheet.rows().skip(first));
    let width = data.clone().next().map_or(0, Row::width).max(header.map_or(0, Row::width));
    // R's write.table leaves out the heading of the row names altogether.
    let counts_up =
        data.clone().zip(1..).all(|(row, number): (Row, usize)| row.cell(0).parse() == Ok(number));
    let shift = usize::from(counts_up && header.is_some_and(|header| header.width() + 1 == width));
    header.map_or(Ok(()), Row::check_headings)?;
    data.clone()
        .try_for_each(|row| row.check_width(header.map_or(width, |header| header.width() + shift)))?;
    let name = |column: usize| {
        header.map_or(format!("Column {}", column + 1), |header| header.cell(column - shift).to_string())
    };
    let numbers_rows = |column: usize| {
        let name = heading(&name(column));
        column == 0
            && (name.is_empty()
                || DRAW.contains(&name.as_str())
                || (ROW_NAMES.contains(&name.as_str()) && (counts_up || name != "x")))
    };
    let is_blank = |column: usize| {
        (header.is_none() || name(column).is_empty()) && data.clone().all(|row| row.cell(column).is_empty())
    };
    let mut columns = Columns::new();
    for column in (shift..width).filter(|&column| !numbers_rows(column) && !is_blank(column)) {
        header.map_or(Ok(""), |header| header.text(column - shift, "the heading"))?;
        let what = format!("the value for \"{}\"", excerpt(&name(column)));
        columns
            .push((name(column), data.clone().map(|row| amount(row, column, &what)).collect::<Result<_>>()?));
    }
    limits::check("the number of columns of numbers", columns.len(), 1, limits::PARAMETERS)?;
    Ok(columns)
}

/// The effects in the order of the costs: by name, or by position if the two files share no name.
fn matched<'a>(costs: &Columns, effects: &'a Columns, notes: &mut Vec<String>) -> Result<Vec<&'a [f64]>> {
    if costs.len() != effects.len() {
        return Err(Error::new(format!(
            "there are costs for {} strategies but effects for {}",
            costs.len(),
            effects.len()
        )));
    }
    let names: IndexSet<String> = effects.iter().map(|(name, _)| name.to_lowercase()).collect();
    let places: Vec<Option<usize>> =
        costs.iter().map(|(name, _)| names.get_index_of(&name.to_lowercase())).collect();
    if places.iter().all(Option::is_none) || names.len() < effects.len() {
        notes.push("Costs and effects were matched by the position of their columns.".into());
        return Ok(effects.iter().map(|(_, values)| &values[..]).collect());
    }
    let effect = |((name, _), place): (&(String, _), Option<usize>)| {
        place
            .map(|place| &effects[place].1[..])
            .ok_or_else(|| Error::new(format!("there are costs for \"{}\" but no effects", excerpt(name))))
    };
    costs.iter().zip(places).map(effect).collect()
}
