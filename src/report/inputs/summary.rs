//! The line that tells one piece of saved work from the others on the same study.

use super::changes::each_labelled;
use crate::report::format;
use crate::study::figures::country::Figure;
use crate::study::planning::{Costed, Entries, ProjectionSpec};
use crate::study::{Changes, Strategy, Study, id_of};
use crate::workspace::country::Answers;
use crate::workspace::views::Views;
use crate::workspace::{Settings, Workspace};

/// How many changes are named before the rest are only counted.
const MOST_NAMED: usize = 12;
/// The significant digits of a number that was typed.
const DIGITS: i32 = 7;

/// Everything that the user has changed: "FIT participation: 70%; threshold: ¥4,000,000".
pub fn summary(workspace: &Workspace) -> String {
    let study = &workspace.study;
    let mut parts = of_study(&workspace.unedited_study(), study);
    if let Some(country) = &workspace.country {
        parts.extend(of_answers(study, &country.answers));
    }
    parts.extend(of_questions(study, &workspace.settings.questions));
    parts.extend(of_views(study, &workspace.views));
    parts.extend(of_settings(&workspace.settings));
    if workspace.baseline.is_some() {
        parts.push("a pinned baseline".into());
    }
    if parts.len() > MOST_NAMED {
        let more = parts.len() - MOST_NAMED;
        parts.truncate(MOST_NAMED);
        parts.push(format!("and {more} more"));
    }
    if study.news().is_some() && !workspace.is_unfitted() {
        parts.push("on an earlier revision of the study".into());
    }
    parts.join("; ")
}

/// "name: 1,200", if there is a number.
fn named(name: &str, number: Option<f64>) -> Option<String> {
    Some(format!("{name}: {}", format::brief(number?, DIGITS)))
}

fn of_study(before: &Study, study: &Study) -> Vec<String> {
    let mut values = Changes::new();
    for (key, parameter) in &study.parameters {
        if before
            .parameters
            .get(key)
            .is_some_and(|it| it.value != parameter.value)
        {
            values.insert(key.clone(), parameter.value.clone());
        }
    }
    let mut parts = each_labelled(study, &values);
    if study.threshold != before.threshold {
        parts.push(format!(
            "threshold: {}",
            format::money(&study.currency, study.threshold)
        ));
    }
    for (word, these, others) in [("with", study, before), ("without", before, study)] {
        for strategy in these
            .strategies
            .iter()
            .filter(|it| !others.strategies.contains(it))
        {
            parts.push(format!("{word} “{}”", these.describe(strategy)));
        }
    }
    let comparator = &study.strategies[study.comparator()];
    if study.comparator != before.comparator {
        parts.push(format!("against “{}”", study.describe(comparator)));
    }
    for (id, test) in study.tests.iter() {
        if !before.tests.contains_key(id) {
            parts.push(format!("a new test, “{}”", test.label));
        }
    }
    parts.extend(of_projection(before, study));
    let others = [
        ("population", study.population != before.population),
        ("grid of programmes", study.grid != before.grid),
        ("scenarios", study.scenarios != before.scenarios),
        (
            "model or tables",
            study.model != before.model || study.tables != before.tables,
        ),
    ];
    for (what, _) in others.into_iter().filter(|(_, differs)| *differs) {
        parts.push(format!("its own {what}"));
    }
    if parts.is_empty() && study != before {
        parts.push("edits to the study's details".into());
    }
    parts
}

fn of_projection(before: &Study, study: &Study) -> Vec<String> {
    let [before, spec] = [&before.projection, &study.projection];
    let changed = |name: &str, number: fn(&ProjectionSpec) -> usize| {
        (number(spec) != number(before)).then(|| format!("{name}: {}", number(spec)))
    };
    let so_far = match &spec.current {
        Some(current) => programme(study, &current.strategy, current.uptake, current.since),
        None => "no screening".to_string(),
    };
    let trend = format::brief_percent(spec.risk_trend, DIGITS);
    let parts = [
        (spec.current != before.current).then(|| format!("so far: {so_far}")),
        changed("first year", |it| it.first_year),
        changed("years followed", |it| it.years),
        changed("years of roll-out", |it| it.phase_in),
        (spec.risk_trend != before.risk_trend).then(|| format!("trend in risk: {trend}")),
    ];
    parts.into_iter().flatten().collect()
}

/// "“FIT every year, ages 40 to 75” at 46% since 1992".
fn programme(
    study: &Study,
    strategy: &Strategy,
    uptake: Option<f64>,
    since: Option<usize>,
) -> String {
    let uptake = uptake.map(|share| format!(" at {}", format::participation(share)));
    let since = since.map(|year| format!(" since {year}"));
    let [uptake, since] = [uptake, since].map(Option::unwrap_or_default);
    format!("“{}”{uptake}{since}", study.describe(strategy))
}

fn of_answers(study: &Study, answers: &Answers) -> Vec<String> {
    let mut parts = answers.files.names();
    for &(figure, value) in &answers.figures {
        let shown = match figure {
            Figure::ShareOver65 => format::brief_percent(value, DIGITS),
            _ => format::brief(value, DIGITS),
        };
        parts.push(format!("{}: {shown}", figure.name()));
    }
    let today = &answers.programme;
    if !today.strategy.is_no_screening() {
        parts.push(programme(study, &today.strategy, today.uptake, today.since));
    }
    parts.extend(named("threshold", answers.threshold));
    parts.extend(each_labelled(study, &answers.prices));
    parts
}

fn of_questions(study: &Study, entries: &Entries) -> Vec<String> {
    let years = |years: Option<usize>| years.map(|years| years as f64);
    let test = entries.new_test.as_ref().and_then(|id| study.tests.get(id));
    let costed = match &entries.costed {
        Costed::Participation => None,
        Costed::Switch(strategy) => Some(format!("the cost of “{}”", study.describe(strategy))),
        other => Some(format!(
            "the cost of the {}",
            id_of(other).replace('_', " ")
        )),
    };
    let parts = [
        entries
            .programme
            .as_ref()
            .map(|it| format!("to start “{}”", study.describe(it))),
        entries
            .participation
            .map(|it| format!("if {} take part", format::participation(it))),
        named("start at", years(entries.first_age)),
        named("stop at", years(entries.last_age)),
        named("colonoscopies a year", entries.colonoscopies),
        test.map(|test| format!("new test: {}", test.label)),
        named("years between tests", years(entries.interval)),
        costed,
    ];
    parts.into_iter().flatten().collect()
}

fn of_views(study: &Study, views: &Views) -> Vec<String> {
    let limits = views.limits;
    let limits = [
        named("most colonoscopies per 1,000", limits.colonoscopies),
        named("most cost a person", limits.cost),
        named("most colonoscopies a year", limits.yearly_colonoscopies),
        named("most cost a year", limits.yearly_cost),
    ];
    let mut parts = Vec::from_iter(limits.into_iter().flatten());
    let mut has_other_entries = false;
    for (list, id) in &views.picks {
        let mut strategies = study.strategies.iter();
        let strategy = strategies.find(|it| it.to_string() == *id);
        let input = study.parameters.get(id).map(|it| it.label.clone());
        match strategy.map(|it| study.describe(it)).or(input) {
            Some(name) => parts.push(format!("{}: {name}", list.label())),
            None => has_other_entries = true,
        }
    }
    parts.extend(
        views
            .own_results
            .names
            .iter()
            .map(|name| format!("results from {name}")),
    );
    parts.extend(
        views
            .survival
            .curves
            .iter()
            .map(|it| format!("curves from {}", it.source)),
    );
    if has_other_entries || (parts.is_empty() && *views != Views::default()) {
        parts.push("other entries in its views".into());
    }
    parts
}

fn of_settings(settings: &Settings) -> Vec<String> {
    let usual = Settings::default();
    let unless_usual = |value: f64, usual: f64| (value != usual).then_some(value);
    let hides = !settings.hidden_tabs.is_empty() || !settings.hidden_inputs.is_empty();
    let parts = [
        (settings.effect != usual.effect).then(|| "in life-years".to_string()),
        settings
            .engine
            .map(|engine| format!("{} engine", id_of(&engine))),
        named(
            "people simulated",
            settings.people.map(|people| people as f64),
        ),
        named(
            "seed",
            unless_usual(settings.seed as f64, usual.seed as f64),
        ),
        named(
            "draws",
            unless_usual(settings.draws as f64, usual.draws as f64),
        ),
        named("people shown", unless_usual(settings.scale, usual.scale)),
        hides.then(|| "some parts hidden from readers".to_string()),
    ];
    parts.into_iter().flatten().collect()
}
