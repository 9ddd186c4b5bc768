//! How much room a chart's text takes, in CSS pixels.

/// Of all the text in a chart.
pub const FONT_SIZE: f64 = 12.0;
/// From one line of text to the next.
pub const LINE_HEIGHT: f64 = 14.0;
/// More than fit across any chart.
const MOST_CHARACTERS: usize = 300;
/// From here on, Unicode is mostly Chinese, Japanese and Korean, whose characters are square.
const FIRST_SQUARE_CHARACTER: char = '\u{2e80}';
/// How much wider bold text is.
const BOLD_WIDTH: f64 = 1.1;
/// Of one paragraph. A browser cannot draw a picture of any height, whatever a user has typed.
const MOST_LINES: usize = 16;

/// The size and the weight of some text.
#[derive(Clone, Copy)]
pub struct Font {
    pub size: f64,
    pub is_bold: bool,
}

impl Font {
    pub const PLAIN: Self = Self {
        size: FONT_SIZE,
        is_bold: false,
    };
    pub const TITLE: Self = Self {
        size: 16.0,
        is_bold: true,
    };
}

/// No back end measures text the same way, so all are laid out by this estimate.
pub fn text_width(text: &str) -> f64 {
    text.chars().map(character_width).sum::<f64>() * FONT_SIZE
}

/// As a share of the font's size.
fn character_width(character: char) -> f64 {
    match character {
        ' ' | ',' | '.' | ';' | ':' | 'i' | 'l' | 'j' | 't' | 'f' | 'r' | 'I' => 0.33,
        'A'..='Z' | 'm' | 'w' | '%' => 0.75,
        FIRST_SQUARE_CHARACTER.. => 1.0,
        _ => 0.55,
    }
}

/// As much of the text as fits in `room`, with an ellipsis if that is not all.
pub fn shortened(text: &str, room: f64) -> String {
    let mut text: String = text.chars().take(MOST_CHARACTERS).collect();
    if text_width(&text) > room {
        let room_before_ellipsis = room - FONT_SIZE;
        while !text.is_empty() && text_width(&text) > room_before_ellipsis {
            text.pop();
        }
        text.push('…');
    }
    text
}

/// The text on one line if it fits in `room`, and otherwise on two. The second is shortened if it
/// must be.
pub fn on_two_lines(text: &str, room: f64) -> Vec<String> {
    if text_width(text) <= room {
        return vec![text.to_string()];
    }
    let fitting = shortened(text, room);
    // What is in brackets, such as a range, stays together.
    let Some(gap) = fitting.rfind(" (").or(fitting.rfind(' ')) else {
        return vec![fitting];
    };
    vec![text[..gap].to_string(), shortened(&text[gap + 1..], room)]
}

/// A paragraph as lines that fit in `room`. A word that is longer than a line is broken, as text in
/// Chinese or Japanese must be.
pub fn wrapped(text: &str, font: Font, room: f64) -> Vec<String> {
    let weight = if font.is_bold { BOLD_WIDTH } else { 1.0 };
    let room = room / (weight * font.size / FONT_SIZE);
    let mut lines = Vec::new();
    let mut rest = text.trim();
    while !rest.is_empty() {
        if lines.len() + 1 == MOST_LINES {
            lines.push(shortened(rest, room));
            break;
        }
        let (line, after) = rest.split_at(end_of_line(rest, room));
        lines.push(line.to_string());
        rest = after.trim_start();
    }
    lines
}

/// In bytes: after the last whole word that fits, or else after the last character that does.
fn end_of_line(text: &str, room: f64) -> usize {
    let mut width = 0.0;
    let mut last_gap = None;
    for (place, character) in text.char_indices() {
        if character.is_whitespace() {
            last_gap = Some(place);
        }
        width += character_width(character) * FONT_SIZE;
        if width > room {
            return last_gap.unwrap_or(place);
        }
    }
    text.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_name_keeps_its_range_on_a_second_line() {
        let name = "Colonoscopy with polypectomy (¥20,000 to ¥40,000)";
        assert_eq!(on_two_lines(name, 400.0), [name]);
        assert_eq!(
            on_two_lines(name, 250.0),
            ["Colonoscopy with polypectomy", "(¥20,000 to ¥40,000)"]
        );
        assert_eq!(on_two_lines("大腸がん検診の受診率", 50.0), ["大腸が…"]);
    }

    #[test]
    fn a_paragraph_is_broken_between_words_if_it_has_any() {
        let lines = |text: &str| wrapped(text, Font::PLAIN, 50.0);
        assert_eq!(lines("one two three"), ["one two", "three"]);
        assert_eq!(
            lines("大腸がん検診の受診率"),
            ["大腸がん", "検診の受", "診率"]
        );
        assert_eq!(lines(&"word ".repeat(10_000)).len(), MOST_LINES);
    }
}
