//! What a projection counts as part of a switch, besides the strategy itself: the what-ifs about
//! screening, and the roll-out. A sentence that gives its effects must name them all.

use indexmap::IndexSet;

use crate::analysis::planning::questions::Change;
use crate::model;
use crate::report::format;
use crate::report::inputs::shown_value;
use crate::study::{Group, Strategy, Study, uptake_key};

/// An input that is different after a switch.
struct WhatIf {
    key: String,
    label: String,
    /// "from 70% to 90%".
    values: String,
}

/// What else changes with one switch.
pub struct AlsoCounted {
    what_ifs: Vec<WhatIf>,
    /// The years of the roll-out.
    phase_in: usize,
}

impl AlsoCounted {
    /// `projected` has the values, and `labelled` has the same inputs with their labels.
    pub fn new(labelled: &Study, projected: &Study, strategy: &Strategy) -> Self {
        let mut what_ifs = Vec::new();
        let past = model::as_so_far(projected).unwrap_or_else(|_| projected.clone());
        for slot in slots_that_count(&past, projected, strategy) {
            let key = projected.key(slot);
            let label = labelled.parameters.get(key).map_or(key, |it| &it.label);
            let [before, after] = [&past, projected]
                .map(|it| shown_value(projected, slot, &it.parameters[slot].value));
            what_ifs.push(WhatIf {
                key: key.to_string(),
                label: label.to_string(),
                values: format!("from {before} to {after}"),
            });
        }
        Self {
            what_ifs,
            phase_in: projected.projection.phase_in,
        }
    }

    /// Without the participation, where that is the change itself.
    pub fn besides(mut self, change: Change, strategy: &Strategy) -> Self {
        if matches!(change, Change::Participation { .. }) {
            let is_uptake = |key: &str| strategy.tests().any(|test| uptake_key(test) == key);
            self.what_ifs.retain(|what_if| !is_uptake(&what_if.key));
        }
        self
    }

    /// Whether any input changes.
    pub fn has_what_ifs(&self) -> bool {
        !self.what_ifs.is_empty()
    }

    /// `subject` with all of it after it, as the subject of a sentence.
    pub fn after(&self, subject: &str) -> String {
        let mut clauses = Vec::new();
        if self.has_what_ifs() {
            let changes = self
                .what_ifs
                .iter()
                .map(|it| format!("in “{}” {}", it.label, it.values));
            let changes = format::listed(&Vec::from_iter(changes));
            clauses.push(format!("together with a change {changes}"));
        }
        if self.phase_in > 1 {
            clauses.push(format!("rolled out over {} years", self.phase_in));
        }
        if clauses.is_empty() {
            return subject.to_string();
        }
        format!("{}, {},", subject.trim_end_matches(','), clauses.join(", "))
    }
}

/// The what-ifs that come with a switch to any of a study's strategies, in a sentence.
pub fn what_ifs(study: &Study) -> Option<String> {
    let mut changes = IndexSet::new();
    for strategy in &study.strategies {
        for what_if in AlsoCounted::new(study, study, strategy).what_ifs {
            changes.insert(format!("“{}” goes {}", what_if.label, what_if.values));
        }
    }
    let changes = Vec::from_iter(changes);
    (!changes.is_empty()).then(|| format!("With the switch, {}.", changes.join(", and ")))
}

/// The slots of the inputs that differ from the `past`, and that bear on a switch to `strategy`.
fn slots_that_count(past: &Study, study: &Study, strategy: &Strategy) -> Vec<usize> {
    let mut slots = Vec::from_iter(0..study.parameters.len());
    slots.retain(|&slot| past.parameters[slot].value != study.parameters[slot].value);
    // Finding what bears on a strategy reads the whole model.
    if slots.is_empty() {
        return slots;
    }
    let current = study.projection.current_strategy();
    if let Ok(bearing) = model::slots_bearing_on(study, &[strategy.clone(), current.clone()]) {
        slots.retain(|slot| bearing.contains(slot));
    }
    slots.retain(|&slot| {
        let role = &study.parameters[slot].role;
        let Some(test) = role
            .test
            .as_deref()
            .filter(|_| role.group == Group::Participation)
        else {
            return true;
        };
        // The participation in a new programme is stated with it, and is no change from anything.
        let is_stated = study.key(slot) == uptake_key(test)
            && !current.uses(test)
            && study.uptake_of(strategy).is_some();
        strategy.uses(test) && !is_stated
    });
    slots
}
