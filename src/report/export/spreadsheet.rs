//! A table as CSV or xlsx, with its numbers at full precision.

use rust_xlsxwriter::{Format, Workbook, XlsxError};

use super::caption::Caption;
use crate::error::{Error, Result};
use crate::report::table::{Cell, Datum, Table};

/// In characters. The first column holds the names of the rows.
const FIRST_COLUMN_WIDTH: f64 = 36.0;
const COLUMN_WIDTH: f64 = 18.0;
/// Any columns beyond these keep the spreadsheet's own width.
const MOST_COLUMNS_WIDENED: usize = 200;
/// In a workbook with a caption: the title, the origin and an empty row.
const ROWS_ABOVE_HEADER: u32 = 3;

/// Rows of data as the text of a CSV file.
pub fn csv(records: impl IntoIterator<Item = Vec<Datum>>) -> Result<String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for record in records {
        let fields = record.iter().map(csv_field);
        writer.write_record(fields).map_err(Error::new)?;
    }
    let bytes = writer.into_inner().map_err(Error::new)?;
    String::from_utf8(bytes).map_err(Error::new)
}

/// A spreadsheet runs text that starts like a formula, unless an apostrophe comes first.
fn csv_field(datum: &Datum) -> String {
    match datum {
        Datum::Text(text) if starts_like_formula(text) => format!("'{text}"),
        Datum::Text(text) => text.clone(),
        Datum::Number(number) => number.to_string(),
    }
}

fn starts_like_formula(text: &str) -> bool {
    text.trim_start().starts_with(['=', '+', '-', '@', '\'']) || text.starts_with(['\t', '\r'])
}

/// The parts of a cell, each of which gets a column of its own.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    Value,
    StandardError,
    Low,
    High,
}

impl Part {
    const ALL: [Self; 4] = [Self::Value, Self::StandardError, Self::Low, Self::High];

    fn heading(self, column: &str) -> String {
        match self {
            Self::Value => column.to_string(),
            Self::StandardError => format!("{column}, SE"),
            Self::Low => format!("{column}, low"),
            Self::High => format!("{column}, high"),
        }
    }

    fn of(self, cell: &Cell) -> Option<Datum> {
        let error = cell.standard_error.as_ref().map(|(error, _)| *error);
        let interval = cell.interval.as_ref().map(|(ends, _)| *ends);
        match self {
            Self::Value => Some(cell.datum.clone()),
            Self::StandardError => error.map(Datum::Number),
            Self::Low => interval.map(|[low, _]| Datum::Number(low)),
            Self::High => interval.map(|[_, high]| Datum::Number(high)),
        }
    }
}

impl Table {
    /// The header and the rows, with standard errors and intervals in columns of their own.
    pub fn records(&self) -> Vec<Vec<Datum>> {
        let mut header = Vec::new();
        let mut records = vec![Vec::new(); self.rows.len()];
        for (column, heading) in self.columns.iter().enumerate() {
            for part in Part::ALL {
                let datum_in = |row: &[Cell]| part.of(row.get(column)?);
                let is_unused = self.rows.iter().all(|row| datum_in(row).is_none());
                if is_unused && part != Part::Value {
                    continue;
                }
                header.push(Datum::Text(part.heading(heading)));
                for (record, row) in records.iter_mut().zip(&self.rows) {
                    record.push(datum_in(row).unwrap_or(Datum::BLANK));
                }
            }
        }
        records.insert(0, header);
        records
    }

    /// Its [`Table::records`], without the title or the notes.
    pub fn to_csv(&self) -> Result<String> {
        csv(self.records())
    }

    /// The same, and then its caption as comments. The header stays on the first line, where
    /// programs look for it.
    pub fn to_captioned_csv(&self, caption: &Caption) -> Result<String> {
        let mut text = self.to_csv()? + "\n";
        let above = [&caption.title, &caption.origin];
        for paragraph in above
            .into_iter()
            .chain(&caption.units)
            .chain(&caption.notes)
        {
            // Always in quotes, so that no spreadsheet starts a cell, or a formula, within one.
            let comment = paragraph
                .replace(char::is_control, " ")
                .replace('"', "\"\"");
            text += &format!("\"# {comment}\"\n");
        }
        Ok(text)
    }

    /// Its records as a workbook. Text goes into string cells, which a spreadsheet never evaluates.
    pub fn to_xlsx(&self) -> Result<Vec<u8>> {
        self.write_workbook(None).map_err(Error::new)
    }

    /// The same, with the title and the origin above them, and the units and the notes below.
    pub fn to_captioned_xlsx(&self, caption: &Caption) -> Result<Vec<u8>> {
        self.write_workbook(Some(caption)).map_err(Error::new)
    }

    fn write_workbook(&self, caption: Option<&Caption>) -> std::result::Result<Vec<u8>, XlsxError> {
        let mut workbook = Workbook::new();
        let sheet = workbook.add_worksheet();
        let bold = Format::new().set_bold();
        let mut header_row = 0;
        if let Some(caption) = caption {
            header_row = ROWS_ABOVE_HEADER;
            sheet.write_string_with_format(0, 0, &caption.title, &bold)?;
            sheet.write_string(1, 0, &caption.origin)?;
            // One empty row sets the notes apart.
            let first_note = header_row + self.rows.len() as u32 + 2;
            sheet.write_column(first_note, 0, caption.units.iter().chain(&caption.notes))?;
        }
        sheet.set_row_format(header_row, &bold)?;
        sheet.set_freeze_panes(header_row + 1, 1)?;
        for (row, record) in (header_row..).zip(self.records()) {
            for (column, datum) in record.into_iter().enumerate() {
                match datum {
                    Datum::Text(text) => sheet.write_string(row, column as u16, text)?,
                    Datum::Number(value) => sheet.write_number(row, column as u16, value)?,
                };
            }
        }
        let last_widened = self.columns.len().clamp(1, MOST_COLUMNS_WIDENED);
        sheet.set_column_range_width(0, last_widened as u16, COLUMN_WIDTH)?;
        sheet.set_column_width(0, FIRST_COLUMN_WIDTH)?;
        workbook.save_to_buffer()
    }
}

#[cfg(test)]
mod tests {
    use std::io::Cursor;

    use calamine::{Data, Reader, Xlsx};

    use super::*;

    /// A table whose strategies have names that a spreadsheet would take for formulas.
    fn hostile() -> Table {
        let mut table = Table::new("t", ["Strategy", "Cost"]);
        for name in ["=1+1", "+a", "-b", "@c"] {
            let cost = Cell::fixed(-1.25, 0).with_error(Some(0.5));
            table.rows.push(vec![Cell::text(name), cost]);
        }
        table
    }

    #[test]
    fn csv_keeps_text_as_text_and_numbers_whole() {
        let expected = "Strategy,Cost,\"Cost, SE\"\n\
                        '=1+1,-1.25,0.5\n\
                        '+a,-1.25,0.5\n\
                        '-b,-1.25,0.5\n\
                        '@c,-1.25,0.5\n";
        assert_eq!(hostile().to_csv().unwrap(), expected);
    }

    #[test]
    fn xlsx_holds_no_formula() {
        let bytes = hostile().to_xlsx().unwrap();
        let mut workbook = Xlsx::new(Cursor::new(bytes)).unwrap();
        let cells = workbook.worksheet_range("Sheet1").unwrap();
        assert_eq!(cells[(1, 0)], Data::String("=1+1".into()));
        assert_eq!(cells[(1, 1)], Data::Float(-1.25));
        assert!(workbook.worksheet_formula("Sheet1").unwrap().is_empty());
    }
}
