//! The answer to the question of capacity: the best of a grid's strategies within a yearly limit.

use super::compose::{Answer, Answering};
use super::effects;
use crate::analysis::planning::projection::Total;
use crate::analysis::planning::yearly_limits::Candidate;
use crate::report::method::cut_off_explained;
use crate::report::planning::design::YearlyChoice;
use crate::report::{Block, format};

const FEWER_PEOPLE: &str = "So many programmes are each simulated on fewer people, so these \
                            figures can differ a little from the other questions'.";

impl Answering<'_> {
    /// The best programme; or, where none fits, the nearest.
    pub fn capacity(&self, choice: &YearlyChoice) -> Answer {
        let affordable = choice.affordable;
        let best = affordable.best.filter(|_| affordable.any_programme_fits);
        let shown = Vec::from_iter(best.or(affordable.next).map(|it| it.strategy));
        let mut answer = self.years(&shown, choice.limits.colonoscopies);
        match best {
            Some(best) => {
                answer.sentences.push(self.best_within(choice, best));
                answer.how_sure.extend(self.ranges(best));
                answer.how_sure.extend(choice.risks(best, "it"));
                let alternatives = choice.alternatives(best).into_iter();
                answer.more.extend(alternatives.map(Block::Finding));
            }
            None => {
                answer.sentences.push(choice.nothing_fits());
                if let Some(nearest) = affordable.next {
                    answer.sentences.push(self.moving_to(nearest));
                    answer.how_sure.extend(self.ranges(nearest));
                }
            }
        }
        answer.more.push(choice.chart().into());

        let words = answer.sentences.concat() + &answer.how_sure.concat();
        answer
            .notes
            .extend(cut_off_explained(&words).map(String::from));
        if self.projection.study.model.lesion.is_some() {
            answer.notes.push(FEWER_PEOPLE.to_string());
        }
        answer
    }

    fn best_within(&self, choice: &YearlyChoice, best: Candidate) -> String {
        let most = format::fixed(choice.limits.colonoscopies.unwrap_or(0.0), 0);
        let opening = format!("Within {most} colonoscopies a year, the best value is");
        if !self.projection.changes_nothing(best.strategy) {
            return format!("{opening} {}. {}", choice.name(best), self.moving_to(best));
        }
        let peak = format::in_words(best.peak.colonoscopies);
        format!(
            "{opening} to carry on as now, which takes about {peak} in its busiest year.{}",
            choice.near_tie(best),
        )
    }

    fn moving_to(&self, candidate: Candidate) -> String {
        effects::effects(self.projection, candidate.strategy, "Moving to it")
    }

    /// Of the change; or, where nothing changes, of the colonoscopies. None until there are bands.
    fn ranges(&self, candidate: Candidate) -> Option<String> {
        let place = candidate.strategy;
        let of_load = || {
            let load = self.projection.interval(place, Total::PeakColonoscopies)?;
            let [fewest, most] = load.map(format::in_words);
            Some(format!(
                "{fewest} to {most} colonoscopies in its busiest year"
            ))
        };
        self.how_sure(
            place,
            effects::ranges(self.projection, place).or_else(of_load),
        )
    }
}
