//! Tabs that share a storage, without a browser.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::sync::Arc;

use super::{OpenWork, SavedList, Storage, Work};
use crate::error::{Error, Result};
use crate::testing::study;
use crate::workspace::Workspace;

/// A stand-in for a browser's storage.
#[derive(Default)]
struct Memory {
    items: RefCell<BTreeMap<String, String>>,
    is_full: Cell<bool>,
    /// A clock that moves on each time it is read.
    ticks: Cell<u32>,
}

impl Storage for &Memory {
    fn keys(&self) -> Vec<String> {
        self.items.borrow().keys().cloned().collect()
    }

    fn get(&self, key: &str) -> Option<String> {
        self.items.borrow().get(key).cloned()
    }

    fn set(&self, key: &str, text: &str) -> Result<()> {
        if self.is_full.get() {
            return Err(Error::new("it is full"));
        }
        self.items.borrow_mut().insert(key.into(), text.into());
        Ok(())
    }

    fn remove(&self, key: &str) {
        self.items.borrow_mut().remove(key);
    }

    fn now(&self) -> f64 {
        self.ticks.set(self.ticks.get() + 1);
        self.ticks.get().into()
    }

    fn new_id(&self) -> String {
        self.now().to_string()
    }
}

type Tab<'a> = OpenWork<&'a Memory>;

fn new_tab(memory: &Memory) -> Tab<'_> {
    let summarise = |workspace: &Workspace| workspace.study.threshold.to_string();
    OpenWork::new(SavedList::new(memory, None), None, summarise)
}

/// Sets the threshold, by which these tests tell pieces of work apart.
fn edit(tab: &mut Tab, work: &Work, threshold: f64) -> Work {
    let mut workspace = Workspace::clone(&work.workspace);
    workspace.study.threshold = threshold;
    let edited = Work {
        id: work.id,
        workspace: Arc::new(workspace),
    };
    tab.save(&edited).unwrap();
    edited
}

fn edit_study(tab: &mut Tab, study_id: &str, threshold: f64) -> Work {
    let work = tab.open_study(study_id).unwrap();
    edit(tab, &work, threshold)
}

fn threshold(work: Result<Work>) -> f64 {
    work.unwrap().workspace.study.threshold
}

/// The thresholds that a new tab finds by opening each entry, newest first.
fn stored(memory: &Memory) -> Vec<f64> {
    let mut tab = new_tab(memory);
    let mut thresholds = Vec::new();
    for entry in tab.list.entries() {
        thresholds.push(threshold(tab.open_saved(&entry.key)));
    }
    thresholds
}

#[test]
fn each_study_keeps_its_own_work_and_an_unchanged_one_takes_no_room() {
    let memory = Memory::default();
    let mut tab = new_tab(&memory);
    assert!(tab.resume().is_none());
    edit_study(&mut tab, "japan", 1.0);
    edit_study(&mut tab, "japan", 2.0);
    edit_study(&mut tab, "norway", 3.0);
    let england = tab.open_study("england").unwrap();
    tab.save(&england).unwrap();
    assert_eq!(stored(&memory), [3.0, 2.0]);

    let mut later = new_tab(&memory);
    let resumed = later.resume().unwrap().unwrap();
    assert_eq!(resumed.workspace, england.workspace);
    assert_eq!(threshold(later.open_study("japan")), 2.0);
}

#[test]
fn starting_afresh_or_opening_a_link_keeps_the_earlier_work() {
    let memory = Memory::default();
    let mut tab = new_tab(&memory);
    let first = edit_study(&mut tab, "japan", 1.0);
    let afresh = tab.open_afresh("japan").unwrap();
    edit(&mut tab, &afresh, 2.0);
    let in_link = Workspace::new(study("japan", &[("tests.FIT.cost", 9.0)]));
    let linked = tab.open_given(in_link).unwrap();
    tab.save(&linked).unwrap();
    let published_threshold = 5e6;
    assert_eq!(stored(&memory), [published_threshold, 2.0, 1.0]);

    // A reload opens the link in the address, and adds nothing to the list.
    let mut reloaded = new_tab(&memory);
    let in_address = Workspace::clone(&first.workspace);
    let again = reloaded.open_given(in_address).unwrap();
    edit(&mut reloaded, &again, 4.0);
    assert_eq!(stored(&memory), [4.0, published_threshold, 2.0]);
}

#[test]
fn two_tabs_that_open_the_same_work_both_keep_theirs() {
    let memory = Memory::default();
    edit_study(&mut new_tab(&memory), "japan", 1.0);
    let mut left = new_tab(&memory);
    let mut right = new_tab(&memory);
    let on_left = left.resume().unwrap().unwrap();
    let on_right = right.resume().unwrap().unwrap();
    edit(&mut left, &on_left, 2.0);
    edit(&mut right, &on_right, 3.0);
    edit(&mut left, &on_left, 4.0);
    assert_eq!(stored(&memory), [4.0, 3.0]);
}

#[test]
fn a_tab_keeps_its_work_when_another_goes_on_from_it_but_not_when_another_deletes_it() {
    let memory = Memory::default();
    let mut left = new_tab(&memory);
    let mut right = new_tab(&memory);
    let on_left = edit_study(&mut left, "japan", 1.0);
    edit_study(&mut right, "japan", 2.0);
    edit_study(&mut right, "japan", 3.0);
    left.restore_replaced().unwrap();
    right.restore_replaced().unwrap();
    assert_eq!(stored(&memory), [1.0, 3.0]);

    right.delete(left.key(on_left.id).unwrap());
    left.restore_replaced().unwrap();
    assert_eq!(stored(&memory), [3.0]);
}

#[test]
fn named_work_stays_as_it_is_until_it_is_deleted() {
    let memory = Memory::default();
    let mut tab = new_tab(&memory);
    let work = edit_study(&mut tab, "japan", 1.0);
    let key = tab.key(work.id).unwrap().to_string();
    tab.rename(&key, " Plan A ").unwrap();
    edit(&mut tab, &work, 2.0);
    edit(&mut tab, &work, 3.0);
    let [changed, named] = &tab.list.entries()[..] else {
        panic!("{:?}", stored(&memory))
    };
    assert_eq!(named.name, "Plan A");
    assert_eq!(changed.name, "");
    assert_eq!(changed.changed_from, "Plan A");
    assert_eq!(stored(&memory), [3.0, 1.0]);
    assert_eq!(threshold(tab.open_saved(&key)), 1.0);

    tab.delete(&key);
    assert_eq!(stored(&memory), [3.0]);
    assert_eq!(threshold(tab.open_study("japan")), 3.0);
}

#[test]
fn a_full_storage_is_reported_loses_nothing_and_is_tried_again() {
    let memory = Memory::default();
    let mut tab = new_tab(&memory);
    edit_study(&mut tab, "norway", 1.0);
    edit_study(&mut tab, "japan", 2.0);
    memory.is_full.set(true);
    edit_study(&mut tab, "japan", 3.0);
    edit_study(&mut tab, "japan", 4.0);
    assert_eq!(tab.list.failure(), Some(&Error::new("it is full")));
    assert_eq!(stored(&memory), [2.0, 1.0]);
    assert_eq!(threshold(tab.open_study("japan")), 4.0);

    memory.is_full.set(false);
    let oldest = tab.list.entries().pop().unwrap();
    tab.delete(&oldest.key);
    assert_eq!(tab.list.failure(), None);
    assert_eq!(stored(&memory), [4.0]);
}

#[test]
fn what_other_versions_stored_is_listed_and_left_as_it_is() {
    let address = include_str!("../../../tests/fixtures/format-1/link.txt");
    let link = address.trim().strip_prefix("#s=").unwrap();
    let memory = &Memory::default();
    memory.set("polypath", link).unwrap();
    memory.set("polypath.unread", "from the future").unwrap();
    // This one belongs to a supplement, and so is not in this page's list.
    memory.set("polypath.0badf00d", link).unwrap();

    let mut tab = new_tab(memory);
    let work = tab.resume().unwrap().unwrap();
    assert_eq!(work.workspace.study.threshold, 30_000.0);
    edit(&mut tab, &work, 1.0);
    assert!(tab.open_saved("polypath.unread").is_err());
    assert_eq!(tab.list.entries().len(), 3);
    assert_eq!(memory.get("polypath").as_deref(), Some(link));
}
