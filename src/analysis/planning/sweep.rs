//! The strategies of a grid, without those that only repeat another.

use indexmap::{IndexMap, IndexSet};

use crate::error::Result;
use crate::model::resume_interval;
use crate::study::planning::Grid;
use crate::study::spec::TestKind;
use crate::study::{Offer, Strategy, Study};

/// The distinct strategies of a grid, no screening first, each with the others that amount to the
/// same.
pub fn distinct(study: &Study, grid: &Grid) -> Result<IndexMap<Strategy, Vec<Strategy>>> {
    let resume_years = resume_interval(study)?;
    let mut alike: IndexMap<Strategy, IndexSet<Strategy>> = IndexMap::new();
    for strategy in grid.strategies()? {
        let strategy = study.recognise(&strategy)?;
        let trimmed = without_idle_years(study, &strategy, resume_years)?;
        alike.entry(trimmed).or_default().insert(strategy);
    }

    let mut distinct = IndexMap::new();
    for group in alike.into_values() {
        let mut members = group.into_iter();
        if let Some(first) = members.next() {
            distinct.insert(first, members.collect());
        }
    }
    Ok(distinct)
}

/// The same for a study's own grid. One without a grid still has its own strategies to search.
pub fn searched(study: &Study) -> IndexMap<Strategy, Vec<Strategy>> {
    if let Ok(distinct) = distinct(study, &study.grid) {
        return distinct;
    }
    let own = Grid {
        also: study.strategies.clone(),
        ..Grid::default()
    };
    distinct(study, &own).unwrap_or_default()
}

/// A strategy of one test, with its stop age brought down to its last invitation. The years after
/// that are idle, unless someone can come back off the calendar. Any other strategy stays as it is.
///
/// `resume_years` is the wait after a clear colonoscopy, or 0 where people keep to the calendar.
fn without_idle_years(study: &Study, strategy: &Strategy, resume_years: usize) -> Result<Strategy> {
    let mut phases = strategy.phases().to_vec();
    if let [phase] = &mut phases[..]
        && let [Offer { test, interval, .. }] = &phase.offers[..]
    {
        let is_lesion_level = study.model.lesion.is_some();
        let never_resume = is_lesion_level && study.tests[test].kind == TestKind::Colonoscopy;
        let resume_in_step = is_lesion_level && resume_years.is_multiple_of(*interval);
        if resume_years == 0 || never_resume || resume_in_step {
            let idle_years = (phase.last_age - phase.first_age) % interval;
            phase.last_age -= idle_years;
        }
    }
    Strategy::new(phases)
}
