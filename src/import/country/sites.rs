//! The names of cancer sites.

use crate::import::text::words;

/// Parts of the names of colorectal cancer.
#[rustfmt::skip]
const WHOLE_BOWEL: [&str; 8] =
    ["colorect", "colorrect", "colo-rect", "kolorekt", "bowel", "crc", "large intestine", "大腸"];
/// Parts of the names and ICD-10 codes of its two sites.
const COLON: [&str; 2] = ["colon", "c18"];
const RECTUM: [&str; 4] = ["rect", "rett", "20", "21"];
/// What registries publish in the same form as this cancer's cases and deaths.
const OTHER_FIGURES: &str = "colon lung breast prostate stomach liver pancreas pancreatic \
    oesophagus esophagus cervix cervical ovary ovarian bladder kidney melanoma leukaemia leukemia \
    lymphoma";

/// Whether a title is that of other figures than the cases or deaths of colorectal cancer.
pub fn names_other_figures(title: &str) -> bool {
    // The 20 of "2020" is no code of the rectum.
    let words = words(title).into_iter().filter(|it| !it.is_year());
    let without_years = Vec::from_iter(words.map(|it| it.text)).join(" ");
    let is_prevalence =
        has_word(title, "prevalence prevalent") && !has_word(title, "incidence mortality");
    is_prevalence || (has_word(title, OTHER_FIGURES) && !is_colorectal(&[&without_years]))
}

/// Whether a label is that of the colon, the rectum or the whole bowel. "Colonia" is a place.
pub fn names_site(label: &str) -> bool {
    mentions(label, &WHOLE_BOWEL) || label.contains("C18") || has_word(label, "colon rectum")
}

/// Whether a cause of death is any cancer.
pub fn names_cancer(label: &str) -> bool {
    names_site(label) || has_word(label, "cancer cancers neoplasm neoplasms")
}

/// Whether some sites together make up colorectal cancer.
pub fn is_colorectal(labels: &[&str]) -> bool {
    let have = |parts: &[&str]| labels.iter().any(|label| mentions(label, parts));
    have(&WHOLE_BOWEL) || (have(&COLON) && have(&RECTUM))
}

/// The places of the colon and of the rectum among some sites, in their order, if each is there by
/// itself.
pub fn colon_and_rectum<'a>(labels: impl Iterator<Item = &'a str> + Clone) -> Option<[usize; 2]> {
    let only = |part: &str, other: &str| {
        labels
            .clone()
            .position(|it| mentions(it, &[part]) && !mentions(it, &[other]))
    };
    let (colon, rectum) = (only("colon", "rect")?, only("rectum", "colo")?);
    Some([colon.min(rectum), colon.max(rectum)])
}

fn mentions(label: &str, parts: &[&str]) -> bool {
    let label = label.to_lowercase();
    parts.iter().any(|part| label.contains(part))
}

fn has_word(label: &str, list: &str) -> bool {
    words(label).iter().any(|word| word.is_among(list))
}
