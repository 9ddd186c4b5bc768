//! Narrows a table to the place, the years and the sites that the user wants.

use std::collections::HashMap;

use indexmap::{IndexMap, IndexSet};

use super::codes::Codes;
use super::question::{ACROSS, Candidate, Question};
use super::sites::names_site;
use super::wish::{Topic, Wish};
use super::years::period_in;
use crate::error::Result;
use crate::import::file::{Row, base_name, letter};
use crate::import::listing::quoted_list;
use crate::import::table::{SUBGROUP, Table};
use crate::import::text::{is_text, words};
use crate::study::Evidence;
use crate::study::figures::country::Origin;

/// The choices in one table.
pub struct Choices<'a> {
    file: &'a str,
    wishes: &'a [Wish],
    codes: &'a Codes,
    /// One for each topic that it has a column for, whether or not there is anything to choose.
    pub questions: Vec<Question>,
    /// The column that names each question's candidates.
    columns: Vec<usize>,
}

impl<'a> Choices<'a> {
    /// Before any is made.
    pub fn new(file: &'a str, wishes: &'a [Wish], codes: &'a Codes) -> Self {
        Self {
            file,
            wishes,
            codes,
            questions: Vec::new(),
            columns: Vec::new(),
        }
    }

    /// Keeps the rows that are wanted. `keys` are the columns in which those that are left may
    /// differ, such as age and sex.
    pub fn narrow(&mut self, table: &mut Table, keys: &[usize]) -> Result<()> {
        let of_topic = |table: &Table, topic: Topic| table.header.columns_named(topic.names());
        // The user's own choices come first, since they may leave nothing else to ask.
        for wish in self
            .wishes
            .iter()
            .filter(|it| it.stated.is_some() && it.is_for(self.file))
        {
            let mut columns = table.header.columns_called(&wish.column);
            let named = Topic::NAMED.map(|topic| of_topic(table, topic)).concat();
            columns.retain(|it| !named.contains(it) || table.role_of(*it).is_some());
            columns.retain(|&column| table.role_of(column) != Some(SUBGROUP));
            let topic = columns
                .first()
                .map(|&it| self.topic_of(&table.distinct_cells(it)));
            self.choose(table, topic.unwrap_or(Topic::Other), &columns)?;
        }
        for topic in Topic::NAMED {
            let mut columns = of_topic(table, topic);
            columns.retain(|&column| table.role_of(column).is_none());
            // A year that tells no rows apart may be that of publication.
            if columns.is_empty() && topic != Topic::Year {
                let is_of_topic = |&it: &usize| {
                    table.is_mostly(it, is_text)
                        && self.topic_of(&table.distinct_cells(it)) == topic
                };
                columns.extend(table.free_columns().into_iter().find(is_of_topic));
            }
            self.choose(table, topic, &columns)?;
        }
        while self.are_settled()
            && let Some(column) = self.column_that_tells_apart(table, keys)
        {
            let topic = self.topic_of(&table.distinct_cells(column));
            self.choose(table, topic, &[column])?;
        }
        Ok(())
    }

    /// What some labels are of, whatever their heading. They are places if the one that is wanted
    /// is among them.
    fn topic_of(&self, labels: &IndexSet<&str>) -> Topic {
        let is_period = |label: &&str| {
            period_in(label).is_some()
                && words(label)
                    .iter()
                    .all(|it| it.is_figure() || it.text == "/")
        };
        let is_wanted = |wish: &Wish| {
            wish.closeness(self.file, Topic::Place, false).is_some()
                && is_text(&wish.value)
                && labels.iter().any(|it| it.eq_ignore_ascii_case(&wish.value))
        };
        if self.wishes.iter().any(is_wanted) {
            Topic::Place
        } else if labels.iter().any(|it| names_site(it)) {
            Topic::Site
        } else if labels.iter().all(is_period) {
            Topic::Year
        } else {
            Topic::Other
        }
    }

    /// Those that are wanted of the `labels` that run across a table.
    pub fn choose_across(
        &mut self,
        table: &mut Table,
        labels: &IndexSet<&str>,
    ) -> Result<Vec<String>> {
        let topic = self.topic_of(labels);
        let name = if topic == Topic::Year { "Year" } else { ACROSS };
        let labels = labels.iter().map(ToString::to_string);
        let mut question = Question::among(self.file, topic, name, labels);
        let met = question.settle(self.wishes, |it| it.eq_ignore_ascii_case(name))?;
        table.account.applied.extend(met);
        let chosen = question.answers().map(|it| it.label.clone()).collect();
        self.questions.push(question);
        Ok(chosen)
    }

    /// Whether no question is open.
    pub fn are_settled(&self) -> bool {
        self.questions.iter().all(|question| !question.is_open())
    }

    /// The candidates that were chosen on a topic.
    pub fn chosen(&self, topic: Topic) -> impl Iterator<Item = &Candidate> + Clone {
        let on_topic = self
            .questions
            .iter()
            .filter(move |question| question.topic == topic);
        on_topic.flat_map(Question::answers)
    }

    /// How many of a topic are read together.
    pub fn pooled(&self, topic: Topic) -> usize {
        let on_topic = self.questions.iter().filter(|it| it.topic == topic);
        on_topic.map(|it| it.chosen.len().max(1)).product()
    }

    /// The file's name, with its sheet and whatever was chosen in it.
    pub fn origin(&self, sheet: &str) -> Origin {
        let answers = self.questions.iter().flat_map(Question::answers);
        let mut parts: Vec<&str> = answers.map(|answer| answer.label.as_str()).collect();
        parts.insert(0, sheet);
        parts.retain(|part| !part.is_empty());
        let mut source = base_name(self.file).to_string();
        if !parts.is_empty() {
            source += &format!(" ({})", parts.join(", "));
        }

        let periods = self.chosen(Topic::Year).map(|answer| answer.label.as_str());
        let words = periods.flat_map(words).filter(|word| word.is_year());
        let years: Vec<f64> = words.filter_map(|word| word.number()).collect();
        let mean_year = (!years.is_empty()).then(|| years.iter().sum::<f64>() / years.len() as f64);
        Origin {
            file: base_name(self.file).to_string(),
            source,
            evidence: Evidence::Published,
            year: mean_year
                .or_else(|| year_in_name(self.file))
                .map(|year| year.round() as usize),
            years_pooled: self.pooled(Topic::Year),
        }
    }

    fn choose(&mut self, table: &mut Table, topic: Topic, columns: &[usize]) -> Result<()> {
        let Some(labels) = clearest(table, columns) else {
            return Ok(());
        };
        let by_cell = self.candidates(table, topic, labels, columns);
        let mut question = Question {
            file: self.file.to_string(),
            topic,
            column: match table.header.text(labels) {
                "" => letter(labels),
                heading => heading.to_string(),
            },
            candidates: by_cell.values().cloned().collect(),
            chosen: Vec::new(),
        };
        let is_column = |name: &str| {
            let called = table.header.columns_called(name);
            called.iter().any(|column| columns.contains(column))
        };
        let met = question.settle(self.wishes, is_column)?;
        table.account.applied.extend(met);
        for &column in columns {
            table.assign(column, SUBGROUP);
        }
        if !question.is_open() {
            let is_chosen = |row: Row| {
                let place = by_cell.get_index_of(row.cell(labels));
                place.is_some_and(|place| question.chosen.contains(&place))
            };
            let kept = quoted_list(question.answers().map(|answer| &answer.label));
            let why = format!("{} is not {kept}", table.header.describe(labels));
            table.leave_out(&why, |row| !is_chosen(row));
        }
        self.questions.push(question);
        self.columns.push(labels);
        Ok(())
    }

    /// By their cell in the column of `labels`.
    fn candidates<'t>(
        &self,
        table: &Table<'t>,
        topic: Topic,
        labels: usize,
        columns: &[usize],
    ) -> IndexMap<&'t str, Candidate> {
        let mut by_cell = IndexMap::new();
        for row in &table.rows {
            let cell = row.cell(labels);
            by_cell.entry(cell).or_insert_with(|| {
                let label = self
                    .codes
                    .name(topic, table.header.text(labels), cell)
                    .unwrap_or(cell);
                let cells = columns.iter().map(|&column| row.cell(column));
                let others = cells.filter(|other| *other != label && !other.is_empty());
                Candidate {
                    label: label.to_string(),
                    aliases: others.map(String::from).collect(),
                }
            });
        }
        by_cell
    }

    /// Where two rows stand for the same thing, the column that is likeliest to say how they differ.
    fn column_that_tells_apart(&self, table: &Table, keys: &[usize]) -> Option<usize> {
        let mut seen: HashMap<Vec<&str>, Row> = HashMap::new();
        for &row in &table.rows {
            let key = keys
                .iter()
                .chain(&self.columns)
                .map(|&column| row.cell(column));
            if let Some(earlier) = seen.insert(key.collect(), row) {
                // Where the ages run across, each row may have a label of its own.
                let is_label = |cell| is_text(cell) || period_in(cell).is_some();
                let labels_rows =
                    |&it: &usize| earlier.cell(it) != row.cell(it) && is_label(row.cell(it));
                let likeliest = table.columns_that_tell_apart(earlier, row).first().copied();
                return likeliest.or_else(|| table.free_columns().into_iter().find(labels_rows));
            }
        }
        None
    }
}

/// The column that tells the most rows apart, and in the longest words. None if all are empty.
fn clearest(table: &Table, columns: &[usize]) -> Option<usize> {
    let filled = columns
        .iter()
        .filter(|&&column| table.cells(column).any(|cell| !cell.is_empty()));
    filled.copied().max_by_key(|&column| {
        let cells = table.distinct_cells(column);
        let names = cells.iter().filter(|cell| is_text(cell));
        (cells.len(), names.map(|name| name.len()).sum::<usize>())
    })
}

/// As in GLOBOCAN's "both-sexes-in-2022". Any other year in a name may be that of publication.
fn year_in_name(file: &str) -> Option<f64> {
    let (_, rest) = base_name(file).split_once("-in-")?;
    let year = rest.get(..4)?.parse().ok()?;
    words(rest.get(..4)?).first()?.is_year().then_some(year)
}
