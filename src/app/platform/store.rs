//! The file that the settings are kept in, which several windows share.

use std::path::{Path, PathBuf};

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::files::{self, Lock};
use crate::scenario::{self, Contents, InputError, ron_text};

const FILE_NAME: &str = "settings.ron";
const LOCK_NAME: &str = "settings.lock";

pub trait Stored: Clone + Default + PartialEq + Serialize + DeserializeOwned {
    const VERSION: u32;

    /// As read from a file of any version, or one edited by hand.
    fn made_usable(self) -> Self;

    /// These settings, with whatever has changed from `before` to `after`.
    fn with_changes(self, before: &Self, after: &Self) -> Self;
}

/// Writes this window's changes to the settings file, and leaves those of other windows in it.
#[derive(Default)]
pub struct Store<T> {
    /// With none, nothing is remembered.
    folder: Option<PathBuf>,
    /// This window's settings when it last wrote them.
    written: T,
}

impl<T: Stored> Store<T> {
    /// An unreadable file is set aside and not overwritten, and the error says so.
    pub fn open(folder: PathBuf) -> (Self, T, Option<String>) {
        let (settings, complaint) = match read_or_set_aside::<T>(&folder) {
            Ok(settings) => (settings.unwrap_or_default(), None),
            Err(cause) => (T::default(), Some(format!("The settings were reset. {cause}"))),
        };
        (Self { folder: Some(folder), written: settings.clone() }, settings, complaint)
    }

    /// What the file holds now.
    pub fn shared(&self) -> Option<T> {
        read(&file_in::<T>(self.folder.as_ref()?)).ok()
    }

    /// Makes a change that came from the file, and so is not this window's to write.
    pub fn take_up(&mut self, settings: &mut T, change: impl Fn(&mut T)) {
        change(settings);
        change(&mut self.written);
    }

    /// Returns a complaint if the file had become unreadable, and was set aside.
    pub fn keep(&mut self, settings: &T) -> Result<Option<String>, InputError> {
        let Some(folder) = self.folder.as_ref().filter(|_| *settings != self.written) else {
            return Ok(None);
        };
        files::make_folder(folder);
        let _lock = Lock::when_free(&folder.join(LOCK_NAME));
        let before = std::mem::replace(&mut self.written, settings.clone());
        let (found, complaint) = read_or_set_aside::<T>(folder)
            .map_or_else(|cause| (None, Some(cause)), |found| (found, None));
        let merged = found.unwrap_or_else(|| before.clone()).with_changes(&before, settings);
        let style = ron::ser::PrettyConfig::default().struct_names(true);
        let text = ron::ser::to_string_pretty(&merged, style).map_err(InputError::new)?;
        scenario::write_file(&file_in::<T>(folder), text.as_bytes())?;
        Ok(complaint)
    }
}

fn read_or_set_aside<T: Stored>(folder: &Path) -> Result<Option<T>, String> {
    let (path, usual) = (file_in::<T>(folder), folder.join(FILE_NAME));
    if path != usual && !files::exists(&path) {
        return Ok(read(&usual).ok());
    }
    files::exists(&path).then(|| read(&path)).transpose().map_err(|error| {
        let kept = files::rename(&path, &path.with_extension("ron.old"));
        format!("{error}.{}", if kept { " The file was kept as settings.ron.old." } else { "" })
    })
}

fn read<T: Stored>(path: &Path) -> Result<T, InputError> {
    let settings = ron_text::parse(&Contents::of(path)?.text, 1);
    settings.map(T::made_usable).map_err(|error| error.within(path.display()))
}

/// A newer release's file is left as it is, and this one keeps its own beside it.
fn file_in<T: Stored>(folder: &Path) -> PathBuf {
    #[derive(serde::Deserialize)]
    #[serde(rename = "Settings")]
    struct Header {
        version: u32,
    }
    let usual = folder.join(FILE_NAME);
    let header = Contents::of(&usual).and_then(|file| ron_text::parse::<Header>(&file.text, 1));
    match header.is_ok_and(|header| header.version > T::VERSION) {
        true => folder.join(format!("settings-{}.ron", T::VERSION)),
        false => usual,
    }
}
