//! One strategy, run over a life whose natural history is already known.

use super::class::{FirstBirthdays, LesionClass, Test};
use super::counts::Counts;
use super::history::{Lesion, first_symptoms, worst_cancer_at_birthday, worst_cancer_at_symptoms};
use super::inputs::{Adenomas, Model};
use crate::limits::{AGES, TESTS};
use crate::model::ledger::{Finding, Reason};
use crate::model::programme::{RefusalGroup, Refusals};
use crate::model::schedule::Schedule;
use crate::numeric::random::Stream;
use crate::study::spec::TestKind;

/// What a random number decides. With the age and the test it makes an address, shared by all strategies.
#[derive(Clone, Copy)]
pub enum Chance {
    Attendance,
    Result,
    Reach,
    Recall,
}

#[inline(always)]
pub fn address(chance: Chance, age: usize, test: usize) -> usize {
    (age * TESTS + test) * 4 + chance as usize
}

/// A strategy's invitations, listed ahead of time.
pub struct Calendar {
    pub scope: usize,
    pub refusals: Vec<RefusalGroup<f64>>,
    /// By the age of resumption: the age and test of every invitation from then on.
    rounds: Vec<Vec<(u8, u8)>>,
}

impl Calendar {
    pub fn new(model: &Model, schedule: &Schedule) -> Self {
        let ages = model.programme.ages.clone();
        let last = schedule.last_age().unwrap_or(0).min(AGES);
        let rounds = |resume: usize| {
            let due = |age: usize| {
                schedule
                    .due(age, resume)
                    .map(move |test| (age as u8, test as u8))
            };
            // Nobody resumes before the start; 0 stands for the strategy's own calendar.
            let possible = resume == 0 || resume > ages.start;
            (ages.start.max(resume)..ages.end.min(last + 1))
                .filter(|_| possible)
                .flat_map(due)
                .collect()
        };
        Self {
            scope: schedule.scope,
            refusals: model.programme.refusal_groups(schedule),
            rounds: (0..=last).map(rounds).collect(),
        }
    }

    pub fn rounds(&self, resume: usize) -> &[(u8, u8)] {
        self.rounds.get(resume).map_or(&[], Vec::as_slice)
    }

    pub fn refusals_of(&self, luck: Stream) -> Refusals {
        let mut left = luck.uniform(address(Chance::Recall, AGES, 0));
        let group = self.refusals.iter().find(|RefusalGroup { share, .. }| {
            left -= share;
            left < 0.0
        });
        group.map_or(Refusals::NONE, |group| group.refusals)
    }
}

/// How a stretch of screening or surveillance ends.
enum Exit {
    /// No more tests: time has run out, or symptoms come first.
    Finished,
    Diagnosed,
    Surveillance {
        age: usize,
        found: Adenomas,
    },
}

/// What a screening test other than colonoscopy leads to.
enum Verdict {
    Negative,
    /// The test removed what it found.
    Treated,
    /// With whatever the test itself removed.
    Referred(Adenomas),
}

pub struct Replay<'a> {
    pub model: &'a Model,
    pub calendar: &'a Calendar,
    pub counts: &'a mut Counts,
    /// Those that have not been removed, in order of onset.
    pub lesions: &'a mut Vec<Lesion>,
    pub luck: Stream,
    /// The people that this life stands for.
    pub weight: f64,
}

/// What the remaining lesions add up to.
#[derive(Clone, Copy)]
struct Outlook {
    /// The first birthday with any lesion of each class.
    class_from: FirstBirthdays,
    symptom_year: usize,
}

impl Replay<'_> {
    pub fn run(&mut self) {
        let mut up_to_date = false;
        let mut exit = self.screen(&mut up_to_date);
        if let Exit::Surveillance { age, found } = exit {
            exit = self.watch(age, found, &mut up_to_date);
        }
        let year = self.outlook().symptom_year;
        if matches!(exit, Exit::Diagnosed) || year >= self.model.programme.ages.end {
            return;
        }
        let Some(cancer) = worst_cancer_at_symptoms(self.lesions, year) else {
            return;
        };
        self.counts
            .case(Reason::Symptoms, cancer, year, year, self.weight);
        if self.model.programme.colonoscopy_for_symptoms {
            self.counts.colonoscopy(
                &self.model.programme.tests[self.calendar.scope],
                Reason::Symptoms,
                Some(Finding::Cancer),
                year,
                self.weight,
            );
        }
        if up_to_date {
            self.counts.interval_cancer(year, self.weight);
        }
    }

    #[inline(always)]
    fn outlook(&self) -> Outlook {
        let (mut class_from, mut symptom_year) = (FirstBirthdays::NEVER, usize::MAX);
        for lesion in self.lesions.iter() {
            class_from.include(&lesion.first_birthdays);
            symptom_year = symptom_year.min(lesion.symptom_year());
        }
        Outlook {
            class_from,
            symptom_year,
        }
    }

    /// Full participation, the usual case in this model, needs no random number.
    #[inline(always)]
    fn happens(&self, probability: f64, chance: Chance, age: usize, test: usize) -> bool {
        probability >= 1.0 || self.luck.uniform(address(chance, age, test)) < probability
    }

    fn screen(&mut self, up_to_date: &mut bool) -> Exit {
        let (programme, calendar) = (&self.model.programme, self.calendar);
        let refusals = calendar.refusals_of(self.luck);
        let mut outlook = self.outlook();
        let mut rounds = calendar.rounds(0).iter();
        // After a positive result, nothing else is offered that year.
        let (mut settled_year, mut attended_year) = (usize::MAX, usize::MAX);
        while let Some(&(age, index)) = rounds.next() {
            let (age, index) = (usize::from(age), usize::from(index));
            if age > outlook.symptom_year {
                return Exit::Finished;
            }
            if age == settled_year {
                continue;
            }
            let test = &programme.tests[index];
            self.counts
                .invitation(&programme.tests[index], age, self.weight);
            let attends = self.happens(
                test.attendance(refusals, age),
                Chance::Attendance,
                age,
                index,
            );
            *up_to_date = attends || attended_year == age;
            if !attends {
                continue;
            }
            attended_year = age;
            let (mut scope, mut reason, mut earlier) =
                (index, Reason::Screening, Adenomas::default());
            if test.kind != TestKind::Colonoscopy {
                self.counts.screening_test(test, age, self.weight);
                let verdict = self.screening_test(age, index, test, &outlook);
                if !matches!(verdict, Verdict::Negative) {
                    (settled_year, outlook) = (age, self.outlook());
                }
                let Verdict::Referred(removed) = verdict else {
                    continue;
                };
                self.counts.referral(test, age, self.weight);
                if !self.happens(programme.follow_up, Chance::Recall, age, 0) {
                    continue;
                }
                (scope, reason, earlier) = (calendar.scope, Reason::FollowUp, removed);
            }
            let Some(mut found) = self.colonoscopy(age, scope, reason) else {
                return Exit::Diagnosed;
            };
            found = Adenomas {
                count: found.count + earlier.count,
                any_large: found.any_large || earlier.any_large,
            };
            if found.count > 0 {
                return Exit::Surveillance { age, found };
            }
            if reason == Reason::FollowUp && programme.resume_after > 0 {
                rounds = calendar.rounds(programme.resume_age(age)).iter();
            }
        }
        *up_to_date = false;
        Exit::Finished
    }

    #[inline(always)]
    fn screening_test(
        &mut self,
        age: usize,
        index: usize,
        test: &Test,
        outlook: &Outlook,
    ) -> Verdict {
        let worst = outlook.class_from.class_at(age);
        let luck = self.luck.uniform(address(Chance::Result, age, index));
        let false_alarm = luck < 1.0 - test.specificity;
        let positive = match (test.kind, worst) {
            (TestKind::Sample, None) => false_alarm,
            (TestKind::Sample, Some(class)) => luck < self.sample_sensitivity(age, index, class),
            _ => {
                if test.removes_adenomas {
                    return self.removing_sigmoidoscopy(age, index, false_alarm);
                }
                let depth = self.luck.uniform(address(Chance::Reach, age, index));
                let mut begun = self
                    .lesions
                    .iter()
                    .take_while(|lesion| lesion.has_begun(age));
                false_alarm || begun.any(|lesion| sees(test, index, depth, lesion, age).is_some())
            }
        };
        if !positive {
            return Verdict::Negative;
        }
        if worst.is_none() {
            self.counts.false_positive(age, self.weight);
        }
        Verdict::Referred(Adenomas::default())
    }

    /// A stool or blood test judges the person by their worst class of lesion. Of several in that class, the one
    /// at the site where the test does best counts.
    #[inline(always)]
    fn sample_sensitivity(&self, age: usize, index: usize, class: LesionClass) -> f64 {
        let test = &self.model.programme.tests[index];
        if self.model.same_at_every_site[index] {
            return test.sensitivity[0][class];
        }
        let mut sensitivity = 0.0;
        for lesion in self
            .lesions
            .iter()
            .filter(|lesion| lesion.class_at(age) == Some(class))
        {
            let site = lesion.site();
            sensitivity = f64::max(
                sensitivity,
                test.sensitivity[site][class] * test.reach[site],
            );
        }
        sensitivity
    }

    fn removing_sigmoidoscopy(&mut self, age: usize, index: usize, false_alarm: bool) -> Verdict {
        let (found, cancer) = self.remove(age, index);
        let finding = finding(found, false, false_alarm);
        finding.into_iter().for_each(|finding| {
            self.counts
                .removal(Reason::Screening, finding, age, self.weight)
        });
        match finding {
            _ if cancer || found.is_high_risk() => Verdict::Referred(found),
            Some(_) => Verdict::Treated,
            None => Verdict::Negative,
        }
    }

    /// Takes out the adenomas that are seen, and tells whether a cancer is.
    #[inline(always)]
    fn remove(&mut self, age: usize, index: usize) -> (Adenomas, bool) {
        let test = &self.model.programme.tests[index];
        let depth = self.luck.uniform(address(Chance::Reach, age, index));
        let (mut found, mut cancer) = (Adenomas::default(), false);
        let mut place = 0;
        while let Some(lesion) = self
            .lesions
            .get(place)
            .filter(|lesion| lesion.has_begun(age))
        {
            match sees(test, index, depth, lesion, age) {
                Some(class) if class != LesionClass::Cancer => {
                    found = Adenomas {
                        count: found.count + 1,
                        any_large: found.any_large || class == LesionClass::Large,
                    };
                    self.lesions.remove(place);
                }
                seen => (place, cancer) = (place + 1, cancer || seen.is_some()),
            }
        }
        (found, cancer)
    }

    /// None if it finds a cancer.
    fn colonoscopy(&mut self, age: usize, index: usize, reason: Reason) -> Option<Adenomas> {
        let (found, cancer) = self.remove(age, index);
        let specificity = self.model.programme.tests[index].specificity;
        let false_alarm =
            self.luck.uniform(address(Chance::Result, age, index)) < 1.0 - specificity;
        self.counts.colonoscopy(
            &self.model.programme.tests[index],
            reason,
            finding(found, cancer, false_alarm),
            age,
            self.weight,
        );
        if !cancer {
            return Some(found);
        }
        let route = if reason == Reason::FollowUp {
            Reason::Screening
        } else {
            reason
        };
        let symptom_year = first_symptoms(self.lesions)?.symptom_year();
        self.counts.case(
            route,
            worst_cancer_at_birthday(self.lesions, age)?,
            age,
            symptom_year,
            self.weight,
        );
        None
    }

    /// Surveillance is for life: through the stop age, and beyond it until a colonoscopy is clear.
    fn watch(&mut self, mut age: usize, mut latest: Adenomas, up_to_date: &mut bool) -> Exit {
        let (programme, scope) = (&self.model.programme, self.calendar.scope);
        let mut earlier = Adenomas::default();
        loop {
            age += self.model.surveillance.interval(latest, earlier);
            if age >= programme.ages.end
                || (age > programme.surveillance_stop_age && latest.count == 0)
            {
                *up_to_date = false;
                return Exit::Finished;
            }
            if self
                .lesions
                .iter()
                .any(|lesion| lesion.symptom_year() < age)
            {
                return Exit::Finished;
            }
            self.counts
                .invitation(&programme.tests[scope], age, self.weight);
            *up_to_date = self.happens(programme.surveillance, Chance::Recall, age, 0);
            if *up_to_date {
                let Some(found) = self.colonoscopy(age, scope, Reason::Surveillance) else {
                    return Exit::Diagnosed;
                };
                (earlier, latest) = (latest, found);
            }
        }
    }
}

/// The lesion's class, if an examination that gets as far as `depth` allows sees it.
#[inline(always)]
pub fn sees(
    test: &Test,
    index: usize,
    depth: f64,
    lesion: &Lesion,
    age: usize,
) -> Option<LesionClass> {
    let class = lesion.class_at(age)?;
    let noticed = lesion
        .detection
        .uniform(address(Chance::Result, age, index))
        < test.sensitivity[lesion.site()][class];
    (noticed & (depth < lesion.reach(&test.reach))).then_some(class)
}

/// What an endoscopy took out, if anything.
#[inline(always)]
pub fn finding(found: Adenomas, cancer: bool, false_alarm: bool) -> Option<Finding> {
    match found.count {
        _ if cancer => Some(Finding::Cancer),
        0 => false_alarm.then_some(Finding::None),
        _ if found.is_high_risk() => Some(Finding::High),
        _ => Some(Finding::Low),
    }
}
