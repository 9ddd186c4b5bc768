//! Goes through a user's files and their sheets, and gathers a population's figures.

use indexmap::IndexSet;

use super::choice::Choices;
use super::clues::{Clues, base_name};
use super::codes::Codes;
use super::layout::{Form, Layout};
use super::pooling;
use super::question::Question;
use super::sheets::chosen_sheets;
use super::summary::Summaries;
use super::tidy::ByAge;
use super::wish::{Topic, Wish};
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::account::Account;
use crate::import::file::outline::check_names;
use crate::import::file::source::{NamedFile, Source};
use crate::import::listing::{quoted, quoted_list};
use crate::import::options::ReadOptions;
use crate::import::table::Table;
use crate::import::text::number::is_text;
use crate::study::figures::country::{Figures, Quantity};

/// That of a country, such as "POL".
const LONGEST_CODE: usize = 3;
const MIXED_PLACES: &str = "The files name different places";

/// What was made of some files. Its questions are there even where reading failed.
#[derive(Debug, Clone, PartialEq)]
pub struct CountryReading {
    /// Refused while any question is open.
    pub figures: Result<Figures>,
    /// Those that have more than one candidate, settled or not.
    pub questions: Vec<Question>,
    pub account: Account,
    /// The places of the files that hold no such figures.
    pub other_files: Vec<usize>,
}

/// One time through the files.
#[derive(Default)]
struct Pass {
    figures: Figures,
    questions: Vec<Question>,
    account: Account,
    other_files: Vec<usize>,
    /// The first, if there was any.
    error: Option<Error>,
}

impl CountryReading {
    /// `year` is read wherever a file holds several and the user has chosen none.
    pub fn new(files: &[NamedFile], options: &ReadOptions, year: Option<usize>) -> Self {
        let names: Vec<&str> = files.iter().map(|file| file.name.as_str()).collect();
        let stated = options
            .filters
            .iter()
            .map(|filter| Wish::stated(filter, &names));
        let mut wishes: Vec<Wish> = stated.collect();
        wishes.extend(year.map(|year| Wish::implied(Topic::Year, &year.to_string())));
        // Rows are chosen here, and not as each table is opened.
        let options = &ReadOptions {
            filters: Vec::new(),
            ..options.clone()
        };
        let opened = Source::open_all(files, options);
        let mut pass = Pass::default();
        match opened.and_then(|sources| check_names(&sources, options).map(|()| sources)) {
            Err(error) => pass.error = Some(error),
            Ok(sources) => {
                pass = Pass::new(&sources, options, &wishes);
                if pass.open_questions().is_some() {
                    wishes.extend(pass.implied_wishes());
                    pass = Pass::new(&sources, options, &wishes);
                }
            }
        }

        let fault = pass.fault(&wishes);
        pass.questions
            .retain(|question| question.candidates.len() > 1);
        Self {
            figures: fault.map_or(Ok(pass.figures), Err),
            questions: pass.questions,
            account: pass.account,
            other_files: pass.other_files,
        }
    }

    /// The one caution that a plan keeps. The others are about columns and units, and help only
    /// someone who has the files.
    pub fn caution_about_places(&self) -> Option<String> {
        let mut cautions = self.account.cautions.iter().map(ToString::to_string);
        cautions.find(|caution| caution.starts_with(MIXED_PLACES))
    }
}

impl Pass {
    fn new(sources: &[Source], options: &ReadOptions, wishes: &[Wish]) -> Self {
        let mut pass = Self::default();
        let mut codes = Codes::default();
        let mut tables = Vec::new();
        for (place, source) in sources.iter().enumerate() {
            let sheets = source.offered_sheets(options);
            let layouts: Vec<Layout> = sheets
                .iter()
                .filter_map(|sheet| Layout::of(sheet, options))
                .collect();
            if !layouts.is_empty() {
                tables.push((source, layouts));
            } else if let Some(topic) = sheets.iter().find_map(|sheet| codes.add(sheet)) {
                let line = format!(
                    "{}: the names of {}.",
                    base_name(&source.name),
                    topic.plural()
                );
                pass.account.note(line);
            } else {
                pass.other_files.push(place);
            }
        }
        for (source, layouts) in tables {
            if let Err(error) = pass.read_file(source, layouts, wishes, &codes) {
                pass.error.get_or_insert(error.in_file(&source.name));
            }
        }
        pass.caution_about_places();
        pass
    }

    fn read_file(
        &mut self,
        source: &Source,
        layouts: Vec<Layout>,
        wishes: &[Wish],
        codes: &Codes,
    ) -> Result<()> {
        let mut account = Account::default();
        let (layouts, question) = chosen_sheets(&source.name, layouts, wishes, &mut account)?;
        self.questions.extend(question);
        let sheets: Vec<_> = layouts.iter().map(|layout| layout.header.sheet).collect();
        for layout in layouts {
            let mut choices = Choices::new(&source.name, wishes, codes);
            let table = self.read_table(&source.name, layout, &mut choices);
            self.questions.extend(choices.questions);
            account.append(table?.close(&source.name));
        }
        account.append(source.unused_sheets(&sheets));
        self.account.append(account.about(base_name(&source.name)));
        Ok(())
    }

    fn read_table<'a>(
        &mut self,
        file: &str,
        layout: Layout<'a>,
        choices: &mut Choices,
    ) -> Result<Table<'a>> {
        let clues = Clues::new(&layout.header, file);
        let mut table = Table::new(layout.header)?;
        let mut found = Figures::default();
        match layout.form {
            Form::ByAge(ages, columns) => {
                let mut by_age = ByAge::take(&mut table, ages, columns, &clues)?;
                by_age.narrow(&mut table, choices)?;
                if choices.are_settled() {
                    let groups = by_age.read(&mut table)?;
                    found.series = pooling::series(&mut table, groups, choices, &clues)?;
                }
            }
            Form::Summary => {
                let summaries = Summaries::take(&mut table, &clues)?;
                choices.narrow(&mut table, &summaries.keys())?;
                if choices.are_settled() {
                    found.summaries = summaries.read(&table, choices)?;
                }
            }
        }
        if found
            .series
            .iter()
            .all(|series| series.quantity != Quantity::DeathRate)
        {
            caution_about_sites(choices, &mut table.account);
        }
        self.figures.append(found)?;
        self.name_place(choices);
        Ok(table)
    }

    /// The first place that is named, unless a later file spells its code out.
    fn name_place(&mut self, choices: &Choices) {
        let mut places = choices.chosen(Topic::Place);
        let (Some(place), None) = (places.next(), places.next()) else {
            return;
        };
        let named = &mut self.figures.place;
        if is_text(&place.label)
            && named
                .as_ref()
                .is_none_or(|name| place.aliases.contains(name))
        {
            *named = Some(place.label.clone());
        }
    }

    /// Codes are passed over, since no file may say what they stand for.
    fn caution_about_places(&mut self) {
        let of_places = self
            .questions
            .iter()
            .filter(|each| each.topic == Topic::Place);
        let only_answers = of_places
            .filter(|each| each.chosen.len() == 1)
            .flat_map(Question::answers);
        let labels = only_answers.map(|answer| answer.label.as_str());
        let names: IndexSet<&str> = labels
            .filter(|label| is_text(label) && label.len() > LONGEST_CODE)
            .collect();
        if names.len() > 1 {
            let names = quoted_list(names);
            self.account.caution(format!("{MIXED_PLACES}: {names}."));
        }
    }

    /// A place or a year that was chosen in one file is wanted in the others, by any of its names.
    fn implied_wishes(&self) -> Vec<Wish> {
        let mut wishes = Vec::new();
        for question in self
            .questions
            .iter()
            .filter(|each| each.candidates.len() > 1)
        {
            for answer in question.answers() {
                let names = answer.aliases.iter().chain([&answer.label]);
                match question.topic {
                    Topic::Year => wishes.push(Wish::implied(Topic::Year, &answer.label)),
                    topic @ (Topic::Place | Topic::Site) => {
                        wishes.extend(
                            names
                                .filter(|name| is_text(name))
                                .map(|name| Wish::implied(topic, name)),
                        );
                    }
                    Topic::Sheet | Topic::Other => {}
                }
            }
        }
        wishes
    }

    fn open_questions(&self) -> Option<Phrase> {
        let open = self.questions.iter().filter(|question| question.is_open());
        open.map(Question::asked)
            .reduce(|all, next| all.then(". ").then(next))
    }

    /// Why the figures cannot be used, if they cannot.
    fn fault(&self, wishes: &[Wish]) -> Option<Error> {
        if self.error.is_some() {
            return self.error.clone();
        }
        let is_unmet = |wish: &&Wish| {
            wish.stated
                .as_ref()
                .is_some_and(|pair| !self.account.applied.contains(pair))
        };
        let unmet = wishes.iter().find(is_unmet);
        if let Some(wish) = unmet
            && let Some(question) = self
                .questions
                .iter()
                .find(|question| question.is_about(wish))
        {
            return Some(question.lacks(&wish.value).in_file(&question.file));
        }
        if let Some(asked) = self.open_questions() {
            return Some(Error::saying(asked));
        }
        unmet.map(|wish| {
            let (value, column) = (quoted(&wish.value), quoted(&wish.column));
            Error::new(format!(
                "no table that was read has {value} in a column {column}"
            ))
        })
    }
}

/// Where the sites that were read do not seem to make up colorectal cancer.
fn caution_about_sites(choices: &Choices, account: &mut Account) {
    let sites = choices.chosen(Topic::Site);
    let has = |parts: &[&str]| {
        sites
            .clone()
            .any(|site| parts.iter().any(|part| site.mentions(part)))
    };
    let is_whole = has(&["colorect", "bowel", "crc"])
        || (has(&["colon", "c18"]) && has(&["rect", "20", "21"]));
    if sites.clone().count() > 0 && !is_whole {
        let sites = quoted_list(sites.clone().map(|site| &site.label));
        let line =
            format!("Read as colorectal cancer: {sites}. It must cover both colon and rectum");
        account.caution(Phrase::from(line).see(Setting::Rows, "").then("."));
    }
}
