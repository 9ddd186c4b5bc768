//! Puts together the answer to a question about one change, or a few.

use super::charts::Charts;
use super::content::{Answer, Finding};
use super::table::by_period;
use super::words::{short_name, subject};
use super::{effects, value};
use crate::analysis::planning::projection::Projection;
use crate::analysis::planning::questions::{Change, Worth};
use crate::model;
use crate::report::method::cut_off_explained;
use crate::report::planning::projection::{
    AlsoCounted, cautions, method_of_ranges, noisy_deaths, rises_at_first, setting,
};
use crate::report::style::SeriesStyle;
use crate::report::{Block, Framing};
use crate::study::{MissingPrices, Strategy, Study};

/// A projection of more strategies than this is of a grid, of which an answer shows one.
const MOST_SIDE_BY_SIDE: usize = 3;

const SHADING: &str = "Shading is the likely range.";
const EARLY_RISE: &str =
    "Deaths rise at first only because this model's risk of death goes up at diagnosis.";
const YEARS_COUNT: &str =
    "Value goes by the healthy years gained, so a death prevented young counts for more.";
const FEWER_YEARS: &str = " A death prevented at that age gains few years.";
const PERSUASION: &str = "The cost of getting more people to take part is not counted.";
/// The subject of a verdict on one change, where the effects were those of several.
pub(super) const BY_ITSELF: &str = "With those other changes made either way, it";

/// What an answer is made from.
pub struct Answering<'a> {
    /// The one on screen, with its labels, its warnings and its own strategies.
    pub study: &'a Study,
    pub framing: &'a Framing,
    pub projection: &'a Projection,
}

impl Answering<'_> {
    /// What each of the projection's strategies would do. `worth` judges any that it can.
    pub fn changes(&self, worth: impl Fn(&Strategy) -> Option<Worth>) -> Answer {
        let strategies = &self.projection.study.strategies;
        let mut answer = self.years(&Vec::from_iter(0..strategies.len()), None);
        for (place, strategy) in strategies.iter().enumerate() {
            answer.findings.push(self.finding(place, worth(strategy)));
        }
        if self.compares_ages() && !self.framing.lacks_prices {
            answer.notes.push(YEARS_COUNT.to_string());
        }
        self.with_cut_off_explained(answer)
    }

    fn finding(&self, place: usize, worth: Option<Worth>) -> Finding {
        let projected = &self.projection.study;
        let mut finding = Finding {
            heading: self.is_side_by_side().then(|| self.name(place)),
            paragraphs: vec![effects::effects(
                self.projection,
                place,
                &self.subject(place),
            )],
            how_sure: effects::how_sure(self.projection, place).unwrap_or_default(),
        };
        if self.framing.lacks_prices {
            finding
                .paragraphs
                .push(MissingPrices::NO_VERDICT.to_string());
            return finding;
        }
        let Some(worth) = worth.filter(|_| !self.projection.changes_nothing(place)) else {
            return finding;
        };
        // Where there has been no programme, the first strategy is the one to judge against.
        let is_beside_first = place > 0 && !projected.projection.has_programme();
        let it = if is_beside_first {
            "Beside the first, it"
        } else if self.is_judged_by_itself(place) {
            BY_ITSELF
        } else {
            "It"
        };
        let mut verdict = value::value(self.framing, &worth, it);
        let change = Change::of(projected, &projected.strategies[place]);
        let stops_later = matches!(change, Change::LastAge { from, to } if to > from);
        if stops_later && worth.increment.net_benefit(self.framing.threshold) < 0.0 {
            verdict += FEWER_YEARS;
        }
        finding.paragraphs.push(verdict);
        if let Some(heading) = &mut finding.heading
            && let Some(verdict) = value::verdict(self.framing, &worth)
        {
            *heading += &format!(": {verdict}");
        }
        finding.add_after_ranges(value::chance(&worth));
        finding
    }

    /// With a note on it, if the sentences name a cut-off.
    pub(super) fn with_cut_off_explained(&self, mut answer: Answer) -> Answer {
        let words = |finding: &Finding| finding.paragraphs.concat() + &finding.how_sure;
        let words: String = answer.findings.iter().map(words).collect();
        answer.notes.extend(cut_off_explained(self.study, &words));
        answer
    }

    /// Names every change that the figures of the strategy at this place count.
    pub(super) fn subject(&self, place: usize) -> String {
        let projected = &self.projection.study;
        let subject = subject(projected, &projected.strategies[place]);
        if self.projection.changes_nothing(place) {
            return subject;
        }
        self.also_counted(place).after(&subject)
    }

    pub(super) fn also_counted(&self, place: usize) -> AlsoCounted {
        let projected = &self.projection.study;
        let strategy = &projected.strategies[place];
        AlsoCounted::new(self.study, projected, strategy)
            .besides(Change::of(projected, strategy), strategy)
    }

    /// Whether its verdict on value leaves out what-ifs that its effects count. Where they are
    /// the only change, or there has been no screening, they are what is judged.
    pub(super) fn is_judged_by_itself(&self, place: usize) -> bool {
        let projected = &self.projection.study;
        let strategy = &projected.strategies[place];
        let carries_on = *strategy == projected.projection.current_strategy()
            && Change::of(projected, strategy) == Change::Switch;
        projected.projection.has_programme()
            && !carries_on
            && self.also_counted(place).has_what_ifs()
    }

    fn name(&self, place: usize) -> String {
        let projected = &self.projection.study;
        let is_alone = !self.is_side_by_side();
        short_name(projected, &projected.strategies[place], is_alone)
    }

    fn is_side_by_side(&self) -> bool {
        (2..=MOST_SIDE_BY_SIDE).contains(&self.projection.study.strategies.len())
    }

    /// Whether one change is to the first age, and another to the last.
    fn compares_ages(&self) -> bool {
        let strategies = &self.projection.study.strategies;
        let differ = |age: fn(&Strategy) -> Option<usize>| {
            strategies.iter().any(|it| age(it) != age(&strategies[0]))
        };
        differ(Strategy::first_age) && differ(Strategy::last_age)
    }

    pub(super) fn charts(&self, places: &[usize]) -> Charts<'_> {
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
        if self.projection.lacks_prices() {
            answer.charts.pop();
        }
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
        let name = self.name(place);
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

    /// Only those about the strategies that are shown.
    fn cautions(&self, strategies: &[Strategy]) -> Vec<String> {
        let mut shown = self.projection.clone();
        shown.study.strategies = strategies.to_vec();
        let mut found = cautions(self.study, &shown);
        // Those of the plan come first. As one paragraph, they leave room on a brief's page.
        let of_plan = model::plan_cautions(self.study).len();
        if of_plan > 1 {
            let together = found[..of_plan].join(" ");
            found.splice(..of_plan, [together]);
        }
        found.extend(model::extrapolations(self.study, strategies));
        found
    }
}
