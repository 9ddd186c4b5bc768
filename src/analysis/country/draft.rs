//! A plan with a population's own life table, people and prices, before its disease is fitted.

use std::sync::Arc;

use enum_map::EnumMap;

use super::life_table::LifeTable;
use super::population::People;
use super::{inherit, prices, registry};
use crate::error::{Error, Result};
use crate::model;
use crate::numeric::{Scalar, rounded};
use crate::study::figures::country::{Figure, Figures, Origin, Quantity};
use crate::study::figures::{Endpoint, FittedTo};
use crate::study::{Evidence, Input, Sex, Study, Value};

/// The age at which life expectancy is stated.
pub const EXPECTANCY_AGE: usize = 60;
/// The size of a population that is not given.
const USUAL_SIZE: f64 = 1e6;
/// A population must reach from the start age to at least this one.
const LEAST_OLDEST_AGE: usize = 75;
/// Files whose years are further apart than this are worth a caution.
const MOST_YEARS_APART: usize = 5;

/// What was made of a user's figures.
#[derive(Debug, Clone, PartialEq)]
pub struct Draft {
    /// Its `fit` holds the rates that it is yet to be fitted to.
    pub plan: Study,
    /// From all causes, the cancer among them.
    pub life_table: LifeTable,
    pub life_table_origin: Origin,
    pub registry: EnumMap<Endpoint, Option<RegistrySummary>>,
    /// Whether the user or a file gave the year of the registry's figures.
    pub has_year: bool,
    /// None where prices were not scaled.
    pub health_spending_origin: Option<Origin>,
    /// What a reader should know of the figures, each as a sentence or two.
    pub cautions: Vec<String>,
}

/// What is known of cases, or of deaths.
#[derive(Debug, Clone, PartialEq)]
pub struct RegistrySummary {
    pub origin: Origin,
    /// If that is known before the fit.
    pub events_a_year: Option<f64>,
}

impl Draft {
    /// `year` is that of the figures, if the user gives it.
    pub fn new(start: &Study, figures: &Figures, year: Option<usize>) -> Result<Self> {
        let mut plan = inherit::inherit(start)?;
        let mut cautions = unused_figures(figures);
        let (life_table, life_table_origin) = life_table(&plan, figures, &mut cautions)?;
        life_table.put_into(
            &mut plan,
            life_table_origin.evidence,
            &life_table_origin.source,
        );
        inherit::prune(&mut plan, start)?;

        let place = figures.place.as_deref().unwrap_or("Your country");
        plan.title = format!("{place}: a plan");
        let mut draft = Self {
            plan,
            life_table,
            life_table_origin,
            registry: EnumMap::default(),
            has_year: false,
            health_spending_origin: None,
            cautions,
        };
        let people = draft.add_people(figures)?;
        draft.add_registry(figures, &people, year)?;
        draft.cautions.extend(years_apart(figures));
        draft.add_prices(figures, &inherit::name_of(start))?;
        model::check(&draft.plan)?;
        Ok(draft)
    }

    fn add_people(&mut self, figures: &Figures) -> Result<People> {
        let (people, origin) = people(figures, &self.life_table, &mut self.cautions)?;
        let start_age = model::ages(&self.plan)?.start;
        let has_people = |age: usize| people.count(None, age..age + 1) > 0.0;
        if let Some(age) = (start_age..LEAST_OLDEST_AGE).find(|&age| !has_people(age)) {
            let problem = format!("the population has nobody aged {age}: give every age");
            return Err(Error::new(problem).at(origin.source));
        }

        let label = match (&figures.place, origin.year) {
            (Some(place), Some(year)) => format!("{place} in {year}"),
            (Some(place), None) => place.clone(),
            (None, _) => "Your population".to_string(),
        };
        self.plan.population = Some(people.to_population(&label, origin.evidence, &origin.source));

        let at_start = |sex| people.count(sex, start_age..start_age + 1);
        let male_share = at_start(Some(Sex::Male)).share_of(at_start(None));
        if let Some(lesion) = &self.plan.model.lesion
            && let Input::Name(key) = &lesion.male_share
            && let Some(parameter) = self.plan.parameters.get_mut(key)
        {
            parameter.value = Value::Number(rounded(male_share, 3));
            parameter.range = None;
            parameter.evidence = origin.evidence;
            parameter.source = origin.source;
        }
        Ok(people)
    }

    fn add_registry(
        &mut self,
        figures: &Figures,
        people: &People,
        year: Option<usize>,
    ) -> Result<()> {
        let end_age = model::ages(&self.plan)?.end;
        let mut observations = Vec::new();
        let mut sources: Vec<String> = Vec::new();
        let mut year = year;
        for endpoint in Endpoint::BOTH {
            let Some(observed) = registry::observed(figures, endpoint, people, end_age)? else {
                continue;
            };
            self.caution_about_one_sex(endpoint, observed.observations.iter().map(|each| each.sex));
            self.cautions
                .extend(registry::caution_about_counts(figures, endpoint, &observed));
            observations.extend(observed.observations);
            sources.push(observed.origin.source.clone());
            year = year.or(observed.origin.year);
            self.registry[endpoint] = Some(RegistrySummary {
                origin: observed.origin,
                events_a_year: observed.events_a_year,
            });
        }
        let missing = match self.registry.as_array() {
            [None, None] => return Err(Error::new(NO_REGISTRY)),
            [None, _] => Some("No cases were given, so risk is fitted to deaths."),
            [_, None] => Some("No deaths were given."),
            _ => None,
        };
        self.cautions.extend(missing.map(|missing| {
            format!("{missing} Survival is the starting plan's, and may be far from yours.")
        }));
        self.cautions.extend(registry::cautions(&observations));
        self.cautions
            .extend(registry::caution_about_coverage(figures, people));

        sources.dedup();
        self.has_year = year.is_some();
        let first_year = &mut self.plan.projection.first_year;
        let year = year.unwrap_or(*first_year);
        *first_year = year.max(*first_year);
        self.plan.fit = Some(Arc::new(FittedTo {
            year,
            source: sources.join(" and "),
            programme: None,
            cautions: Vec::new(),
            observations,
            figures: Some(figures.clone()),
        }));
        Ok(())
    }

    fn caution_about_one_sex(
        &mut self,
        endpoint: Endpoint,
        sexes: impl Iterator<Item = Option<Sex>>,
    ) {
        let mut sexes: Vec<Option<Sex>> = sexes.collect();
        sexes.dedup();
        if let [Some(sex)] = sexes[..] {
            self.cautions.push(format!(
                "The {} are those of {} only. Those of {} are assumed to stand to them as in the \
                 starting plan.",
                endpoint.events(),
                sex.people(),
                sex.other().people()
            ));
        }
    }

    fn add_prices(&mut self, figures: &Figures, start: &str) -> Result<()> {
        let Some(spending) = figures.summary(Figure::HealthSpending) else {
            prices::borrow(&mut self.plan, start);
            // With a price level, the plan itself says so for as long as that is true.
            if self.plan.price_level.is_none() {
                let caution = format!("The prices and the threshold are those of {start}.");
                self.cautions.push(caution);
            }
            return Ok(());
        };
        self.health_spending_origin = Some(spending.origin.clone());
        prices::scale(&mut self.plan, start, spending.value)
    }
}

const NO_REGISTRY: &str = "there is nothing to fit to: give a registry's cases or deaths by age, \
                           or the figures incidence and mortality";

/// A file goes before the figure that would stand in for it.
fn unused_figures(figures: &Figures) -> Vec<String> {
    let mut cautions = Vec::new();
    for figure in Figure::ALL {
        let in_its_place: &[Quantity] = match figure {
            Figure::Population | Figure::ShareOver65 => &[Quantity::People],
            Figure::LifeExpectancyAt60 => &[Quantity::DeathRate],
            Figure::Incidence => &[Quantity::Cases, Quantity::Incidence],
            Figure::Mortality => &[Quantity::Deaths, Quantity::Mortality],
            Figure::HealthSpending => &[],
        };
        let mut series = figures.series.iter();
        if !figures.summaries_of(figure).is_empty()
            && let Some(series) = series.find(|series| in_its_place.contains(&series.quantity))
        {
            cautions.push(not_used(figure, &series.origin));
        }
    }
    cautions
}

fn not_used(figure: Figure, in_its_place: &Origin) -> String {
    let (figure, file) = (figure.name(), &in_its_place.source);
    format!("The figure for {figure} is not used, because {file} gives it by age.")
}

fn life_table(
    plan: &Study,
    figures: &Figures,
    cautions: &mut Vec<String>,
) -> Result<(LifeTable, Origin)> {
    let of_start = LifeTable::of_study(plan)?;
    let series = figures.series_of(Quantity::DeathRate);
    if let Some(origin) = Origin::of_all(&series) {
        let table = LifeTable::new(&series, &of_start);
        check_life_table(plan, figures, &table).map_err(|error| error.at(&origin.source))?;
        if let [only] = series[..]
            && let Some(sex) = only.sex
        {
            cautions.push(format!(
                "The life table is of {} only. That of {} is assumed to stand to it as in the \
                 starting plan.",
                sex.people(),
                sex.other().people()
            ));
        }
        return Ok((table, origin));
    }
    if let Some(years) = figures.summary(Figure::LifeExpectancyAt60) {
        let source = format!(
            "The starting plan's age pattern, scaled to a life expectancy at 60 of {} years",
            years.value
        );
        let table = of_start.with_expectancy(EXPECTANCY_AGE, years.value);
        return Ok((table, Origin::of_no_file(Evidence::Assumed, &source)));
    }
    let caution = "No life table or life expectancy was given, so the starting plan's is assumed.";
    cautions.push(caution.into());
    let origin = Origin::of_no_file(Evidence::Borrowed, "The starting plan's life table");
    Ok((of_start, origin))
}

/// Refuses one that misses the ages that matter, or whose numbers must mean something else.
fn check_life_table(plan: &Study, figures: &Figures, table: &LifeTable) -> Result<()> {
    let start_age = model::ages(plan)?.start;
    for series in figures.series_of(Quantity::DeathRate) {
        let first_age = series.bands[0].ages.start;
        let end_age = series.bands[series.bands.len() - 1].ages.end;
        if first_age > start_age || end_age < LEAST_OLDEST_AGE {
            return Err(Error::new(format!(
                "the life table runs from {first_age} to {}, but must cover at least {start_age} \
                 to {}",
                end_age - 1,
                LEAST_OLDEST_AGE - 1
            )));
        }
    }
    let years = rounded(table.expectancy(EXPECTANCY_AGE), 3);
    Figure::LifeExpectancyAt60.check(years).map_err(|error| {
        Error::new(format!(
            "{error}. A chance of death must be for its whole band of ages, and a rate for one \
             person in one year"
        ))
    })
}

fn people(
    figures: &Figures,
    deaths: &LifeTable,
    cautions: &mut Vec<String>,
) -> Result<(People, Origin)> {
    let size = figures.summary(Figure::Population).map(|size| size.value);
    let series = figures.series_of(Quantity::People);
    if let Some(origin) = Origin::of_all(&series) {
        let people = People::new(&series, deaths).map_err(|error| error.at(&origin.source))?;
        return Ok((people, origin));
    }
    let covered = figures.series_of(Quantity::PeopleCovered);
    if let Some(mut origin) = Origin::of_all(&covered)
        && let Ok(people) = People::new(&covered, deaths)
        // The figure is of all ages, so it cannot scale a registry of adults.
        && (size.is_none() || people.first_age == 0)
    {
        if figures.summary(Figure::ShareOver65).is_some() {
            cautions.push(not_used(Figure::ShareOver65, &origin));
        }
        let Some(size) = size else {
            return Ok((people, origin));
        };
        origin.evidence = Evidence::Assumed;
        origin.source = format!(
            "The age pattern of {}, scaled to your figure",
            origin.source
        );
        return Ok((people.resized(size), origin));
    }

    let share_old = figures
        .summary(Figure::ShareOver65)
        .map(|share| share.value);
    if size.is_none() {
        cautions.push("No population was given, so a million people are assumed.".into());
    }
    if share_old.is_none() {
        let caution = "No share aged 65 or more was given, so births are assumed to have been \
                       level. Most populations are younger than that.";
        cautions.push(caution.into());
    }
    let people = People::stable(deaths, share_old).resized(size.unwrap_or(USUAL_SIZE));
    let source = "The age pattern of a population whose births have grown at a steady rate";
    Ok((people, Origin::of_no_file(Evidence::Assumed, source)))
}

/// Where the files are of years that lie far apart.
fn years_apart(figures: &Figures) -> Option<String> {
    let origins = figures.origins();
    let dated = origins.filter_map(|origin| Some((origin.year?, &origin.source)));
    let (first, oldest) = dated.clone().min()?;
    let (last, newest) = dated.max()?;
    (last - first > MOST_YEARS_APART).then(|| {
        format!(
            "{oldest} is of {first}, and {newest} of {last}. They are fitted as if of one year, so \
             the plan's counts may match neither."
        )
    })
}
