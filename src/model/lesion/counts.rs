//! Events by age as if nobody died of other causes, in arrays that the replay can add to without a
//! look-up.

use enum_map::{Enum, EnumMap};

use super::class::Test;
use super::history::Cancer;
use super::inputs::{ByAge, Model};
use crate::limits::AGES;
use crate::model::ledger::{Finding, Procedure, Reason, Tally};
use crate::study::spec::TestKind;

/// When in a year of age an event falls, and so who is still alive to have it.
#[derive(Clone, Copy, Enum)]
pub enum When {
    /// Tests, and all that they lead to.
    Birthday,
    /// Symptoms, and all that they lead to.
    MidYear,
}

impl When {
    #[inline(always)]
    fn of(reason: Reason) -> Self {
        match reason {
            Reason::Screening | Reason::FollowUp | Reason::Surveillance => Self::Birthday,
            Reason::Symptoms => Self::MidYear,
        }
    }
}

/// How long before its symptoms a cancer was found.
#[derive(Debug, Clone, Copy, Enum)]
pub enum LeadTime {
    /// It was found from its symptoms.
    None,
    /// On the birthday before them.
    SameYear,
    /// On an earlier birthday.
    Longer,
}

#[derive(Clone)]
struct TestCounts {
    invitations: ByAge,
    exams: EnumMap<Reason, ByAge>,
    referrals: ByAge,
}

/// The cancers that are diagnosed at one stage.
#[derive(Clone)]
pub struct StageCounts {
    /// By route, at the age of diagnosis.
    pub cases: EnumMap<Reason, ByAge>,
    /// The same cases, at the age when symptoms came or would have come. Death from the cancer
    /// counts from then, so that nobody dies of it during lead time.
    pub survival_clocks: EnumMap<LeadTime, ByAge>,
}

/// What happens to some people of one sex under one strategy. Each method that counts an event
/// takes its `age`, and the number of `people` that it happens to.
#[derive(Clone)]
pub struct Counts {
    tests: Vec<TestCounts>,
    pub stages: Vec<StageCounts>,
    /// Diagnoses at each site.
    sites: Vec<EnumMap<When, ByAge>>,
    removals: EnumMap<Reason, EnumMap<Finding, ByAge>>,
    pub procedures: EnumMap<When, EnumMap<Procedure, ByAge>>,
    false_positives: ByAge,
    interval_cancers: ByAge,
    surveillance_invitations: ByAge,
}

const ZEROS: ByAge = [0.0; AGES];

fn zeros_for_each<Key: Enum>() -> EnumMap<Key, ByAge> {
    EnumMap::from_fn(|_| ZEROS)
}

impl Counts {
    /// With nothing counted yet.
    pub fn new(model: &Model) -> Self {
        let test = TestCounts {
            invitations: ZEROS,
            exams: zeros_for_each(),
            referrals: ZEROS,
        };
        let stage = StageCounts {
            cases: zeros_for_each(),
            survival_clocks: zeros_for_each(),
        };
        Self {
            tests: vec![test; model.programme.tests.len()],
            stages: vec![stage; model.stages],
            sites: vec![zeros_for_each(); model.sites],
            removals: EnumMap::from_fn(|_| zeros_for_each()),
            procedures: EnumMap::from_fn(|_| zeros_for_each()),
            false_positives: ZEROS,
            interval_cancers: ZEROS,
            surveillance_invitations: ZEROS,
        }
    }

    /// An invitation to a test, accepted or not.
    #[inline(always)]
    pub fn invitation(&mut self, test: &Test, age: usize, people: f64) {
        self.tests[test.index].invitations[age] += people;
    }

    /// One to a surveillance colonoscopy.
    #[inline(always)]
    pub fn surveillance_invitation(&mut self, test: &Test, age: usize, people: f64) {
        self.invitation(test, age, people);
        self.surveillance_invitations[age] += people;
    }

    /// A screen with any test but a colonoscopy.
    #[inline(always)]
    pub fn screening_test(&mut self, test: &Test, age: usize, people: f64) {
        self.tests[test.index].exams[Reason::Screening][age] += people;
        if test.kind == TestKind::Sigmoidoscopy {
            self.procedures[When::Birthday][Procedure::Sigmoidoscopy][age] += people;
        }
    }

    /// A result of this test that calls for a colonoscopy.
    #[inline(always)]
    pub fn referral(&mut self, test: &Test, age: usize, people: f64) {
        self.tests[test.index].referrals[age] += people;
    }

    /// A positive result without a lesion.
    #[inline(always)]
    pub fn false_positive(&mut self, age: usize, people: f64) {
        self.false_positives[age] += people;
    }

    /// A colonoscopy that took out `finding`, or nothing.
    #[inline(always)]
    pub fn colonoscopy(
        &mut self,
        test: &Test,
        reason: Reason,
        finding: Option<Finding>,
        age: usize,
        people: f64,
    ) {
        self.tests[test.index].exams[reason][age] += people;
        let procedure = match finding {
            Some(_) => Procedure::Polypectomy,
            None => Procedure::Colonoscopy,
        };
        self.procedures[When::of(reason)][procedure][age] += people;
        if let Some(finding) = finding {
            self.removal(reason, finding, age, people);
        }
    }

    /// Something that an endoscopy took out. A needless polypectomy is a false positive too.
    #[inline(always)]
    pub fn removal(&mut self, reason: Reason, finding: Finding, age: usize, people: f64) {
        self.removals[reason][finding][age] += people;
        if finding == Finding::None {
            self.false_positive(age, people);
        }
    }

    /// A cancer diagnosed at `age`, whose symptoms came or would have come in `symptom_year`.
    pub fn case(
        &mut self,
        route: Reason,
        cancer: Cancer,
        age: usize,
        symptom_year: usize,
        people: f64,
    ) {
        let lead_time = if route == Reason::Symptoms {
            LeadTime::None
        } else if symptom_year == age {
            LeadTime::SameYear
        } else {
            LeadTime::Longer
        };
        let stage = &mut self.stages[usize::from(cancer.stage)];
        stage.cases[route][age] += people;
        stage.survival_clocks[lead_time][symptom_year.min(AGES - 1)] += people;
        self.sites[usize::from(cancer.site)][When::of(route)][age] += people;
    }

    /// Symptoms in someone who attended the last test that was due. The case is counted apart.
    pub fn interval_cancer(&mut self, age: usize, people: f64) {
        self.interval_cancers[age] += people;
    }

    /// Calls `visit` with every row that is a tally, and with when in the year its events fall.
    pub fn visit_rows(&self, mut visit: impl FnMut(Tally, When, &ByAge)) {
        for (index, test) in self.tests.iter().enumerate() {
            let index = index as u8;
            visit(Tally::Invitation(index), When::Birthday, &test.invitations);
            visit(Tally::Referral(index), When::Birthday, &test.referrals);
            for (reason, row) in &test.exams {
                visit(Tally::Exam(index, reason), When::of(reason), row);
            }
        }
        for (index, stage) in self.stages.iter().enumerate() {
            for (route, row) in &stage.cases {
                visit(Tally::Case(route, index as u8), When::of(route), row);
            }
        }
        for (index, site) in self.sites.iter().enumerate() {
            for (when, row) in site {
                visit(Tally::CaseAtSite(index as u8), when, row);
            }
        }
        for (reason, findings) in &self.removals {
            for (finding, row) in findings {
                visit(Tally::Removal(reason, finding), When::of(reason), row);
            }
        }
        for (when, procedures) in &self.procedures {
            for (procedure, row) in procedures {
                visit(Tally::Procedure(procedure), when, row);
            }
        }
        visit(Tally::FalsePositive, When::Birthday, &self.false_positives);
        visit(Tally::IntervalCancer, When::MidYear, &self.interval_cancers);
        let recalled = &self.surveillance_invitations;
        visit(Tally::SurveillanceInvitation, When::Birthday, recalled);
    }
}
