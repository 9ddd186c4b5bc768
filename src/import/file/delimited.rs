//! Text whose cells are parted by commas, semicolons, tabs, bars or spaces.

use super::encoding::decode_as;
use super::sheet::{HEAD_ROWS, Sheet};
use crate::error::{Error, Result};

/// The one sheet of a text file. `encoding` is as the user stated it.
pub fn read(bytes: &[u8], encoding: Option<&str>) -> Result<Sheet> {
    let mut decoded = decode_as(bytes, encoding)?;
    if let Some(plain) = without_eurostat_marks(&decoded.text) {
        decoded.text = plain;
    }
    let stated = stated_delimiter(&decoded.text);
    let delimiter = stated.unwrap_or_else(|| likeliest_delimiter(&decoded.text));
    let text = with_plain_quotes(&decoded.text, delimiter)?;

    let mut sheet = Sheet::default();
    sheet.inferred_encoding = decoded.inferred_encoding;
    sheet.delimiter = Some(delimiter);
    let mut reader = reader(&text, delimiter);
    let mut record = csv::StringRecord::new();
    while reader.read_record(&mut record).map_err(Error::new)? {
        let line = line_of(&record, &text);
        let names_delimiter = stated.is_some() && line <= 1;
        if !names_delimiter {
            sheet.push_row(line, cells(&record, delimiter))?;
        }
    }
    Ok(sheet)
}

/// Eurostat's TSV has all its labels in the first cell, as in `sex,age,geo\TIME_PERIOD`, and a flag
/// after some numbers. None for any other text.
fn without_eurostat_marks(text: &str) -> Option<String> {
    let (corner, _) = text.lines().next()?.split_once('\t')?;
    let (labels, across) = corner.split_once('\\')?;
    if !labels.contains(',') || !across.to_lowercase().starts_with("time") {
        return None;
    }
    let plain_line = |line: &str| {
        let cells = line.split(['\t', ',']);
        let bare = cells.filter_map(|cell| cell.trim_start().split([' ', '\\']).next());
        Vec::from_iter(bare).join("\t") + "\n"
    };
    Some(text.lines().map(plain_line).collect())
}

fn reader(text: &str, delimiter: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes())
}

/// The line of `text` on which a record begins, counted from 1.
fn line_of(record: &csv::StringRecord, text: &str) -> usize {
    let Some(position) = record.position() else {
        return 0;
    };
    // The reader's position is that of any empty lines before the row.
    let onward = &text.as_bytes()[position.byte() as usize..];
    let empty_lines = onward.iter().take_while(|&&byte| byte == b'\n').count();
    position.line() as usize + empty_lines
}

/// Any run of spaces is one gap, since spaces also line columns up.
fn cells(record: &csv::StringRecord, delimiter: u8) -> impl Iterator<Item = &str> {
    record
        .iter()
        .filter(move |cell| delimiter != b' ' || !cell.is_empty())
}

/// Excel lets a first line such as "sep=;" name the delimiter.
fn stated_delimiter(text: &str) -> Option<u8> {
    let delimiter = text.strip_prefix("sep=")?.bytes().next()?;
    delimiter.is_ascii().then_some(delimiter)
}

/// The one that parts the first rows most evenly.
fn likeliest_delimiter(text: &str) -> u8 {
    // The later one wins a tie. A comma stands early, since it also stands in numbers.
    let best = [b'|', b',', b';', b'\t']
        .into_iter()
        .max_by_key(|&delimiter| regular_rows(text, delimiter))
        .unwrap_or(b',');
    let rows = regular_rows(text, best);
    // Spaces are the last resort, since they stand in names.
    if rows < 2 && regular_rows(text, b' ') >= 2 {
        b' '
    } else if rows == 0 {
        b','
    } else {
        best
    }
}

/// How many of the first rows have the same number of cells, and more than one.
fn regular_rows(text: &str, delimiter: u8) -> usize {
    let mut widths = Vec::new();
    for record in reader(text, delimiter).records().take(HEAD_ROWS).flatten() {
        widths.push(cells(&record, delimiter).count());
    }
    widths.retain(|&width| width > 1);
    let rows_as_wide = |width: &usize| widths.iter().filter(|other| *other == width).count();
    widths.iter().map(rows_as_wide).max().unwrap_or(0)
}

/// Drops the spaces before a quoted cell, as in `A, "1,080"`, which would keep its quotes from
/// counting. Refuses a quote that is left open, which would swallow the cells after it.
fn with_plain_quotes(text: &str, delimiter: u8) -> Result<String> {
    let mut plain = String::with_capacity(text.len());
    let mut rest = text;
    while let Some((before, after)) = rest.split_once('"') {
        let unpadded = before.trim_end_matches(|character| is_padding(character, delimiter));
        let opens_cell = match unpadded.chars().next_back() {
            Some(previous) => ends_cell(previous, delimiter),
            None => plain.is_empty(),
        };
        if !opens_cell {
            plain.push_str(before);
            plain.push('"');
            rest = after;
            continue;
        }
        plain.push_str(unpadded);
        plain.push('"');
        let Some(length) = quoted_cell_length(after, delimiter) else {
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

fn ends_cell(character: char, delimiter: u8) -> bool {
    character == char::from(delimiter) || character == '\n'
}

fn is_padding(character: char, delimiter: u8) -> bool {
    character == ' ' && delimiter != b' '
}

/// The bytes from just after an opening quote to the end of the closing one, if there is one.
fn quoted_cell_length(text: &str, delimiter: u8) -> Option<usize> {
    let mut length = text.find('"')? + 1;
    // A doubled quote stands for itself.
    while let Some(after_double) = text[length..].strip_prefix('"') {
        length += 1 + after_double.find('"')? + 1;
    }
    let (cell, following) = text.split_at(length);
    let next = following.chars().find(|&next| !is_padding(next, delimiter));
    let is_end_of_cell = next.is_none_or(|next| ends_cell(next, delimiter));
    // A quote on a later line that does not end its cell was meant to open another.
    (is_end_of_cell || !cell.contains('\n')).then_some(length)
}
