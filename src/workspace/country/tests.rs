//! A user's own plan: what it keeps, and what a new fit keeps of it.

use std::sync::LazyLock;

use super::Answers;
use crate::analysis::country::fit::fit;
use crate::analysis::job::{Inline, block_on};
use crate::import::NamedFile;
use crate::report::inputs::summary;
use crate::study::figures::country::Figure;
use crate::study::{Evidence, Study, Value};
use crate::workspace::Workspace;

const COLONOSCOPY: &str = "tests.COL.cost";
const KIT: &str = "tests.FIT.cost";
const REGISTRY: &str = "country,age,incidence,mortality,remark\n\
                        Here,0-49,4,1,confidential\nHere,50-69,90,30,\nHere,70+,260,130,\n\
                        Elsewhere,0-49,3,1,\nElsewhere,50-69,77777,20,\nElsewhere,70+,200,99,";

fn answer(workspace: &mut Workspace, change: impl FnOnce(&mut Answers)) {
    let outcome = workspace.change_country(|country| {
        change(&mut country.answers);
        Ok(())
    });
    outcome.unwrap();
}

fn draft_plan(workspace: &Workspace) -> Study {
    let country = workspace.country.as_ref().unwrap();
    country.draft().unwrap().unwrap().plan
}

/// Changes the answers, and fits the plan to them as the page does.
fn refit(workspace: &mut Workspace, change: impl FnOnce(&mut Answers)) {
    answer(workspace, change);
    let country = workspace.country.as_ref().unwrap();
    assert!(country.needs_fit);
    let draft = country.draft().unwrap().unwrap();
    let plan = block_on(fit(&Inline, &draft)).unwrap().plan;
    workspace.take_up_fit(plan).unwrap();
    workspace.check().unwrap();
}

fn figures(incidence: f64, spending: f64) -> Vec<(Figure, f64)> {
    vec![
        (Figure::Incidence, incidence),
        (Figure::HealthSpending, spending),
    ]
}

/// Fitted in dollars, with a colonoscopy at the user's own $200.
fn plan() -> Workspace {
    static PLAN: LazyLock<Workspace> = LazyLock::new(|| {
        let mut workspace = Workspace::for_new_country().unwrap();
        refit(&mut workspace, |it| it.figures = figures(20.0, 1000.0));
        workspace.set_own_price(COLONOSCOPY, Some(200.0)).unwrap();
        workspace.set_own_title(Some("Ours".into())).unwrap();
        workspace
    });
    PLAN.clone()
}

fn reopened(workspace: &Workspace) -> Workspace {
    Workspace::unpack(&workspace.to_link().unwrap()).unwrap()
}

fn price(workspace: &Workspace, key: &str) -> f64 {
    workspace.study.parameters[key].number()
}

#[test]
fn a_plan_is_stored_with_its_answers_and_so_is_a_form_that_has_no_fit() {
    let plan = plan();
    assert_eq!(reopened(&plan), plan);
    assert_eq!(Workspace::unpack(&plan.to_text().unwrap()).unwrap(), plan);

    let mut form = Workspace::for_new_country().unwrap();
    answer(&mut form, |it| it.figures = vec![(Figure::Population, 5e6)]);
    assert!(form.is_unfitted());
    assert_eq!(reopened(&form), form);
}

#[test]
fn a_new_fit_keeps_every_edit_and_is_otherwise_that_of_a_fresh_plan() {
    let edit = |workspace: &mut Workspace| {
        let study = &mut workspace.study;
        study.set(KIT, Value::Number(3.0)).unwrap();
        study.set_threshold(12_345.0);
        study
            .add_strategy(&"FIT 55-69, 2".parse().unwrap())
            .unwrap();
        study.projection.phase_in = 4;
    };
    let mut corrected = plan();
    edit(&mut corrected);
    corrected.baseline = Some(corrected.study.clone());
    corrected = reopened(&corrected);
    refit(&mut corrected, |it| it.figures = figures(30.0, 500.0));

    let mut fresh = Workspace::for_new_country().unwrap();
    refit(&mut fresh, |it| it.figures = figures(30.0, 500.0));
    fresh.set_own_price(COLONOSCOPY, Some(200.0)).unwrap();
    fresh.set_own_title(Some("Ours".into())).unwrap();
    edit(&mut fresh);
    // A slider's scale stays as it was.
    fresh.study.threshold_limit = corrected.study.threshold_limit;

    assert_eq!(corrected.study.threshold, 12_345.0);
    assert_eq!(
        [COLONOSCOPY, KIT].map(|key| price(&corrected, key)),
        [200.0, 3.0]
    );
    assert!(corrected.study == fresh.study);
    assert!(corrected.baseline == Some(fresh.study));
}

#[test]
fn amounts_are_converted_from_dollars_but_not_by_a_new_symbol_or_a_corrected_rate() {
    let mut workspace = plan();
    workspace.study.set(KIT, Value::Number(3.0)).unwrap();
    workspace.set_own_threshold(Some(10_000.0)).unwrap();
    for (currency, rate) in [("zł", 4.0), ("PLN", 4.0), ("PLN", 4.4)] {
        answer(&mut workspace, |it| {
            it.currency = Some(currency.into());
            it.exchange_rate = Some(rate);
        });
        let amounts = [
            price(&workspace, COLONOSCOPY),
            price(&workspace, KIT),
            workspace.study.threshold,
        ];
        assert_eq!(
            (amounts, workspace.study.currency.as_str()),
            ([800.0, 12.0, 40_000.0], currency)
        );
    }
}

#[test]
fn a_new_currency_needs_no_fit_and_a_price_that_is_typed_during_one_is_in_it() {
    let in_rand = |it: &mut Answers| {
        it.currency = Some("R".into());
        it.exchange_rate = Some(5.0);
    };
    let mut at_once = plan();
    answer(&mut at_once, in_rand);
    assert!(!at_once.country.as_ref().unwrap().needs_fit);

    let mut typed = plan();
    answer(&mut typed, |it| it.figures = figures(30.0, 500.0));
    answer(&mut typed, in_rand);
    typed.set_own_price(COLONOSCOPY, Some(1000.0)).unwrap();
    refit(&mut typed, |it| it.figures = figures(20.0, 1000.0));
    assert_eq!(price(&typed, COLONOSCOPY), 1000.0);
    assert!(at_once.study == typed.study);
}

#[test]
fn starting_again_gives_the_plan_as_it_was_fitted() {
    let mut edited = plan();
    edited.study.set(KIT, Value::Number(3.0)).unwrap();
    edited.settings.seed = 9;
    assert!(edited.started_again().unwrap() == plan());
    assert_ne!(summary(&edited), summary(&plan()));
}

#[test]
fn a_study_file_can_be_corrected_and_fitted_again() {
    let mut saved = plan();
    saved.study.projection.years = 12;
    let file = saved.study.to_toml().unwrap();
    let mut opened = Workspace::open(file.as_bytes()).unwrap();
    assert_eq!(
        opened.country.as_ref().unwrap().answers.figures,
        figures(20.0, 1000.0)
    );
    assert_eq!(reopened(&opened), opened);

    refit(&mut opened, |it| it.figures = figures(30.0, 1000.0));
    let study = &opened.study;
    assert_eq!(study.fit.as_ref().unwrap().observations[0].rate, 30.0);
    assert_eq!((study.title.as_str(), study.projection.years), ("Ours", 12));
    assert_eq!(study.parameters[COLONOSCOPY].evidence, Evidence::Own);
    assert_eq!(
        [COLONOSCOPY, KIT].map(|key| price(&opened, key)),
        [200.0, price(&saved, KIT)]
    );
}

#[test]
fn of_a_file_only_what_was_read_is_kept_and_that_gives_the_same_plan() {
    let mut form = Workspace::for_new_country().unwrap();
    answer(&mut form, |it| {
        it.files.add(NamedFile::new("registry.csv", REGISTRY));
        it.files.add(NamedFile::new(
            "prices.csv",
            "key;value;memo\ntests.COL.cost;897,5;secret",
        ));
    });
    let unread = reopened(&form)
        .country
        .unwrap()
        .draft()
        .unwrap()
        .unwrap_err();
    assert!(
        unread
            .to_string()
            .contains("registry.csv: it had not been read"),
        "{unread}"
    );

    let here = crate::import::Pair::parse("country=Here", "").unwrap();
    answer(&mut form, |it| it.files.given.options.filters.push(here));
    let mut later = reopened(&form);
    let plan = draft_plan(&later);
    assert!(plan == draft_plan(&form));
    assert_eq!(plan.parameters[COLONOSCOPY].number(), 897.5);
    let kept = serde_json::to_string(&later.country.as_ref().unwrap().answers).unwrap();
    for left_out in ["confidential", "77777", "secret"] {
        assert!(!kept.contains(left_out), "{kept}");
    }

    // The file is read as it was before, if it is chosen again.
    let mut again = later.clone();
    let registry = form.country.as_ref().unwrap().answers.files.given.files[0].clone();
    answer(&mut again, |it| it.files.add(registry));
    assert!(draft_plan(&again) == plan);

    // One more file joins those that are no longer open.
    let people = "age,population\n0-49,600000\n50-69,300000\n70+,100000";
    answer(&mut later, |it| {
        it.files.add(NamedFile::new("people.csv", people))
    });
    let with_people = draft_plan(&later);
    assert_eq!(with_people.parameters[COLONOSCOPY].number(), 897.5);
    assert_eq!(with_people.fit.unwrap().source, plan.fit.unwrap().source);
    assert_eq!(with_people.population.unwrap().source, "people.csv");
}

#[test]
fn a_population_that_is_typed_can_settle_how_a_file_is_read() {
    let mut form = Workspace::for_new_country().unwrap();
    let registry = NamedFile::new("registry.csv", "age,incidence\n0-49,5\n50+,150");
    let is_read = |form: &Workspace| form.country.as_ref().unwrap().draft().unwrap().is_ok();
    answer(&mut form, |it| it.files.add(registry));
    assert!(!is_read(&form));
    // No 30 million people have only 155 cases, so those are rates.
    answer(&mut form, |it| it.figures = vec![(Figure::Population, 3e7)]);
    assert!(is_read(&form));
}
