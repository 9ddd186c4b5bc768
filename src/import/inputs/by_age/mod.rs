//! Tables by age: which columns hold the figures, and whether they are a life table or a population.

mod ages;
mod life_table;
mod population;

use super::import::Import;
use crate::error::{Error, Result};
use crate::import::file::sheet::Row;
use crate::import::table::Table;
use crate::import::table::header::Header;
use crate::import::table::roles::Role;
use crate::import::table::units::Numbers;
use crate::import::text::heading::Heading;
use crate::import::text::number::{Decimal, Reading};
use crate::import::text::scale::Scale;
use crate::import::text::spelling::{is_among, letters_and_digits};
use crate::import::text::vocabulary::{Meaning, meaning_of};
use ages::{Band, bands};

const AGE: Role = Role {
    id: "age",
    names: "age ages agegroup ageband ageyears agex alter edad alder 年齢 x",
};
const PROBABILITY: Role = Role {
    id: "probability",
    names: "probability qx q mortality nqx probabilityofdeath probabilityofdying deathprobability 死亡率",
};
const RATE: Role = Role {
    id: "rate",
    names: "mx nmx mortalityrate deathrate",
};
const PEOPLE: Role = Role {
    id: "people",
    names: "people population persons count pop totalpopulation numberofpeople 人口",
};
/// Either a probability or people, as its size shows.
const BOTH_SEXES: Role = Role {
    id: "value",
    names: "total all both bothsexes",
};
const SEX: Role = Role {
    id: "sex",
    names: "sex gender",
};
/// The likeliest first.
const QUANTITIES: [Role; 4] = [PROBABILITY, PEOPLE, RATE, BOTH_SEXES];
const SEXES: [(&str, Meaning); 2] = [("male", Meaning::Male), ("female", Meaning::Female)];

/// Figures for everyone, or for one sex, in order of age.
pub(super) struct AgeSeries<'a> {
    pub bands: Vec<Band<'a>>,
    pub column: usize,
    pub values: Vec<f64>,
}

/// The columns that may hold one quantity.
struct Candidates {
    quantity: Role,
    everyone: Vec<usize>,
    by_sex: [Vec<usize>; 2],
}

impl Candidates {
    fn of(header: &Header, quantity: Role) -> Self {
        let has_sex =
            |heading: &Heading| heading.has(Meaning::Male) != heading.has(Meaning::Female);
        let name = |heading: &Heading| heading.name_without(&[Meaning::Male, Meaning::Female]);
        let least_likely_name = quantity.names.rsplit(' ').next().unwrap_or_default();
        let by_sex = SEXES.map(|(id, sex)| {
            header.matching_by(
                Role {
                    id,
                    names: quantity.names,
                },
                |heading| {
                    // "Men" by itself names no quantity, and so goes with any.
                    let mut name = name(heading);
                    if name.is_empty() {
                        name = least_likely_name.to_string();
                    }
                    (has_sex(heading) && heading.has(sex)).then_some(name)
                },
            )
        });
        let mut everyone = header.matching_by(quantity, |heading| {
            (!has_sex(heading)).then(|| name(heading))
        });
        if everyone.is_empty() && by_sex.iter().any(Vec::is_empty) {
            // A table for one sex stands for the whole cohort.
            everyone = header.matching_by(quantity, |heading| Some(name(heading)));
        }
        Self {
            quantity,
            everyone,
            by_sex,
        }
    }

    fn has_sexes(&self) -> bool {
        self.by_sex.iter().all(|columns| !columns.is_empty())
    }

    /// The first quantity that the user chose, or else that a heading names. Bare sexes name none.
    fn find(header: &Header) -> Option<Self> {
        let chosen = QUANTITIES
            .into_iter()
            .find(|quantity| !header.chosen(quantity.id).is_empty());
        if let Some(quantity) = chosen {
            return Some(Self {
                by_sex: Default::default(),
                ..Self::of(header, quantity)
            });
        }
        for quantity in QUANTITIES {
            let candidates = Self::of(header, quantity);
            let names_it = |&column: &usize| {
                is_among(
                    &header.headings[column].name_without(&[Meaning::Male, Meaning::Female]),
                    quantity.names,
                )
            };
            let is_named =
                quantity.id == BOTH_SEXES.id || candidates.by_sex.iter().flatten().any(names_it);
            if !candidates.everyone.is_empty() || (candidates.has_sexes() && is_named) {
                return Some(candidates);
            }
        }
        None
    }
}

pub(super) fn is_header(header: &Header) -> bool {
    header.has(AGE) && Candidates::find(header).is_some()
}

impl Import {
    /// Takes a life table or a population, and says which it was.
    pub(super) fn by_age(&mut self, table: &mut Table, origin: &str) -> Result<String> {
        let age = table.require(AGE)?;
        if table.header.headings[age].mentions("months weeks days") {
            return Err(Error::new(format!(
                "the ages in {} must be in years",
                table.header.describe(age)
            )));
        }
        table.leave_out_any_summary(age);
        let candidates =
            Candidates::find(&table.header).ok_or_else(|| Error::new("there are no figures"))?;
        let quantity = candidates.quantity.id;
        let is_chosen = SEXES
            .iter()
            .any(|(id, _)| !table.header.chosen(id).is_empty());
        let needs_sexes = is_chosen || (self.has_life_table_by_sex() && quantity != PEOPLE.id);
        let series = read_series(table, age, &candidates, needs_sexes)?;
        let values = || series.iter().flat_map(|each| &each.values);
        let is_mostly_fractions =
            2 * values().filter(|&&value| value < 1.0).count() > values().count();
        if quantity == PEOPLE.id || (quantity == BOTH_SEXES.id && !is_mostly_fractions) {
            population::replace(self, &series, origin)?;
            return Ok("a population".into());
        }
        self.life_table(series, quantity == RATE.id, origin)?;
        Ok("a life table".into())
    }
}

/// One series for everyone; or one for men and one for women, over the same ages.
fn read_series<'a>(
    table: &mut Table<'a>,
    age: usize,
    candidates: &Candidates,
    needs_sexes: bool,
) -> Result<Vec<AgeSeries<'a>>> {
    let quantity = candidates.quantity.id;
    let mut parts: Vec<(Numbers, Vec<Row>)> = Vec::new();
    if candidates.has_sexes() && (needs_sexes || candidates.everyone.is_empty()) {
        for ((id, _), columns) in SEXES.into_iter().zip(&candidates.by_sex) {
            parts.push((
                take_numbers(table, id, quantity, columns)?,
                table.rows.clone(),
            ));
        }
    } else {
        let numbers = take_numbers(table, quantity, quantity, &candidates.everyone)?;
        parts.extend(rows_by_sex(table)?.into_iter().map(|rows| (numbers, rows)));
    }
    let mut all = Vec::new();
    for (numbers, rows) in parts {
        let bands = bands(table, &rows, age)?;
        let mut values = Vec::new();
        for band in &bands {
            values.push(numbers.scaled(
                band.row,
                band.row.number_like_others(numbers.column, "the value")?,
            ));
        }
        all.push(AgeSeries {
            bands,
            column: numbers.column,
            values,
        });
    }
    let spans = |series: &AgeSeries| {
        series
            .bands
            .iter()
            .map(|band| (band.first, band.years))
            .collect::<Vec<_>>()
    };
    if all.iter().any(|series| spans(series) != spans(&all[0])) {
        return Err(Error::new("men and women must have rows for the same ages"));
    }
    Ok(all)
}

fn take_numbers(
    table: &mut Table,
    role: &'static str,
    quantity: &str,
    columns: &[usize],
) -> Result<Numbers> {
    let column = table
        .take_among(role, columns)?
        .ok_or_else(|| Error::new("there are no figures"))?;
    // People come in thousands and risks per thousand. A title's "per 100,000" may also be about another column.
    let is_fraction = |row: &Row| {
        row.number_like_others(column, "")
            .is_ok_and(|value| value <= 1.0)
    };
    let are_fractions = table.rows.iter().all(is_fraction);
    let is_risk = quantity == PROBABILITY.id || quantity == RATE.id;
    let remarked = table.remarks.scale(|phrase| match phrase.scale.per == 1.0 {
        true => !is_risk,
        false => quantity != PEOPLE.id && !are_fractions,
    });
    // The unit of "people" or "probability" holds for the columns of both sexes.
    let is_stated = |role: &&str| {
        table
            .header
            .options
            .units
            .iter()
            .any(|pair| pair.is_for(role))
    };
    let mut unit_roles = vec![role, quantity];
    if quantity == BOTH_SEXES.id {
        unit_roles.extend([PEOPLE.id, PROBABILITY.id]);
    }
    let unit_role = unit_roles.into_iter().find(is_stated).unwrap_or(role);
    let numbers = table.numbers(column, unit_role, remarked)?;
    if quantity == PEOPLE.id && numbers.scale.per != Scale::ONE.per {
        let column = table.header.describe(column);
        return Err(Error::new(format!(
            "{column} holds shares, but a population needs numbers of people"
        )));
    }
    if quantity == PEOPLE.id && numbers.scale == Scale::ONE {
        check_not_thousands(table, column)?;
    }
    Ok(numbers)
}

/// People do not come in thousandths, so "125.000" is likely to have a point between the thousands.
fn check_not_thousands(table: &Table, column: usize) -> Result<()> {
    let reading = |row: &Row| Reading::of(row.cell(column));
    let is_doubtful =
        |row: &&Row| row.cell(column).contains('.') && reading(row).ambiguity().is_some();
    let has_points = table
        .rows
        .iter()
        .any(|row| reading(row).decimal_mark() == Some(Decimal::Point));
    match table.rows.iter().find(is_doubtful) {
        Some(row) if !has_points && table.header.sheet.decimal.is_none() => {
            let message = format!(
                "the number of people \"{}\" is ambiguous: say which decimal mark the file has (--decimal)",
                row.cell(column)
            );
            Err(Error::new(message).at(row.place(column)))
        }
        _ => Ok(()),
    }
}

/// The men's rows and the women's, where a column says which is which. Otherwise all the rows together.
fn rows_by_sex<'a>(table: &mut Table<'a>) -> Result<Vec<Vec<Row<'a>>>> {
    let columns = table.header.matching(SEX);
    let Some(column) = table.header.one_among(SEX.id, &columns)? else {
        return Ok(vec![table.rows.clone()]);
    };
    let sex_of = |row: Row| match letters_and_digits(row.cell(column)).as_str() {
        "m" => Meaning::Male,
        "f" | "w" => Meaning::Female,
        word => meaning_of(word),
    };
    let by_sex = SEXES.map(|(_, sex)| {
        Vec::from_iter(table.rows.iter().copied().filter(|&row| sex_of(row) == sex))
    });
    let is_known = |row: &Row| {
        let is_total = is_among(
            &letters_and_digits(row.cell(column)),
            "t total all both bothsexes persons",
        );
        is_total || matches!(sex_of(*row), Meaning::Male | Meaning::Female)
    };
    if by_sex.iter().any(Vec::is_empty) || !table.rows.iter().all(is_known) {
        return Ok(vec![table.rows.clone()]);
    }
    table.assign(column, SEX.id);
    table.leave_out("men and women together", |row| {
        !matches!(sex_of(row), Meaning::Male | Meaning::Female)
    });
    Ok(by_sex.to_vec())
}
