//! The pieces of work that one tab has had open, and the entry of the saved list that holds each.

use std::sync::Arc;

use super::Storage;
use super::list::{SavedList, SavedWork, gone};
use crate::error::Result;
use crate::study::{BUILT_IN, Study};
use crate::workspace::Workspace;

/// A piece of work at one moment. Edits change its workspace and keep its id.
#[derive(Debug, Clone)]
pub struct Work {
    pub id: usize,
    pub workspace: Arc<Workspace>,
}

struct Piece {
    /// As it was last saved, or else as it was opened.
    workspace: Arc<Workspace>,
    /// The entry that holds it. A study with no changes needs none.
    entry: Option<SavedWork>,
    opened_from: Option<String>,
    saved_here: bool,
}

/// All that one tab has had open.
pub struct OpenWork<S> {
    pub list: SavedList<S>,
    /// By id.
    pieces: Vec<Piece>,
    /// Ids, with the one that was on screen most recently last.
    shown: Vec<usize>,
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

    fn add(&mut self, workspace: Workspace, entry: Option<SavedWork>) -> Work {
        let opened_from = entry.as_ref().map(|entry| entry.key.clone());
        self.pieces.push(Piece {
            workspace: Arc::new(workspace),
            entry,
            opened_from,
            saved_here: false,
        });
        self.work(self.pieces.len() - 1)
    }

    fn work(&self, id: usize) -> Work {
        Work {
            id,
            workspace: self.pieces[id].workspace.clone(),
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

    fn holder(&self, key: &str) -> Option<usize> {
        (0..self.pieces.len()).find(|&id| self.key(id) == Some(key))
    }

    /// The supplement's own study; or else the built-in one with this id, or the first.
    fn unchanged(&self, study_id: &str) -> Result<Workspace> {
        if let Some(supplement) = &self.supplement {
            return Ok(supplement.clone());
        }
        Study::built_in(study_id)
            .or_else(|_| Study::built_in(BUILT_IN[0].id))
            .map(Workspace::new)
    }

    fn is_unchanged(&self, workspace: &Workspace) -> bool {
        self.unchanged(&workspace.study.id)
            .is_ok_and(|unchanged| unchanged == *workspace)
    }

    /// Starts again from a study as it was published. Earlier work on it stays in the list.
    pub fn open_afresh(&mut self, study_id: &str) -> Result<Work> {
        let workspace = self.unchanged(study_id)?;
        Ok(self.add(workspace, None))
    }

    /// Opens an entry of the list.
    pub fn open_saved(&mut self, key: &str) -> Result<Work> {
        if let Some(id) = self.holder(key) {
            return Ok(self.work(id));
        }
        let entry = self.list.get(key).ok_or_else(gone)?;
        Ok(self.add(Workspace::unpack(&entry.link)?, Some(entry)))
    }

    /// Opens what came in a link or a file. If the list has it already, as after a reload, that entry goes on.
    pub fn open_given(&mut self, workspace: Workspace) -> Result<Work> {
        let link = workspace.to_link()?;
        let last_shown = self.list.last_shown();
        let mut alike = self.list.entries();
        alike.retain(|entry| entry.link == link);
        let entry = alike
            .iter()
            .find(|entry| Some(&entry.key) == last_shown.as_ref())
            .or(alike.first());
        match entry {
            Some(entry) => self.open_saved(&entry.key),
            None => Ok(self.add(workspace, None)),
        }
    }

    /// Goes on with a study: where this tab left it, or else from its newest entry, or else afresh.
    pub fn open_study(&mut self, study_id: &str) -> Result<Work> {
        let left = self
            .shown
            .iter()
            .rev()
            .find(|&&id| self.pieces[id].workspace.study.id == study_id);
        if let Some(&id) = left {
            return Ok(self.work(id));
        }
        for entry in self
            .list
            .entries()
            .into_iter()
            .filter(|entry| entry.study_id == study_id)
        {
            // One that a later version saved stays in the list, where opening it says so.
            if let Ok(work) = self.open_saved(&entry.key) {
                return Ok(work);
            }
        }
        self.open_afresh(study_id)
    }

    /// Opens what was last on screen. None on a first visit.
    pub fn resume(&mut self) -> Option<Result<Work>> {
        if let Some(shown) = self.list.last_shown() {
            if self.list.get(&shown).is_some() {
                return Some(self.open_saved(&shown));
            }
            if self
                .unchanged(&shown)
                .is_ok_and(|unchanged| unchanged.study.id == shown)
            {
                return Some(self.open_afresh(&shown));
            }
        }
        let newest = self.list.entries().into_iter().next()?;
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
        self.shown.retain(|&id| id != work.id);
        self.shown.push(work.id);
        self.list
            .set_last_shown(self.key(work.id).unwrap_or(&work.workspace.study.id));
        Ok(())
    }

    fn write(&mut self, work: &Work) -> Result<()> {
        let piece = &self.pieces[work.id];
        // Another tab may have named it.
        let earlier = self
            .key(work.id)
            .and_then(|key| self.list.get(key))
            .or(piece.entry.clone())
            .unwrap_or_default();
        // A name keeps work as it is, so a change to it begins a new entry.
        let is_named = !earlier.name.is_empty();
        let follows = Some(earlier.key.as_str()).filter(|key| !is_named && !key.is_empty());
        let entry = SavedWork {
            changed_from: if is_named {
                earlier.name.clone()
            } else {
                earlier.changed_from.clone()
            },
            study_id: work.workspace.study.id.clone(),
            title: work.workspace.study.title.clone(),
            summary: (self.summarise)(&work.workspace),
            opened_from: piece.opened_from.clone(),
            link: work.workspace.to_link()?,
            ..SavedWork::default()
        };
        let key = self.list.add(entry.clone(), follows);
        let piece = &mut self.pieces[work.id];
        piece.workspace = work.workspace.clone();
        piece.entry = Some(SavedWork { key, ..entry });
        piece.saved_here = true;
        Ok(())
    }

    /// Saves again whatever this tab made and another tab has since opened and gone on from. Both then stand.
    pub fn restore_replaced(&mut self) -> Result<()> {
        for id in 0..self.pieces.len() {
            let Some(key) = self.key(id).filter(|_| self.pieces[id].saved_here) else {
                continue;
            };
            let took_over = |entry: &SavedWork| entry.opened_from.as_deref() == Some(key);
            if self.list.get(key).is_none() && self.list.entries().iter().any(took_over) {
                self.write(&self.work(id))?;
            }
        }
        Ok(())
    }

    pub fn rename(&mut self, key: &str, name: &str) -> Result<()> {
        let renamed = self.list.rename(key, name)?;
        if let Some(id) = self.holder(key) {
            self.pieces[id].entry = self.list.get(&renamed);
        }
        Ok(())
    }

    pub fn delete(&mut self, key: &str) {
        if let Some(id) = self.holder(key) {
            self.pieces[id].entry = None;
            self.shown.retain(|&shown| shown != id);
        }
        self.list.delete(key);
    }
}
