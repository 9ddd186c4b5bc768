//! The name of a downloaded file.

/// Well within what any file system takes.
const MOST_BYTES: usize = 120;

/// The words of a title, as many as fit. A number stays whole: "100,000" becomes "100000".
pub fn file_name(title: &str, extension: &str) -> String {
    let mut stem = String::new();
    for word in words(title).split_whitespace() {
        if stem.is_empty() {
            // A title in Chinese or Japanese may be one long word.
            stem += &word[..word.floor_char_boundary(MOST_BYTES)];
        } else if stem.len() + word.len() < MOST_BYTES {
            stem += &format!("-{word}");
        } else {
            break;
        }
    }
    let stem = if stem.is_empty() { "polypath" } else { &stem };
    format!("{stem}.{extension}")
}

/// In lower case, with spaces for the punctuation between words.
fn words(title: &str) -> String {
    let characters: Vec<char> = title.to_lowercase().chars().collect();
    let is_digit = |place: usize| characters.get(place).is_some_and(char::is_ascii_digit);
    let mut words = String::new();
    for (place, &character) in characters.iter().enumerate() {
        let is_in_number = place > 0 && is_digit(place - 1) && is_digit(place + 1);
        match character {
            '\'' | '’' => {}
            ',' if is_in_number => {}
            '.' if is_in_number => words.push('.'),
            _ if character.is_alphanumeric() => words.push(character),
            _ => words.push(' '),
        }
    }
    words
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_never_gives_part_of_a_number() {
        let title = "Cancers and deaths, over the lifetimes of 100,000 people now aged 40";
        assert_eq!(
            file_name(title, "csv"),
            "cancers-and-deaths-over-the-lifetimes-of-100000-people-now-aged-40.csv"
        );
        assert_eq!(file_name("Today's 62.5%", "png"), "todays-62.5.png");
        let long = "a".repeat(MOST_BYTES - 4);
        assert_eq!(file_name(&format!("{long} 100,000"), "csv"), long + ".csv");
    }

    #[test]
    fn any_title_gives_a_name_that_can_be_saved() {
        assert_eq!(file_name("../<>", "svg"), "polypath.svg");
        assert_eq!(file_name(&"癌".repeat(99), "csv"), "癌".repeat(40) + ".csv");
    }
}
