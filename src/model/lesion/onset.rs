//! Draws the lesions that a person would get without screening.

use rand_distr::Distribution;

use super::course::{self, Course};
use super::growth::exponential;
use super::history::Lesion;
use super::inputs::{Model, Subcohort};
use crate::numeric::random::Stream;

/// Of each kind. It bounds the work for one person; with realistic inputs nobody comes near it.
const MOST_LESIONS: usize = 250;

// The children of a person's random stream.
const PERSONAL_RISK: usize = 0;
/// One for each adenoma, from here on.
const ADENOMAS: usize = 1;
/// One for each harmless serrated lesion.
const HARMLESS_SERRATED: usize = ADENOMAS + MOST_LESIONS;

// The addresses in a lesion's random stream. Those of its course come first.
const WAIT_FOR_ONSET: usize = course::DRAWS;
const DETECTION: usize = WAIT_FOR_ONSET + 1;
const IS_SERRATED: usize = DETECTION + 1;
/// Those of a serrated course, from here on.
const SERRATED_COURSE: usize = IS_SERRATED + 1;
const TURNS: usize = SERRATED_COURSE + super::serrated::DRAWS;

/// Appends, in order of onset, every lesion that this person would get by the end age.
#[inline]
pub fn draw_lesions(
    model: &Model,
    subcohort: &Subcohort,
    person: Stream,
    lesions: &mut Vec<Lesion>,
) {
    let risk = model.personal_risk.sample(&mut person.child(PERSONAL_RISK));
    draw_lesions_at_risk(model, subcohort, person, risk, lesions);
}

/// The same, for someone whose personal risk is known.
#[inline]
pub fn draw_lesions_at_risk(
    model: &Model,
    subcohort: &Subcohort,
    person: Stream,
    risk: f64,
    lesions: &mut Vec<Lesion>,
) {
    let process = OnsetProcess {
        person,
        risk,
        end_age: model.programme.ages.end,
    };
    let first = lesions.len();
    let adenomas = &subcohort.adenomas;
    process.run(&adenomas.cumulative_onset, ADENOMAS, |onset, stream| {
        let mut course = Course::new(model, adenomas, onset, |address| stream.uniform(address));
        let turning = course.chance_of_turning(adenomas);
        if turning < 1.0 && stream.uniform(TURNS) >= turning {
            course = course.without_cancer();
        }
        lesions.push(adenoma_or_serrated(model, subcohort, course, stream));
    });

    if let Some(serrated) = &subcohort.serrated {
        process.run(
            &serrated.cumulative_onset,
            HARMLESS_SERRATED,
            |onset, stream| {
                let course = serrated.harmless(onset, serrated_draws(stream));
                lesions.push(Lesion::new(&course, stream.child(DETECTION)));
            },
        );
        lesions[first..].sort_by_key(|lesion| lesion.first_birthdays.onset());
    }
}

/// The adenoma with this course, or else a serrated lesion that takes its place.
#[inline(always)]
pub fn adenoma_or_serrated(
    model: &Model,
    subcohort: &Subcohort,
    mut course: Course,
    stream: Stream,
) -> Lesion {
    if let Some(serrated) = &subcohort.serrated
        && stream.uniform(IS_SERRATED) < serrated.share_of(&course)
    {
        let entry_age = model.programme.entry_age;
        course = serrated.in_place_of(&course, entry_age, serrated_draws(stream));
    }
    Lesion::new(&course, stream.child(DETECTION))
}

fn serrated_draws(stream: Stream) -> impl Fn(usize) -> f64 {
    move |address| stream.uniform(SERRATED_COURSE + address)
}

/// A Poisson process whose rate changes with age. On the scale of cumulative hazard its gaps are
/// exponential, and shorter for someone whose personal risk is higher.
struct OnsetProcess {
    person: Stream,
    risk: f64,
    end_age: usize,
}

impl OnsetProcess {
    /// Calls `begin` with each lesion's age at onset and its stream. `cumulative` has the lesions
    /// that are expected by each birthday, at average risk.
    #[inline(always)]
    fn run(&self, cumulative: &[f64], first_child: usize, mut begin: impl FnMut(f64, Stream)) {
        let cumulative = &cumulative[..=self.end_age];
        let mut hazard = 0.0;
        for number in first_child..first_child + MOST_LESIONS {
            let stream = self.person.child(number);
            hazard += exponential(stream.uniform(WAIT_FOR_ONSET)) / self.risk;
            if hazard >= cumulative[self.end_age] {
                return;
            }
            begin(age_at_hazard(cumulative, hazard), stream);
        }
    }
}

/// The exact age by which this much hazard has built up. It builds up evenly between birthdays.
#[inline]
fn age_at_hazard(by_birthday: &[f64], hazard: f64) -> f64 {
    let year = by_birthday.partition_point(|&built_up| built_up <= hazard) - 1;
    let in_this_year = by_birthday[year + 1] - by_birthday[year];
    year as f64 + (hazard - by_birthday[year]) / in_this_year
}
