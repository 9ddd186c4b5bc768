//! From bytes to text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8};

use crate::error::{Error, Result, Setting};
use crate::limits;

/// A file's text, with every line ended by `\n`.
pub struct Decoded {
    pub text: String,
    /// The name of its encoding, if that had to be guessed.
    pub inferred_encoding: Option<&'static str>,
}

/// A file's text, in whatever encoding it seems to have.
pub fn decode(bytes: &[u8]) -> Result<String> {
    Ok(decode_as(bytes, None)?.text)
}

/// One encoding is `stated` for all of a user's files, so it gives way in those that are Unicode.
pub fn decode_as(bytes: &[u8], stated: Option<&str>) -> Result<Decoded> {
    limits::check_file(bytes.len())?;
    let stated = stated.map(encoding_named).transpose()?;
    let is_utf_8 = !bytes.contains(&0) && str::from_utf8(bytes).is_ok();
    let known = if is_utf_8 { Some(UTF_8) } else { stated };
    let assumed = known.unwrap_or_else(|| {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(bytes, true);
        // Without a hint, a table whose only sign is "£" or "€" is taken for Polish or Chinese.
        detector.guess(Some(b"uk"), Utf8Detection::Allow)
    });
    let (text, encoding, has_errors) = assumed.decode(bytes);
    if has_errors || text.contains('\0') {
        let problem = format!(
            "this is not text in {}: save it as UTF-8 CSV or as xlsx, or state its encoding",
            encoding.name()
        );
        return Err(Error::asking(problem, Setting::Encoding, ""));
    }
    // DOS ends a file with Control-Z, and old Macs end lines with a bare carriage return.
    let text = text
        .trim_start_matches('\u{feff}')
        .trim_end_matches('\u{1a}');
    Ok(Decoded {
        text: text.replace("\r\n", "\n").replace('\r', "\n"),
        inferred_encoding: (known.is_none() && encoding == assumed).then_some(encoding.name()),
    })
}

fn encoding_named(name: &str) -> Result<&'static Encoding> {
    let allowed = "a name such as windows-1250, shift_jis or utf-16le";
    Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or_else(|| Error::not_allowed("the encoding", name, allowed))
}
