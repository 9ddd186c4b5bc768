//! The studies that ship with Polypath, in every revision that has been released.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use super::Study;
use crate::error::{Error, Result};
use crate::limits;

/// A study that ships with Polypath.
#[derive(Clone, Copy)]
pub struct BuiltIn {
    /// Its name on the command line and in links.
    pub id: &'static str,
    /// Its name on the page.
    pub label: &'static str,
    /// As its file says, but known without reading that.
    pub is_plan: bool,
    /// From revision 1 to the present one.
    revisions: &'static [Revision],
}

/// One released version of a built-in study.
struct Revision {
    /// For the present revision, its study file. For an earlier one, the unified diff that turns
    /// the next revision's file into its own.
    file: &'static str,
    /// What differs from the revision before, for someone who is deciding whether to take it up.
    news: &'static str,
}

// Defines `BUILT_IN`, the list of them all.
include!("../../studies/index.rs");

/// The revision of a study or link that names none.
pub fn first_revision() -> usize {
    1
}

impl BuiltIn {
    /// The study with this id, in any letter case.
    pub fn find(id: &str) -> Result<&'static Self> {
        let found = BUILT_IN
            .iter()
            .find(|study| study.id.eq_ignore_ascii_case(id));
        found.ok_or_else(|| Error::unknown("study", id, BUILT_IN.iter().map(|study| study.id)))
    }

    /// The number of the present revision.
    pub fn latest(&self) -> usize {
        self.revisions.len()
    }

    /// The study as it was released in this revision.
    pub fn revision(&self, number: usize) -> Result<Study> {
        /// Each file is read only once, and kept by its id and revision.
        static PARSED: Mutex<BTreeMap<(&str, usize), Result<Study>>> = Mutex::new(BTreeMap::new());

        self.check_revision(number)?;
        let mut parsed = PARSED.lock().unwrap_or_else(PoisonError::into_inner);
        let entry = parsed.entry((self.id, number));
        entry
            .or_insert_with(|| Study::from_toml(&self.text(number)?))
            .clone()
    }

    /// The file of this revision.
    pub(super) fn text(&self, number: usize) -> Result<String> {
        self.check_revision(number)?;
        // Git may have given these files Windows line ends.
        let mut files = self.revisions[number - 1..]
            .iter()
            .map(|it| it.file.replace('\r', ""));
        let present = files.next_back().unwrap_or_default();
        files.try_rfold(present, |later, diff| {
            let diff = diffy::Patch::from_str(&diff).map_err(Error::new)?;
            diffy::apply(&later, &diff).map_err(Error::new)
        })
    }

    fn check_revision(&self, number: usize) -> Result<()> {
        let id = self.id;
        let latest = self.latest();
        if number > latest {
            return Err(Error::new(format!(
                "this was saved by a newer version of Polypath (revision {number} of the study \
                 \"{id}\"; this version has up to {latest})"
            )));
        }
        limits::check("the revision", number, 1, latest)
    }
}

impl Study {
    /// The present revision of a built-in study.
    pub fn built_in(id: &str) -> Result<Self> {
        let built_in = BuiltIn::find(id)?;
        built_in.revision(built_in.latest())
    }

    /// The built-in study that this one was made from, as it then was.
    pub fn original(&self) -> Result<Self> {
        BuiltIn::find(&self.id)?.revision(self.revision)
    }

    /// What has changed in the built-in study since this one was made from it. None if nothing has.
    pub fn news(&self) -> Option<String> {
        let built_in = BuiltIn::find(&self.id).ok()?;
        let later = built_in.revisions.iter().skip(self.revision);
        let news: Vec<&str> = later.map(|revision| revision.news).collect();
        if news.is_empty() {
            return None;
        }
        Some(news.join(" "))
    }
}

#[cfg(test)]
mod tests {
    use serde_json::Value;

    use super::*;

    /// The [`checksum`] of each revision of each study. Add to it; never change an entry.
    const RELEASED: [(&str, &[u32]); 6] = [
        (
            "japan",
            &[4_030_518_276, 2_501_813_311, 1_312_811_672, 2_854_158_932],
        ),
        (
            "england",
            &[3_349_473_212, 1_025_313_718, 2_655_009_504, 545_079_500],
        ),
        (
            "norway",
            &[2_364_575_069, 2_896_195_875, 1_369_889_287, 456_859_600],
        ),
        (
            "us",
            &[
                2_020_072_685,
                2_644_223_606,
                1_012_434_784,
                3_742_050_442,
                1_350_080_858,
            ],
        ),
        (
            "us-plan",
            &[4_078_562_006, 1_734_474_001, 4_049_470_616, 1_671_100_092],
        ),
        ("japan-plan", &[2_122_064_816, 740_876_033, 430_257_433]),
    ];

    /// These fields only describe a study, so their words can be improved in any revision.
    const WORDING: [&str; 11] = [
        "title",
        "citation",
        "label",
        "note",
        "notes",
        "text",
        "section",
        "warning",
        "warnings",
        "warning_about",
        "options",
    ];

    /// Of all that a file says, in its order, but for its comments and its [`WORDING`].
    fn checksum(text: &str) -> u32 {
        let mut file = serde_json::to_value(text.parse::<toml::Table>().unwrap()).unwrap();
        remove_wording(&mut file, false);
        let mut crc = flate2::Crc::new();
        crc.update(file.to_string().as_bytes());
        crc.sum()
    }

    fn remove_wording(value: &mut Value, is_wording: bool) {
        match value {
            Value::String(text) if is_wording => text.clear(),
            Value::Array(members) => members
                .iter_mut()
                .for_each(|it| remove_wording(it, is_wording)),
            Value::Object(fields) => {
                for (name, field) in fields {
                    remove_wording(field, is_wording || WORDING.contains(&name.as_str()));
                }
            }
            _ => {}
        }
    }

    #[test]
    fn a_checksum_follows_values_and_their_order_but_not_wording() {
        let file = "a = { label = 'Cost', value = 1, options = { x = 'Yes' } }\nb = 'FIT'";
        let reworded = file.replace("Cost", "Price").replace("Yes", "On");
        assert_eq!(checksum(&reworded), checksum(file));
        let reordered = Vec::from_iter(file.lines().rev()).join("\n");
        for changed in [
            file.replace('1', "2"),
            file.replace('x', "y"),
            file.replace("FIT", "COL"),
            reordered,
        ] {
            assert_ne!(checksum(&changed), checksum(file), "{changed}");
        }
    }

    #[test]
    fn a_released_revision_never_changes() {
        for (built_in, (id, released)) in BUILT_IN.iter().zip(RELEASED) {
            assert_eq!(built_in.id, id);
            let mut checksums = Vec::new();
            for number in 1..=built_in.latest() {
                assert_eq!(built_in.revision(number).unwrap().revision, number, "{id}");
                checksums.push(checksum(&built_in.text(number).unwrap()));
            }
            assert_eq!(
                checksums, released,
                "saved links depend on the inputs of {id}: make a new revision, as \
                 docs/architecture.md explains"
            );
        }
    }
}
