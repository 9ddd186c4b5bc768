//! Brings text into one spelling, so that it can be compared.

/// How far the full-width forms of East Asian text are from their ASCII counterparts.
const FULL_WIDTH_OFFSET: u32 = 0xfee0;

/// The text trimmed, with full-width forms, unusual spaces and minus signs made plain.
pub fn normalised(text: &str) -> String {
    let plain: String = text.chars().filter_map(plain_character).collect();
    plain.trim().to_string()
}

/// `None` for a character that cannot be seen.
fn plain_character(character: char) -> Option<char> {
    match character {
        // Full-width "!" to "~", and the full-width yen sign.
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(character as u32 - FULL_WIDTH_OFFSET),
        '\u{ffe5}' => Some('¥'),
        // The minus sign and the en dash.
        '\u{2212}' | '\u{2013}' => Some('-'),
        // The curly apostrophe.
        '\u{2019}' => Some('\''),
        // Spaces of no width, marks of direction, and the byte-order mark.
        '\u{200b}'..='\u{200f}' | '\u{feff}' => None,
        _ if character.is_whitespace() => Some(' '),
        _ => Some(character),
    }
}

/// Only the letters and digits, in lower case and without accents, so that "Stool test" and R's
/// "Stool.test" are the same.
pub fn letters_and_digits(text: &str) -> String {
    lower_case_without_accents(&normalised(text))
        .filter(|character| character.is_alphanumeric())
        .collect()
}

/// "Coût" as "cout".
pub fn lower_case_without_accents(text: &str) -> impl Iterator<Item = char> {
    text.chars()
        .flat_map(char::to_lowercase)
        .filter(|&character| !is_accent(character))
        .map(without_accent)
}

/// Whether it is an accent that is stored apart from its letter.
pub fn is_accent(character: char) -> bool {
    matches!(character, '\u{300}'..='\u{36f}')
}

fn without_accent(letter: char) -> char {
    match letter {
        'à'..='å' => 'a',
        'ç' => 'c',
        'è'..='ë' => 'e',
        'ì'..='ï' => 'i',
        'ñ' => 'n',
        'ò'..='ö' | 'ø' => 'o',
        'ù'..='ü' => 'u',
        _ => letter,
    }
}

/// Whether a word is in a list that is parted by spaces.
pub fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

/// Whether a text has nothing but the digits 0 to 9. An empty one counts.
pub fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// "FIT" for "(FIT)". `None` unless the text both begins and ends with a round bracket.
pub fn inside_brackets(text: &str) -> Option<&str> {
    text.strip_prefix('(')?.strip_suffix(')')
}

/// Whether a cell is empty, or says that its value is not known, as "NA" and "--" do.
pub fn is_missing(cell: &str) -> bool {
    const WORDS: &str = "na nan null none missing unknown notavailable notapplicable notreported";
    let word = || letters_and_digits(cell);
    !cell.starts_with(|first: char| first.is_ascii_digit())
        && (word().is_empty() || is_among(&word(), WORDS))
}
