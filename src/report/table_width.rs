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

impl Table {
    /// The least width at which its columns can be read side by side.
    pub fn least_width(&self) -> f64 {
        let mut total = 0.0;
        for (place, heading) in self.columns.iter().enumerate() {
            let mut widest = CHARACTER * longest_word(heading) as f64;
            let is_numeric = place > 0 && self.is_numeric(place);
            for cell in self.rows.iter().filter_map(|row| row.get(place)) {
                widest = widest.max(cell.least_width(is_numeric));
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

    /// Whether it is a sentence or more, and not a name or a figure.
    pub fn is_prose(&self) -> bool {
        self.text.chars().count() > PROSE
    }

    fn least_width(&self, is_numeric: bool) -> f64 {
        let length = self.text.chars().count();
        let characters = if self.is_prose() {
            PROSE / 2
        } else if is_numeric && !self.text.contains(' ') {
            length
        } else {
            length.min(READABLE).max(longest_word(&self.text))
        };
        let swatch = if self.style.is_some() { SWATCH } else { 0.0 };
        let small_print = self.small_print().map_or(0, |text| text.chars().count());
        (CHARACTER * characters as f64 + swatch).max(SMALL_CHARACTER * small_print as f64)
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
