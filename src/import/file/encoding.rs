//! From bytes to text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Phrase, Result, Setting};
use crate::limits;

/// How many bytes the detector sees. More would be slow, and would not change its mind.
const DETECTOR_BYTES: usize = 100_000;
/// How many bytes are searched for the zeros of UTF-16.
const UTF_16_BYTES: usize = 4096;
/// Text with this many good UTF-8 letters for each bad byte is damaged UTF-8.
const LETTERS_PER_STRAY_BYTE: usize = 3;

const BYTE_ORDER_MARK: char = '\u{feff}';
/// DOS ends files with this.
const CONTROL_Z: char = '\u{1a}';

/// A file's text, with every line ended by `\n`.
pub struct Decoded {
    pub text: String,
    /// The name of its encoding, if that had to be inferred and is not UTF-8.
    pub inferred_encoding: Option<&'static str>,
}

/// A file's text, in whatever encoding it seems to have.
pub fn decode(bytes: &[u8]) -> Result<String> {
    Ok(decode_as(bytes, None)?.text)
}

/// A file's text, in the encoding that the user `stated` unless the bytes are plainly Unicode.
pub fn decode_as(bytes: &[u8], stated: Option<&str>) -> Result<Decoded> {
    limits::check_file(bytes.len())?;
    let stated = stated.map(encoding_named).transpose()?;
    if let Some((encoding, mark_length)) = Encoding::for_bom(bytes) {
        return Ok(Decoded {
            text: text_in(encoding, &bytes[mark_length..])?,
            inferred_encoding: None,
        });
    }
    let encoding = match unmarked_unicode(bytes).or(stated) {
        Some(encoding) => encoding,
        None => likeliest_code_page(bytes)?,
    };
    let is_inferred = encoding != UTF_8 && stated != Some(encoding);
    Ok(Decoded {
        text: text_in(encoding, bytes)?,
        inferred_encoding: is_inferred.then_some(encoding.name()),
    })
}

fn encoding_named(name: &str) -> Result<&'static Encoding> {
    let allowed = "a name such as windows-1250, shift_jis or gbk";
    Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or_else(|| Error::not_allowed("the encoding", name, allowed))
}

fn text_in(encoding: &'static Encoding, bytes: &[u8]) -> Result<String> {
    let text = match encoding.decode_without_bom_handling_and_without_replacement(bytes) {
        Some(text) if !text.contains('\0') => text,
        _ => {
            let name = encoding.name();
            return Err(Error::new(format!(
                "this is not text in {name}: save it as UTF-8 CSV or as xlsx"
            )));
        }
    };
    let text = text
        .trim_start_matches(BYTE_ORDER_MARK)
        .trim_end_matches(CONTROL_Z);
    // Old Macs end lines with a bare carriage return.
    if text.contains('\r') {
        return Ok(text.replace("\r\n", "\n").replace('\r', "\n"));
    }
    Ok(text.to_string())
}

/// UTF-8 or UTF-16, which show themselves even without a byte-order mark.
fn unmarked_unicode(bytes: &[u8]) -> Option<&'static Encoding> {
    // UTF-16 writes each ASCII character with a zero byte before or after it.
    let head = &bytes[..bytes.len().min(UTF_16_BYTES)];
    let pairs = head.chunks(2);
    let zeros_before = pairs.clone().filter(|pair| pair[0] == 0).count();
    let zeros_after = pairs.filter(|pair| pair.get(1) == Some(&0)).count();
    let has_many_zeros = zeros_before.max(zeros_after) > head.len() / 8;
    if has_many_zeros && zeros_after > zeros_before {
        Some(UTF_16LE)
    } else if has_many_zeros {
        Some(UTF_16BE)
    } else if std::str::from_utf8(bytes).is_ok() {
        Some(UTF_8)
    } else {
        None
    }
}

/// The likeliest of the older encodings. The detector knows prose, so a table with only a sign or
/// a word or two is settled before it is asked.
fn likeliest_code_page(bytes: &[u8]) -> Result<&'static Encoding> {
    check_not_damaged(bytes)?;
    let mut sample = Vec::new();
    for line in bytes.split_inclusive(|&byte| byte == b'\n' || byte == b'\r') {
        if !line.is_ascii() && sample.len() < DETECTOR_BYTES {
            sample.extend_from_slice(line);
        }
    }
    if has_kana_or_wide_figures(&sample) {
        return Ok(SHIFT_JIS);
    }
    if has_only_western_signs(&sample) {
        return Ok(WINDOWS_1252);
    }
    sample.truncate(DETECTOR_BYTES);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let is_whole_file = false;
    detector.feed(&sample, is_whole_file);
    let guess = detector.guess(None, Utf8Detection::Deny);
    // No spreadsheet saves in the ISO encodings, yet one is the first guess for "naïve". So ask
    // again, with a hint.
    if guess.name().starts_with("ISO-8859") {
        return Ok(detector.guess(Some(b"fr"), Utf8Detection::Deny));
    }
    Ok(guess)
}

/// Refuses UTF-8 with a stray byte in it. Any other encoding would garble all its good letters.
fn check_not_damaged(bytes: &[u8]) -> Result<()> {
    let mut good_letters = 0;
    let mut bad_bytes = 0;
    for chunk in bytes.utf8_chunks() {
        let letters = chunk.valid().chars();
        good_letters += letters.filter(|letter| !letter.is_ascii()).count();
        bad_bytes += chunk.invalid().len();
    }
    if good_letters < LETTERS_PER_STRAY_BYTE * bad_bytes {
        return Ok(());
    }
    let before_stray_byte = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    let line = before_stray_byte.matches('\n').count() + 1;
    let problem = "this is UTF-8 but for a stray byte: retype the line, or state another encoding";
    let problem = Phrase::from(problem).see(Setting::Encoding, "");
    Err(Error::saying(problem).at(format!("line {line}")))
}

/// Such as "なし", "５０歳" or "1080円".
fn has_kana_or_wide_figures(sample: &[u8]) -> bool {
    let is_telling = |character: char| matches!(character, 'ぁ'..='ん' | '０'..='９' | '円' | '歳');
    let text = SHIFT_JIS.decode_without_bom_handling_and_without_replacement(sample);
    text.is_some_and(|text| text.contains(is_telling))
}

/// Such as "£5" or "20 µg", with no sign inside a word, where it would be a letter of another
/// alphabet.
fn has_only_western_signs(sample: &[u8]) -> bool {
    let (text, _had_errors) = WINDOWS_1252.decode_without_bom_handling(sample);
    let text: Vec<char> = text.chars().collect();
    let is_letter = |place: usize| text.get(place).is_some_and(char::is_ascii_alphabetic);
    let is_western = |place: usize| match text[place] {
        '£' | '¥' => !(is_letter(place + 1) && is_letter(place + 2)),
        '±' | '³' => !is_letter(place + 1),
        other => other.is_ascii() || "€µ°×‰–—‘’“”\u{a0}".contains(other),
    };
    (0..text.len()).all(is_western)
}
