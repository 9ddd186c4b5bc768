//! Text whose cells are parted by commas, semicolons, tabs, bars or spaces.

use super::encoding::decode_as;
use super::sheet::{HEAD, Sheet};
use crate::error::{Error, Result};

/// The one sheet of a text file.
pub fn read(bytes: &[u8], encoding: Option<&str>) -> Result<Sheet> {
    let (text, note) = decode_as(bytes, encoding)?;
    // Excel lets a first line such as "sep=;" name the delimiter.
    let stated = text
        .strip_prefix("sep=")
        .and_then(|rest| rest.bytes().next())
        .filter(u8::is_ascii);
    let delimiter = stated.unwrap_or_else(|| likeliest_delimiter(&text));
    let text = with_plain_quotes(&text, delimiter)?;
    let mut sheet = Sheet::default();
    sheet.notes.extend(note);
    sheet.delimiter = Some(delimiter);
    let mut reader = reader(&text, delimiter);
    let mut record = csv::StringRecord::new();
    while reader.read_record(&mut record).map_err(Error::new)? {
        // The reader's position is that of any empty lines before the row.
        let (line, byte) = record
            .position()
            .map_or((0, 0), |at| (at.line() as usize, at.byte() as usize));
        let line = line
            + text.as_bytes()[byte..]
                .iter()
                .take_while(|&&byte| byte == b'\n')
                .count();
        if stated.is_none() || line > 1 {
            sheet.push_row(line, cells(&record, delimiter))?;
        }
    }
    Ok(sheet)
}

fn reader(text: &str, delimiter: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes())
}

/// Any run of spaces is one gap, since spaces also line columns up.
fn cells(record: &csv::StringRecord, delimiter: u8) -> impl Iterator<Item = &str> {
    record
        .iter()
        .filter(move |cell| delimiter != b' ' || !cell.is_empty())
}

/// How many of the first rows have the same number of cells, and more than one.
fn regularity(text: &str, delimiter: u8) -> usize {
    let mut widths = Vec::new();
    for record in reader(text, delimiter).records().take(HEAD).flatten() {
        widths.push(cells(&record, delimiter).count());
    }
    widths.retain(|&width| width > 1);
    let rows_like = |width: &usize| widths.iter().filter(|other| *other == width).count();
    widths.iter().map(rows_like).max().unwrap_or(0)
}

/// A comma loses a tie, since it also stands in numbers. Spaces are the last resort, since they stand in names.
fn likeliest_delimiter(text: &str) -> u8 {
    let usual = [b'|', b',', b';', b'\t']
        .into_iter()
        .max_by_key(|&each| regularity(text, each));
    let usual = usual.unwrap_or(b',');
    match (regularity(text, usual), regularity(text, b' ')) {
        (0 | 1, 2..) => b' ',
        (0, _) => b',',
        _ => usual,
    }
}

/// Drops the spaces before a quoted cell, as in `A, "1,080"`, which would keep its quotes from counting. Refuses a
/// quote that is left open, which would swallow the cells after it.
fn with_plain_quotes(text: &str, delimiter: u8) -> Result<String> {
    let ends_cell = |c: char| c == char::from(delimiter) || c == '\n';
    let is_padding = |c: char| c == ' ' && delimiter != b' ';
    let mut plain = String::with_capacity(text.len());
    let mut rest = text;
    while let Some((before, after)) = rest.split_once('"') {
        let unpadded = before.trim_end_matches(is_padding);
        let opens_cell = unpadded.ends_with(ends_cell) || (plain.is_empty() && unpadded.is_empty());
        plain.push_str(if opens_cell { unpadded } else { before });
        plain.push('"');
        rest = after;
        if !opens_cell {
            continue;
        }
        let length = quoted_length(after).filter(|&length| {
            // A quote on a later line that does not end its cell was meant to open another.
            let following = after[length..].trim_start_matches(is_padding);
            following.is_empty()
                || following.starts_with(ends_cell)
                || !after[..length].contains('\n')
        });
        let Some(length) = length else {
            let line = plain.matches('\n').count() + 1;
            let message =
                "a quote is opened but not closed: add the closing \", or remove the opening one";
            return Err(Error::new(message).at(format!("row {line}")));
        };
        plain.push_str(&after[..length]);
        rest = &after[length..];
    }
    plain.push_str(rest);
    Ok(plain)
}

/// The length up to and including the closing quote. A doubled quote stands for itself.
fn quoted_length(text: &str) -> Option<usize> {
    let mut length = 0;
    loop {
        length += text[length..].find('"')? + 1;
        if !text[length..].starts_with('"') {
            return Some(length);
        }
        length += 1;
    }
}
