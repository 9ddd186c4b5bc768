//! Entries in views are stored whole, and of a file only what was read.

use std::sync::Arc;

use super::List;
use crate::analysis::job::{Inline, Runner, block_on};
use crate::analysis::uncertainty::voi::{self, Subset};
use crate::import::{NamedFile, OwnResults, Upload};
use crate::report::Block;
use crate::report::inputs::summary;
use crate::report::survival::report;
use crate::testing::study;
use crate::workspace::{KeptResults, OwnResultsForm, Workspace};

const COSTS: &str = "A,B\n10,30\n12,34\n11,29";
const EFFECTS: &str = "A,B\n1,2\n1.1,2.2\n0.9,1.9";

fn japan() -> Workspace {
    Workspace::new(study("japan", &[]))
}

fn reopened(workspace: &Workspace) -> Workspace {
    Workspace::unpack(&workspace.to_link().unwrap()).unwrap()
}

fn read(form: &OwnResultsForm) -> Option<OwnResults> {
    let mut upload = Upload {
        files: form.given.files.to_vec(),
        options: form.given.options.clone(),
        threshold_limit: 100.0,
    };
    upload.sort_by_name().ok()?;
    block_on(Inline.collect(upload)).ok()?.remove(0).result.ok()
}

/// Chooses one file, as the page does.
fn choose(form: &mut OwnResultsForm, name: &str, text: &str) {
    let were_read = read(form).is_some();
    form.choose(vec![NamedFile::new(name, text)], were_read);
}

#[test]
fn entries_travel_in_a_link_and_each_is_told_apart_in_the_list() {
    let edits: [fn(&mut Workspace); 11] = [
        |it| it.study.projection.phase_in = 3,
        |it| it.study.projection.phase_in = 4,
        |it| it.study.projection.years = 12,
        |it| _ = it.views.picks.insert(List::SwitchTo, "FIT 45-75, 2".into()),
        |it| _ = it.views.picks.insert(List::SwitchTo, "FIT 50-75, 2".into()),
        |it| it.views.limits.yearly_colonoscopies = Some(1e6),
        |it| it.views.new_test.uptake = 0.3,
        |it| it.study.threshold = 4e6,
        |it| _ = it.study.strategies.pop(),
        |it| it.settings.seed = 2,
        |it| it.settings.questions.participation = Some(0.8),
    ];
    let mut lines = vec![summary(&japan())];
    for edit in edits {
        let mut workspace = japan();
        edit(&mut workspace);
        assert_eq!(reopened(&workspace), workspace);
        let line = summary(&workspace);
        assert!(!lines.contains(&line), "{line}");
        lines.push(line);
    }
}

#[test]
fn a_pick_follows_its_strategy_when_that_is_rewritten() {
    let mut workspace = japan();
    let picked = workspace.study.strategies[2].to_string();
    workspace.views.picks.insert(List::SwitchTo, picked);
    workspace
        .replace_strategy(2, &"fit 55-70, 3".parse().unwrap())
        .unwrap();
    assert_eq!(workspace.views.picks[&List::SwitchTo], "FIT 55-70, 3");
}

#[test]
fn curves_are_stored_without_any_patients_record() {
    let mut text = "years,status".to_string();
    for patient in 0..200 {
        text += &format!("\n{},{}", 0.0317 * f64::from(patient + 1), patient % 3 % 2);
    }
    let mut workspace = japan();
    let form = &mut workspace.views.survival;
    form.given
        .replace(vec![NamedFile::new("records.csv", text)]);
    form.refit().unwrap();

    let curves = reopened(&workspace).views.survival.curves.unwrap();
    let blocks: Vec<Block> = report(&curves);
    assert!(blocks == report(workspace.views.survival.curves.as_ref().unwrap()));
    let observed = &curves.groups[0].observed;
    assert_eq!(observed.counts(), Some((200, 67)));
    let is_regular = |years: f64| (20.0 * years - (20.0 * years).round()).abs() < 1e-9;
    assert!(
        observed
            .points()
            .iter()
            .all(|point| is_regular(point.years))
    );
}

#[test]
fn matrices_can_be_chosen_one_at_a_time_and_a_new_set_is_not_mixed_with_the_old() {
    let mut form = OwnResultsForm::default();
    choose(&mut form, "costs.csv", COSTS);
    assert_eq!(form.awaited(), Some("the file of effects"));
    choose(&mut form, "effects.csv", EFFECTS);
    assert_eq!(read(&form).unwrap().draws.costs[1], [30.0, 34.0, 29.0]);
    choose(&mut form, "parameters.csv", "p\n0.1\n0.3\n0.2");
    assert_eq!(read(&form).unwrap().inputs.keys().unwrap(), ["p"]);

    choose(&mut form, "effects 2.csv", EFFECTS);
    assert_eq!(form.names, ["effects 2.csv"]);
    // A whole table takes the place of another, whatever their names.
    let table = "strategy,cost,effect\nA,1,1\nB,2,3";
    let mut form = OwnResultsForm::default();
    choose(&mut form, "cost analysis.csv", table);
    choose(&mut form, "QALY model.csv", table);
    assert_eq!(form.names, ["QALY model.csv"]);
}

#[test]
fn another_models_results_travel_in_a_link_unless_they_are_too_many() {
    let mut workspace = japan();
    let form = &mut workspace.views.own_results;
    choose(form, "costs.csv", COSTS);
    choose(form, "effects.csv", EFFECTS);
    let mut results = read(form).unwrap();
    form.kept = KeptResults::of(&results).map(Arc::new);
    let kept = reopened(&workspace).views.own_results.kept.unwrap();
    assert_eq!(kept.results(100.0).draws, results.draws);

    results
        .draws
        .extend(&vec![1.0; crate::limits::KEPT_NUMBERS]);
    assert_eq!(KeptResults::of(&results), None);
}

#[test]
fn a_group_of_inputs_from_other_draws_is_left_out_and_never_valued_at_nothing() {
    let mut text = "draw,strategy,cost,effect,q".to_string();
    for draw in 0..200 {
        text += &format!("\n{draw},A,0,1,{draw}\n{draw},B,{draw},2,{draw}");
    }
    let mut form = OwnResultsForm::default();
    choose(&mut form, "psa.csv", &text);
    let OwnResults { draws, inputs, .. } = read(&form).unwrap();
    let keys = vec!["of an earlier file".to_string()];
    assert_eq!(inputs.own_group(&keys), Ok(None));
    let stale = Subset {
        label: String::new(),
        keys,
    };
    let refusal = block_on(voi::evppi(&Inline, &draws, &inputs, vec![stale], 100.0)).unwrap_err();
    assert!(
        refusal.to_string().contains("of an earlier file"),
        "{refusal}"
    );
}
