//! Tables as CSV, xlsx and plain text.

use rust_xlsxwriter::{Format, Workbook, XlsxError};

use super::table::{Cell, Datum, Table};
use crate::error::{Error, Result};

/// A spreadsheet runs text that starts like a formula, unless an apostrophe comes first.
fn as_text(text: &str) -> String {
    if text.trim_start().starts_with(['=', '+', '-', '@', '\'']) || text.starts_with(['\t', '\r']) {
        format!("'{text}")
    } else {
        text.to_string()
    }
}

pub fn csv(records: impl IntoIterator<Item = Vec<Datum>>) -> Result<String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for record in records {
        let field = |datum: &Datum| match datum {
            Datum::Text(text) => as_text(text),
            Datum::Number(number) => number.to_string(),
        };
        writer
            .write_record(record.iter().map(field))
            .map_err(Error::new)?;
    }
    String::from_utf8(writer.into_inner().map_err(Error::new)?).map_err(Error::new)
}

impl Table {
    /// The header and the rows at full precision, with standard errors and intervals in columns of their own.
    pub fn records(&self) -> Vec<Vec<Datum>> {
        let mut records = vec![Vec::new(); self.rows.len() + 1];
        let blank = || Datum::Text(String::new());
        type Part = fn(&Cell) -> Option<Datum>;
        let parts: [(&str, Part); 4] = [
            ("", |cell| Some(cell.datum.clone())),
            (", SE", |cell| {
                cell.standard_error
                    .as_ref()
                    .map(|error| Datum::Number(error.0))
            }),
            (", low", |cell| {
                cell.interval
                    .as_ref()
                    .map(|interval| Datum::Number(interval.0[0]))
            }),
            (", high", |cell| {
                cell.interval
                    .as_ref()
                    .map(|interval| Datum::Number(interval.0[1]))
            }),
        ];
        for (column, heading) in self.columns.iter().enumerate() {
            for (suffix, part) in parts {
                let data: Vec<Option<Datum>> = self
                    .rows
                    .iter()
                    .map(|row| row.get(column).and_then(part))
                    .collect();
                if suffix.is_empty() || data.iter().any(Option::is_some) {
                    let data = [Some(Datum::Text(format!("{heading}{suffix}")))]
                        .into_iter()
                        .chain(data);
                    records
                        .iter_mut()
                        .zip(data)
                        .for_each(|(record, datum)| record.push(datum.unwrap_or_else(blank)));
                }
            }
        }
        records
    }

    pub fn to_csv(&self) -> Result<String> {
        csv(self.records())
    }

    /// Text goes into string cells, which a spreadsheet never evaluates.
    pub fn to_xlsx(&self) -> Result<Vec<u8>> {
        let write = || -> std::result::Result<Vec<u8>, XlsxError> {
            let mut workbook = Workbook::new();
            let sheet = workbook.add_worksheet();
            sheet
                .set_row_format(0, &Format::new().set_bold())?
                .set_freeze_panes(1, 1)?;
            for (row, record) in (0..).zip(self.records()) {
                for (column, datum) in (0..=u16::MAX).zip(record) {
                    match datum {
                        Datum::Text(text) => sheet.write_string(row, column, text)?,
                        Datum::Number(number) => sheet.write_number(row, column, number)?,
                    };
                }
            }
            sheet
                .set_column_range_width(0, self.columns.len().clamp(1, 200) as u16, 18)?
                .set_column_width(0, 36)?;
            workbook.save_to_buffer()
        };
        write().map_err(Error::new)
    }

    /// A Markdown table that also lines up in a terminal. Strategies are in the notation.
    pub fn to_text(&self) -> String {
        let shown = |cell: &Cell| {
            let text = if let Datum::Text(text) = &cell.datum {
                text
            } else {
                &cell.text
            };
            let text = cell
                .details()
                .fold(text.clone(), |text, detail| format!("{text} ({detail})"));
            text.replace(char::is_control, " ").replace('|', "\\|")
        };
        let headings = self
            .columns
            .iter()
            .map(|heading| shown(&Cell::text(heading)))
            .collect();
        let lines: Vec<Vec<String>> = [headings]
            .into_iter()
            .chain(self.rows.iter().map(|row| row.iter().map(shown).collect()))
            .collect();
        let width = |column: usize| {
            lines
                .iter()
                .filter_map(|line| line.get(column))
                .map(|text| text.chars().count())
                .fold(3, usize::max)
                .min(200)
        };
        let layout: Vec<(usize, bool)> = (0..self.columns.len())
            .map(|column| (width(column), self.is_numeric(column)))
            .collect();
        let line = |cells: &[String]| {
            let pad = |(text, &(width, right)): (&String, &(usize, bool))| {
                if right {
                    format!("{text:>width$}")
                } else {
                    format!("{text:<width$}")
                }
            };
            format!(
                "| {} |\n",
                cells
                    .iter()
                    .zip(&layout)
                    .map(pad)
                    .collect::<Vec<_>>()
                    .join(" | ")
            )
        };
        let rule: Vec<String> = layout
            .iter()
            .map(|&(width, right)| "-".repeat(width - 1) + if right { ":" } else { "-" })
            .collect();
        let body: String = lines[1..].iter().map(|cells| line(cells)).collect();
        let notes: String = self
            .notes
            .iter()
            .map(|note| format!("\n{note}\n"))
            .collect();
        format!(
            "{}\n\n{}{}{body}{notes}",
            self.title,
            line(&lines[0]),
            line(&rule)
        )
    }
}

#[cfg(test)]
mod tests {
    use calamine::{Data, Reader, Xlsx};

    use super::*;

    fn hostile() -> Table {
        let row = |name| {
            vec![
                Cell::text(name),
                Cell::fixed(-1.25, 0).with_error(Some(0.5)),
            ]
        };
        Table::new("t", ["Strategy", "Cost"]).with_rows(["=1+1", "+a", "-b", "@c"].map(row))
    }

    #[test]
    fn csv_keeps_text_as_text_and_numbers_whole() {
        let expected = "Strategy,Cost,\"Cost, SE\"\n'=1+1,-1.25,0.5\n'+a,-1.25,0.5\n'-b,-1.25,0.5\n'@c,-1.25,0.5\n";
        assert_eq!(hostile().to_csv().unwrap(), expected);
    }

    #[test]
    fn xlsx_holds_no_formula() {
        let mut workbook = Xlsx::new(std::io::Cursor::new(hostile().to_xlsx().unwrap())).unwrap();
        let cells = workbook.worksheet_range("Sheet1").unwrap();
        assert_eq!(
            [&cells[(1, 0)], &cells[(1, 1)]],
            [&Data::String("=1+1".into()), &Data::Float(-1.25)]
        );
        assert!(workbook.worksheet_formula("Sheet1").unwrap().is_empty());
    }
}
