//! The rates that a plan is fitted to, and what cannot be right in them.

use std::ops::Range;

use super::graduate::graduate;
use super::population::People;
use crate::error::{Error, Result, in_figures};
use crate::limits::AGES;
use crate::numeric::{Scalar, rounded};
use crate::study::figures::country::{AgeSeries, Band, Figure, Figures, Origin, Quantity, Summary};
use crate::study::figures::{Endpoint, Observation};

/// Per 100,000. The highest that registries record, in old men, is about 700.
const HIGHEST_RATE: f64 = 2000.0;
/// The rates of each year before 75, summed. In every country that comes to 0.2% to 8%.
pub const MOST_RISK: f64 = 0.12;
/// The same for deaths, which come to about 4% where they are commonest.
const MOST_RISK_OF_DEATH: f64 = 0.06;
const LEAST_RISK: f64 = 0.001;
/// The age before which those rates are summed.
pub const RISK_BEFORE: usize = 75;
/// A rate that is this many standard errors from another is not so by chance.
const BEYOND_CHANCE: f64 = 2.0;
/// Between these ages incidence rises in every registry.
const RISING: Range<usize> = 40..75;
/// A band with less than this share of the incidence of the one before is suspect.
const STEEPEST_FALL: f64 = 0.75;
/// A registry's people, over the population's, that are worth no caution.
const LIKE_POPULATION: Range<f64> = 0.8..1.25;

/// What is known of one endpoint.
pub struct Observed {
    pub observations: Vec<Observation>,
    pub origin: Origin,
    /// Cases or deaths in a year, if that is known before the fit.
    pub events_a_year: Option<f64>,
}

/// Its counts, and its rates.
fn quantities(endpoint: Endpoint) -> [Quantity; 2] {
    match endpoint {
        Endpoint::Incidence => [Quantity::Cases, Quantity::Incidence],
        Endpoint::Mortality => [Quantity::Deaths, Quantity::Mortality],
    }
}

/// From counts by age, or else rates by age, or else a standardised rate. Bands that begin at
/// `end_age` or later are beyond the model, and are left out.
pub fn observed(
    figures: &Figures,
    endpoint: Endpoint,
    people: &People,
    end_age: usize,
) -> Result<Option<Observed>> {
    let [counts, rates] = quantities(endpoint);
    let mut series = figures.series_of(counts);
    let has_own_people = !figures.series_of(Quantity::PeopleCovered).is_empty();
    if series.is_empty() || !(has_own_people || figures.series_of(rates).is_empty()) {
        series = figures.series_of(rates);
    }
    let Some(origin) = Origin::of_all(&series) else {
        let summaries = figures.summaries_of(Figure::rate_of(endpoint));
        return Ok(standardised(&summaries, endpoint, people));
    };

    let mut observations = Vec::new();
    let mut events_a_year = 0.0;
    for one in series {
        for band in &one.bands {
            let covered = covered(figures, one, &band.ages, people);
            let events = match one.quantity == counts {
                true => band.value,
                false => band.value * covered,
            };
            events_a_year += events;
            if band.ages.start < end_age {
                let observation = observation(endpoint, one, band, events, covered);
                observations.extend(observation.map_err(|error| error.at(&one.origin.source))?);
            }
        }
    }
    if observations.iter().all(|each| each.rate == 0.0) {
        let problem = format!("there are no {} at any age", endpoint.events());
        return Err(Error::new(problem).at(origin.source));
    }
    for of_sex in observations.chunk_by(|one, next| one.sex == next.sex) {
        check_risk(endpoint, of_sex).map_err(|error| error.at(&origin.source))?;
    }
    Ok(Some(Observed {
        observations,
        origin,
        events_a_year: Some(events_a_year),
    }))
}

/// Refuses rates that no population has, beyond what chance explains.
fn check_risk(endpoint: Endpoint, bands: &[Observation]) -> Result<()> {
    let years = |band: &Observation| band.ages[1].min(RISK_BEFORE).saturating_sub(band.ages[0]);
    let risk: f64 = bands
        .iter()
        .map(|it| it.rate * years(it) as f64 / Observation::PER)
        .sum();
    let events: f64 = bands
        .iter()
        .filter(|it| years(it) > 0)
        .map(Observation::events)
        .sum();
    let by_chance = 1.0 + BEYOND_CHANCE / events.sqrt();
    let reaches_old_age = bands.iter().any(|band| band.ages[1] >= RISK_BEFORE);
    let most = match endpoint {
        Endpoint::Incidence => MOST_RISK,
        Endpoint::Mortality => MOST_RISK_OF_DEATH,
    };
    let question = if risk > most * by_chance {
        "far more than in any country. Are they of several years, or of a larger population, or \
         counts that were read as rates?"
    } else if reaches_old_age && risk * by_chance < LEAST_RISK {
        "far fewer than in any country. Are they per 1,000, or from only a part of the population?"
    } else {
        return Ok(());
    };
    Err(Error::new(format!(
        "its {} come to {}% of people by the age of {RISK_BEFORE}, which is {question}",
        endpoint.events(),
        rounded(100.0 * risk, 2)
    )))
}

/// None for a band that has neither people nor events.
fn observation(
    endpoint: Endpoint,
    series: &AgeSeries,
    band: &Band,
    events: f64,
    covered: f64,
) -> Result<Option<Observation>> {
    let observation = Observation {
        of: endpoint,
        sex: series.sex,
        ages: [band.ages.start, band.ages.end],
        rate: rounded(Observation::PER * events.share_of(covered), 6),
        person_years: (covered * series.origin.years_pooled as f64).ceil(),
        standardised: false,
    };
    let group = observation.group();
    let events_name = endpoint.events();
    if covered <= 0.0 && events > 0.0 {
        let problem = format!("there are {events_name} at {group}, but nobody of that age");
        return Err(Error::new(problem));
    }
    if observation.rate > HIGHEST_RATE && (events > 1.0 || observation.rate > Observation::PER) {
        return Err(Error::new(format!(
            "at {group} there are {:.0} {events_name} per 100,000 people, far too many for \
             colorectal cancer. Are they of all causes, or is the population in thousands?",
            observation.rate
        )));
    }
    Ok((covered > 0.0).then_some(observation))
}

/// The people behind a band's rate: those in the same file, or else a registry's in another, or
/// else the population's.
fn covered(figures: &Figures, events: &AgeSeries, ages: &Range<usize>, people: &People) -> f64 {
    let sex = events.sex;
    let own = |series: &&AgeSeries| series.quantity == Quantity::PeopleCovered && series.sex == sex;
    let is_elsewhere = |series: &&AgeSeries| series.origin != events.origin;
    let mut series = Vec::from_iter(figures.series.iter().filter(own).min_by_key(is_elsewhere));
    if series.is_empty() && sex.is_none() {
        series = figures.series_of(Quantity::PeopleCovered);
    }
    if series.is_empty() {
        return people.count(sex, ages.clone());
    }
    series.iter().map(|one| count_in(&one.bands, ages)).sum()
}

/// Exact where `ages` are made of whole bands.
fn count_in(bands: &[Band], ages: &Range<usize>) -> f64 {
    let mean = |band: &Band| Band {
        value: band.value / band.ages.len() as f64,
        ..band.clone()
    };
    let by_age = graduate(&bands.iter().map(mean).collect::<Vec<Band>>());
    let with_ages = (bands[0].ages.start..).zip(by_age);
    let within = with_ages.filter(|(age, _)| ages.contains(age));
    rounded(within.map(|(_, people)| people).sum(), 12)
}

fn standardised(summaries: &[&Summary], endpoint: Endpoint, people: &People) -> Option<Observed> {
    let observation = |summary: &&Summary| Observation {
        of: endpoint,
        sex: summary.sex,
        ages: [0, AGES],
        rate: summary.value,
        person_years: people.count(summary.sex, 0..AGES).ceil(),
        standardised: true,
    };
    Some(Observed {
        observations: summaries.iter().map(observation).collect(),
        origin: summaries.first()?.origin.clone(),
        events_a_year: summaries.iter().map(|summary| summary.events).sum(),
    })
}

/// Whether it is of deaths, and has more than there are cases in the same people.
pub fn has_more_deaths_than_cases(deaths: &Observation, all: &[Observation]) -> bool {
    let same_people = |other: &&Observation| other.sex == deaths.sex && other.ages == deaths.ages;
    let mut cases = all.iter().filter(same_people);
    let cases = cases.find(|other| other.of == Endpoint::Incidence);
    deaths.of == Endpoint::Mortality && cases.is_some_and(|cases| deaths.rate > cases.rate)
}

/// What cannot be right in the observations, each as a sentence or two.
pub fn cautions(observations: &[Observation]) -> Vec<String> {
    let groups = |suspect: Vec<&Observation>| -> Option<String> {
        let groups: Vec<String> = suspect.into_iter().map(Observation::group).collect();
        (!groups.is_empty()).then(|| groups.join(", "))
    };
    let mut cautions = Vec::new();
    let too_many = |each: &&Observation| has_more_deaths_than_cases(each, observations);
    if let Some(groups) = groups(observations.iter().filter(too_many).collect()) {
        cautions.push(format!(
            "There are more deaths than cases at {groups}. The registry may miss cases there, or \
             the two may have been swapped. Those deaths count for little in the fit."
        ));
    }
    let falls = observations
        .windows(2)
        .filter(|pair| falls(&pair[0], &pair[1]));
    if let Some(groups) = groups(falls.map(|pair| &pair[1]).collect()) {
        cautions.push(format!(
            "Incidence falls steeply with age at {groups}, which it hardly ever does. Check those \
             rows and the ones before them."
        ));
    }
    cautions
}

fn falls(before: &Observation, band: &Observation) -> bool {
    let are_neighbours = before.sex == band.sex && before.ages[1] == band.ages[0];
    let expected = band.events_at(STEEPEST_FALL * before.rate);
    are_neighbours
        && band.of == Endpoint::Incidence
        && RISING.contains(&band.ages[0])
        && band.events() < expected - BEYOND_CHANCE * expected.sqrt()
}

/// Where the registry's people are not those of the population, as when it is a region's.
pub fn caution_about_coverage(figures: &Figures, people: &People) -> Option<String> {
    let series = figures.series_of(Quantity::PeopleCovered);
    let mut covered = 0.0;
    let mut living = 0.0;
    for one in series {
        for band in one
            .bands
            .iter()
            .filter(|band| band.ages.start >= people.first_age)
        {
            covered += band.value;
            living += people.count(one.sex, band.ages.clone());
        }
    }
    let ratio = covered.share_of(living);
    (living > 0.0 && !LIKE_POPULATION.contains(&ratio)).then(|| {
        format!(
            "The registry covers {:.0}% as many people as the population has. Its rates are taken \
             to hold for everyone.",
            100.0 * ratio
        )
    })
}

/// Where a registry has both rates and counts, and its rates give other counts in this population.
pub fn caution_about_counts(
    figures: &Figures,
    endpoint: Endpoint,
    observed: &Observed,
) -> Option<String> {
    let [counts, _] = quantities(endpoint);
    let series = figures.series_of(counts);
    let bands = series.iter().flat_map(|one| &one.bands);
    let counted: f64 = bands.map(|band| band.value).sum();
    let expected = observed.events_a_year?;
    (counted > 0.0 && !LIKE_POPULATION.contains(&(counted / expected))).then(|| {
        format!(
            "The registry counts {} {} a year, but its rates give {} in this population. Its \
             rates are taken to hold for everyone.",
            in_figures(counted.round()),
            endpoint.events(),
            in_figures(expected.round())
        )
    })
}
