//! The pieces of work that one tab has had open, and the entry of the saved list that holds each.

use std::sync::Arc;

use super::Storage;
use super::entry::SavedWork;
use super::list::{SavedList, gone};
use crate::error::Result;
use crate::study::{BUILT_IN, Study};
use crate::workspace::{Workspace, YOUR_COUNTRY};

/// A piece of work at one moment. Edits change its workspace and keep its id.
#[derive(Debug, Clone)]
pub struct Work {
    /// Its place among the pieces of work that this tab has opened.
    pub id: usize,
    pub workspace: Arc<Workspace>,
}

/// What a tab remembers of a piece of work.
struct Piece {
    /// As it was last saved, or else as it was opened.
    workspace: Arc<Workspace>,
    /// The entry that holds it. A study with no changes needs none.
    entry: Option<SavedWork>,
    /// The key of the entry that this tab began from.
    opened_from: Option<String>,
    /// Whether this tab has saved a change to it.
    saved_here: bool,
}

/// All that one tab has had open.
pub struct OpenWork<S> {
    /// The saved work, which every tab shares.
    pub list: SavedList<S>,
    /// By id.
    pieces: Vec<Piece>,
    /// Ids, with the one that was on screen most recently last.
    shown: Vec<usize>,
    /// What the page was saved with, if it is a supplement.
    supplement: Option<Workspace>,
    summarise: fn(&Workspace) -> String,
}

impl<S: Storage> OpenWork<S> {
    /// `summarise` gives the line that tells a piece of work from others in the list.
    pub fn new(
        list: SavedList<S>,
        supplement: Option<Workspace>,
        summarise: fn(&Workspace) -> String,
    ) -> Self {
        Self {
            list,
            pieces: Vec::new(),
            shown: Vec::new(),
            supplement,
            summarise,
        }
    }

    /// The key of the entry that holds this piece of work.
    pub fn key(&self, id: usize) -> Option<&str> {
        self.entry(id).map(|entry| entry.key.as_str())
    }

    /// The entry that holds this piece of work.
    pub fn entry(&self, id: usize) -> Option<&SavedWork> {
        self.pieces[id].entry.as_ref()
    }

    /// Starts again from a study as it was published. Earlier work on it stays in the list.
    pub fn open_afresh(&mut self, study_id: &str) -> Result<Work> {
        let workspace = self.unchanged(study_id)?;
        Ok(self.add(workspace, None))
    }

    /// Starts again on the same study as `workspace`; in a supplement, on its authors'.
    pub fn start_again(&mut self, workspace: &Workspace) -> Result<Work> {
        match &self.supplement {
            Some(authors) if authors.subject() == workspace.subject() => {
                Ok(self.add(authors.clone(), None))
            }
            _ => Ok(self.add(workspace.started_again()?, None)),
        }
    }

    /// A piece of work that this tab has had open, as it was last saved. None if it was deleted.
    pub fn reopen(&self, id: usize) -> Option<Work> {
        self.shown.contains(&id).then(|| self.work(id))
    }

    /// The study that was on screen most recently, in any piece of work but this one.
    pub fn shown_besides(&self, id: usize) -> Option<&Study> {
        let mut others = self.shown.iter().rev().filter(|&&other| other != id);
        let workspace = &self.pieces[*others.next()?].workspace;
        (!workspace.is_unfitted()).then_some(&workspace.study)
    }

    /// Opens an entry of the list.
    pub fn open_saved(&mut self, key: &str) -> Result<Work> {
        if let Some(id) = self.id_of_entry(key) {
            return Ok(self.work(id));
        }
        let entry = self.list.get(key).ok_or_else(gone)?;
        let workspace = Workspace::unpack(&entry.link)?;
        Ok(self.add(workspace, Some(entry)))
    }

    /// Opens what came in a link or a file. If the list has it already, as after a reload, that
    /// entry goes on.
    pub fn open_given(&mut self, workspace: Workspace) -> Result<Work> {
        let link = workspace.to_link()?;
        let last_shown = self.list.last_shown();
        let mut alike = self.list.entries();
        // An earlier version may have packed the same work in another way.
        let is_same = |entry: &SavedWork| {
            entry.title == workspace.title()
                && Workspace::unpack(&entry.link).is_ok_and(|stored| stored == workspace)
        };
        let has_link = alike.iter().any(|entry| entry.link == link);
        alike.retain(|entry| {
            if has_link {
                entry.link == link
            } else {
                is_same(entry)
            }
        });

        let was_last_shown = |entry: &&SavedWork| last_shown.as_ref() == Some(&entry.key);
        let newest = alike.first();
        match alike.iter().find(was_last_shown).or(newest) {
            Some(entry) => self.open_saved(&entry.key),
            None => Ok(self.add(workspace, None)),
        }
    }

    /// Goes on with a study: where this tab left it, or else from its newest entry, or else afresh.
    pub fn open_study(&mut self, study_id: &str) -> Result<Work> {
        for &id in self.shown.iter().rev() {
            if self.pieces[id].workspace.subject() == study_id {
                return Ok(self.work(id));
            }
        }
        for entry in self.list.entries() {
            // One that a later version saved stays in the list, where opening it says so.
            if entry.study_id == study_id
                && let Ok(work) = self.open_saved(&entry.key)
            {
                return Ok(work);
            }
        }
        self.open_afresh(study_id)
    }

    /// Opens what was last on screen, or else the newest entry. None on a first visit.
    pub fn resume(&mut self) -> Option<Result<Work>> {
        if let Some(shown) = self.list.last_shown() {
            if self.list.get(&shown).is_some() {
                return Some(self.open_saved(&shown));
            }
            if self.offers_study(&shown) {
                return Some(self.open_afresh(&shown));
            }
        }
        let entries = self.list.entries();
        let newest = entries.first()?;
        Some(self.open_saved(&newest.key))
    }

    /// Saves the work that is on screen. A storage that refuses it shows in [`SavedList::failure`].
    pub fn save(&mut self, work: &Work) -> Result<()> {
        let piece = &self.pieces[work.id];
        let needs_saving = match piece.entry {
            Some(_) => piece.workspace != work.workspace,
            None => !self.is_unchanged(&work.workspace),
        };
        if needs_saving {
            self.write(work)?;
        }
        self.note_shown(work.id);
        let key_or_study = self.key(work.id).unwrap_or(work.workspace.subject());
        self.list.set_last_shown(key_or_study);
        Ok(())
    }

    /// Notes that a piece of work is on screen, so that the user can come back to it.
    pub fn note_shown(&mut self, id: usize) {
        self.shown.retain(|&shown| shown != id);
        self.shown.push(id);
    }

    /// Saves again whatever this tab made and another tab has since opened and gone on from. Both
    /// then stand.
    pub fn restore_replaced(&mut self) -> Result<()> {
        for id in 0..self.pieces.len() {
            if self.pieces[id].saved_here && self.was_replaced(id) {
                self.write(&self.work(id))?;
            }
        }
        Ok(())
    }

    /// Names an entry, which from then on stays as it is.
    pub fn rename(&mut self, key: &str, name: &str) -> Result<()> {
        let new_key = self.list.rename(key, name)?;
        if let Some(id) = self.id_of_entry(key) {
            self.pieces[id].entry = self.list.get(&new_key);
        }
        Ok(())
    }

    /// Deletes an entry. Choosing its study no longer leads back to it.
    pub fn delete(&mut self, key: &str) {
        if let Some(id) = self.id_of_entry(key) {
            self.pieces[id].entry = None;
            self.shown.retain(|&shown| shown != id);
        }
        self.list.delete(key);
    }

    /// Begins a new piece of work. `entry` is where it came from, if that was the list.
    fn add(&mut self, workspace: Workspace, entry: Option<SavedWork>) -> Work {
        let id = self.pieces.len();
        let opened_from = entry.as_ref().map(|entry| entry.key.clone());
        self.pieces.push(Piece {
            workspace: Arc::new(workspace),
            entry,
            opened_from,
            saved_here: false,
        });
        self.work(id)
    }

    fn work(&self, id: usize) -> Work {
        Work {
            id,
            workspace: self.pieces[id].workspace.clone(),
        }
    }

    /// The piece of work that the entry with this key holds, if this tab has opened it.
    fn id_of_entry(&self, key: &str) -> Option<usize> {
        (0..self.pieces.len()).find(|&id| self.key(id) == Some(key))
    }

    /// The supplement's own study; or else a blank plan, or the built-in study with this id, or the
    /// first.
    fn unchanged(&self, study_id: &str) -> Result<Workspace> {
        let is_country = study_id == YOUR_COUNTRY;
        if let Some(supplement) = &self.supplement
            && (supplement.country.is_some() || !is_country)
        {
            return Ok(supplement.clone());
        }
        if is_country {
            return Workspace::for_new_country();
        }
        let study = Study::built_in(study_id).or_else(|_| Study::built_in(BUILT_IN[0].id))?;
        Ok(Workspace::new(study))
    }

    fn is_unchanged(&self, workspace: &Workspace) -> bool {
        self.unchanged(workspace.subject())
            .is_ok_and(|unchanged| unchanged == *workspace)
    }

    /// Whether this page has a study with this id to start from.
    fn offers_study(&self, study_id: &str) -> bool {
        self.unchanged(study_id)
            .is_ok_and(|unchanged| unchanged.subject() == study_id)
    }

    /// Whether its entry has gone because another tab went on from it, and not by being deleted.
    fn was_replaced(&self, id: usize) -> bool {
        let Some(key) = self.key(id) else {
            return false;
        };
        let took_over = |entry: &SavedWork| entry.opened_from.as_deref() == Some(key);
        self.list.get(key).is_none() && self.list.entries().iter().any(took_over)
    }

    /// The entry of a piece of work as the list has it, since another tab may have named it; or
    /// else as this tab last saw it.
    fn latest_entry(&self, id: usize) -> Option<SavedWork> {
        let seen = self.entry(id)?;
        let listed = self.list.get(&seen.key);
        Some(listed.unwrap_or_else(|| seen.clone()))
    }

    /// Saves `work` as a new entry, which takes the place of its earlier one unless that is named.
    fn write(&mut self, work: &Work) -> Result<()> {
        let workspace = &work.workspace;
        let mut entry = SavedWork {
            study_id: workspace.subject().to_string(),
            title: workspace.title().to_string(),
            summary: (self.summarise)(workspace),
            opened_from: self.pieces[work.id].opened_from.clone(),
            link: workspace.to_link()?,
            ..SavedWork::default()
        };
        let mut follows = None;
        if let Some(earlier) = self.latest_entry(work.id) {
            if earlier.name.is_empty() {
                entry.changed_from = earlier.changed_from;
                follows = Some(earlier.key);
            } else {
                // A name keeps work as it is, so a change to it begins a new entry.
                entry.changed_from = earlier.name;
            }
        }
        entry.key = self.list.add(entry.clone(), follows.as_deref());

        let piece = &mut self.pieces[work.id];
        piece.workspace = workspace.clone();
        piece.entry = Some(entry);
        piece.saved_here = true;
        Ok(())
    }
}
