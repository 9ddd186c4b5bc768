//! Which of a registry's groups stands for each of a study's stages.

/// The stages of the AJCC and the UICC, each with Dukes's name for it.
const NUMBERED: [&str; 4] = ["i 1 a", "ii 2 b", "iii 3 c", "iv 4 d"];
/// The summary stages.
const SUMMARY: [&str; 3] = [
    "local localised localized",
    "regional",
    "distant metastatic",
];
/// The summary stage in which most of each numbered one falls.
const SUMMARY_OF_NUMBERED: [usize; 4] = [0, 0, 1, 2];
/// These say nothing of which stage is meant.
const FILLERS: [&str; 8] = ["stage", "nos", "dukes", "duke", "s", "ajcc", "uicc", "tnm"];

/// The place among `groups` of the one that is this stage by any name, or else that takes it in.
pub fn group_for(stage: &str, groups: &[&str]) -> Option<usize> {
    let stage = bare(stage);
    let find = |names: &str| {
        groups
            .iter()
            .position(|group| is_among(&bare(group), names))
    };
    let place_in = |list: &[&str]| list.iter().position(|names| is_among(&stage, names));
    let numbered = place_in(&NUMBERED);
    let summary = place_in(&SUMMARY).or(numbered.map(|place| SUMMARY_OF_NUMBERED[place]));
    find(&stage)
        .or_else(|| find(NUMBERED[numbered?]))
        .or_else(|| find(SUMMARY[summary?]))
}

/// The number, from 0, of the stage that a name such as "Stage IIIB", "2a" or "Dukes C1" is in.
pub fn number_of(name: &str) -> Option<usize> {
    let name = bare(name);
    let name = name.as_str();
    let stage = |name: &str| NUMBERED.iter().position(|names| is_among(name, names));
    let without_digit = name
        .strip_suffix(['1', '2'])
        .filter(|it| !it.ends_with(char::is_numeric));
    let without_letter = without_digit.unwrap_or(name).strip_suffix(['a', 'b', 'c']);
    let without_letter = without_letter.filter(|it| !it.ends_with(['a', 'b', 'c', 'd']));
    stage(name).or_else(|| {
        without_letter
            .into_iter()
            .chain(without_digit)
            .find_map(stage)
    })
}

/// The same, with a summary stage counted as the first numbered one that falls in it.
pub fn rank_of(name: &str) -> Option<usize> {
    let summary = SUMMARY
        .iter()
        .position(|names| is_among(&bare(name), names));
    number_of(name).or_else(|| {
        SUMMARY_OF_NUMBERED
            .iter()
            .position(|&it| Some(it) == summary)
    })
}

/// "Dukes' B" is `b`. Two words stay apart, since "I-II" is not III.
fn bare(name: &str) -> String {
    let name = name.to_lowercase();
    let words = name.split(|letter: char| !letter.is_alphanumeric());
    let telling = words.filter(|word| !word.is_empty() && !FILLERS.contains(word));
    let telling = Vec::from_iter(telling).join("-");
    telling.trim_start_matches("stage").to_string()
}

fn is_among(name: &str, names: &str) -> bool {
    names.split(' ').any(|known| known == name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stage_is_found_under_another_name_or_within_a_wider_one() {
        let numbered = ["Stage IV", "stage3", "Dukes' B", "I"];
        let found = ["A", "II", "C", "4"].map(|stage| group_for(stage, &numbered));
        assert_eq!(found, [Some(3), Some(2), Some(1), Some(0)]);

        let summary = ["Distant", "Localized", "Regional"];
        let found = ["I", "B", "III", "IV", "local"].map(|stage| group_for(stage, &summary));
        assert_eq!(found, [Some(1), Some(1), Some(2), Some(0), Some(1)]);
    }

    #[test]
    fn a_substage_is_within_its_stage() {
        for name in [
            "III",
            "Stage IIIB",
            "3c",
            "IIIA1",
            "Dukes C2",
            "III NOS",
            "C",
        ] {
            assert_eq!(number_of(name), Some(2), "{name}");
        }
        for name in ["0", "Is", "I-II", "12", "T3a", "AB", "Unknown", "local", ""] {
            assert_eq!(number_of(name), None, "{name}");
        }
    }

    #[test]
    fn a_wide_stage_is_not_guessed_from_narrow_ones() {
        assert_eq!(group_for("local", &["I", "II", "III", "IV"]), None);
        assert_eq!(group_for("II", &["IIA", "IIB", "All"]), None);
    }
}
