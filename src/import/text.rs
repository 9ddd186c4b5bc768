//! From bytes to text.

use encoding_rs::{Encoding, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result};
use crate::limits;

/// The text, and a note if its encoding had to be inferred.
pub fn decode(bytes: &[u8]) -> Result<(String, Option<String>)> {
    limits::check_file(bytes.len())?;
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (infer(bytes), 0));
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
    let text = text.filter(|text| !text.contains('\0')).ok_or_else(|| {
        Error::new(
            "this is not text in UTF-8, UTF-16, Shift-JIS or Windows-1252: save it as UTF-8 CSV or as xlsx",
        )
    })?;
    let note = (mark == 0 && encoding != UTF_8).then(|| format!("The text was read as {}.", encoding.name()));
    // Old Macs end lines with a bare carriage return, and DOS ends files with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    Ok((
        if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.to_string() },
        note,
    ))
}

fn infer(bytes: &[u8]) -> &'static Encoding {
    let head = &bytes[..bytes.len().min(4096)];
    let zeros = |parity: usize| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    if 8 * zeros(0).max(zeros(1)) > head.len() {
        return if zeros(1) > zeros(0) { UTF_16LE } else { UTF_16BE };
    }
    if std::str::from_utf8(bytes).is_ok() {
        return UTF_8;
    }
    // An accented letter and its neighbour often make one valid kanji, but hardly ever kana or two in a row.
    let is_kana_or_wide =
        |c: char| matches!(c, '\u{3000}'..='\u{30ff}' | '\u{ff01}'..='\u{ff5e}' | '\u{ffe5}' | '円' | '歳');
    let is_kanji = |c: char| matches!(c, '\u{4e00}'..='\u{9fff}');
    let is_plausible = |text: &str| {
        text.chars().any(is_kana_or_wide)
            || text.chars().zip(text.chars().skip(1)).any(|(a, b)| is_kanji(a) && is_kanji(b))
    };
    match SHIFT_JIS.decode_without_bom_handling_and_without_replacement(bytes) {
        Some(text) if is_plausible(&text) => SHIFT_JIS,
        _ => WINDOWS_1252,
    }
}

/// Full-width forms, unusual spaces and minus signs as their plain counterparts.
pub fn narrow(text: &str) -> String {
    let plain = |c: char| match c {
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(c as u32 - 0xfee0),
        '\u{ffe5}' => Some('¥'),
        '\u{2212}' | '\u{2013}' => Some('-'),
        '\u{2019}' => Some('\''),
        '\u{200b}'..='\u{200f}' | '\u{feff}' => None,
        _ if c.is_whitespace() => Some(' '),
        _ => Some(c),
    };
    text.chars().filter_map(plain).collect::<String>().trim().to_string()
}
