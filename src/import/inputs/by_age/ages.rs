//! The ages of a table's rows, each of which must stand once.

use crate::error::{Error, Phrase, Result};
use crate::import::file::sheet::Row;
use crate::import::table::Table;
use crate::import::text::ages::{Ages, Extent};

/// The ages that one row stands for.
pub struct Band<'a> {
    pub row: Row<'a>,
    /// The youngest age, in years.
    pub first: usize,
    /// "40-44" spans five years, and "85+" one.
    pub years: usize,
    /// Whether it stands for all older people too.
    pub is_open: bool,
}

impl<'a> Band<'a> {
    fn of(row: Row<'a>, column: usize) -> Result<Self> {
        let written = row.text(column, "the age")?;
        let Some(Ages { first, extent }) = Ages::of(written) else {
            return Err(Error::not_allowed("the age", written, Ages::ALLOWED).at(row.place(column)));
        };
        Ok(Self {
            row,
            first,
            years: match extent {
                Extent::Years(years) => years,
                Extent::Unstated | Extent::Open => 1,
            },
            is_open: extent == Extent::Open,
        })
    }

    /// Whether another row stands for the same ages.
    pub fn has_same_ages(&self, other: &Self) -> bool {
        self.first == other.first && self.years == other.years
    }
}

/// Some of a table's rows in order of the age in `column`. There is at least one, and every age
/// stands once.
pub fn bands<'a>(table: &Table, rows: &[Row<'a>], column: usize) -> Result<Vec<Band<'a>>> {
    let mut bands = Vec::new();
    for &row in rows {
        bands.push(Band::of(row, column)?);
    }
    if bands.is_empty() {
        return Err(Error::new("there are no ages below the header"));
    }
    bands.sort_by_key(|band| band.first);
    for pair in bands.windows(2) {
        check_follows(table, &pair[0], &pair[1], column)?;
    }
    Ok(bands)
}

/// Refuses a gap or an overlap between two bands.
fn check_follows(table: &Table, band: &Band, next: &Band, column: usize) -> Result<()> {
    let expected = band.first + band.years;
    if next.first == expected {
        return Ok(());
    }
    let mut allowed = Phrase::from(format!("{expected}: every age must stand once"));
    if next.first == band.first
        && let Some(hint) = table.subgroup_hint(band.row, next.row)
    {
        allowed = allowed.then(hint);
    }
    Err(Error::not_allowed("the next age", next.first, allowed).at(next.row.place(column)))
}
