//! How much room a chart's text takes, in CSS pixels.

/// Of all the text in a chart.
pub const FONT_SIZE: f64 = 12.0;
/// From one line of text to the next.
pub const LINE_HEIGHT: f64 = 14.0;
/// More than fit across any chart.
const MOST_CHARACTERS: usize = 300;
/// From here on, Unicode is mostly Chinese, Japanese and Korean, whose characters are square.
const FIRST_SQUARE_CHARACTER: char = '\u{2e80}';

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
}
