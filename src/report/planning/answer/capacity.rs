//! The answer to the question of capacity: the best of a grid's strategies within a yearly limit.

use super::compose::Answering;
use super::content::{Answer, Finding, likely};
use super::effects;
use crate::analysis::planning::projection::{Projection, Total, Year};
use crate::analysis::planning::yearly_limits::Candidate;
use crate::report::planning::design::SearchReport;
use crate::report::{Block, format};

const BEST_VALUE: &str = "Best value goes by healthy years and cost over whole lives, so a death \
                          prevented young counts for more.";

impl Answering<'_> {
    /// The best programme; or, where none fits, the nearest. Its years are those of this answer's
    /// projection, which may be the grid's or one of that programme alone.
    pub fn capacity(&self, report: &SearchReport) -> Answer {
        let shown = report.search.chosen().first().and_then(|strategy| {
            let mut strategies = self.projection.study.strategies.iter();
            strategies.position(|it| it == strategy)
        });
        let mut answer = self.years(shown.as_slice(), report.search.limits.colonoscopies);
        let mut finding = Finding {
            how_sure: shown.map(|place| self.how_sure(place)).unwrap_or_default(),
            ..Finding::default()
        };
        let mut moving = shown
            .filter(|&place| !self.projection.changes_nothing(place))
            .map(|place| {
                let subject = self.also_counted(place).after("Moving to it");
                effects::effects(self.projection, place, &subject)
            });
        let verdict = match report.search.best_that_fits() {
            Some(best) => {
                finding.add_after_ranges(report.risks(best, "it"));
                // Last, or the ranges would seem to be those of the programme that it names.
                finding.add_after_ranges(report.within_reach());
                let alternatives = report.alternatives(best).into_iter();
                answer.more.extend(alternatives.map(Block::Finding));
                if report.search.is_by_value {
                    answer.notes.push(BEST_VALUE.to_string());
                }
                if let Some(moving) = &mut moving {
                    *moving += &report.most_deaths_prevented();
                }
                self.best_within(report, best)
            }
            None => report.nothing_fits(),
        };
        finding
            .paragraphs
            .push(over_the_limit(self.projection, report) + &verdict);
        finding.paragraphs.extend(moving);
        answer.more.push(report.chart().into());
        answer.findings.push(finding);
        self.with_cut_off_explained(answer)
    }

    fn best_within(&self, report: &SearchReport, best: Candidate) -> String {
        let most = format::fixed(report.search.limits.colonoscopies.unwrap_or(0.0), 0);
        let best_for = if report.search.is_by_value {
            "value"
        } else {
            "for health, leaving cost aside,"
        };
        let opening = format!("Within {most} colonoscopies a year, the best {best_for} is");
        if !report.search.projection.changes_nothing(best.strategy) {
            return format!("{opening} {}.", report.name(best));
        }
        // The table and charts are of this projection, and not the search's.
        let peak = self.projection.current_peak(Year::programme_colonoscopies);
        format!(
            "{opening} to carry on as now, which takes about {} in its busiest year.{}",
            format::in_words(peak),
            report.runners_up(best),
        )
    }

    /// Of the change; or, where nothing changes, of the colonoscopies. Empty until there are bands.
    fn how_sure(&self, place: usize) -> String {
        let of_load = || {
            let load = self.projection.interval(place, Total::PeakColonoscopies)?;
            let [fewest, most] = load.map(format::in_words);
            Some(format!(
                "{fewest} to {most} colonoscopies in its busiest year"
            ))
        };
        effects::how_sure(self.projection, place).unwrap_or_else(|| likely(of_load()))
    }
}

/// A sentence with a space after it, where the programme so far does not fit.
fn over_the_limit(projection: &Projection, report: &SearchReport) -> String {
    let peak = projection.current_peak(Year::programme_colonoscopies);
    if report
        .search
        .limits
        .colonoscopies
        .is_none_or(|most| peak <= most)
    {
        return String::new();
    }
    let peak = format::in_words(peak);
    format!("Today's programme is over the limit, at up to {peak} a year. ")
}
