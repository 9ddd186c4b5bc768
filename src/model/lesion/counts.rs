//! Events by age as if nobody died of other causes, in arrays that the replay can add to without a look-up.

use super::history::Cancer;
use crate::limits::{AGES, SITES, STAGES};
use crate::model::ledger::{Finding, Procedure, Reason, Tally};

pub type ByAge = [f64; AGES];
const NONE: ByAge = [0.0; AGES];

/// How long before its symptoms a cancer was found.
#[derive(Debug, Clone, Copy)]
pub enum Lead {
    None,
    SameYear,
    Earlier,
}

#[derive(Clone)]
pub struct TestCounts {
    pub invitations: ByAge,
    pub exams: [ByAge; 4],
    pub referrals: ByAge,
}

#[derive(Clone)]
pub struct StageCounts {
    /// By route.
    pub cases: [ByAge; 4],
    /// By [`Lead`], at the age when symptoms came or would have come. Death from the cancer counts from then.
    pub clocks: [ByAge; 3],
}

pub struct Counts {
    pub tests: Vec<TestCounts>,
    pub stages: Vec<StageCounts>,
    /// By reason and finding.
    pub removals: Vec<[ByAge; 4]>,
    /// By whether symptoms led to them.
    pub procedures: [[ByAge; 3]; 2],
    /// By whether symptoms led to them, and site.
    pub sites: Vec<[ByAge; SITES]>,
    pub false_positives: ByAge,
    pub interval_cancers: ByAge,
}

impl Counts {
    pub fn new(tests: usize, stages: usize) -> Self {
        Self {
            tests: vec![
                TestCounts {
                    invitations: NONE,
                    exams: [NONE; 4],
                    referrals: NONE
                };
                tests
            ],
            stages: vec![
                StageCounts {
                    cases: [NONE; 4],
                    clocks: [NONE; 3]
                };
                stages.min(STAGES)
            ],
            removals: vec![[NONE; 4]; 4],
            procedures: [[NONE; 3]; 2],
            sites: vec![[NONE; SITES]; 2],
            false_positives: NONE,
            interval_cancers: NONE,
        }
    }

    /// A colonoscopy that took out `finding`, or nothing.
    #[inline(always)]
    pub fn colonoscopy(
        &mut self,
        test: usize,
        reason: Reason,
        finding: Option<Finding>,
        age: usize,
        weight: f64,
    ) {
        self.tests[test].exams[reason as usize][age] += weight;
        let procedure = if finding.is_some() {
            Procedure::Polypectomy
        } else {
            Procedure::Colonoscopy
        };
        self.procedures[usize::from(reason == Reason::Symptoms)][procedure as usize][age] += weight;
        if let Some(finding) = finding {
            self.removal(reason, finding, age, weight);
        }
    }

    #[inline(always)]
    pub fn removal(&mut self, reason: Reason, finding: Finding, age: usize, weight: f64) {
        self.removals[reason as usize][finding as usize][age] += weight;
        if finding == Finding::None {
            self.false_positives[age] += weight;
        }
    }

    /// A cancer diagnosed at `age`, whose symptoms came or would have come in `symptom_year`.
    pub fn case(
        &mut self,
        route: Reason,
        Cancer { stage, site }: Cancer,
        age: usize,
        symptom_year: usize,
        weight: f64,
    ) {
        let lead = match route {
            Reason::Symptoms => Lead::None,
            _ if symptom_year == age => Lead::SameYear,
            _ => Lead::Earlier,
        };
        let stage = &mut self.stages[usize::from(stage)];
        stage.cases[route as usize][age] += weight;
        stage.clocks[lead as usize][symptom_year.min(AGES - 1)] += weight;
        self.sites[usize::from(route == Reason::Symptoms)][usize::from(site)][age] += weight;
    }

    /// Every row that is a tally, and whether its events fall in the middle of the year instead of on the birthday.
    pub fn each_row(&self, mut visit: impl FnMut(Tally, bool, &ByAge)) {
        for (reason, symptoms) in Reason::ALL.map(|reason| (reason, reason == Reason::Symptoms)) {
            for (index, test) in (0..).zip(&self.tests) {
                visit(
                    Tally::Exam(index, reason),
                    symptoms,
                    &test.exams[reason as usize],
                );
            }
            for (index, stage) in (0..).zip(&self.stages) {
                visit(
                    Tally::Case(reason, index),
                    symptoms,
                    &stage.cases[reason as usize],
                );
            }
            for finding in Finding::ALL {
                visit(
                    Tally::Removal(reason, finding),
                    symptoms,
                    &self.removals[reason as usize][finding as usize],
                );
            }
        }
        for (index, test) in (0..).zip(&self.tests) {
            visit(Tally::Invitation(index), false, &test.invitations);
            visit(Tally::Referral(index), false, &test.referrals);
        }
        for symptoms in [false, true] {
            for (procedure, row) in Procedure::ALL
                .into_iter()
                .zip(&self.procedures[usize::from(symptoms)])
            {
                visit(Tally::Procedure(procedure), symptoms, row);
            }
            (0..)
                .zip(&self.sites[usize::from(symptoms)])
                .for_each(|(site, row)| visit(Tally::CaseAt(site), symptoms, row));
        }
        visit(Tally::FalsePositive, false, &self.false_positives);
        visit(Tally::IntervalCancer, true, &self.interval_cancers);
    }
}
