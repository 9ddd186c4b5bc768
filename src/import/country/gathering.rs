//! Goes through a user's files and their sheets, and gathers every table of a population's figures.

use super::checks;
use super::choice::Choices;
use super::clues::Clues;
use super::codes::Codes;
use super::headings::ValueColumn;
use super::layout::Layout;
use super::measure::Purpose;
use super::pooled::Pooled;
use super::pooling;
use super::question::Question;
use super::sheets::chosen_sheets;
use super::summary::Summaries;
use super::tidy::ByAge;
use super::wish::{Topic, Wish};
use super::{cause, form, places};
use crate::error::{Error, Phrase, Result};
use crate::import::file::{Sheet, Source, base_name};
use crate::import::listing::quoted;
use crate::import::reader::Reader;
use crate::import::table::Table;
use crate::import::text::is_text;
use crate::study::figures::country::{Quantity, Summary};

/// What one table holds.
pub struct Found<'a> {
    pub source: &'a Source,
    pub sheet: &'a Sheet,
    pub series: Vec<Pooled>,
    /// The people behind a life table that was given as deaths.
    pub exposure: Vec<Pooled>,
    pub summaries: Vec<Summary>,
}

/// What came of going through the files.
pub struct Gathered<'a> {
    /// The first error, if there was any. An open question is one.
    pub tables: Result<Vec<Found<'a>>>,
    pub place: Option<String>,
    pub questions: Vec<Question>,
    /// The places of the files that hold no such table.
    pub other_files: Vec<usize>,
    /// How many there are in any population that was read.
    people: Option<f64>,
}

/// What the user has said apart from the files.
#[derive(Clone, Copy, Default)]
pub struct Known {
    /// It is read wherever a file holds several and the user has chosen none.
    pub year: Option<usize>,
    /// The size of the population.
    pub people: Option<f64>,
}

/// What holds for every table.
struct Context {
    purpose: Purpose,
    wishes: Vec<Wish>,
    people: Option<f64>,
}

/// From the sheets that have not been read yet.
pub fn gather<'a>(reader: &mut Reader<'a>, purpose: Purpose, known: Known) -> Gathered<'a> {
    let names = Vec::from_iter(reader.sources.iter().map(|source| source.name.as_str()));
    let stated = reader.options.filters.iter();
    let mut wishes = Vec::from_iter(stated.map(|filter| Wish::stated(filter, &names)));
    wishes.extend(
        known
            .year
            .map(|year| Wish::implied(Topic::Year, &year.to_string())),
    );
    let mut context = Context {
        purpose,
        wishes,
        people: known.people,
    };

    // One file may settle what another left open, and then all are read again.
    let before = reader.clone();
    let mut gathered = Gathered::new(reader, &context);
    if gathered.open_questions().is_some() {
        context.wishes.extend(gathered.implied_wishes());
        *reader = before.clone();
        gathered = Gathered::new(reader, &context);
    }
    if gathered.tables.is_err() && gathered.people.is_some() && context.people.is_none() {
        context.people = gathered.people;
        *reader = before;
        gathered = Gathered::new(reader, &context);
    }
    if gathered.tables.is_ok()
        && let Err(error) = gathered.check_settled(reader, &context.wishes)
    {
        gathered.tables = Err(error);
    }
    gathered.place = places::name(&gathered.questions);
    gathered.questions.retain(|it| it.candidates.len() > 1);
    gathered
}

impl<'a> Gathered<'a> {
    /// It goes on after an error, so that every file's questions can be answered at once.
    fn new(reader: &mut Reader<'a>, context: &Context) -> Self {
        let purpose = context.purpose;
        let mut gathered = Self {
            tables: Ok(Vec::new()),
            place: None,
            questions: Vec::new(),
            other_files: Vec::new(),
            people: None,
        };
        let mut codes = Codes::default();
        let mut files = Vec::new();
        for (place, source) in reader.sources.iter().enumerate() {
            let mut sheets = source.offered_sheets(reader.options);
            sheets.retain(|sheet| !reader.has_read(sheet));
            let layout =
                |sheet: &&'a Sheet| Layout::all_in(sheet, &source.name, reader.options, purpose);
            let mut layouts = Vec::from_iter(sheets.iter().flat_map(layout));
            // A sheet with no known heading is the last resort, but each table of one is read.
            if reader.has_read_some_of(source) || layouts.iter().any(Layout::is_understood) {
                layouts.retain(|it| it.is_understood() || it.header.sheet.is_part);
            }
            if !layouts.is_empty() {
                files.push((source, layouts));
            } else if purpose == Purpose::Fit
                && let Some(topic) = sheets.iter().find_map(|sheet| codes.add(sheet))
            {
                let (file, topic) = (base_name(&source.name), topic.plural());
                reader
                    .account
                    .note(format!("{file}: the names of {topic}."));
            } else {
                gathered.other_files.push(place);
            }
        }
        reader.knows_topics = !files.is_empty();
        for (source, layouts) in files {
            let found = gathered.read_file(reader, source, layouts, context, &codes);
            gathered.tables = gathered.tables.and_then(|mut tables| {
                tables.extend(found?);
                Ok(tables)
            });
        }
        gathered
    }

    fn read_file(
        &mut self,
        reader: &mut Reader<'a>,
        source: &'a Source,
        layouts: Vec<Layout<'a>>,
        context: &Context,
        codes: &Codes,
    ) -> Result<Vec<Found<'a>>> {
        let (file, wishes) = (&source.name, &context.wishes);
        let (layouts, question) = chosen_sheets(file, layouts, wishes, &mut reader.account)
            .map_err(|error| error.in_file(file))?;
        self.questions.extend(question);
        let mut found = Vec::new();
        for Layout { header, values } in layouts {
            let mut choices = Choices::new(file, wishes, codes);
            let read = reader.table(source, Table::of_all_subgroups(header), |table| {
                read_table(table, source, values, context, &mut choices)
            });
            self.questions.extend(choices.questions);
            let read = read?;
            let people = read
                .series
                .iter()
                .map(|it| &it.given)
                .filter(|it| it.quantity == Quantity::People);
            let people = people.map(|it| {
                it.bands.iter().map(|band| band.value).sum::<f64>()
                    * if it.sex.is_some() { 2.0 } else { 1.0 }
            });
            self.people = self.people.or(people.reduce(f64::min));
            found.push(read);
        }
        Ok(found)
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

    /// Refuses a wish that was not met, a question that is open, or files of different places.
    fn check_settled(&self, reader: &mut Reader, wishes: &[Wish]) -> Result<()> {
        let is_unmet = |wish: &&Wish| {
            let stated = wish.stated.as_ref();
            stated.is_some_and(|pair| !reader.account.applied.contains(pair))
        };
        let unmet = wishes.iter().find(is_unmet).filter(|_| reader.knows_topics);
        if let Some(wish) = unmet
            && let Some(question) = self.questions.iter().find(|it| it.is_about(wish))
        {
            return Err(question.lacks(&wish.value).in_file(&question.file));
        }
        if let Some(asked) = self.open_questions() {
            return Err(Error::saying(asked));
        }
        if let Some(wish) = unmet {
            let (value, column) = (quoted(&wish.value), quoted(&wish.column));
            let problem = format!("no table that was read has {value} in a column {column}");
            return Err(Error::new(problem));
        }
        places::check_are_one(&self.questions, wishes, &mut reader.account)
    }
}

/// It holds nothing while one of its questions is open.
fn read_table<'a>(
    table: &mut Table<'a>,
    source: &'a Source,
    values: Vec<ValueColumn<'a>>,
    context: &Context,
    choices: &mut Choices,
) -> Result<Found<'a>> {
    let mut clues = Clues::new(&table.header, &source.name);
    let mut found = Found {
        source,
        sheet: table.header.sheet,
        series: Vec::new(),
        exposure: Vec::new(),
        summaries: Vec::new(),
    };
    if values.is_empty() {
        let summaries = Summaries::take(table, &clues)?;
        choices.narrow(table, &summaries.keys())?;
        if choices.are_settled() {
            found.summaries = summaries.read(table, choices)?;
        }
    } else {
        let mut by_age = ByAge::take(table, values)?;
        by_age.narrow(table, choices)?;
        clues.add_sections(table);
        if choices.are_settled() {
            let mut groups = by_age.read(table, &clues, context.purpose)?;
            form::tell_counts_from_rates(table, &mut groups, context.people)?;
            cause::settle_rates(table, &mut groups, choices)?;
            found.series = pooling::series(table, groups, choices, &clues)?;
            found.exposure = cause::take_out_exposure(table, &mut found.series, choices);
        }
    }
    let is_of_cancer = |it: &Pooled| it.measure.is_of_registry();
    if found.series.iter().any(is_of_cancer) || !found.summaries.is_empty() {
        checks::check_title(table, choices, &clues)?;
        checks::check_sites(choices, &mut table.account)?;
    }
    Ok(found)
}
