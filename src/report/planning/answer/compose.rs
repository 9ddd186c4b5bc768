//! Puts together the answer to a question about one change, or a few.

use super::charts::Charts;
use super::table::by_period;
use super::words::{short_name, subject};
use super::{budget, effects, value};
use crate::analysis::planning::projection::Projection;
use crate::analysis::planning::questions::{Change, Worth};
use crate::model;
use crate::report::planning::projection::{
    cautions, method_of_ranges, noisy_deaths, rises_at_first, setting, what_ifs,
};
use crate::report::style::SeriesStyle;
use crate::report::{Block, Framing};
use crate::study::{Strategy, Study};

/// A projection of more strategies than this is of a grid, of which an answer shows one.
const MOST_SIDE_BY_SIDE: usize = 3;

const SHADING: &str = "Shading is the likely range.";
const EARLY_RISE: &str =
    "Deaths rise at first only because this model's risk of death goes up at diagnosis.";
const PERSUASION: &str = "The cost of getting more people to take part is not counted.";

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
    /// What it takes to read those sentences and charts.
    pub notes: Vec<String>,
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
    /// Those for a brief's page, and those for its annex. Several would not fit on the page.
    pub fn tables_of_brief(&self) -> [Vec<Block>; 2] {
        match self.tables.len() {
            0 | 1 => [self.tables.clone(), Vec::new()],
            _ => [Vec::new(), self.tables.clone()],
        }
    }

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
        // Where there has been no programme, the first strategy is the one to judge against.
        let current = self.projection.study.projection.current_strategy();
        let it = if current.is_no_screening() {
            "Beside the first, it"
        } else {
            "It"
        };
        for (place, strategy) in strategies.iter().enumerate() {
            let mut sentence = effects::effects(self.projection, place, &self.subject(place));
            let mut how_sure = self.how_sure(place, effects::ranges(self.projection, place));
            if let Some(worth) = worth(strategy) {
                sentence += " ";
                sentence += &value::value(self.framing, &worth, it);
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

    fn subject(&self, place: usize) -> String {
        let projected = &self.projection.study;
        subject(projected, &projected.strategies[place])
    }

    /// Where there are several changes, it says which.
    pub(super) fn how_sure(&self, place: usize, ranges: Option<String>) -> Option<String> {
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
        let mut styles = Vec::new();
        for &place in places {
            let strategy = &self.projection.study.strategies[place];
            if !self.projection.changes_nothing(place) {
                let style = SeriesStyle::of_proposal(self.study, strategy, &styles);
                styles.push(style);
                shown.push((place, style));
            }
        }
        Charts {
            projection: self.projection,
            shown,
        }
    }

    /// All of an answer but its sentences, for the strategies at these places.
    pub(super) fn years(&self, places: &[usize], limit: Option<f64>) -> Answer {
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
            answer.notes.extend(self.notes(place));
        }
        if !charts.shown.is_empty() {
            answer.notes.insert(0, SHADING.to_string());
        }
        let of_ranges = method_of_ranges(self.projection).unwrap_or_default();
        answer.method = format!("{} {of_ranges}", setting(self.projection));
        answer.cautions = self.cautions(&answer.strategies);
        answer
    }

    /// Those on the strategy at this place.
    fn notes(&self, place: usize) -> Vec<String> {
        let projected = &self.projection.study;
        let strategy = &projected.strategies[place];
        let name = short_name(
            projected,
            strategy,
            projected.strategies.len() > MOST_SIDE_BY_SIDE,
        );
        let mut notes = Vec::from_iter(noisy_deaths(self.projection, place, &name));
        if rises_at_first(self.projection, place) {
            notes.push(EARLY_RISE.to_string());
        }
        if let Change::Participation { from, to } = Change::of(projected, strategy)
            && to > from
        {
            notes.push(PERSUASION.to_string());
        }
        notes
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
