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
const FILLERS: [&str; 7] = ["stage", "dukes", "duke", "s", "ajcc", "uicc", "tnm"];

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

/// "Dukes' B" is `b`.
fn bare(name: &str) -> String {
    let name = name.to_lowercase();
    let words = name.split(|letter: char| !letter.is_alphanumeric());
    let telling: String = words.filter(|word| !FILLERS.contains(word)).collect();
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
    fn a_wide_stage_is_not_guessed_from_narrow_ones() {
        assert_eq!(group_for("local", &["I", "II", "III", "IV"]), None);
        assert_eq!(group_for("II", &["IIA", "IIB", "All"]), None);
    }
}
