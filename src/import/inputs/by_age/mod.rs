//! Tables by age, each of which is a life table or a population.

mod ages;
mod columns;
mod life_table;
mod population;
mod series;

use super::import::Import;
use crate::error::{Error, Result};
use crate::import::table::Table;
use crate::import::table::header::Header;
use crate::study::{Sex, Study};
use columns::{AGE, Candidates, Quantity};
use series::AgeSeries;

/// Whether these are the headings of a life table or a population.
pub fn is_header(header: &Header) -> bool {
    header.has(AGE) && Candidates::find(header).is_some()
}

/// Puts a life table or a population into the study, and says which it was. `origin` is given as
/// its source.
pub fn read(import: &mut Import, table: &mut Table, origin: &str) -> Result<&'static str> {
    let age_column = table.require(AGE)?;
    if table.heading(age_column).mentions("months weeks days") {
        let column = table.header.describe(age_column);
        return Err(Error::new(format!("the ages in {column} must be in years")));
    }
    table.leave_out_any_summary(age_column);

    let candidates = Candidates::find(&table.header).ok_or_else(series::no_figures)?;
    let series = if is_read_by_sex(&candidates, &table.header, &import.study) {
        series::from_columns_by_sex(table, age_column, &candidates)?
    } else {
        series::from_one_column(table, age_column, &candidates)?
    };
    let is_population = match candidates.quantity {
        Quantity::People => true,
        Quantity::Probability | Quantity::Rate => false,
        Quantity::Unnamed => !is_mostly_below_one(&series),
    };
    if is_population {
        population::replace(import, &series, origin)?;
        Ok("a population")
    } else {
        life_table::replace(import, &series, candidates.quantity, origin)?;
        Ok("a life table")
    }
}

/// A column for everyone goes before one for each sex, unless the user or the model needs the
/// sexes.
fn is_read_by_sex(candidates: &Candidates, header: &Header, study: &Study) -> bool {
    let is_chosen = |sex: &Sex| !header.chosen(sex.id()).is_empty();
    let user_chose_sexes = Sex::BOTH.iter().any(is_chosen);
    let model_needs_sexes = life_table::is_by_sex(study) && candidates.quantity != Quantity::People;
    candidates.has_both_sexes()
        && (candidates.everyone.is_empty() || user_chose_sexes || model_needs_sexes)
}

fn is_mostly_below_one(series: &[AgeSeries]) -> bool {
    let values = series.iter().flat_map(|group| &group.values);
    let below_one = values.clone().filter(|&&value| value < 1.0);
    2 * below_one.count() > values.count()
}
