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

/// Appends, in order of onset, every lesion that this person would get by the end age.
#[inline]
pub fn draw_lesions(
    model: &Model,
    subcohort: &Subcohort,
    person: Stream,
    lesions: &mut Vec<Lesion>,
) {
    let programme = &model.programme;
    let process = OnsetProcess {
        person,
        risk: model.personal_risk.sample(&mut person.child(PERSONAL_RISK)),
        end_age: programme.ages.end,
    };
    let first = lesions.len();
    let adenomas = &subcohort.adenomas;
    process.run(&adenomas.cumulative_onset, ADENOMAS, |onset, stream| {
        let mut course = Course::new(model, adenomas, onset, |address| stream.uniform(address));
        if let Some(serrated) = &subcohort.serrated
            && stream.uniform(IS_SERRATED) < serrated.share_of(&course)
        {
            course = serrated.in_place_of(&course, programme.entry_age, serrated_draws(stream));
        }
        lesions.push(Lesion::new(&course, stream.child(DETECTION)));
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
