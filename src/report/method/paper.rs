//! A methods section, written from a study as it stands.

use super::Passage;
use super::uncertainty::uncertainty;
use crate::analysis::decision::compare::Sampling;
use crate::error::{Result, counted};
use crate::model::{self, Engine};
use crate::report::inputs::{self, shown};
use crate::report::{Framing, format};
use crate::study::{Evidence, Input, Resolver, Strategy, Study, uptake_key};

/// For results that were made with this `sampling` and so many `draws`.
pub fn methods(
    study: &Study,
    framing: &Framing,
    sampling: Sampling,
    draws: usize,
) -> Result<Vec<Passage>> {
    Ok(vec![
        Passage::new("Population and strategies", strategies(study, framing)?),
        Passage::new("Model", model(study, sampling)?),
        Passage::new("Screening", screening(study)?),
        Passage::new("Inputs", sources(study)?),
        Passage::new("Costs and outcomes", valuation(study, framing)?),
        Passage::new("Uncertainty", uncertainty(study, sampling.seed, draws)?),
        Passage::new("Projection", projection(study)),
    ])
}

fn strategies(study: &Study, framing: &Framing) -> Result<String> {
    let ages = model::ages(study)?;
    Ok(format!(
        "We followed people without diagnosed colorectal cancer from the age of {} until death or \
         the age of {}. The strategies were: {}. The comparator was “{}”.",
        ages.start,
        ages.end,
        framing.labels.join("; "),
        framing.comparator_label(),
    ))
}

fn model(study: &Study, sampling: Sampling) -> Result<String> {
    let structure = match &study.model.lesion {
        Some(lesion) if lesion.serrated.is_some() => {
            "a microsimulation in which adenomas and serrated lesions arise, grow through three \
             classes of size, and may become cancers"
        }
        Some(_) => {
            "a microsimulation in which adenomas arise, grow through three classes of size, and \
             may become cancers"
        }
        None => {
            "a state-transition model with yearly cycles, in which low-risk adenomas may become \
             high-risk adenomas, and then cancers"
        }
    };
    let solution = match sampling.engine {
        Engine::Cohort => "The model was solved exactly, as a cohort.".to_string(),
        _ => format!(
            "We simulated {} people, with the same random numbers under every strategy (seed {}).",
            format::count(sampling.people),
            sampling.seed
        ),
    };
    let mut text = format!(
        "We used Polypath {}, with {structure}. Disease developed unscreened from the age of {}. \
         Cancers advanced through {} stages ({}) until symptoms or a test revealed them, and \
         survival depended on the stage. People could die of other causes at any age. {solution}",
        env!("CARGO_PKG_VERSION"),
        model::entry_age(study)?,
        study.model.stages.len(),
        study.model.stages.join(", "),
    );
    if let Some(fit) = &study.fit {
        text += &format!(
            " The model was calibrated to {} recorded rates of {} ({}).",
            fit.observations.len(),
            fit.year,
            fit.source.trim_end_matches('.'),
        );
    }
    Ok(text)
}

fn screening(study: &Study) -> Result<String> {
    let value = |key: &str| {
        let slot = study.slot(key).ok()?;
        Some(shown(study, slot, study.parameters[slot].number()))
    };
    let values = study.values();
    let resolver = Resolver::new(study, &values);
    let mut uptakes = Vec::new();
    let mut reinvited = Vec::new();
    for (id, test) in study.tests.iter() {
        let mut used = study.strategies.iter().flat_map(Strategy::tests);
        if !used.any(|each| each == id) {
            continue;
        }
        if let Some(uptake) = value(&uptake_key(id)) {
            uptakes.push(format!("{uptake} for {}", test.label));
        }
        if resolver.switch(&format!("tests.{id}"), &test.reinvite_next_year, &[])? {
            reinvited.push(test.label.clone());
        }
    }
    let mut sentences = Vec::new();
    if !uptakes.is_empty() {
        sentences.push(format!("Participation was {}.", format::listed(&uptakes)));
    }
    if !reinvited.is_empty() {
        sentences.push(format!(
            "For {}, people who missed a test were invited again the next year, up to the \
             strategy's last age, and the interval counted from the last test that they took.",
            format::listed(&reinvited)
        ));
    }
    if let Some(share) = value("participation.follow_up") {
        sentences.push(format!(
            "Of those referred for a colonoscopy, {share} had it."
        ));
    }
    sentences.push("Adenomas that a colonoscopy found were removed.".to_string());
    if let Some(share) = value("participation.surveillance") {
        sentences.push(format!("Attendance at any surveillance was {share}."));
    }
    Ok(sentences.join(" "))
}

fn sources(study: &Study) -> Result<String> {
    let slots = inputs::slots_of_strategies(study)?;
    let count = |evidence: Evidence| {
        let parameters = slots.iter().map(|&slot| &study.parameters[slot]);
        parameters
            .filter(|it| it.evidence == evidence && !it.is_changed())
            .count()
    };
    let mut kinds = Vec::new();
    for evidence in Evidence::ALL.into_iter().filter(|&it| count(it) > 0) {
        let kind = match evidence {
            Evidence::Borrowed => "borrowed from another population".to_string(),
            Evidence::Own => "our own".to_string(),
            other => other.label().to_lowercase(),
        };
        kinds.push(format!("{} {kind}", count(evidence)));
    }
    let mut text = format!(
        "The table gives the model's {} inputs, with their sources: {}.",
        slots.len(),
        format::listed(&kinds),
    );
    let changes = study.changes();
    if !changes.is_empty() {
        text += &format!(
            " We set these ourselves: {}.",
            inputs::listed(study, &changes)
        );
    }
    if !study.citation.is_empty() {
        text += &format!(" The study's origin is: {}", study.citation);
    }
    Ok(text)
}

fn valuation(study: &Study, framing: &Framing) -> Result<String> {
    let rate = |key: &str| -> Result<String> {
        let rate = study.parameters[study.slot(key)?].number();
        Ok(format::brief_percent(rate, 3))
    };
    Ok(format!(
        "We counted the costs ({}) of {}.{} We measured health in {}. Costs were discounted at {} \
         a year, and health at {}. We found incremental cost-effectiveness ratios along the \
         efficient frontier, after removing dominated and extendedly dominated strategies. The \
         best strategy was the one with the highest net monetary benefit at {}.",
        framing.currency,
        format::listed(&costs_counted(study)),
        perspective(study),
        framing.unit.plural,
        rate("discount.costs")?,
        rate("discount.effects")?,
        framing.at_threshold(),
    ))
}

fn costs_counted(study: &Study) -> Vec<String> {
    let costs = &study.model.costs;
    let is_given = |input: &Input| *input != Input::default();
    let kinds = [
        ("invitations", is_given(&costs.invitation)),
        ("screening", true),
        ("attending it", is_given(&costs.attendance)),
        ("colonoscopy", true),
        ("complications", !study.model.complications.is_empty()),
        ("cancer care", true),
        ("the end of life", is_given(&costs.end_of_life)),
    ];
    let counted = kinds.into_iter().filter(|&(_, is_counted)| is_counted);
    counted.map(|(kind, _)| kind.to_string()).collect()
}

/// A sentence with a space before it, where the study offers a choice of whose costs count.
fn perspective(study: &Study) -> String {
    let Ok(slot) = study.slot("costs.perspective") else {
        return String::new();
    };
    let chosen = inputs::shown_value(study, slot, &study.parameters[slot].value);
    format!(" The perspective was “{chosen}”.")
}

fn projection(study: &Study) -> String {
    let spec = &study.projection;
    let people = match &study.population {
        Some(population) => format!(
            "{} people ({})",
            format::population(population.size()),
            population.source.trim_end_matches('.')
        ),
        None => "an assumed population".to_string(),
    };
    format!(
        "Yearly outcomes were projected, undiscounted, for {people} over {} from {}. They \
         were set against continuing with “{}”. We assumed no migration, and no change in \
         treatment.",
        counted(spec.years, "year", "years"),
        spec.first_year,
        study.describe(&spec.current_strategy()),
    )
}
