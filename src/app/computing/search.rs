//! A search within yearly limits that follows the user's inputs.

use std::sync::Arc;

use leptos::prelude::*;

use super::analysis::Analysis;
use super::projection::{Banded, projection_analysis};
use crate::analysis::decision::compare::Sampling;
use crate::analysis::planning::projection::Projection;
use crate::analysis::planning::search::Search;
use crate::study::{Strategy, Study};

/// Picks some of a search's strategies.
pub type Pick = fn(&Search) -> Vec<Strategy>;

/// What is worked out once a search is done. These are the steps of [`Search::project_again`], run
/// one at a time so that each is shown as it ends, and is repeated only if its strategies change.
#[derive(Clone, Copy)]
pub struct AfterSearch {
    /// The grid's projection, with the bands of the shortlist.
    pub banded: Banded,
    pub chosen: Analysis<Projection>,
    pub rivals: Analysis<Projection>,
}

impl AfterSearch {
    /// `picked` gives None until the search of the `grid` is done.
    pub fn new(
        grid: Memo<Arc<Study>>,
        projection: Analysis<Projection>,
        sampling: impl Fn() -> Option<Sampling> + Copy + 'static,
        picked: impl Fn(Pick) -> Option<Vec<Strategy>> + Copy + Send + Sync + 'static,
    ) -> Self {
        let banded = Banded::new(projection, move || picked(|it| it.shortlist()));
        let project_again = |named: Memo<Option<Vec<Strategy>>>| {
            let few = Memo::new(move |_| {
                let mut strategies = named.get().unwrap_or_default();
                // A projection needs one.
                if strategies.is_empty() {
                    strategies.push(grid.read().projection.current_strategy());
                }
                Arc::new(grid.read().with_strategies(strategies))
            });
            projection_analysis(few, move || {
                named.read().as_ref()?;
                Some(sampling()?.on_usual_engine(&few.read()))
            })
        };
        let chosen = project_again(Memo::new(move |_| picked(|it| it.chosen())));
        let rivals = Memo::new(move |_| picked(|it| it.rivals()).filter(|_| chosen.is_done()));
        Self {
            banded,
            chosen,
            rivals: project_again(rivals),
        }
    }

    /// The projection of the strategy that a `search` chose, once it is done.
    pub fn of_chosen(self, search: &Search) -> Option<Arc<Projection>> {
        let is_of_chosen = |it: &Arc<Projection>| it.study.strategies == search.chosen();
        self.chosen.done().filter(is_of_chosen)
    }

    /// Gives a `search` both projections, once they are done.
    pub fn complete(self, search: &mut Search) {
        if let Some(both) = self.of_chosen(search).zip(self.rivals.done()) {
            search.projected_again = <[_; 2]>::from(both).into();
        }
    }
}
