//! How much room a table needs on the page. The sizes are those of www/style.css, in CSS pixels.

use super::table::{Cell, Table};

/// Of a digit, which is a little more than that of a mean letter.
const CHARACTER: f64 = 7.4;
const SMALL_CHARACTER: f64 = 5.8;
/// On both sides of a cell together.
const PADDING: f64 = 12.0;
const SWATCH: f64 = 19.0;
/// In characters. Text wraps, but is hard to read in a column narrower than this.
const READABLE: usize = 12;
/// Text of more characters than this is prose, and needs a column half as wide.
const PROSE: usize = 44;
/// Small print of more characters than this may wrap.
const LONG_SMALL_PRINT: usize = 18;

impl Table {
    /// Whether a column holds sentences, and not names or figures.
    pub fn is_prose(&self, column: usize) -> bool {
        let mut cells = self.rows.iter().filter_map(|row| row.get(column));
        cells.any(|cell| cell.text.chars().count() > PROSE)
    }

    /// The least width at which its columns can be read side by side.
    pub fn least_width(&self) -> f64 {
        let mut total = 0.0;
        for (place, heading) in self.columns.iter().enumerate() {
            let mut widest = CHARACTER * longest_word(heading) as f64;
            if self.is_prose(place) {
                widest = widest.max(CHARACTER * (PROSE / 2) as f64);
            } else {
                let cells = self.rows.iter().filter_map(|row| row.get(place));
                widest = cells.map(Cell::least_width).fold(widest, f64::max);
            }
            total += widest + PADDING;
        }
        total
    }
}

impl Cell {
    /// Its interval, or else its standard error. Both together would crowd it.
    pub fn small_print(&self) -> Option<&str> {
        let interval = self.interval.as_ref().map(|(_, text)| text.as_str());
        interval.or(self.standard_error.as_ref().map(|(_, text)| text.as_str()))
    }

    /// Whether its small print is short enough to be kept on one line.
    pub fn has_brief_small_print(&self) -> bool {
        self.small_print()
            .is_some_and(|text| text.chars().count() <= LONG_SMALL_PRINT)
    }

    fn least_width(&self) -> f64 {
        let length = self.text.chars().count();
        let characters = length.min(READABLE).max(longest_word(&self.text));
        let swatch = if self.style.is_some() { SWATCH } else { 0.0 };
        let small_print = self.small_print().unwrap_or_default();
        let small_characters = if self.has_brief_small_print() {
            small_print.chars().count()
        } else {
            longest_word(small_print)
        };
        (CHARACTER * characters as f64 + swatch).max(SMALL_CHARACTER * small_characters as f64)
    }
}

fn longest_word(text: &str) -> usize {
    let lengths = text.split(' ').map(|word| word.chars().count());
    lengths.max().unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_may_wrap_and_figures_may_not() {
        let width = |cell: Cell| {
            let mut table = Table::new("", ["A", "B"]);
            table.rows.push(vec![Cell::text("a"), cell]);
            ((table.least_width() - 2.0 * PADDING) / CHARACTER - 1.0).round()
        };
        assert_eq!(width(Cell::text("FIT every year, ages 40 to 75")), 12.0);
        assert_eq!(width(Cell::fixed(1e12, 0)), 17.0);
        assert_eq!(width(Cell::text("A source. ".repeat(9))), 22.0);
    }
}
