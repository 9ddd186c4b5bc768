//! What a sheet's unmistakable numbers say about those with two meanings, such as "1,080".

use crate::import::text::{Ambiguity, Decimal, Reading};

/// How many unmistakable numbers a column needs before their sizes count.
const FEWEST_TO_COMPARE: usize = 3;
/// A number fits its column if it is within this factor of the smallest or the largest there.
const SIZE_FACTOR: f64 = 5.0;

/// How a sheet writes its numbers.
#[derive(Default)]
pub struct Notation {
    /// Whether any number can only have a decimal point, as "0.45" does.
    pub has_decimal_points: bool,
    /// Whether any number can only have a decimal comma, as "0,45" does.
    pub has_decimal_commas: bool,
    /// By column.
    sizes: Vec<Sizes>,
}

/// The sizes, without their signs, of a column's unmistakable numbers.
#[derive(Clone, Copy)]
struct Sizes {
    count: usize,
    smallest: f64,
    largest: f64,
}

impl Notation {
    /// Takes one cell into account.
    pub fn observe(&mut self, column: usize, cell: &str) {
        let reading = Reading::of(cell);
        match reading.decimal_mark() {
            Some(Decimal::Point) => self.has_decimal_points = true,
            Some(Decimal::Comma) => self.has_decimal_commas = true,
            None => {}
        }
        if !reading.is_ambiguous()
            && let Some(number) = reading.value(Decimal::Point)
        {
            if self.sizes.len() <= column {
                self.sizes.resize(column + 1, Sizes::NONE);
            }
            self.sizes[column].add(number);
        }
    }

    /// Whether the sheet has decimal commas, and only that reading gives a size that fits the
    /// other numbers in the column.
    pub fn only_comma_fits(&self, column: usize, meanings: Ambiguity) -> bool {
        let Some(sizes) = self.sizes.get(column) else {
            return false;
        };
        self.has_decimal_commas
            && sizes.count >= FEWEST_TO_COMPARE
            && sizes.fit(meanings.comma)
            && !sizes.fit(meanings.point)
    }
}

impl Sizes {
    const NONE: Self = Self {
        count: 0,
        smallest: f64::INFINITY,
        largest: f64::NEG_INFINITY,
    };

    fn add(&mut self, number: f64) {
        self.count += 1;
        self.smallest = self.smallest.min(number.abs());
        self.largest = self.largest.max(number.abs());
    }

    fn fit(&self, number: f64) -> bool {
        let plausible = self.smallest / SIZE_FACTOR..=self.largest * SIZE_FACTOR;
        plausible.contains(&number.abs())
    }
}
