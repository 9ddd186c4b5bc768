//! Recognises a sheet that holds both costs and effects.

use super::figures::Figures;
use super::grid::STRATEGY;
use super::outcome::Outcome;
use super::{long, wide};
use crate::error::Result;
use crate::import::file::{Sheet, Source};
use crate::import::options::ReadOptions;
use crate::import::reader::Reader;
use crate::import::table::{Header, Table};

/// A sheet's header, and how the results stand below it.
pub struct Layout<'a> {
    header: Header<'a>,
    shape: Shape,
}

#[derive(Clone, Copy)]
enum Shape {
    /// A row for each strategy, in each draw.
    Long,
    /// A row for each draw, and two columns for each strategy.
    Wide,
}

impl<'a> Layout<'a> {
    /// `None` unless the sheet has both costs and effects.
    ///
    /// The surest sign is looked for first: a title with commas in it can pass for a header by the
    /// weaker ones.
    pub fn of(sheet: &'a Sheet, options: &'a ReadOptions) -> Option<Self> {
        let headers = || Header::candidates(sheet, options).map(Header::with_row_names);
        let above_numbers = || headers().filter(Header::is_above_numbers);
        let found = |shape: Shape, header: Header<'a>| Some(Self { header, shape });

        if let Some(header) = above_numbers().find(has_strategy_and_outcomes) {
            return found(Shape::Long, header);
        }
        if let Some(header) = above_numbers().find_map(as_wide_header) {
            return found(Shape::Wide, header);
        }
        if let Some(header) = above_numbers().find(has_outcomes) {
            return found(Shape::Long, header);
        }
        // With no numbers below it, the header can still say which cell is at fault.
        let header = headers().find(has_strategy_and_outcomes)?;
        found(Shape::Long, header)
    }

    /// `source` is the sheet's file.
    pub fn read(self, reader: &mut Reader<'a>, source: &Source) -> Result<Figures> {
        reader.table(source, Table::new(self.header), |table| match self.shape {
            Shape::Long => long::read(table),
            Shape::Wide => wide::read(table),
        })
    }
}

fn has_outcomes(header: &Header) -> bool {
    Outcome::Cost.is_in(header) && Outcome::Effect.is_in(header)
}

fn has_strategy_and_outcomes(header: &Header) -> bool {
    header.has(STRATEGY) && has_outcomes(header)
}

/// The strategies' names may stand in the headings, or in a row above them.
fn as_wide_header(header: Header) -> Option<Header> {
    if wide::has_strategies(&header) {
        return Some(header);
    }
    header.with_row_above().filter(wide::has_strategies)
}
