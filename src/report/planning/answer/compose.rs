//! Puts together the answer to each question.

use super::charts::Charts;
use super::table::by_period;
use super::words::{short_name, subject};
use super::{budget, effects, value};
use crate::analysis::planning::projection::Projection;
use crate::analysis::planning::questions::{Change, Worth};
use crate::model;
use crate::report::planning::design::YearlyChoice;
use crate::report::planning::projection::{cautions, method_of_ranges, setting, what_ifs};
use crate::report::style::SeriesStyle;
use crate::report::{Block, Framing, format};
use crate::study::{Strategy, Study};

/// A projection of more strategies than this is of a grid, of which an answer shows one.
const MOST_SIDE_BY_SIDE: usize = 3;

/// In the order in which it is read.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Answer {
    /// A paragraph for each change.
    pub sentences: Vec<String>,
    /// Their ranges. Empty until there are bands.
    pub how_sure: Vec<String>,
    /// Deaths, colonoscopies and budget.
    pub charts: Vec<Block>,
    /// The running net cost, where that is asked about.
    pub payback: Option<Block>,
    pub tables: Vec<Block>,
    /// What a reader must know before acting on it.
    pub cautions: Vec<String>,
    /// What a brief leaves to its annex.
    pub more: Vec<Block>,
    /// Who is counted, and what the ranges rest on.
    pub method: String,
    /// The strategies that it is about.
    pub strategies: Vec<Strategy>,
}

/// What an answer is made from.
pub struct Answering<'a> {
    /// The one on screen, with its labels, its warnings and its own strategies.
    pub study: &'a Study,
    pub framing: &'a Framing,
    pub projection: &'a Projection,
}

impl Answer {
    /// The three that answer its question best.
    pub fn leading_charts(&self) -> Vec<Block> {
        match (&self.payback, &self.charts[..]) {
            (Some(payback), [deaths, _, budget]) => {
                [budget, payback, deaths].map(Block::clone).into()
            }
            _ => self.charts.clone(),
        }
    }
}

impl Answering<'_> {
    /// What each of the projection's strategies would do. `worth` judges any that it can.
    pub fn changes(&self, worth: impl Fn(&Strategy) -> Option<Worth>) -> Answer {
        let strategies = &self.projection.study.strategies;
        let mut answer = self.years(&Vec::from_iter(0..strategies.len()), None);
        for (place, strategy) in strategies.iter().enumerate() {
            let mut sentence = effects::effects(self.projection, place, &self.subject(place));
            let mut how_sure = self.how_sure(place, effects::ranges(self.projection, place));
            if let Some(worth) = worth(strategy) {
                sentence += " ";
                sentence += &value::value(self.framing, &worth);
                if let Some(text) = &mut how_sure {
                    text.extend(value::chance(&worth));
                }
            }
            answer.sentences.push(sentence);
            answer.how_sure.extend(how_sure);
        }
        answer
    }

    /// What the projection's first strategy would cost, and when it pays back.
    pub fn budget(&self) -> Answer {
        let projection = self.projection;
        let ranges = budget::ranges(projection, 0);
        Answer {
            sentences: vec![budget::budget(projection, 0, &self.subject(0))],
            how_sure: Vec::from_iter(self.how_sure(0, ranges)),
            payback: Some(self.charts(&[0]).payback().into()),
            ..self.years(&[0], None)
        }
    }

    /// The best of a grid's strategies within a limit on colonoscopies.
    pub fn capacity(&self, choice: &YearlyChoice) -> Answer {
        let affordable = choice.affordable;
        let chart = Block::from(choice.chart());
        let Some(best) = affordable.best.filter(|_| affordable.any_programme_fits) else {
            let nearest = Vec::from_iter(affordable.next.map(|next| next.strategy));
            return Answer {
                sentences: vec![choice.nothing_fits()],
                more: vec![chart],
                ..self.years(&nearest, choice.limits.colonoscopies)
            };
        };
        let place = best.strategy;
        let name = &choice.design.framing.labels[place];
        let most = format::fixed(choice.limits.colonoscopies.unwrap_or(0.0), 0);
        let verdict = if self.projection.changes_nothing(place) {
            format!("to carry on as now. {}", choice.at_its_height(best))
        } else {
            let effects = effects::effects(self.projection, place, "Moving to it");
            format!("“{name}”. {effects}")
        };
        let mut how_sure = self.how_sure(place, effects::ranges(self.projection, place));
        if let Some(risks) = choice.risks(best) {
            how_sure = Some(format!("{} {risks}", how_sure.unwrap_or_default()));
        }
        let mut years = self.years(&[place], choice.limits.colonoscopies);
        if self.projection.study.model.lesion.is_some() {
            years.method += " So many programmes are each simulated on fewer people, so these \
                             figures can differ a little from the other questions'.";
        }
        Answer {
            sentences: vec![format!(
                "Within {most} colonoscopies a year, the best value is {verdict}"
            )],
            how_sure: Vec::from_iter(how_sure),
            more: vec![Block::Finding(choice.alternatives(best)), chart],
            ..years
        }
    }

    fn subject(&self, place: usize) -> String {
        let projected = &self.projection.study;
        subject(projected, &projected.strategies[place])
    }

    /// Where there are several changes, it says which.
    fn how_sure(&self, place: usize, ranges: Option<String>) -> Option<String> {
        let projected = &self.projection.study;
        let ranges = ranges?;
        if !(2..=MOST_SIDE_BY_SIDE).contains(&projected.strategies.len()) {
            return Some(format!("Likely range (95%): {ranges}."));
        }
        let name = short_name(projected, &projected.strategies[place], false);
        Some(format!("{name}, likely range (95%): {ranges}."))
    }

    fn charts(&self, places: &[usize]) -> Charts<'_> {
        let mut shown = Vec::new();
        for (nth, &place) in places.iter().enumerate() {
            let strategy = &self.projection.study.strategies[place];
            if !self.projection.changes_nothing(place) {
                shown.push((place, SeriesStyle::of_proposal(self.study, strategy, nth)));
            }
        }
        Charts {
            projection: self.projection,
            shown,
        }
    }

    /// All of an answer but its sentences, for the strategies at these places.
    fn years(&self, places: &[usize], limit: Option<f64>) -> Answer {
        let projected = &self.projection.study;
        let charts = self.charts(places);
        let mut answer = Answer {
            charts: [
                charts.deaths(),
                charts.colonoscopies(limit),
                charts.budget(),
            ]
            .map(Block::from)
            .into(),
            ..Answer::default()
        };
        for &place in places {
            let subject = self.subject(place);
            let title = if self.projection.changes_nothing(place) {
                "Carrying on as now"
            } else {
                subject.trim_end_matches(',')
            };
            let table = by_period(self.projection, place, title, places.len() == 1);
            answer.tables.push(table.into());
            answer.strategies.push(projected.strategies[place].clone());
        }
        let of_ranges = method_of_ranges(self.projection).unwrap_or_default();
        answer.method = format!("{} {of_ranges}", setting(self.projection));
        answer.cautions = self.cautions(&answer.strategies);
        answer
    }

    /// Only those about the strategies that are shown. Any slider that was moved comes first, since
    /// its effect is counted as theirs.
    fn cautions(&self, strategies: &[Strategy]) -> Vec<String> {
        let mut shown = self.projection.clone();
        shown.study.strategies = strategies.to_vec();
        let mut sliders = self.study.clone();
        if let [only] = strategies
            && let Change::Participation { from, .. } = Change::of(&shown.study, only)
        {
            // The answer itself names this one.
            sliders.set_uptake_of(only, from).ok();
        }
        let mut found = Vec::from_iter(what_ifs(&sliders, strategies));
        found.extend(cautions(self.study, &shown));
        found.extend(model::extrapolations(self.study, strategies));
        found
    }
}
