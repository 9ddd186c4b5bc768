//! What a table's titles and its file's name say, where its columns do not.

use super::labels::sex_named_in;
use super::measure::Measure;
use super::outline::SECTIONS;
use crate::import::file::base_name;
use crate::import::table::{Header, Table, as_prose, titles};
use crate::study::Sex;

/// The Human Mortality Database's names for its files of one sex.
const CODES: [(&str, Sex); 2] = [("mltper", Sex::Male), ("fltper", Sex::Female)];

/// The text around a table, the nearest first.
pub struct Clues(Vec<Clue>);

struct Clue {
    text: String,
    /// Where it stands, in a sentence.
    place: &'static str,
}

/// Something that a clue says, and where that stands.
pub struct Inferred<T> {
    pub value: T,
    pub from: &'static str,
}

impl Clues {
    /// `file` is the name of the table's file.
    pub fn new(header: &Header, file: &str) -> Self {
        let clue = |text: String, place| Clue { text, place };
        let titles = titles(header).into_iter().rev();
        let mut clues: Vec<Clue> = titles.map(|row| clue(as_prose(row), "the title")).collect();
        clues.push(clue(header.sheet.name.clone(), "the sheet's name"));
        clues.push(clue(base_name(file).to_string(), "the file's name"));
        Self(clues)
    }

    /// What heads every row that is left of a table is as good as a title, and goes before one.
    pub fn add_sections(&mut self, table: &mut Table) {
        for column in SECTIONS.map(|it| table.header.columns_called(it)).concat() {
            if let [label] = Vec::from_iter(table.distinct_cells(column))[..] {
                let (text, place) = (label.to_string(), "the section's heading");
                table.remarks.add(text.clone());
                self.0.insert(0, Clue { text, place });
            }
        }
    }

    /// The one of the `choices` that the user gives to the whole file, or to this sheet of it.
    pub fn stated(&self, table: &mut Table, choices: &[&'static str]) -> Option<&'static str> {
        let of_file = table.stated_meaning(self.file(), choices);
        table.stated_meaning(&self.name(table), choices).or(of_file)
    }

    /// What the user calls the table.
    pub fn name(&self, table: &Table) -> String {
        match table.header.sheet.name.as_str() {
            "" => self.file().to_string(),
            sheet => format!("{}:{sheet}", self.file()),
        }
    }

    fn file(&self) -> &str {
        self.0.last().map_or("", |clue| &clue.text)
    }

    /// The one sex that the table is of.
    pub fn sex(&self) -> Option<Inferred<Sex>> {
        self.first(|text| {
            let coded = CODES.iter().find(|(code, _)| text.contains(code));
            sex_named_in(text).or(coded.map(|(_, sex)| *sex))
        })
    }

    /// What its numbers count.
    pub fn measure(&self) -> Option<Inferred<Measure>> {
        self.first(Measure::named_in)
    }

    /// Each of its texts.
    pub fn texts(&self) -> impl Iterator<Item = &str> + Clone {
        self.0.iter().map(|clue| clue.text.as_str())
    }

    fn first<T>(&self, said_by: impl Fn(&str) -> Option<T>) -> Option<Inferred<T>> {
        self.0.iter().find_map(|clue| {
            let value = said_by(&clue.text)?;
            let from = clue.place;
            Some(Inferred { value, from })
        })
    }
}
