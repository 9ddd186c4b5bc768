//! One simulated person's life, with and without screening.

use crate::error::Result;
use crate::model::ledger::{Care, Cause, Finding, Reason, Tally};
use crate::model::transition::{Episode, Microsimulation};
use crate::report::chart::{Axis, Chart, Emphasis, Mark, Swatch};
use crate::report::style::{Colour, SeriesStyle};
use crate::report::table::{Cell, Table};
use crate::study::spec::TestKind;
use crate::study::{Strategy, Study};

/// How many people are looked through for one who gets cancer.
const PEOPLE_SEARCHED: usize = 20_000;
/// The row of the life without screening.
const UNSCREENED: usize = 0;
/// Where a symbol lies within its row, as a share of the way down: in the middle of the bar.
const SYMBOL_DEPTH: f64 = 0.71;

/// One simulated person's life, with screening and without.
#[derive(Clone, PartialEq)]
pub struct Life {
    /// Their number among the simulated people.
    pub person: usize,
    pub chart: Chart,
}

/// Of the first person from `from` on who would get cancer without screening.
pub fn life(study: &Study, strategy: &Strategy, seed: u64, from: usize) -> Result<Life> {
    let strategies = [Strategy::default(), strategy.clone()];
    let simulation = Microsimulation::new(study, &strategies)?;
    let person = first_with_cancer(&simulation, seed, from).unwrap_or(from);

    let labels = strategies.map(|strategy| study.describe(&strategy));
    let title = format!("One life: person {}", person + 1);
    let table = Table::new(title, ["Strategy", "Age", "Event"]);
    let mut chart = Chart::new(table, Axis::plain("Age"), Axis::rows(labels.to_vec()));
    for (row, label) in labels.iter().enumerate() {
        let life = simulation.life(row, seed, person);
        for episodes in life.chunk_by(|first, second| first.age == second.age) {
            let year = Year::new(study, episodes);
            year.draw(&mut chart, row);
            year.list(&mut chart.table, label);
        }
    }
    for state in State::ALL {
        chart.add_to_legend(Swatch::Patch(state.colour()), state.label());
    }
    for symbol in Symbol::ALL {
        chart.add_to_legend(Swatch::Symbol(symbol.style()), symbol.label());
    }
    let note = "The same simulated person, with the same luck, in both rows. They were picked for \
                getting cancer without screening, which most people do not.";
    let chart = chart.with_note(note);
    Ok(Life { person, chart })
}

fn first_with_cancer(simulation: &Microsimulation, seed: u64, from: usize) -> Option<usize> {
    let mut people = from..from.saturating_add(PEOPLE_SEARCHED);
    people.find(|&person| {
        let episodes = simulation.life(UNSCREENED, seed, person);
        episodes.iter().any(|episode| episode.tally.is_case())
    })
}

/// One year of one life.
struct Year {
    age: f64,
    /// None where no time was lived in it.
    state: Option<State>,
    /// What happened, in words.
    events: Vec<String>,
    symbol: Option<Symbol>,
}

impl Year {
    /// `episodes` are all of one age.
    fn new(study: &Study, episodes: &[Episode]) -> Self {
        let tallies = || episodes.iter().map(|episode| episode.tally);
        let events = tallies().filter_map(|tally| in_words(study, tally));
        let symbols = tallies().filter_map(|tally| Symbol::of(study, tally));
        Self {
            age: episodes[0].age as f64,
            state: tallies().filter_map(State::of).max(),
            events: events.collect(),
            symbol: symbols.max(),
        }
    }

    fn draw(&self, chart: &mut Chart, row: usize) {
        let age = self.age;
        if let Some(state) = self.state {
            chart.add_behind(Mark::bar_in_row(state.colour(), row, [age, age + 1.0]));
        }
        let Some(symbol) = self.symbol else {
            return;
        };
        // A death closes the bar. All else is shown in the middle of its year.
        let share_of_year = if symbol == Symbol::Death { 1.0 } else { 0.5 };
        let at = [age + share_of_year, row as f64 + SYMBOL_DEPTH];
        let emphasis = match symbol {
            Symbol::ScreeningTest => Emphasis::Small,
            _ => Emphasis::Full,
        };
        chart.marks.push(Mark::Symbol(symbol.style(), at, emphasis));
        chart.add_tooltip(at, format!("Age {age}\n{}", self.events.join("\n")));
    }

    fn list(&self, table: &mut Table, strategy: &str) {
        for event in &self.events {
            let age = Cell::fixed(self.age, 0);
            let row = vec![Cell::text(strategy), age, Cell::text(event)];
            table.rows.push(row);
        }
    }
}

/// What colours a year. Of several in one year, the last in this list is shown.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum State {
    NoLesion,
    Adenoma,
    UndiagnosedCancer,
    InCare,
}

impl State {
    const ALL: [Self; 4] = [
        Self::NoLesion,
        Self::Adenoma,
        Self::UndiagnosedCancer,
        Self::InCare,
    ];

    fn of(tally: Tally) -> Option<Self> {
        match tally {
            Tally::Alive => Some(Self::NoLesion),
            Tally::WorstLesion(Finding::Low | Finding::High) => Some(Self::Adenoma),
            Tally::Care(Care::Undiagnosed, _) => Some(Self::UndiagnosedCancer),
            Tally::Care(..) => Some(Self::InCare),
            _ => None,
        }
    }

    fn label(self) -> &'static str {
        match self {
            Self::NoLesion => "No lesion",
            Self::Adenoma => "Adenoma",
            Self::UndiagnosedCancer => "Undiagnosed cancer",
            Self::InCare => "In cancer care",
        }
    }

    fn colour(self) -> Colour {
        match self {
            Self::NoLesion => Colour::RULE,
            Self::Adenoma => Colour::ORANGE,
            Self::UndiagnosedCancer => Colour::RED,
            Self::InCare => Colour::BLUE,
        }
    }
}

/// The events that are marked on a life. Of several in one year, the last in this list is shown.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Symbol {
    ScreeningTest,
    Colonoscopy,
    Diagnosis,
    Death,
}

impl Symbol {
    const ALL: [Self; 4] = [
        Self::ScreeningTest,
        Self::Colonoscopy,
        Self::Diagnosis,
        Self::Death,
    ];

    fn of(study: &Study, tally: Tally) -> Option<Self> {
        match tally {
            Tally::Exam(test, _) => match study.tests[usize::from(test)].kind {
                TestKind::Colonoscopy => Some(Self::Colonoscopy),
                _ => Some(Self::ScreeningTest),
            },
            Tally::Case(..) => Some(Self::Diagnosis),
            Tally::Death(_) => Some(Self::Death),
            _ => None,
        }
    }

    fn label(self) -> &'static str {
        match self {
            Self::ScreeningTest => "Screening test",
            Self::Colonoscopy => "Colonoscopy",
            Self::Diagnosis => "Diagnosis",
            Self::Death => "Death",
        }
    }

    fn style(self) -> SeriesStyle {
        match self {
            Self::ScreeningTest => SeriesStyle::BLUE,
            Self::Colonoscopy => SeriesStyle::GREEN,
            Self::Diagnosis => SeriesStyle::RED,
            Self::Death => SeriesStyle::BLACK,
        }
    }
}

/// None for what is counted but is no event in a life.
fn in_words(study: &Study, tally: Tally) -> Option<String> {
    let words = match tally {
        Tally::Exam(test, reason) => {
            let test = &study.tests[usize::from(test)].label;
            format!("{test} ({})", reason.id().replace('_', "-"))
        }
        Tally::Removal(_, finding @ (Finding::Low | Finding::High)) => {
            format!("A {}-risk adenoma is removed", finding.id())
        }
        Tally::Case(route, stage) => {
            let stage = &study.model.stages[usize::from(stage)];
            let route = match route {
                Reason::Symptoms => "from symptoms",
                _ => "by a test",
            };
            format!("Stage {stage} cancer is diagnosed {route}")
        }
        Tally::Recurrence => "The cancer recurs".into(),
        Tally::Death(Cause::Cancer) => "Dies of the cancer".into(),
        Tally::Death(Cause::Screening) => "Dies of a complication".into(),
        Tally::Death(_) => "Dies of another cause".into(),
        _ => return None,
    };
    Some(words)
}
