//! The figures of a year, as tables show them.

use serde::{Deserialize, Serialize};

use crate::analysis::planning::projection::Year;
use crate::model::ledger::Reason;
use crate::numeric::rounded;
use crate::report::format;
use crate::report::table::Cell;
use crate::study::Study;
use crate::study::spec::TestKind;

/// The significant digits of a count or an amount. A model is no more exact than that.
pub const DIGITS: usize = 3;
/// Those of the ends of its range.
const RANGE_DIGITS: usize = 2;

/// One thing that is counted in each year.
pub struct Figure<'a> {
    pub label: String,
    kind: Kind,
    read: Box<dyn Fn(&Year) -> f64 + 'a>,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Count,
    Money,
    /// It is always the difference from the programme so far.
    NetCost,
}

/// Figures that are read together.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Topic {
    Overview,
    Screening,
    Cancer,
    Resources,
}

impl Topic {
    /// In the order of the page.
    pub const ALL: [Self; 4] = [
        Self::Overview,
        Self::Screening,
        Self::Cancer,
        Self::Resources,
    ];

    /// Its heading.
    pub fn label(self) -> &'static str {
        match self {
            Self::Overview => "Main figures",
            Self::Screening => "Tests and colonoscopies",
            Self::Cancer => "Cancers and lives",
            Self::Resources => "Staff and money",
        }
    }

    /// Its figures, for this study's tests and stages.
    pub fn figures(self, study: &Study) -> Vec<Figure<'_>> {
        let invitations = Figure::count("Invitations", |year| year.invitations);
        let deaths = Figure::count("Deaths", |year| year.deaths);
        let mut figures = Vec::new();
        match self {
            Self::Overview => {
                figures.push(invitations);
                figures.push(programme_colonoscopies());
                figures.push(Figure::count("Cancers", Year::cases));
                figures.push(deaths);
                figures.extend(costs());
            }
            Self::Screening => {
                figures.push(invitations);
                figures.extend(tests(study));
                figures.push(Figure::count("Positive", |year| year.positives));
                figures.extend(Reason::ALL.map(colonoscopies_for));
            }
            Self::Cancer => {
                figures.push(Figure::count("People", |year| year.people));
                figures.extend(stages(study));
                figures.push(deaths);
                figures.push(Figure::count("Life-years", |year| year.life_years));
            }
            Self::Resources => {
                figures.extend(staff(study));
                figures.push(Figure::money("Cancer care", |year| year.care_cost));
                figures.extend(costs());
            }
        }
        figures
    }
}

impl<'a> Figure<'a> {
    fn count(label: impl ToString, read: impl Fn(&Year) -> f64 + 'a) -> Self {
        Self {
            label: label.to_string(),
            kind: Kind::Count,
            read: Box::new(read),
        }
    }

    fn money(label: &str, read: impl Fn(&Year) -> f64 + 'a) -> Self {
        Self {
            kind: Kind::Money,
            ..Self::count(label, read)
        }
    }

    /// A cell for each of the `years`, whose `differences` from the programme so far are given too.
    /// None if it is nothing in every one.
    pub fn cells(&self, study: &Study, years: &[Year], differences: &[Year]) -> Option<Vec<Cell>> {
        let values = self.values(years, differences);
        if values.iter().all(|&value| value == 0.0) {
            return None;
        }
        Some(values.iter().map(|&each| self.cell(study, each)).collect())
    }

    /// The numbers in those cells.
    pub fn values(&self, years: &[Year], differences: &[Year]) -> Vec<f64> {
        let years = match self.kind {
            Kind::NetCost => differences,
            Kind::Count | Kind::Money => years,
        };
        years.iter().map(&self.read).collect()
    }

    /// One of them.
    pub fn cell(&self, study: &Study, value: f64) -> Cell {
        match self.kind {
            Kind::Count => count_cell(value),
            Kind::Money | Kind::NetCost => money_cell(study, value),
        }
    }
}

/// A cell with its range, if it has one. `cell` makes the cell of any number.
pub fn with_range(value: f64, interval: Option<[f64; 2]>, cell: impl Fn(f64) -> Cell) -> Cell {
    let interval = interval.filter(|[low, high]| low < high);
    cell(value).with_interval(interval, |end| cell(range_end(end, value)).text)
}

/// To fewer digits than the `value`, unless that would seem to leave the value outside its range.
fn range_end(end: f64, value: f64) -> f64 {
    let rough = rounded(end, RANGE_DIGITS);
    let stays_on_its_side = (rough - rounded(value, DIGITS)) * (end - value) > 0.0;
    if stays_on_its_side { rough } else { end }
}

/// A count in a population, to as many digits as a model can give.
pub fn count_cell(count: f64) -> Cell {
    let to_tenths = (count * 10.0).round() / 10.0;
    let shown = rounded(to_tenths, DIGITS);
    Cell::number(format::brief(shown, DIGITS as i32), count)
}

/// The same for an amount.
pub fn money_cell(study: &Study, amount: f64) -> Cell {
    let shown = rounded(amount.round(), DIGITS);
    Cell::number(format::compact(&study.currency, shown), amount)
}

/// Screens with each test but colonoscopy.
pub fn tests(study: &Study) -> Vec<Figure<'_>> {
    let mut figures = Vec::new();
    for (place, test) in study.tests.values().enumerate() {
        if test.kind != TestKind::Colonoscopy {
            figures.push(Figure::count(&test.label, move |year| year.tests[place]));
        }
    }
    figures
}

/// For screening, follow-up and surveillance.
pub fn programme_colonoscopies() -> Figure<'static> {
    Figure::count("Colonoscopies", Year::programme_colonoscopies)
}

fn colonoscopies_for(reason: Reason) -> Figure<'static> {
    let label = format!("Colonoscopies for {}", reason.id().replace('_', "-"));
    Figure::count(label, move |year| year.colonoscopies_for(reason))
}

fn stages(study: &Study) -> Vec<Figure<'_>> {
    let mut figures = Vec::new();
    for (place, stage) in study.model.stages.iter().enumerate() {
        let label = format!("Cancers, stage {stage}");
        figures.push(Figure::count(label, move |year| year.cases_by_stage[place]));
    }
    figures
}

/// People and units, at the study's workload.
pub fn staff(study: &Study) -> [Figure<'_>; 3] {
    let workload = &study.workload;
    [
        Figure::count("Nurse endoscopists, whole-time", |year| {
            year.nurses(workload)
        }),
        Figure::count("Consultants, whole-time", |year| year.consultants(workload)),
        Figure::count("Endoscopy units", |year| year.units(workload)),
    ]
}

/// The programme's, and the net cost.
pub fn costs() -> [Figure<'static>; 2] {
    let net_cost = Figure {
        kind: Kind::NetCost,
        ..Figure::count("Net cost", Year::cost)
    };
    [
        Figure::money("Programme cost", |year| year.programme_cost),
        net_cost,
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rounded_range_still_holds_its_value() {
        let range = |value, ends| {
            with_range(value, Some(ends), count_cell)
                .interval
                .unwrap()
                .1
        };
        assert_eq!(range(133.03, [26.2, 133.03]), "26 to 133");
        assert_eq!(range(1_870.0, [1_860.0, 2_345.0]), "1,860 to 2,300");
        assert_eq!(range(193e3, [191e3, 194e3]), "190,000 to 194,000");
    }
}
