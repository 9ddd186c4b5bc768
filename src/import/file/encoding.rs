//! From bytes to text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result};
use crate::limits;

/// How many bytes the detector sees. More would be slow, and would not change its mind.
const SAMPLE: usize = 100_000;

/// The text, and a note if its encoding had to be inferred.
pub fn decode(bytes: &[u8]) -> Result<(String, Option<String>)> {
    decode_as(bytes, None)
}

/// As [`decode`], in the encoding that the user names, unless the bytes are plainly Unicode.
pub fn decode_as(bytes: &[u8], stated: Option<&str>) -> Result<(String, Option<String>)> {
    limits::check_file(bytes.len())?;
    let stated = stated.map(encoding_named).transpose()?;
    let mut note = None;
    let (encoding, mark_length) = match Encoding::for_bom(bytes) {
        Some(marked) => marked,
        None => {
            let encoding = match unicode(bytes).or(stated) {
                Some(encoding) => encoding,
                None => code_page(bytes)?,
            };
            if encoding != UTF_8 && stated != Some(encoding) {
                note = Some(format!(
                    "The text was read as {}. If names look wrong, state the encoding (--encoding).",
                    encoding.name()
                ));
            }
            (encoding, 0)
        }
    };
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark_length..]);
    let Some(text) = text.filter(|text| !text.contains('\0')) else {
        let name = encoding.name();
        return Err(Error::new(format!(
            "this is not text in {name}: save it as UTF-8 CSV or as xlsx"
        )));
    };
    // Old Macs end lines with a bare carriage return, and DOS ends files with Ctrl-Z.
    let text = text
        .trim_start_matches('\u{feff}')
        .trim_end_matches('\u{1a}');
    if text.contains('\r') {
        return Ok((text.replace("\r\n", "\n").replace('\r', "\n"), note));
    }
    Ok((text.to_string(), note))
}

fn encoding_named(name: &str) -> Result<&'static Encoding> {
    Encoding::for_label_no_replacement(name.as_bytes()).ok_or_else(|| {
        Error::not_allowed(
            "the encoding",
            name,
            "a name such as windows-1250, shift_jis or gbk",
        )
    })
}

/// UTF-8 or UTF-16, which show themselves even without a byte-order mark.
fn unicode(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(4096)];
    let zeros = |parity: usize| {
        head.iter()
            .skip(parity)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    if 8 * zeros(0).max(zeros(1)) > head.len() {
        return Some(if zeros(1) > zeros(0) {
            UTF_16LE
        } else {
            UTF_16BE
        });
    }
    std::str::from_utf8(bytes).is_ok().then_some(UTF_8)
}

/// The likeliest of the older encodings. The detector knows prose, so a table with only a sign or a word or two is
/// settled before it is asked.
fn code_page(bytes: &[u8]) -> Result<&'static Encoding> {
    check_not_damaged(bytes)?;
    let mut sample = Vec::new();
    for line in bytes.split_inclusive(|&byte| byte == b'\n' || byte == b'\r') {
        if !line.is_ascii() && sample.len() < SAMPLE {
            sample.extend_from_slice(line);
        }
    }
    if has_kana_or_wide_figures(&sample) {
        return Ok(SHIFT_JIS);
    }
    if has_only_western_signs(&sample) {
        return Ok(WINDOWS_1252);
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample[..sample.len().min(SAMPLE)], false);
    let guess = detector.guess(None, Utf8Detection::Deny);
    // No spreadsheet saves in the ISO encodings, yet one is the first guess for "naïve". So ask again, with a hint.
    if guess.name().starts_with("ISO-8859") {
        return Ok(detector.guess(Some(b"fr"), Utf8Detection::Deny));
    }
    Ok(guess)
}

/// Refuses UTF-8 with a stray byte in it. Any other encoding would garble all its good letters.
fn check_not_damaged(bytes: &[u8]) -> Result<()> {
    let (mut good, mut bad) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        good += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        bad += chunk.invalid().len();
    }
    if good < 3 * bad {
        return Ok(());
    }
    let line = bytes
        .utf8_chunks()
        .next()
        .map_or(0, |chunk| chunk.valid().matches('\n').count())
        + 1;
    let message = "this is UTF-8 but for a stray byte: retype the line, or state another encoding (--encoding)";
    Err(Error::new(message).at(format!("line {line}")))
}

/// Such as "なし", "５０歳" or "1080円".
fn has_kana_or_wide_figures(sample: &[u8]) -> bool {
    let is_telling = |c: char| matches!(c, 'ぁ'..='ん' | '０'..='９' | '円' | '歳');
    let text = SHIFT_JIS.decode_without_bom_handling_and_without_replacement(sample);
    text.is_some_and(|text| text.contains(is_telling))
}

/// Such as "£5" or "20 µg", with no sign inside a word, where it would be a letter of another alphabet.
fn has_only_western_signs(sample: &[u8]) -> bool {
    let text: Vec<char> = WINDOWS_1252
        .decode_without_bom_handling(sample)
        .0
        .chars()
        .collect();
    let is_letter = |place: usize| text.get(place).is_some_and(char::is_ascii_alphabetic);
    let is_western = |(place, &c): (usize, &char)| match c {
        '£' | '¥' => !(is_letter(place + 1) && is_letter(place + 2)),
        '±' | '³' => !is_letter(place + 1),
        _ => c.is_ascii() || "€µ°×‰–—‘’“”\u{a0}".contains(c),
    };
    text.iter().enumerate().all(is_western)
}
