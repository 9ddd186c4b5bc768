//! Reads the number in a cell, by the decimal mark that its sheet seems to have.

use super::notation::Notation;
use super::sheet::{Row, Sheet};
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::text::{Ambiguity, Decimal, Reading, number_in};

/// Whether the other numbers in a cell's column say anything about its size.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Neighbours {
    Alike,
    Unrelated,
}

/// What a cell comes to.
enum Verdict {
    Number(f64),
    NoNumber,
    /// It has two meanings, and the sheet does not settle which.
    Ambiguous(Ambiguity),
}

impl Row<'_> {
    /// A number in a column of unlike things, such as the values of parameters. A refusal calls it
    /// `what`.
    pub fn number(self, column: usize, what: &str) -> Result<f64> {
        self.read(column, what, Neighbours::Unrelated)
    }

    /// A number in a column of like things, whose sizes can settle how it is meant.
    pub fn number_like_others(self, column: usize, what: &str) -> Result<f64> {
        self.read(column, what, Neighbours::Alike)
    }

    fn read(self, column: usize, what: &str, neighbours: Neighbours) -> Result<f64> {
        let text = self.text(column, what)?;
        let error = match self.verdict(column, neighbours) {
            Verdict::Number(number) if self.may_be_shown_as_percent(column, number) => {
                Error::new(format!(
                    "{what} is {number}, which the workbook may show as a percentage. Save it \
                 as xlsx or CSV, which tell the two apart"
                ))
            }
            Verdict::Number(number) => return Ok(number),
            Verdict::NoNumber => Error::not_allowed(what, text, "a finite number"),
            Verdict::Ambiguous(meanings) => Error::saying(ambiguous(what, text, meanings)),
        };
        Err(error.at(self.place(column)))
    }

    /// Whether a share that is said to be in percent may only be formatted as one.
    fn may_be_shown_as_percent(self, column: usize, number: f64) -> bool {
        let sheet = self.sheet();
        let is_share = |number: f64| number.abs() <= 1.0;
        let says_percent = |row: Row| !row.has_number() && row.cell(column).contains('%');
        let has_only_shares = || {
            sheet
                .rows()
                .filter_map(|row| number_in(row.cell(column)))
                .all(is_share)
        };
        sheet.lacks_formats
            && is_share(number)
            && !self.cell(column).ends_with('%')
            && (self.cells().any(|cell| cell == "%")
                || (sheet.head().any(says_percent) && has_only_shares()))
    }

    fn verdict(self, column: usize, neighbours: Neighbours) -> Verdict {
        let sheet = self.sheet();
        let reading = Reading::of(self.cell(column));
        if sheet.decimal.is_none()
            && let Some(meanings) = reading.ambiguity()
        {
            return sheet.settle(meanings, column, neighbours);
        }
        match reading.value(sheet.decimal.unwrap_or(Decimal::Point)) {
            Some(number) => Verdict::Number(number),
            None => Verdict::NoNumber,
        }
    }
}

fn ambiguous(what: &str, text: &str, Ambiguity { point, comma }: Ambiguity) -> Phrase {
    Phrase::from(format!(
        "{what} \"{text}\" is ambiguous: it is {point} with a decimal point, but {comma} with a \
         decimal comma, which this file seems to use. Write it without a thousands separator, or \
         say which decimal mark the file has"
    ))
    .see(Setting::Decimal, "")
}

impl Sheet {
    /// Chooses between a number's two meanings, by the sheet's other numbers.
    fn settle(&self, meanings: Ambiguity, column: usize, neighbours: Neighbours) -> Verdict {
        let notation = self.notation.get_or_init(|| self.find_notation());
        // Semicolons are a sign of decimal commas, unless a decimal point shows otherwise.
        let has_semicolons = self.delimiter == Some(b';');
        let may_have_commas =
            notation.has_decimal_commas || (has_semicolons && !notation.has_decimal_points);
        if !may_have_commas {
            Verdict::Number(meanings.point)
        } else if neighbours == Neighbours::Alike && notation.only_comma_fits(column, meanings) {
            Verdict::Number(meanings.comma)
        } else {
            Verdict::Ambiguous(meanings)
        }
    }

    fn find_notation(&self) -> Notation {
        let mut notation = Notation::default();
        for row in self.rows() {
            for (column, cell) in row.cells().enumerate() {
                notation.observe(column, cell);
            }
        }
        notation
    }

    /// Says how ambiguous numbers were read, if any have been and it is worth saying.
    pub fn caution_about_numbers(&self) -> Option<Phrase> {
        let notation = self.notation.get()?;
        if notation.has_decimal_commas {
            Some("Numbers such as 1,080 were read to match the others in their column.".into())
        } else if self.has_ambiguous(',') {
            let line = "Numbers were read with a decimal point, so 1,080 is a thousand and eighty.";
            Some(line.into())
        } else if !notation.has_decimal_points && self.has_ambiguous('.') {
            let line = "Numbers were read with a decimal point, so 1.080 is just over one";
            Some(Phrase::from(line).see(Setting::Decimal, "").then("."))
        } else {
            None
        }
    }

    /// Whether any number with this mark in it has two meanings.
    fn has_ambiguous(&self, mark: char) -> bool {
        self.rows()
            .flat_map(Row::cells)
            .any(|cell| cell.contains(mark) && Reading::of(cell).is_ambiguous())
    }
}
