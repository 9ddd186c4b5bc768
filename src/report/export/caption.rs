//! The words that go with a downloaded table or chart, so that it can be read away from the page.

use indexmap::IndexSet;

use crate::report::inputs::each_labelled;
use crate::report::inputs::labels::without_study_ids;
use crate::report::table::{Cell, Datum, Table};
use crate::study::Study;

/// Any further changed inputs are only counted.
const MOST_CHANGES_NAMED: usize = 20;

/// What a table or a chart was computed from.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Origin {
    /// The open study, with any changes to its inputs.
    #[default]
    Study,
    /// The open study without those changes, as when it is compared with its paper.
    UnchangedStudy,
    /// A user's file of results from another model.
    OwnResults,
    /// A user's file of survival.
    OwnSurvival,
    /// A user's figures of a population, to which a plan is being fitted.
    OwnPopulation,
}

/// All that a download says besides its numbers.
#[derive(Debug, Clone, PartialEq)]
pub struct Caption {
    pub title: String,
    /// The program, the study and any changed inputs.
    pub origin: String,
    /// The table's context, and then its footnotes.
    pub notes: Vec<String>,
    /// What a spreadsheet's bare numbers are. A chart has this on its axes.
    pub units: Vec<String>,
}

impl Caption {
    /// `study` is the one that is open, whether or not the table comes from it.
    pub fn new(table: &Table, origin: Origin, study: &Study) -> Self {
        let mut units = Vec::new();
        if let Some(quantity) = &table.quantity {
            units.push(format!("The chart's axis reads “{quantity}”."));
        }
        let is_of_study = matches!(origin, Origin::Study | Origin::UnchangedStudy);
        if is_of_study && shows_amounts(table, &study.currency) {
            units.push(format!("Amounts are in {}.", study.currency));
        }
        // A table may have been told the same thing twice, by itself and by the report around it.
        let notes = table.context.iter().chain(&table.notes);
        let notes = IndexSet::<String>::from_iter(notes.map(|note| without_study_ids(note)));
        Self {
            title: table.title.clone(),
            origin: origin.in_words(study),
            notes: notes.into_iter().collect(),
            units,
        }
    }
}

impl Origin {
    /// It begins with the program's name, by which an import knows to look for no units in it.
    fn in_words(self, study: &Study) -> String {
        let title = &study.title;
        let source = match self {
            Self::Study => format!("the study “{title}”{}", changes(study)),
            Self::UnchangedStudy => format!("the study “{title}”, with its own inputs"),
            Self::OwnResults => "a file of another model's results".to_string(),
            Self::OwnSurvival => "a file of survival after diagnosis".to_string(),
            Self::OwnPopulation => "the figures that were given for a new plan".to_string(),
        };
        format!("Polypath {}, from {source}.", env!("CARGO_PKG_VERSION"))
    }
}

/// To follow the study's title. Empty where nothing has been changed.
fn changes(study: &Study) -> String {
    let mut changes = each_labelled(study, &study.changes());
    if changes.is_empty() {
        return String::new();
    }
    if changes.len() > MOST_CHANGES_NAMED {
        let others = changes.split_off(MOST_CHANGES_NAMED);
        changes.push(format!("and {} more", others.len()));
    }
    format!(", with changed inputs ({})", changes.join("; "))
}

fn shows_amounts(table: &Table, currency: &str) -> bool {
    let is_amount =
        |cell: &Cell| matches!(cell.datum, Datum::Number(_)) && cell.text.contains(currency);
    !currency.is_empty() && table.rows.iter().flatten().any(is_amount)
}
