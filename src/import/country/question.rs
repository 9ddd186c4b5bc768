//! A choice that a file leaves to its user, and how their wishes settle it.

use super::sites::{colon_and_rectum, is_colorectal};
use super::wish::{Closeness, Topic, Wish};
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::listing::{quoted, quoted_list};
use crate::import::options::Pair;
use crate::import::table::is_same;

/// What a choice calls the headings of a table, in place of a column.
pub const ACROSS: &str = "Heading";

/// Which of a file's places, years, sites or sheets to read.
#[derive(Debug, Clone, PartialEq)]
pub struct Question {
    pub file: String,
    pub topic: Topic,
    /// The heading of the column that it is about.
    pub column: String,
    pub candidates: Vec<Candidate>,
    /// Places among the candidates. Empty while it is open.
    pub chosen: Vec<usize>,
}

/// One place, year, site or sheet.
#[derive(Debug, Clone, PartialEq)]
pub struct Candidate {
    pub label: String,
    /// Its codes and other names in the same rows.
    pub aliases: Vec<String>,
}

/// What the user can pick on the page: one candidate, or several together.
#[cfg(any(test, feature = "web"))]
pub struct Answer {
    pub label: String,
    /// The filters that pick it.
    pub filters: Vec<Pair>,
    pub is_chosen: bool,
}

impl Candidate {
    /// By its label or any other of its names.
    pub(super) fn is_called(&self, name: &str) -> bool {
        let mut names = std::iter::once(&self.label).chain(&self.aliases);
        names.any(|own| is_same(own, name))
    }
}

impl Question {
    /// An open one, whose candidates have no other names.
    pub(super) fn among(
        file: &str,
        topic: Topic,
        column: &str,
        labels: impl IntoIterator<Item = String>,
    ) -> Self {
        let candidate = |label| Candidate {
            label,
            aliases: Vec::new(),
        };
        Self {
            file: file.to_string(),
            topic,
            column: column.to_string(),
            candidates: labels.into_iter().map(candidate).collect(),
            chosen: Vec::new(),
        }
    }

    /// Chooses by the closest of the wishes that can be met, and gives all that were stated and can.
    /// `is_column` says whether a name is that of one of its own columns.
    pub(super) fn settle(
        &mut self,
        wishes: &[Wish],
        is_column: impl Fn(&str) -> bool,
    ) -> Result<Vec<Pair>> {
        let mut met = Vec::new();
        let mut unmet = None;
        for wish in wishes {
            let Some(closeness) = wish.closeness(&self.file, self.topic, is_column(&wish.column))
            else {
                continue;
            };
            if self
                .candidates
                .iter()
                .any(|each| each.is_called(&wish.value))
            {
                met.push((closeness, wish));
            } else if closeness <= Closeness::ThisColumn {
                unmet = Some(wish);
            }
        }
        let stated = met
            .iter()
            .filter_map(|(_, wish)| wish.stated.clone())
            .collect();
        let closest = met.iter().map(|(closeness, _)| *closeness).min();
        met.retain(|(closeness, _)| Some(*closeness) == closest);

        let is_wished = |each: &Candidate| met.iter().any(|(_, wish)| each.is_called(&wish.value));
        let places = 0..self.candidates.len();
        self.chosen = places
            .filter(|&place| is_wished(&self.candidates[place]))
            .collect();
        if self.is_open() && self.candidates.len() == 1 {
            // Files of different years are usual. Files of different places are a mistake.
            if let Some(wish) = unmet.filter(|_| self.topic != Topic::Year) {
                return Err(self.lacks(&wish.value));
            }
            self.chosen.push(0);
        }
        Ok(stated)
    }

    /// Whether nothing has been chosen yet.
    pub fn is_open(&self) -> bool {
        self.chosen.is_empty()
    }

    /// Whether a wish is about it, whether or not it can be met.
    pub(super) fn is_about(&self, wish: &Wish) -> bool {
        self.closeness_of(wish).is_some()
    }

    /// How closely it is.
    pub(super) fn closeness_of(&self, wish: &Wish) -> Option<Closeness> {
        wish.closeness(&self.file, self.topic, is_same(&self.column, &wish.column))
    }

    /// Those that were chosen.
    pub(super) fn answers(&self) -> impl Iterator<Item = &Candidate> + Clone {
        self.chosen.iter().map(|&place| &self.candidates[place])
    }

    /// Refuses a value that it does not have.
    pub(super) fn lacks(&self, value: &str) -> Error {
        let (value, column) = (quoted(value), quoted(&self.column));
        Error::new(format!(
            "no row has {value} in {column}, which holds {}",
            self.listed()
        ))
    }

    /// Lists the candidates, and says how to choose.
    pub(super) fn asked(&self) -> Phrase {
        let count = self.candidates.len();
        let asked = format!("{} holds {count} {}", self.file, self.topic.plural());
        let phrase = Phrase::from(format!("{asked} ({}): choose", self.listed()));
        if self.topic == Topic::Sheet {
            let example = quoted(&self.candidates[0].label);
            return phrase.then(" one").see(Setting::Sheet, example);
        }
        let see = |phrase: Phrase, place: usize| {
            let Candidate { label, aliases } = &self.candidates[place];
            let code = aliases.iter().min_by_key(|alias| alias.len());
            let value = code.filter(|_| self.topic == Topic::Site).unwrap_or(label);
            phrase.see(Setting::Rows, quoted(&format!("{}={value}", self.column)))
        };
        let whole = self.labels().position(|it| is_colorectal(&[it]));
        match (self.topic, whole, &self.colon_and_rectum()[..]) {
            (_, None, &[one, other]) => {
                let phrase = see(
                    phrase.then(" the colon and the rectum, to add up: one"),
                    one,
                );
                see(phrase.then(" and the other"), other)
            }
            (Topic::Site, ..) => see(
                phrase.then(" one, or several to add up"),
                whole.unwrap_or(0),
            ),
            _ => see(phrase.then(" one"), whole.unwrap_or(0)),
        }
    }

    fn listed(&self) -> String {
        quoted_list(self.candidates.iter().map(|candidate| {
            match (self.topic, candidate.aliases.first()) {
                (Topic::Site, Some(code)) => format!("{code}: {}", candidate.label),
                _ => candidate.label.clone(),
            }
        }))
    }

    /// The places of the colon and of the rectum, where they are two sites. Otherwise none.
    fn colon_and_rectum(&self) -> Vec<usize> {
        let places = colon_and_rectum(self.labels()).filter(|_| self.topic == Topic::Site);
        places.into_iter().flatten().collect()
    }

    fn labels(&self) -> impl Iterator<Item = &str> + Clone {
        self.candidates.iter().map(|it| it.label.as_str())
    }

    /// The name of the filters that answer it.
    pub fn filter_name(&self) -> String {
        format!("{}:{}", self.file, self.column)
    }

    /// Each candidate by itself, after any that are often wanted together.
    #[cfg(any(test, feature = "web"))]
    pub fn offered(&self) -> Vec<Answer> {
        let filter = |&place: &usize| Pair {
            name: self.filter_name(),
            value: self.candidates[place].label.clone(),
        };
        let answer = |label: &str, places: Vec<usize>| Answer {
            label: label.to_string(),
            filters: places.iter().map(filter).collect(),
            is_chosen: places == self.chosen,
        };
        let mut answers = Vec::new();
        if !self.colon_and_rectum().is_empty() {
            answers.push(answer("Colon and rectum together", self.colon_and_rectum()));
        }
        for (place, candidate) in self.candidates.iter().enumerate() {
            answers.push(answer(&candidate.label, vec![place]));
        }
        if self.topic == Topic::Year {
            let all = (0..self.candidates.len()).collect();
            answers.push(answer("The mean of all these years", all));
        }
        answers
    }
}
