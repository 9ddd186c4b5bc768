//! What the user has said of which rows to read.
//!
//! Publishers name the same column differently, so `country=POL` also picks among the rows of a
//! column that is headed "Location" or "geo". `FILE:COLUMN=VALUE` is for one file only.

use crate::import::file::base_name;
use crate::import::options::Pair;
use crate::import::text::Heading;

/// What a file may hold several of.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    Place,
    Year,
    Site,
    Sheet,
    /// Whatever else tells rows apart, such as a variant or a definition.
    Other,
}

impl Topic {
    /// Those that have columns of their own.
    pub const NAMED: [Self; 3] = [Self::Place, Self::Year, Self::Site];

    /// The names of its columns, as [`Heading::name`] spells them.
    pub fn names(self) -> &'static str {
        match self {
            Self::Place => {
                "country countryname countrycode location locationname locationid locid geo \
                 geopoliticalentity refarea iso iso2 iso3 iso2code iso3code alpha3code \
                 populationcode label registry region area state entity place \
                 regionsubregioncountryorarea countryorarea iso3alphacode  iso2alphacode"
            }
            Self::Year => {
                "year years time timeperiod period refdate yearofdiagnosis calendaryear \
                 yearofdeath yearatdeath diagnosisyear jahr annee periodo anno tid"
            }
            Self::Site => {
                "site cancer cancercode cancersite cancerlabel cancertype topography icd icd10 \
                 icdcode icd10code sitedescription cause causename cancergroup/site"
            }
            Self::Sheet => "sheet",
            Self::Other => "",
        }
    }

    /// Several of it, in a sentence.
    pub fn plural(self) -> &'static str {
        match self {
            Self::Place => "places",
            Self::Year => "years",
            Self::Site => "sites",
            Self::Sheet => "sheets with the same kind of figures",
            Self::Other => "sets of figures",
        }
    }
}

/// How closely a wish is about one column of one file. Only the closest that can be met count.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Closeness {
    ThisFile,
    ThisColumn,
    ThisTopic,
    /// It follows from a choice in another file, or from the year of the figures.
    Implied,
}

/// One value that rows should have.
#[derive(Clone)]
pub struct Wish {
    /// As the user gave it. None if it is only implied.
    pub stated: Option<Pair>,
    file: Option<String>,
    pub column: String,
    pub value: String,
}

impl Wish {
    /// `files` are the names of all the files.
    pub fn stated(pair: &Pair, files: &[&str]) -> Self {
        let is_file = |name: &str| files.iter().any(|file| is_called(file, name));
        let mut cuts = pair.name.match_indices(':').map(|(at, _)| at);
        let cut = cuts.find(|&at| is_file(&pair.name[..at]));
        Self {
            stated: Some(pair.clone()),
            file: cut.map(|at| pair.name[..at].to_string()),
            column: pair.name[cut.map_or(0, |at| at + 1)..].to_string(),
            value: pair.value.clone(),
        }
    }

    /// One that is met wherever it can be, and is no fault elsewhere.
    pub fn implied(topic: Topic, value: &str) -> Self {
        Self {
            stated: None,
            file: None,
            column: topic.names().split(' ').next().unwrap_or_default().into(),
            value: value.to_string(),
        }
    }

    /// Whether it is for this file, or for all.
    pub fn is_for(&self, file: &str) -> bool {
        self.file.as_ref().is_none_or(|name| is_called(file, name))
    }

    /// None if it is about something else. `names_column` says whether its column is the very one.
    pub fn closeness(&self, file: &str, topic: Topic, names_column: bool) -> Option<Closeness> {
        let name = Heading::new(&self.column).name();
        let names_topic = topic.names().split_whitespace().any(|known| known == name);
        if !self.is_for(file) || !(names_column || names_topic) {
            None
        } else if self.stated.is_none() {
            Some(Closeness::Implied)
        } else if self.file.is_some() {
            Some(Closeness::ThisFile)
        } else if names_column {
            Some(Closeness::ThisColumn)
        } else {
            Some(Closeness::ThisTopic)
        }
    }
}

fn is_called(file: &str, name: &str) -> bool {
    name == file || name == base_name(file)
}
