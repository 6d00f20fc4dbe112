//! The file that the settings are kept in.

use std::path::{Path, PathBuf};

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::scenario::{self, Contents, InputError, ron_text};

const FILE_NAME: &str = "settings.ron";

/// Keeps the settings file in step with the settings.
#[derive(Default)]
pub struct Store<T> {
    /// With none, nothing is remembered.
    folder: Option<PathBuf>,
    written: T,
}

impl<T: Clone + Default + PartialEq + Serialize + DeserializeOwned> Store<T> {
    /// An unreadable file is set aside and not overwritten, and the error says so.
    pub fn open(folder: PathBuf) -> (Self, T, Option<String>) {
        let path = folder.join(FILE_NAME);
        let (settings, complaint) = match path.exists().then(|| read(&path)) {
            None => (T::default(), None),
            Some(Ok(settings)) => (settings, None),
            Some(Err(error)) => {
                let kept = std::fs::rename(&path, path.with_extension("ron.old")).is_ok();
                let aside = if kept { " The file was kept as settings.ron.old." } else { "" };
                (T::default(), Some(format!("The settings were reset. {error}.{aside}")))
            }
        };
        (Self { folder: Some(folder), written: settings.clone() }, settings, complaint)
    }

    pub fn keep(&mut self, settings: &T) -> Result<(), InputError> {
        let Some(folder) = self.folder.as_ref().filter(|_| *settings != self.written) else {
            return Ok(());
        };
        self.written.clone_from(settings);
        let style = ron::ser::PrettyConfig::default().struct_names(true);
        let text = ron::ser::to_string_pretty(settings, style).map_err(InputError::new)?;
        // If the folder cannot be made, writing the file says why.
        let _ = std::fs::create_dir_all(folder);
        scenario::write_file(&folder.join(FILE_NAME), text.as_bytes())
    }
}

fn read<T: DeserializeOwned>(path: &Path) -> Result<T, InputError> {
    ron_text::parse(&Contents::of(path)?.text, 1).map_err(|error| error.within(path.display()))
}
