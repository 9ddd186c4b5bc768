//! What every engine produces: counts of events and person-years, by age. Money, utilities and discounting come
//! later, as weights, so that changing them needs no new simulation.

use std::collections::BTreeMap;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::numeric::{Scalar, total};

macro_rules! classification {
    ($(#[$doc:meta])* $name:ident { $($(#[$member_doc:meta])* $member:ident = $id:literal),* $(,)? }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        pub enum $name { $($(#[$member_doc])* $member),* }

        impl $name {
            pub const ALL: [Self; [$($id),*].len()] = [$(Self::$member),*];

            /// As study files and JSON spell it.
            pub fn id(self) -> &'static str {
                [$($id),*][self as usize]
            }
        }
    };
}
pub(super) use classification;

classification! {
    /// Why a test was done, and so by which route a cancer was found.
    Reason { Screening = "screening", FollowUp = "follow_up", Surveillance = "surveillance", Symptoms = "symptoms" }
}
classification! {
    /// The worst thing that an endoscopy took out. `None` is a needless polypectomy.
    Finding { None = "none", Low = "low", High = "high", Cancer = "cancer" }
}
classification! {
    Procedure { Colonoscopy = "colonoscopy", Polypectomy = "polypectomy", Sigmoidoscopy = "sigmoidoscopy" }
}
classification! {
    Care {
        Undiagnosed = "undiagnosed",
        Initial = "initial",
        Continuing = "continuing",
        /// The last year before death from the cancer.
        Terminal = "terminal",
        /// The last year before death from another cause.
        TerminalOther = "terminal_other",
    }
}
classification! {
    Cause { Cancer = "cancer", Screening = "screening", OtherInCare = "other_in_care", Other = "other" }
}

/// One kind of thing that is counted. Tests, stages, sites and complications go by their place in the study.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Tally {
    /// Person-years.
    Alive,
    /// Person-years, by phase and stage.
    Care(Care, u8),
    /// Person-years with this as the worst undiagnosed lesion.
    Harbouring(Finding),
    /// Person-years with one, two, or more lesions.
    Carrying(u8),
    /// Adenoma-years: small, medium, large.
    Adenomas(u8),
    Invitation(u8),
    Exam(u8, Reason),
    Repeat(u8, Reason),
    /// A screening test whose result calls for a colonoscopy.
    Referral(u8),
    FalsePositive,
    Removal(Reason, Finding),
    Procedure(Procedure),
    Complication(u8),
    /// By route and stage. A cancer found at follow-up counts as found by screening.
    Case(Reason, u8),
    CaseAt(u8),
    /// Symptoms between a test that was attended and the next that was due.
    IntervalCancer,
    Recurrence,
    Death(Cause),
    /// Summed over cases.
    DwellYears,
    /// Summed over cases.
    SojournYears,
}

impl Care {
    /// The phases that a model tells apart. Only the lesion model knows ahead of time which year is the last.
    pub fn phases(is_lesion_model: bool) -> &'static [Self] {
        if is_lesion_model {
            &Self::ALL[1..]
        } else {
            &Self::ALL[..3]
        }
    }
}

impl Tally {
    pub const KEYS: usize = 19 << 8;

    /// A small number that differs for each tally, and is far quicker to look up than a hash.
    #[inline(always)]
    pub fn key(self) -> usize {
        let (kind, first, second) = match self {
            Self::Alive => (0, 0, 0),
            Self::Care(phase, stage) => (1, phase as u8, stage),
            Self::Harbouring(finding) => (2, finding as u8, 0),
            Self::Carrying(count) => (3, count, 0),
            Self::Adenomas(size) => (4, size, 0),
            Self::Invitation(test) => (5, test, 0),
            Self::Exam(test, reason) => (6, test, reason as u8),
            Self::Repeat(test, reason) => (7, test, reason as u8),
            Self::Referral(test) => (8, test, 0),
            Self::FalsePositive => (9, 0, 0),
            Self::Removal(reason, finding) => (10, reason as u8, finding as u8),
            Self::Procedure(procedure) => (11, procedure as u8, 0),
            Self::Complication(complication) => (12, complication, 0),
            Self::Case(route, stage) => (13, route as u8, stage),
            Self::CaseAt(site) => (14, site, 0),
            Self::IntervalCancer => (15, 0, 0),
            Self::Recurrence => (16, 0, 0),
            Self::Death(cause) => (17, cause as u8, 0),
            Self::DwellYears => (18, 0, 0),
            Self::SojournYears => (18, 1, 0),
        };
        // The limits on a study keep every index below 16.
        kind << 8 | usize::from(first) << 4 | usize::from(second)
    }

    pub fn is_case(self) -> bool {
        matches!(self, Self::Case(..))
    }

    pub fn is_screen_detected(self) -> bool {
        matches!(self, Self::Case(route, _) if route != Reason::Symptoms)
    }

    pub fn is_death(self) -> bool {
        matches!(self, Self::Death(Cause::Cancer | Cause::Screening))
    }

    pub fn is_complication(self) -> bool {
        matches!(self, Self::Complication(_))
    }

    /// The test and reason of an examination, first or repeated.
    pub fn exam(self) -> Option<(usize, Reason)> {
        match self {
            Self::Exam(test, reason) | Self::Repeat(test, reason) => Some((test.into(), reason)),
            _ => None,
        }
    }

    pub fn is_screening_with(self, test: usize) -> bool {
        self.exam() == Some((test, Reason::Screening))
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Ledger<S = f64> {
    pub ages: Range<usize>,
    /// Alive and undiagnosed at the first age. Every result is per one of these.
    pub people: f64,
    rows: BTreeMap<Tally, Vec<S>>,
}

impl<S: Scalar> Ledger<S> {
    pub fn new(ages: Range<usize>, people: f64) -> Self {
        Self {
            ages,
            people,
            rows: BTreeMap::new(),
        }
    }

    /// Each tally's counts, from the first age on.
    pub fn rows(&self) -> impl Iterator<Item = (Tally, &[S])> {
        self.rows
            .iter()
            .map(|(tally, row)| (*tally, row.as_slice()))
    }

    pub fn row(&self, tally: Tally) -> Option<&[S]> {
        self.rows.get(&tally).map(Vec::as_slice)
    }

    /// Adds `counts`, which begin at the first age.
    pub fn add(&mut self, tally: Tally, counts: impl IntoIterator<Item = S>) {
        let row = self
            .rows
            .entry(tally)
            .or_insert_with(|| vec![S::zero(); self.ages.len()]);
        row.iter_mut()
            .zip(counts)
            .for_each(|(cell, count)| *cell = *cell + count);
    }

    pub fn merge(&mut self, other: &Self) {
        self.people += other.people;
        other
            .rows()
            .for_each(|(tally, row)| self.add(tally, row.iter().copied()));
    }

    pub fn per_person(&self, amount: S) -> S {
        amount.share_of(self.people.into())
    }

    /// Per person, over those of `ages` that the ledger covers.
    pub fn count_at(&self, ages: &Range<usize>, wanted: impl Fn(Tally) -> bool) -> S {
        let skipped = ages.start.saturating_sub(self.ages.start);
        let taken = ages.end.saturating_sub(self.ages.start);
        let rows = self.rows().filter(|(tally, _)| wanted(*tally));
        self.per_person(total(
            rows.flat_map(|(_, row)| row.iter().copied().take(taken).skip(skipped)),
        ))
    }

    pub fn count(&self, wanted: impl Fn(Tally) -> bool) -> S {
        self.count_at(&self.ages, wanted)
    }
}

impl Ledger {
    /// The same counts, for use in a calculation that is being recorded.
    pub fn constant<S: Scalar>(&self) -> Ledger<S> {
        let rows = self
            .rows()
            .map(|(tally, row)| (tally, row.iter().map(|&count| count.into()).collect()));
        Ledger {
            ages: self.ages.clone(),
            people: self.people,
            rows: rows.collect(),
        }
    }
}
