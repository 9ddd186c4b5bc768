//! A country's files. Each is kept as the figures that were read from it.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::error::{Error, Phrase, Result};
use crate::import::{
    Account, CountryReading, Decimal, Mapping, NamedFile, PlanRequest, ReadOptions,
};
use crate::limits;
use crate::study::Study;
use crate::study::figures::country::{Figure, Figures};
use crate::workspace::given::Given;

/// All the files of one plan.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Files {
    kept: Vec<KeptFile>,
    /// Those among them that were opened in this tab, and so can be read again.
    #[serde(skip)]
    pub given: Given,
    /// What was made of those.
    #[serde(skip)]
    pub reading: Option<Arc<CountryReading>>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct KeptFile {
    name: String,
    /// None unless it has been read.
    figures: Option<Figures>,
    /// The parameters that it sets, as CSV. Empty if it sets none.
    parameters: String,
    /// How it was read, and those lines that could bear on the answer.
    lines: Vec<String>,
    cautions: Vec<String>,
    /// The user's choices for it, which hold again if it is chosen again.
    options: ReadOptions,
}

impl Files {
    /// Those that some figures came from.
    pub(super) fn of_figures(figures: &Figures) -> Self {
        let mut files = Self::default();
        for origin in figures.origins() {
            let name = &origin.file;
            if !name.is_empty() && !files.names().contains(name) {
                files.kept.push(KeptFile {
                    name: name.clone(),
                    figures: Some(figures.of_file(name)),
                    ..KeptFile::default()
                });
            }
        }
        files
    }

    /// In the order in which they were given.
    pub fn names(&self) -> Vec<String> {
        self.kept.iter().map(|file| file.name.clone()).collect()
    }

    /// Whether some are kept only as their figures, and so cannot be read in another way.
    pub fn has_closed(&self) -> bool {
        self.kept.len() > self.given.files.len()
    }

    /// Adds a file, in place of any with the same name. If that was closed, its choices hold again.
    pub fn add(&mut self, file: NamedFile) {
        let is_closed = |it: &&KeptFile| it.name == file.name && !self.given.has(&it.name);
        let choices = self
            .kept
            .iter()
            .find(is_closed)
            .map(|it| it.options.clone());
        self.remove(&file.name);
        self.given.options.add(choices.unwrap_or_default());
        self.kept.push(KeptFile {
            name: file.name.clone(),
            ..KeptFile::default()
        });
        Arc::make_mut(&mut self.given.files).push(file);
    }

    /// Takes a file out, with the choices that were made in it.
    pub fn remove(&mut self, name: &str) {
        let removed = Vec::from_iter(self.kept.extract_if(.., |file| file.name == name));
        if !self.given.has(name) {
            return;
        }
        Arc::make_mut(&mut self.given.files).retain(|file| file.name != name);
        let of_file = format!("{name}:");
        let options = &mut self.given.options;
        options
            .filters
            .retain(|filter| !filter.name.starts_with(&of_file));
        for file in removed {
            options.remove(file.options);
        }
        // Those that another file shares are still wanted.
        for file in self
            .kept
            .iter()
            .filter(|it| self.given.files.iter().any(|open| open.name == it.name))
        {
            options.add(file.options.clone());
        }
        if self.given.files.is_empty() {
            *options = ReadOptions::default();
        }
    }

    /// Reads the open files, and keeps what they hold. Sheets of parameters are for `start`.
    pub(super) fn read(&mut self, start: &Study, year: Option<usize>, typed: &[(Figure, f64)]) {
        self.reading = None;
        if self.given.files.is_empty() {
            return;
        }
        let request = PlanRequest {
            files: self.given.files.to_vec(),
            options: self.given.options.clone(),
            year,
            figures: typed.to_vec(),
            ..PlanRequest::default()
        };
        let mut reading = request.read();
        let read = reading.figures.clone().and_then(|figures| {
            figures.check()?;
            Ok((figures, request.tidy_sheets(start, &reading)?))
        });
        let names = Vec::from_iter(request.files.iter().map(|file| file.name.as_str()));
        for file in self
            .kept
            .iter_mut()
            .filter(|file| self.given.has(&file.name))
        {
            let name = std::mem::take(&mut file.name);
            *file = KeptFile::default();
            file.options = reading.mapping.choices_for(&name, &request.options);
            if let Ok((figures, sheets)) = &read {
                file.figures = Some(figures.of_file(&name));
                let sheet = sheets.iter().find(|(of, _)| *of == name);
                file.parameters = sheet.map(|(_, csv)| csv.clone()).unwrap_or_default();
                file.lines = lines_about(&name, &names, &reading.account.lines);
                file.cautions = lines_about(&name, &names, &reading.account.cautions);
            }
            file.name = name;
        }
        if let Err(error) = read {
            reading.figures = Err(error);
        }
        self.reading = Some(Arc::new(reading));
    }

    /// How each was read.
    pub fn account(&self) -> Account {
        let mut account = Account::default();
        for file in self.kept.iter().filter(|file| !self.given.has(&file.name)) {
            account.append(Account::of_sentences(&file.lines, &file.cautions));
        }
        if let Some(reading) = &self.reading {
            account.append(reading.account.clone());
        }
        account
    }

    /// Gives `request` the sheets of parameters that were kept, and says what all the files hold.
    pub(super) fn put_into(&self, request: &mut PlanRequest) -> Result<CountryReading> {
        if let Some(Err(error)) = self.reading.as_ref().map(|reading| &reading.figures) {
            return Err(error.clone());
        }
        let mut figures = Figures::default();
        let mut account = Account::default();
        for file in &self.kept {
            let in_file = |error: Error| error.in_file(&file.name);
            let unread =
                "it had not been read when the page was closed. Choose it again, or remove it";
            let own = file
                .figures
                .clone()
                .ok_or_else(|| in_file(Error::new(unread)))?;
            figures.append(own).map_err(in_file)?;
            account.append(Account::of_sentences(&[], &file.cautions));
            if !file.parameters.is_empty() {
                request
                    .files
                    .push(NamedFile::new(&file.name, file.parameters.as_bytes()));
            }
        }
        request.options.decimal = Some(Decimal::Point);
        Ok(CountryReading {
            figures: Ok(figures),
            questions: Vec::new(),
            account,
            mapping: Mapping::default(),
            other_files: (0..request.files.len()).collect(),
        })
    }

    pub(super) fn check(&self) -> Result<()> {
        limits::check(
            "the number of files",
            self.kept.len(),
            0,
            limits::FILES_AT_ONCE,
        )?;
        let mut figures = self.kept.iter().filter_map(|file| file.figures.as_ref());
        figures.try_for_each(Figures::check)
    }
}

/// Those that open with the name of one file. The first of `all` also has those that name none.
fn lines_about(name: &str, all: &[&str], lines: &[Phrase]) -> Vec<String> {
    let mut lines = Vec::from_iter(lines.iter().map(Phrase::without_settings));
    lines.retain(|line| {
        let named = all
            .iter()
            .find(|file| line.starts_with(&format!("{file}:")));
        named.or(all.first()) == Some(&name)
    });
    lines
}
