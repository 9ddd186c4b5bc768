//! An age or a band of ages, as tables write them.

use super::date::month_named;
use super::number::number_in;
use super::spelling::{is_among, is_digits, normalised};
use super::words::words;

/// Words that may stand with an age, and say nothing more.
const FILLERS: &str = "age ages aged ag y yr yrs year years old from to and or of than group \
    jahr jahre jahren jahrige bis und oder von an ans a de ou et ano anos o e anni ar og eller \
    och jaar tot en lat i 歳 才 세 岁";
/// Words and signs for a band that has no end.
const ONWARD: &str = "+ ≥ > ge over older above more plus alter mehr mas mais piu oltre eldre \
    ouder wiecej 以上 歳以上 세이상 이상 岁及以上";
/// The same for a band that stops short of its last number.
const BELOW: &str = "< lt under less below unter moins menos menores meno 未満 歳未満";
/// No band begins later, and one that ends here has no end.
const OLDEST: usize = 120;
/// Actuaries' tables by single ages go on to this.
const LAST_TABULATED: f64 = 130.0;
/// What spreadsheets make dates of.
const TAKEN_FOR_DATES: [[usize; 2]; 3] = [[1, 4], [5, 9], [10, 14]];

/// What one cell says of age.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ages {
    /// The youngest, in years.
    pub first: usize,
    pub extent: Extent,
}

/// How far a band reaches from its first age.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Extent {
    /// A bare number: one year of age, or the first of a band.
    Unstated,
    /// "40-44" spans five.
    Years(usize),
    /// It stands for all older people too.
    Open,
}

impl Ages {
    /// What an error says that a cell must be instead.
    pub const ALLOWED: &str = "a whole number, or a band such as 40-44";

    /// None if the text is no age. It must be one or two numbers, with only known words about them.
    pub fn of(written: &str) -> Option<Self> {
        if let Some(age) = number_in(written).filter(|_| !written.ends_with(['+', '-'])) {
            let is_age = age.fract() == 0.0 && (0.0..=LAST_TABULATED).contains(&age);
            return is_age.then(|| Self::new(age as usize, Extent::Unstated));
        }
        let text = normalised(without_code(written))
            .replace("&lt;", "<")
            .replace("&gt;", ">")
            .replace("<=", "0-");
        let runs = |is_part: fn(char) -> bool| {
            let runs = text.split(move |character| !is_part(character));
            runs.filter(|run| !run.is_empty())
        };
        let numbers = runs(|it| it.is_ascii_digit()).map(|run| run.parse().ok());
        let numbers: Vec<usize> = numbers.collect::<Option<_>>()?;
        let signs = runs(|it| "+≥><".contains(it));
        let words = words(&text);
        let letters = words.iter().map(|word| word.text.as_str());
        let letters = letters.filter(|word| word.starts_with(char::is_alphabetic));
        let words = Vec::from_iter(letters.chain(signs));
        if let Some([first, last]) = band_behind_date(&numbers, &words) {
            return Some(Self::new(first, Extent::Years(last + 1 - first)));
        }
        // "40 (5)" and "Age 3 6" have a remark or footnotes, and are no bands.
        let are_parted = |[before, space, after]: &[u8; 3]| {
            before.is_ascii_digit() && *space == b' ' && after.is_ascii_digit()
        };
        let has_footnotes = text.as_bytes().array_windows().any(are_parted);
        let has_remark = numbers.len() > 1 && (text.contains('(') || has_footnotes);
        if !words.iter().all(|it| Self::knows(it)) || text.contains(['%', '/', '≤']) || has_remark
        {
            return None;
        }
        let has = |list: &str| words.iter().any(|word| is_among(word, list));
        let has_no_end = has(ONWARD) || text.ends_with(['-', '~', '〜']);
        let (first, extent) = match numbers[..] {
            [end] if has(BELOW) => (0, Extent::Years(end)),
            [first] if has_no_end => (first, Extent::Open),
            [first] => (first, Extent::Unstated),
            [first, last] if last >= OLDEST || has_no_end => (first, Extent::Open),
            [first, end] if has(BELOW) => (first, Extent::Years(end.checked_sub(first)?)),
            [first, last] => (first, Extent::Years(last.checked_sub(first)? + 1)),
            _ => return None,
        };
        (first <= OLDEST && extent != Extent::Years(0)).then_some(Self::new(first, extent))
    }

    /// Whether a word may stand with an age.
    pub fn knows(word: &str) -> bool {
        [FILLERS, ONWARD, BELOW].iter().any(|it| is_among(word, it))
    }

    /// From its youngest age and its reach.
    pub const fn new(first: usize, extent: Extent) -> Self {
        Self { first, extent }
    }
}

/// "01-04 years" for "1=01-04 years".
pub fn without_code(label: &str) -> &str {
    match label.split_once('=') {
        Some((code, rest)) if is_digits(code.trim()) => rest,
        _ => label,
    }
}

/// "5-9" for "05-Sep", and for the "2020-05-09" of a workbook.
fn band_behind_date(numbers: &[usize], words: &[&str]) -> Option<[usize; 2]> {
    let mut band = match (numbers, words) {
        (&[number], &[month]) => [number, usize::from(month_named(month)?)],
        (&[2014 | 1914, 10, 1], []) => [10, 14],
        (&[1900..=2100, month, day], []) => [month, day],
        _ => return None,
    };
    band.sort_unstable();
    TAKEN_FOR_DATES.contains(&band).then_some(band)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_and_codes_mean_the_same() {
        for (spellings, first, extent) in [
            (
                "0-4|<5|Y_LT5|Less than 5 years|under 5|0_4|&lt;5|[0-4]|unter 5 Jahre|<=4",
                0,
                Extent::Years(5),
            ),
            (
                "10-14|Y10-14|From 10 to 14 years|AGE10-14|Oct-14|10 bis unter 15|10～14歳|\
                 3=10-14 years",
                10,
                Extent::Years(5),
            ),
            (
                "85+|Y_GE85|85 years or over|AGE85PLUS|>=85|85 ou plus|85-150|85歳以上|\
                 Age85AndOver",
                85,
                Extent::Open,
            ),
            ("7|Y7|7 years|7.0", 7, Extent::Unstated),
        ] {
            for text in spellings.split('|') {
                assert_eq!(Ages::of(text), Some(Ages { first, extent }), "{text}");
            }
        }
        for text in [
            "TOTAL", "UNK", "2019", "44-40", "-3", "4.5", "Y_LT0", "", "Stage 4", "6 months",
            "Age 3 6",
        ] {
            assert_eq!(Ages::of(text), None, "{text}");
        }
    }
}
