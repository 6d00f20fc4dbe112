//! Small texts that are kept by name, a file for each, so that two windows do not undo each other.

use std::collections::BTreeMap;
use std::path::PathBuf;

use super::files;
use crate::scenario::{self, InputError, MAX_FILE_BYTES};

#[derive(Default)]
pub struct KeyValueStore {
    /// With none, they last as long as the window.
    folder: Option<PathBuf>,
    /// What is not in the folder yet. `None` is a text that has been taken away.
    unwritten: BTreeMap<String, Option<String>>,
    has_news: bool,
}

impl KeyValueStore {
    pub fn in_folder(folder: PathBuf) -> Self {
        Self { folder: Some(folder), ..Self::default() }
    }

    pub fn get(&self, name: &str) -> Option<String> {
        match self.unwritten.get(name) {
            Some(text) => text.clone(),
            None => scenario::read_text(&self.folder.as_ref()?.join(name), MAX_FILE_BYTES).ok(),
        }
    }

    pub fn put(&mut self, name: String, text: Option<String>) {
        self.unwritten.insert(name, text);
        self.has_news = true;
    }

    pub fn has_unwritten(&self) -> bool {
        !self.unwritten.is_empty()
    }

    /// What cannot be written stays in memory, and is tried again with the next change.
    pub fn write(&mut self) -> Result<(), InputError> {
        let Some(folder) = self.folder.as_ref().filter(|_| std::mem::take(&mut self.has_news))
        else {
            return Ok(());
        };
        files::make_folder(folder);
        for (name, text) in &self.unwritten {
            match text {
                Some(text) => scenario::write_file(&folder.join(name), text.as_bytes())?,
                None => files::remove(&folder.join(name)),
            }
        }
        self.unwritten.clear();
        Ok(())
    }
}
