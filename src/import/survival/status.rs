//! Which of a column's codes mean that a patient died.

use super::columns::{CENSORED, STATUS};
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::listing::{quoted, quoted_list};
use crate::import::table::{Meanings, Table};
use crate::import::text::{
    is_among, is_missing, lower_case_without_accents, normalised, whole_number,
};

/// With no cause given.
const DEAD: &str = "dead";
const CANCER_DEATH: &str = "cancer-death";
/// Follow-up for death from the cancer ends there, so it counts as censored.
const OTHER_DEATH: &str = "other-death";
const ALIVE: &str = "alive";
/// What the user says of a value that tells nothing.
pub const MISSING: &str = "missing";
const CHOICES: [&str; 5] = [DEAD, CANCER_DEATH, OTHER_DEATH, ALIVE, MISSING];

const OF_DEATH: &str = "dead died death deceased event";
const OF_LIFE: &str = "alive living censored lost emigrated";
const OF_CANCER: &str = "cancer crc disease tumor tumour";
const OF_OTHER_CAUSES: &str = "other non not unrelated without free";
/// Under these headings, files differ in which of 0 and 1 is death. US registries write 0.
const EITHER_WAY: &str = "vitalstatus vitalstatusrecode censor cens";
/// Under these, 1 and 2 are as R has them.
const AS_IN_R: &str = "status event";
/// In standard errors: a gap between two codes' times that chance does not explain.
const CLEARLY: f64 = 2.0;

/// A column of status, with what its values mean so far.
pub struct Status<'a> {
    pub column: usize,
    meanings: Meanings<'a>,
    /// Whether it says who did not die.
    is_opposite: bool,
}

impl<'a> Status<'a> {
    /// With the meanings that the user or the values' own words give.
    pub fn take(table: &mut Table<'a>) -> Result<Self> {
        let chose_censored = !table.header.chosen(CENSORED.id).is_empty();
        let has_status = table.header.has(STATUS) && !chose_censored;
        let column = table.require(if has_status { STATUS } else { CENSORED })?;
        let is_opposite = !has_status || is_among(&table.heading(column).name(), CENSORED.names);
        let mut meanings = table.stated_meanings(column, &CHOICES);
        for (value, meaning) in &mut meanings {
            *meaning = meaning.or_else(|| by_words(value, is_opposite));
        }
        Ok(Self {
            column,
            meanings,
            is_opposite,
        })
    }

    /// Whether this value says nothing of a patient.
    pub fn is_missing(&self, value: &str) -> bool {
        self.meanings[value] == Some(MISSING)
    }

    /// Whether any death has its cause.
    pub fn tells_causes(&self) -> bool {
        let mut meanings = self.meanings.values().flatten();
        meanings.any(|meaning| [CANCER_DEATH, OTHER_DEATH].contains(meaning))
    }

    /// Whether those in each row died. `follow_up` has each row's years and patients.
    pub fn deaths(&mut self, table: &mut Table<'a>, follow_up: &[[f64; 2]]) -> Result<Vec<bool>> {
        self.propose_for_numbers(table, follow_up);
        table.record(self.column, &self.meanings, &CHOICES);
        let mut open = self
            .meanings
            .iter()
            .filter(|(_, meaning)| meaning.is_none());
        if let Some((first, _)) = open.next() {
            let values = [first].into_iter().chain(open.map(|(value, _)| value));
            let problem = Phrase::from(format!(
                "it is not clear what {} in {} may mean. Say which is {}",
                quoted_list(values),
                table.header.describe(self.column),
                CHOICES.join(", "),
            ));
            let problem = problem.see(Setting::Value, "dead=CODE");
            return Err(Error::saying(problem));
        }
        let has_died = |cell| matches!(self.meanings[cell], Some(DEAD | CANCER_DEATH));
        Ok(table.cells(self.column).map(has_died).collect())
    }

    fn propose_for_numbers(&mut self, table: &mut Table<'a>, follow_up: &[[f64; 2]]) {
        let known = self.meanings.iter().filter(|(_, it)| **it != Some(MISSING));
        let coded =
            Vec::from_iter(known.filter_map(|(value, it)| Some((whole_number(value)?, *it))));
        let mut codes = Vec::from_iter(coded.iter().map(|(code, _)| *code));
        codes.sort_unstable();
        codes.dedup();
        let stated = coded
            .iter()
            .find_map(|&(code, meaning)| Some((code, meaning?)));
        let death = match (stated, &codes[..]) {
            // Of two codes, one settles the other.
            (Some((code, DEAD | CANCER_DEATH)), [_, _]) => Some(code),
            (Some((code, _)), &[one, other]) => Some(if code == one { other } else { one }),
            (Some(_), _) => None,
            (None, _) => self.code_of_death(table, &codes, follow_up),
        };
        let Some(death) = death else { return };
        for (value, meaning) in &mut self.meanings {
            if let Some(code) = whole_number(value) {
                meaning.get_or_insert(if code == death { DEAD } else { ALIVE });
            }
        }
    }

    /// By the usual coding under its heading; or, where there are several, by the file's times.
    fn code_of_death(
        &self,
        table: &mut Table,
        codes: &[i64],
        follow_up: &[[f64; 2]],
    ) -> Option<i64> {
        let heading = table.heading(self.column).name();
        let pair = match codes {
            [0, ..] | [1] if self.is_opposite => return Some(0),
            _ if self.is_opposite => return None,
            [0] | [1] | [0, 1] if !is_among(&heading, EITHER_WAY) => return Some(1),
            &[0, 1] => [0, 1],
            &[1, 2] => [1, 2],
            _ => return None,
        };
        let sooner = self.clearly_sooner(table, pair, follow_up);
        let (death, why) = match (sooner, is_among(&heading, AS_IN_R)) {
            (None | Some(2), true) => (2, "as R writes it"),
            (Some(code), false) => (code, "since their follow-up ends much sooner"),
            _ => return None,
        };
        let other = pair[0] + pair[1] - death;
        let line = Phrase::from(format!(
            "Those with {death} in {} were taken to have died, {why}. If it is the other way \
             round, say so",
            quoted(table.header.text(self.column))
        ));
        let line = line.see(Setting::Value, format!("{DEAD}={other}"));
        table.account.caution(line.then("."));
        Some(death)
    }

    /// The one of two codes whose patients were followed for clearly less time, if either is.
    fn clearly_sooner(
        &self,
        table: &Table,
        codes: [i64; 2],
        follow_up: &[[f64; 2]],
    ) -> Option<i64> {
        let [(mean, variance), (other_mean, other_variance)] = codes.map(|code| {
            let [mut patients, mut sum, mut squares] = [0.0; 3];
            for (cell, [years, count]) in table.cells(self.column).zip(follow_up) {
                if whole_number(cell) == Some(code) {
                    patients += count;
                    sum += count * years;
                    squares += count * years * years;
                }
            }
            let mean = sum / patients;
            (mean, (squares / patients - mean * mean) / (patients - 1.0))
        });
        let gap = (mean - other_mean) / (variance + other_variance).sqrt();
        (gap.abs() > CLEARLY).then_some(codes[usize::from(gap > 0.0)])
    }
}

/// None for a number, and for words that do not settle it.
fn by_words(value: &str, is_opposite: bool) -> Option<&'static str> {
    if is_missing(value) {
        return Some(MISSING);
    }
    let text: String = lower_case_without_accents(&normalised(value)).collect();
    let words = text.split(|letter: char| !letter.is_alphabetic());
    let words = Vec::from_iter(words.filter(|word| !word.is_empty()));
    let has = |list: &str| words.iter().any(|word| is_among(word, list));
    let [yes, no] = if is_opposite {
        [ALIVE, DEAD]
    } else {
        [DEAD, ALIVE]
    };
    match words[..] {
        ["true" | "t" | "yes" | "y"] => Some(yes),
        ["false" | "f" | "no" | "n"] => Some(no),
        [_] if has(OF_DEATH) => Some(DEAD),
        ["not", word] if is_among(word, OF_DEATH) => Some(ALIVE),
        _ if has(OF_LIFE) && !has("not") => Some(ALIVE),
        _ if has(OF_DEATH) && has(OF_OTHER_CAUSES) => Some(OTHER_DEATH),
        _ if has(OF_DEATH) && has(OF_CANCER) => Some(CANCER_DEATH),
        _ => None,
    }
}
